//! A long part of a residual in base p, where dividing by p is dropping a digit.

use lattice_core::Integer;

use crate::kernel::{DEPTH, Prime};

/// Σ digitₖ·pᵏ, with carries put off for as long as the digits stay exact.
#[derive(Default)]
pub(super) struct LongDigits {
    /// The digits from `start` on count.
    digits: Vec<f64>,
    start: usize,
    /// Products of residues added to a digit since the last carry: at most `DEPTH`.
    load: usize,
}

impl LongDigits {
    pub(super) fn is_empty(&self) -> bool {
        self.start >= self.digits.len()
    }

    /// Congruent to the whole modulo p.
    pub(super) fn lowest(&self) -> f64 {
        self.digits.get(self.start).copied().unwrap_or(0.0)
    }

    /// Adds `factor` times the number with these digits. All are residues.
    #[inline(always)]
    pub(super) fn add_multiple(&mut self, factor: f64, digits: &[f32], prime: Prime) {
        if self.load == DEPTH {
            self.carry(prime);
        }
        self.load += 1;
        self.digits.resize(self.digits.len().max(self.start + digits.len()), 0.0);
        self.digits[self.start..]
            .iter_mut()
            .zip(digits)
            .for_each(|(sum, &digit)| *sum += factor * f64::from(digit));
    }

    /// Removes a residue r, such that the old value is r plus p times the new one.
    pub(super) fn pop(&mut self, prime: Prime) -> f64 {
        let (quotient, remainder) = prime.divide(self.lowest());
        self.start += 1;
        if quotient != 0.0 {
            self.digits.resize(self.digits.len().max(self.start + 1), 0.0);
            self.digits[self.start] += quotient;
        }
        remainder
    }

    /// Makes every digit a residue, without high zeros.
    fn carry(&mut self, prime: Prime) {
        let mut carried = Vec::with_capacity(self.digits.len() + DEPTH);
        while !self.is_empty() {
            carried.push(self.pop(prime));
        }
        carried.truncate(carried.iter().rposition(|&digit| digit != 0.0).map_or(0, |top| top + 1));
        *self = Self { digits: carried, start: 0, load: 0 };
    }

    /// The value, which is quick to find when it is short.
    pub(super) fn value(&mut self, prime: Prime) -> Integer {
        self.carry(prime);
        self.digits.iter().rev().fold(Integer::ZERO, |value, &digit| value * prime.value() + digit as i64)
    }
}
