//! FLINT's matrices modulo a word-sized prime.

use std::mem::MaybeUninit;

use flint_sys::flint::nmod_t;
use flint_sys::fmpz_mat::{fmpz_mat_get_nmod_mat, fmpz_mat_set_nmod_mat};
use flint_sys::nmod_mat::*;
use flint_sys::nmod_types::nmod_mat_struct;
use flint_sys::nmod_vec::_nmod_vec_scalar_mul_nmod;
use flint_sys::ulong_extras::{n_invmod, n_nextprime};
use lattice_core::Entry;
use lattice_forms::Profile;

use super::{Fmpz, FmpzMat};

/// A prime of 60 bits, the size at which FLINT's modular arithmetic does most for each operation.
#[derive(Clone, Copy)]
pub(crate) struct Prime(u64);

impl Prime {
    /// A different prime for each index: no gap between primes below 2⁶⁴ reaches 2¹¹.
    pub(crate) fn nth(index: usize) -> Self {
        assert!(index < 1 << 48);
        // SAFETY: the argument is below 2⁶⁰, so the next prime fits a word.
        Self(unsafe { n_nextprime((1 << 59) + ((index as u64) << 11), 1) })
    }

    /// The first prime, and after that random ones, which no input can be built to defeat.
    pub(crate) fn for_attempt(attempt: usize) -> Self {
        Self::nth(if attempt == 0 { 0 } else { (lattice_arith::primes::unpredictable() >> 20) as usize })
    }

    pub(crate) fn get(self) -> u64 {
        self.0
    }

    pub(crate) fn to_fmpz(self) -> Fmpz {
        let mut value = Fmpz::new(0);
        value.assign_entry(Entry::Word(self.0 as i64));
        value
    }

    pub(crate) fn multiply(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    pub(super) fn invert(self, residue: u64) -> u64 {
        assert!(0 < residue && residue < self.0);
        // SAFETY: the residue is reduced and coprime to the modulus.
        unsafe { n_invmod(residue, self.0) }
    }
}

/// An owned `nmod_mat`, never a window, with reduced entries.
pub(crate) struct Residues(nmod_mat_struct);

// SAFETY: the matrix owns its entries, which are plain words.
unsafe impl Send for Residues {}
// SAFETY: a shared reference reaches C only as a `const` argument, which FLINT does not write to.
unsafe impl Sync for Residues {}

impl Drop for Residues {
    fn drop(&mut self) {
        // SAFETY: the matrix is initialised, and is not used again.
        unsafe { nmod_mat_clear(&mut self.0) }
    }
}

impl Residues {
    fn zeros_like(a: &FmpzMat, prime: Prime) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: the dimensions are those of an existing matrix, and the call sets every field.
        unsafe {
            nmod_mat_init(raw.as_mut_ptr(), a.0.r, a.0.c, prime.0);
            Self(raw.assume_init())
        }
    }

    pub(crate) fn new(a: &FmpzMat, prime: Prime) -> Self {
        let mut residues = Self::zeros_like(a, prime);
        // SAFETY: the shapes are equal.
        unsafe { fmpz_mat_get_nmod_mat(&mut residues.0, &a.0) };
        residues
    }

    fn row(&mut self, row: usize) -> &mut [u64] {
        assert!(row < self.0.r as usize && self.0.c > 0);
        // SAFETY: the row is inside the matrix and is not empty, and the borrow is exclusive.
        unsafe {
            std::slice::from_raw_parts_mut(
                self.0.entries.add(row * self.0.stride as usize),
                self.0.c as usize,
            )
        }
    }

    /// Multiplies a row, from column `start` on, by a reduced residue.
    fn scale_row(&mut self, row: usize, start: usize, factor: u64) {
        let nmod_t { n, ninv, norm } = self.0.mod_;
        let part = &mut self.row(row)[start..];
        let (entries, length) = (part.as_mut_ptr(), part.len() as i64);
        // SAFETY: the pointer and the length are those of a slice, and aliasing is allowed.
        unsafe { _nmod_vec_scalar_mul_nmod(entries, entries, length, factor, nmod_t { n, ninv, norm }) }
    }

    /// Overwrites A by L and U, where P·A = L·U and U is in echelon form. Returns the rows of A that
    /// gave the pivots, in that order.
    fn eliminate(&mut self) -> Vec<usize> {
        if self.0.r == 0 || self.0.c == 0 {
            return Vec::new();
        }
        let mut permutation: Vec<i64> = (0..self.0.r).collect();
        // SAFETY: the permutation has an entry for each row, and the modulus is prime.
        let rank = unsafe { nmod_mat_lu(permutation.as_mut_ptr(), &mut self.0, 0) };
        permutation[..rank as usize].iter().map(|&row| row as usize).collect()
    }

    pub(crate) fn profile(mut self) -> Profile {
        let mut rows = self.eliminate();
        let mut columns: Vec<usize> = Vec::with_capacity(rows.len());
        for i in 0..rows.len() {
            // L occupies the first i entries of row i, and the previous pivot is no further left.
            let start = columns.last().map_or(0, |previous| previous + 1);
            columns.push(start + self.row(i)[start..].iter().take_while(|&&entry| entry == 0).count());
        }
        rows.sort_unstable();
        Profile { rows, columns }
    }

    pub(crate) fn determinant(mut self) -> u64 {
        assert!(self.0.r == self.0.c && self.0.r > 0);
        // SAFETY: the matrix is square and not empty, it may be overwritten, and the modulus is prime.
        unsafe { _nmod_mat_det(&mut self.0) }
    }
}

/// P·A = L·D·U modulo a prime, with L and U unit triangular, so that a solve inverts nothing.
pub(crate) struct Factorisation {
    prime: Prime,
    row_order: Vec<usize>,
    /// L below the diagonal and U above it.
    triangles: Residues,
    inverse_diagonal: Vec<u64>,
}

impl Factorisation {
    /// `None` if the square matrix is singular modulo the prime.
    pub(crate) fn new(a: &FmpzMat, prime: Prime) -> Option<Self> {
        assert_eq!(a.rows(), a.columns());
        let mut triangles = Residues::new(a, prime);
        let row_order = triangles.eliminate();
        if row_order.len() < a.rows() {
            return None;
        }
        let inverse_diagonal: Vec<u64> = (0..a.rows()).map(|i| prime.invert(triangles.row(i)[i])).collect();
        inverse_diagonal.iter().enumerate().for_each(|(i, &inverse)| triangles.scale_row(i, i, inverse));
        Some(Self { prime, row_order, triangles, inverse_diagonal })
    }

    pub(crate) fn prime(&self) -> Prime {
        self.prime
    }

    /// The X of least absolute values with A·X ≡ B, for a B with at least one entry.
    pub(crate) fn solve(&self, b: &FmpzMat) -> FmpzMat {
        assert!(b.rows() == self.row_order.len() && !b.entries().is_empty());
        let (mut reduced, mut x) = (Residues::new(b, self.prime), Residues::zeros_like(b, self.prime));
        self.row_order.iter().enumerate().for_each(|(i, &row)| x.row(i).copy_from_slice(reduced.row(row)));
        // SAFETY: L is square, and the solution and the right-hand side have as many rows.
        unsafe { nmod_mat_solve_tril(&mut reduced.0, &self.triangles.0, &x.0, 1) };
        self.inverse_diagonal.iter().enumerate().for_each(|(i, &inverse)| reduced.scale_row(i, 0, inverse));
        let mut balanced = FmpzMat::zeros(b.rows(), b.columns());
        // SAFETY: the same holds for U, and the integer matrix has the solution's shape.
        unsafe {
            nmod_mat_solve_triu(&mut x.0, &self.triangles.0, &reduced.0, 1);
            fmpz_mat_set_nmod_mat(&mut balanced.0, &x.0);
        }
        balanced
    }
}
