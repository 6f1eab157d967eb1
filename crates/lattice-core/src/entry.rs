//! A matrix entry lent without allocation.

use num_bigint::Sign;

use crate::Integer;

/// One entry, as [`Matrix::visit_row`](crate::Matrix::visit_row) lends it to a backend or a writer.
///
/// Zero is always `Word(0)`. Any other value that fits a word may come in either form. These two
/// forms hold every integer, so there will never be a third.
///
/// ```
/// use lattice_core::{Entry, Integer};
///
/// let entry = Entry::Limbs { negative: true, limbs: &[0, 1] };
/// assert_eq!(entry.bits(), 65);
/// assert_eq!(entry.to_integer(), -(Integer::from(1) << 64u32));
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Entry<'a> {
    /// A machine word.
    Word(i64),
    /// A sign and a magnitude.
    Limbs {
        /// Whether the value is below zero.
        negative: bool,
        /// The magnitude in base 2⁶⁴, least significant limb first, the last one nonzero.
        limbs: &'a [u64],
    },
}

impl Entry<'_> {
    /// Bit length of the absolute value; 0 for zero.
    #[inline]
    pub fn bits(self) -> u64 {
        match self {
            Entry::Word(word) => u64::from(64 - word.unsigned_abs().leading_zeros()),
            Entry::Limbs { limbs, .. } => {
                limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
            }
        }
    }

    /// The value as an owned integer.
    #[inline]
    pub fn to_integer(self) -> Integer {
        match self {
            Entry::Word(word) => word.into(),
            Entry::Limbs { negative, limbs } => {
                let sign = if negative { Sign::Minus } else { Sign::Plus };
                if cfg!(target_endian = "little") {
                    Integer::from_slice(sign, bytemuck::cast_slice(limbs))
                } else {
                    let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
                    Integer::new(sign, halves.collect())
                }
            }
        }
    }
}
