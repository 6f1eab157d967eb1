//! Runs of ASCII digits to binary: eight digits at a time, and by halves when they are long.

use num_bigint::BigUint;

/// The most digits that always fit a limb.
const LIMB_DIGITS: usize = 19;

/// Up to this length the quadratic method, which does not allocate, is faster than splitting.
const SPLIT_DIGITS: usize = LIMB_DIGITS * 256;

pub(crate) const POWERS_OF_TEN: [u64; LIMB_DIGITS + 1] = {
    let mut powers = [1; LIMB_DIGITS + 1];
    let mut exponent = 1;
    while exponent <= LIMB_DIGITS {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// Eight bytes of text, the first one lowest, each XORed with `b'0'` so that a digit is its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Octet(u64);

impl Octet {
    const ONES: u64 = u64::MAX / 255;

    #[inline]
    pub(crate) fn new(bytes: [u8; 8]) -> Self {
        Self(u64::from_le_bytes(bytes) ^ (Self::ONES * b'0' as u64))
    }

    /// The same with its first byte replaced by the digit 0.
    #[inline]
    pub(crate) fn zero_first(self) -> Self {
        Self(self.0 & !0xff)
    }

    /// How many digits it starts with.
    #[inline]
    pub(crate) fn digits(self) -> usize {
        // A byte above 9 has its top bit set before or after adding 0x76. A carry out of a byte
        // can only disturb those after the first non-digit.
        let others = (self.0 | self.0.wrapping_add(Self::ONES * 0x76)) & (Self::ONES * 0x80);
        others.trailing_zeros() as usize / 8
    }

    /// The number that its first `count` bytes spell, for `count` up to [`digits`](Self::digits).
    #[inline]
    pub(crate) fn value(self, count: usize) -> u64 {
        let digits = self.0.unbounded_shl(64 - 8 * count as u32);
        let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        fours.wrapping_mul(10_000 << 32 | 1) >> 32
    }
}

/// The digits that `text` starts with.
#[inline]
pub(crate) fn leading_digits(text: &[u8]) -> &[u8] {
    let (octets, tail) = text.as_chunks::<8>();
    for (index, &octet) in octets.iter().enumerate() {
        let count = Octet::new(octet).digits();
        if count < 8 {
            return &text[..8 * index + count];
        }
    }
    &text[..8 * octets.len() + tail.iter().take_while(|byte| byte.is_ascii_digit()).count()]
}

/// The value of at most 19 digits.
#[inline]
pub(crate) fn limb(digits: &[u8]) -> u64 {
    let (octets, tail) = digits.as_chunks::<8>();
    let head = octets.iter().fold(0, |value, &octet| value * POWERS_OF_TEN[8] + Octet::new(octet).value(8));
    tail.iter().fold(head, |value, digit| value * 10 + u64::from(digit - b'0'))
}

/// The value of a count or an index, or `usize::MAX`, which is over every limit, if it is huge.
pub(crate) fn saturating_count(digits: &[u8]) -> usize {
    digits.iter().fold(0, |value, digit| value.saturating_mul(10).saturating_add(usize::from(digit - b'0')))
}

/// Converts numbers of any length, and keeps its buffers from one to the next.
#[derive(Default)]
pub(crate) struct Converter {
    limbs: Vec<u64>,
    /// Entry `k` is 10 to the power `SPLIT_DIGITS << k`.
    powers: Vec<BigUint>,
}

impl Converter {
    /// The limbs of the number, least significant first, the last one nonzero.
    #[inline]
    pub(crate) fn limbs(&mut self, digits: &[u8]) -> &[u64] {
        if digits.len() <= SPLIT_DIGITS {
            self.horner(digits);
        } else {
            self.limbs = self.by_halves(digits).to_u64_digits();
        }
        &self.limbs
    }

    #[inline]
    fn horner(&mut self, digits: &[u8]) {
        let (head, chunks) = digits.as_rchunks::<LIMB_DIGITS>();
        self.limbs.clear();
        self.limbs.extend(Some(limb(head)).filter(|&top| top != 0));
        for chunk in chunks {
            let mut carry = limb(chunk);
            for target in &mut self.limbs {
                let wide = u128::from(*target) * u128::from(POWERS_OF_TEN[LIMB_DIGITS]) + u128::from(carry);
                (*target, carry) = (wide as u64, (wide >> 64) as u64);
            }
            if carry != 0 {
                self.limbs.push(carry);
            }
        }
    }

    fn by_halves(&mut self, digits: &[u8]) -> BigUint {
        if digits.len() <= SPLIT_DIGITS {
            self.horner(digits);
            return BigUint::new(
                self.limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect(),
            );
        }
        let level = ((digits.len() - 1) / SPLIT_DIGITS).ilog2() as usize;
        while self.powers.len() <= level {
            let first = || BigUint::from(10u32).pow(SPLIT_DIGITS as u32);
            self.powers.push(self.powers.last().map_or_else(first, |power| power * power));
        }
        let (high, low) = digits.split_at(digits.len() - (SPLIT_DIGITS << level));
        self.by_halves(high) * &self.powers[level] + self.by_halves(low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_agrees_with_the_quadratic_parser() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut converter = Converter::default();
        let around_splits =
            [1, 2, 3, 4].into_iter().flat_map(|k| k * SPLIT_DIGITS - 1..=k * SPLIT_DIGITS + 1);
        for length in (1..100).chain(around_splits) {
            for alphabet in [&b"0123456789"[..], b"9", b"0", b"0000000000000000000000001"] {
                let digits: Vec<u8> = (0..length).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
                let expected = BigUint::parse_bytes(&digits, 10).unwrap();
                assert_eq!(converter.limbs(&digits), expected.to_u64_digits());
            }
        }
    }

    #[test]
    fn any_other_byte_ends_a_run_of_digits() {
        for byte in (0..=255u8).filter(|byte| !byte.is_ascii_digit()) {
            for place in 0..20 {
                let mut text = [b'9'; 20];
                text[place] = byte;
                assert_eq!(leading_digits(&text).len(), place);
            }
        }
    }
}
