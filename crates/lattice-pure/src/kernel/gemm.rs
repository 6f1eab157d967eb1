//! The blocked product C += A·B.
//!
//! With a prime, all operands are residues and C is reduced after every `DEPTH` terms. Without one
//! the sums are plain floating point: exact if the caller keeps |C| + Σ|a||b| within 2⁵³.

use std::ops::Range;

use lattice_arith::parallel;
use pulp::{Simd, WithSimd};

use super::{DEPTH, Kernel, Prime, Singles};

/// Rows of the register tile.
const TILE_ROWS: usize = 6;
/// Columns of B that stay in the second-level cache, `DEPTH` rows deep.
const BLOCK_COLUMNS: usize = 192;

/// Vectors in a row of the register tile, which leaves registers for a row of B and an entry of A.
const fn tile_vectors<S: Simd>() -> usize {
    if S::REGISTER_COUNT >= 32 || S::F64_LANES == 1 { 4 } else { 2 }
}

/// The columns of a row-major matrix that receive the product.
pub(crate) struct Target<'a> {
    pub(crate) values: &'a mut [f64],
    pub(crate) stride: usize,
    pub(crate) first_column: usize,
}

impl<'a> Target<'a> {
    pub(crate) fn whole(values: &'a mut [f64], columns: usize) -> Self {
        Self { values, stride: columns, first_column: 0 }
    }
}

/// Where A is. It has the target's rows, and as many columns as B has rows.
#[derive(Clone, Copy)]
pub(crate) enum Left<'a> {
    /// Row-major, without padding.
    Doubles(&'a [f64]),
    Singles(&'a Singles),
    /// In the target's own matrix from this column on, apart from the columns written.
    Beside(usize),
}

/// B, cut into panels as wide as the register tile and laid out in the order of use.
pub(crate) struct Packed {
    values: Vec<f64>,
    /// Index of the first value, which starts a cache line.
    start: usize,
    depth: usize,
    columns: usize,
}

impl Packed {
    /// Row k of B is `row(k)`, cut or filled with zeros to `columns` entries.
    pub(crate) fn new<'a, T>(
        kernel: Kernel,
        depth: usize,
        columns: usize,
        row: impl Fn(usize) -> &'a [T] + Sync,
    ) -> Self
    where
        T: Copy + Into<f64> + 'a,
    {
        struct Width;
        impl WithSimd for Width {
            type Output = usize;
            fn with_simd<S: Simd>(self, _: S) -> usize {
                tile_vectors::<S>() * S::F64_LANES
            }
        }
        let width = kernel.arch.dispatch(Width);
        let mut values = vec![0.0; depth * columns.next_multiple_of(width) + 8];
        let start = values.as_ptr().align_offset(64).min(8);
        let threads = kernel.threads_for(2 * depth * columns);
        let panels = columns.div_ceil(width).div_ceil(threads).clamp(1, BLOCK_COLUMNS / width);
        let blocks = values[start..][..depth * columns.next_multiple_of(width)]
            .chunks_mut((panels * width * depth).max(1));
        parallel::for_each(threads, blocks.enumerate(), |(block, values)| {
            kernel.vectorised(
                #[inline(always)]
                || {
                    for k in 0..depth {
                        let source = row(k);
                        let source =
                            source.get(block * panels * width..columns.min(source.len())).unwrap_or_default();
                        for (panel, part) in source.chunks(width).take(panels).enumerate() {
                            let target = &mut values[(panel * depth + k) * width..][..width];
                            target.iter_mut().zip(part).for_each(|(t, &x)| *t = x.into());
                        }
                    }
                },
            );
        });
        Self { values, start, depth, columns }
    }
}

impl Kernel {
    pub(crate) fn gemm(self, c: Target<'_>, a: Left<'_>, b: &Packed, prime: Option<Prime>) {
        if c.values.is_empty() {
            return;
        }
        let Target { values, stride, first_column } = c;
        let rows = values.len() / stride;
        let threads = self.threads_for(rows * b.depth * b.columns / 16);
        // More parts even out the threads, but each part reads all of B again.
        let height = rows.div_ceil(if threads > 1 { (rows / 96 / threads).clamp(1, 8) * threads } else { 1 });
        let height = height.next_multiple_of(TILE_ROWS);
        parallel::for_each(threads, values.chunks_mut(height * stride).enumerate(), |(part, values)| {
            let c = Target { values, stride, first_column };
            self.arch.dispatch(Rows { c, first_row: part * height, a, b, prime });
        });
    }
}

/// One thread's share.
struct Rows<'a> {
    c: Target<'a>,
    first_row: usize,
    a: Left<'a>,
    b: &'a Packed,
    prime: Option<Prime>,
}

type Strip = [[f64; DEPTH]; TILE_ROWS];

impl Rows<'_> {
    /// Copies the part of A on `rows` and `terms` that may be nonzero, and returns that part's terms.
    #[inline(always)]
    fn load(&self, strip: &mut Strip, rows: Range<usize>, mut terms: Range<usize>) -> Range<usize> {
        let first = self.first_row;
        if let Left::Singles(a) = self.a {
            let span = a.span(first + rows.start..first + rows.end);
            terms = terms.start.max(span.start)..terms.end.min(span.end);
        }
        for (line, i) in strip.iter_mut().zip(rows).filter(|_| !terms.is_empty()) {
            let line = &mut line[..terms.len()];
            match self.a {
                Left::Doubles(a) => line.copy_from_slice(&a[(first + i) * self.b.depth..][terms.clone()]),
                Left::Beside(column) => {
                    line.copy_from_slice(&self.c.values[i * self.c.stride + column..][terms.clone()])
                }
                Left::Singles(a) => {
                    line.iter_mut().zip(&a.row(first + i)[terms.clone()]).for_each(|(d, &s)| *d = s.into());
                }
            }
        }
        terms
    }

    /// Asks for one row of the next strip while this one is multiplied.
    #[inline(always)]
    fn prefetch_row(&self, i: usize, terms: Range<usize>) {
        match self.a {
            Left::Doubles(a) => prefetch(&a[(self.first_row + i) * self.b.depth..][terms]),
            Left::Beside(column) => prefetch(&self.c.values[i * self.c.stride + column..][terms]),
            Left::Singles(a) => prefetch(&a.row(self.first_row + i)[terms]),
        }
    }

    /// Adds the product of a strip and a panel to `rows` of C at `columns`, which fill `V` vectors.
    #[inline(always)]
    fn tile<S: Simd, const V: usize>(
        &mut self,
        simd: S,
        strip: &Strip,
        panel: &[S::f64s],
        rows: Range<usize>,
        columns: Range<usize>,
    ) {
        for i in rows.clone() {
            prefetch(&self.c.values[i * self.c.stride + self.c.first_column..][columns.clone()]);
        }
        let mut sums = [[simd.splat_f64s(0.0); V]; TILE_ROWS];
        for (k, b) in (0..DEPTH).zip(panel.chunks_exact(tile_vectors::<S>())) {
            for i in 0..TILE_ROWS {
                let a = simd.splat_f64s(strip[i][k]);
                for v in 0..V {
                    sums[i][v] = simd.mul_add_e_f64s(a, b[v], sums[i][v]);
                }
            }
        }
        let prime = self.prime;
        for (i, sums) in rows.zip(sums) {
            let row = &mut self.c.values[i * self.c.stride + self.c.first_column..][columns.clone()];
            let (whole, rest) = S::as_mut_simd_f64s(row);
            for (c, sum) in whole.iter_mut().zip(sums) {
                *c = accumulate(simd, *c, sum, prime);
            }
            if !rest.is_empty() {
                let last = accumulate(simd, simd.partial_load_f64s(rest), sums[V - 1], prime);
                simd.partial_store_f64s(rest, last);
            }
        }
    }
}

/// Rows of a large matrix lie in different pages, across which processors do not prefetch.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
fn prefetch<T>(values: &[T]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse) = pulp::core_arch::x86::Sse::try_new() {
        for line in values.chunks(64 / size_of::<T>()) {
            sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(line.as_ptr().cast());
        }
    }
}

#[inline(always)]
fn accumulate<S: Simd>(simd: S, c: S::f64s, sum: S::f64s, prime: Option<Prime>) -> S::f64s {
    match prime {
        Some(prime) => prime.reduce_lanes(simd, simd.add_f64s(c, sum)),
        None => simd.add_f64s(c, sum),
    }
}

impl WithSimd for Rows<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let (b, height) = (self.b, self.c.values.len() / self.c.stride);
        let width = tile_vectors::<S>() * S::F64_LANES;
        let mut strip: Strip = [[0.0; DEPTH]; TILE_ROWS];
        for block in (0..b.columns).step_by(BLOCK_COLUMNS) {
            for first_term in (0..b.depth).step_by(DEPTH) {
                for top in (0..height).step_by(TILE_ROWS) {
                    let rows = top..height.min(top + TILE_ROWS);
                    let terms =
                        self.load(&mut strip, rows.clone(), first_term..b.depth.min(first_term + DEPTH));
                    if terms.is_empty() {
                        continue;
                    }
                    let mut coming = rows.end..height.min(rows.end + TILE_ROWS);
                    for left in (block..b.columns.min(block + BLOCK_COLUMNS)).step_by(width) {
                        if let Some(i) = coming.next() {
                            self.prefetch_row(i, terms.clone());
                        }
                        let panel = &b.values[b.start + left * b.depth + terms.start * width..]
                            [..terms.len() * width];
                        let (panel, rows) = (S::as_simd_f64s(panel).0, rows.clone());
                        let columns = left..b.columns.min(left + width);
                        match columns.len().div_ceil(S::F64_LANES).min(tile_vectors::<S>()) {
                            1 => self.tile::<S, 1>(simd, &strip, panel, rows, columns),
                            3 => self.tile::<S, 3>(simd, &strip, panel, rows, columns),
                            4 => self.tile::<S, 4>(simd, &strip, panel, rows, columns),
                            _ => self.tile::<S, 2>(simd, &strip, panel, rows, columns),
                        }
                    }
                }
            }
        }
    }
}
