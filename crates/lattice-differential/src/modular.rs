//! Textbook linear algebra modulo one prime: an oracle that is quick at every size.

use lattice_core::{Integer, Matrix};
use num_integer::Integer as _;

/// No backend and no family uses it, so a wrong answer passes about once in this many times.
pub(crate) const PRIME: u64 = 3_141_592_661;

pub(crate) fn residue(value: &Integer) -> u64 {
    value.mod_floor(&PRIME.into()).try_into().expect("a residue fits a word")
}

fn residues(a: &Matrix) -> Vec<Vec<u64>> {
    (0..a.rows()).map(|i| a.row(i).iter().map(residue).collect()).collect()
}

fn inverse(value: u64) -> u64 {
    (value as i64).extended_gcd(&(PRIME as i64)).x.rem_euclid(PRIME as i64) as u64
}

/// The rank, and the determinant if the matrix is square.
pub(crate) fn rank_and_determinant(a: &Matrix) -> (usize, u64) {
    let (mut rows, mut rank, mut determinant) = (residues(a), 0, 1);
    for column in 0..a.columns() {
        let Some(found) = rows.iter().position(|row| row[column] != 0) else {
            determinant = 0;
            continue;
        };
        let pivot = rows.remove(found);
        determinant =
            determinant * if found % 2 == 0 { pivot[column] } else { PRIME - pivot[column] } % PRIME;
        let minus_inverse = PRIME - inverse(pivot[column]);
        for row in &mut rows {
            let factor = row[column] * minus_inverse % PRIME;
            row.iter_mut().zip(&pivot).skip(column).for_each(|(x, y)| *x = (*x + factor * y) % PRIME);
        }
        rank += 1;
    }
    (rank, determinant)
}

/// The product of the matrices and of one fixed random column. Equal products have equal
/// fingerprints, and others almost never do (Freivalds).
pub(crate) fn fingerprint(factors: &[&Matrix]) -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(0);
    let column = (0..factors.last().map_or(0, |last| last.columns())).map(|_| rng.u64(..PRIME)).collect();
    factors.iter().rev().fold(column, |column: Vec<u64>, factor| {
        assert_eq!(factor.columns(), column.len(), "a result has the wrong shape");
        let dot = |row: Vec<u64>| row.iter().zip(&column).fold(0, |sum, (x, y)| (sum + x * y) % PRIME);
        residues(factor).into_iter().map(dot).collect()
    })
}
