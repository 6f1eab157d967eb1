//! The exact residual of a p-adic lifting, held so that a step is vector work.

use std::collections::BTreeMap;

use lattice_arith::crt::Radix;
use lattice_arith::parallel;
use lattice_core::{Error, Integer, Matrix, Result};
use num_traits::Zero;

use super::long_digits::LongDigits;
use crate::digits;
use crate::kernel::{Kernel, Prime, zeros};
use crate::planes::{Outlier, Planes};

/// Every plane is divided at every step, so an entry of B that needs this many more planes than A
/// has is cheaper in base p.
const MOST_EXTRA_PLANES: usize = if cfg!(test) { 3 } else { 64 };

/// The outliers in base p.
pub(super) fn expand(kernel: Kernel, outliers: &[Outlier], prime: Prime) -> Result<Vec<Vec<f32>>> {
    let bits = || outliers.iter().map(|outlier| outlier.value.bits() as usize);
    let radix = Radix::new(prime.value(), bits().max().unwrap_or(0) / prime.value().ilog2() as usize + 2);
    parallel::try_map(kernel.threads_for(4 * bits().sum::<usize>()), outliers.len(), |index| {
        lattice_core::progress::checkpoint("converting", index, Some(outliers.len()))?;
        Ok::<_, Error>(radix.digits(&outliers[index].value).into_iter().map(|digit| digit as f32).collect())
    })
}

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
    long: BTreeMap<usize, LongDigits>,
    /// R modulo the prime.
    residues: Vec<f64>,
    remainders: Vec<f64>,
}

impl Residual {
    /// For a `b` with at least one entry.
    pub(super) fn new(kernel: Kernel, a: &Planes, prime: Prime, b: &Matrix) -> Result<Self> {
        let (width, columns, size) = (a.width, b.columns(), b.rows() * b.columns());
        let count = digits::dense_places(b, width, 6).clamp(a.count, a.count + MOST_EXTRA_PLANES);
        // An entry within the bound on digits need not be split.
        let short = b.max_bits() <= 36;
        let (mut planes, mut outliers) = (zeros(if short { a.count } else { count } * size), Vec::new());
        for i in 0..b.rows() {
            if short {
                let row = &mut planes[i * columns..][..columns];
                b.visit_row(i, |j, entry| row[j] = digits::word(entry) as f64);
                continue;
            }
            b.visit_row(i, |j, entry| {
                if entry.bits() > count as u64 * u64::from(width) {
                    outliers.push(Outlier { row: i, column: j, value: entry.to_integer() });
                } else {
                    digits::split(entry, width, |k, digit| planes[k * size + i * columns + j] = digit as f64);
                }
            });
        }
        let mut long = BTreeMap::<usize, LongDigits>::new();
        for (outlier, digits) in outliers.iter().zip(expand(kernel, &outliers, prime)?) {
            long.entry(outlier.row * columns + outlier.column).or_default().add_multiple(1.0, &digits, prime);
        }
        let (mut residues, radix) = (zeros(size), a.radix());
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
            Self { kernel, prime, width, columns, planes, long, residues, remainders: zeros(size) };
        residual.add_long_residues();
        Ok(residual)
    }

    pub(super) fn residues(&self) -> &[f64] {
        &self.residues
    }

    fn add_long_residues(&mut self) {
        for (&index, value) in &self.long {
            self.residues[index] = self.prime.reduce(self.residues[index] + value.lowest());
        }
    }

    /// R ← (R + A·x) / p, for residues x that make the division exact. `expanded` holds A's outliers
    /// in base p.
    pub(super) fn add_and_divide(&mut self, a: &Planes, expanded: &[Vec<f32>], x: &[f64]) {
        let (size, columns, prime, radix) = (self.residues.len(), self.columns, self.prime, a.radix());
        self.kernel.multiply_add(&mut self.planes[..a.count * size], &a.stack, x, columns, None);
        self.kernel.vectorised(
            #[inline(always)]
            || {
                for (Outlier { row, column, .. }, digits) in a.outliers.iter().zip(expanded) {
                    for (j, &factor) in
                        x[column * columns..][..columns].iter().enumerate().filter(|(_, x)| **x != 0.0)
                    {
                        self.long.entry(row * columns + j).or_default().add_multiple(factor, digits, prime);
                    }
                }
            },
        );
        self.long.retain(|&index, value| {
            self.planes[index] += value.pop(prime);
            !value.is_empty()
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

    pub(super) fn is_zero(&mut self) -> bool {
        if !all_zero(&self.residues) || (self.long.is_empty() && all_zero(&self.planes)) {
            return all_zero(&self.residues);
        }
        let size = self.residues.len();
        let digits = |index: usize| self.planes[index..].iter().step_by(size).map(|&digit| digit as i64);
        let vanishes = |index| match self.long.get_mut(&index) {
            Some(long) => (digits(index).rev().fold(Integer::ZERO, |x, digit| (x << self.width) + digit)
                + long.value(self.prime))
            .is_zero(),
            None => {
                let carry = |carry: i64, digit| {
                    Some(carry + digit).filter(|x: &i64| x.trailing_zeros() >= self.width)
                };
                digits(index).try_fold(0, |sum, digit| Some(carry(sum, digit)? >> self.width)) == Some(0)
            }
        };
        (0..size).all(vanishes)
    }
}

fn all_zero(values: &[f64]) -> bool {
    // Shifting drops the sign of −0.
    values.chunks(64).all(|chunk| chunk.iter().fold(0, |bits, x| bits | x.to_bits()) << 1 == 0)
}
