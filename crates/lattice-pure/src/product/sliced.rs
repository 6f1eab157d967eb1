//! The product of a matrix of short entries with the digit planes of another, exactly in doubles.

use lattice_arith::matrices::side_by_side;
use lattice_arith::parallel;
use lattice_core::progress::checkpoint;
use lattice_core::{Matrix, MatrixBuilder, Result};

use crate::digits::{self, log2_ceiling};
use crate::kernel::{Left, Packed, Target, zeros};
use crate::tuning::Tuning;

/// With narrower digits, residues need fewer products.
const NARROWEST: u32 = 14;

/// The widest digits for which `depth` products with entries of `short_bits` bits sum below 2⁵³.
pub(super) fn digit_width(short_bits: u64, depth: usize) -> Option<u32> {
    let width = 53u64.checked_sub(short_bits + u64::from(log2_ceiling(depth)))? as u32;
    (width >= NARROWEST).then_some(width)
}

/// Whether B needs no slicing against A, which then need not be the shorter one.
pub(super) fn fits_one_plane(a_bits: u64, b_bits: u64, depth: usize) -> bool {
    a_bits + b_bits + u64::from(log2_ceiling(depth)) <= 53
}

/// A has a [`digit_width`], or the operands fit one plane. No dimension is 0.
pub(super) fn product(tuning: &Tuning, a: &Matrix, b: &Matrix) -> Result<Matrix> {
    let (rows, depth, b_bits) = (a.rows(), a.columns(), b.max_bits().max(1));
    let width = digit_width(a.max_bits(), depth).unwrap_or(b_bits as u32);
    let places = b_bits.div_ceil(width.into()) as usize;
    let left = digits::words(a, |x| x as f64);

    let threads = tuning.kernel.threads_for(b.columns() * places * (rows * depth / 16 + rows + depth));
    let count = (b.columns() * places).div_ceil(tuning.chunk).next_multiple_of(threads);
    let step = b.columns().div_ceil(count);
    let chunks = b.columns().div_ceil(step);
    let kernel = if chunks >= threads { tuning.kernel.on_one_thread() } else { tuning.kernel };
    let parts = parallel::try_map(threads, chunks, |chunk| {
        checkpoint("product", chunk, Some(chunks))?;
        let first = chunk * step;
        let columns = step.min(b.columns() - first);
        // The digits of an entry are neighbours, in the operand and in the product.
        let stride = columns * places;
        let mut right = vec![0.0; depth * stride];
        for (k, row) in right.chunks_exact_mut(stride).enumerate() {
            for (j, slots) in row.chunks_exact_mut(places).enumerate() {
                b.visit(k, first + j, |entry| match slots {
                    [whole] => *whole = digits::word(entry) as f64,
                    _ => digits::split(entry, width, |place, digit| slots[place] = digit as f64),
                });
            }
        }
        let packed = Packed::new(kernel, depth, stride, |k| &right[k * stride..][..stride]);
        let mut sums = zeros(rows * stride);
        kernel.gemm(Target::whole(&mut sums, stride), Left::Doubles(&left), &packed, None);
        let (mut builder, mut limbs) = (MatrixBuilder::with_capacity(rows * columns), Vec::new());
        for sum in sums.chunks_exact(places) {
            digits::push_joined(&mut builder, sum.iter().map(|&x| (x as i64).into()), width, &mut limbs);
        }
        builder.finish(rows, columns)
    })?;
    side_by_side(rows, &Vec::from_iter(&parts))
}
