//! The only coset f + L/d that can be a lattice's ring class, and a small member of it.

use lattice_arith::euclid::{gcd_cofactor, rounded_quotient};
use lattice_arith::matrices::{column_matrix, side_by_side};
use lattice_arith::vector::dot;
use lattice_core::{Integer, Matrix};
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use crate::membership::random_coordinates;
use crate::shift::times_x;
use crate::{Lattice, Polynomial, Result};

/// The gcd d of `values`, not all zero, and weights that combine them to d. Going through the
/// values from the smallest keeps the weights few and short.
pub(crate) fn bezout(values: &[Integer]) -> (Integer, Vec<Integer>) {
    let mut order: Vec<usize> = (0..values.len()).filter(|&i| !values[i].is_zero()).collect();
    order.sort_by_key(|&i| values[i].magnitude());
    let (mut common, mut weights) = (Integer::ZERO, vec![Integer::ZERO; values.len()]);
    for i in order {
        if common.is_zero() {
            (common, weights[i]) = (values[i].abs(), values[i].signum());
        } else if !common.is_one() && !values[i].is_multiple_of(&common) {
            let (next, own) = gcd_cofactor(&values[i], &common);
            let others = (&next - &own * &values[i]) / &common;
            weights.iter_mut().filter(|weight| !weight.is_zero()).for_each(|weight| *weight *= &others);
            (common, weights[i]) = (next, own);
        }
    }
    (common, weights)
}

/// f + L/d. If L is an ideal at all, this is its class.
#[derive(Clone, Debug)]
pub(crate) struct Coset {
    /// d, which divides the whole basis.
    pub(crate) scale: Integer,
    pub(crate) member: Polynomial,
}

impl Coset {
    /// The coset of x·h/d, for a lattice vector h whose last coordinate is d.
    pub(crate) fn through(h: &[Integer]) -> Self {
        let (scale, low) = (h[h.len() - 1].clone(), &h[..h.len() - 1]);
        let low = [Integer::ZERO].into_iter().chain(low.iter().map(|x| x / &scale)).collect();
        Self { scale, member: Polynomial::from_low(low) }
    }

    /// The candidate of `lattice`, or `None` if d does not divide its basis.
    pub(crate) fn of(lattice: &Lattice) -> Result<Option<Self>> {
        let n = lattice.dimension();
        let (scale, weights) = bezout(&lattice.0.columns.row(n - 1));
        if !lattice.is_divisible_by(&scale) {
            return Ok(None);
        }
        let used: Vec<usize> = (0..n).filter(|&i| !weights[i].is_zero()).collect();
        let weights = Matrix::from_fn(1, used.len(), |_, j| weights[used[j]].clone());
        Ok(Some(Self::through(
            &lattice.0.backend.product(&weights, &lattice.basis().select(used, 0..n))?.row(0),
        )))
    }

    /// d·(g − f), which lies in L exactly when g is in the coset.
    pub(crate) fn offset(&self, g: &Polynomial) -> Vec<Integer> {
        g.low().iter().zip(self.member.low()).map(|(g, f)| (g - f) * &self.scale).collect()
    }

    /// f + v/d, for a lattice vector v.
    pub(crate) fn moved_by(&self, vector: &[Integer]) -> Polynomial {
        Polynomial::from_low(self.member.low().iter().zip(vector).map(|(f, v)| f + v / &self.scale).collect())
    }

    /// Moves to the member whose matrix T of multiplication by x is about the least, and estimates
    /// the bits of that T. `None` proves that the lattice is not an ideal: x times one of its
    /// vectors lies outside it.
    ///
    /// Adding t·B/d to f takes T to T − c·t, where c is the last column of B/d. The best t in
    /// least squares is cᵀT / cᵀc, and cᵀT is one solve. Its length is that of T, far below the
    /// determinant's, which rounding f·B⁻¹ would have to lift. The result depends only on the basis.
    pub(crate) fn reduced(&self, lattice: &Lattice, samples: usize) -> Result<Option<(Self, u64)>> {
        const WEIGHT_BITS: u64 = 16;
        let n = lattice.dimension();
        let c: Vec<Integer> = lattice.0.columns.row(n - 1).iter().map(|x| x / &self.scale).collect();
        let excess = c.iter().map(Integer::bits).max().unwrap_or(0).saturating_sub(WEIGHT_BITS);
        let leading_bits = Matrix::from_fn(n, 1, |i, _| (c[i].abs() >> excess) * c[i].signum());
        let weights = side_by_side(n, &[&leading_bits, &random_coordinates(n, samples, 1)])?;
        let images = times_x(&lattice.vectors(&weights)?, &self.member)?;
        let Some(coordinates) = lattice.solver()?.solve_integer(&images)? else { return Ok(None) };

        let tops: Vec<Integer> = (0..=samples).map(|k| dot(&weights.column(k), &c)).collect();
        let t: Vec<Integer> = coordinates.column(0).iter().map(|x| rounded_quotient(x, &tops[0])).collect();
        let remaining = Matrix::from_fn(n, samples + 1, |i, k| coordinates.entry(i, k) - &tops[k] * &t[i]);
        // t·B, from the first sample's equation, in which the coordinates are short.
        let (image, rest) =
            (images.column(0), lattice.vectors(&column_matrix(&remaining.column(0)))?.column(0));
        let step: Vec<Integer> =
            image.iter().zip(rest).map(|(image, rest)| (image - rest) / &tops[0]).collect();
        let member = self.moved_by(&step);
        Ok(Some((
            Self { scale: self.scale.clone(), member },
            remaining.select(0..n, 1..=samples).max_bits() + 4,
        )))
    }

    /// The member f − round(f·B⁻¹)·B for the basis B of L/d (Babai's rounding).
    pub(crate) fn rounded(&self, lattice: &Lattice) -> Result<Polynomial> {
        let target = Matrix::from_fn(lattice.dimension(), 1, |i, _| &self.member.low()[i] * &self.scale);
        let exact = lattice.solver()?.solve(&target)?;
        let nearest = |i, _| -rounded_quotient(&exact.numerator().entry(i, 0), exact.denominator());
        Ok(self.moved_by(&lattice.vectors(&Matrix::from_fn(lattice.dimension(), 1, nearest))?.column(0)))
    }
}
