//! Products that do not pay for a few long entries everywhere.
//!
//! FLINT chooses its method by the longest entry, so one entry of 100,000 bits, or the long column
//! of a challenge basis, would make every entry cost as much.

use crate::ffi::{Fmpz, FmpzMat};

/// A matrix as the sum of a dense part and a short list of entries far longer than the mean.
pub(crate) struct Split {
    dense: FmpzMat,
    outliers: Vec<((usize, usize), Fmpz)>,
}

impl Split {
    pub(crate) fn new(mut dense: FmpzMat) -> Self {
        let (count, columns) = (dense.entries().len() as u64, dense.columns());
        let mean_bits = dense.entries().iter().map(Fmpz::bits).sum::<u64>() / count.max(1);
        // At most one entry in eight can exceed this, and FLINT is quick on two words anyway.
        let most_bits = 8 * mean_bits + 128;
        let long = dense.entries_mut().iter_mut().enumerate().filter(|(_, value)| value.bits() > most_bits);
        let outliers = long
            .map(|(at, value)| ((at / columns, at % columns), std::mem::replace(value, Fmpz::new(0))))
            .collect();
        Self { dense, outliers }
    }

    /// The product with a matrix whose entries are about equally long.
    pub(crate) fn times_even(&self, b: &FmpzMat) -> FmpzMat {
        let mut product = self.dense.times(b);
        for &((i, k), ref value) in &self.outliers {
            (0..b.columns()).for_each(|j| product[(i, j)].add_product(value, &b[(k, j)]));
        }
        product
    }

    pub(crate) fn times(&self, b: &Self) -> FmpzMat {
        let mut product = self.times_even(&b.dense);
        for &((k, j), ref value) in &b.outliers {
            (0..product.rows()).for_each(|i| product[(i, j)].add_product(&self.dense[(i, k)], value));
        }
        for &((i, k), ref left) in &self.outliers {
            // Outliers are in row-major order, so those of B's row k are adjacent.
            let from_row = &b.outliers[b.outliers.partition_point(|((row, _), _)| *row < k)..];
            for &((_, j), ref right) in from_row.iter().take_while(|((row, _), _)| *row == k) {
                product[(i, j)].add_product(left, right);
            }
        }
        product
    }
}
