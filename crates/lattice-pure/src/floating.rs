//! A matrix in floating point, for the bounds that are proved from rounded arithmetic.

use lattice_core::{Entry, Matrix};

use crate::kernel::Kernel;

/// Longer rows are scaled down to this, so that pivots of different rows can be compared.
const ROW_BITS: u64 = 24;

/// Row i is A's row over 2^`shifts[i]`, with entries up to 2²⁴. A row that is not zero keeps a norm
/// of 1 or more. An entry errs by a factor within 1 ± 4·2⁻⁵³, or by less than 2⁻⁸⁹⁵.
pub(crate) struct Scaled {
    pub(crate) values: Vec<f64>,
    pub(crate) shifts: Vec<u64>,
}

impl Scaled {
    pub(crate) fn new(kernel: Kernel, a: &Matrix) -> Self {
        let shift = |i| {
            let mut bits = 0;
            if a.max_bits() > ROW_BITS {
                a.visit_row(i, |_, entry| bits = entry.bits().max(bits));
            }
            bits.saturating_sub(ROW_BITS)
        };
        let shifts: Vec<u64> = (0..a.rows()).map(shift).collect();
        let mut values = vec![0.0; a.rows() * a.columns()];
        kernel.for_each_row(&mut values, a.columns(), |i, row| {
            a.visit_row(i, |j, entry| row[j] = approximate(entry, shifts[i]))
        });
        Self { values, shifts }
    }
}

fn approximate(entry: Entry<'_>, shift: u64) -> f64 {
    let (leading, dropped) = match entry {
        Entry::Word(word) => (word as f64, 0),
        Entry::Limbs { negative, limbs } => {
            let (low, leading) = limbs.split_at(limbs.len().saturating_sub(2));
            let size = leading.iter().rev().fold(0.0, |x, &limb| x * 2f64.powi(64) + limb as f64);
            (if negative { -size } else { size }, 64 * low.len() as u64)
        }
    };
    leading * f64::from_bits((1023 + dropped).saturating_sub(shift) << 52)
}

/// An entry of R times a [`Scaled`] matrix of n rows errs by at most this times Σ|r||a|, apart from
/// underflow. A sum of n products in any order accounts for n·u / (1 − n·u), with u = 2⁻⁵³ (the
/// standard model of rounding), and the conversion for 4u.
pub(crate) fn product_error(n: usize) -> f64 {
    (n + 8) as f64 * f64::EPSILON / 2.0
}

/// Σ term(aᵢ, bᵢ), in independent sums so that it vectorises.
#[inline]
pub(crate) fn sum_of(a: &[f64], b: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let ((a, a_rest), (b, b_rest), mut sums) = (a.as_chunks::<8>(), b.as_chunks::<8>(), [0.0; 8]);
    for (xs, ys) in a.iter().zip(b) {
        sums = std::array::from_fn(|lane| sums[lane] + term(xs[lane], ys[lane]));
    }
    sums.into_iter().chain(a_rest.iter().zip(b_rest).map(|(&x, &y)| term(x, y))).sum()
}

/// Σ |xᵢ|·wᵢ.
pub(crate) fn weighted_norm(row: &[f64], weights: &[f64]) -> f64 {
    sum_of(row, weights, |x, w| x.abs() * w)
}
