//! Packed storage for a sequence of integers, which becomes a matrix.

use num_traits::{Signed, ToPrimitive};

use crate::{Entry, Error, Integer, Matrix, Result};

/// Slots below this are not values: `slot - i64::MIN` is an offset into the arena.
const FIRST_INLINE: i64 = i64::MIN + (1 << 48);

/// Collects entries in row-major order, at 8 bytes for each word-sized one, for code that learns
/// the shape last or builds rows on several threads. Each push takes time linear in the entry.
///
/// ```
/// use lattice_core::{Entry, Matrix, MatrixBuilder};
///
/// let mut builder = MatrixBuilder::default();
/// builder.push_entry(Entry::Word(3));
/// builder.push(&4.into());
/// assert_eq!(builder.finish(1, 2)?, Matrix::from_rows([[3, 4]])?);
/// # Ok::<(), lattice_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct MatrixBuilder {
    /// One per entry: the value, or the place of its record in `arena`.
    pub(crate) slots: Vec<i64>,
    /// Records of long entries: a header `2 * length + negative`, then the limbs.
    pub(crate) arena: Vec<u64>,
}

impl MatrixBuilder {
    /// An empty builder with room for `entries` word-sized entries.
    pub fn with_capacity(entries: usize) -> Self {
        Self { slots: Vec::with_capacity(entries), arena: Vec::new() }
    }

    /// Number of entries so far.
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    /// Whether there is no entry yet.
    pub fn is_empty(&self) -> bool {
        self.slots.is_empty()
    }

    /// Appends an integer.
    #[inline]
    pub fn push(&mut self, value: &Integer) {
        let slot = self.store_integer(value);
        self.slots.push(slot);
    }

    /// Appends a word or limbs. High zero limbs are allowed here.
    #[inline]
    pub fn push_entry(&mut self, entry: Entry<'_>) {
        let slot = self.store(entry);
        self.slots.push(slot);
    }

    /// Appends all entries of `other`.
    pub fn append(&mut self, other: &Self) {
        let shift = self.arena.len() as i64;
        let moved = other.slots.iter().map(|&slot| if slot < FIRST_INLINE { slot + shift } else { slot });
        self.slots.extend(moved);
        self.arena.extend_from_slice(&other.arena);
    }

    /// The matrix of that shape, or [`Error::EntryCount`].
    pub fn finish(self, rows: usize, columns: usize) -> Result<Matrix> {
        if rows.checked_mul(columns) != Some(self.len()) {
            return Err(Error::EntryCount { shape: (rows, columns), found: self.len() });
        }
        Ok(Matrix::from_storage(rows, columns, self))
    }

    /// Appends the entry that `slot` stands for in `source`.
    #[inline]
    pub(crate) fn push_copy(&mut self, source: &Self, slot: i64) {
        let slot = match source.load(slot) {
            Entry::Word(word) => word,
            Entry::Limbs { negative, limbs } => self.store_record(negative, limbs.iter().copied()),
        };
        self.slots.push(slot);
    }

    #[inline]
    pub(crate) fn load(&self, slot: i64) -> Entry<'_> {
        if slot >= FIRST_INLINE {
            return Entry::Word(slot);
        }
        let at = (slot - i64::MIN) as usize;
        let header = self.arena[at] as usize;
        Entry::Limbs { negative: header & 1 == 1, limbs: &self.arena[at + 1..][..header >> 1] }
    }

    /// The slot for `entry`. A value is inline whenever it can be, so each has one representation.
    #[inline]
    pub(crate) fn store(&mut self, entry: Entry<'_>) -> i64 {
        match entry {
            Entry::Word(word) if word >= FIRST_INLINE => word,
            Entry::Word(word) => self.store_record(true, [word.unsigned_abs()].into_iter()),
            Entry::Limbs { negative, limbs } => self.store_limbs(negative, limbs),
        }
    }

    fn store_limbs(&mut self, negative: bool, limbs: &[u64]) -> i64 {
        let length = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        match limbs[..length] {
            [] => 0,
            [limb] if limb <= i64::MAX as u64 => {
                self.store(Entry::Word(if negative { -(limb as i64) } else { limb as i64 }))
            }
            ref long => self.store_record(negative, long.iter().copied()),
        }
    }

    #[inline]
    pub(crate) fn store_integer(&mut self, value: &Integer) -> i64 {
        match value.to_i64() {
            Some(word) => self.store(Entry::Word(word)),
            None => self.store_record(value.is_negative(), value.iter_u64_digits()),
        }
    }

    fn store_record(&mut self, negative: bool, limbs: impl ExactSizeIterator<Item = u64>) -> i64 {
        let slot = i64::MIN + self.arena.len() as i64;
        self.arena.push(2 * limbs.len() as u64 + u64::from(negative));
        self.arena.extend(limbs);
        slot
    }
}
