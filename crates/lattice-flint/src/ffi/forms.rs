//! The Hermite and Smith routines of FLINT that cannot reach its Pernet–Stein code, which aborts
//! when a denominator is a multiple of one of its primes.

use flint_sys::fmpz_mat::*;

use super::{FmpzMat, Prime, Residues};

impl FmpzMat {
    /// The upper Hermite form by Kannan and Bachem's method, if the columns are independent modulo
    /// `prime`. On dependent columns FLINT's routine would run off the matrix.
    pub(crate) fn hermite_of_independent_columns(&self, prime: Prime) -> Option<Self> {
        self.has_independent_columns(prime).then(|| {
            let mut h = Self::zeros(self.rows(), self.columns());
            // SAFETY: H has A's shape, and A has full column rank.
            unsafe { fmpz_mat_hnf_minors(&mut h.0, &self.0) };
            h
        })
    }

    /// The transform to that Hermite form, on the same condition.
    pub(crate) fn transform_of_independent_columns(&self, prime: Prime) -> Option<Self> {
        self.has_independent_columns(prime).then(|| {
            let (mut h, mut u) =
                (Self::zeros(self.rows(), self.columns()), Self::zeros(self.rows(), self.rows()));
            // SAFETY: H has A's shape, U is square with as many rows, and A has full column rank.
            unsafe { fmpz_mat_hnf_minors_transform(&mut h.0, &mut u.0, &self.0) };
            u
        })
    }

    fn has_independent_columns(&self, prime: Prime) -> bool {
        Residues::new(self, prime).profile().columns.len() == self.columns()
    }

    pub(crate) fn is_hermite_form(&self) -> bool {
        // SAFETY: any shape with at least one entry is allowed.
        self.is_zero() || unsafe { fmpz_mat_is_in_hnf(&self.0) } != 0
    }

    pub(crate) fn is_diagonal(&self) -> bool {
        // SAFETY: any shape is allowed.
        unsafe { fmpz_mat_is_diagonal(&self.0) != 0 }
    }

    /// S, U and V with U·A·V = S, for a diagonal A.
    pub(crate) fn smith_of_diagonal(&self) -> (Self, Self, Self) {
        assert!(self.is_diagonal());
        let (rows, columns) = self.shape();
        let (mut s, mut u, mut v) =
            (Self::zeros(rows, columns), Self::zeros(rows, rows), Self::zeros(columns, columns));
        // SAFETY: the shapes fit together, and for a diagonal matrix no Hermite form is computed.
        unsafe { fmpz_mat_snf_transform(&mut s.0, &mut u.0, &mut v.0, &self.0) };
        (s, u, v)
    }
}
