//! Solving modulo word primes: the method for small systems and for long entries.

use lattice_arith::crt::Remainders;
use lattice_arith::matrices::build_rows;
use lattice_arith::parallel;
use lattice_arith::primes::{WORD_PRIMES, covering};
use lattice_arith::word_elimination::WordEchelon;
use lattice_core::progress::checkpoint;
use lattice_core::{Error, Integer, Matrix, Result};

use crate::cost::multiplication;

/// det A and det A · A⁻¹·B for a nonsingular A, all below 2^`bits`.
pub(super) fn cramer(a: &Matrix, b: &Matrix, bits: u64) -> Result<(Integer, Matrix)> {
    let (remainders, images) = images(a, b, bits, true)?;
    Ok((remainders.recover(|index| images[index][0]), recover(&remainders, &images, b.shape())?))
}

/// The only matrix that can be an integer solution below 2^`bits`, if any can. It is not verified.
pub(super) fn candidate(a: &Matrix, b: &Matrix, bits: u64) -> Result<Option<Matrix>> {
    // With bits to spare, a fraction nearly always shows as an entry that is too long.
    let (remainders, images) = images(a, b, bits + 32, false)?;
    if images[0].len() > 1 && remainders.recover(|index| images[index][1]).bits() > bits {
        return Ok(None);
    }
    Ok(Some(recover(&remainders, &images, b.shape())?).filter(|x| x.max_bits() <= bits))
}

/// [`WordEchelon::solution`] modulo enough primes for signed integers below 2^`bits`.
fn images(a: &Matrix, b: &Matrix, bits: u64, cramer: bool) -> Result<(Remainders, Vec<Vec<u64>>)> {
    let (n, entry_bits) = (a.rows(), a.max_bits().max(b.max_bits()));
    let each = (n * (n + b.columns())) as u64 * (n as u64 / 2 + 8 + entry_bits / 128);
    let mut supply = WORD_PRIMES.iter();
    let (mut primes, mut images) = (Vec::new(), Vec::new());
    // Each prime exceeds 2⁶¹. One that divides the determinant is replaced in the next round.
    let mut missing = bits + 1;
    while covering(primes.iter().copied(), bits + 1).is_none() {
        let batch = covering(supply.by_ref(), missing).unwrap_or_default();
        let found =
            parallel::try_map(parallel::threads_for(each * batch.len() as u64), batch.len(), |index| {
                checkpoint("elimination", index, Some(batch.len()))?;
                Ok::<_, Error>(WordEchelon::new(a, Some(b), entry_bits, batch[index]).solution(cramer))
            })?;
        missing = 61 * found.iter().filter(|image| image.is_none()).count().max(1) as u64;
        for (prime, image) in batch.into_iter().zip(found) {
            primes.extend(image.is_some().then_some(prime));
            images.extend(image);
        }
    }
    Ok((Remainders::new(&primes), images))
}

fn recover(
    remainders: &Remainders,
    images: &[Vec<u64>],
    shape @ (rows, columns): (usize, usize),
) -> Result<Matrix> {
    let work = 3 * (rows * columns) as u64 * multiplication(remainders.modulus().bits() as f64) as u64;
    build_rows(shape, work, |i, builder| {
        checkpoint("reconstruction", i, Some(rows))?;
        (0..columns)
            .for_each(|j| builder.push(&remainders.recover(|index| images[index][1 + i * columns + j])));
        Ok(())
    })
}
