//! Fast exact integer linear algebra in pure Rust: the default [`Backend`].
//!
//! ```
//! use lattice_core::{Backend, Matrix};
//! use lattice_pure::Pure;
//!
//! let a = Matrix::from_rows([[2, 4, 4], [-6, 6, 12], [10, -4, -16]])?;
//! assert_eq!(Pure::new().determinant(&a)?, (-144).into());
//! assert_eq!(Pure::new().smith(&a)?, [2.into(), 6.into(), 12.into()]);
//! # Ok::<(), lattice_core::Error>(())
//! ```
//!
//! Vector instructions (AVX-512, AVX2 or NEON) are chosen at run time. The environment variable
//! `LATTICE_KERNEL` forces `avx512`, `avx2`, `neon` or `scalar`; if the processor lacks that set,
//! operations fail. Large operations use the current rayon pool, and small ones never touch it.
#![forbid(unsafe_code)]

mod cost;
mod determinant;
mod digits;
mod elimination;
mod floating;
mod fraction_free;
mod kernel;
mod planes;
mod product;
mod rank;
mod solve;
#[cfg(test)]
mod tests;
mod tuning;

use lattice_core::{
    Backend, HermiteDecomposition, Integer, Massager, Matrix, Result, SmithDecomposition, Solver, Triangle,
};

use crate::tuning::Tuning;

/// The pure-Rust backend. Creating one costs nothing. See the [crate] page for an example.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Pure;

impl Pure {
    /// The backend.
    pub const fn new() -> Self {
        Self
    }
}

impl Backend for Pure {
    fn name(&self) -> &str {
        "pure"
    }

    fn product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        Tuning::for_this_machine()?.product(a, b)
    }

    fn rank(&self, a: &Matrix) -> Result<usize> {
        Tuning::for_this_machine()?.rank(a)
    }

    fn determinant(&self, a: &Matrix) -> Result<Integer> {
        Tuning::for_this_machine()?.determinant(a)
    }

    fn solver(&self, a: &Matrix) -> Result<Box<dyn Solver>> {
        Tuning::for_this_machine()?.solver(a)
    }

    fn hermite(&self, a: &Matrix, triangle: Triangle) -> Result<Matrix> {
        Tuning::for_this_machine()?.hermite(a, triangle)
    }

    fn hermite_with_transform(&self, a: &Matrix, triangle: Triangle) -> Result<HermiteDecomposition> {
        Tuning::for_this_machine()?.hermite_with_transform(a, triangle)
    }

    fn smith(&self, a: &Matrix) -> Result<Vec<Integer>> {
        Tuning::for_this_machine()?.smith(a)
    }

    fn smith_with_transforms(&self, a: &Matrix) -> Result<SmithDecomposition> {
        Tuning::for_this_machine()?.smith_with_transforms(a)
    }

    fn massager(&self, a: &Matrix) -> Result<Massager> {
        Tuning::for_this_machine()?.massager(a)
    }
}
