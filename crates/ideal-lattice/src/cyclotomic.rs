//! Cyclotomic polynomials, and the indices that have a given degree.

use lattice_arith::primes::is_prime;
use lattice_core::Integer;

use crate::Polynomial;

/// The distinct primes of n, by trial division.
pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    for p in 2..=n.isqrt() {
        if n.is_multiple_of(p) {
            primes.push(p);
            while n.is_multiple_of(p) {
                n /= p;
            }
        }
    }
    primes.extend((n > 1).then_some(n));
    primes
}

pub(crate) fn totient(n: u64) -> u64 {
    prime_factors(n).iter().fold(n, |count, p| count / p * (p - 1))
}

/// For m > 1, Φ is the power series ∏ (1 − x^(m/k))^μ(k) over the squarefree divisors k of m.
pub(crate) fn polynomial(m: u64) -> Polynomial {
    if m == 1 {
        return Polynomial::from_low(vec![Integer::NEG_ONE]);
    }
    let (primes, n) = (prime_factors(m), totient(m) as usize);
    let mut series = vec![Integer::ZERO; n];
    series[0] = Integer::ONE;
    for subset in 0u32..1 << primes.len() {
        let divisor: u64 =
            primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).map(|(_, p)| p).product();
        let step = (m / divisor) as usize;
        if subset.count_ones() % 2 == 0 {
            (step..n).rev().for_each(|i| series[i] = &series[i] - &series[i - step]);
        } else {
            (step..n).for_each(|i| series[i] = &series[i] + &series[i - step]);
        }
    }
    Polynomial::from_low(series)
}

/// Every m with φ(m) = `degree`, ascending. Each prime p of such an m has p − 1 dividing the degree.
pub(crate) fn indices_of_degree(degree: usize) -> Vec<u64> {
    let degree = degree as u64;
    // Products of powers of the primes so far, each with the part of the degree that it leaves.
    let mut partial = vec![(1, degree)];
    for p in (1..=degree).filter(|&d| degree.is_multiple_of(d) && is_prime(d + 1)).map(|d| d + 1) {
        for i in 0..partial.len() {
            let ((mut index, mut left), mut factor) = (partial[i], p - 1);
            while left.is_multiple_of(factor) {
                (index, left, factor) = (index * p, left / factor, p);
                partial.push((index, left));
            }
        }
    }
    let mut indices: Vec<u64> =
        partial.into_iter().filter(|&(_, left)| left == 1).map(|(index, _)| index).collect();
    indices.sort_unstable();
    indices
}

#[cfg(test)]
mod tests {
    use num_integer::Integer as _;

    use super::*;

    #[test]
    fn indices_match_a_search() {
        let totients: Vec<usize> = (0..700u64).map(|m| (1..=m).filter(|k| k.gcd(&m) == 1).count()).collect();
        for degree in 1..100 {
            assert_eq!(
                indices_of_degree(degree),
                Vec::from_iter((1..700).filter(|&m| totients[m as usize] == degree))
            );
        }
    }

    #[test]
    fn the_polynomials_of_all_divisors_multiply_to_a_binomial() {
        let x = Integer::from(1000);
        let value = |m| polynomial(m).coefficients().iter().rev().fold(Integer::ZERO, |sum, c| sum * &x + c);
        for m in (1..40).chain([105, 210, 385]) {
            assert_eq!((1..=m).filter(|d| m % d == 0).map(value).product::<Integer>(), x.pow(m as u32) - 1);
        }
    }
}
