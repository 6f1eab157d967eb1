//! Recursive Gauss–Jordan elimination in place, modulo a prime or in floating point.
//!
//! Once a column is eliminated, it holds the column of the row transform that belongs to its pivot
//! row. Applying a range of finished columns to another range is then one matrix product, and
//! nearly all the work is in such products.

use std::ops::Range;

use lattice_core::Result;
use lattice_core::progress::checkpoint;
use lattice_forms::Profile;

use crate::kernel::{Left, Packed, Prime, Target};
use crate::tuning::Tuning;

pub(crate) struct Elimination<'a> {
    tuning: &'a Tuning,
    /// Without one, the arithmetic is floating point with partial pivoting.
    prime: Option<Prime>,
    values: Vec<f64>,
    rows: usize,
    columns: usize,
    /// The pivot row of each column that has one.
    pivot_rows: Vec<Option<usize>>,
    /// The row that was swapped with each pivot row. Its length is the rank so far.
    swaps: Vec<usize>,
    /// The signed product of the pivots.
    determinant: f64,
    /// In floating point, the largest pivot so far.
    largest_pivot: f64,
    /// Whether the work ends at the first column without a pivot.
    needs_full_rank: bool,
}

/// A floating-point pivot this far below the largest counts as missing: it is mostly rounding error.
const NEGLIGIBLE: f64 = 1.0 / (1u64 << 45) as f64;

#[inline(always)]
fn reduce_all(prime: Option<Prime>, values: &mut [f64]) {
    if let Some(prime) = prime {
        values.iter_mut().for_each(|x| *x = prime.reduce(*x));
    }
}

impl<'a> Elimination<'a> {
    /// `values` is row-major, and holds residues if there is a prime.
    pub(crate) fn new(
        tuning: &'a Tuning,
        prime: Option<Prime>,
        values: Vec<f64>,
        (rows, columns): (usize, usize),
    ) -> Self {
        let pivot_rows = vec![None; columns];
        Self {
            tuning,
            prime,
            values,
            rows,
            columns,
            pivot_rows,
            swaps: Vec::new(),
            determinant: 1.0,
            largest_pivot: 0.0,
            needs_full_rank: false,
        }
    }

    /// The inverse of a square matrix, in n³ multiplications, or `None` if a pivot is missing.
    pub(crate) fn inverse(mut self) -> Result<Option<Vec<f64>>> {
        let n = self.rows;
        self.needs_full_rank = true;
        self.eliminate(0, 0..n)?;
        if self.swaps.len() < n {
            return Ok(None);
        }
        let swaps: Vec<(usize, usize)> =
            self.swaps.into_iter().enumerate().filter(|(k, other)| k != other).collect();
        let unswap = |_, row: &mut [f64]| swaps.iter().rev().for_each(|&(k, other)| row.swap(k, other));
        self.tuning.kernel.for_each_row(&mut self.values, n, unswap);
        Ok(Some(self.values))
    }

    /// The rank profile, in about n³/3 multiplications.
    pub(crate) fn profile(mut self) -> Result<Profile> {
        self.echelon()?;
        let mut rows: Vec<usize> = (0..self.rows).collect();
        self.swaps.iter().enumerate().for_each(|(k, &other)| rows.swap(k, other));
        rows.truncate(self.swaps.len());
        rows.sort_unstable();
        Ok(Profile { rows, columns: (0..self.columns).filter(|&j| self.pivot_rows[j].is_some()).collect() })
    }

    /// The determinant of a square matrix, in about n³/3 multiplications.
    pub(crate) fn determinant(mut self) -> Result<f64> {
        self.echelon()?;
        Ok(if self.swaps.len() == self.rows { self.determinant } else { 0.0 })
    }

    /// Eliminates panel by panel, leaving the rows above each panel alone.
    fn echelon(&mut self) -> Result<()> {
        let panel =
            self.tuning.panel * if self.rows.min(self.columns) > 16 * self.tuning.panel { 2 } else { 1 };
        for start in (0..self.columns).step_by(panel) {
            let (top, end) = (self.swaps.len(), self.columns.min(start + panel));
            self.eliminate(top, start..end)?;
            if self.swaps.len() == self.rows {
                break;
            }
            self.apply(self.swaps.len(), start..end, end..self.columns);
        }
        Ok(())
    }

    /// Eliminates `columns` among themselves, on the rows from `top` on.
    fn eliminate(&mut self, top: usize, columns: Range<usize>) -> Result<()> {
        let leaf = self.tuning.leaf;
        if columns.len() <= leaf {
            checkpoint("elimination", columns.start, Some(self.columns))?;
            let kernel = self.tuning.kernel;
            kernel.vectorised(
                #[inline(always)]
                || self.eliminate_leaf(top, columns),
            );
            return Ok(());
        }
        let middle = columns.start + (columns.len() / 2).next_multiple_of(leaf);
        let (left, right) = (columns.start..middle, middle..columns.end);
        self.eliminate(top, left.clone())?;
        if self.needs_full_rank && self.swaps.len() < middle {
            return Ok(());
        }
        self.apply(top, left.clone(), right.clone());
        self.eliminate(top, right.clone())?;
        self.apply(top, right, left);
        Ok(())
    }

    /// Applies the transform held in `finished` to `target`, on the rows from `top` on.
    fn apply(&mut self, top: usize, finished: Range<usize>, target: Range<usize>) {
        let (kernel, stride, pivot_rows) =
            (self.tuning.kernel, self.columns, &self.pivot_rows[finished.clone()]);
        let pivot_row =
            |k: usize| pivot_rows[k].map_or(&[][..], |row| &self.values[row * stride..][target.clone()]);
        let packed = Packed::new(kernel, finished.len(), target.len(), pivot_row);
        for row in pivot_rows.iter().flatten() {
            self.values[row * stride..][target.clone()].fill(0.0);
        }
        let c = Target { values: &mut self.values[top * stride..], stride, first_column: target.start };
        kernel.gemm(c, Left::Beside(finished.start), &packed, self.prime);
    }

    /// Works on a transposed copy, so that each step is a few long vector operations. An entry
    /// gains one product for each column of the leaf, far below the bound, so it is reduced only
    /// when it is used.
    #[inline(always)]
    fn eliminate_leaf(&mut self, top: usize, columns: Range<usize>) {
        let (height, stride, prime) = (self.rows - top, self.columns, self.prime);
        let reduce = |x: f64| prime.map_or(x, |prime| prime.reduce(x));
        // An odd number of cache lines apart, the columns do not evict each other.
        let pitch = 8 * (height.div_ceil(8) | 1);
        let mut panel = vec![0.0; pitch * (columns.len() + 1)];
        let (transform, panel) = panel.split_at_mut(pitch);
        for (i, row) in self.values[top * stride..].chunks_exact(stride).enumerate() {
            panel.chunks_exact_mut(pitch).zip(&row[columns.clone()]).for_each(|(column, &x)| column[i] = x);
        }
        for (offset, j) in columns.clone().enumerate() {
            let own = offset * pitch..(offset + 1) * pitch;
            transform.copy_from_slice(&panel[own.clone()]);
            reduce_all(prime, transform);
            let row = self.swaps.len() - top;
            let mut candidates = (row..height).filter(|&i| transform[i] != 0.0);
            let found = match prime {
                Some(_) => candidates.next(),
                None => {
                    let found = candidates.max_by_key(|&i| transform[i].abs().to_bits());
                    let size = found.map_or(0.0, |i| transform[i].abs());
                    self.largest_pivot = self.largest_pivot.max(size);
                    found.filter(|_| size > NEGLIGIBLE * self.largest_pivot)
                }
            };
            let Some(found) = found else {
                panel[own].fill(0.0);
                continue;
            };
            if found != row {
                transform.swap(row, found);
                panel.chunks_exact_mut(pitch).for_each(|column| column.swap(row, found));
                let (upper, lower) = self.values.split_at_mut((top + found) * stride);
                upper[(top + row) * stride..][..stride].swap_with_slice(&mut lower[..stride]);
                self.determinant = -self.determinant;
            }
            self.pivot_rows[j] = Some(top + row);
            self.swaps.push(top + found);
            let pivot = std::mem::replace(&mut transform[row], -1.0);
            self.determinant = reduce(self.determinant * pivot);
            let factor = -prime.map_or(1.0 / pivot, |prime| prime.inverse(pivot));
            transform.iter_mut().for_each(|x| *x *= factor);
            reduce_all(prime, transform);
            for (other, column) in panel.chunks_exact_mut(pitch).enumerate() {
                if other == offset {
                    column.copy_from_slice(transform);
                } else {
                    let weight = reduce(std::mem::take(&mut column[row]));
                    column.iter_mut().zip(&*transform).for_each(|(x, t)| *x += weight * t);
                }
            }
        }
        reduce_all(prime, panel);
        for (i, row) in self.values[top * stride..].chunks_exact_mut(stride).enumerate() {
            panel.chunks_exact(pitch).zip(&mut row[columns.clone()]).for_each(|(column, x)| *x = column[i]);
        }
    }
}
