//! Finite groups of characters of Zⁿ, split into cyclic factors.

use lattice_arith::euclid::{content, coprime_part, gcd, gcd_cofactor, lcm};
use lattice_arith::{crt, parallel, vector};
use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Result};
use num_integer::Integer as _;
use num_traits::{One, Zero};

/// The map v ↦ v·column / modulus from Zⁿ to Q/Z. Entries are in `0..modulus`.
#[derive(Clone, Debug)]
pub(crate) struct Character {
    pub(crate) modulus: Integer,
    pub(crate) column: Vec<Integer>,
}

impl Character {
    pub(crate) fn new(mut column: Vec<Integer>, modulus: Integer) -> Self {
        column.iter_mut().for_each(|x| vector::reduce(x, &modulus));
        Self { modulus, column }
    }
}

/// Row `target` gained `factor` times row `source`.
pub(crate) struct RowAddition {
    pub(crate) target: usize,
    pub(crate) source: usize,
    pub(crate) factor: u64,
}

/// A group in coordinates changed by `additions`, in which factor j has a unit at `pivots[j]` and
/// zeros at all earlier pivots.
#[derive(Default)]
pub(crate) struct Echelon {
    pub(crate) factors: Vec<Character>,
    pub(crate) pivots: Vec<usize>,
    pub(crate) additions: Vec<RowAddition>,
}

impl Echelon {
    /// Splits the group that `generators` span, in n·k² multiplications for k generators. Each
    /// round takes out an element of the largest order, after which the modulus shrinks.
    pub(crate) fn of(generators: Vec<Character>) -> Result<Self> {
        let mut modulus = generators.iter().fold(Integer::ONE, |m, generator| lcm(&m, &generator.modulus));
        let mut columns = Vec::new();
        for Character { modulus: own, mut column } in generators {
            if own != modulus {
                vector::scale(&mut column, &(&modulus / own), &modulus);
            }
            columns.push(column);
        }
        let (mut echelon, total) = (Self::default(), columns.len());
        loop {
            checkpoint("Smith form", total - columns.len(), Some(total))?;
            let common = content(&modulus, columns.iter().flatten());
            if common == modulus {
                return Ok(echelon);
            }
            if !common.is_one() {
                modulus /= &common;
                columns.iter_mut().flatten().for_each(|x| *x /= &common);
            }
            let mut column = take_primitive(&mut columns, &modulus);
            let pivot = echelon.make_unit(&mut column, &mut columns, &modulus);
            if !columns.is_empty() {
                let inverse = gcd_cofactor(&column[pivot], &modulus).1;
                let work = (columns.len() * column.len()) as u64 * (5 + modulus.bits() / 4);
                parallel::for_each(parallel::threads_for(work), columns.iter_mut(), |other| {
                    let factor = (-&other[pivot] * &inverse).mod_floor(&modulus);
                    vector::add_multiple(other, &factor, &column, &modulus);
                });
            }
            echelon.pivots.push(pivot);
            echelon.factors.push(Character { modulus: modulus.clone(), column });
        }
    }

    /// Finds or makes a unit in the primitive `column`, and returns its row. Rows are added with
    /// the least factors that work, which keeps Smith transforms small.
    fn make_unit(&mut self, column: &mut [Integer], others: &mut [Vec<Integer>], modulus: &Integer) -> usize {
        const CANDIDATES: usize = 16;
        let (mut target, mut shared) = (0, modulus.clone());
        for (row, x) in column.iter().enumerate().filter(|(_, x)| !x.is_zero()).take(CANDIDATES) {
            let own = gcd(x, modulus);
            if own < shared {
                (target, shared) = (row, own);
            }
            if shared.is_one() {
                return target;
            }
        }
        for source in 0..column.len() {
            let goal = gcd(&shared, &column[source]);
            if goal == shared {
                continue;
            }
            // Each prime of the modulus rules out at most one residue of the factor.
            let mut factor = 1;
            while gcd(&(&column[target] + &column[source] * factor), modulus) != goal {
                factor += 1;
            }
            let unfinished = others.iter_mut().map(|other| &mut other[..]).chain([&mut *column]);
            let finished = self.factors.iter_mut().map(|done| (&mut done.column[..], &done.modulus));
            for (column, m) in unfinished.map(|column| (column, modulus)).chain(finished) {
                column[target] = (&column[target] + &column[source] * factor) % m;
            }
            self.additions.push(RowAddition { target, source, factor });
            shared = goal;
        }
        target
    }
}

/// Removes and returns a combination of `columns` whose entries are together coprime to the
/// modulus. The entries of all columns together must be.
fn take_primitive(columns: &mut Vec<Vec<Integer>>, modulus: &Integer) -> Vec<Integer> {
    let mut column = columns.remove(0);
    let mut shared = content(modulus, &column);
    for other in columns.iter() {
        if !coprime_part(&shared, &content(&shared, other)).is_one() {
            // The factor is a unit at the primes where `column` vanishes, and zero at the others.
            vector::add_multiple(&mut column, &coprime_part(modulus, &shared), other, modulus);
            shared = content(modulus, &column);
        }
    }
    column
}

/// A direct sum of cyclic groups. Each factor's modulus is its order, above 1, and divides the one
/// before it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Group(pub(crate) Vec<Character>);

impl Group {
    pub(crate) fn spanned_by(generators: Vec<Character>) -> Result<Self> {
        let Echelon { mut factors, additions, .. } = Echelon::of(generators)?;
        for Character { modulus, column } in &mut factors {
            for &RowAddition { target, source, factor } in additions.iter().rev() {
                column[target] = (&column[target] - &column[source] * factor).mod_floor(modulus);
            }
        }
        Ok(Self(factors))
    }

    pub(crate) fn order(&self) -> Integer {
        crt::product(self.0.iter().map(|factor| factor.modulus.clone()))
    }

    pub(crate) fn exponent(&self) -> &Integer {
        self.0.first().map_or(&Integer::ONE, |factor| &factor.modulus)
    }

    /// The subgroup of the elements whose order is coprime to `primes`.
    pub(crate) fn away_from(self, primes: &Integer) -> Self {
        let restrict =
            |factor: Character| Character::new(factor.column, coprime_part(&factor.modulus, primes));
        Self(self.0.into_iter().map(restrict).filter(|factor| !factor.modulus.is_one()).collect())
    }

    /// The direct sum with a group of coprime order.
    pub(crate) fn join(self, other: Self) -> Self {
        let (mut long, short) = if self.0.len() >= other.0.len() { (self, other) } else { (other, self) };
        for (a, b) in long.0.iter_mut().zip(short.0) {
            let sum = a.column.iter().zip(&b.column).map(|(x, y)| x * &b.modulus + y * &a.modulus);
            *a = Character::new(sum.collect(), &a.modulus * &b.modulus);
        }
        long
    }
}
