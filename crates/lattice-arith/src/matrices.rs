//! Quadratic-time operations on whole matrices.

use lattice_core::{Entry, Error, Integer, Matrix, MatrixBuilder, Result, Solution};
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use crate::{euclid, parallel};

/// Fails unless the product of matrices of these shapes is defined.
pub fn require_product(left: (usize, usize), right: (usize, usize)) -> Result<()> {
    if left.1 == right.0 { Ok(()) } else { Err(Error::ShapeMismatch { left, right }) }
}

/// Whether one entry is zero.
#[inline]
pub fn is_zero_at(a: &Matrix, row: usize, column: usize) -> bool {
    a.visit(row, column, |entry| matches!(entry, Entry::Word(0)))
}

/// The value of an entry of under 128 bits.
#[inline]
pub fn double_word(entry: Entry<'_>) -> Option<i128> {
    let (negative, low, high) = match entry {
        Entry::Word(word) => return Some(word.into()),
        Entry::Limbs { negative, limbs: &[low] } => (negative, low, 0),
        Entry::Limbs { negative, limbs: &[low, high] } => (negative, low, i64::try_from(high).ok()?),
        Entry::Limbs { .. } => return None,
    };
    let magnitude = i128::from(high) << 64 | i128::from(low);
    Some(if negative { -magnitude } else { magnitude })
}

/// Appends a double word without allocating.
#[inline]
pub fn push_double_word(builder: &mut MatrixBuilder, value: i128) {
    let limbs = [value.unsigned_abs() as u64, (value.unsigned_abs() >> 64) as u64];
    builder.push_entry(
        i64::try_from(value).map_or(Entry::Limbs { negative: value < 0, limbs: &limbs }, Entry::Word),
    );
}

/// `a` with its rows and its columns in reverse order.
pub fn reversed(a: &Matrix) -> Matrix {
    a.select((0..a.rows()).rev(), (0..a.columns()).rev())
}

/// The matrix with one column.
pub fn column_matrix(values: &[Integer]) -> Matrix {
    Matrix::from_fn(values.len(), 1, |i, _| values[i].clone())
}

/// The indices in `0..count` that the ascending list `chosen` leaves out.
pub fn complement(chosen: &[usize], count: usize) -> Vec<usize> {
    (0..count).filter(|index| chosen.binary_search(index).is_err()).collect()
}

/// Builds a matrix from rows that `push_row` appends, on threads if the whole takes long enough.
pub fn build_rows<E: From<Error> + Send>(
    (rows, columns): (usize, usize),
    nanoseconds: u64,
    push_row: impl Fn(usize, &mut MatrixBuilder) -> std::result::Result<(), E> + Sync,
) -> std::result::Result<Matrix, E> {
    let threads = parallel::threads_for(nanoseconds);
    let height = if threads == 1 { rows } else { rows.div_ceil(8 * threads) }.max(1);
    let mut parts = parallel::try_map(threads, rows.div_ceil(height), |part| {
        // The first part has room for the others.
        let mut builder = MatrixBuilder::with_capacity(if part == 0 { rows } else { height } * columns);
        (part * height..rows.min((part + 1) * height)).try_for_each(|row| push_row(row, &mut builder))?;
        Ok::<_, E>(builder)
    })?
    .into_iter();
    let mut whole = parts.next().unwrap_or_default();
    parts.for_each(|part| whole.append(&part));
    Ok(whole.finish(rows, columns)?)
}

/// The matrices side by side. Each has `rows` rows.
pub fn side_by_side(rows: usize, parts: &[&Matrix]) -> Result<Matrix> {
    if let [only] = parts {
        return Ok(Matrix::clone(only));
    }
    build_rows((rows, parts.iter().map(|part| part.columns()).sum()), 0, |row, builder| {
        parts.iter().for_each(|part| part.visit_row(row, |_, entry| builder.push_entry(entry)));
        Ok(())
    })
}

/// All entries in row-major order.
pub fn entries(a: &Matrix) -> impl Iterator<Item = Integer> {
    (0..a.rows()).flat_map(move |i| (0..a.columns()).map(move |j| a.entry(i, j)))
}

/// `a / divisor`, if every entry is a multiple of the nonzero divisor.
pub fn exact_quotient(a: &Matrix, divisor: &Integer) -> Option<Matrix> {
    let mut builder = MatrixBuilder::with_capacity(a.rows() * a.columns());
    for (quotient, remainder) in entries(a).map(|entry| entry.div_rem(divisor)) {
        remainder.is_zero().then(|| builder.push(&quotient))?;
    }
    builder.finish(a.rows(), a.columns()).ok()
}

/// The solution `numerator / denominator` in lowest terms, for a nonzero denominator.
pub fn lowest_terms(numerator: Matrix, denominator: Integer) -> Solution {
    let divisor = euclid::content(&denominator, entries(&numerator)) * denominator.signum();
    if divisor.is_one() {
        return Solution::new(numerator, denominator);
    }
    let reduced =
        Matrix::from_fn(numerator.rows(), numerator.columns(), |i, j| numerator.entry(i, j) / &divisor);
    Solution::new(reduced, denominator / divisor)
}

/// A sum of squares as `sum · 4^shift`, so that it cannot overflow.
#[derive(Clone, Copy, Default)]
struct SquareSum {
    sum: f64,
    shift: i64,
}

impl SquareSum {
    #[inline]
    fn add(&mut self, square: f64, shift: i64) {
        // A term that would underflow is overestimated instead.
        let scale = |by: i64| f64::from_bits(((1023 - 2 * by.min(200)) as u64) << 52);
        if shift == self.shift {
            self.sum += square;
        } else if shift < self.shift {
            self.sum += square * scale(self.shift - shift);
        } else {
            *self = Self { sum: self.sum * scale(shift - self.shift) + square, shift };
        }
    }

    /// The logarithm of the norm, at least 0. Rounding errors in a sum of up to 2³² terms stay
    /// below the 2⁻¹⁰ that is added.
    fn norm_bits(self) -> f64 {
        self.sum.max(1.0).log2() / 2.0 + self.shift as f64 + 1.0 / 1024.0
    }
}

/// Upper bounds on the logarithms of the Euclidean norms of a matrix's rows and columns.
pub struct Norms {
    rows: Vec<f64>,
    columns: Vec<f64>,
}

impl Norms {
    /// The norms of `a`.
    pub fn of(a: &Matrix) -> Self {
        let mut columns = vec![SquareSum::default(); a.columns()];
        let row_norm = |i| {
            let mut row = SquareSum::default();
            if a.max_bits() <= 30 {
                // Integer squares need no scaling, and their sum does not wait on floating point.
                let mut sum = 0u128;
                a.visit_row(i, |j, entry| {
                    let square =
                        if let Entry::Word(word) = entry { word * word } else { 1 << (2 * entry.bits()) };
                    (sum, columns[j].sum) = (sum + square as u128, columns[j].sum + square as f64);
                });
                return SquareSum { sum: sum as f64, shift: 0 }.norm_bits();
            }
            a.visit_row(i, |j, entry| {
                let (leading, shift) = match entry {
                    Entry::Word(word) => (word as f64, 0),
                    Entry::Limbs { limbs: [.., next, top], .. } => {
                        (*top as f64 + *next as f64 / 2f64.powi(64), (entry.bits() as i64 - 1) / 64 * 64)
                    }
                    Entry::Limbs { limbs, .. } => (limbs[0] as f64, 0),
                };
                row.add(leading * leading, shift);
                columns[j].add(leading * leading, shift);
            });
            row.norm_bits()
        };
        let rows = (0..a.rows()).map(row_norm).collect();
        Self { rows, columns: columns.into_iter().map(SquareSum::norm_bits).collect() }
    }

    /// The bound for one column.
    pub fn column_bits(&self, column: usize) -> f64 {
        self.columns[column]
    }

    /// Hadamard's bound: every minor of that order or less is below 2^result in absolute value.
    pub fn minor_bits(&self, order: usize) -> u64 {
        let largest = |norms: &[f64]| {
            let mut norms = norms.to_vec();
            norms.sort_by(|a, b| b.total_cmp(a));
            norms.iter().take(order).sum::<f64>()
        };
        largest(&self.rows).min(largest(&self.columns)) as u64 + 1
    }
}

/// Hadamard's bound: the determinant of the square matrix `a` is below 2^result in absolute value.
pub fn hadamard_bits(a: &Matrix) -> u64 {
    Norms::of(a).minor_bits(a.rows())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hadamard_matrices_meet_the_bound_at_every_scale() {
        for shift in [0u32, 30, 63, 64, 127, 5000] {
            let scale: Integer = (Integer::from(2) << shift) - 1;
            let a = Matrix::from_fn(4, 4, |i, j| &scale * (1 - 2 * ((i & j).count_ones() as i32 % 2)));
            let exact = (scale.pow(4) * 16u32).bits();
            assert!((exact..=exact + 1).contains(&hadamard_bits(&a)), "{shift}");
        }
    }
}
