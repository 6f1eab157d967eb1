//! A best-first walk through a coset of a lattice.

use std::collections::{BTreeSet, HashSet};

use lattice_arith::vector::dot;
use lattice_core::Integer;
use lattice_core::progress::checkpoint;

use crate::{Polynomial, Result};

/// `count` distinct polynomials, sorted by size, reached from `starts` by adding and subtracting
/// `steps`, always going on from the smallest one not yet left.
pub(super) fn nearest(
    starts: Vec<Polynomial>,
    steps: &[Vec<Integer>],
    count: usize,
) -> Result<Vec<Polynomial>> {
    let step_sizes: Vec<Integer> = steps.iter().map(|step| dot(step, step)).collect();
    let mut waiting: BTreeSet<(Integer, Vec<Integer>)> =
        starts.iter().map(|f| (f.size(), f.low().to_vec())).collect();
    let (mut taken, mut seen) = (Vec::new(), HashSet::new());
    while taken.len() < count
        && let Some((size, low)) = waiting.pop_first()
    {
        checkpoint("listing members", taken.len(), Some(count))?;
        let room = count - taken.len();
        for (step, step_size) in steps.iter().zip(&step_sizes) {
            let cross = dot(&low, step) * 2;
            for sign in [1, -1] {
                let next_size = &size + step_size + &cross * sign;
                if waiting.len() >= room && waiting.last().is_some_and(|(worst, _)| next_size >= *worst) {
                    continue;
                }
                let next: Vec<Integer> = low.iter().zip(step).map(|(x, s)| x + s * sign).collect();
                if !seen.contains(&next) && waiting.insert((next_size, next)) && waiting.len() > room {
                    waiting.pop_last();
                }
            }
        }
        seen.insert(low.clone());
        taken.push(Polynomial::from_low(low));
    }
    taken.sort_by_cached_key(Polynomial::size);
    Ok(taken)
}
