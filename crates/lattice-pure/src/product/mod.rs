//! The matrix product, which chooses a method by the sizes of the entries.

mod residues;
mod schoolbook;
mod sliced;
mod thin;
mod words;

use lattice_arith::matrices::require_product;
use lattice_core::{Integer, Matrix, Result};

use crate::digits::{self, log2_ceiling};
use crate::tuning::Tuning;

pub(crate) fn product(tuning: &Tuning, a: &Matrix, b: &Matrix) -> Result<Matrix> {
    require_product(a.shape(), b.shape())?;
    let (a_bits, b_bits) = (a.max_bits(), b.max_bits());
    if a_bits == 0 || b_bits == 0 {
        return Ok(Matrix::zeros(a.rows(), b.columns()));
    }
    let sum_bits = a_bits + b_bits + u64::from(log2_ceiling(a.columns()));
    if a.rows().max(b.columns()) <= tuning.small && a_bits.max(b_bits) < 64 && sum_bits < 128 {
        return words::product(a, b, sum_bits);
    }
    let thin = |vectors: usize, bits| {
        vectors <= tuning.small / 4 && bits <= thin::MOST_BITS && a.columns() <= thin::MOST_TERMS
    };
    if thin(b.columns(), b_bits) {
        return thin::product(a, b);
    }
    if thin(a.rows(), a_bits) {
        return Ok(thin::product(&b.transpose(), &a.transpose())?.transpose());
    }
    if a_bits.max(b_bits) < 64 && tuning.schoolbook.is_none() {
        return vectorised(tuning, a, b);
    }
    let ((a_short, a_long), (b_short, b_long)) = (split(a), split(b));
    let cost = vectorised_cost(a_short.as_ref().unwrap_or(a), b_short.as_ref().unwrap_or(b));
    if tuning.schoolbook.unwrap_or_else(|| schoolbook::cost(a, b) < cost) {
        return schoolbook::product(a, b, None);
    }
    // A·B = A_short·B_short + A_short·B_long + A_long·B.
    let a_short = a_short.as_ref().unwrap_or(a);
    let mut sum = vectorised(tuning, a_short, b_short.as_ref().unwrap_or(b))?;
    if let Some(b_long) = &b_long {
        sum = schoolbook::product(a_short, b_long, Some(&sum))?;
    }
    if let Some(a_long) = &a_long {
        sum = schoolbook::product(a_long, b, Some(&sum))?;
    }
    Ok(sum)
}

fn vectorised(tuning: &Tuning, a: &Matrix, b: &Matrix) -> Result<Matrix> {
    let (a_bits, b_bits) = (a.max_bits(), b.max_bits());
    match sliced::digit_width(a_bits.min(b_bits), a.columns()) {
        Some(_) if a_bits <= b_bits || sliced::fits_one_plane(a_bits, b_bits, a.columns()) => {
            sliced::product(tuning, a, b)
        }
        Some(_) => Ok(sliced::product(tuning, &b.transpose(), &a.transpose())?.transpose()),
        None if a_bits + b_bits <= residues::MOST_BITS => residues::product(tuning, a, b),
        None => schoolbook::product(a, b, None),
    }
}

/// Estimated nanoseconds of [`vectorised`].
fn vectorised_cost(a: &Matrix, b: &Matrix) -> f64 {
    let (m, k, n) = (a.rows() as f64, a.columns() as f64, b.columns() as f64);
    let (a_bits, b_bits) = (a.max_bits(), b.max_bits());
    let (places, conversion) = match sliced::digit_width(a_bits.min(b_bits), a.columns()) {
        Some(width) => (a_bits.max(b_bits) as f64 / f64::from(width) + 1.0, 0.0),
        None => {
            let primes = (a_bits + b_bits) as f64 / 23.0 + 1.0;
            (primes, primes / 20.0 * (m * k + k * n + m * n + 400.0) + 1000.0)
        }
    };
    let long_entries = if a_bits > b_bits { m * k } else { k * n };
    3000.0 + places * (m * k * n / 20.0 + 3.0 * (long_entries + m * n) + conversion)
}

/// The short entries of `a` and its outliers as two matrices, if it has any outliers.
fn split(a: &Matrix) -> (Option<Matrix>, Option<Matrix>) {
    const WIDTH: u32 = 22;
    let limit = digits::dense_places(a, WIDTH, 1) as u64 * u64::from(WIDTH);
    let part = |long: bool| {
        let keep =
            |entry: lattice_core::Entry<'_>| ((entry.bits() > limit) == long).then(|| entry.to_integer());
        Matrix::from_fn(a.rows(), a.columns(), |i, j| a.visit(i, j, keep).unwrap_or(Integer::ZERO))
    };
    (a.max_bits() > limit).then(|| (part(false), part(true))).unzip()
}
