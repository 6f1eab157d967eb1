//! The random stream behind every generated matrix. Seeds are promised to keep their meaning, so
//! it is defined here, where no dependency's update can change it.

use lattice_core::{Entry, Integer};

/// What a stream is for. Each purpose has its own streams.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Random = 1,
    Ideal = 2,
    PrimeIdeal = 3,
    Scramble = 4,
}

/// SplitMix64 (Steele, Lea and Flood, 2014).
pub(crate) struct Stream(u64);

impl Stream {
    pub(crate) fn new(purpose: Purpose, seed: u64, index: u64) -> Self {
        Self(
            [seed, index]
                .into_iter()
                .fold(purpose as u64, |state, part| Self(Self(state).word() ^ part).word()),
        )
    }

    #[inline]
    pub(crate) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// Exactly uniform in `0..limit`, by multiplying and rejecting (Lemire, 2019).
    #[inline]
    pub(crate) fn below(&mut self, limit: u64) -> u64 {
        loop {
            let product = u128::from(self.word()) * u128::from(limit);
            if product as u64 >= limit || product as u64 >= limit.wrapping_neg() % limit {
                return (product >> 64) as u64;
            }
        }
    }

    /// Uniform in `-radius..=radius`, for a radius below 2⁶².
    #[inline]
    pub(crate) fn word_within(&mut self, radius: i64) -> i64 {
        self.below(2 * radius as u64 + 1) as i64 - radius
    }

    /// Uniform in `0..2^bits`.
    pub(crate) fn bits(&mut self, bits: u64) -> Integer {
        let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
        Entry::Limbs { negative: false, limbs: &limbs }.to_integer() >> (64 * limbs.len() as u64 - bits)
    }

    /// Uniform in `-radius..=radius`.
    pub(crate) fn within(&mut self, radius: &Integer) -> Integer {
        if let (..62, Ok(radius)) = (radius.bits(), i64::try_from(radius)) {
            return self.word_within(radius).into();
        }
        loop {
            let candidate = self.bits(radius.bits() + 1) - radius;
            if candidate <= *radius {
                return candidate;
            }
        }
    }
}
