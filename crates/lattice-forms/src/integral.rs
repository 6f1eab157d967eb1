//! Integer solutions, in time that follows the size of the answer.

use fastrand::Rng;
use lattice_arith::primes::unpredictable;
use lattice_arith::vector::dot;
use lattice_core::{Error, Integer, Matrix, Result, Solver};

use crate::Engine;

/// [`Solver::solve_integer`] from the solver's other methods.
///
/// Refuting many columns at once would lift them all to Cramer's bound. One random combination of
/// them is solved instead: a fraction in it refutes them, which happens at least half the time if
/// they are not all integral, and otherwise it shows how long the solution is.
pub fn solve_integer(solver: &dyn Solver, b: &Matrix) -> Result<Option<Matrix>> {
    // A short solution is looked for first, at less than the cost of anything else.
    let short_bits = if b.columns() <= 8 { 40 + b.max_bits().min(b.rows() as u64 * 2) } else { 44 };
    if let Some(x) = solver.solve_bounded(b, short_bits)? {
        return Ok(Some(x));
    }
    if let Some(growth) = solver.inverse_bound()? {
        let longest = b.max_bits().saturating_add_signed(growth);
        return if longest <= short_bits { Ok(None) } else { solver.solve_bounded(b, longest) };
    }
    if b.columns() == 1 {
        return Ok(solver.solve(b)?.into_integer());
    }
    let (mut rng, mut bits) = (Rng::with_seed(b.rows() as u64), short_bits);
    loop {
        let weights: Vec<Integer> = (0..b.columns()).map(|_| rng.i8(..).into()).collect();
        let combination = Matrix::from_fn(b.rows(), 1, |i, _| dot(&weights, &b.row(i)));
        let Some(sample) = solver.solve(&combination)?.into_integer() else { return Ok(None) };
        bits = sample.max_bits().max(2 * bits);
        if let Some(x) = solver.solve_bounded(b, bits)? {
            return Ok(Some(x));
        }
        rng.seed(unpredictable());
    }
}

/// B·A⁻¹, which the caller knows to be integral.
pub(crate) fn divide_on_right(engine: &dyn Engine, b: &Matrix, a: &Matrix) -> Result<Matrix> {
    let quotient = engine.solver(&a.transpose())?.solve_integer(&b.transpose())?;
    let fault = || Error::Backend("internal error: a transform is not integral".into());
    Ok(quotient.ok_or_else(fault)?.transpose())
}
