//! Vector kernels on integers held in doubles, where arithmetic is exact up to 2⁵³.
//!
//! Each kernel is one generic function that `pulp` compiles for every instruction set, scalar
//! included, so the twins cannot drift apart and no `unsafe` is needed here.

mod gemm;
mod matvec;
mod prime;
mod singles;

pub(crate) use gemm::{Left, Packed, Target};
use lattice_arith::parallel;
pub(crate) use prime::Prime;
use pulp::Arch;
pub(crate) use singles::Singles;

/// Products of residues are summed this many at a time before they are reduced. See [`Prime`].
pub(crate) const DEPTH: usize = 256;

/// Zeros to accumulate into. `vec!` would map fresh pages lazily, and a page that is read before it
/// is written faults twice and interrupts every other thread.
pub(crate) fn zeros(length: usize) -> Vec<f64> {
    let mut values = Vec::with_capacity(length);
    values.resize(length, std::hint::black_box(0.0));
    values
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernel {
    arch: Arch,
    threaded: bool,
}

impl Kernel {
    /// All of them with their names, fastest first.
    pub(crate) fn available() -> Vec<(&'static str, Self)> {
        let sets = [
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            ("avx512", pulp::x86::V4::try_new().map(Arch::V4)),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            ("avx2", pulp::x86::V3::try_new().map(Arch::V3)),
            #[cfg(target_arch = "aarch64")]
            ("neon", pulp::aarch64::Neon::try_new().map(Arch::Neon)),
            ("scalar", Some(Arch::Scalar)),
        ];
        sets.into_iter()
            .filter_map(|(name, arch)| Some((name, Self { arch: arch?, threaded: true })))
            .collect()
    }

    pub(crate) fn on_one_thread(self) -> Self {
        Self { threaded: false, ..self }
    }

    /// How many threads to use for work that takes about `nanoseconds` on one.
    pub(crate) fn threads_for(self, nanoseconds: usize) -> usize {
        if self.threaded { parallel::threads_for(nanoseconds as u64) } else { 1 }
    }

    /// Runs `task` on each row of a row-major matrix with its index, on threads if there are many.
    pub(crate) fn for_each_row<T: Send>(
        self,
        values: &mut [T],
        stride: usize,
        task: impl Fn(usize, &mut [T]) + Sync,
    ) {
        const BAND: usize = 32;
        let (stride, threads) = (stride.max(1), self.threads_for(values.len()));
        parallel::for_each(threads, values.chunks_mut(BAND * stride).enumerate(), |(band, rows)| {
            rows.chunks_mut(stride).enumerate().for_each(|(i, row)| task(band * BAND + i, row));
        });
    }

    /// Runs plain loops compiled for this instruction set. `loops` must be `#[inline(always)]`.
    #[inline(always)]
    pub(crate) fn vectorised<T>(self, loops: impl FnOnce() -> T) -> T {
        self.arch.dispatch(loops)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Residues of the largest size and one sign come closest to overflow.
    #[test]
    fn every_kernel_is_exact_at_its_bound() {
        let prime = Prime::for_attempt(0);
        let (p, rng) = (prime.value() as i64, &mut fastrand::Rng::with_seed(1));
        for (rows, depth, columns) in
            [(1, 1, 1), (7, 19, 5), (13, 2 * DEPTH + 3, 41), (5, 9 * DEPTH, 2), (70, 40, 300)]
        {
            let mut draw =
                |count| -> Vec<f64> { (0..count).map(|_| (p / 2 + 3 - rng.i64(0..9)) as f64).collect() };
            let (mut a, b) = (draw(rows * depth), draw(depth * columns));
            a[..depth / 2].fill(0.0);
            let exact = |e: usize| {
                let terms =
                    (0..depth).map(|k| (a[e / columns * depth + k] * b[k * columns + e % columns]) as i64);
                (terms.sum::<i64>() + 1) % p
            };
            let expected: Vec<i64> = (0..rows * columns).map(exact).collect();
            for (name, kernel) in Kernel::available() {
                let singles = Singles::from_doubles(kernel, &a, depth);
                let [mut by_gemm, mut by_width] = [(); 2].map(|()| vec![1.0; rows * columns]);
                let packed = Packed::new(kernel, depth, columns, |k| &b[k * columns..][..columns]);
                kernel.gemm(Target::whole(&mut by_gemm, columns), Left::Doubles(&a), &packed, Some(prime));
                kernel.multiply_add(&mut by_width, &singles, &b, columns, Some(prime));
                for c in [by_gemm, by_width] {
                    assert!(c.iter().all(|x| x.abs() <= (p / 2 + 3) as f64), "{name}");
                    assert_eq!(
                        c.iter().map(|&x| (x as i64).rem_euclid(p)).collect::<Vec<_>>(),
                        expected,
                        "{name}"
                    );
                }
            }
        }
    }
}
