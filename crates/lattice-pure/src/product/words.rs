//! The product of small or thin matrices of words, without any set-up.

use lattice_core::{Entry, Matrix, MatrixBuilder, Result};

use crate::digits::words;

/// Entries have under 64 bits, and every partial sum at most `sum_bits` < 128. No dimension is 0.
pub(super) fn product(a: &Matrix, b: &Matrix, sum_bits: u64) -> Result<Matrix> {
    let (depth, rows, columns) = (a.columns(), words(a, |x| x), words(&b.transpose(), |x| x));
    let mut builder = MatrixBuilder::with_capacity(a.rows() * b.columns());
    for row in rows.chunks_exact(depth) {
        for column in columns.chunks_exact(depth) {
            let terms = row.iter().zip(column);
            if sum_bits < 64 {
                builder.push_entry(Entry::Word(terms.map(|(x, y)| x * y).sum()));
            } else {
                let sum: i128 = terms.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum();
                let limbs = [sum.unsigned_abs() as u64, (sum.unsigned_abs() >> 64) as u64];
                builder.push_entry(Entry::Limbs { negative: sum < 0, limbs: &limbs });
            }
        }
    }
    builder.finish(a.rows(), b.columns())
}
