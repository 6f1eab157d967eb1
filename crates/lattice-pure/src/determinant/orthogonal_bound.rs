//! A proved bound on the determinant that is nearly exact unless the matrix is ill-conditioned.
//!
//! For any unit triangular W, |det A| = |det W·A| is at most the product of the norms of W·A's rows.
//! Gram–Schmidt in floating point suggests a W that makes those rows orthogonal; nothing is assumed
//! about how well. A computed row of W·A errs in norm by at most (n + 8)·u·Σ|wₖ|·‖aₖ‖, with
//! u = 2⁻⁵³ (see `floating`), and that is added to its norm.

use lattice_core::progress::checkpoint;
use lattice_core::{Matrix, Result};

use crate::floating::{self, Scaled, weighted_norm};
use crate::kernel::{Left, Packed, Target, zeros};
use crate::tuning::Tuning;

/// A k with |det A| < 2ᵏ, in about 3n³ multiplications, unless doubles overflow.
pub(super) fn determinant_bits(tuning: &Tuning, a: &Matrix) -> Result<Option<u64>> {
    let (n, kernel) = (a.rows(), tuning.kernel);
    let Scaled { mut values, shifts } = Scaled::new(kernel, a);
    let norms: Vec<f64> = values.chunks(n).map(|row| dot(row, row).sqrt()).collect();
    let packed = Packed::new(kernel, n, n, |k| &values[k * n..][..n]);
    let mut w = zeros(n * n);
    w.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = 1.0);
    orthogonalise(tuning, &mut values, &mut w, n, 0)?;

    values.fill(0.0);
    kernel.gemm(Target::whole(&mut values, n), Left::Doubles(&w), &packed, None);
    // The error is doubled, and 2⁻¹⁰ bit a row is added, for the rounding in these norms themselves.
    let error = 2.0 * floating::product_error(n);
    let row_bits = |(row, w): (&[f64], &[f64])| {
        (dot(row, row).sqrt() + error * weighted_norm(w, &norms)).log2() + 1.0 / 1024.0
    };
    let bits =
        values.chunks(n).zip(w.chunks(n)).map(row_bits).sum::<f64>() + shifts.iter().sum::<u64>() as f64;
    Ok(bits.is_finite().then(|| bits.max(0.0) as u64 + 2))
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    floating::sum_of(a, b, |x, y| x * y)
}

/// Makes `rows` orthogonal, and does the same to the rows of `w`, which start at row `first` of W.
/// A row of W changes only left of its diagonal.
fn orthogonalise(tuning: &Tuning, rows: &mut [f64], w: &mut [f64], n: usize, first: usize) -> Result<()> {
    let (count, kernel) = (rows.len() / n, tuning.kernel);
    if count == 1 {
        return checkpoint("bounding the determinant", first, Some(n));
    }
    let (half, rest) = (count / 2, count - count / 2);
    let ((upper, lower), (upper_w, lower_w)) = (rows.split_at_mut(half * n), w.split_at_mut(half * n));
    orthogonalise(tuning, upper, upper_w, n, first)?;
    // Column j is row j over minus its squared norm, so the products are what to add of that row.
    let mut projector = vec![0.0; n * half];
    for (j, row) in upper.chunks(n).enumerate() {
        let scale = -1.0 / dot(row, row).max(f64::MIN_POSITIVE);
        projector[j..].iter_mut().step_by(half).zip(row).for_each(|(entry, x)| *entry = x * scale);
    }
    let mut factors = zeros(rest * half);
    let packed = Packed::new(kernel, n, half, |k| &projector[k * half..][..half]);
    kernel.gemm(Target::whole(&mut factors, half), Left::Doubles(lower), &packed, None);
    for (target, source, columns) in [(&mut *lower, &*upper, n), (&mut *lower_w, &*upper_w, first + half)] {
        let packed = Packed::new(kernel, half, columns, |k| &source[k * n..][..columns]);
        kernel.gemm(Target::whole(target, n), Left::Doubles(&factors), &packed, None);
    }
    orthogonalise(tuning, lower, lower_w, n, first + half)
}
