//! A lattice of full rank, prepared for questions.

use std::fmt;
use std::sync::{Arc, OnceLock};

use lattice_arith::cache::cached;
use lattice_core::{Backend, Integer, Matrix, Solution, Solver, Triangle};

use crate::coset::Coset;
use crate::generating_set::{self, Origin};
use crate::{Error, Result, rotation};

/// The lattice that the rows of a matrix generate, with a factorisation that all questions share.
/// Cloning it is cheap.
///
/// ```
/// use ideal_lattice::{Lattice, Matrix};
///
/// let lattice = Lattice::new(Matrix::from_rows([[2, 0], [1, 1], [0, 2]])?)?;
/// assert_eq!(lattice.dimension(), 2);
/// assert!(lattice.contains(&[3.into(), 5.into()])?);
/// assert!(lattice.identify()?.is_ideal());
/// # Ok::<(), ideal_lattice::Error>(())
/// ```
#[derive(Clone)]
pub struct Lattice(pub(crate) Arc<Prepared>);

/// Vectors are columns from here on, so that the solver's X holds their coordinates.
pub(crate) struct Prepared {
    pub(crate) backend: Arc<dyn Backend>,
    generators: Matrix,
    basis: Matrix,
    pub(crate) origin: Origin,
    /// The basis vectors as columns.
    pub(crate) columns: Matrix,
    /// The class, if the basis is a rotation basis.
    pub(crate) rotation: Option<Coset>,
    /// For `columns`. A rotation basis may never need it.
    solver: OnceLock<Box<dyn Solver>>,
    /// A few random vectors of the dual lattice, as columns.
    pub(crate) dual_vectors: OnceLock<Solution>,
}

impl Lattice {
    /// The lattice of the rows of `generators`, on the `"auto"` [`backend`](crate::backend).
    ///
    /// There may be more rows than columns. A rank below the number of columns is
    /// [`Error::Rank`]. A basis takes n³ operations, and a larger set up to those of a Hermite form.
    pub fn new(generators: Matrix) -> Result<Self> {
        Self::with_backend(generators, crate::backend::by_name("auto")?)
    }

    /// Like [`new`](Self::new), on any backend.
    pub fn with_backend(generators: Matrix, backend: Arc<dyn Backend>) -> Result<Self> {
        if generators.columns() == 0 {
            return Err(Error::Empty);
        }
        let (basis, origin) = generating_set::basis(&generators, &backend)?;
        let columns = basis.transpose();
        let rotation = rotation::coset(&columns)?;
        let has_full_rank =
            rotation.as_ref().is_some_and(|coset| rotation::proves_full_rank(coset, &columns));
        let (solver, dual_vectors) = Default::default();
        let lattice = Self(Arc::new(Prepared {
            backend,
            generators,
            basis,
            origin,
            columns,
            rotation,
            solver,
            dual_vectors,
        }));
        if !has_full_rank {
            lattice.solver()?;
        }
        Ok(lattice)
    }

    pub(crate) fn solver(&self) -> Result<&dyn Solver> {
        match cached(&self.0.solver, || self.0.backend.solver(&self.0.columns)) {
            Ok(solver) => Ok(&**solver),
            Err(lattice_core::Error::Singular { rank, dimension }) => Err(Error::Rank { rank, dimension }),
            Err(other) => Err(other.into()),
        }
    }

    /// The dimension n, which is also the rank.
    pub fn dimension(&self) -> usize {
        self.0.columns.rows()
    }

    /// Whether `vector`, of n entries, lies in the lattice. It takes n³ operations at most.
    pub fn contains(&self, vector: &[Integer]) -> Result<bool> {
        Ok(self.solver()?.solve_integer(&lattice_arith::matrices::column_matrix(vector))?.is_some())
    }

    pub(crate) fn generators(&self) -> &Matrix {
        &self.0.generators
    }

    /// A basis, as rows.
    pub(crate) fn basis(&self) -> &Matrix {
        &self.0.basis
    }

    /// The lattice vectors with these coordinates, as columns.
    pub(crate) fn vectors(&self, coordinates: &Matrix) -> Result<Matrix> {
        Ok(self.0.backend.product(&self.0.columns, coordinates)?)
    }

    pub(crate) fn lower_hermite(&self) -> Result<Matrix> {
        Ok(self.0.backend.hermite(self.basis(), Triangle::Lower)?)
    }
}

impl fmt::Debug for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lattice").field("dimension", &self.dimension()).finish_non_exhaustive()
    }
}
