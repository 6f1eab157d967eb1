//! The rank. A rank modulo a prime proves a lower bound; the upper bound takes more.

use lattice_arith::matrices::Norms;
use lattice_arith::parallel;
use lattice_arith::primes::{WORD_PRIMES, covering, for_attempt};
use lattice_arith::word_elimination::WordEchelon;
use lattice_core::progress::checkpoint;
use lattice_core::{Error, Matrix, Result};
use lattice_forms::Profile;

use crate::cost::{Method, System};
use crate::elimination::Elimination;
use crate::kernel::Prime;
use crate::planes::Planes;
use crate::tuning::Tuning;

/// After this many unlucky short primes, word primes take over: they cannot run out.
pub(crate) const SHORT_PRIME_ATTEMPTS: usize = 6;

pub(crate) fn profile(tuning: &Tuning, a: &Matrix, attempt: usize) -> Result<Profile> {
    if a.rows().min(a.columns()) <= tuning.small || attempt >= SHORT_PRIME_ATTEMPTS {
        // The first prime is remembered, since finding it takes longer than a tiny elimination.
        let prime =
            WORD_PRIMES.get(0).filter(|_| attempt == 0).unwrap_or_else(|| for_attempt(1 << 62, attempt));
        return Ok(WordEchelon::new(a, None, a.max_bits(), prime).profile());
    }
    profile_of_planes(tuning, &Planes::new(tuning.kernel, a), Prime::for_attempt(attempt))
}

fn profile_of_planes(tuning: &Tuning, planes: &Planes, prime: Prime) -> Result<Profile> {
    Elimination::new(tuning, Some(prime), planes.residues(tuning.kernel, prime), planes.shape).profile()
}

pub(crate) fn rank(tuning: &Tuning, a: &Matrix) -> Result<usize> {
    let full = a.rows().min(a.columns());
    let mut known = profile(tuning, a, 0)?.rows.len();
    if known == full {
        return Ok(known);
    }
    let norms = Norms::of(a);
    while known < full {
        let bits = norms.minor_bits(known + 1);
        let system = System::new(known, full - known, bits);
        let solve = system.lifting().min(system.best_direct(tuning).1);
        let by_solving = solve < system.ranks_modulo_primes(a.rows() * a.columns());
        if tuning.elimination.map_or(by_solving, |forced| forced != Method::Remainders) {
            return lattice_forms::rank(tuning, a);
        }
        // Minors of the next order vanish if they vanish modulo a product beyond their bound.
        match largest_modular_rank(tuning, a, bits)? {
            found if found > known => known = found,
            _ => break,
        }
    }
    Ok(known)
}

/// The largest rank modulo primes whose product is at least 2^`bits`.
fn largest_modular_rank(tuning: &Tuning, a: &Matrix, bits: u64) -> Result<usize> {
    let (size, entry_bits) = (a.rows().min(a.columns()), a.max_bits());
    let short_primes = (size > 2 * tuning.small).then(|| covering(Prime::all(), bits)).flatten();
    let planes = short_primes.is_some().then(|| Planes::new(tuning.kernel, a));
    let primes = short_primes.or_else(|| covering(WORD_PRIMES.iter(), bits)).unwrap_or_default();
    let threads = parallel::threads_for((primes.len() * a.rows() * a.columns() * (size / 8 + 8)) as u64);
    let ranks = parallel::try_map(threads, primes.len(), |index| {
        checkpoint("rank", index, Some(primes.len()))?;
        let profile = match &planes {
            Some(planes) => profile_of_planes(&tuning.on_one_thread(), planes, Prime::new(primes[index]))?,
            None => WordEchelon::new(a, None, entry_bits, primes[index]).profile(),
        };
        Ok::<_, Error>(profile.rows.len())
    })?;
    Ok(ranks.into_iter().max().unwrap_or(0))
}
