//! Arithmetic modulo a number m with 0 < m < 2⁶³.

use lattice_core::{Entry, Matrix};

/// a·b mod m.
#[inline]
pub fn multiply(a: u64, b: u64, m: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(m)) as u64
}

/// x mod m for x < 2m.
#[inline]
fn fold(x: u64, m: u64) -> u64 {
    x.min(x.wrapping_sub(m))
}

/// −a mod m for a ≤ m.
#[inline]
pub fn negate(a: u64, m: u64) -> u64 {
    fold(m - a, m)
}

/// base^exponent mod m.
pub fn power(mut base: u64, mut exponent: u64, m: u64) -> u64 {
    let mut result = 1 % m;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = multiply(result, base, m);
        }
        (base, exponent) = (multiply(base, base, m), exponent >> 1);
    }
    result
}

/// `(g, x)` with g = gcd(a, m), a·x ≡ g mod m and 0 ≤ x < m / g, for a < m.
pub fn gcd_cofactor(a: u64, m: u64) -> (u64, u64) {
    let (mut g, mut next, mut x, mut next_x) = (m, a, 0i64, 1i64);
    while next != 0 {
        (x, next_x) = (next_x, x - (g / next) as i64 * next_x);
        (g, next) = (next, g % next);
    }
    (g, x.rem_euclid(next_x.abs()) as u64)
}

/// The inverse of a unit a < m.
pub fn inverse(a: u64, m: u64) -> u64 {
    gcd_cofactor(a, m).1
}

/// A fixed factor with its precomputed quotient, which multiplies without dividing (Shoup).
#[derive(Clone, Copy, Debug)]
pub struct Factor {
    value: u64,
    quotient: u64,
    modulus: u64,
}

impl Factor {
    /// The factor `value < modulus`.
    #[inline]
    pub fn new(value: u64, modulus: u64) -> Self {
        Self { value, quotient: ((u128::from(value) << 64) / u128::from(modulus)) as u64, modulus }
    }

    /// The reduced product with any word. The estimated quotient is at most 1 short.
    #[inline]
    pub fn times(self, x: u64) -> u64 {
        let estimate = ((u128::from(self.quotient) * u128::from(x)) >> 64) as u64;
        fold(self.value.wrapping_mul(x).wrapping_sub(estimate.wrapping_mul(self.modulus)), self.modulus)
    }

    /// The reduced value of `sum + factor·x`, for `sum` at most the modulus.
    #[inline]
    pub fn add_times(self, sum: u64, x: u64) -> u64 {
        fold(sum + self.times(x), self.modulus)
    }

    /// `target += factor · source`, entry by entry.
    #[inline]
    pub fn add_multiple(self, target: &mut [u64], source: &[u64]) {
        target.iter_mut().zip(source).for_each(|(t, &s)| *t = self.add_times(*t, s));
    }

    /// `target *= factor`, entry by entry.
    pub fn scale(self, target: &mut [u64]) {
        target.iter_mut().for_each(|t| *t = self.times(*t));
    }
}

/// Reduces long integers as dot products of their limbs with the powers of 2⁶⁴.
pub struct Reducer {
    modulus: u64,
    powers: Vec<u64>,
    /// The factors 1, 2⁶⁴ and 2¹²⁸.
    places: [Factor; 3],
}

impl Reducer {
    /// A reducer for integers of at most `bits` bits.
    pub fn new(modulus: u64, bits: u64) -> Self {
        let radix = Factor::new(((1u128 << 64) % u128::from(modulus)) as u64, modulus);
        let powers = std::iter::successors(Some(1 % modulus), |&power| Some(radix.times(power)));
        let places =
            [Factor::new(1 % modulus, modulus), radix, Factor::new(radix.times(radix.value), modulus)];
        Self { modulus, powers: powers.take(bits.div_ceil(64) as usize).collect(), places }
    }

    /// The residue in `0..modulus`.
    #[inline]
    pub fn residue(&self, entry: Entry<'_>) -> u64 {
        let [one, radix, radix_squared] = self.places;
        let (negative, magnitude) = match entry {
            Entry::Word(word) => (word < 0, one.times(word.unsigned_abs())),
            Entry::Limbs { negative, limbs } => {
                let (mut sum, mut carries) = (0u128, 0u64);
                for (&limb, &power) in limbs.iter().zip(&self.powers[..limbs.len()]) {
                    let (next, carry) = sum.overflowing_add(u128::from(limb) * u128::from(power));
                    (sum, carries) = (next, carries + u64::from(carry));
                }
                let low = radix.add_times(one.times(sum as u64), (sum >> 64) as u64);
                (negative, radix_squared.add_times(low, carries))
            }
        };
        if negative { negate(magnitude, self.modulus) } else { magnitude }
    }

    /// Appends the residues of one row of `matrix`.
    pub fn extend_with_row(&self, residues: &mut Vec<u64>, matrix: &Matrix, row: usize) {
        matrix.visit_row(row, |_, entry| residues.push(self.residue(entry)));
    }
}

#[cfg(test)]
mod tests {
    use lattice_core::Integer;
    use num_integer::Integer as _;

    use super::*;

    #[test]
    fn residues_and_products_are_exact_at_the_extremes() {
        for m in [1, 2, 6, 11_499_997, (1 << 62) - 57, i64::MAX as u64] {
            let limbs = [u64::MAX; 9];
            for entry in
                [Entry::Word(i64::MIN), Entry::Word(0), Entry::Limbs { negative: true, limbs: &limbs }]
            {
                let expected = entry.to_integer().mod_floor(&m.into());
                assert_eq!(Integer::from(Reducer::new(m, 9 * 64).residue(entry)), expected);
            }
            assert_eq!(Factor::new(m - 1, m).add_times(m, u64::MAX), multiply(m - 1, u64::MAX, m));
            assert_eq!(inverse(m - 1, m), m - 1);
        }
    }
}
