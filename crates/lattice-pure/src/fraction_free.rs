//! Bareiss elimination. For a handful of rows it beats the modular methods, whose conversions are
//! quadratic in the length of an entry.

use lattice_arith::parallel;
use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Matrix, Result};
use num_traits::Zero;

/// det A, and det A · A⁻¹·B if that is nonzero, for a square A.
pub(crate) fn cramer(a: &Matrix, b: &Matrix) -> Result<(Integer, Matrix)> {
    let n = a.rows();
    let mut rows: Vec<Vec<Integer>> = (0..n).map(|i| [a.row(i), b.row(i)].concat()).collect();
    let mut previous = Integer::ONE;
    for k in 0..n {
        checkpoint("elimination", k, Some(n))?;
        let Some(found) = (k..n).find(|&i| !rows[i][k].is_zero()) else {
            return Ok((Integer::ZERO, Matrix::zeros(n, b.columns())));
        };
        if found != k {
            // Negating one of the rows keeps the determinant.
            rows.swap(k, found);
            rows[k].iter_mut().for_each(|x| *x = -std::mem::take(x));
        }
        let (done, below) = rows.split_at_mut(k + 1);
        let pivot_row = &done[k];
        let threads = parallel::threads_for((pivot_row[k].bits() / 64).pow(2) * below.len() as u64);
        parallel::for_each(threads, below.iter_mut(), |row| {
            for j in k + 1..row.len() {
                row[j] = (&row[j] * &pivot_row[k] - &row[k] * &pivot_row[j]) / &previous;
            }
        });
        previous.clone_from(&pivot_row[k]);
    }
    for j in n..n + b.columns() {
        checkpoint("substitution", j - n, Some(b.columns()))?;
        for i in (0..n.saturating_sub(1)).rev() {
            let known: Integer = (i + 1..n).map(|l| &rows[i][l] * &rows[l][j]).sum();
            rows[i][j] = (&rows[i][j] * &previous - known) / &rows[i][i];
        }
    }
    Ok((previous, Matrix::from_fn(n, b.columns(), |i, j| std::mem::take(&mut rows[i][n + j]))))
}
