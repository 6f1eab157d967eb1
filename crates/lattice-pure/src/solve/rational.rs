//! The rational solution from a p-adic expansion, stopping as soon as a bound proves it.
//!
//! A random combination of the entries suggests a denominator d. With M a power of p and N the
//! expansion times d reduced modulo M, A·N ≡ d·B mod M. If both sides are below M/2, they are equal.

use fastrand::Rng;
use lattice_arith::crt::Radix;
use lattice_arith::euclid::{lcm, reconstruct_fraction, symmetric_residue};
use lattice_arith::matrices::{build_rows, lowest_terms};
use lattice_arith::parallel::{self, Stop, found};
use lattice_arith::primes::unpredictable;
use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Matrix, Result, Solution};

use super::lifting::{Expansion, Lifting, Plan};
use crate::cost::multiplication;

/// A suggested fraction is taken up if it is this many bits shorter than the modulus.
const MARGIN: u64 = 24;

pub(super) fn solve(lifting: &Lifting, b: &Matrix) -> Result<Solution> {
    let Plan { chunks, threads, kernel } = lifting.plan(b.columns());
    let mut parts: Vec<Expansion> =
        chunks.into_iter().map(|chunk| Expansion::new(lifting, kernel, b, chunk)).collect::<Result<_>>()?;
    let lift = |parts: &mut [Expansion], steps| {
        parallel::try_for_each(threads, parts.iter_mut(), |part| part.lift_to(steps))
    };
    let p = lifting.prime.value();
    let (mut denominator, mut steps, mut slack, mut seed) = (Integer::ONE, 2, 16, 0);
    loop {
        let mut probe = Probe { seed, digits: Vec::new(), carry: 0 };
        let (numerator, own_denominator) = loop {
            lift(&mut parts, steps)?;
            let modulus = Integer::from(p).pow(steps as u32);
            if let Some(fraction) = reconstruct_fraction(&probe.value(&parts, p, steps), &modulus, MARGIN) {
                break fraction;
            }
            steps += 2 + steps / 8;
        };
        denominator = lcm(&denominator, &own_denominator);
        // The numerators need about half of the digits. The slack grows in case the probe was short.
        let longest = (denominator.bits() + numerator.bits()).saturating_sub(own_denominator.bits()) + slack;
        let precision =
            lifting.steps_for((longest + lifting.norm_bits).max(denominator.bits() + b.max_bits()));
        lift(&mut parts, precision)?;
        match found(numerators(lifting, &parts, b.shape(), &denominator, precision))? {
            Some(numerator) => return Ok(lowest_terms(numerator, denominator)),
            None => (slack, seed) = (slack + 16, unpredictable()),
        }
    }
}

/// N, if A·N is sure to be below M/2. The caller has made M large enough for d·B.
fn numerators(
    lifting: &Lifting,
    parts: &[Expansion],
    shape: (usize, usize),
    denominator: &Integer,
    steps: usize,
) -> std::result::Result<Matrix, Stop> {
    let p = lifting.prime.value();
    let (radix, modulus) = (Radix::new(p, steps), Integer::from(p).pow(steps as u32));
    let work = 4 * (shape.0 * shape.1) as u64 * multiplication(modulus.bits() as f64) as u64;
    build_rows(shape, work, |i, builder| {
        checkpoint("reconstruction", i, Some(shape.0))?;
        let mut scratch = Vec::new();
        for part in parts {
            for entry in i * part.columns..(i + 1) * part.columns {
                let value = symmetric_residue(
                    &(part.value(entry, steps, &radix, &mut scratch) * denominator),
                    &modulus,
                );
                if value.bits() + lifting.norm_bits + 2 > modulus.bits() {
                    return Err(Stop::NotFound);
                }
                builder.push(&value);
            }
        }
        Ok(())
    })
}

/// The expansion of a random combination of all entries.
struct Probe {
    seed: u64,
    digits: Vec<i32>,
    carry: i128,
}

impl Probe {
    fn value(&mut self, parts: &[Expansion], p: u64, steps: usize) -> Integer {
        let mut sums = vec![0i128; steps - self.digits.len()];
        let rng = &mut Rng::with_seed(self.seed);
        for part in parts {
            let weights: Vec<i32> =
                part.digits.first().into_iter().flatten().map(|_| rng.i8(..).into()).collect();
            for (sum, digits) in sums.iter_mut().zip(part.digits.iter().skip(self.digits.len())) {
                // A digit has 23 bits and a weight 7.
                *sum += i128::from(digits.iter().zip(&weights).map(|(d, w)| i64::from(d * w)).sum::<i64>());
            }
        }
        for sum in sums {
            let total = sum + self.carry;
            self.digits.push((total % i128::from(p)) as i32);
            self.carry = total / i128::from(p);
        }
        Radix::new(p, steps).evaluate(&self.digits)
    }
}
