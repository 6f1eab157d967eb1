//! The determinant: a divisor from one solve, and the rest by Chinese remaindering up to a
//! bound (Abbott, Bronstein and Mulders, 1999).

mod orthogonal_bound;

use lattice_arith::crt::Remainders;
use lattice_arith::matrices::hadamard_bits;
use lattice_arith::primes::{WORD_PRIMES, covering};
use lattice_arith::word_elimination::WordEchelon;
use lattice_arith::{parallel, word};
use lattice_core::progress::checkpoint;
use lattice_core::{Backend, Error, Integer, Matrix, Result};
use lattice_forms::Triangular;
use num_traits::{ToPrimitive, Zero};

use crate::cost::{Method, System};
use crate::elimination::Elimination;
use crate::fraction_free;
use crate::kernel::Prime;
use crate::planes::Planes;
use crate::tuning::Tuning;

pub(crate) fn determinant(tuning: &Tuning, a: &Matrix) -> Result<Integer> {
    a.square_dimension()?;
    dispatch(tuning, a, None)
}

pub(crate) fn given_divisor(tuning: &Tuning, a: &Matrix, divisor: &Integer) -> Result<Integer> {
    dispatch(tuning, a, Some(divisor))
}

fn dispatch(tuning: &Tuning, a: &Matrix, divisor: Option<&Integer>) -> Result<Integer> {
    if let Some(triangular) = Triangular::detect(a) {
        return Ok(triangular.determinant());
    }
    let (n, bits) = (a.rows(), hadamard_bits(a));
    match (divisor, System::new(n, 0, bits).best(tuning)) {
        (_, Method::FractionFree) => Ok(fraction_free::cramer(a, &Matrix::zeros(n, 0))?.0),
        (Some(divisor), _) => by_remainders(tuning, a, bits, divisor),
        (None, Method::Remainders) => by_remainders(tuning, a, bits, &Integer::ONE),
        (None, Method::Lifting) => match tuning.solver(a) {
            Err(Error::Singular { .. }) => Ok(Integer::ZERO),
            solver => by_remainders(tuning, a, bits, &lattice_forms::determinant_divisor(a, &*solver?)?),
        },
    }
}

/// `divisor` divides the determinant, which is below 2^`bits`.
fn by_remainders(tuning: &Tuning, a: &Matrix, mut bits: u64, divisor: &Integer) -> Result<Integer> {
    /// The tighter bound costs as much as the primes for about this many bits.
    const WORTH_TIGHTENING: u64 = if cfg!(test) { 0 } else { 350 };
    let n = a.rows();
    if n > 4 * tuning.small && bits > divisor.bits() + WORTH_TIGHTENING {
        bits = bits.min(orthogonal_bound::determinant_bits(tuning, a)?.unwrap_or(bits));
    }
    // The quotient is below 2^(bits + 1 − divisor.bits()), and has a sign.
    let needed = bits + 2 - divisor.bits();
    let usable = |p: &u64| !(divisor % p).is_zero();
    let short_primes =
        (n > 2 * tuning.small).then(|| covering(Prime::all().filter(usable), needed)).flatten();
    let planes = short_primes.is_some().then(|| Planes::new(tuning.kernel, a));
    let primes =
        short_primes.or_else(|| covering(WORD_PRIMES.iter().filter(usable), needed)).unwrap_or_default();

    let entry_bits = a.max_bits();
    let threads =
        parallel::threads_for((primes.len() * n * n) as u64 * (n as u64 / 8 + 8 + entry_bits / 128));
    let inner = if primes.len() >= threads { tuning.on_one_thread() } else { *tuning };
    let residues = parallel::try_map(threads, primes.len(), |index| {
        checkpoint("determinant", index, Some(primes.len()))?;
        let p = primes[index];
        let whole = match &planes {
            Some(planes) => {
                let prime = Prime::new(p);
                let residues = planes.residues(inner.kernel, prime);
                prime.to_word(Elimination::new(&inner, Some(prime), residues, a.shape()).determinant()?)
            }
            None => WordEchelon::new(a, None, entry_bits, p).determinant(),
        };
        Ok::<_, Error>(word::multiply(whole, word::inverse((divisor % p).to_u64().unwrap_or(0), p), p))
    })?;
    Ok(Remainders::new(&primes).recover(|index| residues[index]) * divisor)
}
