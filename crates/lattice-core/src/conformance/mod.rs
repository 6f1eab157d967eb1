//! One test suite for every backend, and the naive oracle behind it.
//!
//! ```
//! use lattice_core::{Matrix, conformance};
//!
//! # let backend = conformance::Reference;
//! conformance::check(&backend, &Matrix::from_rows([[2, 4, 4], [-6, 6, 12]])?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cases;
mod laws;
mod reference;

pub use reference::Reference;

use crate::{Backend, Matrix};

/// A contract that a backend broke. It displays the operation, the contract and the input.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{operation}: {problem}, for the matrix {input:?}")]
pub struct Failure {
    operation: &'static str,
    problem: String,
    input: Matrix,
}

/// Runs [`check`] on a fixed set of about 200 matrices of dimension up to 13: empty, wide, tall,
/// rank-deficient, sparse, triangular, with huge entries and with many invariant factors.
/// It takes a few seconds. Later releases may add matrices.
pub fn run(backend: &dyn Backend) -> Result<(), Failure> {
    cases::all().iter().try_for_each(|a| check(backend, a))
}

/// Checks every operation on one matrix, errors included. Unique results are compared with
/// [`Reference`], which bounds the useful size; the others are checked by their equations.
pub fn check(backend: &dyn Backend, a: &Matrix) -> Result<(), Failure> {
    laws::ALL.iter().try_for_each(|&(operation, law)| {
        law(backend, a).map_err(|problem| Failure {
            operation,
            problem: problem.to_string(),
            input: a.clone(),
        })
    })
}
