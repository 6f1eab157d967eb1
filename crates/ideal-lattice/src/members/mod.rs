//! Lists of members of a ring class.

mod degree_sieve;
mod eisenstein;
mod neighbours;

use lattice_core::Integer;
use lattice_io::limits::MAX_ENTRIES;
use num_traits::Zero;

use crate::{Error, Polynomial, Result, RingClass};

/// Word operations that one call may spend on proving small members irreducible. The rest of the
/// list is then made irreducible by construction, which gives larger members.
const SIEVE_BUDGET: u64 = if cfg!(test) { 2_000 } else { 1_500_000_000 };

fn require_room(class: &RingClass, count: usize) -> Result<()> {
    // A listed coefficient takes four words and its limbs, and may be held four times.
    let words =
        16 + class.lattice.generators().max_bits().max(class.polynomial().size().bits() / 2) as usize / 16;
    let most = (MAX_ENTRIES / words / class.lattice.dimension()).max(32);
    if count > most {
        return Err(Error::Argument(format!(
            "{count} members are too many: the limit for this lattice is {most}"
        )));
    }
    Ok(())
}

pub(crate) fn small(class: &RingClass, count: usize) -> Result<Vec<Polynomial>> {
    require_room(class, count)?;
    let named = class.named_rings().iter().map(|ring| ring.polynomial());
    let starts = named.chain([class.polynomial()]).cloned().collect();
    let mut steps = class.lattice.generators().to_rows();
    steps.retain(|step| !step.iter().all(Integer::is_zero));
    steps.iter_mut().flatten().for_each(|x| *x /= class.scale());
    neighbours::nearest(starts, &steps, count)
}

pub(crate) fn irreducible(class: &RingClass, count: usize) -> Result<Vec<Polynomial>> {
    require_room(class, count)?;
    let by_theorem = class.named_rings().iter().filter(|ring| ring.irreducible);
    let mut found: Vec<Polynomial> = by_theorem.map(|ring| ring.polynomial().clone()).collect();
    let (mut budget, known) = (SIEVE_BUDGET, found.len());
    // Nearly all polynomials are irreducible, so a few spare candidates are enough.
    for candidate in small(class, count + 16).or_else(|_| small(class, count))? {
        if found.len() < count + known
            && !found[..known].contains(&candidate)
            && degree_sieve::proves_irreducible(&candidate, &mut budget)?
        {
            found.push(candidate);
        }
    }
    if found.len() < count {
        let listed: std::collections::HashSet<Polynomial> = found.iter().cloned().collect();
        found.extend(eisenstein::members(class, count)?.into_iter().filter(|g| !listed.contains(g)));
    }
    found.sort_by_cached_key(Polynomial::size);
    found.truncate(count);
    Ok(found)
}

#[cfg(test)]
mod tests {
    use crate::{Lattice, backend, generate};

    #[test]
    fn constructed_members_fill_the_list_when_the_budget_runs_out() {
        let backend = backend::by_name("auto").unwrap();
        for seed in 0..20 {
            let ideal = generate::ideal(&*backend, 7, 3, None, seed).unwrap();
            let answer = Lattice::new(ideal.into_basis()).unwrap().identify().unwrap();
            let class = answer.ring_class().unwrap();
            let members = class.irreducible_members(12).unwrap();
            assert_eq!(members.iter().collect::<std::collections::HashSet<_>>().len(), 12);
            for g in members {
                assert!(class.contains(&g).unwrap());
                assert!(super::degree_sieve::proves_irreducible(&g, &mut u64::MAX.clone()).unwrap(), "{g}");
            }
        }
    }
}
