//! The backends that Cargo features compile in. No other module knows which they are.
//!
//! ```
//! use ideal_lattice::{Matrix, backend};
//!
//! let backend = backend::by_name("auto")?;
//! assert_eq!(backend.determinant(&Matrix::from_rows([[2, 1], [1, 2]])?)?, 3.into());
//! # Ok::<(), ideal_lattice::Error>(())
//! ```

use std::sync::Arc;

use cfg_if::cfg_if;
use lattice_core::Backend;

use crate::{Error, Result};

/// The names that [`by_name`] knows, compiled in or not.
pub const NAMES: &[&str] = &["auto", "pure", "flint"];

fn pure() -> Option<Arc<dyn Backend>> {
    cfg_if! {
        if #[cfg(feature = "pure")] { Some(Arc::new(lattice_pure::Pure::new())) } else { None }
    }
}

fn flint() -> Option<Arc<dyn Backend>> {
    cfg_if! {
        if #[cfg(feature = "flint")] { Some(Arc::new(lattice_flint::Flint::new())) } else { None }
    }
}

/// The backend of that name, or an error that says how to compile it in. `"auto"` is the fastest
/// one present, which in the benchmarks is `"pure"`.
pub fn by_name(name: &str) -> Result<Arc<dyn Backend>> {
    let missing = |feature| Error::MissingBackend { feature };
    match name {
        "auto" => pure().or_else(flint).ok_or(missing("pure")),
        "pure" => pure().ok_or(missing("pure")),
        "flint" => flint().ok_or(missing("flint")),
        _ => Err(Error::unknown_name("backend", name, NAMES.iter().copied())),
    }
}
