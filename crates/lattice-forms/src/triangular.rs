//! Sparse substitution for matrices that are triangular after permuting rows and columns.

use lattice_arith::crt;
use lattice_arith::euclid::{gcd, lcm};
use lattice_arith::matrices::{build_rows, double_word, is_zero_at, require_product};
use lattice_arith::parallel::{self, Stop, found};
use lattice_core::progress::checkpoint;
use lattice_core::{Entry, Error, Integer, Matrix, Result, Solution, Solver};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};

/// One unknown: the equation that determines it, and its coefficients in the later equations.
struct Pivot {
    row: usize,
    column: usize,
    value: Integer,
    words: Vec<(usize, i64)>,
    longer: Vec<(usize, Integer)>,
}

/// A nonsingular matrix in which each equation, in some order, brings one new unknown. A solve
/// costs one multiplication for each nonzero entry of the matrix that meets a nonzero unknown.
pub struct Triangular {
    pivots: Vec<Pivot>,
}

impl Triangular {
    /// Recognises such a matrix in n² steps. A dense one is turned down in n.
    pub fn detect(a: &Matrix) -> Option<Self> {
        let n = a.square_dimension().ok()?;
        let support = |i| (0..n).filter(move |&j| !is_zero_at(a, i, j));
        if n > 0 && (0..n).all(|i| support(i).nth(1).is_some()) {
            return None;
        }
        // For each row, the number of unknowns left in it and the sum of their indices.
        let mut left: Vec<(usize, usize)> =
            (0..n).map(|i| support(i).fold((0, 0), |(c, s), j| (c + 1, s + j))).collect();
        let mut ready: Vec<usize> = (0..n).filter(|&i| left[i].0 == 1).collect();
        let (by_column, mut pivots) = (a.transpose(), Vec::with_capacity(n));
        while let Some(row) = ready.pop() {
            let (1, column) = left[row] else { return None };
            let mut pivot =
                Pivot { row, column, value: a.entry(row, column), words: Vec::new(), longer: Vec::new() };
            by_column.visit_row(column, |i, entry| {
                match entry {
                    Entry::Word(0) => return,
                    _ if i == row => {}
                    Entry::Word(word) => pivot.words.push((i, word)),
                    Entry::Limbs { .. } => pivot.longer.push((i, entry.to_integer())),
                }
                left[i] = (left[i].0 - 1, left[i].1 - column);
                if left[i].0 == 1 {
                    ready.push(i);
                }
            });
            pivots.push(pivot);
        }
        (pivots.len() == n).then_some(Self { pivots })
    }

    /// The product of the pivots, with the sign of their permutation.
    pub fn determinant(&self) -> Integer {
        let mut image = vec![0; self.pivots.len()];
        self.pivots.iter().for_each(|pivot| image[pivot.row] = pivot.column);
        let mut determinant = crt::product(self.pivots.iter().map(|pivot| pivot.value.clone()));
        for i in 0..image.len() {
            while image[i] != i {
                let j = image[i];
                image.swap(i, j);
                determinant = -determinant;
            }
        }
        determinant
    }

    /// Checks B's shape. Returns its columns as rows, and an estimate of the nanoseconds to solve.
    fn sides(&self, b: &Matrix) -> Result<(Matrix, u64)> {
        let n = self.pivots.len();
        require_product((n, n), b.shape())?;
        let each: usize =
            self.pivots.iter().map(|pivot| 20 + pivot.words.len() + 50 * pivot.longer.len()).sum();
        Ok((b.transpose(), (each * b.columns()) as u64))
    }

    /// The solution for row `side` of `sides`, if it is integral and everything met fits words.
    fn substitute_words(&self, sides: &Matrix, side: usize) -> Option<Vec<i64>> {
        let mut rest: Vec<i128> =
            (0..self.pivots.len()).map(|j| sides.visit(side, j, double_word)).collect::<Option<_>>()?;
        let mut x = vec![0; rest.len()];
        for pivot in &self.pivots {
            if rest[pivot.row] == 0 {
                continue;
            }
            let (dividend, divisor) = (i64::try_from(rest[pivot.row]).ok()?, pivot.value.to_i64()?);
            if dividend.checked_rem(divisor)? != 0 || !pivot.longer.is_empty() {
                return None;
            }
            x[pivot.column] = dividend / divisor;
            for &(i, word) in &pivot.words {
                rest[i] = rest[i].checked_sub(i128::from(word) * i128::from(x[pivot.column]))?;
            }
        }
        Some(x)
    }

    /// The numerators and the least denominator for one right-hand side. With `most_bits`, gives up
    /// at the first unknown that is longer or is not an integer.
    fn substitute(&self, mut rest: Vec<Integer>, most_bits: Option<u64>) -> Option<(Vec<Integer>, Integer)> {
        let (mut x, mut denominator) = (vec![Integer::ZERO; rest.len()], Integer::ONE);
        for pivot in &self.pivots {
            let dividend = std::mem::take(&mut rest[pivot.row]);
            if dividend.is_zero() {
                continue;
            }
            let (mut value, remainder) = dividend.div_rem(&pivot.value);
            if most_bits.is_some_and(|bits| !remainder.is_zero() || value.bits() > bits) {
                return None;
            }
            if !remainder.is_zero() {
                let common = gcd(&remainder, &pivot.value) * pivot.value.signum();
                let scale = &pivot.value / &common;
                x.iter_mut().chain(&mut rest).filter(|y| !y.is_zero()).for_each(|y| *y *= &scale);
                (value, denominator) = (dividend / common, denominator * scale);
            }
            pivot.words.iter().for_each(|&(i, word)| rest[i] -= &value * word);
            pivot.longer.iter().for_each(|(i, entry)| rest[*i] -= &value * entry);
            x[pivot.column] = value;
        }
        Some((x, denominator))
    }
}

impl Solver for Triangular {
    fn solve(&self, b: &Matrix) -> Result<Solution> {
        let (sides, work) = self.sides(b)?;
        let mut columns = parallel::try_map(parallel::threads_for(20 * work), b.columns(), |j| {
            checkpoint("substitution", j, Some(b.columns()))?;
            Ok::<_, Error>(self.substitute(sides.row(j), None).unwrap_or_default())
        })?;
        let common = columns.iter().fold(Integer::ONE, |common, (_, own)| lcm(&common, own));
        columns.iter_mut().for_each(|(_, own)| *own = &common / &*own);
        Ok(Solution::new(
            Matrix::from_fn(b.rows(), b.columns(), |i, j| &columns[j].0[i] * &columns[j].1),
            common,
        ))
    }

    fn solve_integer(&self, b: &Matrix) -> Result<Option<Matrix>> {
        self.solve_bounded(b, u64::MAX)
    }

    fn solve_bounded(&self, b: &Matrix, bits: u64) -> Result<Option<Matrix>> {
        let (sides, work) = self.sides(b)?;
        let solved = build_rows(sides.shape(), work, |j, builder| {
            checkpoint("substitution", j, Some(b.columns()))?;
            if let Some(words) = self.substitute_words(&sides, j) {
                words.into_iter().for_each(|word| builder.push_entry(Entry::Word(word)));
            } else {
                let (x, _) = self.substitute(sides.row(j), Some(bits)).ok_or(Stop::NotFound)?;
                x.iter().for_each(|value| builder.push(value));
            }
            Ok(())
        });
        Ok(found(solved)?.filter(|x| x.max_bits() <= bits).map(|x| x.transpose()))
    }
}
