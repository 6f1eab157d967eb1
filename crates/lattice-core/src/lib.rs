//! Integer matrices and a backend-agnostic interface to exact linear algebra.
//!
//! A [`Backend`] multiplies, and computes ranks, determinants, Hermite and Smith forms and exact
//! solutions. This crate defines that interface and the [`conformance`] suite that checks an
//! implementation. The fast backends are `lattice-pure` and `lattice-flint`; the examples here use
//! the slow [`conformance::Reference`].
//!
//! ```
//! use lattice_core::{Backend, Matrix, Triangle, conformance::Reference};
//!
//! let a = Matrix::from_rows([[2, 4], [1, 5]])?;
//! assert_eq!(Reference.determinant(&a)?, 6.into());
//! assert_eq!(Reference.hermite(&a, Triangle::Upper)?, Matrix::from_rows([[1, 5], [0, 6]])?);
//! # Ok::<(), lattice_core::Error>(())
//! ```
#![forbid(unsafe_code)]

mod backend;
mod builder;
pub mod conformance;
mod entry;
mod error;
mod matrix;
pub mod progress;
mod results;

pub use backend::{Backend, Solver, Triangle};
pub use builder::MatrixBuilder;
pub use entry::Entry;
pub use error::{Error, Result};
pub use matrix::Matrix;
/// The one integer type of the interface: `num_bigint::BigInt`.
pub use num_bigint::BigInt as Integer;
pub use results::{HermiteDecomposition, Massager, SmithDecomposition, Solution};
