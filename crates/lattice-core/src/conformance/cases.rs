//! The matrices of the conformance suite.

use fastrand::Rng;

use super::Reference;
use crate::{Backend, Integer, Matrix};

const SHAPES: [(usize, usize); 15] = [
    (0, 0),
    (0, 3),
    (3, 0),
    (1, 1),
    (1, 4),
    (4, 1),
    (2, 2),
    (3, 3),
    (3, 6),
    (7, 4),
    (5, 5),
    (8, 8),
    (6, 9),
    (12, 5),
    (13, 13),
];

/// Entries of at most `bits` bits, of either sign.
pub(super) fn random(rng: &mut Rng, (rows, columns): (usize, usize), bits: u32) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| {
        let words = bits.div_ceil(32);
        let magnitude =
            (0..words).fold(Integer::ZERO, |x, _| (x << 32u32) + rng.u32(..)) >> (32 * words - bits);
        if rng.bool() { -magnitude } else { magnitude }
    })
}

fn masked(a: &Matrix, mut keep: impl FnMut(usize, usize) -> bool) -> Matrix {
    Matrix::from_fn(a.rows(), a.columns(), |i, j| if keep(i, j) { a.entry(i, j) } else { Integer::ZERO })
}

/// Hides the structure of `a` by unimodular operations on both sides.
fn scrambled(rng: &mut Rng, mut a: Matrix) -> Matrix {
    for _ in 0..2 {
        for _ in 0..3 * a.rows() {
            let (target, source) = (rng.usize(..a.rows()), rng.usize(..a.rows()));
            let factor = rng.i32(-2..=2);
            for j in (0..a.columns()).filter(|_| target != source) {
                a.set(target, j, &(a.entry(target, j) + a.entry(source, j) * factor));
            }
        }
        a = a.transpose();
    }
    a
}

fn diagonal(rng: &mut Rng, (rows, columns): (usize, usize), values: &[Integer]) -> Matrix {
    Matrix::from_fn(rows, columns, |i, j| {
        if i == j { values[rng.usize(..values.len())].clone() } else { Integer::ZERO }
    })
}

pub(super) fn all() -> Vec<Matrix> {
    let rng = &mut Rng::with_seed(1);
    let smooth = [1, 2, 3, 4, 6, 12, 30, 64, 210].map(Integer::from);
    let beside_powers = [(0, 0), (31, -1), (59, 131), (61, -1), (64, 1), (70, 0)];
    let beside_powers = beside_powers.map(|(bits, offset): (u32, i32)| (Integer::ONE << bits) + offset);
    let mut cases = Vec::new();
    for shape @ (rows, columns) in SHAPES {
        let dense = random(rng, shape, 10);
        let inner = rows.min(columns) / 2;
        let low_rank = Reference.product(&random(rng, (rows, inner), 5), &random(rng, (inner, columns), 5));
        let mut one_huge_entry = dense.clone();
        if inner > 0 {
            one_huge_entry.set(inner, 0, &random(rng, (1, 1), 700).entry(0, 0));
        }
        cases.extend(low_rank);
        cases.extend([
            Matrix::zeros(rows, columns),
            random(rng, shape, 1),
            random(rng, shape, 63),
            random(rng, shape, 600 / (rows as u32 + 1)),
            masked(&dense, |_, _| rng.u8(..4) == 0),
            masked(&dense, |i, j| i >= j),
            masked(&dense, |i, j| i <= j).select((0..rows).rev(), 0..columns),
            masked(&dense, |_, j| j != 1),
            one_huge_entry,
            dense,
        ]);
        for values in [&smooth[..], &beside_powers] {
            let plain = diagonal(rng, shape, values);
            cases.extend([scrambled(rng, plain.clone()), plain]);
        }
    }
    cases
}
