//! The fast method. L is an ideal of some ring exactly when it is one for any member of its
//! candidate coset, so the member that makes the proof shortest is chosen.

use super::Verdict;
use crate::coset::Coset;
use crate::modules::SAMPLES;
use crate::shift::times_x;
use crate::{Lattice, Reason, Result};

pub(super) fn decide(lattice: &Lattice) -> Result<Verdict> {
    let Some(candidate) = Coset::of(lattice)? else { return Ok(Err(Reason::NotDivisible)) };
    // Nearly every no ends here, at a few random vectors.
    let Some((coset, bits)) = candidate.reduced(lattice, SAMPLES)? else { return Ok(Err(Reason::NotClosed)) };
    let closed = lattice.contains_all(&times_x(&lattice.0.columns, &coset.member)?, bits)?;
    Ok(if closed { Ok(coset) } else { Err(Reason::NotClosed) })
}
