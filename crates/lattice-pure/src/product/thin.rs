//! The product with a few columns of words, in one pass over a matrix of any entries.

use lattice_arith::matrices::build_rows;
use lattice_core::{Entry, Matrix, Result};

use crate::digits::{push_joined, words};

/// The most bits in an entry of B. With up to 2²⁴ terms, the sum for one limb stays below 2¹²⁰.
pub(super) const MOST_BITS: u64 = 32;
pub(super) const MOST_TERMS: usize = 1 << 24;

/// No dimension is 0.
pub(super) fn product(a: &Matrix, b: &Matrix) -> Result<Matrix> {
    let (depth, columns, length) =
        (a.columns(), words(&b.transpose(), |x| x), a.max_bits().div_ceil(64) as usize);
    let work = (a.rows() * columns.len() * length.min(4)) as u64;
    build_rows((a.rows(), b.columns()), work, |i, builder| {
        let (mut sums, mut scratch) = (vec![0i128; length], Vec::new());
        for column in columns.chunks_exact(depth) {
            let mut word_sum = 0;
            a.visit_row(i, |k, entry| match entry {
                Entry::Word(word) => word_sum += i128::from(word) * i128::from(column[k]),
                Entry::Limbs { negative, limbs } => {
                    let factor = i128::from(if negative { -column[k] } else { column[k] });
                    sums.iter_mut().zip(limbs).for_each(|(sum, &limb)| *sum += i128::from(limb) * factor);
                }
            });
            sums[0] += word_sum;
            push_joined(builder, sums.iter_mut().map(std::mem::take), 64, &mut scratch);
        }
        Ok(())
    })
}
