//! A triangular basis of a tiny matrix by Euclid's algorithm on its rows, in double words.
//!
//! Reducing all rows by the one with the least entry keeps the k rows left near the k-th root of
//! the determinant, so this usually succeeds when the determinant fits.

use lattice_arith::matrices::double_word;
use lattice_core::Matrix;

use crate::reduction::SparseRow;

/// Beyond this many rows, or this many bits in a row's entries together, overflow is too likely.
const MOST_ROWS: usize = 24;
const MOST_ROW_BITS: u64 = 140;

pub(crate) fn is_promising(a: &Matrix) -> bool {
    (a.columns()..=MOST_ROWS).contains(&a.rows()) && a.max_bits() * a.columns() as u64 <= MOST_ROW_BITS
}

/// A lower triangular basis of the rows of `a`. `None` if its rank is below its number of columns,
/// or a number overflows.
pub(crate) fn word_triangle(a: &Matrix) -> Option<Vec<SparseRow>> {
    let (count, n) = a.shape();
    let mut rows: Vec<Vec<i128>> =
        (0..count).map(|i| (0..n).map(|j| a.visit(i, j, double_word)).collect()).collect::<Option<_>>()?;
    let mut triangle = vec![SparseRow::new(); n];
    for j in (0..n).rev() {
        let pivot_row = loop {
            let least =
                (0..rows.len()).filter(|&i| rows[i][j] != 0).min_by_key(|&i| rows[i][j].unsigned_abs())?;
            let pivot_row = rows.swap_remove(least);
            let mut cleared = true;
            for row in rows.iter_mut().filter(|row| row[j] != 0) {
                let (mut quotient, half) =
                    (row[j].checked_div(pivot_row[j])?, pivot_row[j].unsigned_abs() / 2);
                if (row[j] - quotient * pivot_row[j]).unsigned_abs() > half {
                    quotient += quotient.signum();
                }
                for (x, y) in row.iter_mut().zip(&pivot_row[..=j]) {
                    *x = x.checked_sub(quotient.checked_mul(*y)?)?;
                }
                cleared &= row[j] == 0;
            }
            if cleared {
                break pivot_row;
            }
            rows.push(pivot_row);
        };
        triangle[j] =
            pivot_row.into_iter().enumerate().filter(|&(_, x)| x != 0).map(|(l, x)| (l, x.into())).collect();
    }
    Some(triangle)
}
