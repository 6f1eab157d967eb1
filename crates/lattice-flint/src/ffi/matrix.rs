//! FLINT's integer matrix, its arithmetic and its linear algebra.

use std::mem::MaybeUninit;
use std::ops::{Index, IndexMut};

use flint_sys::fmpz_mat::*;
use flint_sys::fmpz_types::fmpz_mat_struct;
use lattice_core::{Matrix, MatrixBuilder};

use super::{Fmpz, enrol_thread};

/// An owned `fmpz_mat`, never a window: its entries are contiguous, in row-major order.
pub(crate) struct FmpzMat(pub(super) fmpz_mat_struct);

// SAFETY: the matrix owns its entries, and FLINT allows an integer to be cleared by any thread.
unsafe impl Send for FmpzMat {}
// SAFETY: a shared reference reaches C only as a `const` argument, which FLINT does not write to.
unsafe impl Sync for FmpzMat {}

impl Drop for FmpzMat {
    fn drop(&mut self) {
        // SAFETY: the matrix is initialised, and is not used again.
        unsafe { fmpz_mat_clear(&mut self.0) }
    }
}

impl From<&Matrix> for FmpzMat {
    fn from(a: &Matrix) -> Self {
        let mut result = Self::zeros(a.rows(), a.columns());
        for (i, row) in result.entries_mut().chunks_exact_mut(a.columns().max(1)).enumerate() {
            a.visit_row(i, |j, entry| row[j].assign_entry(entry));
        }
        result
    }
}

impl Index<(usize, usize)> for FmpzMat {
    type Output = Fmpz;

    fn index(&self, (row, column): (usize, usize)) -> &Fmpz {
        &self.entries()[row * self.columns() + column]
    }
}

impl IndexMut<(usize, usize)> for FmpzMat {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut Fmpz {
        let index = row * self.columns() + column;
        &mut self.entries_mut()[index]
    }
}

impl FmpzMat {
    pub(crate) fn zeros(rows: usize, columns: usize) -> Self {
        enrol_thread();
        let count = rows.saturating_mul(columns).max(rows).max(columns);
        assert!(i64::try_from(count).is_ok(), "a {rows} × {columns} matrix does not fit in memory");
        let mut raw = MaybeUninit::uninit();
        // SAFETY: the dimensions and their product fit C's type, and the call sets every field.
        unsafe {
            fmpz_mat_init(raw.as_mut_ptr(), rows as i64, columns as i64);
            Self(raw.assume_init())
        }
    }

    pub(crate) fn rows(&self) -> usize {
        self.0.r as usize
    }

    pub(crate) fn columns(&self) -> usize {
        self.0.c as usize
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.rows(), self.columns())
    }

    pub(crate) fn entries(&self) -> &[Fmpz] {
        match self.rows() * self.columns() {
            0 => &[],
            // SAFETY: the matrix owns that many initialised integers, and `Fmpz` is transparent.
            count => unsafe { std::slice::from_raw_parts(self.0.entries.cast(), count) },
        }
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [Fmpz] {
        match self.rows() * self.columns() {
            0 => &mut [],
            // SAFETY: as in `entries`, and the borrow of the owner is exclusive.
            count => unsafe { std::slice::from_raw_parts_mut(self.0.entries.cast(), count) },
        }
    }

    pub(crate) fn to_matrix(&self) -> Matrix {
        let mut builder = MatrixBuilder::with_capacity(self.entries().len());
        self.entries().iter().for_each(|value| builder.push_entry(value.as_entry()));
        builder.finish(self.rows(), self.columns()).expect("a matrix's entries fill its shape")
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.entries().iter().all(Fmpz::is_zero)
    }

    pub(crate) fn transpose(&self) -> Self {
        let mut result = Self::zeros(self.columns(), self.rows());
        // SAFETY: the result has the transposed shape.
        unsafe { fmpz_mat_transpose(&mut result.0, &self.0) };
        result
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        assert_eq!(self.columns(), other.rows());
        let mut result = Self::zeros(self.rows(), other.columns());
        // SAFETY: the three shapes fit together.
        unsafe { fmpz_mat_mul(&mut result.0, &self.0, &other.0) };
        result
    }

    /// Adds `factor`·`other`.
    pub(crate) fn add_multiple(&mut self, other: &Self, factor: &Fmpz) {
        assert_eq!(self.shape(), other.shape());
        // SAFETY: the shapes are equal.
        unsafe { fmpz_mat_scalar_addmul_fmpz(&mut self.0, &other.0, &factor.0) }
    }

    /// Divides by a nonzero divisor of all entries.
    pub(crate) fn divide_exactly(&mut self, divisor: &Fmpz) {
        self.entries_mut().iter_mut().for_each(|value| value.divide_exactly(divisor));
    }

    pub(crate) fn rank(&self) -> usize {
        // SAFETY: any shape is allowed.
        unsafe { fmpz_mat_rank(&self.0) as usize }
    }

    pub(crate) fn determinant(&self) -> Fmpz {
        assert_eq!(self.rows(), self.columns());
        let mut determinant = Fmpz::new(0);
        // SAFETY: the matrix is square.
        unsafe { fmpz_mat_det(&mut determinant.0, &self.0) };
        determinant
    }

    /// X and d ≠ 0 with A·X = d·B, for a nonsingular A. They may share factors, and d may be negative.
    pub(crate) fn solve(&self, b: &Self) -> (Self, Fmpz) {
        assert!(self.rows() == self.columns() && self.rows() == b.rows());
        let (mut x, mut denominator) = (Self::zeros(b.rows(), b.columns()), Fmpz::new(1));
        if !b.is_zero() {
            // SAFETY: A is square, and X and B have the same shape, with as many rows as A.
            let nonsingular = unsafe { fmpz_mat_solve(&mut x.0, &mut denominator.0, &self.0, &b.0) };
            assert!(nonsingular != 0);
        }
        (x, denominator)
    }
}
