//! The product entry by entry, skipping zeros: for sparse, thin or very long operands.

use lattice_arith::matrices::build_rows;
use lattice_core::progress::checkpoint;
use lattice_core::{Entry, Integer, Matrix, Result};

use crate::cost::multiplication;

/// Estimated nanoseconds.
pub(super) fn cost(a: &Matrix, b: &Matrix) -> f64 {
    // For each inner index, the nonzero entries and their bits, on either side.
    let mut sizes = vec![[(0.0, 0.0); 2]; a.columns()];
    let mut count = |k: usize, side: usize, entry: Entry<'_>| {
        let (entries, bits) = &mut sizes[k][side];
        *entries += f64::from(entry.bits() > 0);
        *bits += entry.bits() as f64;
    };
    (0..a.rows()).for_each(|i| a.visit_row(i, |k, entry| count(k, 0, entry)));
    (0..b.rows()).for_each(|k| b.visit_row(k, |_, entry| count(k, 1, entry)));
    let term = |&[(a_entries, a_bits), (b_entries, b_bits)]: &[(f64, f64); 2]| {
        let (x, y) = (64.0 + a_bits / a_entries.max(1.0), 64.0 + b_bits / b_entries.max(1.0));
        let short = x.min(y);
        a_entries * b_entries * (30.0 + x.max(y) / short * (multiplication(short) - 29.0))
    };
    sizes.iter().map(term).sum()
}

/// A·B, plus `addend` if there is one.
pub(super) fn product(a: &Matrix, b: &Matrix, addend: Option<&Matrix>) -> Result<Matrix> {
    let mut sparse_rows = vec![Vec::new(); b.rows()];
    for (k, row) in sparse_rows.iter_mut().enumerate() {
        b.visit_row(k, |j, entry| row.extend((entry.bits() > 0).then(|| (j, entry.to_integer()))));
    }
    build_rows((a.rows(), b.columns()), cost(a, b) as u64, |i, builder| {
        checkpoint("product", i, Some(a.rows()))?;
        let mut sums = addend.map_or_else(|| vec![Integer::ZERO; b.columns()], |addend| addend.row(i));
        a.visit_row(i, |k, entry| {
            if entry.bits() > 0 && !sparse_rows[k].is_empty() {
                let factor = entry.to_integer();
                sparse_rows[k].iter().for_each(|(j, value)| sums[*j] += &factor * value);
            }
        });
        sums.iter().for_each(|sum| builder.push(sum));
        Ok(())
    })
}
