//! Irreducibility over Q from factor degrees modulo small primes.
//!
//! The degree of a factor over Z is a sum of degrees of irreducible factors modulo every prime. If
//! no degree between 0 and n is such a sum for all primes tried, there is no factor. Being
//! irreducible modulo one prime is the simplest case.

use lattice_arith::primes::is_prime;
use lattice_arith::word;
use lattice_core::progress::checkpoint;
use num_integer::Integer as _;
use num_traits::ToPrimitive;

use crate::{Polynomial, Result};

/// Primes stay below this, so that 2¹⁶ products of residues fit 32 bits.
const PRIME_LIMIT: u32 = 200;

/// Coefficients modulo a prime, constant first, without leading zeros.
type Residues = Vec<u32>;

/// False proves nothing. `budget` is charged the word operations spent, and ends the search.
pub(super) fn proves_irreducible(f: &Polynomial, budget: &mut u64) -> Result<bool> {
    let n = f.degree();
    let mut possible: Vec<bool> = (0..=n).map(|degree| 0 < degree && degree < n).collect();
    for p in (2..PRIME_LIMIT).filter(|&p| is_prime(p.into())) {
        let cost = (n as u64).pow(2) * (n as u64 + u64::from(p));
        if !possible.contains(&true) || *budget < cost {
            break;
        }
        *budget -= cost;
        let residues =
            f.coefficients().iter().map(|c| c.mod_floor(&p.into()).to_u32().unwrap_or(0)).collect();
        let mut sums = vec![false; n + 1];
        sums[0] = true;
        for degree in factor_degrees(&residues, p)? {
            (degree..=n).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
    }
    Ok(!possible.contains(&true))
}

/// The degrees of the irreducible factors of a monic f, with multiplicity: distinct-degree
/// factorisation, where x^(pᵏ) − x is the product of all irreducibles whose degree divides k.
fn factor_degrees(f: &Residues, p: u32) -> Result<Vec<usize>> {
    let n = f.len() - 1;
    let times_x_to_p = |g: &Residues| Some(divide([vec![0; p as usize], g.clone()].concat(), f, p).1);
    let frobenius: Vec<Residues> = std::iter::successors(Some(vec![1]), times_x_to_p).take(n).collect();
    let (mut degrees, mut rest, mut power) = (Vec::new(), f.clone(), vec![0, 1]);
    for k in 1.. {
        if 2 * k >= rest.len() {
            break;
        }
        checkpoint("factoring modulo a prime", k, Some(n / 2))?;
        let mut next = vec![0; n];
        for (&weight, image) in power.iter().zip(&frobenius) {
            next.iter_mut().zip(image).for_each(|(sum, x)| *sum += weight * x);
        }
        power = next.into_iter().map(|x| x % p).collect();
        let mut difference = power.clone();
        difference[1] += p - 1;
        let mut shared = gcd(difference, rest.clone(), p);
        while shared.len() > 1 {
            degrees.extend(std::iter::repeat_n(k, (shared.len() - 1) / k));
            rest = divide(rest, &shared, p).0;
            shared = gcd(rest.clone(), shared, p);
        }
    }
    degrees.extend((rest.len() > 1).then(|| rest.len() - 1));
    Ok(degrees)
}

/// Quotient and remainder. `a` need not be reduced or trimmed.
fn divide(mut a: Vec<u32>, b: &Residues, p: u32) -> (Residues, Residues) {
    let inverse = word::inverse(b[b.len() - 1].into(), p.into()) as u32;
    let mut quotient = vec![0; (a.len() + 1).saturating_sub(b.len())];
    for (shift, digit) in quotient.iter_mut().enumerate().rev() {
        *digit = a[shift + b.len() - 1] % p * inverse % p;
        a[shift..].iter_mut().zip(b).for_each(|(x, y)| *x += (p - *digit) * y);
    }
    // Barrett's estimate of a quotient is at most 1 short.
    let reciprocal = (1u64 << 32) / u64::from(p);
    a.truncate(b.len() - 1);
    for x in &mut a {
        let rest = *x - ((u64::from(*x) * reciprocal) >> 32) as u32 * p;
        *x = rest.min(rest.wrapping_sub(p));
    }
    a.truncate(a.iter().rposition(|&x| x != 0).map_or(0, |top| top + 1));
    (quotient, a)
}

fn gcd(mut a: Vec<u32>, mut b: Residues, p: u32) -> Residues {
    while !b.is_empty() {
        let remainder = divide(a, &b, p).1;
        (a, b) = (b, remainder);
    }
    a
}

#[cfg(test)]
mod tests {
    use super::*;

    fn proved(f: &Polynomial) -> bool {
        proves_irreducible(f, &mut u64::MAX.clone()).unwrap()
    }

    #[test]
    fn products_are_never_proved_and_selmer_polynomials_are() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for round in 0..150 {
            let mut monic = || Vec::from_iter((0..rng.usize(1..7)).map(|_| rng.i64(-4..5)).chain([1]));
            let a = monic();
            let b = if round % 5 == 0 { a.clone() } else { monic() };
            let term =
                |k: usize| (0..=k).map(|i| a.get(i).unwrap_or(&0) * b.get(k - i).unwrap_or(&0)).sum::<i64>();
            assert!(!proved(&Polynomial::new((0..a.len() + b.len()).map(term)).unwrap()), "{a:?} {b:?}");
        }
        assert!((2..30).all(|n| proved(&format!("x^{n} - x - 1").parse().unwrap())));
    }

    #[test]
    fn repeated_factors_are_counted() {
        // x·(x + 1)²·(x² + x + 1)² modulo 2.
        assert_eq!(factor_degrees(&vec![0, 1, 0, 0, 0, 0, 0, 1], 2).unwrap(), [1, 1, 1, 2, 2]);
    }
}
