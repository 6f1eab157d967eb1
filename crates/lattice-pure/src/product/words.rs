//! The product of small matrices of words, without any set-up.

use lattice_arith::matrices::push_double_word;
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
                push_double_word(&mut builder, terms.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum());
            }
        }
    }
    builder.finish(a.rows(), b.columns())
}
