//! The choice of method for each operation.

use lattice_arith::matrices::require_product;
use lattice_core::progress::checkpoint;
use lattice_core::{
    Backend, Error, HermiteDecomposition, Integer, Massager, Matrix, Result, SmithDecomposition, Solver,
    Triangle,
};
use lattice_forms::{Engine, Profile, Triangular};

use crate::determinant;
use crate::ffi::{Prime, Residues};
use crate::lifting::LiftingSolver;
use crate::native::Native;
use crate::product::Split;

/// Up to this dimension `fmpz_mat_det` eliminates without fractions, and is the quickest.
const LARGEST_NATIVE_DETERMINANT: usize = 24;
/// Up to this many rows and columns, FLINT's Kannan–Bachem routine beats the projections of
/// `lattice-forms`, in a sweep over random matrices with entries of 10 to 1700 bits.
const LARGEST_NATIVE_FORM: usize = 16;

/// The backend on FLINT. Each call runs on its caller's thread, and any number may run at once.
///
/// ```
/// use lattice_core::{Backend, Matrix};
/// use lattice_flint::Flint;
///
/// let solver = Flint::new().solver(&Matrix::from_rows([[2, 1], [1, 3]])?)?;
/// assert_eq!(solver.solve(&Matrix::from_rows([[1], [0]])?)?.denominator(), &5.into());
/// # Ok::<(), lattice_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Flint;

impl Flint {
    /// The backend. It has no state and costs nothing to make.
    pub fn new() -> Self {
        Self
    }
}

fn suits_native_forms(a: &Matrix) -> bool {
    a.rows().max(a.columns()) <= LARGEST_NATIVE_FORM
}

impl Backend for Flint {
    fn name(&self) -> &str {
        "flint"
    }

    fn product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        require_product(a.shape(), b.shape())?;
        Ok(Split::new(a.into()).times(&Split::new(b.into())).to_matrix())
    }

    /// `fmpz_mat_rank` builds a whole echelon form even where one prime proves the rank full.
    fn rank(&self, a: &Matrix) -> Result<usize> {
        lattice_forms::rank(self, a)
    }

    fn determinant(&self, a: &Matrix) -> Result<Integer> {
        let dimension = a.square_dimension()?;
        if dimension <= LARGEST_NATIVE_DETERMINANT {
            return Native.determinant(a);
        }
        if let Some(triangular) = Triangular::detect(a) {
            return Ok(triangular.determinant());
        }
        match self.solver(a) {
            Ok(solver) => determinant::given_divisor(a, &determinant::divisor(&*solver, dimension)?),
            Err(Error::Singular { .. }) => Ok(Integer::ZERO),
            Err(error) => Err(error),
        }
    }

    fn solver(&self, a: &Matrix) -> Result<Box<dyn Solver>> {
        Ok(match Triangular::detect(a) {
            Some(triangular) => Box::new(triangular),
            None => Box::new(LiftingSolver::new(a, || self.rank(a))?),
        })
    }

    fn hermite(&self, a: &Matrix, triangle: Triangle) -> Result<Matrix> {
        if suits_native_forms(a) {
            Native.hermite(a, triangle)
        } else {
            lattice_forms::hermite(self, a, triangle)
        }
    }

    fn hermite_with_transform(&self, a: &Matrix, triangle: Triangle) -> Result<HermiteDecomposition> {
        if suits_native_forms(a) {
            Native.hermite_with_transform(a, triangle)
        } else {
            lattice_forms::hermite_with_transform(self, a, triangle)
        }
    }

    fn smith(&self, a: &Matrix) -> Result<Vec<Integer>> {
        if suits_native_forms(a) { Native.smith(a) } else { lattice_forms::smith(self, a) }
    }

    fn smith_with_transforms(&self, a: &Matrix) -> Result<SmithDecomposition> {
        if suits_native_forms(a) {
            Native.smith_with_transforms(a)
        } else {
            lattice_forms::smith_with_transforms(self, a)
        }
    }

    fn massager(&self, a: &Matrix) -> Result<Massager> {
        lattice_forms::massager(self, a)
    }
}

#[doc(hidden)]
impl Engine for Flint {
    fn profile_modulo_prime(&self, a: &Matrix, attempt: usize) -> Result<Profile> {
        checkpoint("elimination", attempt, None)?;
        Ok(Residues::new(&a.into(), Prime::for_attempt(attempt)).profile())
    }

    fn determinant_given_divisor(&self, a: &Matrix, divisor: &Integer) -> Result<Integer> {
        determinant::given_divisor(a, divisor)
    }
}
