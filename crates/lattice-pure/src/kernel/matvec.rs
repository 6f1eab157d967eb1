//! The product C += A·B for a few columns, as dot products that stream A once.
//!
//! The bounds are those of the blocked product: with a prime, each lane is reduced after `DEPTH`
//! terms, and without one the caller keeps |C| + Σ|a||b| within 2⁵³.

use lattice_arith::parallel;
use pulp::{Simd, WithSimd};

use super::{DEPTH, Kernel, Left, Packed, Prime, Singles, Target};

/// Up to this many columns, dot products beat the blocked product.
const NARROW: usize = 5;
/// Rows that share each load of a column.
const GROUP: usize = 4;

impl Kernel {
    /// C += A·B for row-major B and C of `columns` columns, by whichever kernel suits that number.
    pub(crate) fn multiply_add(
        self,
        c: &mut [f64],
        a: &Singles,
        b: &[f64],
        columns: usize,
        prime: Option<Prime>,
    ) {
        if c.is_empty() {
            return;
        }
        let depth = b.len() / columns;
        if columns > NARROW {
            let packed = Packed::new(self, depth, columns, |k| &b[k * columns..][..columns]);
            return self.gemm(Target::whole(c, columns), Left::Singles(a), &packed, prime);
        }
        let stride = Singles::stride_for(depth);
        let mut storage = vec![0.0; columns * stride + 8];
        let start = storage.as_ptr().align_offset(64).min(8);
        let vectors = &mut storage[start..][..columns * stride];
        for (j, vector) in vectors.chunks_mut(stride).enumerate() {
            vector.iter_mut().zip(b.chunks_exact(columns)).for_each(|(x, row)| *x = row[j]);
        }
        let (vectors, threads) = (&*vectors, self.threads_for(c.len() * depth));
        // Lifting repeats this product, so the workers are awake and threads pay sooner than usual.
        // With one part each, a thread finds its rows still in its own cache.
        let height = a.rows().div_ceil(threads).next_multiple_of(GROUP);
        parallel::for_each(threads, c.chunks_mut(height * columns).enumerate(), |(part, c)| {
            self.arch.dispatch(Dots { c, first_row: part * height, a, vectors, columns, prime });
        });
    }
}

/// One thread's share.
struct Dots<'a> {
    c: &'a mut [f64],
    first_row: usize,
    a: &'a Singles,
    /// The columns of B, each padded like a row of A.
    vectors: &'a [f64],
    columns: usize,
    prime: Option<Prime>,
}

#[inline(always)]
fn widen<S: Simd>(simd: S, singles: &[f32]) -> S::f64s {
    let mut vector = [simd.splat_f64s(0.0)];
    let lanes: &mut [f64] = bytemuck::cast_slice_mut(&mut vector);
    for lane in 0..S::F64_LANES {
        lanes[lane] = singles[lane].into();
    }
    vector[0]
}

impl WithSimd for Dots<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { c, first_row, a, vectors, columns, prime } = self;
        let (lanes, stride) = (S::F64_LANES, vectors.len() / columns);
        for (group, c) in c.chunks_mut(GROUP * columns).enumerate() {
            let top = first_row + group * GROUP;
            let end = a.rows().min(top + GROUP);
            let span = a.span(top..end);
            if span.is_empty() {
                continue;
            }
            for j in 0..columns {
                let mut sums = [simd.splat_f64s(0.0); GROUP];
                for first in span.clone().step_by(DEPTH * lanes) {
                    let terms = first..span.end.min(first + DEPTH * lanes);
                    // A short last group repeats its last row.
                    let row = |i: usize| a.row((top + i).min(end - 1))[terms.clone()].chunks_exact(lanes);
                    let x = S::as_simd_f64s(&vectors[j * stride..][terms.clone()]).0;
                    for ((((&x, a0), a1), a2), a3) in x.iter().zip(row(0)).zip(row(1)).zip(row(2)).zip(row(3))
                    {
                        for (sum, part) in sums.iter_mut().zip([a0, a1, a2, a3]) {
                            *sum = simd.mul_add_e_f64s(widen(simd, part), x, *sum);
                        }
                    }
                    if let Some(prime) = prime {
                        for sum in &mut sums {
                            *sum = prime.reduce_lanes(simd, *sum);
                        }
                    }
                }
                for (i, sum) in (0..end - top).zip(sums) {
                    let total = c[i * columns + j] + simd.reduce_sum_f64s(sum);
                    c[i * columns + j] = prime.map_or(total, |prime| prime.reduce(total));
                }
            }
        }
    }
}
