//! `ideal_lattice._native`: the compiled half of the Python module, private to it.
//!
//! This half moves integers across and runs the library. The half in `python/` knows the types
//! that users hold, and defines the public names and their documentation.

mod error;
mod forms;
mod generators;
mod input;
mod lattices;
mod marshal;
mod matrix;
mod pool;
mod read;
mod run;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::forms::{det, hnf, hnf_with_transform, snf, snf_with_transforms, solve};
    #[pymodule_export]
    use crate::generators::{random_basis, random_ideal, random_prime_ideal, scramble};
    #[pymodule_export]
    use crate::input::{Builder, require_shape};
    #[pymodule_export]
    use crate::lattices::{Identification, Polynomial, check, identify, modules, verify};
    #[pymodule_export]
    use crate::matrix::Matrix;
    #[pymodule_export]
    use crate::read::read;

    #[pymodule_export]
    const MAX_DIMENSION: usize = ideal_lattice::lattice_io::limits::MAX_DIMENSION;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
