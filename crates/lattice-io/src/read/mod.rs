//! Reading a matrix: the public entry points, and the state that the parsers share.

mod brackets;
mod detect;
mod entries;
mod flint;
mod hard_wrap;
mod json_object;
mod labels;
mod matrix_market;
mod shape;
mod sparse;
mod table;
mod titles;
mod trailer;
mod wrapper;

use std::io::Read;

use lattice_core::Matrix;

use crate::Format;
use crate::decode::{decode, read_bounded};
use crate::error::{ErrorKind, ParseError, counted, line_number};
use crate::scanner::Scanner;
use entries::Entries;

/// How to read a matrix. By default the format is detected, and each row is a vector with its
/// constant coefficient first.
///
/// ```
/// use lattice_core::Matrix;
/// use lattice_io::{Format, ReadOptions, read_matrix};
///
/// let options = ReadOptions::default().format(Format::Csv).columns(true).reverse(true);
/// assert_eq!(read_matrix(b"1,2\n3,4", &options)?.into_matrix(), Matrix::from_rows([[3, 1], [4, 2]])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    format: Option<Format>,
    columns: bool,
    reverse: bool,
}

impl ReadOptions {
    /// Reads this format and no other, which also decides between two possible readings.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Whether the vectors are the columns of the text. If so, the result is its transpose.
    #[must_use]
    pub fn columns(self, columns: bool) -> Self {
        Self { columns, ..self }
    }

    /// Whether each vector has its highest degree first. If so, each row of the result is
    /// reversed, after any transposition.
    #[must_use]
    pub fn reverse(self, reverse: bool) -> Self {
        Self { reverse, ..self }
    }
}

/// A matrix, and how it was read.
///
/// ```
/// use lattice_io::{Format, ReadOptions, read_matrix};
///
/// let parsed = read_matrix(b"a,b\n1,2\n3,4\n", &ReadOptions::default())?;
/// assert_eq!(parsed.format(), Format::Csv);
/// assert_eq!(parsed.notes(), ["line 1: skipped the heading `a,b`"]);
/// assert_eq!(parsed.matrix().shape(), (2, 2));
/// # Ok::<(), lattice_io::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    matrix: Matrix,
    format: Format,
    notes: Vec<String>,
}

impl Parsed {
    /// The matrix, which has at least one row and one column.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The matrix, without a copy.
    pub fn into_matrix(self) -> Matrix {
        self.matrix
    }

    /// The format that was asked for, or else one in which the text has this meaning.
    pub fn format(&self) -> Format {
        self.format
    }

    /// What was skipped or assumed, as a few lines to show to the user, in the order of the input.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// Reads the one matrix that `bytes` holds, in UTF-8, UTF-16 or a legacy code page.
///
/// The time is linear in the size of the input, except that a number of n digits takes O(n^1.5),
/// and that the zeros of a sparse format count. See [`limits`](crate::limits) for the sizes.
///
/// ```
/// use lattice_core::Matrix;
/// use lattice_io::{ReadOptions, read_matrix};
///
/// for text in ["[[1 2] [3 4]]", "[1, 2; 3, 4]", "{{1, 2}, {3, 4}}", "1.0\t2.0\r\n3.0\t4.0"] {
///     let parsed = read_matrix(text.as_bytes(), &ReadOptions::default())?;
///     assert_eq!(parsed.into_matrix(), Matrix::from_rows([[1, 2], [3, 4]])?);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_matrix(bytes: &[u8], options: &ReadOptions) -> Result<Parsed, ParseError> {
    let text = decode(bytes)?;
    let scanner = Scanner::new(&text);
    if scanner.after_whitespace().peek().is_none() {
        return Err(ParseError::new(ErrorKind::Empty, "the input is empty: it holds no matrix"));
    }
    let mut reader = Reader::new(scanner, options.format);
    let (mut matrix, detected) = detect::read(&mut reader).map_err(|fault| fault.locate(&text))?;
    if options.columns {
        matrix = matrix.transpose();
    }
    if options.reverse {
        matrix = matrix.select(0..matrix.rows(), (0..matrix.columns()).rev());
    }
    Ok(Parsed { matrix, format: options.format.unwrap_or(detected), notes: reader.into_notes() })
}

/// [`read_matrix`] on all that `source` yields, which needs no buffer. It stops with an error at
/// once on binary data, and after [`MAX_INPUT_BYTES`](crate::limits::MAX_INPUT_BYTES) of text.
///
/// ```
/// use lattice_io::{ReadOptions, read_matrix_from};
///
/// let options = ReadOptions::default();
/// assert_eq!(read_matrix_from(&b"[[1 2 3]]"[..], &options)?.matrix().shape(), (1, 3));
/// assert!(read_matrix_from(std::io::repeat(0), &options).is_err());
/// # Ok::<(), lattice_io::ParseError>(())
/// ```
pub fn read_matrix_from(source: impl Read, options: &ReadOptions) -> Result<Parsed, ParseError> {
    read_matrix(&read_bounded(source)?, options)
}

/// One reading in progress.
struct Reader<'a> {
    scanner: Scanner<'a>,
    /// The format that the caller named.
    format: Option<Format>,
    entries: Entries,
    /// Offsets and remarks. Their number is bounded, since each costs a count of lines.
    notes: Vec<(usize, String)>,
}

impl<'a> Reader<'a> {
    fn new(scanner: Scanner<'a>, format: Option<Format>) -> Self {
        Self { scanner, format, entries: Entries::new(format.is_none()), notes: Vec::new() }
    }

    fn note(&mut self, at: usize, remark: impl Into<String>) {
        self.notes.push((at, remark.into()));
    }

    fn into_notes(mut self) -> Vec<String> {
        let Scanner { text, comments, first_comment, .. } = self.scanner;
        match comments {
            0 => {}
            1 => self.note(first_comment, "skipped a comment"),
            _ => {
                let others = counted(comments - 1, "later one", "later ones");
                self.note(first_comment, format!("skipped a comment, and {others}"));
            }
        }
        if let Some(at) = self.entries.numbers.first_padded {
            self.note(at, "took a float for exact, although its last digits are not printed");
        }
        self.notes.sort_by_key(|&(at, _)| at);
        self.notes.iter().map(|(at, remark)| format!("line {}: {remark}", line_number(text, *at))).collect()
    }
}
