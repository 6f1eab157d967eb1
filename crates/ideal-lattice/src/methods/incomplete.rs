//! The paper's Algorithm 2.

use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Matrix};
use num_traits::{Signed, Zero};

use crate::Result;
use crate::coset::bezout;

/// An incomplete Hermite form of `basis`: the same row lattice, with a last column of zeros above
/// the non-negative gcd of that column. Each row is combined with the next by an extended gcd, in
/// n³ operations at most. Any shape and rank are allowed.
///
/// ```
/// use ideal_lattice::{Matrix, incomplete_hermite};
///
/// let form = incomplete_hermite(&Matrix::from_rows([[1, 4], [1, -6]])?)?;
/// assert_eq!(form.column(1), [0.into(), 2.into()]);
/// # Ok::<(), ideal_lattice::Error>(())
/// ```
pub fn incomplete_hermite(basis: &Matrix) -> Result<Matrix> {
    let (Some(bottom), Some(last)) = (basis.rows().checked_sub(1), basis.columns().checked_sub(1)) else {
        return Ok(basis.clone());
    };
    let mut rows = basis.to_rows();
    for i in 0..bottom {
        checkpoint("incomplete Hermite form", i, Some(bottom))?;
        let ends = [rows[i][last].clone(), rows[i + 1][last].clone()];
        // The printed algorithm would divide by gcd(0, 0) here.
        if ends.iter().all(Integer::is_zero) {
            continue;
        }
        let (d, weights) = bezout(&ends);
        let (upper_factor, lower_factor) = (-&ends[1] / &d, &ends[0] / &d);
        let (above, below) = rows.split_at_mut(i + 1);
        for (x, y) in above[i].iter_mut().zip(&mut below[0]) {
            (*x, *y) = (&upper_factor * &*x + &lower_factor * &*y, &weights[0] * &*x + &weights[1] * &*y);
        }
    }
    // With a single row, no step has made the corner positive.
    if rows[bottom][last].is_negative() {
        rows[bottom].iter_mut().for_each(|x| *x = -&*x);
    }
    Ok(Matrix::from_rows(rows)?)
}
