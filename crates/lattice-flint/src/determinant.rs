//! The determinant from a large divisor and a few modular determinants (Abbott, Bronstein and
//! Mulders). FLINT has the same method, but cannot be cancelled and bounds by rows alone.

use lattice_arith::matrices::hadamard_bits;
use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Matrix, Result, Solver};

use crate::ffi::{Fmpz, FmpzMat, Prime, Residues};

/// A divisor of the determinant, most often nearly all of the largest invariant factor: the
/// denominator of a solution for a right-hand side without structure.
pub(crate) fn divisor(solver: &dyn Solver, dimension: usize) -> Result<Integer> {
    let mut random = fastrand::Rng::with_seed(0);
    let side = Matrix::from_fn(dimension, 1, |_, _| random.i16(..));
    Ok(solver.solve(&side)?.denominator().clone())
}

/// The determinant of a square matrix, given a nonzero divisor of it.
pub(crate) fn given_divisor(a: &Matrix, divisor: &Integer) -> Result<Integer> {
    if a.square_dimension()? == 0 {
        return Ok(Integer::ONE);
    }
    // |det / divisor| < 2^quotient_bits, and one more bit fixes the sign.
    let quotient_bits = (hadamard_bits(a) + 1).saturating_sub(divisor.bits());
    let (a, divisor) = (FmpzMat::from(a), Fmpz::from(divisor));
    let (mut quotient, mut modulus) = (Fmpz::new(0), Fmpz::new(1));
    let usable = (0..).map(Prime::nth).filter_map(|prime| Some((prime, divisor.inverse_modulo(prime)?)));
    for (prime, inverse) in usable {
        if modulus.bits() > quotient_bits + 1 {
            break;
        }
        checkpoint("determinant", modulus.bits() as usize - 1, Some(quotient_bits as usize + 1))?;
        let residue = prime.multiply(Residues::new(&a, prime).determinant(), inverse);
        quotient = quotient.with_residue(&modulus, residue, prime);
        modulus = modulus.times(&prime.to_fmpz());
    }
    Ok(quotient.times(&divisor).to_integer())
}
