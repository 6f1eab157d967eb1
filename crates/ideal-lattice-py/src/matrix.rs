//! A matrix held in Rust, and its way back to Python integers.

use ideal_lattice::lattice_core::Entry;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyList};

#[pyclass(frozen, module = "ideal_lattice._native")]
pub(crate) struct Matrix(pub(crate) ideal_lattice::Matrix);

#[pymethods]
impl Matrix {
    #[getter]
    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    fn to_lists<'py>(&self, py: Python<'py>) -> PyResult<Lists<'py>> {
        to_lists(py, &self.0)
    }
}

/// A list of rows, each a list of `int`s.
pub(crate) type Lists<'py> = Vec<Bound<'py, PyList>>;

pub(crate) fn to_lists<'py>(py: Python<'py>, matrix: &ideal_lattice::Matrix) -> PyResult<Lists<'py>> {
    let from_bytes = py.get_type::<PyInt>().getattr(intern!(py, "from_bytes"))?;
    let mut bytes = Vec::new();
    let mut integer = |entry: Entry<'_>| match entry {
        Entry::Word(word) => Ok(PyInt::new(py, word).into_any()),
        Entry::Limbs { negative, limbs } => {
            bytes.clear();
            bytes.extend(limbs.iter().flat_map(|limb| limb.to_le_bytes()));
            let magnitude = from_bytes.call1((PyBytes::new(py, &bytes), intern!(py, "little")))?;
            if negative { magnitude.neg() } else { Ok(magnitude) }
        }
    };
    let row = |i| {
        py.check_signals()?;
        let entries = (0..matrix.columns()).map(|j| matrix.visit(i, j, &mut integer));
        PyList::new(py, entries.collect::<PyResult<Vec<_>>>()?)
    };
    (0..matrix.rows()).map(row).collect()
}
