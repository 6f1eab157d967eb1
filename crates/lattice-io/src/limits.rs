//! The largest input that is read. Anything larger is refused with
//! [`ErrorKind::Limit`](crate::ErrorKind::Limit) before memory is allocated for it.
//!
//! ```
//! use lattice_io::{ErrorKind, ReadOptions, limits, read_matrix};
//!
//! let header = format!("{} 1 M\n0 0 0", limits::MAX_DIMENSION + 1);
//! let error = read_matrix(header.as_bytes(), &ReadOptions::default()).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::Limit);
//! ```

/// Most rows, and most columns, of a matrix.
pub const MAX_DIMENSION: usize = 1 << 16;

/// Most entries of a matrix, zeros included: 8192 × 8192, which takes 512 MiB.
pub const MAX_ENTRIES: usize = 1 << 26;

/// Most bits of one integer. It is enforced through [`MAX_ENTRY_DIGITS`].
pub const MAX_ENTRY_BITS: u64 = 1 << 24;

/// Most decimal digits of one integer: as many as always fit in [`MAX_ENTRY_BITS`].
pub const MAX_ENTRY_DIGITS: usize = (MAX_ENTRY_BITS as f64 * std::f64::consts::LOG10_2) as usize;

/// Deepest nesting of brackets, and of calls around a matrix.
pub const MAX_NESTING: usize = 32;

/// Highest degree of a polynomial that is written out.
pub const MAX_DEGREE: usize = MAX_DIMENSION;

/// Largest `m` in `cyclotomic:m`. Every index whose degree is within [`MAX_DEGREE`] is below it.
pub const MAX_CYCLOTOMIC_INDEX: u64 = 1 << 19;

/// Most lines of text above a matrix, not counting comments and blank lines.
pub const MAX_TITLE_LINES: usize = 256;

/// Most bytes of one input: 1 GiB.
pub const MAX_INPUT_BYTES: usize = 1 << 30;
