//! Lattices to experiment with.

use ideal_lattice::Integer;
use ideal_lattice::generate::{self, Ideal};
use pyo3::prelude::*;

use crate::lattices::{Polynomial, coefficients};
use crate::matrix::{Lists, Matrix, to_lists};
use crate::run::{compute, with_backend};

fn basis_and_polynomial<'py>(py: Python<'py>, ideal: &Ideal) -> PyResult<(Lists<'py>, Vec<Integer>)> {
    Ok((to_lists(py, ideal.basis())?, coefficients(ideal.polynomial())))
}

#[pyfunction]
pub(crate) fn random_basis(py: Python<'_>, dimension: usize, bound: u32, seed: u64) -> PyResult<Lists<'_>> {
    to_lists(py, &with_backend(py, |backend| generate::random(backend, dimension, bound, seed))?)
}

#[pyfunction]
pub(crate) fn random_ideal<'py>(
    py: Python<'py>,
    dimension: usize,
    bound: u32,
    ring: Option<&Polynomial>,
    seed: u64,
) -> PyResult<(Lists<'py>, Vec<Integer>)> {
    let ring = ring.map(|ring| &ring.0);
    let ideal = with_backend(py, |backend| generate::ideal(backend, dimension, bound, ring, seed))?;
    basis_and_polynomial(py, &ideal)
}

#[pyfunction]
pub(crate) fn random_prime_ideal<'py>(
    py: Python<'py>,
    dimension: usize,
    bound: u32,
    ring: Option<&Polynomial>,
    seed: u64,
) -> PyResult<(Lists<'py>, Vec<Integer>)> {
    let ideal = compute(py, || generate::prime_ideal(dimension, bound, ring.map(|ring| &ring.0), seed))?;
    basis_and_polynomial(py, &ideal)
}

#[pyfunction]
pub(crate) fn scramble<'py>(
    py: Python<'py>,
    basis: &Matrix,
    additions: u64,
    seed: u64,
) -> PyResult<Lists<'py>> {
    to_lists(py, &compute(py, || generate::scramble(&basis.0, additions, seed))?)
}
