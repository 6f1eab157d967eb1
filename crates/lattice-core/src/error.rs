//! What can go wrong in a matrix operation.

/// The result of a matrix operation.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an operation gave no result. Shapes are `(rows, columns)` and indices start at 0.
///
/// ```
/// use lattice_core::{Backend, Error, Matrix, conformance::Reference};
///
/// let error = Reference.solver(&Matrix::from_rows([[1, 2], [2, 4]])?).err();
/// assert_eq!(error, Some(Error::Singular { rank: 1, dimension: 2 }));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A row's length differs from the first row's.
    #[error("the row at index {row} has {found} entries, but the first row has {expected}")]
    Ragged {
        /// Index of the row.
        row: usize,
        /// Length of the first row.
        expected: usize,
        /// Length of this row.
        found: usize,
    },
    /// A flat list of entries does not fill the shape.
    #[error("{found} entries do not fill a {} × {} matrix", shape.0, shape.1)]
    EntryCount {
        /// The shape asked for.
        shape: (usize, usize),
        /// Number of entries given.
        found: usize,
    },
    /// The operation needs a square matrix.
    #[error("the matrix is {} × {}, but must be square", shape.0, shape.1)]
    NotSquare {
        /// The matrix's shape.
        shape: (usize, usize),
    },
    /// Two operands do not fit together.
    #[error("the shapes {} × {} and {} × {} do not fit together", left.0, left.1, right.0, right.1)]
    ShapeMismatch {
        /// Shape of the first operand.
        left: (usize, usize),
        /// Shape of the second operand.
        right: (usize, usize),
    },
    /// The operation needs a nonsingular matrix.
    #[error("the matrix is singular: its rank is {rank}, not {dimension}")]
    Singular {
        /// The exact rank.
        rank: usize,
        /// Number of rows and of columns.
        dimension: usize,
    },
    /// The result would not fit in memory.
    #[error("the result would be a {} × {} matrix, which is too large", shape.0, shape.1)]
    TooLarge {
        /// The shape that the result would have.
        shape: (usize, usize),
    },
    /// The observer given to [`progress::observe`](crate::progress::observe) asked to stop.
    #[error("the computation was cancelled")]
    Cancelled,
    /// A failure that only one backend can have.
    #[error("{0}")]
    Backend(String),
}
