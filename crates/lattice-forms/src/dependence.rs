//! The certified rank profile: a nonsingular submatrix, and how the other columns depend on its own.

use lattice_arith::matrices::{complement, entries, is_zero_at};
use lattice_core::{Integer, Matrix, Result, Solution};

use crate::{Engine, Profile};

pub(crate) struct Dependence {
    /// A largest nonsingular submatrix, on the pivot columns of the upper Hermite form.
    pub(crate) profile: Profile,
    pub(crate) other_rows: Vec<usize>,
    pub(crate) other_columns: Vec<usize>,
    /// The X with A[:, other_columns] = A[:, profile.columns]·X.
    pub(crate) combination: Solution,
}

impl Dependence {
    /// A profile modulo a prime is right over Z if each other column is a combination of the
    /// chosen columns before it. Only finitely many primes fail that check.
    pub(crate) fn of(engine: &dyn Engine, a: &Matrix) -> Result<Self> {
        let mut attempt = 0;
        loop {
            if let Some(dependence) = Self::certify(engine, a, engine.profile_modulo_prime(a, attempt)?)? {
                return Ok(dependence);
            }
            attempt += 1;
        }
    }

    fn certify(engine: &dyn Engine, a: &Matrix, profile: Profile) -> Result<Option<Self>> {
        let Profile { rows, columns } = &profile;
        let (other_rows, other_columns) = (complement(rows, a.rows()), complement(columns, a.columns()));
        let part =
            |rows: &[usize], columns: &[usize]| a.select(rows.iter().copied(), columns.iter().copied());
        let mut combination = Solution::new(Matrix::zeros(rows.len(), 0), Integer::ONE);
        if !other_columns.is_empty() {
            combination = engine.solver(&part(rows, columns))?.solve(&part(rows, &other_columns))?;
            let x = combination.numerator();
            let uses_earlier_columns = other_columns.iter().enumerate().all(|(j, other)| {
                (columns.partition_point(|chosen| chosen < other)..columns.len()).all(|i| is_zero_at(x, i, j))
            });
            let (predicted, actual) =
                (engine.product(&part(&other_rows, columns), x)?, part(&other_rows, &other_columns));
            if !uses_earlier_columns
                || !entries(&actual).map(|y| y * combination.denominator()).eq(entries(&predicted))
            {
                return Ok(None);
            }
        }
        Ok(Some(Self { profile, other_rows, other_columns, combination }))
    }

    /// The matrix of `rows` rows whose first rows lie in A's row space and are `pivot_part` on the
    /// pivot columns, and whose other rows are zero.
    pub(crate) fn complete(&self, engine: &dyn Engine, pivot_part: Matrix, rows: usize) -> Result<Matrix> {
        if self.other_columns.is_empty() && pivot_part.rows() == rows {
            return Ok(pivot_part);
        }
        let scaled = engine.product(&pivot_part, self.combination.numerator())?;
        let mut whole = Matrix::zeros(rows, self.profile.columns.len() + self.other_columns.len());
        for i in 0..pivot_part.rows() {
            for (j, &column) in self.profile.columns.iter().enumerate() {
                whole.set(i, column, &pivot_part.entry(i, j));
            }
            for (j, &column) in self.other_columns.iter().enumerate() {
                whole.set(i, column, &(scaled.entry(i, j) / self.combination.denominator()));
            }
        }
        Ok(whole)
    }
}

/// The rank, by one solve with a right-hand side for each dimension that it falls short of full.
pub fn rank(engine: &dyn Engine, a: &Matrix) -> Result<usize> {
    // For a square matrix the rows are solved for: their relations are more often short.
    let dependence = if a.rows() > a.columns() {
        Dependence::of(engine, a)
    } else {
        Dependence::of(engine, &a.transpose())
    };
    Ok(dependence?.profile.rows.len())
}
