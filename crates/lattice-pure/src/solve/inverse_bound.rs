//! A proved bound on ‖A⁻¹‖∞ from a floating-point inverse.
//!
//! For any R with ‖I − R·A‖∞ ≤ δ < 1, ‖A⁻¹‖∞ ≤ ‖R‖∞ / (1 − δ). Nothing is assumed about how good R
//! is. With u = 2⁻⁵³, converting an entry of A errs by a factor within 1 ± 4u, and a sum of n
//! products in any order errs by at most (n·u / (1 − n·u))·Σ|r||a| (Higham, Accuracy and Stability
//! of Numerical Algorithms, section 3.1). Underflow adds less than 2⁻¹⁰⁰⁰ to a row.

use lattice_core::progress::checkpoint;
use lattice_core::{Entry, Matrix, Result};

use crate::elimination::Elimination;
use crate::kernel::{Left, Packed, Target};
use crate::tuning::Tuning;

/// Longer entries could overflow a double.
const LONGEST_BITS: u64 = 900;

fn approximate(entry: Entry<'_>) -> f64 {
    match entry {
        Entry::Word(word) => word as f64,
        Entry::Limbs { negative, limbs } => {
            let (low, leading) = limbs.split_at(limbs.len().saturating_sub(2));
            let leading = leading.iter().rev().fold(0.0, |x, &limb| x * 2f64.powi(64) + limb as f64);
            leading * f64::from_bits((u64::from(negative) << 63) | ((1023 + 64 * low.len() as u64) << 52))
        }
    }
}

/// Σ |xᵢ|·wᵢ, in four independent sums so that it vectorises.
fn weighted_norm(row: &[f64], weights: &[f64]) -> f64 {
    let mut sums = [0.0; 4];
    for (xs, ws) in row.chunks(4).zip(weights.chunks(4)) {
        sums.iter_mut().zip(xs.iter().zip(ws)).for_each(|(sum, (x, w))| *sum += x.abs() * w);
    }
    sums.iter().sum()
}

/// `None` if the matrix is too ill-conditioned for doubles.
pub(super) fn inverse_bound(tuning: &Tuning, a: &Matrix) -> Result<Option<u64>> {
    let (n, kernel) = (a.rows(), tuning.kernel);
    if a.max_bits() > LONGEST_BITS {
        return Ok(None);
    }
    let mut values = vec![0.0; n * n];
    values
        .chunks_mut(n)
        .enumerate()
        .for_each(|(i, row)| a.visit_row(i, |j, entry| row[j] = approximate(entry)));
    let ones = vec![1.0; n];
    let row_norms: Vec<f64> = values.chunks(n).map(|row| weighted_norm(row, &ones)).collect();
    let packed = Packed::new(kernel, n, n, |k| &values[k * n..][..n]);
    let Some(inverse) = Elimination::new(tuning, None, values, a.shape()).inverse()? else { return Ok(None) };

    // The tests ask for 1/4 and 1/2, and the claim is δ ≤ 7/8: the gap covers the rounding in the
    // norms themselves. A NaN fails them.
    let error = (n + 8) as f64 * f64::EPSILON / 2.0;
    if !inverse.chunks(n).all(|row| error * weighted_norm(row, &row_norms) <= 0.25) {
        return Ok(None);
    }
    let (height, mut product) = (4 * tuning.chunk, Vec::new());
    for (block, rows) in inverse.chunks(height * n).enumerate() {
        checkpoint("bounding the inverse", block * height, Some(n))?;
        product.clear();
        product.resize(rows.len(), 0.0);
        kernel.gemm(Target::whole(&mut product, n), Left::Doubles(rows), &packed, None);
        product[block * height..].iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal -= 1.0);
        if !product.chunks(n).all(|row| weighted_norm(row, &ones) <= 0.5) {
            return Ok(None);
        }
    }
    let norm = inverse.chunks(n).map(|row| weighted_norm(row, &ones)).fold(0.0, f64::max);
    Ok(Some((8.0 * norm).log2().max(0.0) as u64 + 2))
}
