//! How many matrices with entries in \[−2^bound, 2^bound\] generate ideal lattices.
//!
//! ```
//! use ideal_lattice::{backend, density::Cell};
//!
//! let cell = Cell::new(backend::by_name("auto")?, 2, 3)?;
//! let counts = cell.enumerate(0..cell.size().expect("17⁴ fits"))?;
//! assert_eq!((counts.samples(), counts.ideal()), (81_152, 54_656));
//! assert_eq!(counts.missed_by_ding_lindner(), 54_656 - 46_960);
//! assert_eq!(cell.sample(1, 0..30)? + cell.sample(1, 30..100)?, cell.sample(1, 0..100)?);
//! # Ok::<(), ideal_lattice::Error>(())
//! ```

mod words;

use std::ops::{Add, Range};
use std::sync::Arc;

use lattice_arith::parallel;
use lattice_core::progress::checkpoint;
use lattice_core::{Backend, Matrix};

use self::words::WordTest;
use crate::generate::stream::{Purpose, Stream};
use crate::{Error, Lattice, Method, Result, generate, methods};

/// Tallies over nonsingular matrices, which add up. See the [module](self) example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    samples: u64,
    ideal: u64,
    missed: u64,
}

impl Counts {
    /// One nonsingular matrix.
    fn one(ideal: bool, missed: bool) -> Self {
        Self { samples: 1, ideal: ideal.into(), missed: missed.into() }
    }

    /// The nonsingular matrices tried.
    pub fn samples(self) -> u64 {
        self.samples
    }

    /// Those that generate an ideal lattice.
    pub fn ideal(self) -> u64 {
        self.ideal
    }

    /// The ideal ones that Ding and Lindner's test, as published, rejects.
    pub fn missed_by_ding_lindner(self) -> u64 {
        self.missed
    }
}

impl Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            samples: self.samples + other.samples,
            ideal: self.ideal + other.ideal,
            missed: self.missed + other.missed,
        }
    }
}

/// The square matrices of one dimension and bound. Where all minors fit 64 or 128 bits, a matrix
/// takes n³ word operations and no allocation. See the [module](self) example.
#[derive(Clone)]
pub struct Cell {
    backend: Arc<dyn Backend>,
    dimension: usize,
    bound: u32,
}

impl Cell {
    /// Fails if such matrices are beyond the [limits](lattice_io::limits).
    pub fn new(backend: Arc<dyn Backend>, dimension: usize, bound: u32) -> Result<Self> {
        generate::require_size(dimension, dimension, bound.into())?;
        Ok(Self { backend, dimension, bound })
    }

    /// The number of matrices, singular ones included, if it fits.
    pub fn size(&self) -> Option<u64> {
        (1u64.checked_shl(self.bound + 1).filter(|_| self.bound < 61)? + 1)
            .checked_pow(self.dimension.pow(2) as u32)
    }

    /// Tests one uniform nonsingular matrix for each index, which depends on the seed and that
    /// index alone. Index 0 is the matrix of [`generate::random`].
    pub fn sample(&self, seed: u64, indices: Range<u64>) -> Result<Counts> {
        self.tally(indices, |index, words| {
            let stream = &mut Stream::new(Purpose::Random, seed, index);
            let Some(words) = words else {
                return self.test(generate::random_from(&*self.backend, self.dimension, self.bound, stream)?);
            };
            loop {
                let counts = words.test(|| stream.word_within(1 << self.bound));
                if counts.samples > 0 {
                    return Ok(counts);
                }
            }
        })
    }

    /// Tests the matrices with these numbers, in a fixed order of all [`size`](Self::size) of them.
    pub fn enumerate(&self, numbers: Range<u64>) -> Result<Counts> {
        let n = self.dimension;
        match self.size() {
            None => Err(Error::Argument(format!(
                "dimension {n} with bound {} has too many matrices to list",
                self.bound
            ))),
            Some(size) if numbers.end > size => {
                Err(Error::Argument(format!("the range goes past the {size} matrices there are")))
            }
            Some(_) => self.tally(numbers, |mut number, words| {
                let mut entry = || {
                    let (radius, base) = (1 << self.bound, (2 << self.bound) + 1);
                    let digit = number % base;
                    number /= base;
                    digit as i64 - radius
                };
                match words {
                    Some(words) => Ok(words.test(entry)),
                    None => self.test(Matrix::from_fn(n, n, |_, _| entry())),
                }
            }),
        }
    }

    fn tally(
        &self,
        range: Range<u64>,
        test: impl Fn(u64, Option<&mut WordTest>) -> Result<Counts> + Sync,
    ) -> Result<Counts> {
        const BLOCKS_AT_ONCE: u64 = 256;
        let words = WordTest::new(self.dimension, self.bound);
        let (block, nanoseconds) = if words.is_some() { (2048, 200) } else { (4, 50_000) };
        let (mut total, length) = (Counts::default(), range.end.saturating_sub(range.start));
        for start in range.clone().step_by((block * BLOCKS_AT_ONCE) as usize) {
            let count = (range.end - start).min(block * BLOCKS_AT_ONCE);
            let parts = parallel::try_map(
                parallel::threads_for(count * nanoseconds),
                count.div_ceil(block) as usize,
                |part| {
                    let (first, mut words) = (start + part as u64 * block, words.clone());
                    checkpoint("counting", (first - range.start) as usize, usize::try_from(length).ok())?;
                    let mut indices = first..range.end.min(first.saturating_add(block));
                    indices.try_fold(Counts::default(), |sum, index| {
                        Ok::<_, Error>(sum + test(index, words.as_mut())?)
                    })
                },
            )?;
            total = parts.into_iter().fold(total, Add::add);
        }
        Ok(total)
    }

    /// The general path.
    fn test(&self, matrix: Matrix) -> Result<Counts> {
        let lattice = match Lattice::with_backend(matrix, self.backend.clone()) {
            Err(Error::Rank { .. }) => return Ok(Counts::default()),
            lattice => lattice?,
        };
        let ideal = methods::ring_class(&lattice, Method::Auto)?.is_ok();
        Ok(Counts::one(ideal, ideal && lattice.ding_lindner_as_published()?.is_none()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_word_path_agrees_with_the_general_one() {
        let backend = crate::backend::by_name("auto").unwrap();
        // Among them the largest bounds that each word size takes.
        for (n, bound) in [
            (1, 4),
            (2, 2),
            (2, 13),
            (2, 29),
            (3, 0),
            (3, 2),
            (3, 9),
            (3, 19),
            (4, 0),
            (4, 1),
            (6, 0),
            (6, 9),
        ] {
            let (cell, mut words) =
                (Cell::new(backend.clone(), n, bound).unwrap(), WordTest::new(n, bound).unwrap());
            for index in 0..300 {
                let stream = &mut Stream::new(Purpose::Random, 5, index);
                let matrix = generate::random_from(&*backend, n, bound, stream).unwrap();
                assert_eq!(
                    cell.sample(5, index..index + 1).unwrap(),
                    cell.test(matrix.clone()).unwrap(),
                    "{matrix:?}"
                );
                // Entries at the ends of the range come closest to overflow.
                let corners: Vec<i64> =
                    (0..n * n).map(|_| (stream.below(2) as i64 * 2 - 1) << bound).collect();
                let (mut source, matrix) = (corners.iter(), Matrix::from_fn(n, n, |i, j| corners[i * n + j]));
                assert_eq!(words.test(|| *source.next().unwrap()), cell.test(matrix).unwrap());
            }
        }
    }
}
