//! Reading and writing integer matrices and polynomials.
//!
//! [`read_matrix`] detects the format: fplll brackets, the printouts and literals of computer
//! algebra systems, tables, MatrixMarket and SMS. It reads exactly or refuses, with the line, the
//! column and the cause, and it reports whatever it skips. `docs/formats.md` lists every form.
//!
//! ```
//! use lattice_io::{OutputFormat, ReadOptions, read_matrix, write_matrix};
//!
//! let parsed = read_matrix(b"B = matrix(ZZ, [[1, 2], [3, 4]])", &ReadOptions::default())?;
//! let mut text = Vec::new();
//! write_matrix(&mut text, parsed.matrix(), OutputFormat::Fplll)?;
//! assert_eq!(text, b"[[1 2]\n[3 4]]\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod decimal;
mod decode;
mod error;
mod float;
mod format;
pub mod limits;
mod number;
mod polynomial;
mod read;
mod scanner;
mod write;

pub use error::{ErrorKind, ParseError};
pub use format::{Format, OutputFormat};
pub use number::parse_integer;
pub use polynomial::{ParsedPolynomial, parse_polynomial, parse_polynomial_bytes};
pub use read::{Parsed, ReadOptions, read_matrix, read_matrix_from};
pub use write::write_matrix;
