//! The dense integer matrix.

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::{Entry, Error, Integer, MatrixBuilder, Result};

/// A dense matrix of integers of any size. Either dimension may be 0.
///
/// A word-sized entry costs 8 bytes, and a longer one 16 bytes more than its limbs. Indices are
/// `(row, column)` from 0. As with slices, an index out of range is a bug in the caller and
/// panics; [`get`](Self::get) is the checked accessor. Methods take time linear in the size of
/// the entries that they touch. A clone shares its storage until it is changed.
///
/// ```
/// use lattice_core::{Integer, Matrix};
///
/// let mut a = Matrix::from_rows([[1, 2, 3], [4, 5, 6]])?;
/// a.set(0, 2, &(Integer::from(1) << 100u32));
/// assert_eq!(a.shape(), (2, 3));
/// assert_eq!(a.max_bits(), 101);
/// assert_eq!(a.transpose().row(1), a.column(1));
/// assert_eq!(a.select([1], 0..2), Matrix::from_rows([[4, 5]])?);
/// assert_eq!(a.get(2, 0), None);
/// # Ok::<(), lattice_core::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    /// Clones share it until one of them changes.
    storage: Arc<MatrixBuilder>,
    /// Arena words that `set` has orphaned.
    garbage: usize,
    max_bits: OnceLock<u64>,
}

impl Matrix {
    pub(crate) fn from_storage(rows: usize, columns: usize, storage: MatrixBuilder) -> Self {
        Self { rows, columns, storage: Arc::new(storage), garbage: 0, max_bits: OnceLock::new() }
    }

    /// The zero matrix.
    pub fn zeros(rows: usize, columns: usize) -> Self {
        let slots = vec![0; rows.saturating_mul(columns)];
        Self::from_storage(rows, columns, MatrixBuilder { slots, arena: Vec::new() })
    }

    /// The identity matrix.
    pub fn identity(dimension: usize) -> Self {
        let mut slots = vec![0; dimension.saturating_mul(dimension)];
        slots.iter_mut().step_by(dimension + 1).for_each(|slot| *slot = 1);
        Self::from_storage(dimension, dimension, MatrixBuilder { slots, arena: Vec::new() })
    }

    /// The matrix whose entry `(i, j)` is `entry(i, j)`, called in row-major order.
    pub fn from_fn<T: Into<Integer>>(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Self {
        let mut storage = MatrixBuilder::with_capacity(rows.saturating_mul(columns));
        for i in 0..rows {
            for j in 0..columns {
                storage.push(&entry(i, j).into());
            }
        }
        Self::from_storage(rows, columns, storage)
    }

    /// The matrix with these rows, or [`Error::Ragged`]. No rows give the 0 × 0 matrix.
    pub fn from_rows<R>(rows: impl IntoIterator<Item = R>) -> Result<Self>
    where
        R: IntoIterator<Item: Into<Integer>>,
    {
        let mut storage = MatrixBuilder::default();
        let (mut count, mut expected) = (0, 0);
        for row in rows {
            let start = storage.len();
            row.into_iter().for_each(|value| storage.push(&value.into()));
            let found = storage.len() - start;
            if count > 0 && found != expected {
                return Err(Error::Ragged { row: count, expected, found });
            }
            (count, expected) = (count + 1, found);
        }
        storage.finish(count, expected)
    }

    /// Number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Number of columns.
    #[inline]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// `(rows, columns)`.
    #[inline]
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The dimension of a square matrix, or [`Error::NotSquare`].
    pub fn square_dimension(&self) -> Result<usize> {
        if self.rows == self.columns { Ok(self.rows) } else { Err(Error::NotSquare { shape: self.shape() }) }
    }

    /// The entry, or `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<Integer> {
        (row < self.rows && column < self.columns).then(|| self.entry(row, column))
    }

    /// The entry.
    #[inline]
    pub fn entry(&self, row: usize, column: usize) -> Integer {
        self.visit(row, column, |entry| entry.to_integer())
    }

    /// Replaces the entry.
    pub fn set(&mut self, row: usize, column: usize, value: &Integer) {
        let index = self.index(row, column);
        if let Entry::Limbs { limbs, .. } = self.storage.load(self.storage.slots[index]) {
            self.garbage += limbs.len() + 1;
        }
        let storage = Arc::make_mut(&mut self.storage);
        storage.slots[index] = storage.store_integer(value);
        self.max_bits.take();
        if 2 * self.garbage > self.storage.arena.len() + self.storage.len() {
            *self = self.select(0..self.rows, 0..self.columns);
        }
    }

    /// Lends one entry to `visitor`, without allocating.
    #[inline]
    pub fn visit<T>(&self, row: usize, column: usize, visitor: impl FnOnce(Entry<'_>) -> T) -> T {
        visitor(self.storage.load(self.storage.slots[self.index(row, column)]))
    }

    /// Lends each entry of a row to `visitor` with its column, in order, without allocating.
    #[inline]
    pub fn visit_row(&self, row: usize, mut visitor: impl FnMut(usize, Entry<'_>)) {
        assert!(row < self.rows, "row {row} is outside a matrix of {} rows", self.rows);
        let slots = self.storage.slots[row * self.columns..][..self.columns].iter().enumerate();
        if self.storage.arena.is_empty() {
            // Without a branch on the form, the visitor's loop vectorises.
            slots.for_each(|(column, &slot)| visitor(column, Entry::Word(slot)));
        } else {
            slots.for_each(|(column, &slot)| visitor(column, self.storage.load(slot)));
        }
    }

    /// A copy of one row.
    pub fn row(&self, row: usize) -> Vec<Integer> {
        let mut values = Vec::with_capacity(self.columns);
        self.visit_row(row, |_, entry| values.push(entry.to_integer()));
        values
    }

    /// A copy of one column.
    pub fn column(&self, column: usize) -> Vec<Integer> {
        (0..self.rows).map(|row| self.entry(row, column)).collect()
    }

    /// A copy of all rows.
    pub fn to_rows(&self) -> Vec<Vec<Integer>> {
        (0..self.rows).map(|row| self.row(row)).collect()
    }

    /// The largest bit length of an entry's absolute value; 0 for a zero matrix.
    pub fn max_bits(&self) -> u64 {
        *self.max_bits.get_or_init(|| {
            let slots = self.storage.slots.iter();
            if self.storage.arena.is_empty() {
                let union = slots.fold(0, |union, slot| union | slot.unsigned_abs());
                return u64::from(64 - union.leading_zeros());
            }
            slots.map(|&slot| self.storage.load(slot).bits()).max().unwrap_or(0)
        })
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.storage.slots.iter().all(|&slot| slot == 0)
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        // A strip of this many rows is read down its columns while its cache lines stay loaded.
        const STRIP: usize = 8;
        let (rows, columns) = self.shape();
        let mut slots = vec![0; self.storage.len()];
        for top in (0..rows).step_by(STRIP) {
            let height = STRIP.min(rows - top);
            let strip = &self.storage.slots[top * columns..][..height * columns];
            for (column, target) in slots.chunks_exact_mut(rows).enumerate() {
                for (i, slot) in target[top..top + height].iter_mut().enumerate() {
                    *slot = strip[i * columns + column];
                }
            }
        }
        let storage = MatrixBuilder { slots, arena: self.storage.arena.clone() };
        Self { rows: columns, columns: rows, storage: Arc::new(storage), ..self.clone() }
    }

    /// The submatrix on these rows and columns, in the order given. Indices may repeat.
    pub fn select(
        &self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Self {
        let rows: Vec<usize> = rows.into_iter().collect();
        let columns: Vec<usize> = columns.into_iter().collect();
        let mut storage = MatrixBuilder::with_capacity(rows.len() * columns.len());
        let Some(&rightmost) = columns.iter().max() else { return Self::zeros(rows.len(), 0) };
        for &row in &rows {
            let row = &self.storage.slots[row * self.columns..=self.index(row, rightmost)];
            if self.storage.arena.is_empty() {
                storage.slots.extend(columns.iter().map(|&column| row[column]));
            } else {
                columns.iter().for_each(|&column| storage.push_copy(&self.storage, row[column]));
            }
        }
        Self::from_storage(rows.len(), columns.len(), storage)
    }

    #[inline]
    fn index(&self, row: usize, column: usize) -> usize {
        let (rows, columns) = self.shape();
        assert!(row < rows && column < columns, "({row}, {column}) is outside a {rows} × {columns} matrix");
        row * columns + column
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        let same = |(&a, &b)| match (self.storage.load(a), other.storage.load(b)) {
            (Entry::Word(a), Entry::Word(b)) => a == b,
            (Entry::Limbs { negative: s, limbs: a }, Entry::Limbs { negative: t, limbs: b }) => {
                s == t && a == b
            }
            _ => false,
        };
        self.shape() == other.shape() && self.storage.slots.iter().zip(&other.storage.slots).all(same)
    }
}

impl Eq for Matrix {}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} × {} {:?}", self.rows, self.columns, self.to_rows())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edge_values() -> Vec<Integer> {
        let centres = [0u32, 62, 63, 64, 128].map(|bits| Integer::from(1) << bits);
        let reserved = (Integer::from(1) << 63u32) - (1i64 << 48);
        let near = centres.into_iter().chain([reserved]).flat_map(|c| [&c - 1, &c + 1, c]);
        near.flat_map(|value: Integer| [-&value, value]).collect()
    }

    #[test]
    fn values_at_the_edges_of_a_word_survive_every_route() {
        let values = edge_values();
        let matrix = Matrix::from_rows([values.clone()]).unwrap();
        assert_eq!(matrix.row(0), values);
        assert_eq!(matrix.transpose().column(0), values);
        let mut by_limbs = MatrixBuilder::default();
        for value in &values {
            let (sign, mut limbs) = value.to_u64_digits();
            limbs.push(0);
            let mut one = MatrixBuilder::default();
            one.push_entry(Entry::Limbs { negative: sign == num_bigint::Sign::Minus, limbs: &limbs });
            by_limbs.append(&one);
            assert_eq!(one.finish(1, 1).unwrap().max_bits(), value.bits());
        }
        assert_eq!(by_limbs.finish(1, values.len()).unwrap(), matrix);
    }

    #[test]
    fn overwriting_long_entries_does_not_leak() {
        let mut matrix = Matrix::zeros(2, 2);
        for step in 0..1000 {
            matrix.set(1, 0, &(Integer::from(step) << 640u32));
        }
        assert_eq!(matrix.entry(1, 0), Integer::from(999) << 640u32);
        assert!(matrix.storage.arena.len() < 50);
    }

    #[test]
    fn a_change_reaches_neither_a_clone_nor_a_stale_length() {
        let original = Matrix::from_rows([[1, 1000]]).unwrap();
        assert_eq!(original.max_bits(), 10);
        let mut changed = original.clone();
        changed.set(0, 1, &3.into());
        assert_eq!((changed.max_bits(), original.entry(0, 1)), (2, 1000.into()));
    }

    #[test]
    fn bad_shapes_are_errors() {
        let ragged = Matrix::from_rows([vec![1, 2], vec![3]]);
        assert_eq!(ragged, Err(Error::Ragged { row: 1, expected: 2, found: 1 }));
        assert!(MatrixBuilder::default().finish(usize::MAX, 2).is_err());
        assert_eq!(Matrix::zeros(0, 3).transpose().shape(), (3, 0));
    }
}
