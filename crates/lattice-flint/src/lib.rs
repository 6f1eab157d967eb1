//! The FLINT backend for [`lattice_core`].
//!
//! ```
//! use lattice_core::{Backend, Matrix};
//! use lattice_flint::Flint;
//!
//! let a = Matrix::from_rows([[2, 4], [1, 5]])?;
//! assert_eq!(Flint::new().smith(&a)?, [1.into(), 6.into()]);
//! # Ok::<(), lattice_core::Error>(())
//! ```
//!
//! Build with `CC="gcc -O2"` in the environment: otherwise flint-sys compiles FLINT without
//! optimisation, and this crate prints a warning. FLINT, GMP and MPFR are under the LGPL and are
//! linked statically. They abort the process when memory runs out; no other input makes them.

mod backend;
mod convert;
mod determinant;
#[allow(unsafe_code)]
mod ffi;
mod lifting;
mod native;
mod product;
mod reconstruction;

pub use backend::Flint;
pub use convert::{from_rug, to_rug};
#[doc(hidden)]
pub use native::Native;
pub use rug;

#[cfg(unoptimised_flint)]
lattice_flint_warning::unoptimised_flint!();
