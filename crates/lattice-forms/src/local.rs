//! The characters of Zⁿ/L whose order divides a word, by elimination modulo that word.

use std::ops::Range;

use lattice_arith::euclid::coprime_part;
use lattice_arith::parallel;
use lattice_arith::word::{self, Factor, Reducer};
use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Matrix, Result};
use num_integer::Integer as _;
use num_traits::ToPrimitive;

use crate::characters::{Character, Group};

/// Moduli must stay below this.
pub(crate) const MODULUS_LIMIT: u64 = 1 << 63;

/// The group of Zⁿ/(L + modulus·Zⁿ), for the square matrix `a`, in n³/3 word multiplications.
///
/// Row operations and column swaps bring `a` to D·U, where U is unit upper triangular and D is
/// diagonal with each entry dividing the next. Column j of U⁻¹ is then a character modulo dⱼ.
pub(crate) fn local_group(a: &Matrix, modulus: u64) -> Result<Group> {
    let mut state = Elimination::new(a, modulus);
    let n = a.rows();
    // Rows from `searched` on had no unit when they were last looked at.
    let (mut searched, mut stale) = (n, false);
    while state.scales.len() < n {
        let k = state.scales.len();
        checkpoint("elimination", k, Some(n))?;
        state.reduce_rows(if k < searched { k..k + 1 } else { k..n });
        if k < searched {
            if let Some(offset) =
                state.rows[k][k..].iter().position(|&x| x != 0 && x.gcd(&state.modulus) == 1)
            {
                state.pivot_on(k + offset);
                stale = true;
            } else {
                searched -= 1;
                state.rows.swap(k, searched);
            }
            continue;
        }
        let common = state.block().fold(state.modulus, |g, x| if x % g == 0 { g } else { g.gcd(&x) });
        if common > 1 {
            state.divide_block(common);
        } else if !stale {
            // No entry is a unit, yet no prime divides them all: one entry separates the primes.
            let parts = state.block().map(|x| coprime_part(&modulus.into(), &x.gcd(&state.modulus).into()));
            let mut proper =
                parts.filter_map(|part| part.to_u64()).filter(|&part| part.gcd(&state.modulus) > 1);
            if let Some(part) = proper.next() {
                return Ok(local_group(a, part)?.join(local_group(a, modulus / part)?));
            }
        }
        (searched, stale) = (n, false);
    }
    Ok(state.characters(modulus))
}

fn low_half(x: u64) -> u64 {
    x & 0xffff_ffff
}

struct Elimination {
    /// Finished rows hold U; the others hold the remaining block, divided by `scale`.
    rows: Vec<Vec<u64>>,
    /// The original index of each column.
    columns: Vec<usize>,
    /// The entries of D so far.
    scales: Vec<u64>,
    scale: u64,
    /// The original modulus over `scale`.
    modulus: u64,
    /// Whether n products fit a word, so that unfinished rows are reduced only when they are read.
    lazy: bool,
}

impl Elimination {
    fn new(a: &Matrix, modulus: u64) -> Self {
        let reducer = Reducer::new(modulus, a.max_bits());
        let mut rows = vec![Vec::new(); a.rows()];
        rows.iter_mut().enumerate().for_each(|(i, row)| reducer.extend_with_row(row, a, i));
        let lazy = modulus.saturating_mul(modulus).checked_mul(a.rows() as u64 + 1).is_some();
        Self { rows, columns: (0..a.rows()).collect(), scales: Vec::new(), scale: 1, modulus, lazy }
    }

    fn reduce_rows(&mut self, rows: Range<usize>) {
        let (k, one) = (self.scales.len(), Factor::new(1, self.modulus));
        self.rows[rows].iter_mut().filter(|_| self.lazy).for_each(|row| one.scale(&mut row[k..]));
    }

    fn block(&self) -> impl Iterator<Item = u64> {
        let k = self.scales.len();
        self.rows[k..].iter().flat_map(move |row| row[k..].iter().copied())
    }

    fn divide_block(&mut self, divisor: u64) {
        let k = self.scales.len();
        self.rows[k..].iter_mut().flat_map(|row| &mut row[k..]).for_each(|x| *x /= divisor);
        (self.scale, self.modulus) = (self.scale * divisor, self.modulus / divisor);
        if self.modulus == 1 {
            self.scales.resize(self.rows.len(), self.scale);
        }
    }

    /// Eliminates with the unit at `column` of the first unfinished row.
    fn pivot_on(&mut self, column: usize) {
        let (k, m, lazy) = (self.scales.len(), self.modulus, self.lazy);
        if column != k {
            self.columns.swap(k, column);
            self.rows.iter_mut().for_each(|row| row.swap(k, column));
        }
        let (finished, below) = self.rows.split_at_mut(k + 1);
        let pivot_row = &mut finished[k][k..];
        Factor::new(word::inverse(pivot_row[0], m), m).scale(pivot_row);
        let length = pivot_row.iter().rposition(|&x| x != 0).map_or(0, |last| last + 1);
        let threads = parallel::threads_for((below.len() * length) as u64);
        parallel::for_each(threads, below.chunks_mut(32), |rows| {
            for row in rows {
                match row[k] % m {
                    0 => {}
                    // Both factors fit 32 bits, which lets the loop vectorise on any processor.
                    x if lazy => row[k..]
                        .iter_mut()
                        .zip(&pivot_row[..length])
                        .for_each(|(t, &s)| *t += low_half(m - x) * low_half(s)),
                    x => Factor::new(m - x, m).add_multiple(&mut row[k..], &pivot_row[..length]),
                }
            }
        });
        self.scales.push(self.scale);
    }

    /// Back substitution for the columns of U⁻¹ whose scale is above 1.
    fn characters(&self, m: u64) -> Group {
        let n = self.rows.len();
        let first = self.scales.partition_point(|&scale| scale == 1);
        let mut inverse = vec![vec![0; n - first]; n];
        for i in (0..n).rev() {
            let (row, later) = inverse[i..].split_at_mut(1);
            if i >= first {
                row[0][i - first] = 1;
            }
            for (l, &u) in self.rows[i].iter().enumerate().skip(i + 1).filter(|&(_, &u)| u != 0) {
                let from = l.saturating_sub(first);
                Factor::new(m - u, m).add_multiple(&mut row[0][from..], &later[l - i - 1][from..]);
            }
        }
        let character = |j: usize| {
            let mut column = vec![Integer::ZERO; n];
            for (row, &original) in inverse.iter().zip(&self.columns) {
                column[original] = (row[j - first] % self.scales[j]).into();
            }
            Character { modulus: self.scales[j].into(), column }
        };
        Group((first..n).rev().map(character).collect())
    }
}
