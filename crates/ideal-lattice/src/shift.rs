//! Multiplication by x, on vectors held as the columns of a matrix.

use lattice_arith::matrices::{build_rows, double_word, push_double_word};
use lattice_core::{Integer, Matrix};
use num_traits::{ToPrimitive, Zero};

use crate::{Polynomial, Result};

/// Each column with every block of deg f coordinates multiplied by x modulo f. The degree divides
/// the number of rows.
pub(crate) fn times_x(vectors: &Matrix, f: &Polynomial) -> Result<Matrix> {
    let (k, (n, count)) = (f.degree(), vectors.shape());
    let leading: Vec<Vec<Integer>> = (k - 1..n).step_by(k).map(|row| vectors.row(row)).collect();
    let short_leading: Vec<Vec<Option<i128>>> =
        leading.iter().map(|row| row.iter().map(Integer::to_i128).collect()).collect();
    let work = (n * count) as u64 * if vectors.max_bits() < 64 { 4 } else { 50 };
    build_rows((n, count), work, |row, builder| {
        let (coefficient, leading) = (&f.low()[row % k], &leading[row / k]);
        if row % k == 0 {
            leading.iter().for_each(|top| builder.push(&-(coefficient * top)));
        } else if coefficient.is_zero() {
            vectors.visit_row(row - 1, |_, entry| builder.push_entry(entry));
        } else {
            let (short, short_leading) = (coefficient.to_i128(), &short_leading[row / k]);
            vectors.visit_row(row - 1, |j, entry| {
                let double = || double_word(entry)?.checked_sub(short?.checked_mul(short_leading[j]?)?);
                match (double(), short) {
                    (Some(value), _) => push_double_word(builder, value),
                    (None, Some(1)) => builder.push(&(entry.to_integer() - &leading[j])),
                    (None, Some(-1)) => builder.push(&(entry.to_integer() + &leading[j])),
                    (None, _) => builder.push(&(entry.to_integer() - coefficient * &leading[j])),
                }
            });
        }
        Ok(())
    })
}
