//! The results that every backend must give alike.

use fastrand::Rng;
use lattice_core::conformance::Reference;
use lattice_core::{Backend, Integer, Matrix, Result, Solution, Triangle};

use crate::equations::{Outcome, require};
use crate::families::random;

/// Right-hand operands for a matrix A.
pub(crate) struct Operands {
    /// Factors for the product: as wide as A is tall, narrow and long, and A's own transpose.
    pub(crate) factors: [Matrix; 3],
    /// Right-hand sides: two with fractional solutions, A times `factors[0]`, the same with one
    /// entry changed, and A times `factors[1]`.
    pub(crate) sides: [Matrix; 5],
}

impl Operands {
    pub(crate) fn for_matrix(a: &Matrix) -> Self {
        let (rows, columns) = a.shape();
        let rng = &mut Rng::with_seed(crate::seed());
        let factors = [random(rng, (columns, rows), 4), random(rng, (columns, 2), 200), a.transpose()];
        let product = |factor| Reference.product(a, factor).expect("the shapes fit");
        let solvable = product(&factors[0]);
        let mut near_miss = solvable.clone();
        if let Some(last) = rows.checked_sub(1) {
            near_miss.set(0, last, &(solvable.entry(0, last) + 1));
        }
        let sides = [
            random(rng, (rows, 1), 10),
            random(rng, (rows, 3), 70),
            solvable,
            near_miss,
            product(&factors[1]),
        ];
        Self { factors, sides }
    }
}

#[derive(PartialEq)]
pub(crate) struct Solutions {
    /// For the first two sides.
    pub(crate) rational: Vec<Solution>,
    /// For every side.
    pub(crate) integral: Vec<Option<Matrix>>,
}

pub(crate) struct Answers {
    pub(crate) products: Vec<Result<Matrix>>,
    pub(crate) rank: Result<usize>,
    pub(crate) determinant: Result<Integer>,
    pub(crate) solutions: Result<Solutions>,
    pub(crate) upper: Result<Matrix>,
    pub(crate) lower: Result<Matrix>,
    pub(crate) invariant_factors: Result<Vec<Integer>>,
}

impl Answers {
    pub(crate) fn of(backend: &dyn Backend, a: &Matrix, operands: &Operands) -> Self {
        let solutions = backend.solver(a).and_then(|solver| {
            Ok(Solutions {
                rational: operands.sides[..2].iter().map(|b| solver.solve(b)).collect::<Result<_>>()?,
                integral: operands.sides.iter().map(|b| solver.solve_integer(b)).collect::<Result<_>>()?,
            })
        });
        Self {
            products: operands.factors.iter().map(|b| backend.product(a, b)).collect(),
            rank: backend.rank(a),
            determinant: backend.determinant(a),
            solutions,
            upper: backend.hermite(a, Triangle::Upper),
            lower: backend.hermite(a, Triangle::Lower),
            invariant_factors: backend.smith(a),
        }
    }

    pub(crate) fn agree_with(&self, name: &str, other: &Self) -> Outcome {
        let comparisons = [
            ("product", self.products == other.products),
            ("rank", self.rank == other.rank),
            ("determinant", self.determinant == other.determinant),
            ("solver", self.solutions == other.solutions),
            ("upper Hermite form", self.upper == other.upper),
            ("lower Hermite form", self.lower == other.lower),
            ("Smith form", self.invariant_factors == other.invariant_factors),
        ];
        comparisons
            .into_iter()
            .try_for_each(|(what, same)| require(same, &format!("the {what} differs from {name}'s")))
    }
}
