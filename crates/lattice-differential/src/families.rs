//! Seeded families of matrices. A shape is `(rows, columns)`, and either may be 0.

use fastrand::Rng;
use lattice_arith::primes::is_prime;
use lattice_core::conformance::Reference;
use lattice_core::{Backend, Entry, Integer, Matrix};

/// A number of rows and a number of columns.
pub type Shape = (usize, usize);

/// Draws one member of a family.
pub type Family = fn(&mut Rng, Shape) -> Matrix;

/// An integer of at most `bits` bits, of either sign.
pub fn integer(rng: &mut Rng, bits: u32) -> Integer {
    let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    let magnitude =
        Entry::Limbs { negative: false, limbs: &limbs }.to_integer() >> (bits.wrapping_neg() % 64);
    if rng.bool() { -magnitude } else { magnitude }
}

/// Independent entries of at most `bits` bits.
pub fn random(rng: &mut Rng, (rows, columns): Shape, bits: u32) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| integer(rng, bits))
}

/// Two thirds of the full rank.
pub fn rank_deficient(rng: &mut Rng, (rows, columns): Shape) -> Matrix {
    let rank = 2 * rows.min(columns) / 3;
    Reference
        .product(&random(rng, (rows, rank), 4), &random(rng, (rank, columns), 4))
        .expect("the shapes fit")
}

/// About four nonzero entries in a row: often singular, with zero rows and columns.
pub fn sparse(rng: &mut Rng, (rows, columns): Shape) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| if rng.usize(..columns + 3) < 4 { rng.i8(-9..=9) } else { 0 })
}

/// A triangle with a small nonzero diagonal, its rows in random order.
pub fn triangular(rng: &mut Rng, (rows, columns): Shape) -> Matrix {
    let mut order: Vec<usize> = (0..rows).collect();
    rng.shuffle(&mut order);
    Matrix::from_fn(rows, columns, |i, j| match order[i].cmp(&j) {
        std::cmp::Ordering::Less => 0,
        std::cmp::Ordering::Equal => [-2, -1, 1, 1, 3][rng.usize(..5)],
        std::cmp::Ordering::Greater => rng.i8(..),
    })
}

/// The shape of the lattice challenges: an identity with a first column of 10n-bit entries.
pub fn long_column(rng: &mut Rng, (rows, columns): Shape) -> Matrix {
    let bits = 10 * rows as u32;
    Matrix::from_fn(rows, columns, |i, j| if j == 0 { integer(rng, bits) } else { u8::from(i == j).into() })
}

/// 10-bit entries, and one of `bits` bits.
pub fn one_huge_entry(rng: &mut Rng, shape @ (rows, columns): Shape, bits: u32) -> Matrix {
    let mut a = random(rng, shape, 10);
    if rows > 0 && columns > 0 {
        a.set(rng.usize(..rows), rng.usize(..columns), &integer(rng, bits));
    }
    a
}

/// The same lattice after `count` random additions or subtractions of one row to another.
fn with_row_additions(rng: &mut Rng, a: &Matrix, count: usize) -> Matrix {
    let mut rows = a.to_rows();
    for _ in (0..count).filter(|_| a.rows() > 1) {
        let target = rng.usize(..a.rows());
        let (source, sign) = ((target + rng.usize(1..a.rows())) % a.rows(), if rng.bool() { 1 } else { -1 });
        rows[target] = rows[target].iter().zip(&rows[source]).map(|(x, y)| x + y * sign).collect();
    }
    Matrix::from_fn(a.rows(), a.columns(), |i, j| rows[i][j].clone())
}

/// A diagonal matrix drawn from `values`, hidden by row and column additions.
pub fn hidden_diagonal(rng: &mut Rng, (rows, columns): Shape, values: &[Integer]) -> Matrix {
    let diagonal = Matrix::from_fn(rows, columns, |i, j| {
        if i == j { values[rng.usize(..values.len())].clone() } else { Integer::ZERO }
    });
    let mixed = with_row_additions(rng, &diagonal, 3 * rows).transpose();
    with_row_additions(rng, &mixed, 3 * columns).transpose()
}

/// Most invariant factors are above 1, and all are smooth.
pub fn many_factors(rng: &mut Rng, shape: Shape) -> Matrix {
    hidden_diagonal(rng, shape, &[1, 2, 3, 4, 6, 9, 12, 30, 64, 210].map(Integer::from))
}

/// The table of (i + 1)ʲ modulo the first prime above both dimensions: dense, with many invariant
/// factors and a long largest one. It is the same for every seed.
pub fn power_table(_: &mut Rng, (rows, columns): Shape) -> Matrix {
    let prime =
        (rows.max(columns) + 1..).find(|&n| is_prime(n as u64)).expect("there is always a next prime");
    let mut power = 1;
    Matrix::from_fn(rows, columns, |i, j| {
        power = if j == 0 { 1 } else { power * (i + 1) % prime };
        power
    })
}

/// A few invariant factors are products of the primes that the backends take first as moduli, and
/// of those next to some power of two.
pub fn unlucky_primes(rng: &mut Rng, shape: Shape) -> Matrix {
    let beside = |centre: u64| -> Integer {
        let (below, above) =
            ((0..centre).rev().filter(|&n| is_prime(n)), (centre..).filter(|&n| is_prime(n)));
        below.take(3).chain(above.take(2)).map(Integer::from).product()
    };
    let mut values = vec![Integer::ONE; shape.0];
    values.extend([11_500_000, 1 << 59, 1 << 62, 1 << rng.u32(16..=32)].map(beside));
    hidden_diagonal(rng, shape, &values)
}
