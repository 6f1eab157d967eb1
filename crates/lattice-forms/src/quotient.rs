//! The characters of Zⁿ/L for a nonsingular matrix: found at random, certified by their number.
//!
//! Each solution of A·y = r is a character that vanishes on L, and so is everything that
//! elimination finds. Together they span a subgroup of a group of order |det A|, so they span all
//! of it exactly when the orders agree. Chance decides only how many rounds that takes.

use fastrand::Rng;
use lattice_arith::euclid::{coprime_part, gcd};
use lattice_arith::primes::is_prime;
use lattice_core::{Integer, Matrix, Result, Solver};
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::Engine;
use crate::characters::{Character, Group};
use crate::local::{MODULUS_LIMIT, local_group};

/// Primes below this are found by trial division, and share eliminations.
const TRIAL_LIMIT: u64 = 1 << 12;

/// About this many projections cost as much as a prime's share of an elimination.
const FEW_FACTORS: u64 = 4;

pub(crate) fn quotient(engine: &dyn Engine, a: &Matrix) -> Result<Group> {
    let (solver, n) = (engine.solver(a)?, a.rows());
    let rng = &mut Rng::with_seed(n as u64);
    let mut projected = first_subgroup(a, &*solver, rng)?;
    // The order is `unsettled` times that of `settled`; `projected` lies in the unsettled part.
    let mut unsettled = engine.determinant_given_divisor(a, &projected.order())?.abs();
    let (mut settled, mut drawn) = (Group::default(), 1);
    loop {
        for modulus in word_moduli(&(&unsettled / projected.order()), projected.exponent(), drawn) {
            let local = local_group(a, modulus)?;
            let rest = &unsettled / local.order();
            if gcd(&rest, &modulus.into()).is_one() {
                (unsettled, settled) = (rest, settled.join(local));
                projected = projected.away_from(&modulus.into());
            }
        }
        let missing = &unsettled / projected.order();
        if missing.is_one() {
            return Ok(projected.join(settled));
        }
        // Factors still to come are no larger than the last one found.
        let expected = projected.0.last().map_or(0, |last| missing.bits() / last.modulus.bits()) as usize;
        let count = (expected + 2).max(drawn);
        drawn += count;
        let fresh = Group(project(&*solver, n, count, rng)?).away_from(settled.exponent());
        projected = Group::spanned_by(projected.0.into_iter().chain(fresh.0).collect())?;
    }
}

/// A large divisor of the determinant of the nonsingular `a`, which `solver` has prepared.
pub fn determinant_divisor(a: &Matrix, solver: &dyn Solver) -> Result<Integer> {
    Ok(first_subgroup(a, solver, &mut Rng::with_seed(a.rows() as u64))?.order())
}

/// One projection, which is nearly the whole group of a random matrix. If its order is a word, as
/// for a q-ary lattice, the determinant lies in many short factors, and one elimination finds them.
fn first_subgroup(a: &Matrix, solver: &dyn Solver, rng: &mut Rng) -> Result<Group> {
    let group = Group::spanned_by(project(solver, a.rows(), 1, rng)?)?;
    match group.exponent().to_u64() {
        Some(order @ 2..MODULUS_LIMIT) if a.rows() > 8 => local_group(a, order),
        _ => Ok(group),
    }
}

/// `count` random characters, or a set that is sure to span if that is no larger.
fn project(solver: &dyn Solver, n: usize, count: usize, rng: &mut Rng) -> Result<Vec<Character>> {
    let sides =
        if count >= n { Matrix::identity(n) } else { Matrix::from_fn(n, count, |_, _| rng.i16(..) >> 4) };
    let solution = solver.solve(&sides)?;
    let character = |j| Character::new(solution.numerator().column(j), solution.denominator().clone());
    Ok((0..sides.columns()).map(character).collect())
}

/// Coprime words made of primes of `missing`, each probably a multiple of its part of the true
/// exponent, which `drawn` projections put at `exponent`.
///
/// One elimination settles a prime however many factors it has, while one projection finds a
/// factor for all primes at once. So primes with few factors are left to projections, unless one
/// or two eliminations would finish the job. So is any prime whose part does not fit a word.
fn word_moduli(missing: &Integer, exponent: &Integer, drawn: usize) -> Vec<u64> {
    let part_of = |n: &Integer, primes: &Integer| n / coprime_part(n, primes);
    // Each piece of a modulus, and the part of `missing` that it would settle.
    let mut pieces = Vec::new();
    let mut rest = missing.clone();
    for p in (2..TRIAL_LIMIT).filter(|&p| is_prime(p)) {
        if rest.is_one() {
            break;
        }
        if (&rest % p).is_zero() {
            // Each projection misses a power q of p with probability 1/q.
            let slack = p.pow(128u64.ilog(p).div_ceil(drawn as u32));
            let part = part_of(&rest, &p.into());
            rest /= &part;
            pieces.push(((part_of(exponent, &p.into()) * gcd(&part, &slack.into())).max(p.into()), part));
        }
    }
    if !rest.is_one() {
        let large = part_of(exponent, &rest);
        let certain = &large * &rest;
        pieces.push((if certain < MODULUS_LIMIT.into() { certain } else { large }, rest));
    }
    let word = |piece: &Integer| piece.to_u64().filter(|piece| (2..MODULUS_LIMIT).contains(piece));
    let all: Option<Vec<u64>> = pieces.iter().map(|(piece, _)| word(piece)).collect();
    all.map(packed).filter(|moduli| moduli.len() <= 2).unwrap_or_else(|| {
        let numerous = pieces.iter().filter(|(piece, part)| part.bits() > FEW_FACTORS * (piece.bits() - 1));
        packed(numerous.filter_map(|(piece, _)| word(piece)).collect())
    })
}

/// Products of `pieces` that fit a word.
fn packed(pieces: Vec<u64>) -> Vec<u64> {
    let mut moduli: Vec<u64> = Vec::new();
    for piece in pieces {
        match moduli.iter_mut().find(|modulus| modulus.saturating_mul(piece) < MODULUS_LIMIT) {
            Some(modulus) => *modulus *= piece,
            None => moduli.push(piece),
        }
    }
    moduli
}
