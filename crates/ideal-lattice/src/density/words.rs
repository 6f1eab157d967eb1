//! The exact test for a small matrix, in machine words.
//!
//! Let W be the rows of B shifted by one place, times adj B, and c the last column over its gcd.
//! The vectors cⱼ·bᵢ − cᵢ·bⱼ generate those that end in 0, so the lattice is an ideal exactly when
//! cⱼ·Wᵢ ≡ cᵢ·Wⱼ mod det for all i, j. Ding and Lindner's P is zero exactly when W ≡ 0.

use num_integer::Integer;

use super::Counts;

/// Scratch space for one dimension, in the narrowest word that cannot overflow.
#[derive(Clone)]
pub(super) enum WordTest {
    Single(Scratch<i64>),
    Double(Scratch<i128>),
}

impl WordTest {
    /// Minors are at most H = (√n·2^bound)ⁿ. Elimination forms a difference of two products of
    /// minors, and the test one of two products of an entry and a residue, so 2H² bounds them all.
    pub(super) fn new(n: usize, bound: u32) -> Option<Self> {
        let bits = 1.0 + n as f64 * ((n as f64).log2() + 2.0 * f64::from(bound));
        match bits {
            _ if bound > 60 => None,
            ..62.9 => Some(Self::Single(Scratch::new(n))),
            ..126.9 => Some(Self::Double(Scratch::new(n))),
            _ => None,
        }
    }

    /// The counts for the matrix whose entries `entry` gives in row-major order.
    pub(super) fn test(&mut self, entry: impl FnMut() -> i64) -> Counts {
        match self {
            Self::Single(scratch) => scratch.test(entry),
            Self::Double(scratch) => scratch.test(entry),
        }
    }
}

#[derive(Clone)]
pub(super) struct Scratch<T> {
    n: usize,
    /// [Bᵀ | (shifted B)ᵀ], which elimination turns into [· | Wᵀ] up to sign.
    system: Vec<T>,
    last_column: Vec<T>,
}

impl<T: Integer + Copy + From<i64>> Scratch<T> {
    fn new(n: usize) -> Self {
        Self { n, system: vec![T::zero(); 2 * n * n], last_column: vec![T::zero(); n] }
    }

    fn test(&mut self, mut entry: impl FnMut() -> i64) -> Counts {
        let (n, width) = (self.n, 2 * self.n);
        self.system[n..width].fill(T::zero());
        for i in 0..n {
            for j in 0..n {
                let value = entry().into();
                self.system[j * width + i] = value;
                *(if j + 1 < n {
                    &mut self.system[(j + 1) * width + n + i]
                } else {
                    &mut self.last_column[i]
                }) = value;
            }
        }
        let Some(determinant) = self.eliminate() else { return Counts::default() };
        let c = &mut self.last_column;
        let d = c.iter().fold(T::zero(), |d, x| if d.is_one() { d } else { d.gcd(x) });
        c.iter_mut().for_each(|x| *x = *x / d);
        let (mut ideal, mut zero) = (true, true);
        for row in self.system.chunks_exact_mut(width) {
            let w = &mut row[n..];
            w.iter_mut().for_each(|x| *x = *x % determinant);
            zero &= w.iter().all(T::is_zero);
            ideal = (0..n).all(|i| (0..i).all(|j| ((c[j] * w[i] - c[i] * w[j]) % determinant).is_zero()));
            if !ideal {
                break;
            }
        }
        Counts::one(ideal, ideal && zero)
    }

    /// Fraction-free Gauss–Jordan elimination. Returns ±det B unless it is zero.
    fn eliminate(&mut self) -> Option<T> {
        let (n, width, a) = (self.n, 2 * self.n, &mut self.system);
        let mut previous = T::one();
        for k in 0..n {
            let found = (k..n).find(|i| !a[i * width + k].is_zero())?;
            if found != k {
                (k..width).for_each(|j| a.swap(k * width + j, found * width + j));
            }
            let pivot = a[k * width + k];
            for i in (0..n).filter(|&i| i != k) {
                let factor = a[i * width + k];
                for j in k + 1..width {
                    let minor = a[i * width + j] * pivot - factor * a[k * width + j];
                    a[i * width + j] = if k == 0 { minor } else { minor / previous };
                }
            }
            previous = pivot;
        }
        Some(previous)
    }
}
