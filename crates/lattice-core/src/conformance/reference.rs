//! The textbook algorithms, written to be obviously right.

use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use crate::progress::checkpoint;
use crate::{
    Backend, Error, HermiteDecomposition, Integer, Massager, Matrix, Result, SmithDecomposition, Solution,
    Solver, Triangle,
};

type Rows = Vec<Vec<Integer>>;

/// A slow backend of textbook algorithms, which shares no code with the fast ones: the oracle for
/// tests. It suits dimensions up to a few dozen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reference;

/// The rows of [A | B].
fn side_by_side(a: &Matrix, b: &Matrix) -> Rows {
    (0..a.rows()).map(|i| [a.row(i), b.row(i)].concat()).collect()
}

fn block(rows: &Rows, columns: std::ops::Range<usize>) -> Matrix {
    Matrix::from_fn(rows.len(), columns.len(), |i, j| rows[i][columns.start + j].clone())
}

fn reversed(a: &Matrix) -> Matrix {
    a.select((0..a.rows()).rev(), (0..a.columns()).rev())
}

/// Fraction-free Gauss–Jordan elimination on the first `width` columns. Returns the rank and the
/// last pivot. Each swap negates a row, so for a nonsingular block that pivot is the determinant,
/// and the block ends as the determinant times the identity.
fn eliminate(rows: &mut Rows, width: usize) -> Result<(usize, Integer)> {
    let (mut rank, mut previous) = (0, Integer::ONE);
    for column in 0..width {
        checkpoint("elimination", column, Some(width))?;
        let Some(found) = (rank..rows.len()).find(|&i| !rows[i][column].is_zero()) else { continue };
        if found != rank {
            rows.swap(found, rank);
            rows[found].iter_mut().for_each(|x| *x = -&*x);
        }
        let pivot_row = rows[rank].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != rank) {
            let factor = row[column].clone();
            for (x, y) in row.iter_mut().zip(&pivot_row) {
                *x = (&*x * &pivot_row[column] - &factor * y) / &previous;
            }
        }
        (rank, previous) = (rank + 1, pivot_row[column].clone());
    }
    Ok((rank, previous))
}

fn subtract_multiple(row: &mut [Integer], factor: &Integer, other: &[Integer]) {
    row.iter_mut().zip(other).for_each(|(x, y)| *x -= factor * y);
}

/// Brings the first `width` columns to upper Hermite form, one row at a time (Kannan and Bachem).
fn hermite_rows(rows: Rows, width: usize) -> Result<Rows> {
    let total = rows.len();
    let mut by_pivot: Vec<Option<Vec<Integer>>> = vec![None; width];
    let mut zero_rows = Vec::new();
    for (done, mut row) in rows.into_iter().enumerate() {
        checkpoint("Hermite form", done, Some(total))?;
        loop {
            let Some(column) = row[..width].iter().position(|x| !x.is_zero()) else {
                zero_rows.push(row);
                break;
            };
            let Some(held) = &mut by_pivot[column] else {
                by_pivot[column] = Some(row);
                break;
            };
            if row[column].is_multiple_of(&held[column]) {
                let factor = &row[column] / &held[column];
                subtract_multiple(&mut row, &factor, held);
                continue;
            }
            let bezout = held[column].extended_gcd(&row[column]);
            let (p, q) = (&held[column] / &bezout.gcd, &row[column] / &bezout.gcd);
            for (x, y) in held.iter_mut().zip(&mut row) {
                (*x, *y) = (&bezout.x * &*x + &bezout.y * &*y, &p * &*y - &q * &*x);
            }
        }
        for column in 0..width {
            let (above, rest) = by_pivot.split_at_mut(column);
            let Some(held) = &mut rest[0] else { continue };
            if held[column].is_negative() {
                held.iter_mut().for_each(|x| *x = -&*x);
            }
            for other in above.iter_mut().flatten() {
                let factor = other[column].div_floor(&held[column]);
                subtract_multiple(other, &factor, held);
            }
        }
    }
    Ok(by_pivot.into_iter().flatten().chain(zero_rows).collect())
}

/// The upper Hermite form of `a`, and the same row operations applied to `companion`.
fn hermite_beside(a: &Matrix, companion: &Matrix) -> Result<(Matrix, Matrix)> {
    let width = a.columns();
    let rows = hermite_rows(side_by_side(a, companion), width)?;
    Ok((block(&rows, 0..width), block(&rows, width..width + companion.columns())))
}

fn add_row(a: &mut Matrix, target: usize, source: usize) {
    for j in 0..a.columns() {
        a.set(target, j, &(a.entry(target, j) + a.entry(source, j)));
    }
}

impl Backend for Reference {
    fn name(&self) -> &str {
        "reference"
    }

    fn product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        if a.columns() != b.rows() {
            return Err(Error::ShapeMismatch { left: a.shape(), right: b.shape() });
        }
        let (rows, columns) = (a.to_rows(), b.transpose().to_rows());
        let dot = |i: usize, j: usize| rows[i].iter().zip(&columns[j]).map(|(x, y)| x * y).sum::<Integer>();
        Ok(Matrix::from_fn(a.rows(), b.columns(), dot))
    }

    fn rank(&self, a: &Matrix) -> Result<usize> {
        Ok(eliminate(&mut a.to_rows(), a.columns())?.0)
    }

    fn determinant(&self, a: &Matrix) -> Result<Integer> {
        let n = a.square_dimension()?;
        let (rank, pivot) = eliminate(&mut a.to_rows(), n)?;
        Ok(if rank == n { pivot } else { Integer::ZERO })
    }

    fn solver(&self, a: &Matrix) -> Result<Box<dyn Solver>> {
        let n = a.square_dimension()?;
        let mut rows = side_by_side(a, &Matrix::identity(n));
        match eliminate(&mut rows, n)? {
            (rank, _) if rank < n => Err(Error::Singular { rank, dimension: n }),
            (_, determinant) => Ok(Box::new(Adjugate { adjugate: block(&rows, n..2 * n), determinant })),
        }
    }

    fn hermite(&self, a: &Matrix, triangle: Triangle) -> Result<Matrix> {
        match triangle {
            Triangle::Upper => Ok(block(&hermite_rows(a.to_rows(), a.columns())?, 0..a.columns())),
            Triangle::Lower => Ok(reversed(&self.hermite(&reversed(a), Triangle::Upper)?)),
        }
    }

    fn hermite_with_transform(&self, a: &Matrix, triangle: Triangle) -> Result<HermiteDecomposition> {
        let orient = if triangle == Triangle::Upper { Matrix::clone } else { reversed };
        let (h, u) = hermite_beside(&orient(a), &Matrix::identity(a.rows()))?;
        Ok(HermiteDecomposition::new(orient(&h), orient(&u)))
    }

    fn smith(&self, a: &Matrix) -> Result<Vec<Integer>> {
        Ok(self.smith_with_transforms(a)?.invariant_factors().to_vec())
    }

    /// Alternates row and column Hermite forms until the matrix is diagonal; where one entry does
    /// not divide the next, adds their columns and goes on.
    fn smith_with_transforms(&self, a: &Matrix) -> Result<SmithDecomposition> {
        let (mut s, mut u) = (a.clone(), Matrix::identity(a.rows()));
        let mut v_transposed = Matrix::identity(a.columns());
        loop {
            (s, u) = hermite_beside(&s, &u)?;
            (s, v_transposed) = hermite_beside(&s.transpose(), &v_transposed)?;
            if (0..s.rows()).all(|i| (0..s.columns()).all(|j| i == j || s.entry(i, j).is_zero())) {
                let diagonal = (0..s.rows().min(s.columns())).map(|i| s.entry(i, i));
                let factors: Vec<Integer> = diagonal.filter(|x| !x.is_zero()).collect();
                let Some(i) = factors.windows(2).position(|pair| !pair[1].is_multiple_of(&pair[0])) else {
                    return Ok(SmithDecomposition::new(factors, u, v_transposed.transpose()));
                };
                add_row(&mut s, i, i + 1);
                add_row(&mut v_transposed, i, i + 1);
            }
            s = s.transpose();
        }
    }

    fn massager(&self, a: &Matrix) -> Result<Massager> {
        let n = a.square_dimension()?;
        let form = self.smith_with_transforms(a)?;
        let factors = form.invariant_factors();
        if factors.len() < n {
            return Err(Error::Singular { rank: factors.len(), dimension: n });
        }
        let m = Matrix::from_fn(n, n, |i, j| form.v().entry(i, j).mod_floor(&factors[j]));
        Ok(Massager::new(factors.to_vec(), m))
    }
}

struct Adjugate {
    adjugate: Matrix,
    determinant: Integer,
}

impl Solver for Adjugate {
    fn solve(&self, b: &Matrix) -> Result<Solution> {
        let scaled = Reference.product(&self.adjugate, b)?.to_rows();
        let content = scaled.iter().flatten().fold(self.determinant.abs(), |g, x| g.gcd(&(x % &g)));
        let divisor = content * self.determinant.signum();
        let numerator = Matrix::from_fn(b.rows(), b.columns(), |i, j| &scaled[i][j] / &divisor);
        Ok(Solution::new(numerator, &self.determinant / divisor))
    }
}
