//! The Smith form of a matrix of any shape and rank, its transforms, and the massager.

use lattice_arith::euclid::{gcd_cofactor, symmetric_residue};
use lattice_arith::matrices::complement;
use lattice_core::{Integer, Massager, Matrix, Result, SmithDecomposition, Triangle};

use crate::Engine;
use crate::characters::{Character, Echelon, RowAddition};
use crate::dependence::Dependence;
use crate::hermite::{hermite_with_transform, pivot_part, require_room_for_transform};
use crate::integral::divide_on_right;
use crate::quotient::quotient;

fn invariant_factors(factors: &[Character], n: usize) -> Vec<Integer> {
    let ones = std::iter::repeat_n(Integer::ONE, n - factors.len());
    ones.chain(factors.iter().rev().map(|factor| factor.modulus.clone())).collect()
}

/// See [`Backend::massager`](lattice_core::Backend::massager).
pub fn massager(engine: &dyn Engine, a: &Matrix) -> Result<Massager> {
    let n = a.square_dimension()?;
    let factors = quotient(engine, a)?.0;
    let m =
        Matrix::from_fn(n, n, |i, j| factors.get(n - 1 - j).map_or(Integer::ZERO, |f| f.column[i].clone()));
    Ok(Massager::new(invariant_factors(&factors, n), m))
}

/// See [`Backend::smith`](lattice_core::Backend::smith). Hermite forms cut a matrix that is not
/// square and nonsingular down to one that is.
pub fn smith(engine: &dyn Engine, a: &Matrix) -> Result<Vec<Integer>> {
    if a.rows() < a.columns() {
        return smith(engine, &a.transpose());
    }
    let dependence = Dependence::of(engine, a)?;
    let rank = dependence.profile.rows.len();
    if rank == a.rows() {
        return Ok(invariant_factors(&quotient(engine, a)?.0, rank));
    }
    smith(engine, &dependence.complete(engine, pivot_part(engine, a, &dependence)?, rank)?)
}

/// See [`Backend::smith_with_transforms`](lattice_core::Backend::smith_with_transforms).
pub fn smith_with_transforms(engine: &dyn Engine, a: &Matrix) -> Result<SmithDecomposition> {
    let (m, n) = a.shape();
    require_room_for_transform(m.max(n))?;
    if m < n {
        let form = smith_with_transforms(engine, &a.transpose())?;
        return Ok(SmithDecomposition::new(
            form.invariant_factors().to_vec(),
            form.v().transpose(),
            form.u().transpose(),
        ));
    }
    let rank = engine.rank(a)?;
    if rank == m {
        return nonsingular_transforms(engine, a);
    }
    let outer = hermite_with_transform(engine, a, Triangle::Upper)?;
    let inner = smith_with_transforms(engine, &outer.h().select(0..rank, 0..n))?;
    let top = engine.product(inner.u(), &outer.u().select(0..rank, 0..m))?;
    let u = Matrix::from_fn(m, m, |i, j| if i < rank { top.entry(i, j) } else { outer.u().entry(i, j) });
    Ok(SmithDecomposition::new(inner.invariant_factors().to_vec(), u, inner.v().clone()))
}

/// Any unimodular V that is a massager makes A·V·S⁻¹ an integer matrix of determinant ±1, whose
/// inverse is U. In echelon coordinates the massager, scaled to unit pivots and completed by unit
/// columns, is triangular and so unimodular; undoing the few small row additions keeps that.
/// Column j of V is then about as long as the j-th invariant factor.
fn nonsingular_transforms(engine: &dyn Engine, a: &Matrix) -> Result<SmithDecomposition> {
    let n = a.rows();
    let Echelon { factors, mut pivots, additions } = Echelon::of(quotient(engine, a)?.0)?;
    let mut v = Matrix::zeros(n, n);
    for (j, (Character { modulus, column }, &pivot)) in factors.iter().zip(&pivots).enumerate() {
        let inverse = gcd_cofactor(&column[pivot], modulus).1;
        for (i, x) in column.iter().enumerate() {
            v.set(i, n - 1 - j, &symmetric_residue(&(x * &inverse), modulus));
        }
    }
    pivots.sort_unstable();
    complement(&pivots, n).into_iter().enumerate().for_each(|(j, i)| v.set(i, j, &Integer::ONE));
    for &RowAddition { target, source, factor } in additions.iter().rev() {
        (0..n).for_each(|j| v.set(target, j, &(v.entry(target, j) - v.entry(source, j) * factor)));
    }
    let s = invariant_factors(&factors, n);
    let av = engine.product(a, &v)?;
    let u =
        divide_on_right(engine, &Matrix::identity(n), &Matrix::from_fn(n, n, |i, j| av.entry(i, j) / &s[j]))?;
    Ok(SmithDecomposition::new(s, u, v))
}
