//! Why input was refused, and where.

use std::fmt;

/// The class of a [`ParseError`], for programs. The error's text has the details.
///
/// ```
/// use lattice_io::{ErrorKind, ReadOptions, read_matrix};
///
/// let error = read_matrix(b"[[1 2.5]]", &ReadOptions::default()).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Fraction);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// There is no matrix or polynomial, or it has no entries.
    Empty,
    /// An entry is not a number.
    NotInteger,
    /// An entry is a number with a fractional part.
    Fraction,
    /// An entry is a floating-point number that may have lost digits.
    Imprecise,
    /// The printout leaves entries out, as with `...`.
    Elided,
    /// The rows differ in length, or do not have the declared shape.
    Ragged,
    /// The input ends too early.
    Truncated,
    /// Something other than a comment follows the matrix.
    Trailing,
    /// The input can be read in two ways.
    Ambiguous,
    /// One of the [`limits`](crate::limits) is exceeded.
    Limit,
    /// Any other departure from the format.
    Syntax,
    /// The input is not text.
    Encoding,
    /// The source could not be read.
    Io,
    /// The name of a format is not known.
    UnknownFormat,
}

/// A refusal, displayed as `line L, column C: cause`, or as the cause alone if it has no place.
///
/// Lines and columns start at 1, and columns count characters.
///
/// ```
/// use lattice_io::{ReadOptions, read_matrix};
///
/// let error = read_matrix(b"1 2\n3 x", &ReadOptions::default()).unwrap_err();
/// assert_eq!((error.line(), error.column()), (Some(2), Some(3)));
/// assert_eq!(error.to_string(), "line 2, column 3: `x` is not an integer");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ParseError {
    kind: ErrorKind,
    place: Option<(usize, usize)>,
    cause: String,
}

impl ParseError {
    pub(crate) fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self { kind, place: None, cause: cause.into() }
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line, if the error has a place.
    pub fn line(&self) -> Option<usize> {
        self.place.map(|(line, _)| line)
    }

    /// The column, if the error has a place.
    pub fn column(&self) -> Option<usize> {
        self.place.map(|(_, column)| column)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.cause)
    }
}

pub(crate) type Result<T> = std::result::Result<T, Box<Fault>>;

/// An error at a byte offset. Lines are counted only once it is reported, not while parsing.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub(crate) kind: ErrorKind,
    at: usize,
    cause: String,
}

impl ErrorKind {
    #[cold]
    pub(crate) fn at(self, at: usize, cause: impl Into<String>) -> Box<Fault> {
        Box::new(Fault { kind: self, at, cause: cause.into() })
    }
}

impl Fault {
    pub(crate) fn with_hint(mut self: Box<Self>, hint: &str) -> Box<Self> {
        self.cause = format!("{}; {hint}", self.cause);
        self
    }

    pub(crate) fn locate(self, text: &[u8]) -> ParseError {
        let before = &text[..self.at];
        let line_start = memchr::memrchr2(b'\n', b'\r', before).map_or(0, |end| end + 1);
        let chunks = before[line_start..].utf8_chunks();
        let characters: usize =
            chunks.map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum();
        let place = Some((line_number(text, self.at), characters + 1));
        ParseError { kind: self.kind, place, cause: self.cause }
    }
}

/// The line that holds offset `at`, where LF, CRLF and CR each end a line.
pub(crate) fn line_number(text: &[u8], at: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..at]);
    1 + ends.filter(|&end| !text[end..].starts_with(b"\r\n")).count()
}

/// A piece of input for a message: short, in backquotes, and safe to show on a terminal.
pub(crate) fn quote(piece: &[u8]) -> String {
    const SHOWN: usize = 48;
    let piece = piece.trim_ascii();
    let head = String::from_utf8_lossy(&piece[..piece.len().min(4 * (SHOWN + 1))]);
    let mut quoted = String::from("`");
    for (count, character) in head.chars().enumerate() {
        match character {
            _ if count == SHOWN => return quoted + "…`",
            '\t' => quoted.push(' '),
            '"' | '\'' | '\\' => quoted.push(character),
            _ => quoted.extend(character.escape_debug()),
        }
    }
    quoted + "`"
}

/// `1 entry`, `2 entries`.
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
