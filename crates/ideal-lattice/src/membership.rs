//! Whether vectors lie in a lattice. Screens only ever prove a no; a yes is an exact solution.

use fastrand::Rng;
use lattice_arith::cache::cached;
use lattice_arith::matrices::{entries, hadamard_bits};
use lattice_core::{Integer, Matrix, Solution};
use num_integer::Integer as _;
use num_traits::One;

use crate::{Lattice, Result};

/// While the dimension times the bits of an entry is this small, a screen is not worth preparing.
const UNSCREENED_BITS: u64 = 100;

/// Random coordinates for `count` lattice vectors. Each is uniform modulo 2 and modulo 4, so a
/// proper sublattice holds a vector with probability 1/2 at most.
pub(crate) fn random_coordinates(dimension: usize, count: usize, seed: u64) -> Matrix {
    let rng = &mut Rng::with_seed(seed);
    Matrix::from_fn(dimension, count, |_, _| rng.i8(-1..=2))
}

impl Lattice {
    /// Whether all columns of `vectors` lie in the lattice. If they do, their coordinates are
    /// expected to have at most `coordinate_bits` bits.
    pub(crate) fn contains_all(&self, vectors: &Matrix, coordinate_bits: u64) -> Result<bool> {
        // Per digit, lifting takes one product for each digit of the basis and one more, each three
        // times the work of the massager's determinant per digit of Hadamard's bound.
        let products = self.0.columns.max_bits() / 22 + 2;
        if coordinate_bits > 64 && 2 * coordinate_bits * products > hadamard_bits(&self.0.columns) {
            return self.massager_accepts(vectors);
        }
        let solver = self.solver()?;
        Ok(solver.solve_bounded(vectors, coordinate_bits)?.is_some()
            || solver.solve_integer(vectors)?.is_some())
    }

    /// The membership test v·M ≡ 0 cmod S, on every column of `vectors`.
    pub(crate) fn massager_accepts(&self, vectors: &Matrix) -> Result<bool> {
        let (n, massager) = (self.dimension(), self.0.backend.massager(self.basis())?);
        let first = massager.invariant_factors().partition_point(Integer::is_one);
        let values = self.0.backend.product(&massager.m().select(0..n, first..n).transpose(), vectors)?;
        let moduli = &massager.invariant_factors()[first..];
        Ok(moduli.iter().enumerate().all(|(j, s)| values.row(j).iter().all(|value| value.is_multiple_of(s))))
    }

    /// For each column of `vectors`, whether it lies in the lattice. Most are expected not to.
    pub(crate) fn contains_each(&self, vectors: &Matrix) -> Result<Vec<bool>> {
        if vectors.is_zero() {
            return Ok(vec![true; vectors.columns()]);
        }
        let (n, solver) = (self.dimension(), self.solver()?);
        let column = |j| vectors.select(0..n, [j]);
        let mut possible = vec![true; vectors.columns()];
        // With a bound on the inverse, the solver itself refutes a vector in a few steps.
        let screened = n as u64 * self.0.columns.max_bits() > UNSCREENED_BITS;
        let growth = if screened { solver.inverse_bound()? } else { None };
        // The screen lifts one vector to twice the determinant's length, seldom under 20 bits a row.
        let lifted = |growth| vectors.max_bits().saturating_add_signed(growth) * vectors.columns() as u64;
        if screened && growth.is_none_or(|growth| lifted(growth) > 20 * n as u64 + 4000) {
            let dual = self.dual_vectors()?;
            let values = self.0.backend.product(&vectors.transpose(), dual.numerator())?;
            for (j, possible) in possible.iter_mut().enumerate() {
                *possible = values.row(j).iter().all(|value| value.is_multiple_of(dual.denominator()));
            }
        }
        let solve = |v: Matrix| match growth {
            Some(growth) => solver.solve_bounded(&v, v.max_bits().saturating_add_signed(growth)),
            None => solver.solve_integer(&v),
        };
        possible
            .into_iter()
            .enumerate()
            .map(|(j, possible)| Ok(possible && solve(column(j))?.is_some()))
            .collect()
    }

    fn dual_vectors(&self) -> Result<&Solution> {
        cached(&self.0.dual_vectors, || {
            Ok(self.0.backend.solver(self.basis())?.solve(&random_coordinates(self.dimension(), 1, 0))?)
        })
    }

    /// Whether every entry of the basis is a multiple of `divisor`.
    pub(crate) fn is_divisible_by(&self, divisor: &Integer) -> bool {
        divisor.is_one() || entries(self.basis()).all(|entry| entry.is_multiple_of(divisor))
    }
}
