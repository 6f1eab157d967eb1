//! Questions about a lattice and its rings.

use ideal_lattice::{Certificate, Integer, Lattice, NamedRing, Result, RingClass};
use pyo3::prelude::*;

use crate::matrix::Matrix;
use crate::run::{compute, on_this_thread};

#[pyclass(frozen, module = "ideal_lattice._native")]
pub(crate) struct Polynomial(pub(crate) ideal_lattice::Polynomial);

#[pymethods]
impl Polynomial {
    #[staticmethod]
    fn parse(py: Python<'_>, text: &str) -> PyResult<Self> {
        on_this_thread(py, || text.parse().map(Self))
    }

    /// The coefficients are the entries of `column`, constant first.
    #[staticmethod]
    fn from_column(py: Python<'_>, column: &Matrix) -> PyResult<Self> {
        on_this_thread(py, || ideal_lattice::Polynomial::new(column.0.column(0)).map(Self))
    }
}

pub(crate) fn coefficients(polynomial: &ideal_lattice::Polynomial) -> Vec<Integer> {
    polynomial.coefficients().to_vec()
}

type NamedRings = Vec<(String, Vec<Integer>)>;

fn named(rings: &[NamedRing]) -> NamedRings {
    rings.iter().map(|ring| (ring.name().into(), coefficients(ring.polynomial()))).collect()
}

#[pyclass(frozen, module = "ideal_lattice._native")]
pub(crate) struct Identification(ideal_lattice::Identification);

#[pymethods]
impl Identification {
    fn polynomial(&self) -> Option<Vec<Integer>> {
        self.0.ring_class().map(|class| coefficients(class.polynomial()))
    }

    fn scale(&self) -> Option<&Integer> {
        self.0.ring_class().map(RingClass::scale)
    }

    fn named_rings(&self) -> NamedRings {
        named(self.0.ring_class().map_or(&[], RingClass::named_rings))
    }

    fn reason(&self) -> Option<String> {
        self.0.reason().map(|reason| reason.to_string())
    }

    fn contains(&self, py: Python<'_>, ring: &Polynomial) -> PyResult<bool> {
        self.ask_class(py, |class| class.contains(&ring.0))
    }

    fn canonical(&self, py: Python<'_>) -> PyResult<Option<Vec<Integer>>> {
        self.ask_class(py, |class| Ok(Some(coefficients(&class.canonical()?))))
    }

    fn members(&self, py: Python<'_>, count: usize, irreducible: bool) -> PyResult<Vec<Vec<Integer>>> {
        let list = if irreducible { RingClass::irreducible_members } else { RingClass::members };
        self.ask_class(py, |class| Ok(list(class, count)?.iter().map(coefficients).collect()))
    }

    fn certificate(&self, py: Python<'_>) -> PyResult<String> {
        let certificate = compute(py, || self.0.certificate())?;
        let mut json = Vec::new();
        on_this_thread(py, || Ok(certificate.write_json(&mut json)))??;
        Ok(String::from_utf8(json)?)
    }
}

impl Identification {
    /// A lattice that is no ideal answers with false, nothing or an empty list.
    fn ask_class<T: Default + Send>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&RingClass) -> Result<T> + Send,
    ) -> PyResult<T> {
        compute(py, || self.0.ring_class().map_or_else(|| Ok(T::default()), question))
    }
}

#[pyfunction]
pub(crate) fn identify(py: Python<'_>, basis: &Matrix, method: &str) -> PyResult<Identification> {
    compute(py, || {
        let method = method.parse()?;
        Lattice::new(basis.0.clone())?.identify_with(method).map(Identification)
    })
}

#[pyfunction]
pub(crate) fn check(py: Python<'_>, basis: &Matrix, ring: &Polynomial) -> PyResult<bool> {
    compute(py, || Lattice::new(basis.0.clone())?.is_module_over(&ring.0))
}

#[pyfunction]
pub(crate) fn modules(py: Python<'_>, basis: &Matrix) -> PyResult<NamedRings> {
    compute(py, || Ok(named(&Lattice::new(basis.0.clone())?.modules()?)))
}

/// Whether the certificate claims an ideal, and its flaw.
#[pyfunction]
pub(crate) fn verify(py: Python<'_>, basis: &Matrix, json: &[u8]) -> PyResult<(bool, Option<&'static str>)> {
    compute(py, || {
        let certificate = Certificate::from_json(json)?;
        Ok((certificate.claims_ideal(), certificate.verify(&basis.0)?.flaw()))
    })
}
