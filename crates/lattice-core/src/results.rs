//! Results that have several parts.
//!
//! Constructors are for backends and check nothing; the conformance suite checks the contracts.

use crate::{Integer, Matrix};

/// The rational solution X = numerator / denominator of A·X = B, with the least positive
/// denominator. See [`Solver`](crate::Solver) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    numerator: Matrix,
    denominator: Integer,
}

impl Solution {
    /// For backends: `denominator` is positive and shares no factor with all of `numerator`.
    pub fn new(numerator: Matrix, denominator: Integer) -> Self {
        Self { numerator, denominator }
    }

    /// The integer matrix denominator · X.
    pub fn numerator(&self) -> &Matrix {
        &self.numerator
    }

    /// The least positive integer that makes X integral.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// X, if it is an integer matrix.
    pub fn into_integer(self) -> Option<Matrix> {
        (self.denominator == Integer::ONE).then_some(self.numerator)
    }
}

/// A Hermite form H of A with a unimodular U such that U·A = H.
/// See [`Backend::hermite_with_transform`](crate::Backend::hermite_with_transform) for an example.
#[derive(Clone, Debug)]
pub struct HermiteDecomposition {
    h: Matrix,
    u: Matrix,
}

impl HermiteDecomposition {
    /// For backends: `u`·A = `h`.
    pub fn new(h: Matrix, u: Matrix) -> Self {
        Self { h, u }
    }

    /// The Hermite form, of A's shape.
    pub fn h(&self) -> &Matrix {
        &self.h
    }

    /// The row transform. It is unique only when A's rows are independent.
    pub fn u(&self) -> &Matrix {
        &self.u
    }
}

/// A Smith form S of A with unimodular U and V such that U·A·V = S. The transforms are not unique.
/// See [`Backend::smith_with_transforms`](crate::Backend::smith_with_transforms) for an example.
#[derive(Clone, Debug)]
pub struct SmithDecomposition {
    invariant_factors: Vec<Integer>,
    u: Matrix,
    v: Matrix,
}

impl SmithDecomposition {
    /// For backends: `u`·A·`v` has `invariant_factors` on its diagonal and zeros elsewhere.
    pub fn new(invariant_factors: Vec<Integer>, u: Matrix, v: Matrix) -> Self {
        Self { invariant_factors, u, v }
    }

    /// The nonzero diagonal entries of S: positive, and each divides the next.
    pub fn invariant_factors(&self) -> &[Integer] {
        &self.invariant_factors
    }

    /// S as a matrix of A's shape.
    pub fn s(&self) -> Matrix {
        let mut s = Matrix::zeros(self.u.rows(), self.v.rows());
        for (i, factor) in self.invariant_factors.iter().enumerate() {
            s.set(i, i, factor);
        }
        s
    }

    /// The row transform.
    pub fn u(&self) -> &Matrix {
        &self.u
    }

    /// The column transform.
    pub fn v(&self) -> &Matrix {
        &self.v
    }
}

/// The Smith form S of a nonsingular n × n matrix A, with a Smith massager M.
///
/// Reading column j modulo the j-th invariant factor, A·M ≡ 0, and W·M ≡ I for some integer W. So
/// a row v lies in the lattice of A's rows exactly when v·M ≡ 0. M is not unique.
/// See [`Backend::massager`](crate::Backend::massager) for an example.
#[derive(Clone, Debug)]
pub struct Massager {
    invariant_factors: Vec<Integer>,
    m: Matrix,
}

impl Massager {
    /// For backends: n invariant factors, and an n × n matrix whose columns they reduce.
    pub fn new(invariant_factors: Vec<Integer>, m: Matrix) -> Self {
        Self { invariant_factors, m }
    }

    /// All n diagonal entries of S: positive, and each divides the next.
    pub fn invariant_factors(&self) -> &[Integer] {
        &self.invariant_factors
    }

    /// M, with the entries of column j in `0..invariant_factors()[j]`.
    pub fn m(&self) -> &Matrix {
        &self.m
    }
}
