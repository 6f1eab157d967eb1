//! Python integers into a matrix, within the limits that hold for files.

use ideal_lattice::Integer;
use ideal_lattice::lattice_core::{Entry, MatrixBuilder};
use ideal_lattice::lattice_io::limits::{MAX_DIMENSION, MAX_ENTRIES, MAX_ENTRY_BITS, MAX_INPUT_BYTES};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList};

use crate::error::exception;
use crate::marshal;
use crate::matrix::Matrix;

/// Entries converted at a time, which bounds the copy that is made before the limits are checked.
const BATCH: usize = 512;

#[pyfunction]
pub(crate) fn require_shape(name: &str, rows: usize, columns: usize) -> PyResult<()> {
    if rows.max(columns) <= MAX_DIMENSION && rows.saturating_mul(columns) <= MAX_ENTRIES {
        return Ok(());
    }
    Err(PyValueError::new_err(format!(
        "{name} is too large at {rows} × {columns}: the limits are {MAX_DIMENSION} rows, \
         {MAX_DIMENSION} columns and {MAX_ENTRIES} entries"
    )))
}

/// Entries in row-major order. The caller checks the shape.
#[pyclass(module = "ideal_lattice._native")]
#[derive(Default)]
pub(crate) struct Builder {
    entries: MatrixBuilder,
    /// The size of the entries that are longer than a word.
    long_bytes: usize,
}

#[pymethods]
impl Builder {
    #[new]
    fn new(expected: usize) -> Self {
        Self { entries: MatrixBuilder::with_capacity(expected.min(MAX_ENTRIES)), long_bytes: 0 }
    }

    fn __len__(&self) -> usize {
        self.entries.len()
    }

    /// Appends the leading items whose type is exactly `int`, and returns their number.
    fn push_ints(&mut self, items: &Bound<'_, PyList>) -> PyResult<usize> {
        // A tuple lends its items, which under the stable ABI saves three calls for each.
        let (tuple, mut words) = (items.to_tuple(), 0);
        for item in tuple.iter_borrowed() {
            let Ok(integer) = item.cast_exact::<PyInt>() else { return Ok(words) };
            // An overflow costs an exception, so the first one ends this loop.
            let Ok(word) = integer.extract() else { break };
            self.entries.push_entry(Entry::Word(word));
            words += 1;
        }
        let end = words
            + tuple
                .iter_borrowed()
                .skip(words)
                .take_while(|item| item.is_exact_instance_of::<PyInt>())
                .count();
        for start in (words..end).step_by(BATCH) {
            let batch = items.get_slice(start, end.min(start + BATCH));
            let decoded = marshal::visit(&batch, |entry| self.push_entry(entry))?;
            for item in batch.iter().skip(decoded) {
                self.push(&item.extract()?)?;
            }
        }
        Ok(end)
    }

    /// Appends little-endian 64-bit words.
    fn push_words(&mut self, bytes: &[u8], signed: bool) {
        for &word in bytes.as_chunks().0 {
            let limbs = &[u64::from_le_bytes(word)];
            self.entries.push_entry(match signed {
                true => Entry::Word(i64::from_le_bytes(word)),
                false => Entry::Limbs { negative: false, limbs },
            });
        }
    }

    fn finish(&mut self, rows: usize, columns: usize) -> PyResult<Matrix> {
        std::mem::take(self).entries.finish(rows, columns).map(Matrix).map_err(exception)
    }
}

impl Builder {
    fn push(&mut self, integer: &Integer) -> PyResult<()> {
        self.admit(integer.bits()).map(|()| self.entries.push(integer))
    }

    fn push_entry(&mut self, entry: Entry<'_>) -> PyResult<()> {
        self.admit(entry.bits()).map(|()| self.entries.push_entry(entry))
    }

    fn admit(&mut self, bits: u64) -> PyResult<()> {
        if bits > 64 {
            self.long_bytes += bits.div_ceil(8) as usize;
        }
        let problem = if bits > MAX_ENTRY_BITS {
            format!("an integer of {bits} bits is above the limit of {MAX_ENTRY_BITS} bits")
        } else if self.long_bytes > MAX_INPUT_BYTES {
            format!("the integers up to here are above the limit of {MAX_INPUT_BYTES} bytes in all")
        } else {
            return Ok(());
        };
        Err(PyValueError::new_err(problem))
    }
}
