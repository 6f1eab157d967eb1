//! What can go wrong.

/// The result of an operation of this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an operation gave no answer. A "no" is an answer, never an error.
///
/// ```
/// use ideal_lattice::{Error, Lattice, Matrix};
///
/// let error = Lattice::new(Matrix::from_rows([[1, 2], [2, 4]])?).unwrap_err();
/// assert!(matches!(error, Error::Rank { rank: 1, dimension: 2 }));
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The rows do not span a lattice of full rank.
    #[error("the rows have rank {rank}, but a lattice in dimension {dimension} needs full rank {dimension}")]
    Rank {
        /// The exact rank.
        rank: usize,
        /// The number of columns.
        dimension: usize,
    },
    /// The matrix has no columns.
    #[error("the matrix is empty: a lattice needs dimension 1 or more")]
    Empty,
    /// A polynomial's leading coefficient is not 1, or it is constant.
    #[error("the polynomial is not monic of degree 1 or more: {0}")]
    NotMonic(String),
    /// A polynomial's degree does not divide the lattice's dimension.
    #[error("the polynomial has degree {degree}, which does not divide the dimension {dimension}")]
    Degree {
        /// The polynomial's degree.
        degree: usize,
        /// The lattice's dimension.
        dimension: usize,
    },
    /// The backend was not compiled in.
    #[error("this build has no {feature} backend: build with `--features {feature}`")]
    MissingBackend {
        /// The Cargo feature that adds it.
        feature: &'static str,
    },
    /// An argument is out of range or unknown. The text says which, and what is allowed.
    #[error("{0}")]
    Argument(String),
    /// The text is not a certificate in a known format.
    #[error("malformed certificate: {0}")]
    MalformedCertificate(String),
    /// Text could not be read.
    #[error(transparent)]
    Parse(#[from] lattice_io::ParseError),
    /// A matrix operation failed or was cancelled.
    #[error(transparent)]
    Matrix(#[from] lattice_core::Error),
}

impl Error {
    pub(crate) fn unknown_name<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Self {
        Self::Argument(format!("unknown {kind} {name:?}: choose from {}", Vec::from_iter(known).join(", ")))
    }

    /// Two computations disagree, so one of them, or the backend, is faulty.
    pub(crate) fn inconsistent(what: &str) -> Self {
        lattice_core::Error::Backend(format!("internal error: {what}")).into()
    }
}
