//! Euclid's algorithm in subquadratic time, and what rests on it.
//!
//! Leading bits suggest a unimodular 2 × 2 matrix, recursively, which is then applied exactly. A
//! poor suggestion would cost time, but any unimodular matrix keeps the gcd and the cofactors right.

use lattice_core::Integer;
use num_integer::Integer as _;
use num_traits::{One, Signed, ToPrimitive, Zero};

type Pair = [Integer; 2];

/// Up to this many bits are removed a word at a time (Lehmer); beyond it, by recursion.
const RECURSION_BITS: u64 = if cfg!(test) { 200 } else { 2048 };
/// A prefix of 2k bits is reduced to k + `GUARD_BITS`, so that the bits cut off cannot matter much.
const GUARD_BITS: u64 = 4;

/// The two rows of the matrix that takes `(a, b)` to the first pair with `b < 2^stop`.
/// Its entries are below `2^(128 - stop)`.
fn word_steps(mut a: u128, mut b: u128, stop: u64) -> [[i64; 2]; 2] {
    let (mut upper, mut lower) = ([1i64, 0], [0i64, 1]);
    while b >> stop != 0 {
        let quotient = if a - b < b { 1 } else { a / b };
        (a, b) = (b, a - quotient * b);
        let quotient = quotient as i64;
        (upper, lower) = (lower, [upper[0] - quotient * lower[0], upper[1] - quotient * lower[1]]);
    }
    [upper, lower]
}

/// Runs Euclid's algorithm on `pair`, where `pair[0] ≥ pair[1] ≥ 0`, until `pair[1] < 2^stop`.
/// Every pair in `cofactors` undergoes the same operations.
fn reduce(pair: &mut Pair, stop: u64, cofactors: &mut [Pair]) {
    while pair[1].bits() > stop {
        let length = pair[0].bits();
        let gap = length - stop;
        let half = match gap {
            _ if gap <= RECURSION_BITS => gap.min(64).min(length / 2),
            _ if 8 * gap <= 3 * length => gap,
            _ => (gap / 2).min(length / 3),
        };
        let mut prefix = pair.each_ref().map(|x| x >> (length - 2 * half));
        let divide = prefix[1].bits() <= half + GUARD_BITS;
        let quotient = divide.then(|| &pair[0] / &pair[1]);
        let all = std::iter::once(&mut *pair).chain(cofactors.iter_mut());
        if let Some(quotient) = quotient {
            for [x, y] in all {
                *x -= &quotient * &*y;
                std::mem::swap(x, y);
            }
        } else if let [Some(a), Some(b)] = prefix.each_ref().map(|x| x.to_u128().filter(|_| half <= 64)) {
            let rows = word_steps(a, b, half + GUARD_BITS);
            all.for_each(|v| *v = rows.map(|[p, q]| &v[0] * p + &v[1] * q));
        } else {
            let mut columns = [[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]];
            reduce(&mut prefix, half + GUARD_BITS, &mut columns);
            all.for_each(|v| *v = [0, 1].map(|i| &v[0] * &columns[0][i] + &v[1] * &columns[1][i]));
        }
        restore_order(pair, cofactors);
    }
}

fn restore_order(pair: &mut Pair, cofactors: &mut [Pair]) {
    for i in 0..2 {
        if pair[i].is_negative() {
            let all = std::iter::once(&mut *pair).chain(cofactors.iter_mut());
            all.for_each(|v| v[i] = -std::mem::take(&mut v[i]));
        }
    }
    if pair[0] < pair[1] {
        pair.swap(0, 1);
        cofactors.iter_mut().for_each(|v| v.swap(0, 1));
    }
}

/// The non-negative greatest common divisor.
pub fn gcd(a: &Integer, b: &Integer) -> Integer {
    let (long, short) = if a.bits() >= b.bits() { (a, b) } else { (b, a) };
    match short.magnitude().to_u64() {
        Some(0) => long.abs(),
        Some(word) => (long.magnitude() % word).to_u64().unwrap_or(0).gcd(&word).into(),
        None => {
            let mut pair = [short.abs(), (long % short).abs()];
            reduce(&mut pair, 64, &mut []);
            gcd(&pair[0], &pair[1])
        }
    }
}

/// The gcd of `start` and all `values`. It stops at 1, and costs one division for each value that
/// changes nothing.
pub fn content<T: std::borrow::Borrow<Integer>>(
    start: &Integer,
    values: impl IntoIterator<Item = T>,
) -> Integer {
    let mut common = start.abs();
    for value in values {
        if common.is_one() {
            break;
        }
        if !value.borrow().is_zero() {
            common = gcd(&common, value.borrow());
        }
    }
    common
}

/// The least common multiple of two positive integers.
pub fn lcm(a: &Integer, b: &Integer) -> Integer {
    a / gcd(a, b) * b
}

/// `(g, x)` with g = gcd(a, m), a·x ≡ g mod m and 0 ≤ x < m / g, for m > 0.
pub fn gcd_cofactor(a: &Integer, m: &Integer) -> (Integer, Integer) {
    let residue = a.mod_floor(m);
    if let (Some(a), Some(m)) = (residue.to_i64(), m.to_i64()) {
        let (g, x) = crate::word::gcd_cofactor(a as u64, m as u64);
        return (g.into(), x.into());
    }
    let (mut pair, mut cofactors) = ([m.clone(), residue], [[Integer::ZERO, Integer::ONE]]);
    reduce(&mut pair, 0, &mut cofactors);
    let ([g, _], [[x, _]]) = (pair, cofactors);
    let x = x.mod_floor(&(m / &g));
    (g, x)
}

/// The largest divisor of `m > 0` that is coprime to `a`.
pub fn coprime_part(m: &Integer, a: &Integer) -> Integer {
    let (mut rest, mut shared) = (m.clone(), gcd(m, a));
    while !shared.is_one() {
        rest /= &shared;
        // Squaring removes a high power in logarithmically many rounds.
        shared = gcd(&rest, &(&shared * &shared));
    }
    rest
}

/// A fraction `(numerator, denominator > 0)` with numerator ≡ denominator · x mod m, whose parts
/// together are `margin` bits shorter than m. It is found if both parts are that much below √m.
pub fn reconstruct_fraction(x: &Integer, m: &Integer, margin: u64) -> Option<(Integer, Integer)> {
    let (mut pair, mut cofactors) = ([m.clone(), x.mod_floor(m)], [[Integer::ZERO, Integer::ONE]]);
    reduce(&mut pair, m.bits() / 2, &mut cofactors);
    let ([_, numerator], [[_, denominator]]) = (pair, cofactors);
    (numerator.bits() + denominator.bits() + margin <= m.bits() && !denominator.is_zero())
        .then(|| (numerator * denominator.signum(), denominator.abs()))
}

/// The residue of `x` modulo `m > 0` in (−m/2, m/2].
pub fn symmetric_residue(x: &Integer, m: &Integer) -> Integer {
    let residue = x.mod_floor(m);
    let other = &residue - m;
    if other.magnitude() < residue.magnitude() { other } else { residue }
}

/// The integer nearest to a / b for b > 0; halves round up.
pub fn rounded_quotient(a: &Integer, b: &Integer) -> Integer {
    (a + (b >> 1u32)).div_floor(b)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random(rng: &mut fastrand::Rng, most_bits: u32) -> Integer {
        let bits = rng.u32(..most_bits);
        (0..bits / 32 + 1).fold(Integer::ZERO, |x, _| (x << 32u32) + rng.u32(..)) >> (32 - bits % 32)
    }

    #[test]
    fn gcd_and_cofactor_match_the_binary_algorithm() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for round in 0..600 {
            let bits = [40, 140, 3000][round % 3];
            let common = random(rng, bits) + 1;
            let m: Integer = (random(rng, bits) + 1) * &common;
            let a: Integer = if round % 5 == 0 { &m - &common } else { -random(rng, bits) * &common };
            let expected = a.gcd(&m);
            assert_eq!(gcd(&a, &m), expected);
            let (g, x) = gcd_cofactor(&a, &m);
            assert_eq!(g, expected);
            assert!((&a * &x - &g).is_multiple_of(&m) && !x.is_negative() && x < &m / &g);
        }
    }

    #[test]
    fn fractions_are_recovered() {
        let rng = &mut fastrand::Rng::with_seed(2);
        for round in 0..300 {
            let bits = [30, 200, 3000][round % 3];
            let (numerator, denominator) = (random(rng, bits) - 5, random(rng, bits) * 3 + 1);
            let m = Integer::from(3).pow(bits * 4 / 3 + 20);
            let x = &numerator * gcd_cofactor(&denominator, &m).1;
            let g = gcd(&numerator, &denominator);
            assert_eq!(reconstruct_fraction(&x, &m, 20), Some((numerator / &g, denominator / &g)));
        }
    }

    #[test]
    fn coprime_part_removes_whole_prime_powers() {
        let m = (Integer::from(45) << 300u32) * 7;
        assert_eq!(coprime_part(&m, &6.into()), 35.into());
        assert_eq!(coprime_part(&m, &0.into()), 1.into());
    }
}
