//! Gaussian elimination modulo a 62-bit prime. It needs no set-up, and few primes for long entries.

use lattice_core::Matrix;

use crate::word::{self, Factor, Reducer};

/// Ascending indices of a largest submatrix that is nonsingular modulo some prime.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// Its rows.
    pub rows: Vec<usize>,
    /// Its columns: the lexicographically first set that is independent modulo the prime.
    pub columns: Vec<usize>,
}

/// The echelon form of A modulo a prime, with the same row operations applied to B.
pub struct WordEchelon {
    prime: u64,
    /// [A | B], row-major. Each pivot row is scaled so that its pivot would be 1.
    values: Vec<u64>,
    width: usize,
    /// The original index of each row.
    order: Vec<usize>,
    pivot_columns: Vec<usize>,
    /// The signed product of the pivots.
    product: u64,
}

impl WordEchelon {
    /// No entry of `a` or `b` has more than `bits` bits.
    pub fn new(a: &Matrix, b: Option<&Matrix>, bits: u64, prime: u64) -> Self {
        let (rows, width) = (a.rows(), a.columns() + b.map_or(0, Matrix::columns));
        let (reducer, mut values) = (Reducer::new(prime, bits), Vec::with_capacity(rows * width));
        for i in 0..rows {
            [a].into_iter().chain(b).for_each(|part| reducer.extend_with_row(&mut values, part, i));
        }
        let (mut order, mut pivot_columns, mut product) =
            (Vec::from_iter(0..rows), Vec::with_capacity(rows), 1);
        for j in 0..a.columns() {
            let k = pivot_columns.len();
            let Some(found) = (k..rows).find(|i| values[i * width + j] != 0) else { continue };
            if found != k {
                (j..width).for_each(|l| values.swap(k * width + l, found * width + l));
                order.swap(k, found);
                product = prime - product;
            }
            pivot_columns.push(j);
            let (pivot_row, below) = values[k * width..].split_at_mut(width);
            let (pivot, rest) = (pivot_row[j], &mut pivot_row[j + 1..]);
            product = word::multiply(product, pivot, prime);
            if !rest.is_empty() {
                Factor::new(word::inverse(pivot, prime), prime).scale(rest);
            }
            for row in below.chunks_exact_mut(width).filter(|row| row[j] != 0) {
                Factor::new(prime - row[j], prime).add_multiple(&mut row[j + 1..], rest);
            }
        }
        Self { prime, values, width, order, pivot_columns, product }
    }

    /// The profile of A.
    pub fn profile(mut self) -> Profile {
        self.order.truncate(self.pivot_columns.len());
        self.order.sort_unstable();
        Profile { rows: self.order, columns: self.pivot_columns }
    }

    /// The determinant of a square A.
    pub fn determinant(&self) -> u64 {
        if self.pivot_columns.len() == self.order.len() { self.product } else { 0 }
    }

    /// det A followed by A⁻¹·B in row-major order, unless the prime divides det A. With `cramer`,
    /// the solution is multiplied by det A.
    pub fn solution(mut self, cramer: bool) -> Option<Vec<u64>> {
        let (n, width, prime) = (self.order.len(), self.width, self.prime);
        let determinant = Some(self.determinant()).filter(|&d| d != 0)?;
        for k in (1..n).rev() {
            let (above, solved) = self.values.split_at_mut(k * width);
            for row in above.chunks_exact_mut(width) {
                Factor::new(word::negate(row[k], prime), prime)
                    .add_multiple(&mut row[n..], &solved[n..width]);
            }
        }
        let scale = Factor::new(if cramer { determinant } else { 1 }, prime);
        let solution =
            (0..n).flat_map(|i| &self.values[i * width + n..(i + 1) * width]).map(|&x| scale.times(x));
        Some([determinant].into_iter().chain(solution).collect())
    }
}
