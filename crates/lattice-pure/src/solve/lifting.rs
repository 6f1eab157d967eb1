//! Dixon's p-adic lifting with signed digits.
//!
//! After k steps, B = A·X + pᵏ·R holds exactly, where X has the k digits found so far. So the
//! residual R is zero exactly when X is the solution, and no separate check is needed.

use std::ops::Range;

use lattice_arith::crt::Radix;
use lattice_arith::matrices::side_by_side;
use lattice_arith::parallel::{self, Stop, found};
use lattice_core::progress::checkpoint;
use lattice_core::{Entry, Integer, Matrix, MatrixBuilder, Result};

use super::residual::{Residual, expand};
use crate::digits::log2_ceiling;
use crate::elimination::Elimination;
use crate::kernel::{Kernel, Prime, Singles, zeros};
use crate::planes::Planes;
use crate::tuning::Tuning;

/// A matrix with its inverse modulo a prime.
pub(super) struct Lifting {
    tuning: Tuning,
    pub(super) prime: Prime,
    planes: Planes,
    /// The planes' outliers in base p.
    expanded: Vec<Vec<f32>>,
    inverse: Singles,
    /// The absolute values in each row of A sum to less than 2 to this power.
    pub(super) norm_bits: u64,
}

/// How a right-hand side is divided among the threads.
pub(super) struct Plan {
    pub(super) chunks: Vec<Range<usize>>,
    pub(super) threads: usize,
    /// Uses threads itself only if the chunks do not.
    pub(super) kernel: Kernel,
}

impl Lifting {
    /// `None` if the matrix is singular modulo the prime of each attempt.
    pub(super) fn prepare(tuning: &Tuning, a: &Matrix, attempts: Range<usize>) -> Result<Option<Self>> {
        let (n, planes) = (a.rows(), Planes::new(tuning.kernel, a));
        for prime in attempts.map(Prime::for_attempt) {
            let residues = planes.residues(tuning.kernel, prime);
            if let Some(inverse) = Elimination::new(tuning, Some(prime), residues, a.shape()).inverse()? {
                let inverse = Singles::from_doubles(tuning.kernel, &inverse, n);
                let norm_bits = a.max_bits() + u64::from(log2_ceiling(n));
                let expanded = expand(tuning.kernel, &planes.outliers, prime)?;
                return Ok(Some(Self { tuning: *tuning, prime, planes, expanded, inverse, norm_bits }));
            }
        }
        Ok(None)
    }

    /// A number of steps k with pᵏ ≥ 2^(bits + 2). Then k digits stay below 3pᵏ/4 and an integer of
    /// `bits` bits below pᵏ/4, so if they are congruent they are equal.
    pub(super) fn steps_for(&self, bits: u64) -> usize {
        ((bits + 2) as f64 / ((self.prime.value() as f64).log2() - 1e-6)).ceil() as usize
    }

    pub(super) fn plan(&self, columns: usize) -> Plan {
        let (n, kernel) = (self.inverse.rows(), self.tuning.kernel);
        let threads = kernel.threads_for(n * columns * (n * self.planes.count / 8 + 20));
        // Narrower chunks would not fill the product's register tile.
        let threads = if columns >= self.tuning.chunk / 8 * threads { threads } else { 1 };
        let count = columns.div_ceil(self.tuning.chunk).next_multiple_of(threads).max(1);
        let width =
            columns.div_ceil(count).next_multiple_of(if threads > 1 { self.tuning.chunk.min(8) } else { 1 });
        let chunks =
            (0..columns).step_by(width.max(1)).map(|start| start..columns.min(start + width)).collect();
        Plan { chunks, threads, kernel: if threads > 1 { kernel.on_one_thread() } else { kernel } }
    }

    /// The solution, if it is integral and has at most `steps` digits.
    pub(super) fn solve_within(&self, b: &Matrix, steps: usize) -> Result<Option<Matrix>> {
        let Plan { chunks, threads, kernel } = self.plan(b.columns());
        let parts = parallel::try_map(threads, chunks.len(), |index| {
            let mut expansion = Expansion::new(self, kernel, b, chunks[index].clone())?;
            expansion.lift_to(steps)?;
            if expansion.is_exact() { Ok(expansion.to_matrix()?) } else { Err(Stop::NotFound) }
        });
        found(parts)?.map(|parts| side_by_side(b.rows(), &Vec::from_iter(&parts))).transpose()
    }
}

/// The p-adic expansion of some columns of the solution.
pub(super) struct Expansion<'a> {
    lifting: &'a Lifting,
    kernel: Kernel,
    pub(super) columns: usize,
    residual: Residual,
    /// One row-major matrix for each step. It stops growing once the expansion is exact.
    pub(super) digits: Vec<Vec<i32>>,
    exact: bool,
}

impl<'a> Expansion<'a> {
    pub(super) fn new(
        lifting: &'a Lifting,
        kernel: Kernel,
        b: &Matrix,
        columns: Range<usize>,
    ) -> Result<Self> {
        let part = b.select(0..b.rows(), columns);
        let residual = Residual::new(kernel, &lifting.planes, lifting.prime, &part)?;
        Ok(Self {
            lifting,
            kernel,
            columns: part.columns(),
            residual,
            digits: Vec::new(),
            exact: part.is_zero(),
        })
    }

    pub(super) fn is_exact(&self) -> bool {
        self.exact
    }

    pub(super) fn lift_to(&mut self, steps: usize) -> Result<()> {
        let Lifting { prime, planes, expanded, inverse, .. } = self.lifting;
        let mut digit = zeros(inverse.rows() * self.columns);
        while self.digits.len() < steps && !self.exact {
            checkpoint("lifting", self.digits.len(), None)?;
            digit.fill(0.0);
            self.kernel.multiply_add(
                &mut digit,
                inverse,
                self.residual.residues(),
                self.columns,
                Some(*prime),
            );
            self.digits.push(digit.iter().map(|&x| x as i32).collect());
            digit.iter_mut().for_each(|x| *x = -*x);
            self.residual.add_and_divide(planes, expanded, &digit);
            self.exact = self.residual.is_zero();
        }
        Ok(())
    }

    /// The value of the first `steps` digits of one entry. `scratch` is any vector.
    pub(super) fn value(&self, entry: usize, steps: usize, radix: &Radix, scratch: &mut Vec<i32>) -> Integer {
        scratch.clear();
        scratch.extend(self.digits.iter().take(steps).map(|digits| digits[entry]));
        radix.evaluate(scratch)
    }

    fn to_matrix(&self) -> Result<Matrix> {
        let (rows, steps, p) = (self.lifting.inverse.rows(), self.digits.len(), self.lifting.prime.value());
        let (radix, mut scratch) = (Radix::new(p, steps), Vec::new());
        let mut builder = MatrixBuilder::with_capacity(rows * self.columns);
        for entry in 0..rows * self.columns {
            if steps <= 2 {
                let word =
                    self.digits.iter().rev().fold(0, |x, digits| x * p as i64 + i64::from(digits[entry]));
                builder.push_entry(Entry::Word(word));
            } else {
                if entry % self.columns == 0 {
                    checkpoint("reconstruction", entry / self.columns, Some(rows))?;
                }
                builder.push(&self.value(entry, steps, &radix, &mut scratch));
            }
        }
        builder.finish(rows, self.columns)
    }
}
