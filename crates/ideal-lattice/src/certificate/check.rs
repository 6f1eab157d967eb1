//! The checker: plain integer arithmetic that shares no code with the solvers.

use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Matrix, Result};
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive, Zero};

/// Whether a certificate proves its claim. See [`Certificate`](crate::Certificate) for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Validity(Option<&'static str>);

impl Validity {
    /// Whether the claim is proved.
    pub fn is_valid(self) -> bool {
        self.0.is_none()
    }

    /// The first check that failed, in words.
    pub fn flaw(self) -> Option<&'static str> {
        self.0
    }
}

const MISFIT: Validity = Validity(Some("its sizes do not fit the matrix"));

/// Σ weightᵢ·rowᵢ.
fn combination(weights: &[Integer], rows: &[Vec<Integer>], n: usize) -> Vec<Integer> {
    let mut sum = vec![Integer::ZERO; n];
    for (weight, row) in weights.iter().zip(rows).filter(|(weight, _)| !weight.is_zero()) {
        sum.iter_mut().zip(row).filter(|(_, x)| !x.is_zero()).for_each(|(sum, x)| *sum += weight * x);
    }
    sum
}

/// T·B = B·C_f shows that the lattice is closed under x, and a unit minor that its rank is full.
pub(super) fn ideal(b: &Matrix, f: &[Integer], t: &Matrix, rank_modulus: &Integer) -> Result<Validity> {
    let (count, n) = b.shape();
    if n == 0 || f.len() != n + 1 || t.shape() != (count, count) {
        return Ok(MISFIT);
    }
    if !f[n].is_one() {
        return Ok(Validity(Some("the polynomial is not monic")));
    }
    let rows = b.to_rows();
    for (i, row) in rows.iter().enumerate() {
        checkpoint("verifying", i, Some(count))?;
        let shifted = [&Integer::ZERO].into_iter().chain(row).zip(&f[..n]).map(|(x, f)| x - f * &row[n - 1]);
        if !shifted.eq(combination(&t.row(i), &rows, n)) {
            return Ok(Validity(Some("T·B differs from B multiplied by x modulo the polynomial")));
        }
    }
    let full = match rank_modulus.to_u32() {
        Some(modulus @ 2..) => has_full_rank(b, modulus)?,
        _ => false,
    };
    Ok(Validity((!full).then_some("the matrix is not shown to have full rank modulo rank_modulus")))
}

/// Whether elimination modulo `modulus` ≥ 2 finds a unit pivot in every column.
pub(super) fn has_full_rank(b: &Matrix, modulus: u32) -> Result<bool> {
    let m = u64::from(modulus);
    let residues = |i| b.row(i).iter().map(|x| x.mod_floor(&m.into()).to_u64().unwrap_or(0)).collect();
    let mut rows: Vec<Vec<u64>> = (0..b.rows()).map(residues).collect();
    for j in 0..b.columns() {
        checkpoint("verifying the rank", j, Some(b.columns()))?;
        let Some(found) = rows.iter().position(|row| row[j].gcd(&m) == 1) else { return Ok(false) };
        let pivot_row = rows.swap_remove(found);
        let inverse = (pivot_row[j] as i64).extended_gcd(&(m as i64)).x.rem_euclid(m as i64) as u64;
        for row in rows.iter_mut().filter(|row| row[j] != 0) {
            let factor = (m - row[j]) * inverse % m;
            row[j..]
                .iter_mut()
                .zip(&pivot_row[j..])
                .filter(|(_, y)| **y != 0)
                .for_each(|(x, y)| *x = (*x + factor * y) % m);
        }
    }
    Ok(true)
}

/// v = u·B ends in 0, so x·v needs no reduction in any ring. The product with w is 0 modulo m on
/// the whole lattice but not at x·v, which therefore lies outside it.
pub(super) fn not_ideal(b: &Matrix, u: &[Integer], w: &[Integer], m: &Integer) -> Validity {
    let (count, n) = b.shape();
    if n == 0 || u.len() != count || w.len() != n {
        return MISFIT;
    }
    let vanishes =
        |a: &[Integer], b: &[Integer]| a.iter().zip(b).map(|(x, y)| x * y).sum::<Integer>().is_multiple_of(m);
    let rows = b.to_rows();
    let v = combination(u, &rows, n);
    Validity(if *m <= Integer::ONE {
        Some("the modulus is below 2")
    } else if !v[n - 1].is_zero() {
        Some("u·B does not end in 0")
    } else if !rows.iter().all(|row| vanishes(row, w)) {
        Some("B·w is not 0 modulo the modulus")
    } else {
        vanishes(&v, &w[1..]).then_some("x·(u·B)·w is 0 modulo the modulus")
    })
}
