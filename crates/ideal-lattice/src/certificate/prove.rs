//! Certificates for verdicts that are already known.

use lattice_arith::matrices::column_matrix;
use lattice_arith::primes::is_prime;
use lattice_arith::vector::dot;
use lattice_core::{Integer, Matrix, Triangle};
use num_integer::Integer as _;

use super::{Certificate, Claim, check};
use crate::coset::bezout;
use crate::generating_set::{Origin, last_rows};
use crate::membership::random_coordinates;
use crate::shift::times_x;
use crate::{Error, Lattice, Polynomial, Result};

/// T is square in the number of generators, however few columns they have.
const MOST_GENERATORS: usize = 4096;

pub(crate) fn prove_ideal(lattice: &Lattice, f: &Polynomial) -> Result<Certificate> {
    let (generators, backend) = (lattice.generators(), &lattice.0.backend);
    let (count, n) = generators.shape();
    if count > MOST_GENERATORS.max(n + n / 8) {
        let size = format!("{count} × {count} matrix; use at most {MOST_GENERATORS} generators, or a basis");
        return Err(Error::Argument(format!("a certificate for {count} generators would hold a {size}")));
    }
    let coordinates = lattice.solver()?.solve_integer(&times_x(&generators.transpose(), f)?)?;
    let mut on_used = coordinates.ok_or_else(|| Error::inconsistent("the ring does not fit"))?.transpose();
    let used = match &lattice.0.origin {
        Origin::Rows(rows) => rows.clone(),
        Origin::Hermite { .. } => {
            // The transform of the first few generators that span the lattice leads back to them.
            let (first, mut length) = (|length| generators.select(0..length, 0..n), count.min(n + 8));
            while length < count
                && last_rows(&backend.hermite(&first(length), Triangle::Lower)?, n) != *lattice.basis()
            {
                length = count.min(2 * length - n);
            }
            let form = backend.hermite_with_transform(&first(length), Triangle::Lower)?;
            on_used = backend.product(&on_used, &last_rows(form.u(), n))?;
            (0..length).collect()
        }
    };
    let mut t = Matrix::zeros(count, count);
    (0..count).for_each(|i| used.iter().zip(on_used.row(i)).for_each(|(&j, x)| t.set(i, j, &x)));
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
