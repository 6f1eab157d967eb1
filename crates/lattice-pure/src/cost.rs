//! Estimated nanoseconds of each way to solve a system or find a determinant.
//!
//! The constants are fitted to one x86-64 core. They only rank the methods, whose costs differ by
//! large factors away from the crossovers.

use crate::tuning::Tuning;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    FractionFree,
    /// Cramer's rule modulo word primes.
    Remainders,
    Lifting,
}

/// Nanoseconds to multiply two integers of this many bits.
pub(crate) fn multiplication(bits: f64) -> f64 {
    let limbs = bits / 64.0;
    30.0 + if limbs < 32.0 { limbs * limbs } else { 1024.0 * (limbs / 32.0).powf(1.6) }
}

/// An n × n system.
#[derive(Clone, Copy)]
pub(crate) struct System {
    n: f64,
    sides: f64,
    /// A bound on the bits of the determinant and of Cramer's numerators.
    bits: f64,
}

impl System {
    pub(crate) fn new(dimension: usize, sides: usize, bits: u64) -> Self {
        Self { n: dimension as f64, sides: sides as f64, bits: bits as f64 }
    }

    pub(crate) fn best(self, tuning: &Tuning) -> Method {
        let (direct, cost) = self.best_direct(tuning);
        tuning.elimination.unwrap_or(if cost <= self.lifting() { direct } else { Method::Lifting })
    }

    /// The better of the methods whose time does not depend on the size of the answer.
    pub(crate) fn best_direct(self, tuning: &Tuning) -> (Method, f64) {
        let (fraction_free, remainders) = (self.fraction_free(), self.remainders());
        match tuning.elimination {
            Some(Method::Lifting) => (Method::Remainders, f64::INFINITY),
            Some(forced) => (forced, 0.0),
            None if fraction_free < remainders => (Method::FractionFree, fraction_free),
            None => (Method::Remainders, remainders),
        }
    }

    fn fraction_free(self) -> f64 {
        let Self { n, sides, bits } = self;
        // A typical update comes a third of the way in.
        let updates = n * (n - 1.0) * (n / 3.0 + sides / 2.0);
        5.0 * updates * multiplication(bits / 3.0) + sides * n * (n / 2.0 + 3.0) * multiplication(bits)
    }

    fn remainders(self) -> f64 {
        self.remainders_up_to(self.bits)
    }

    fn remainders_up_to(self, bits: f64) -> f64 {
        let Self { n, sides, .. } = self;
        let reduce = n * (n + sides) * (5.0 + 0.6 * self.bits / n.max(1.0) / 64.0);
        let eliminate = 1.3 * n * n * (n / 3.0 + sides) + 250.0 * n;
        1000.0 + (bits / 62.0).ceil() * (reduce + eliminate) + 3.0 * (n * sides + 6.0) * multiplication(bits)
    }

    /// An integer solution of at most `bits` bits from its remainders, and the product that checks it.
    pub(crate) fn candidate(self, tuning: &Tuning, bits: u64) -> f64 {
        let check =
            self.n * self.n * self.sides * multiplication((self.bits / self.n.max(1.0)).min(bits as f64));
        match tuning.elimination {
            Some(Method::Remainders) => 0.0,
            Some(_) => f64::INFINITY,
            None => self.remainders_up_to(bits as f64 + 32.0) + check,
        }
    }

    /// The inverse modulo a prime that lifting starts with.
    pub(crate) fn lifting_setup(self) -> f64 {
        5000.0 + 300.0 * self.n + self.n * self.n * (10.0 + self.planes() + self.n / 20.0)
    }

    /// One digit of every right-hand side.
    pub(crate) fn lifting_step(self) -> f64 {
        let (n, sides) = (self.n, self.sides.max(1.0));
        400.0 + (1.0 + self.planes()) * n * (n * (0.1 + 0.05 * sides) + 2.0 * sides)
    }

    fn planes(self) -> f64 {
        (self.bits / self.n.max(1.0) / 22.0).ceil()
    }

    /// A rational solution, or a determinant by way of one.
    pub(crate) fn lifting(self) -> f64 {
        let conversions = (3.0 * self.n * self.sides.max(1.0) + 100.0) * multiplication(self.bits);
        self.lifting_setup() + self.bits / 11.0 * self.lifting_step() + conversions
    }

    /// Echelon forms modulo enough primes to pass the bound, for a matrix of `entries` entries.
    pub(crate) fn ranks_modulo_primes(self, entries: usize) -> f64 {
        self.bits / 23.0 * (300.0 * self.n + entries as f64 * (4.0 + self.planes() / 4.0 + self.n / 40.0))
    }
}
