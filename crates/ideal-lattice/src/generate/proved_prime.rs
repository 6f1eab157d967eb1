//! Random primes with a proof, by Pocklington's criterion.

use lattice_arith::euclid::gcd;
use lattice_arith::primes::is_prime;
use lattice_arith::{parallel, word};
use lattice_core::progress::checkpoint;
use lattice_core::{Error, Integer, Result};
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive};

use super::stream::Stream;

/// Candidates sieved at a time. Like every constant here, it decides what a seed means.
const WINDOW: usize = 1 << 12;

/// A prime p ≡ 1 mod `m` < 2²⁰ of `bits` bits, or of a few more if so few leave no choice.
pub(super) fn congruent_to_one(bits: u64, m: u64, stream: &mut Stream) -> Result<Integer> {
    if bits < 64 {
        let start = (1 << (bits - 1)) + stream.below((1 << (bits - 1)) / 2 + 1);
        let found = (start.div_ceil(m)..).map(|k| k * m + 1).find(|&p| is_prime(p));
        return Ok(found.unwrap_or(2).into());
    }
    let q = congruent_to_one(bits / 2 + 2, 1, stream)?;
    let step = &q * m.lcm(&2);
    loop {
        let start = (Integer::ONE << (bits - 1)) + stream.bits(bits - 1);
        let first = start / &step * &step + 1;
        let candidates: Vec<Integer> =
            sieved(&first, &step, bits).map(|k| &first + &step * k).filter(|p| p.bits() == bits).collect();
        let threads = parallel::threads_for((bits / 64).pow(2) * bits * 8);
        for (done, batch) in candidates.chunks(threads).enumerate() {
            checkpoint("searching for a prime", done * threads, None)?;
            let proved =
                parallel::try_map(threads, batch.len(), |i| Ok::<_, Error>(pocklington(&batch[i], &q)))?;
            if let Some(i) = proved.iter().position(|&proved| proved) {
                return Ok(batch[i].clone());
            }
        }
    }
}

/// The k in the window for which `first + k·step` has no small prime factor.
fn sieved(first: &Integer, step: &Integer, bits: u64) -> impl Iterator<Item = usize> {
    let mut struck = vec![false; WINDOW];
    for p in (3..(bits * bits / 8).min(1 << 22)).filter(|&p| is_prime(p)) {
        let [first, step] = [first, step].map(|x| (x % p).to_u64().unwrap_or(0));
        if step != 0 {
            let k = word::multiply(word::negate(first, p), word::inverse(step, p), p);
            struck.iter_mut().skip(k as usize).step_by(p as usize).for_each(|struck| *struck = true);
        }
    }
    (0..WINDOW).filter(move |&k| !struck[k])
}

/// True proves p prime, given a prime q > √p that divides p − 1.
fn pocklington(p: &Integer, q: &Integer) -> bool {
    let partial = Integer::from(2).modpow(&((p - 1) / q), p);
    partial.modpow(q, p).is_one() && gcd(&(partial - 1), p).is_one()
}
