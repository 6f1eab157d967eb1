//! The Hermite form of a matrix of any shape and rank.

use lattice_arith::matrices::{reversed, side_by_side};
use lattice_core::{Error, HermiteDecomposition, Matrix, Result, Triangle};

use crate::Engine;
use crate::characters::Character;
use crate::dependence::Dependence;
use crate::integral::divide_on_right;
use crate::kernel_basis::KernelBasis;
use crate::quotient::quotient;
use crate::reduction::{lower_triangular_rows, reduce_rows};
use crate::word_triangle::{self, word_triangle};

/// A tall matrix can be small and yet have a transform that no memory holds.
pub(crate) fn require_room_for_transform(dimension: usize) -> Result<()> {
    const LARGEST: usize = 4096;
    if dimension > LARGEST { Err(Error::TooLarge { shape: (dimension, dimension) }) } else { Ok(()) }
}

/// See [`Backend::hermite`](lattice_core::Backend::hermite).
pub fn hermite(engine: &dyn Engine, a: &Matrix, triangle: Triangle) -> Result<Matrix> {
    if triangle == Triangle::Lower {
        return Ok(reversed(&hermite(engine, &reversed(a), Triangle::Upper)?));
    }
    if let Some(rows) = word_triangle::is_promising(a).then(|| word_triangle(&reversed(a))).flatten() {
        let form = reversed(&reduce_rows(rows.into_iter())?);
        return Ok(Matrix::from_fn(a.rows(), a.columns(), |i, j| form.get(i, j).unwrap_or_default()));
    }
    let dependence = Dependence::of(engine, a)?;
    dependence.complete(engine, pivot_part(engine, a, &dependence)?, a.rows())
}

/// The nonzero rows of the upper Hermite form, on its pivot columns.
pub(crate) fn pivot_part(engine: &dyn Engine, a: &Matrix, dependence: &Dependence) -> Result<Matrix> {
    let part =
        |rows: &[usize]| a.select(rows.iter().copied(), dependence.profile.columns.iter().rev().copied());
    Ok(reversed(&lower_form(engine, &part(&dependence.profile.rows), &part(&dependence.other_rows))?))
}

/// See [`Backend::hermite_with_transform`](lattice_core::Backend::hermite_with_transform).
///
/// Unit columns extend A's pivot columns to a nonsingular matrix. The unique transform of that
/// matrix serves A as well, and Cramer's rule bounds its entries by a sum of minors.
pub fn hermite_with_transform(
    engine: &dyn Engine,
    a: &Matrix,
    triangle: Triangle,
) -> Result<HermiteDecomposition> {
    if triangle == Triangle::Lower {
        let upper = hermite_with_transform(engine, &reversed(a), Triangle::Upper)?;
        return Ok(HermiteDecomposition::new(reversed(upper.h()), reversed(upper.u())));
    }
    require_room_for_transform(a.rows())?;
    let dependence = Dependence::of(engine, a)?;
    let (m, rank) = (a.rows(), dependence.profile.rows.len());
    let units = Matrix::from_fn(m, m - rank, |i, j| u8::from(i == dependence.other_rows[j]));
    let extended = side_by_side(m, &[&a.select(0..m, dependence.profile.columns.iter().copied()), &units])?;
    let form = reversed(&lower_form(engine, &reversed(&extended), &Matrix::zeros(0, m))?);
    let h = dependence.complete(engine, form.select(0..rank, 0..rank), m)?;
    Ok(HermiteDecomposition::new(h, divide_on_right(engine, &form, &extended)?))
}

/// The lower Hermite basis of the lattice that the nonsingular `basis` and the `extra` rows span.
///
/// A vector v lies in it when v + z·extra lies in the lattice of `basis` for some integer z. Such
/// pairs (z, v) are the kernel of the characters of `basis`, extended to z by their values on the
/// extra rows, and the last rows of that kernel's triangular basis span their v.
fn lower_form(engine: &dyn Engine, basis: &Matrix, extra: &Matrix) -> Result<Matrix> {
    let (n, added) = (basis.rows(), extra.rows());
    if let Some(rows) = lower_triangular_rows(basis).filter(|_| added == 0) {
        return reduce_rows(rows);
    }
    let mut characters = quotient(engine, basis)?.0;
    if added > 0 {
        let values = engine
            .product(extra, &Matrix::from_fn(n, characters.len(), |i, j| characters[j].column[i].clone()))?;
        let extend =
            |(j, Character { modulus, column })| Character::new([values.column(j), column].concat(), modulus);
        characters = characters.into_iter().enumerate().map(extend).collect();
    }
    reduce_rows(KernelBasis::of(&characters, added + n)?.into_trailing_rows(added))
}
