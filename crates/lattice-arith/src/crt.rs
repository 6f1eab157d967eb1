//! Chinese remaindering and radix conversion by balanced trees.

use lattice_core::Integer;
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use crate::euclid::symmetric_residue;
use crate::word;

/// The product of all `values`, multiplied in pairs so that the operands stay balanced.
pub fn product(values: impl IntoIterator<Item = Integer>) -> Integer {
    let mut level: Vec<Integer> = values.into_iter().collect();
    while level.len() > 1 {
        level = pair_products(&level);
    }
    level.pop().unwrap_or(Integer::ONE)
}

fn pair_products(level: &[Integer]) -> Vec<Integer> {
    level.chunks(2).map(|pair| if let [a, b] = pair { a * b } else { pair[0].clone() }).collect()
}

/// Recovers integers from their residues modulo a fixed list of distinct primes.
pub struct Remainders {
    primes: Vec<u64>,
    /// The product tree, from the primes up to their product M.
    levels: Vec<Vec<Integer>>,
    /// The inverse of M / p modulo p, for each prime p.
    weights: Vec<u64>,
}

impl Remainders {
    /// Prepares for at least one prime, each below 2⁶³.
    pub fn new(primes: &[u64]) -> Self {
        let mut levels = vec![primes.iter().map(|&p| Integer::from(p)).collect::<Vec<_>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            levels.push(pair_products(level));
        }
        // Going down, each node holds the product of all primes outside it, modulo its own.
        let mut outside = vec![Integer::ONE];
        for level in levels.iter().rev().skip(1) {
            let child = |(i, own): (usize, &Integer)| match level.get(i ^ 1) {
                Some(sibling) => &outside[i / 2] % own * sibling % own,
                None => outside[i / 2].clone(),
            };
            outside = level.iter().enumerate().map(child).collect();
        }
        let weights = outside.iter().zip(primes).map(|(x, &p)| word::inverse(x.to_u64().unwrap_or(0), p));
        Self { primes: primes.to_vec(), weights: weights.collect(), levels }
    }

    /// The product M of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The inverse of M / p modulo p, for each prime p.
    pub fn weights(&self) -> &[u64] {
        &self.weights
    }

    /// The integer in (−M/2, M/2] that is `residue(i)` modulo the i-th prime.
    pub fn recover(&self, residue: impl Fn(usize) -> u64) -> Integer {
        symmetric_residue(&self.combine(self.levels.len() - 1, 0, &residue), self.modulus())
    }

    fn combine(&self, height: usize, i: usize, residue: &impl Fn(usize) -> u64) -> Integer {
        let Some(below) = height.checked_sub(1) else {
            return word::multiply(residue(i), self.weights[i], self.primes[i]).into();
        };
        let left = self.combine(below, 2 * i, residue);
        match &self.levels[below][2 * i..] {
            [first, second, ..] => left * second + self.combine(below, 2 * i + 1, residue) * first,
            _ => left,
        }
    }
}

/// Converts between integers and signed digits in an odd base below 2²⁴.
pub struct Radix {
    base: i64,
    /// base^(LEAF·2ⁱ).
    powers: Vec<Integer>,
}

/// Up to this many digits are evaluated by Horner's rule, which is quadratic but lean.
const LEAF: usize = if cfg!(test) { 8 } else { 160 };

impl Radix {
    /// Prepares for sequences of at most `length` digits.
    pub fn new(base: u64, length: usize) -> Self {
        let mut powers: Vec<Integer> = Vec::new();
        while LEAF << powers.len() < length {
            powers
                .push(powers.last().map_or_else(|| Integer::from(base).pow(LEAF as u32), |last| last * last));
        }
        Self { base: base as i64, powers }
    }

    /// The digits of `value`, lowest first, each at most half the base in absolute value. There must
    /// be no more than this was prepared for.
    pub fn digits(&self, value: &Integer) -> Vec<i32> {
        let mut digits = Vec::new();
        self.push_digits(value.clone(), self.powers.len(), &mut digits);
        let mut carry = 0;
        digits.push(0);
        for digit in &mut digits {
            let sum = i64::from(*digit) + carry;
            carry = (sum + self.base / 2).div_euclid(self.base);
            *digit = (sum - carry * self.base) as i32;
        }
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
        digits
    }

    /// Appends the digits of a value below base^(LEAF·2^level), with its sign and without padding.
    fn push_digits(&self, mut value: Integer, level: usize, digits: &mut Vec<i32>) {
        let Some(below) = level.checked_sub(1) else {
            let square = Integer::from(self.base * self.base);
            while !value.is_zero() {
                let pair;
                (value, pair) = value.div_rem(&square);
                let pair = pair.to_i64().unwrap_or(0);
                digits.extend([(pair % self.base) as i32, (pair / self.base) as i32]);
            }
            return;
        };
        let ((high, low), start) = (value.div_rem(&self.powers[below]), digits.len());
        self.push_digits(low, below, digits);
        if !high.is_zero() {
            digits.resize(start + (LEAF << below), 0);
            self.push_digits(high, below, digits);
        }
    }

    /// Σ `digits[i]`·baseⁱ, for digits below 2³¹ in absolute value.
    pub fn evaluate(&self, digits: &[i32]) -> Integer {
        if digits.len() > LEAF {
            let level = ((digits.len() - 1) / LEAF).ilog2() as usize;
            let (low, high) = digits.split_at(LEAF << level);
            return self.evaluate(high) * &self.powers[level] + self.evaluate(low);
        }
        // Two's complement: the value is `limbs` plus `top`·2^(64·used), and two digits go at once.
        let square = self.base * self.base;
        let (mut limbs, mut used, mut top) = ([0u64; LEAF / 2 + 1], 0, 0i128);
        for pair in digits.chunks(2).rev() {
            let mut carry =
                i128::from(i64::from(pair[0]) + pair.get(1).map_or(0, |&d| i64::from(d) * self.base));
            for limb in &mut limbs[..used] {
                carry += (u128::from(*limb) * u128::from(square as u64)) as i128;
                (*limb, carry) = (carry as u64, carry >> 64);
            }
            top = top * i128::from(square) + carry;
            if i64::try_from(top).is_err() {
                (limbs[used], top, used) = (top as u64, top >> 64, used + 1);
            }
        }
        if used == 0 {
            return (top as i64).into();
        }
        limbs[used] = top as u64;
        let negative = top < 0;
        if negative {
            negate_limbs(&mut limbs[..=used]);
        }
        lattice_core::Entry::Limbs { negative, limbs: &limbs[..=used] }.to_integer()
    }
}

/// Negates a two's complement number in place.
pub fn negate_limbs(limbs: &mut [u64]) {
    let mut carry = true;
    for limb in limbs {
        (*limb, carry) = (!*limb).overflowing_add(u64::from(carry));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::WORD_PRIMES;

    #[test]
    fn residues_give_the_integer_back() {
        for count in 1..12 {
            let primes: Vec<u64> = WORD_PRIMES.iter().take(count).collect();
            let remainders = Remainders::new(&primes);
            let half: Integer = product(primes.iter().map(|&p| p.into())) / 2;
            for x in [Integer::ZERO, -&half, &half / 3, half] {
                assert_eq!(remainders.recover(|i| x.mod_floor(&primes[i].into()).to_u64().unwrap()), x);
            }
        }
    }

    #[test]
    fn digits_evaluate_as_by_the_definition() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for length in 0..70 {
            let base = if length % 2 == 0 { (1 << 24) - 3 } else { 3 };
            let digits: Vec<i32> = (0..length).map(|_| rng.i32(..) * rng.i32(0..2)).collect();
            let expected = digits.iter().rev().fold(Integer::ZERO, |x, &d| x * base + d);
            let radix = Radix::new(base, length + 24);
            assert_eq!(radix.evaluate(&digits), expected);
            let balanced = radix.digits(&expected);
            assert!(balanced.iter().all(|digit| u64::from(digit.unsigned_abs()) <= base / 2));
            assert_eq!(radix.evaluate(&balanced), expected);
        }
    }
}
