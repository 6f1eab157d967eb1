//! The exact residual of a p-adic lifting, held so that a step is vector work.

use std::collections::BTreeMap;

use lattice_core::{Integer, Matrix};
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use crate::digits;
use crate::kernel::{Kernel, Prime};
use crate::planes::{Outlier, Planes, residue_of};

/// R = Σ planeₖ·2^(width·k) + long, in the base of A's planes.
///
/// Digits are never carried. Between steps each is below 2³⁷: a step adds a product of at most 2⁵²
/// and a remainder times the base of at most 2⁴⁷, and then divides by a prime above 2¹⁶.
pub(super) struct Residual {
    kernel: Kernel,
    prime: Prime,
    width: u32,
    columns: usize,
    /// Row-major planes from the lowest, at least as many as A has.
    planes: Vec<f64>,
    /// By index in a plane: what comes from outliers of A or of B.
    long: BTreeMap<usize, Integer>,
    /// R modulo the prime.
    residues: Vec<f64>,
    remainders: Vec<f64>,
}

impl Residual {
    /// For a `b` with at least one entry.
    pub(super) fn new(kernel: Kernel, a: &Planes, prime: Prime, b: &Matrix) -> Self {
        let (width, columns, size) = (a.width, b.columns(), b.rows() * b.columns());
        let count = digits::dense_places(b, width, 6).max(a.count);
        let (mut planes, mut long) = (vec![0.0; count * size], BTreeMap::new());
        // An entry within the bound on digits need not be split.
        let short = b.max_bits() <= 36;
        for i in 0..b.rows() {
            if short {
                let row = &mut planes[i * columns..][..columns];
                b.visit_row(i, |j, entry| row[j] = digits::word(entry) as f64);
                continue;
            }
            b.visit_row(i, |j, entry| {
                if entry.bits() > count as u64 * u64::from(width) {
                    long.insert(i * columns + j, entry.to_integer());
                } else {
                    digits::split(entry, width, |k, digit| planes[k * size + i * columns + j] = digit as f64);
                }
            });
        }
        if short {
            planes.truncate(a.count * size);
        }
        let (mut residues, radix) = (vec![0.0; size], a.radix());
        kernel.vectorised(
            #[inline(always)]
            || {
                for plane in planes.chunks_exact(size).rev() {
                    residues
                        .iter_mut()
                        .zip(plane)
                        .for_each(|(x, digit)| *x = prime.reduce(*x * radix + digit));
                }
            },
        );
        let mut residual =
            Self { kernel, prime, width, columns, planes, long, residues, remainders: vec![0.0; size] };
        residual.add_long_residues();
        residual
    }

    pub(super) fn residues(&self) -> &[f64] {
        &self.residues
    }

    fn add_long_residues(&mut self) {
        for (&index, value) in &self.long {
            self.residues[index] = self.prime.reduce(self.residues[index] + residue_of(value, self.prime));
        }
    }

    /// R ← (R + A·x) / p, for residues x that make the division exact.
    pub(super) fn add_and_divide(&mut self, a: &Planes, x: &[f64]) {
        let (size, columns, prime, radix) = (self.residues.len(), self.columns, self.prime, a.radix());
        self.kernel.multiply_add(&mut self.planes[..a.count * size], &a.stack, x, columns, None);
        for Outlier { row, column, value } in &a.outliers {
            for (j, &factor) in
                x[column * columns..][..columns].iter().enumerate().filter(|(_, x)| **x != 0.0)
            {
                *self.long.entry(row * columns + j).or_default() += value * factor as i64;
            }
        }
        let divisor = Integer::from(prime.value());
        self.long.retain(|&index, value| {
            let remainder;
            (*value, remainder) = value.div_rem(&divisor);
            self.planes[index] += remainder.to_f64().unwrap_or(0.0);
            !value.is_zero()
        });
        // Long division from the top. The quotient's digits come in the order of Horner's rule, so
        // the next residues come with them. The last remainder is a residue of 0, hence 0.
        self.residues.fill(0.0);
        self.kernel.vectorised(
            #[inline(always)]
            || {
                for plane in self.planes.chunks_exact_mut(size).rev() {
                    for ((digit, remainder), residue) in
                        plane.iter_mut().zip(&mut self.remainders).zip(&mut self.residues)
                    {
                        (*digit, *remainder) = prime.divide(*remainder * radix + *digit);
                        *residue = prime.reduce(*residue * radix + *digit);
                    }
                }
            },
        );
        debug_assert!(all_zero(&self.remainders));
        self.add_long_residues();
        if self.planes.len() > a.count * size && all_zero(&self.planes[self.planes.len() - size..]) {
            self.planes.truncate(self.planes.len() - size);
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        let size = self.residues.len();
        let digits = |index: usize| self.planes[index..].iter().step_by(size).map(|&digit| digit as i64);
        let vanishes = |index| match self.long.get(&index) {
            Some(long) => (digits(index).rev().fold(Integer::ZERO, |x, digit| (x << self.width) + digit)
                + long)
                .is_zero(),
            None => {
                let carry = |carry: i64, digit| {
                    Some(carry + digit).filter(|x: &i64| x.trailing_zeros() >= self.width)
                };
                digits(index).try_fold(0, |sum, digit| Some(carry(sum, digit)? >> self.width)) == Some(0)
            }
        };
        all_zero(&self.residues)
            && (self.long.is_empty() && all_zero(&self.planes) || (0..size).all(vanishes))
    }
}

fn all_zero(values: &[f64]) -> bool {
    // Shifting drops the sign of −0.
    values.chunks(64).all(|chunk| chunk.iter().fold(0, |bits, x| bits | x.to_bits()) << 1 == 0)
}
