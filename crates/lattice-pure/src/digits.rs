//! Long integers as digits in a power-of-two base, and back.

use lattice_arith::crt::negate_limbs;
use lattice_core::{Entry, Matrix, MatrixBuilder};

/// The least k with 2ᵏ ≥ n.
pub(crate) fn log2_ceiling(n: usize) -> u32 {
    n.next_power_of_two().ilog2()
}

/// Passes `store` each digit of `entry` in base 2^`width` with its place. Digits carry the entry's
/// sign, and high zeros are left out.
#[inline]
pub(crate) fn split(entry: Entry<'_>, width: u32, mut store: impl FnMut(usize, i64)) {
    let mask = (1u64 << width) - 1;
    match entry {
        Entry::Word(word) => {
            let (mut rest, mut place) = (word.unsigned_abs(), 0);
            while rest != 0 {
                store(place, (rest & mask) as i64 * word.signum());
                (rest, place) = (rest >> width, place + 1);
            }
        }
        Entry::Limbs { negative, limbs } => {
            let sign = 1 - 2 * i64::from(negative);
            for (place, bit) in (0..entry.bits() as usize).step_by(width as usize).enumerate() {
                let pair =
                    u128::from(limbs[bit / 64]) | u128::from(*limbs.get(bit / 64 + 1).unwrap_or(&0)) << 64;
                store(place, ((pair >> (bit % 64)) as u64 & mask) as i64 * sign);
            }
        }
    }
}

/// Appends Σ digitᵢ·2^(width·i), for digits of up to 62 bits and a width below 64, or digits of
/// up to 126 bits and a width of 64.
#[inline]
pub(crate) fn push_joined(
    builder: &mut MatrixBuilder,
    digits: impl Iterator<Item = i128>,
    width: u32,
    limbs: &mut Vec<u64>,
) {
    limbs.clear();
    let (mut pending, mut shift) = (0i128, 0);
    for digit in digits {
        pending += digit << shift;
        shift += width;
        if shift >= 64 {
            limbs.push(pending as u64);
            (pending, shift) = (pending >> 64, shift - 64);
        }
    }
    if let (true, Ok(word)) = (limbs.is_empty(), i64::try_from(pending)) {
        return builder.push_entry(Entry::Word(word));
    }
    limbs.extend([pending as u64, (pending >> 64) as u64]);
    if pending < 0 {
        negate_limbs(limbs);
    }
    builder.push_entry(Entry::Limbs { negative: pending < 0, limbs });
}

/// How many digits of every entry to store densely, at least 1. Longer entries are outliers, kept
/// as integers, so that a few huge ones do not make every entry long. `dense_cost` is the time
/// for one dense digit, in eighths of a nanosecond.
pub(crate) fn dense_places(a: &Matrix, width: u32, dense_cost: usize) -> usize {
    const OUTLIER_COST: usize = 400;
    const OUTLIER_DIGIT_COST: usize = 10;
    let longest = a.max_bits().div_ceil(width.into()).max(1) as usize;
    if longest <= 2 {
        return longest;
    }
    let mut counts = vec![0; longest + 1];
    for i in 0..a.rows() {
        a.visit_row(i, |_, entry| counts[(entry.bits() as u32).div_ceil(width) as usize] += 1);
    }
    let (mut best, mut outliers) = ((usize::MAX, longest), 0);
    for places in (1..=longest).rev() {
        best = best.min((places * a.rows() * a.columns() * dense_cost + outliers, places));
        outliers += counts[places] * (OUTLIER_COST + OUTLIER_DIGIT_COST * places);
    }
    best.1
}

/// The entries of `a`, in row-major order, where each fits a word.
pub(crate) fn words<T>(a: &Matrix, convert: impl Fn(i64) -> T) -> Vec<T>
where
    T: Copy + Default,
{
    let mut values = vec![T::default(); a.rows() * a.columns()];
    for (i, row) in values.chunks_mut(a.columns().max(1)).enumerate() {
        a.visit_row(i, |j, entry| row[j] = convert(word(entry)));
    }
    values
}

/// The value of an entry of at most 63 bits.
#[inline]
pub(crate) fn word(entry: Entry<'_>) -> i64 {
    match entry {
        Entry::Word(word) => word,
        Entry::Limbs { negative, limbs } => limbs[0] as i64 * (1 - 2 * i64::from(negative)),
    }
}
