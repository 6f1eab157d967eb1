//! From more generators than dimensions to a basis.

use std::sync::Arc;

use lattice_arith::matrices::complement;
use lattice_arith::word_elimination::WordEchelon;
use lattice_core::{Backend, Matrix, Triangle};

use crate::{Error, Lattice, Result};

/// Fixed, so that every backend picks the same rows. If it divides all maximal minors, none are picked.
const PRIME: u64 = (1 << 61) - 1;

/// How a basis was found.
pub(crate) enum Origin {
    /// It is these rows of the generators.
    Rows(Vec<usize>),
    /// It is their lower Hermite form. Its entries are long, so the sublattice of some independent
    /// generators is kept for reducing polynomials.
    Hermite { sublattice: Option<Lattice> },
}

/// The last n rows of a lower Hermite form or of its transform.
pub(crate) fn last_rows(a: &Matrix, n: usize) -> Matrix {
    a.select(a.rows() - n..a.rows(), 0..a.columns())
}

/// A basis of the lattice of `generators`, made of their own rows if the first choice spans it.
pub(crate) fn basis(generators: &Matrix, backend: &Arc<dyn Backend>) -> Result<(Matrix, Origin)> {
    let (count, dimension) = generators.shape();
    if count == dimension {
        return Ok((generators.clone(), Origin::Rows((0..count).collect())));
    }
    let rank = backend.rank(generators)?;
    if rank < dimension {
        return Err(Error::Rank { rank, dimension });
    }
    let mut sublattice = None;
    let mut rows: Vec<usize> = (0..dimension).collect();
    if backend.rank(&generators.select(0..dimension, 0..dimension))? < dimension {
        rows =
            WordEchelon::new(&generators.transpose(), None, generators.max_bits(), PRIME).profile().columns;
    }
    if rows.len() == dimension {
        let chosen =
            Lattice::with_backend(generators.select(rows.iter().copied(), 0..dimension), backend.clone())?;
        let others = generators.select(complement(&rows, count), 0..dimension).transpose();
        if chosen.solver()?.solve_integer(&others)?.is_some() {
            return Ok((chosen.basis().clone(), Origin::Rows(rows)));
        }
        sublattice = Some(chosen);
    }
    Ok((last_rows(&backend.hermite(generators, Triangle::Lower)?, dimension), Origin::Hermite { sublattice }))
}
