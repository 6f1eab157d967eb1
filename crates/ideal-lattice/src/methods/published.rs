//! The paper's Algorithm 1, in its three variants.

use lattice_arith::euclid::content;
use lattice_core::{Integer, Matrix};
use num_integer::Integer as _;

use super::{Verdict, incomplete_hermite};
use crate::coset::Coset;
use crate::{Lattice, Reason, Result};

/// Steps 2 to 6, for an incomplete Hermite form [[D, 0], [b', d]]. `contains` decides whether all
/// columns of its argument, which are the rows of (0 D), lie in the lattice.
fn algorithm_1(
    lattice: &Lattice,
    form: &Matrix,
    contains: impl FnOnce(&Matrix) -> Result<bool>,
) -> Result<Verdict> {
    let last = lattice.dimension() - 1;
    if !lattice.is_divisible_by(&form.entry(last, last)) {
        return Ok(Err(Reason::NotDivisible));
    }
    // The last column is zero on these rows, so it serves as the new first one.
    let shifted = form.select(0..last, [last].into_iter().chain(0..last)).transpose();
    Ok(if contains(&shifted)? { Ok(Coset::through(&form.row(last))) } else { Err(Reason::NotClosed) })
}

pub(super) fn by_incomplete_hermite(lattice: &Lattice) -> Result<Verdict> {
    let contains = |shifted: &Matrix| Ok(lattice.solver()?.solve_integer(shifted)?.is_some());
    algorithm_1(lattice, &incomplete_hermite(lattice.basis())?, contains)
}

pub(super) fn by_massager(lattice: &Lattice) -> Result<Verdict> {
    algorithm_1(lattice, &incomplete_hermite(lattice.basis())?, |shifted| lattice.massager_accepts(shifted))
}

pub(super) fn by_hermite(lattice: &Lattice) -> Result<Verdict> {
    let hermite = lattice.lower_hermite()?;
    algorithm_1(lattice, &hermite, |shifted| {
        // In an ideal, each diagonal entry divides all entries of the rows down to its own.
        let mut common = Integer::ZERO;
        let divisible = (0..hermite.rows()).all(|i| {
            common = content(&common, hermite.row(i));
            common.is_multiple_of(&hermite.entry(i, i))
        });
        Ok(divisible && lattice.0.backend.solver(&hermite.transpose())?.solve_integer(shifted)?.is_some())
    })
}
