//! A triangular basis of the lattice on which a group of characters vanishes.
//!
//! The basis starts as the identity and is restricted to the kernel of one character after another,
//! by that character's least triangular denominator (Pauderis and Storjohann, 2013). Smaller orders
//! come first: the current order then kills the whole quotient so far, and all entries are kept
//! modulo it. The cost is n·k² multiplications for k characters.

use lattice_arith::euclid::gcd_cofactor;
use lattice_arith::{parallel, vector};
use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Result};
use num_integer::Integer as _;
use num_traits::{One, Zero};

use crate::characters::Character;
use crate::reduction::SparseRow;

/// A lower triangular basis that differs from the identity only in the `essential` columns.
pub(crate) struct KernelBasis {
    essential: Vec<usize>,
    /// Each column's place in `essential`.
    places: Vec<Option<usize>>,
    /// Each row's entries in the essential columns.
    rows: Vec<Vec<Integer>>,
}

/// A row at which the values of the character so far generate a larger subgroup of Z/modulus.
struct Step {
    row: usize,
    /// How many times larger it gets.
    index: Integer,
    /// The divisor of the modulus that generates it from here on.
    generator: Integer,
    /// Inverse of `value / generator` modulo `index`.
    inverse: Integer,
    entries: Vec<Integer>,
}

impl KernelBasis {
    /// The basis for characters of Z^`dimension`, where each modulus divides the one before it.
    pub(crate) fn of(characters: &[Character], dimension: usize) -> Result<Self> {
        let mut basis =
            Self { essential: Vec::new(), places: vec![None; dimension], rows: vec![Vec::new(); dimension] };
        for (done, character) in characters.iter().rev().enumerate() {
            checkpoint("Hermite form", done, Some(characters.len()))?;
            basis.restrict(character)?;
        }
        Ok(basis)
    }

    fn restrict(&mut self, Character { modulus, column }: &Character) -> Result<()> {
        let work = self.rows.len() as u64 * (5 * self.essential.len() as u64 + modulus.bits());
        let threads = parallel::threads_for(work);
        let weights: Vec<Integer> = self.essential.iter().map(|&j| column[j].clone()).collect();
        let values = parallel::try_map(threads, self.rows.len(), |i| {
            let mut value = vector::dot(&self.rows[i], &weights);
            if self.places[i].is_none() {
                value += &column[i];
            }
            vector::reduce(&mut value, modulus);
            Ok::<_, lattice_core::Error>(value)
        })?;
        let steps = self.steps(&values, modulus);
        let places = &self.places;
        parallel::for_each(
            threads,
            self.rows.iter_mut().zip(values.clone()).enumerate(),
            |(i, (row, mut value))| {
                let earlier = steps.partition_point(|step| step.row < i);
                let mut diagonal = places[i].map(|place| (place, row[place].clone()));
                if let (Some(own), Some((_, entry))) =
                    (steps.get(earlier).filter(|step| step.row == i), &mut diagonal)
                {
                    vector::scale(row, &own.index, modulus);
                    value *= &own.index;
                    *entry *= &own.index;
                }
                for (position, step) in steps[..earlier].iter().enumerate().rev() {
                    let quotient = (&value / &step.generator) % &step.index;
                    let factor = (-quotient * &step.inverse).mod_floor(&step.index);
                    vector::add_multiple(row, &factor, &step.entries, modulus);
                    if position > 0 {
                        value += factor * &values[step.row];
                    }
                }
                if let Some((place, entry)) = diagonal {
                    row[place] = entry;
                }
            },
        );
        Ok(())
    }

    /// Finds the steps and makes their columns essential.
    fn steps(&mut self, values: &[Integer], modulus: &Integer) -> Vec<Step> {
        let (mut steps, mut previous) = (Vec::new(), modulus.clone());
        for (row, value) in values.iter().enumerate() {
            if previous.is_one() || value.is_multiple_of(&previous) {
                continue;
            }
            if self.places[row].is_none() {
                self.places[row] = Some(self.essential.len());
                self.essential.push(row);
                self.rows
                    .iter_mut()
                    .enumerate()
                    .for_each(|(i, entries)| entries.push(u8::from(i == row).into()));
            }
            let (generator, inverse) = gcd_cofactor(value, &previous);
            let index = &previous / &generator;
            previous.clone_from(&generator);
            steps.push(Step { row, index, generator, inverse, entries: self.rows[row].clone() });
        }
        steps
    }

    /// The block that remains when the first `skipped` rows and columns are left out.
    pub(crate) fn into_trailing_rows(self, skipped: usize) -> impl ExactSizeIterator<Item = SparseRow> {
        self.rows.into_iter().enumerate().skip(skipped).map(move |(i, entries)| {
            let all = self.essential.iter().copied().zip(entries);
            let all = all.chain(self.places[i].is_none().then_some((i, Integer::ONE)));
            all.filter(|(j, x)| *j >= skipped && !x.is_zero()).map(|(j, x)| (j - skipped, x)).collect()
        })
    }
}
