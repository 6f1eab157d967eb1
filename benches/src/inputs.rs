//! The families of square matrices, but for one generating set. Entries or generators have 10 bits.

use std::path::Path;

use fastrand::Rng;
use ideal_lattice::{Polynomial, generate};
use lattice_core::{Backend, Integer, Matrix};
use lattice_differential::families;
use lattice_io::{ReadOptions, read_matrix};
use lattice_pure::Pure;

use crate::Result;

const BITS: u32 = 10;
const HUGE_BITS: u32 = 100_000;

#[derive(Clone, Copy)]
pub(crate) struct Family {
    pub(crate) name: &'static str,
    pub(crate) generate: fn(&mut Rng, usize) -> Result<Matrix>,
}

const fn family(name: &'static str, generate: fn(&mut Rng, usize) -> Result<Matrix>) -> Family {
    Family { name, generate }
}

pub(crate) const RANDOM: Family =
    family("random", |rng, n| Ok(generate::random(&Pure::new(), n, BITS, rng.u64(..))?));
pub(crate) const RANDOM_LONG: Family =
    family("random-2000-bits", |rng, n| Ok(families::random(rng, (n, n), 2000)));
pub(crate) const RANK_DEFICIENT: Family =
    family("rank-deficient", |rng, n| Ok(families::rank_deficient(rng, (n, n))));
pub(crate) const MANY_FACTORS: Family =
    family("many-factors", |rng, n| Ok(families::many_factors(rng, (n, n))));
pub(crate) const POWER_TABLE: Family = family("power-table", |rng, n| Ok(families::power_table(rng, (n, n))));
pub(crate) const ONE_HUGE_ENTRY: Family =
    family("one-huge-entry", |rng, n| Ok(families::one_huge_entry(rng, (n, n), HUGE_BITS)));

/// The paper's family: xⁱ·g modulo a random ternary f. A suffix counts random row additions.
pub(crate) const IDEAL: Family = family("ideal", |rng, n| ideal(rng, n, BITS, None));
pub(crate) const IDEAL_MIXED: Family = family("ideal-4n", |rng, n| mixed(ideal(rng, n, BITS, None)?, 4, rng));
pub(crate) const HUGE_IDEAL: Family =
    family("ideal-100000-bits", |rng, n| mixed(ideal(rng, n, HUGE_BITS, None)?, 4, rng));

/// The same modulo xⁿ + 1.
pub(crate) const NEGACYCLIC: Family = family("negacyclic-4n", |rng, n| mixed(negacyclic(rng, n)?, 4, rng));
pub(crate) const NEGACYCLIC_WELL_MIXED: Family =
    family("negacyclic-30n", |rng, n| mixed(negacyclic(rng, n)?, 30, rng));
pub(crate) const NEGACYCLIC_LU: Family = family("negacyclic-lu", negacyclic_times_triangles);
pub(crate) const GENERATING_SET: Family = family("2n-rows", generating_set);
pub(crate) const NEAR_MISS: Family = family("near-miss", near_miss);

pub(crate) const CHALLENGE: Family = family("triangular", |rng, n| Ok(challenge(rng, n)));
pub(crate) const ALMOST_TRIANGULAR: Family = family("triangular-but-one-row", almost_triangular);

pub(crate) fn read(path: &Path) -> Result<Matrix> {
    let parse = || -> Result<Matrix> {
        Ok(read_matrix(&std::fs::read(path)?, &ReadOptions::default())?.into_matrix())
    };
    parse().map_err(|error| format!("{}: {error}", path.display()).into())
}

fn ideal(rng: &mut Rng, n: usize, bits: u32, ring: Option<&Polynomial>) -> Result<Matrix> {
    Ok(generate::ideal(&Pure::new(), n, bits, ring, rng.u64(..))?.into_basis())
}

fn negacyclic(rng: &mut Rng, n: usize) -> Result<Matrix> {
    ideal(rng, n, BITS, Some(&Polynomial::new((0..=n).map(|i| u8::from(i % n == 0)))?))
}

fn mixed(a: Matrix, additions_per_row: u64, rng: &mut Rng) -> Result<Matrix> {
    Ok(generate::scramble(&a, additions_per_row * a.rows() as u64, rng.u64(..))?)
}

/// Times L·U, both unit triangular with entries in {−1, 0, 1}.
fn negacyclic_times_triangles(rng: &mut Rng, n: usize) -> Result<Matrix> {
    let basis = negacyclic(rng, n)?;
    let mut triangle = || Matrix::from_fn(n, n, |i, j| if j < i { rng.i8(-1..=1) } else { i8::from(i == j) });
    let (lower, upper) = (triangle(), triangle().transpose());
    Ok(Pure::new().product(&lower, &Pure::new().product(&upper, &basis)?)?)
}

/// Each row twice and then mixed, so that no n rows are likely to be a basis.
fn generating_set(rng: &mut Rng, n: usize) -> Result<Matrix> {
    mixed(negacyclic(rng, n)?.select((0..n).chain(0..n), 0..n), 4, rng)
}

/// A sublattice of index 2 in an ideal.
fn near_miss(rng: &mut Rng, n: usize) -> Result<Matrix> {
    let mut basis = mixed(negacyclic(rng, n)?, 4, rng)?;
    (0..n).for_each(|j| basis.set(0, j, &(basis.entry(0, j) * 2)));
    mixed(basis, 1, rng)
}

/// The ideal (m, x − a) in lower Hermite form, with m of 10n bits: the shape of the Ideal Lattice
/// Challenge, without the search for a prime.
fn challenge(rng: &mut Rng, n: usize) -> Matrix {
    let bits = BITS * n as u32;
    let mut draw = || Integer::from(families::integer(rng, bits).magnitude().clone());
    let (modulus, root) = (draw() + 2, draw());
    let (mut basis, mut power) = (Matrix::identity(n), Integer::ZERO);
    for i in 0..n {
        basis.set(i, 0, &(&modulus - &power));
        power = if i == 0 { root.clone() } else { power * &root } % &modulus;
    }
    basis
}

/// The first row gains small multiples of all others, and so is full.
fn almost_triangular(rng: &mut Rng, n: usize) -> Result<Matrix> {
    let weights =
        Matrix::from_fn(n, n, |i, j| if i == 0 && j > 0 { rng.i8(1..=9) } else { i8::from(i == j) });
    Ok(Pure::new().product(&weights, &challenge(rng, n))?)
}
