//! The library's errors and panics as Python exceptions.

use std::any::Any;

use ideal_lattice::{Error, lattice_core};
use pyo3::PyErr;
use pyo3::exceptions::{PyRuntimeError, PyValueError};

/// `ValueError` where the caller is at fault, and `RuntimeError` otherwise.
pub(crate) fn exception(error: impl Into<Error>) -> PyErr {
    match error.into() {
        Error::Matrix(lattice_core::Error::Backend(message)) => PyRuntimeError::new_err(message),
        other => PyValueError::new_err(other.to_string()),
    }
}

/// PyO3's own `PanicException` would pass through `except Exception`, and kill a pool's worker.
pub(crate) fn panic_exception(payload: Box<dyn Any + Send>) -> PyErr {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    PyRuntimeError::new_err(format!("internal error in ideal_lattice: {message}"))
}
