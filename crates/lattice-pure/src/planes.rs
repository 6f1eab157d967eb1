//! A matrix as a sum of digit planes, ready to be multiplied by residues or reduced modulo primes.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use lattice_arith::parallel;
use lattice_core::{Integer, Matrix};
use num_traits::ToPrimitive;

use crate::digits::{self, log2_ceiling};
use crate::kernel::{Kernel, Prime, Singles};

/// An entry that is too long for the planes, which hold 0 in its place.
pub(crate) struct Outlier {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) value: Integer,
}

/// A = Σ planeₖ·2^(width·k) + outliers. The absolute values in a row of a plane sum to at most
/// 2^`ROW_BITS`, so its product with residues stays below 2⁵².
pub(crate) struct Planes {
    /// The planes, stacked from the lowest.
    pub(crate) stack: Singles,
    pub(crate) count: usize,
    pub(crate) width: u32,
    pub(crate) outliers: Vec<Outlier>,
    pub(crate) shape: (usize, usize),
}

const ROW_BITS: u32 = 52 - Prime::RESIDUE_BITS;
/// What an `f32` holds exactly.
const WIDEST: u32 = 24;

impl Planes {
    /// For a matrix with at least one row.
    pub(crate) fn new(kernel: Kernel, a: &Matrix) -> Self {
        let shape @ (rows, columns) = a.shape();
        let stride = Singles::stride_for(columns);
        if a.max_bits() <= WIDEST.into() {
            let (mut values, too_large) = (vec![0.0; rows * stride], AtomicBool::new(false));
            kernel.for_each_row(&mut values, stride, |i, row| {
                let mut norm = 0;
                a.visit_row(i, |j, entry| {
                    row[j] = digits::word(entry) as i32 as f32;
                    norm += digits::word(entry).unsigned_abs();
                });
                if norm > 1 << ROW_BITS {
                    too_large.store(true, Ordering::Relaxed);
                }
            });
            if !too_large.into_inner() {
                return Self {
                    stack: Singles::new(values, columns),
                    count: 1,
                    width: WIDEST,
                    outliers: Vec::new(),
                    shape,
                };
            }
        }
        let width = ROW_BITS.saturating_sub(log2_ceiling(columns)).clamp(1, WIDEST);
        let count = digits::dense_places(a, width, 1);
        let (mut values, outliers) = (vec![0.0; count * rows * stride], Mutex::new(Vec::new()));
        // Each band of rows has a piece of every plane.
        let threads = kernel.threads_for(2 * values.len());
        let height = rows.div_ceil(4 * threads - 3);
        let mut bands: Vec<Vec<&mut [f32]>> = (0..rows.div_ceil(height)).map(|_| Vec::new()).collect();
        for plane in values.chunks_mut(rows * stride) {
            bands
                .iter_mut()
                .zip(plane.chunks_mut(height * stride))
                .for_each(|(band, piece)| band.push(piece));
        }
        parallel::for_each(threads, bands.into_iter().enumerate(), |(band, mut pieces)| {
            for (i, row) in (band * height..rows).take(height).enumerate() {
                a.visit_row(row, |column, entry| {
                    if entry.bits() <= count as u64 * u64::from(width) {
                        return digits::split(entry, width, |k, digit| {
                            pieces[k][i * stride + column] = digit as f32
                        });
                    }
                    let outlier = Outlier { row, column, value: entry.to_integer() };
                    outliers.lock().unwrap_or_else(PoisonError::into_inner).push(outlier);
                });
            }
        });
        let outliers = outliers.into_inner().unwrap_or_else(PoisonError::into_inner);
        Self { stack: Singles::new(values, columns), count, width, outliers, shape }
    }

    /// 2^width.
    pub(crate) fn radix(&self) -> f64 {
        f64::from(1u32 << self.width)
    }

    /// The matrix modulo `prime`, row-major.
    pub(crate) fn residues(&self, kernel: Kernel, prime: Prime) -> Vec<f64> {
        let ((rows, columns), radix) = (self.shape, self.radix());
        let mut residues = vec![0.0; rows * columns];
        kernel.for_each_row(&mut residues, columns, |i, row| {
            kernel.vectorised(
                #[inline(always)]
                || {
                    let top = self.stack.row((self.count - 1) * rows + i);
                    row.iter_mut().zip(top).for_each(|(x, &digit)| *x = prime.reduce(digit.into()));
                    for k in (0..self.count - 1).rev() {
                        for (x, &digit) in row.iter_mut().zip(self.stack.row(k * rows + i)) {
                            *x = prime.reduce(*x * radix + f64::from(digit));
                        }
                    }
                },
            );
        });
        for Outlier { row, column, value } in &self.outliers {
            residues[row * columns + column] =
                prime.reduce((value % prime.value() as u32).to_f64().unwrap_or(0.0));
        }
        residues
    }
}
