//! Operations on vectors of integers, with word arithmetic wherever the operands allow it.

use lattice_core::Integer;
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::word::Factor;

/// Brings `x` into `0..m`, without dividing if it is there already.
#[inline]
pub fn reduce(x: &mut Integer, m: &Integer) {
    if x.is_negative() || *x >= *m {
        *x = x.mod_floor(m);
    }
}

/// `target -= a·b`.
#[inline]
pub fn subtract_product(target: &mut Integer, a: &Integer, b: &Integer) {
    let words = || target.to_i64()?.checked_sub(a.to_i64()?.checked_mul(b.to_i64()?)?);
    match words() {
        Some(word) => *target = word.into(),
        None => *target -= a * b,
    }
}

/// `target += factor · source` modulo m. All values are in `0..=m`; changed ones end in `0..m`.
pub fn add_multiple(target: &mut [Integer], factor: &Integer, source: &[Integer], m: &Integer) {
    if factor.is_zero() {
        return;
    }
    let pairs = target.iter_mut().zip(source).filter(|(_, s)| !s.is_zero());
    if let Some(m) = m.to_i64() {
        let factor = Factor::new(low_word(factor) % m as u64, m as u64);
        pairs.for_each(|(t, s)| *t = factor.add_times(low_word(t), low_word(s)).into());
    } else {
        for (t, s) in pairs {
            *t += factor * s;
            reduce(t, m);
        }
    }
}

/// `target *= factor` modulo m, for non-negative values.
pub fn scale(target: &mut [Integer], factor: &Integer, m: &Integer) {
    for t in target.iter_mut().filter(|t| !t.is_zero()) {
        *t *= factor;
        reduce(t, m);
    }
}

/// Σ aᵢ·bᵢ, over the shorter length.
pub fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    let (mut short, mut long) = (0i128, Integer::ZERO);
    for (x, y) in a.iter().zip(b).filter(|(x, _)| !x.is_zero()) {
        let words = || short.checked_add(i128::from(x.to_i64()?) * i128::from(y.to_i64()?));
        match words() {
            Some(sum) => short = sum,
            None => long += x * y,
        }
    }
    long + short
}

#[inline]
fn low_word(x: &Integer) -> u64 {
    x.iter_u64_digits().next().unwrap_or(0)
}
