//! The interface that every backend implements.

use crate::{HermiteDecomposition, Integer, Massager, Matrix, Result, SmithDecomposition, Solution};

/// Which Hermite form to compute. Both use row operations only, and have positive pivots with the
/// other entries of a pivot's column in `0..pivot`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Triangle {
    /// Each row's pivot is its first nonzero entry, and zero rows come last, as in FLINT and Sage.
    #[default]
    Upper,
    /// Each row's pivot is its last nonzero entry, and zero rows come first: the upper form with
    /// rows and columns reversed. This is the form of NTL and of Cheng, Feng and Pan.
    Lower,
}

/// Exact integer linear algebra.
///
/// Every result is proved, and is the same for every backend and thread count, except for
/// transforms and massagers, which are not unique. Matrices may have any shape and rank unless a
/// method says otherwise. Any method may fail with [`Error::Cancelled`](crate::Error::Cancelled).
///
/// The costs given are those of the fast backends in word operations, for n × n matrices of
/// word-sized entries, without logarithmic factors.
pub trait Backend: Send + Sync {
    /// A short lower-case name, such as `"pure"`.
    fn name(&self) -> &str;

    /// The product A·B, in n³ operations. Fails if A's columns and B's rows differ in number.
    ///
    /// ```
    /// # use lattice_core::{Backend, Matrix, conformance::Reference as backend};
    /// let a = Matrix::from_rows([[1, 2]])?;
    /// assert_eq!(backend.product(&a, &a.transpose())?, Matrix::from_rows([[5]])?);
    /// # Ok::<(), lattice_core::Error>(())
    /// ```
    fn product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix>;

    /// The rank, in n³ operations for each dimension that it falls short of full, plus one.
    ///
    /// ```
    /// # use lattice_core::{Backend, Matrix, conformance::Reference as backend};
    /// assert_eq!(backend.rank(&Matrix::from_rows([[1, 2], [2, 4]])?)?, 1);
    /// # Ok::<(), lattice_core::Error>(())
    /// ```
    fn rank(&self, a: &Matrix) -> Result<usize>;

    /// The determinant of a square matrix; 1 for the 0 × 0 matrix. It takes n³ operations for each
    /// word by which Hadamard's bound exceeds the largest invariant factor.
    ///
    /// ```
    /// # use lattice_core::{Backend, Matrix, conformance::Reference as backend};
    /// assert_eq!(backend.determinant(&Matrix::from_rows([[1, 2], [3, 4]])?)?, (-2).into());
    /// # Ok::<(), lattice_core::Error>(())
    /// ```
    fn determinant(&self, a: &Matrix) -> Result<Integer>;

    /// Factors a nonsingular square matrix once, in n³ operations, for any number of solves.
    /// A singular one gives [`Error::Singular`](crate::Error::Singular) with its exact rank.
    fn solver(&self, a: &Matrix) -> Result<Box<dyn Solver>>;

    /// The Hermite form, of A's shape, at about the cost of a determinant.
    ///
    /// ```
    /// # use lattice_core::{Backend, Matrix, Triangle, conformance::Reference as backend};
    /// let a = Matrix::from_rows([[2, 4], [1, 5]])?;
    /// assert_eq!(backend.hermite(&a, Triangle::Lower)?, Matrix::from_rows([[6, 0], [5, 1]])?);
    /// # Ok::<(), lattice_core::Error>(())
    /// ```
    fn hermite(&self, a: &Matrix, triangle: Triangle) -> Result<Matrix>;

    /// The Hermite form with its transform, which has n³ words and takes n⁴ operations. The fast
    /// backends refuse any transform beyond 4096 × 4096 as [`Error::TooLarge`](crate::Error::TooLarge).
    ///
    /// ```
    /// # use lattice_core::{Backend, Matrix, Triangle, conformance::Reference as backend};
    /// let a = Matrix::from_rows([[4], [6]])?;
    /// let form = backend.hermite_with_transform(&a, Triangle::Upper)?;
    /// assert_eq!(&backend.product(form.u(), &a)?, form.h());
    /// # Ok::<(), lattice_core::Error>(())
    /// ```
    fn hermite_with_transform(&self, a: &Matrix, triangle: Triangle) -> Result<HermiteDecomposition>;

    /// The nonzero invariant factors in ascending order, at about the cost of a determinant.
    ///
    /// ```
    /// # use lattice_core::{Backend, Matrix, conformance::Reference as backend};
    /// assert_eq!(backend.smith(&Matrix::from_rows([[4, 0], [0, 6]])?)?, [2.into(), 12.into()]);
    /// # Ok::<(), lattice_core::Error>(())
    /// ```
    fn smith(&self, a: &Matrix) -> Result<Vec<Integer>>;

    /// The Smith form with its transforms, which have n³ words and take n⁴ operations.
    ///
    /// ```
    /// # use lattice_core::{Backend, Matrix, conformance::Reference as backend};
    /// let a = Matrix::from_rows([[4, 0], [0, 6]])?;
    /// let form = backend.smith_with_transforms(&a)?;
    /// assert_eq!(backend.product(&backend.product(form.u(), &a)?, form.v())?, form.s());
    /// # Ok::<(), lattice_core::Error>(())
    /// ```
    fn smith_with_transforms(&self, a: &Matrix) -> Result<SmithDecomposition>;

    /// The Smith form and a Smith massager of a nonsingular square matrix, at about the cost of a
    /// determinant. Fails like [`solver`](Self::solver).
    ///
    /// ```
    /// # use lattice_core::{Backend, Matrix, conformance::Reference as backend};
    /// let a = Matrix::from_rows([[2, 4], [1, 5]])?;
    /// let massager = backend.massager(&a)?;
    /// assert_eq!(massager.invariant_factors(), [1.into(), 6.into()]);
    /// assert_eq!(backend.product(&a, massager.m())?.entry(0, 1) % 6, 0.into());
    /// # Ok::<(), lattice_core::Error>(())
    /// ```
    fn massager(&self, a: &Matrix) -> Result<Massager>;
}

/// Solves A·X = B for one nonsingular A, prepared by [`Backend::solver`].
///
/// Each method fails with [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless B has as
/// many rows as A. The fast backends take n² operations for each column and each word in an entry
/// of the answer. For X·A = B, prepare the transpose.
///
/// ```
/// use lattice_core::{Backend, Matrix, conformance::Reference};
///
/// let solver = Reference.solver(&Matrix::from_rows([[2, 0], [0, 3]])?)?;
/// let ones = Matrix::from_rows([[1], [1]])?;
/// assert_eq!(solver.solve(&ones)?.denominator(), &6.into());
/// assert_eq!(solver.solve_integer(&ones)?, None);
/// assert_eq!(solver.solve_bounded(&Matrix::from_rows([[2], [3]])?, 1)?, Some(ones));
/// # Ok::<(), lattice_core::Error>(())
/// ```
pub trait Solver: Send + Sync {
    /// The rational solution.
    fn solve(&self, b: &Matrix) -> Result<Solution>;

    /// The solution if it is integral. `None` proves that it is not.
    fn solve_integer(&self, b: &Matrix) -> Result<Option<Matrix>> {
        Ok(self.solve(b)?.into_integer())
    }

    /// The solution if it is integral and no entry has more than `bits` bits. The fast backends
    /// give up after work proportional to `bits`.
    fn solve_bounded(&self, b: &Matrix, bits: u64) -> Result<Option<Matrix>> {
        Ok(self.solve_integer(b)?.filter(|x| x.max_bits() <= bits))
    }

    /// A proved k such that the absolute values in each row of A⁻¹ sum to at most 2ᵏ, if the
    /// backend can find a small one in n³ operations. It may be negative. An integer solution has at
    /// most k bits more than B, so [`solve_bounded`](Self::solve_bounded) decides quickly whether there is one.
    fn inverse_bound(&self) -> Result<Option<i64>> {
        Ok(None)
    }
}
