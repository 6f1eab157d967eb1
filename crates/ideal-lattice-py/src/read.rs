//! Reading a matrix from a file that Python opened, so that its `OSError`s are Python's own.

use std::io::{self, Read};

use ideal_lattice::lattice_io::{ReadOptions, read_matrix_from};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::matrix::{Lists, to_lists};
use crate::run::on_this_thread;

const CHUNK: usize = 1 << 20;

/// A binary file. The parser keeps only the text of an I/O error, so the exception is kept here.
struct File {
    object: Py<PyAny>,
    raised: Option<PyErr>,
}

impl Read for File {
    fn read(&mut self, mut buffer: &mut [u8]) -> io::Result<usize> {
        let count = Python::attach(|py| {
            py.check_signals()?;
            let chunk = self.object.bind(py).call_method1("read", (buffer.len().min(CHUNK),))?;
            Ok(io::Write::write(&mut buffer, chunk.cast::<PyBytes>()?.as_bytes())?)
        });
        count.map_err(|error| {
            self.raised = Some(error);
            io::ErrorKind::Other.into()
        })
    }
}

/// The matrix, and the notes on what was skipped or assumed.
#[pyfunction]
pub(crate) fn read<'py>(
    py: Python<'py>,
    file: Py<PyAny>,
    format: Option<&str>,
    columns: bool,
    reverse: bool,
) -> PyResult<(Lists<'py>, Vec<String>)> {
    let mut file = File { object: file, raised: None };
    let parsed = on_this_thread(py, || {
        let mut options = ReadOptions::default().columns(columns).reverse(reverse);
        if let Some(name) = format {
            options = options.format(name.parse()?);
        }
        Ok(read_matrix_from(&mut file, &options)?)
    });
    let parsed = file.raised.map_or(parsed, Err)?;
    Ok((to_lists(py, parsed.matrix())?, parsed.notes().to_vec()))
}
