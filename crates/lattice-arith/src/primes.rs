//! Primes that fit a word.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Mutex, PoisonError};

use crate::word::{multiply, power};

/// Whether `n` is prime. Miller–Rabin with these bases is exact below 2⁶⁴ (Sinclair, 2011).
pub fn is_prime(n: u64) -> bool {
    const SMALL: [u64; 18] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];
    if let Some(&divisor) = SMALL.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == divisor;
    }
    if n < 67 * 67 {
        return n > 1;
    }
    // The first list is exact below 4,759,123,141 (Jaeschke, 1993).
    let bases: &[u64] =
        if n >> 32 == 0 { &[2, 7, 61] } else { &[2, 325, 9375, 28178, 450775, 9780504, 1795265022] };
    let twos = (n - 1).trailing_zeros();
    bases.iter().all(|&base| {
        let first = power(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(first), |&x| Some(multiply(x, x, n)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// A number that no input can be built against, for retrying after a fixed first choice has failed.
pub fn unpredictable() -> u64 {
    RandomState::new().hash_one(0)
}

/// The largest prime below `limit` > 4 at attempt 0, and a random one above half of it after that.
pub fn for_attempt(limit: u64, attempt: usize) -> u64 {
    let start = if attempt == 0 { limit } else { limit - unpredictable() % (limit / 4) };
    (2..start).rfind(|&n| is_prime(n)).unwrap_or(2)
}

/// The primes below a limit, in descending order, found on demand and kept for the process.
pub struct Descending {
    limit: u64,
    found: Mutex<Vec<u64>>,
}

/// The primes below 2⁶².
pub static WORD_PRIMES: Descending = Descending::below(1 << 62);

impl Descending {
    /// The sequence that starts at the largest prime below `limit`.
    pub const fn below(limit: u64) -> Self {
        Self { limit, found: Mutex::new(Vec::new()) }
    }

    /// The prime at `index`, or `None` past 2.
    pub fn get(&self, index: usize) -> Option<u64> {
        let mut found = self.found.lock().unwrap_or_else(PoisonError::into_inner);
        while found.len() <= index {
            let last = found.last().copied().unwrap_or(self.limit);
            found.push((2..last).rev().find(|&n| is_prime(n))?);
        }
        Some(found[index])
    }

    /// All of them.
    pub fn iter(&self) -> impl Iterator<Item = u64> {
        (0..).map_while(|index| self.get(index))
    }
}

/// The first of `primes` whose product is at least 2^`bits`, or `None` if they run out.
pub fn covering(mut primes: impl Iterator<Item = u64>, bits: u64) -> Option<Vec<u64>> {
    // Logarithms are summed in units of 2⁻¹⁰ bit, each rounded down by a whole unit or more.
    let (mut chosen, mut covered) = (Vec::new(), 0);
    while covered < bits << 10 {
        let prime = primes.next()?;
        covered += ((prime as f64).log2() * 1024.0) as u64 - 1;
        chosen.push(prime);
    }
    Some(chosen)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_matches_trial_division_and_rejects_strong_pseudoprimes() {
        for n in 0..20_000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
        assert!(![3_215_031_751, 4_759_123_141, 3_825_123_056_546_413_051].into_iter().any(is_prime));
        assert_eq!(WORD_PRIMES.get(0), Some((1 << 62) - 57));
    }

    #[test]
    fn a_short_supply_is_reported() {
        let primes = Descending::below(12);
        assert_eq!(covering(primes.iter(), 8), Some(vec![11, 7, 5]));
        assert_eq!(covering(primes.iter(), 12), None);
    }
}
