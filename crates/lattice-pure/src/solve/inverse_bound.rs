//! A proved bound on ‖A⁻¹‖∞ from a floating-point inverse.
//!
//! For any R with ‖I − R·A‖∞ ≤ δ < 1, ‖A⁻¹‖∞ ≤ ‖R‖∞ / (1 − δ). Nothing is assumed about how good R
//! is: the worst-case rounding error of the product (see `floating`) is counted in δ. Scaling rows
//! down can only enlarge the inverse. The first test below bounds ‖R‖∞ by 2⁵³, so underflow adds
//! less than 2⁻⁸⁰⁰.

use lattice_arith::parallel;
use lattice_core::progress::checkpoint;
use lattice_core::{Error, Matrix, Result};

use crate::elimination::Elimination;
use crate::floating::{Scaled, product_error, weighted_norm};
use crate::kernel::{Left, Packed, Target, zeros};
use crate::tuning::Tuning;

/// `None` if the matrix is too ill-conditioned for doubles.
pub(super) fn inverse_bound(tuning: &Tuning, a: &Matrix) -> Result<Option<i64>> {
    let (n, kernel) = (a.rows(), tuning.kernel);
    let Scaled { values, shifts } = Scaled::new(kernel, a);
    let ones = vec![1.0; n];
    let row_norms: Vec<f64> = values.chunks(n).map(|row| weighted_norm(row, &ones)).collect();
    let packed = Packed::new(kernel, n, n, |k| &values[k * n..][..n]);

    let Some(inverse) = Elimination::new(tuning, None, values, a.shape()).inverse()? else { return Ok(None) };

    // The tests ask for 1/4 and 1/2, and the claim is δ ≤ 7/8: the gap covers the rounding in the
    // norms themselves. A NaN fails them.
    let error = product_error(n);
    if !inverse.chunks(n).all(|row| error * weighted_norm(row, &row_norms) <= 0.25) {
        return Ok(None);
    }
    let (height, blocks) = (tuning.chunk, inverse.chunks(tuning.chunk * n));
    let residuals_are_small = parallel::try_map(kernel.threads_for(n * n * n / 16), blocks.len(), |block| {
        checkpoint("bounding the inverse", block * height, Some(n))?;
        let rows = blocks.clone().nth(block).unwrap_or_default();
        let mut product = zeros(rows.len());
        kernel.on_one_thread().gemm(Target::whole(&mut product, n), Left::Doubles(rows), &packed, None);
        product[block * height..].iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal -= 1.0);
        Ok::<_, Error>(product.chunks(n).all(|row| weighted_norm(row, &ones) <= 0.5))
    })?;
    if residuals_are_small.contains(&false) {
        return Ok(None);
    }
    let norm = inverse.chunks(n).map(|row| weighted_norm(row, &ones)).fold(0.0, f64::max);
    let least_shift = shifts.into_iter().min().unwrap_or(0);
    Ok(Some((8.0 * norm).log2().ceil() as i64 + 1 - least_shift as i64))
}
