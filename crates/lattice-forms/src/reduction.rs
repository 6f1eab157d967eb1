//! From a lower triangular basis to the lower Hermite form.

use lattice_arith::matrices::is_zero_at;
use lattice_arith::vector::subtract_product;
use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Matrix, Result};
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

/// The nonzero entries of a row, each with its column.
pub(crate) type SparseRow = Vec<(usize, Integer)>;

/// The rows of the square matrix `a` in lower triangular order with a nonzero diagonal, if there is
/// such an order.
pub(crate) fn lower_triangular_rows(a: &Matrix) -> Option<impl ExactSizeIterator<Item = SparseRow>> {
    let mut order = vec![None; a.rows()];
    for i in 0..a.rows() {
        let last = (0..a.columns()).rfind(|&j| !is_zero_at(a, i, j))?;
        if order[last].replace(i).is_some() {
            return None;
        }
    }
    let order: Vec<usize> = order.into_iter().flatten().collect();
    Some(order.into_iter().map(|i| a.row(i).into_iter().enumerate().filter(|(_, x)| !x.is_zero()).collect()))
}

/// Reduces each row by the finished ones above it. Those are zero wherever the diagonal is 1, so
/// k other diagonal entries cost n²·k operations at most, and no quotient gains more than k bits.
pub(crate) fn reduce_rows(rows: impl ExactSizeIterator<Item = SparseRow>) -> Result<Matrix> {
    let n = rows.len();
    let mut hermite = Matrix::zeros(n, n);
    let mut finished: Vec<(Integer, SparseRow)> = Vec::with_capacity(n);
    let mut work = vec![Integer::ZERO; n];
    for (i, row) in rows.enumerate() {
        checkpoint("reduction", i, Some(n))?;
        let flip = row.iter().any(|(j, x)| *j == i && x.is_negative());
        row.into_iter().for_each(|(j, x)| work[j] = if flip { -x } else { x });
        let mut reduced = SparseRow::new();
        for (j, (pivot, entries)) in finished.iter().enumerate().rev() {
            if work[j].is_zero() {
                continue;
            }
            let (quotient, remainder) = std::mem::take(&mut work[j]).div_mod_floor(pivot);
            if !quotient.is_zero() {
                entries.iter().for_each(|(l, x)| subtract_product(&mut work[*l], &quotient, x));
            }
            if !remainder.is_zero() {
                hermite.set(i, j, &remainder);
                reduced.push((j, remainder));
            }
        }
        hermite.set(i, i, &work[i]);
        finished.push((std::mem::take(&mut work[i]), reduced));
    }
    Ok(hermite)
}
