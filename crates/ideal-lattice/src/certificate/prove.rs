//! Certificates for verdicts that are already known.

use lattice_arith::matrices::column_matrix;
use lattice_arith::primes::is_prime;
use lattice_arith::vector::dot;
use lattice_core::{Integer, Matrix, Triangle};
use num_integer::Integer as _;

use super::{Certificate, Claim, check};
use crate::coset::bezout;
use crate::membership::random_coordinates;
use crate::shift::times_x;
use crate::{Error, Lattice, Polynomial, Result};

pub(crate) fn prove_ideal(lattice: &Lattice, f: &Polynomial) -> Result<Certificate> {
    let (generators, backend) = (lattice.generators(), &lattice.0.backend);
    let (count, n) = generators.shape();
    let coordinates = lattice.solver()?.solve_integer(&times_x(&generators.transpose(), f)?)?;
    let mut t = coordinates.ok_or_else(|| Error::inconsistent("the ring does not fit"))?.transpose();
    if count > n {
        // The basis is the generators' Hermite form, whose transform leads back to them.
        let form = backend.hermite_with_transform(generators, Triangle::Lower)?;
        t = backend.product(&t, &form.u().select(count - n..count, 0..count))?;
    }
    for prime in (2..1u32 << 31).rev().filter(|&p| is_prime(p.into())) {
        if check::has_full_rank(generators, prime)? {
            return Ok(Certificate(Claim::Ideal {
                polynomial: f.coefficients().to_vec(),
                t,
                rank_modulus: prime.into(),
            }));
        }
    }
    Err(Error::inconsistent("every prime divides the determinant"))
}

/// The vectors gᵢ − (cᵢ/d)·h generate those that end in 0, so x takes one of them outside the
/// lattice. A random dual vector w/m shows which with probability 1/2 or more.
pub(crate) fn prove_not_ideal(lattice: &Lattice) -> Result<Certificate> {
    let (generators, backend, n) = (lattice.generators(), &lattice.0.backend, lattice.dimension());
    let last_column = generators.column(n - 1);
    let (d, weights) = bezout(&last_column);
    let dual_solver = backend.solver(lattice.basis())?;
    let shifted: Matrix = generators.select(0..generators.rows(), 0..n - 1);
    for seed in 0..1000 {
        let dual = dual_solver.solve(&random_coordinates(n, 1, seed))?;
        let modulus = dual.denominator();
        let w: Vec<Integer> = dual.numerator().column(0).iter().map(|x| x.mod_floor(modulus)).collect();
        let values = backend.product(&shifted, &column_matrix(&w[1..]))?.column(0);
        let at_h = dot(&weights, &values);
        for (i, (value, end)) in values.iter().zip(&last_column).enumerate() {
            let multiple = end / &d;
            if !(value - &multiple * &at_h).is_multiple_of(modulus) {
                let mut u: Vec<Integer> = weights.iter().map(|weight| -weight * &multiple).collect();
                u[i] += 1;
                return Ok(Certificate(Claim::NotIdeal { u, w, modulus: modulus.clone() }));
            }
        }
    }
    Err(Error::inconsistent("no dual vector separates the lattice from its shift"))
}
