//! Every form that is read, and every refusal.

mod forms;
mod limits;
mod polynomials;
mod properties;
mod refusals;
mod saved_files;

use lattice_core::Matrix;
use lattice_io::{ErrorKind, Format, ParseError, Parsed, ReadOptions, read_matrix};

/// The matrix that most texts here spell.
const SAMPLE: [[i64; 3]; 2] = [[1, -2, 3], [40, 5, -6]];

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Parsed {
    let text = text.as_ref();
    read_matrix(text, &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{:?}: {error}", String::from_utf8_lossy(text)))
}

#[track_caller]
fn assert_reads<const R: usize, const C: usize>(text: impl AsRef<[u8]>, rows: [[i64; C]; R]) -> Parsed {
    let parsed = read(&text);
    assert_eq!(
        parsed.matrix(),
        &Matrix::from_rows(rows).unwrap(),
        "{:?}",
        String::from_utf8_lossy(text.as_ref())
    );
    parsed
}

#[track_caller]
fn read_as(text: &str, format: Format) -> Matrix {
    read_matrix(text.as_bytes(), &ReadOptions::default().format(format)).unwrap().into_matrix()
}

#[track_caller]
fn refusal(text: impl AsRef<[u8]>) -> ParseError {
    match read_matrix(text.as_ref(), &ReadOptions::default()) {
        Ok(parsed) => panic!("{:?} was read as {parsed:?}", String::from_utf8_lossy(text.as_ref())),
        Err(error) => error,
    }
}

/// Checks each text's refusal against its line and column.
#[track_caller]
fn assert_refused(kind: ErrorKind, cases: &[(&str, usize, usize)]) {
    for &(text, line, column) in cases {
        let error = refusal(text);
        assert_eq!(
            (error.kind(), error.line(), error.column()),
            (kind, Some(line), Some(column)),
            "{text:?}: {error}"
        );
    }
}
