//! Members that are irreducible by construction.
//!
//! If a prime p does not divide the denominator of (xⁿ − f)·B⁻¹, some member is xⁿ modulo p. It is
//! irreducible by Eisenstein's criterion unless p² divides its constant term.

use lattice_arith::euclid::{gcd_cofactor, symmetric_residue};
use lattice_arith::matrices::column_matrix;
use lattice_arith::primes::is_prime;
use lattice_core::{Integer, Matrix};
use num_integer::Integer as _;

use super::neighbours;
use crate::{Error, Polynomial, Result, RingClass};

pub(super) fn members(class: &RingClass, count: usize) -> Result<Vec<Polynomial>> {
    let RingClass { lattice, coset, .. } = class;
    let (n, basis) = (lattice.dimension(), class.difference_basis().to_rows());
    let power_of_x = Polynomial::from_low(vec![Integer::ZERO; n]);
    let exact = lattice.solver()?.solve(&column_matrix(&coset.offset(&power_of_x)))?;
    let suits = |p: Integer| {
        let adjuster = basis.iter().find(|row| !row[0].is_multiple_of(&p))?;
        (!exact.denominator().is_multiple_of(&p)).then_some((p, adjuster))
    };
    let found = (2..u64::MAX).filter(|&p| is_prime(p)).find_map(|p| suits(p.into()));
    let (p, adjuster) = found.ok_or_else(|| Error::inconsistent("every prime divides the determinant"))?;

    let inverse = gcd_cofactor(exact.denominator(), &p).1;
    let coordinates =
        Matrix::from_fn(n, 1, |i, _| symmetric_residue(&(exact.numerator().entry(i, 0) * &inverse), &p));
    let mut start = coset.moved_by(&lattice.vectors(&coordinates)?.column(0));
    let square = &p * &p;
    if start.low()[0].is_multiple_of(&square) {
        start =
            Polynomial::from_low(start.low().iter().zip(adjuster).map(|(x, step)| x + step * &p).collect());
    }
    // These steps keep every coefficient modulo p and the constant one modulo p².
    let step = |row: &Vec<Integer>| {
        let factor = if row[0].is_multiple_of(&p) { &p } else { &square };
        row.iter().map(|x| x * factor).collect()
    };
    neighbours::nearest(vec![start], &basis.iter().map(step).collect::<Vec<_>>(), count)
}
