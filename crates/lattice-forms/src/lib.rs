//! The algorithms that need only a backend's primitives, written once for all backends.
//!
//! Everything rests on the finite group Zⁿ/L of a nonsingular matrix with row lattice L. Random
//! projections and elimination modulo words find it, and the determinant certifies it
//! (`quotient`). Its invariants are the Smith form, its characters are the massager, and their
//! kernel has the Hermite form as a basis. No number grows beyond a few determinants' length.
//!
//! This crate is internal to the workspace: its interface may change in any release.
#![forbid(unsafe_code)]

mod characters;
mod dependence;
mod hermite;
mod integral;
mod kernel_basis;
mod local;
mod quotient;
mod reduction;
mod smith;
mod triangular;
mod word_triangle;

pub use dependence::rank;
pub use hermite::{hermite, hermite_with_transform};
pub use integral::solve_integer;
pub use lattice_arith::word_elimination::Profile;
use lattice_core::{Backend, Integer, Matrix, Result};
pub use quotient::determinant_divisor;
pub use smith::{massager, smith, smith_with_transforms};
pub use triangular::Triangular;

/// What these algorithms need from a backend besides its product and its solver.
pub trait Engine: Backend {
    /// The profile modulo a prime, which after attempt 0 is a random one.
    fn profile_modulo_prime(&self, a: &Matrix, attempt: usize) -> Result<Profile>;

    /// The determinant of a nonsingular matrix, given a positive divisor of it.
    fn determinant_given_divisor(&self, a: &Matrix, divisor: &Integer) -> Result<Integer>;
}
