//! Normal forms, determinants and linear systems.

use ideal_lattice::Integer;
use ideal_lattice::lattice_core::Triangle;
use pyo3::prelude::*;

use crate::input::require_shape;
use crate::matrix::{Lists, Matrix, to_lists};
use crate::run::with_backend;

fn triangle(lower: bool) -> Triangle {
    if lower { Triangle::Lower } else { Triangle::Upper }
}

/// A thin matrix within the limits can have a transform that no memory holds.
fn require_transform(dimension: usize) -> PyResult<()> {
    require_shape("the transform", dimension, dimension)
}

#[pyfunction]
pub(crate) fn hnf<'py>(py: Python<'py>, a: &Matrix, lower: bool) -> PyResult<Lists<'py>> {
    to_lists(py, &with_backend(py, |backend| Ok(backend.hermite(&a.0, triangle(lower))?))?)
}

#[pyfunction]
pub(crate) fn hnf_with_transform<'py>(py: Python<'py>, a: &Matrix, lower: bool) -> PyResult<[Lists<'py>; 2]> {
    require_transform(a.0.rows())?;
    let form = with_backend(py, |backend| Ok(backend.hermite_with_transform(&a.0, triangle(lower))?))?;
    Ok([to_lists(py, form.h())?, to_lists(py, form.u())?])
}

/// The nonzero invariant factors.
#[pyfunction]
pub(crate) fn snf(py: Python<'_>, a: &Matrix) -> PyResult<Vec<Integer>> {
    with_backend(py, |backend| Ok(backend.smith(&a.0)?))
}

#[pyfunction]
pub(crate) fn snf_with_transforms<'py>(py: Python<'py>, a: &Matrix) -> PyResult<[Lists<'py>; 3]> {
    require_transform(a.0.rows().max(a.0.columns()))?;
    let form = with_backend(py, |backend| Ok(backend.smith_with_transforms(&a.0)?))?;
    Ok([to_lists(py, &form.s())?, to_lists(py, form.u())?, to_lists(py, form.v())?])
}

#[pyfunction]
pub(crate) fn det(py: Python<'_>, a: &Matrix) -> PyResult<Integer> {
    with_backend(py, |backend| Ok(backend.determinant(&a.0)?))
}

#[pyfunction]
pub(crate) fn solve<'py>(py: Python<'py>, a: &Matrix, b: &Matrix) -> PyResult<(Lists<'py>, Integer)> {
    let solution = with_backend(py, |backend| Ok(backend.solver(&a.0)?.solve(&b.0)?))?;
    Ok((to_lists(py, solution.numerator())?, solution.denominator().clone()))
}
