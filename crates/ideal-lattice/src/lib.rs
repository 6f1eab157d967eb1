//! Decide, with proof, whether a lattice is an ideal of a ring Z\[x\]/(f), and find every such ring.
//!
//! The rows of a matrix generate the lattice, and a row (a₀, …, aₙ₋₁) is the polynomial
//! a₀ + a₁x + …. The theory is that of Cheng, Feng and Pan, *Embedding Integer Lattices as Ideals
//! into Polynomial Rings* (arXiv:2307.12497).
//!
//! ```
//! use ideal_lattice::{Lattice, Matrix};
//!
//! let basis = Matrix::from_rows([[3, 1, 0, 2], [-2, 3, 1, 0], [0, -2, 3, 1], [-1, 0, -2, 3]])?;
//! let answer = Lattice::new(basis)?.identify()?;
//! let class = answer.ring_class().expect("this lattice is an ideal");
//! assert_eq!(class.polynomial().to_string(), "x^4 + 1");
//! assert!(class.contains(&"x^4 + 2x^3 + x + 4".parse()?)?);
//! # Ok::<(), ideal_lattice::Error>(())
//! ```
//!
//! The features `pure` (default) and `flint` compile in a [`backend`]. With neither, pass your own
//! to [`Lattice::with_backend`]. Long calls report to, and can be cancelled through,
//! [`lattice_core::progress`]. Costs are stated in word operations for dimension n and word-sized
//! entries, without logarithmic factors.
#![forbid(unsafe_code)]

pub mod backend;
mod certificate;
mod coset;
mod cyclotomic;
pub mod density;
mod error;
pub mod generate;
mod generating_set;
mod identification;
mod lattice;
mod members;
mod membership;
mod methods;
mod modules;
mod named;
mod polynomial;
mod ring_class;
mod rotation;
mod shift;

pub use certificate::{Certificate, Validity};
pub use error::{Error, Result};
pub use identification::{Identification, Reason};
pub use lattice::Lattice;
pub use lattice_core::{self, Integer, Matrix};
pub use lattice_io;
pub use methods::{Method, incomplete_hermite};
pub use named::NamedRing;
pub use polynomial::Polynomial;
pub use ring_class::RingClass;

/// Runs the Rust code of the README and the manual.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/libraries.md"))]
struct Manual;
