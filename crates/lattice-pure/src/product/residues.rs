//! The product of matrices of long entries modulo many short primes. The conversions both ways are
//! matrix products too (Doliskani, Giorgi, Lebreton and Schost, 2018).

use lattice_arith::crt::Remainders;
use lattice_arith::parallel;
use lattice_arith::primes::covering;
use lattice_core::progress::checkpoint;
use lattice_core::{Entry, Error, Integer, Matrix, MatrixBuilder, Result};

use crate::digits::{self, log2_ceiling};
use crate::kernel::{Kernel, Left, Packed, Prime, Target, zeros};
use crate::tuning::Tuning;

/// The conversion tables grow with the square of the bits of a product; this keeps them near 50 MB.
pub(super) const MOST_BITS: u64 = 50_000;

/// The widest digits for which `terms` products with residues sum to at most 2⁵².
fn digit_width(terms: usize) -> u32 {
    52 - Prime::RESIDUE_BITS - log2_ceiling(terms)
}

/// Row i holds the residues of row i of a matrix: all of them for one prime, then for the next.
type ResidueRows = Vec<Vec<f32>>;

/// No dimension is 0.
pub(super) fn product(tuning: &Tuning, a: &Matrix, b: &Matrix) -> Result<Matrix> {
    let (rows, depth, columns) = (a.rows(), a.columns(), b.columns());
    // Entries of the product are below a quarter of the modulus.
    let bits = a.max_bits() + b.max_bits() + u64::from(log2_ceiling(depth)) + 2;
    let moduli = covering(Prime::all(), bits).unwrap_or_default();
    let remainders = Remainders::new(&moduli);
    let primes: Vec<Prime> = moduli.into_iter().map(Prime::new).collect();
    let kernel = tuning.kernel.on_one_thread();
    let threads = tuning
        .kernel
        .threads_for(primes.len() * (rows * depth * columns / 16 + 8 * (rows + columns) * depth));
    let (left, right) = (reduce(kernel, threads, a, &primes)?, reduce(kernel, threads, b, &primes)?);

    let weighted = parallel::try_map(threads, primes.len(), |index| {
        checkpoint("product", index, Some(primes.len()))?;
        let prime = primes[index];
        let mut doubles = Vec::with_capacity(rows * depth);
        left.iter()
            .for_each(|row| doubles.extend(row[index * depth..][..depth].iter().map(|&x| f64::from(x))));
        let packed = Packed::new(kernel, depth, columns, |k| &right[k][index * columns..][..columns]);
        let mut sums = zeros(rows * columns);
        kernel.gemm(Target::whole(&mut sums, columns), Left::Doubles(&doubles), &packed, Some(prime));
        let weight = remainders.weights()[index] as f64;
        Ok::<Vec<f32>, Error>(sums.iter().map(|x| prime.reduce(x * weight) as f32).collect())
    })?;
    recover(tuning, threads, &weighted, &primes, remainders.modulus())?.finish(rows, columns)
}

/// Residues as (powers of the base modulo each prime) × (digits of each entry).
fn reduce(kernel: Kernel, threads: usize, a: &Matrix, primes: &[Prime]) -> Result<ResidueRows> {
    let (columns, bits) = (a.columns(), a.max_bits().max(1));
    // Below MOST_BITS the width is at least 17, so the estimate of the places is an upper bound.
    let width = digit_width(bits.div_ceil(16) as usize);
    let (places, radix) = (bits.div_ceil(width.into()) as usize, f64::from(1u32 << width));
    let mut powers = vec![1.0; primes.len() * places];
    for place in 1..places {
        for (row, prime) in powers.chunks_exact_mut(places).zip(primes) {
            row[place] = prime.reduce(row[place - 1] * radix);
        }
    }
    parallel::try_map(threads, a.rows(), |i| {
        checkpoint("reduction", i, Some(a.rows()))?;
        let mut planes = vec![0.0; places * columns];
        a.visit_row(i, |j, entry| {
            digits::split(entry, width, |k, digit| planes[k * columns + j] = digit as f64)
        });
        let packed = Packed::new(kernel, places, columns, |k| &planes[k * columns..][..columns]);
        let mut sums = zeros(primes.len() * columns);
        kernel.gemm(Target::whole(&mut sums, columns), Left::Doubles(&powers), &packed, None);
        let mut residues = Vec::with_capacity(sums.len());
        for (row, prime) in sums.chunks_exact(columns).zip(primes) {
            residues.extend(row.iter().map(|&x| prime.reduce(x) as f32));
        }
        Ok(residues)
    })
}

/// An entry is Σ yᵢ·M/pᵢ − q·M, where q is the integer nearest to Σ yᵢ/pᵢ. That sum is within 1/4
/// of q, so its rounding errors, far below 1/4, cannot change q.
fn recover(
    tuning: &Tuning,
    threads: usize,
    weighted: &[Vec<f32>],
    primes: &[Prime],
    modulus: &Integer,
) -> Result<MatrixBuilder> {
    let (terms, entries, kernel) = (primes.len() + 1, weighted[0].len(), tuning.kernel.on_one_thread());
    let width = digit_width(terms);
    let places = modulus.bits().div_ceil(width.into()) as usize;
    let mut table = vec![0.0; places * terms];
    for (term, divisor) in primes.iter().map(|prime| prime.value()).chain([1]).enumerate() {
        let entry = Entry::Limbs { negative: false, limbs: &(modulus / divisor).to_u64_digits().1 };
        digits::split(entry, width, |place, digit| table[place * terms + term] = digit as f64);
    }
    let step = (tuning.chunk / 4).max(1);
    let parts = parallel::try_map(threads, entries.div_ceil(step), |chunk| {
        checkpoint("reconstruction", chunk * step, Some(entries))?;
        let range = chunk * step..entries.min((chunk + 1) * step);
        let mut fractions = vec![0.0; range.len()];
        for (values, prime) in weighted.iter().zip(primes) {
            let reciprocal = 1.0 / prime.value() as f64;
            fractions
                .iter_mut()
                .zip(&values[range.clone()])
                .for_each(|(sum, &y)| *sum += f64::from(y) * reciprocal);
        }
        let quotients: Vec<f32> = fractions.iter().map(|sum| -sum.round() as f32).collect();
        let row = |k: usize| weighted.get(k).map_or(&quotients[..], |values| &values[range.clone()]);
        let (packed, mut sums) = (Packed::new(kernel, terms, range.len(), row), zeros(places * range.len()));
        kernel.gemm(Target::whole(&mut sums, range.len()), Left::Doubles(&table), &packed, None);
        let (mut builder, mut limbs) = (MatrixBuilder::default(), Vec::new());
        for entry in 0..range.len() {
            digits::push_joined(
                &mut builder,
                sums[entry..].iter().step_by(range.len()).map(|&x| (x as i64).into()),
                width,
                &mut limbs,
            );
        }
        Ok::<_, Error>(builder)
    })?;
    let mut whole = MatrixBuilder::with_capacity(entries);
    parts.iter().for_each(|part| whole.append(part));
    Ok(whole)
}
