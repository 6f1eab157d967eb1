//! FLINT's own routine for every operation, by a route that cannot abort.

use lattice_arith::matrices::{require_product, reversed};
use lattice_core::progress::checkpoint;
use lattice_core::{
    Backend, Error, HermiteDecomposition, Integer, Massager, Matrix, Result, SmithDecomposition, Solution,
    Solver, Triangle,
};

use crate::ffi::{Fmpz, FmpzMat, Prime, Residues};
use crate::reconstruction::lowest_terms;

/// A backend of FLINT's own routines. It serves [`Flint`](crate::Flint) on small
/// matrices, and the differential tests as a witness. It is not part of the stable interface.
#[derive(Clone, Copy, Debug)]
pub struct Native;

/// The upper Hermite form and its transform, for any shape and rank.
///
/// FLINT's safe routine needs independent columns. The transform for the first independent set
/// serves the whole matrix. An unlucky prime gives another set, and then U·A is no Hermite form.
fn hermite_with_transform(a: &FmpzMat) -> Result<(FmpzMat, FmpzMat)> {
    let mut attempt = 0;
    loop {
        checkpoint("Hermite form", attempt, None)?;
        let prime = Prime::for_attempt(attempt);
        let columns = Residues::new(a, prime).profile().columns;
        let mut independent = FmpzMat::zeros(a.rows(), columns.len());
        for (at, entry) in independent.entries_mut().iter_mut().enumerate() {
            entry.assign(&a[(at / columns.len(), columns[at % columns.len()])]);
        }
        let form = independent.transform_of_independent_columns(prime).map(|u| (u.times(a), u));
        if let Some(form) = form.filter(|(h, _)| h.is_hermite_form()) {
            return Ok(form);
        }
        attempt += 1;
    }
}

fn hermite(a: &FmpzMat) -> Result<FmpzMat> {
    checkpoint("Hermite form", 0, None)?;
    a.hermite_of_independent_columns(Prime::nth(0)).map_or_else(|| Ok(hermite_with_transform(a)?.0), Ok)
}

/// Turns the problem of the lower form into that of the upper one, and its answer back.
fn oriented(a: &Matrix, triangle: Triangle) -> Matrix {
    if triangle == Triangle::Lower { reversed(a) } else { a.clone() }
}

fn nonzero_diagonal(s: &FmpzMat) -> Vec<Integer> {
    let diagonal = (0..s.rows().min(s.columns())).map(|i| &s[(i, i)]);
    diagonal.filter(|value| !value.is_zero()).map(Fmpz::to_integer).collect()
}

impl Backend for Native {
    fn name(&self) -> &str {
        "flint-native"
    }

    fn product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        require_product(a.shape(), b.shape())?;
        Ok(FmpzMat::from(a).times(&b.into()).to_matrix())
    }

    fn rank(&self, a: &Matrix) -> Result<usize> {
        Ok(FmpzMat::from(a).rank())
    }

    fn determinant(&self, a: &Matrix) -> Result<Integer> {
        a.square_dimension()?;
        checkpoint("determinant", 0, None)?;
        Ok(FmpzMat::from(a).determinant().to_integer())
    }

    fn solver(&self, a: &Matrix) -> Result<Box<dyn Solver>> {
        match (a.square_dimension()?, self.rank(a)?) {
            (dimension, rank) if rank < dimension => Err(Error::Singular { rank, dimension }),
            _ => Ok(Box::new(Nonsingular(a.into()))),
        }
    }

    fn hermite(&self, a: &Matrix, triangle: Triangle) -> Result<Matrix> {
        Ok(oriented(&hermite(&(&oriented(a, triangle)).into())?.to_matrix(), triangle))
    }

    fn hermite_with_transform(&self, a: &Matrix, triangle: Triangle) -> Result<HermiteDecomposition> {
        let (h, u) = hermite_with_transform(&(&oriented(a, triangle)).into())?;
        Ok(HermiteDecomposition::new(oriented(&h.to_matrix(), triangle), oriented(&u.to_matrix(), triangle)))
    }

    /// Alternates row and column Hermite forms, as `fmpz_mat_snf` does with the routine that aborts.
    fn smith(&self, a: &Matrix) -> Result<Vec<Integer>> {
        let mut form = hermite(&a.into())?;
        while !form.is_diagonal() {
            form = hermite(&form.transpose())?;
        }
        Ok(nonzero_diagonal(&form.smith_of_diagonal().0))
    }

    fn smith_with_transforms(&self, a: &Matrix) -> Result<SmithDecomposition> {
        let (mut form, mut u) = hermite_with_transform(&a.into())?;
        let mut v = FmpzMat::from(&Matrix::identity(a.columns()));
        while !form.is_diagonal() {
            let (by_columns, right) = hermite_with_transform(&form.transpose())?;
            let (by_rows, left) = hermite_with_transform(&by_columns.transpose())?;
            (form, u, v) = (by_rows, left.times(&u), v.times(&right.transpose()));
        }
        let (s, left, right) = form.smith_of_diagonal();
        Ok(SmithDecomposition::new(
            nonzero_diagonal(&s),
            left.times(&u).to_matrix(),
            v.times(&right).to_matrix(),
        ))
    }

    /// FLINT has no massager. It is not unique either, so it needs no witness.
    fn massager(&self, a: &Matrix) -> Result<Massager> {
        crate::Flint.massager(a)
    }
}

struct Nonsingular(FmpzMat);

impl Solver for Nonsingular {
    fn solve(&self, b: &Matrix) -> Result<Solution> {
        require_product(self.0.shape(), b.shape())?;
        Ok(lowest_terms(self.0.solve(&b.into())))
    }
}
