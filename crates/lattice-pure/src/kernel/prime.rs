//! Primes small enough for arithmetic in doubles.

use lattice_arith::primes::{self, Descending};
use lattice_arith::word;
use pulp::Simd;

/// `DEPTH` products of residues and one more residue stay below 0.94 · 2⁵³.
const LIMIT: u64 = 11_500_000;
/// Smaller primes carry too little, and a quotient by one would not be rounded correctly.
const FLOOR: u64 = 1 << 16;
/// Adding and subtracting this rounds a double below 2⁵¹ to the nearest integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

static PRIMES: Descending = Descending::below(LIMIT);

/// A prime p between 2¹⁶ and 2²³·⁵. A residue is an integer of absolute value at most p/2 + 3,
/// which an `f32` holds exactly; zero has no other representative.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    p: f64,
    reciprocal: f64,
}

impl Prime {
    /// Every residue is below 2 to this power in absolute value.
    pub(crate) const RESIDUE_BITS: u32 = 23;

    pub(crate) fn new(p: u64) -> Self {
        debug_assert!((FLOOR..LIMIT).contains(&p));
        Self { p: p as f64, reciprocal: 1.0 / p as f64 }
    }

    /// All such primes, largest first. Their product has about 16 million bits.
    pub(crate) fn all() -> impl Iterator<Item = u64> {
        PRIMES.iter().take_while(|&p| p >= FLOOR)
    }

    /// The largest at first, and random ones after that.
    pub(crate) fn for_attempt(attempt: usize) -> Self {
        Self::new(primes::for_attempt(LIMIT, attempt))
    }

    pub(crate) fn value(self) -> u64 {
        self.p as u64
    }

    /// `(q, r)` with x = q·p + r and r a residue, for an integer |x| ≤ 2⁵³ − p. The two roundings
    /// in x/p move q·p by at most 2.
    #[inline(always)]
    pub(crate) fn divide(self, x: f64) -> (f64, f64) {
        let quotient = (x * self.reciprocal + ROUNDER) - ROUNDER;
        (quotient, x - quotient * self.p)
    }

    #[inline(always)]
    pub(crate) fn reduce(self, x: f64) -> f64 {
        self.divide(x).1
    }

    #[inline(always)]
    pub(super) fn reduce_lanes<S: Simd>(self, simd: S, x: S::f64s) -> S::f64s {
        let rounder = simd.splat_f64s(ROUNDER);
        let quotient =
            simd.sub_f64s(simd.mul_add_e_f64s(x, simd.splat_f64s(self.reciprocal), rounder), rounder);
        simd.mul_add_e_f64s(quotient, simd.splat_f64s(-self.p), x)
    }

    /// The representative in `0..p` of a residue.
    pub(crate) fn to_word(self, residue: f64) -> u64 {
        (if residue < 0.0 { residue + self.p } else { residue }) as u64
    }

    /// The inverse of a nonzero residue.
    pub(crate) fn inverse(self, residue: f64) -> f64 {
        self.reduce(word::inverse(self.to_word(residue), self.value()) as f64)
    }
}
