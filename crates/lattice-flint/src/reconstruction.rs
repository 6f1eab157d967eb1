//! From residues to fractions with a common denominator.

use lattice_core::Solution;

use crate::ffi::{Fmpz, FmpzMat};

/// Bits by which both bounds fall short of the largest possible, so that a residue that is not yet
/// a fraction passes for one about once in 2³² times.
const MARGIN: u64 = 16;

/// A guess at the numerators and the denominator of a rational matrix, from its residues. It is
/// right once the modulus has twice the bits of the longest of them, and the margin.
pub(crate) fn reconstruct(residues: &FmpzMat, modulus: &Fmpz) -> Option<(FmpzMat, Fmpz)> {
    let most_bits = (modulus.bits() / 2).checked_sub(MARGIN)?;
    let (bound, mut denominator) = (Fmpz::power_of_two(most_bits), Fmpz::new(1));
    let mut numerators = FmpzMat::zeros(residues.rows(), residues.columns());
    // The numerators from this index on were scaled by the final denominator.
    let mut current_from = 0;
    let scaled = |at: usize, by: &Fmpz| residues.entries()[at].times(by).balanced_residue(modulus);
    for (at, numerator) in numerators.entries_mut().iter_mut().enumerate() {
        *numerator = scaled(at, &denominator);
        if numerator.bits() > most_bits {
            denominator = denominator.times(&numerator.reconstructed_denominator(modulus, &bound)?);
            current_from = at + 1;
            if denominator.bits() > most_bits {
                return None;
            }
        }
    }
    (0..current_from).for_each(|at| numerators.entries_mut()[at] = scaled(at, &denominator));
    Some((numerators, denominator))
}

/// The fraction in lowest terms, with a positive denominator.
pub(crate) fn lowest_terms((mut numerators, mut denominator): (FmpzMat, Fmpz)) -> Solution {
    let mut common =
        numerators.entries().iter().fold(denominator.gcd(&denominator), |common, x| common.gcd(x));
    if denominator.is_negative() {
        common.negate();
    }
    numerators.divide_exactly(&common);
    denominator.divide_exactly(&common);
    Solution::new(numerators.to_matrix(), denominator.to_integer())
}
