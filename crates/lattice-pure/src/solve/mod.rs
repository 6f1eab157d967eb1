//! The prepared solver, which chooses a method for each right-hand side.

mod inverse_bound;
mod lifting;
mod long_digits;
mod rational;
mod remainders;
mod residual;

use std::sync::OnceLock;

use lattice_arith::cache::cached;
use lattice_arith::matrices::{
    Norms, exact_quotient, hadamard_bits, lowest_terms, require_product, side_by_side,
};
use lattice_core::{Backend, Error, Integer, Matrix, Result, Solution, Solver};
use lattice_forms::Triangular;

use self::lifting::Lifting;
use crate::cost::{Method, System};
use crate::digits::log2_ceiling;
use crate::fraction_free;
use crate::rank::SHORT_PRIME_ATTEMPTS;
use crate::tuning::Tuning;

pub(crate) fn prepare(tuning: &Tuning, a: &Matrix) -> Result<Box<dyn Solver>> {
    let n = a.square_dimension()?;
    if let Some(triangular) = Triangular::detect(a) {
        return Ok(Box::new(triangular));
    }
    let lifting = OnceLock::new();
    // An inverse modulo a prime proves that the matrix is nonsingular.
    if let Some(found) = if n > tuning.small { Lifting::prepare(tuning, a, 0..1)? } else { None } {
        lifting.get_or_init(|| Some(found));
    } else if let rank = tuning.rank(a)?
        && rank < n
    {
        return Err(Error::Singular { rank, dimension: n });
    }
    let (determinant_bits, inverse_bound) = (hadamard_bits(a), OnceLock::new());
    Ok(Box::new(Dense { tuning: *tuning, a: a.clone(), determinant_bits, lifting, inverse_bound }))
}

struct Dense {
    tuning: Tuning,
    a: Matrix,
    determinant_bits: u64,
    /// Holds `None` if every prime tried divides the determinant.
    lifting: OnceLock<Option<Lifting>>,
    inverse_bound: OnceLock<Option<i64>>,
}

impl Dense {
    fn lifting(&self) -> Result<Option<&Lifting>> {
        Ok(cached(&self.lifting, || Lifting::prepare(&self.tuning, &self.a, 0..SHORT_PRIME_ATTEMPTS))?
            .as_ref())
    }

    /// Checks B's shape. The size is an estimate, not a bound.
    fn system(&self, b: &Matrix) -> Result<System> {
        require_product(self.a.shape(), b.shape())?;
        let n = self.a.rows();
        let excess = b.max_bits().saturating_sub(self.determinant_bits / n.max(1) as u64);
        Ok(System::new(n, b.columns(), self.determinant_bits + excess))
    }

    /// det A and det A · A⁻¹·B.
    fn cramer(&self, system: System, b: &Matrix) -> Result<(Integer, Matrix)> {
        match system.best_direct(&self.tuning).0 {
            Method::FractionFree => fraction_free::cramer(&self.a, b),
            _ => remainders::cramer(&self.a, b, self.numerator_bits(b)?),
        }
    }

    /// A bound on det A and on Cramer's numerators, all of which are minors of [A | B].
    fn numerator_bits(&self, b: &Matrix) -> Result<u64> {
        let n = self.a.rows();
        // Expanding along the column from B gives n terms, each an entry times a minor of A.
        let expanded = self.determinant_bits + b.max_bits() + u64::from(log2_ceiling(n));
        if b.max_bits() <= 32 {
            return Ok(expanded);
        }
        Ok(expanded.min(Norms::of(&side_by_side(n, &[&self.a, b])?).minor_bits(n)))
    }
}

impl Solver for Dense {
    fn solve(&self, b: &Matrix) -> Result<Solution> {
        let system = self.system(b)?;
        if system.best(&self.tuning) == Method::Lifting
            && let Some(lifting) = self.lifting()?
        {
            return rational::solve(lifting, b);
        }
        let (determinant, numerator) = self.cramer(system, b)?;
        Ok(lowest_terms(numerator, determinant))
    }

    fn solve_integer(&self, b: &Matrix) -> Result<Option<Matrix>> {
        /// Nanoseconds below which looking for a short solution first cannot pay.
        const TRIVIAL: f64 = 50_000.0;
        if self.system(b)?.best_direct(&self.tuning).1 < TRIVIAL {
            return self.solve_bounded(b, u64::MAX);
        }
        lattice_forms::solve_integer(self, b)
    }

    /// Lifting comes first, because it ends early on a short solution.
    fn solve_bounded(&self, b: &Matrix, bits: u64) -> Result<Option<Matrix>> {
        let system = self.system(b)?;
        let bits = bits.min(self.determinant_bits + b.max_bits() + u64::from(log2_ceiling(b.rows())));
        let (by_cramer, by_candidate) =
            (system.best_direct(&self.tuning).1, system.candidate(&self.tuning, bits));
        let setup = if self.lifting.get().is_some() { 0.0 } else { system.lifting_setup() };
        let affordable = ((by_cramer.min(by_candidate) / 2.0 - setup) / system.lifting_step()) as usize;
        if affordable > 2
            && let Some(lifting) = self.lifting()?
        {
            // If lifting cannot finish, it is only a quick try.
            let decisive = lifting.steps_for(bits);
            let steps = if decisive / 2 <= affordable { decisive } else { affordable / 8 };
            let found = lifting.solve_within(b, steps)?;
            if found.is_some() || steps == decisive {
                return Ok(found.filter(|x| x.max_bits() <= bits));
            }
        }
        if by_candidate <= by_cramer {
            let Some(x) = remainders::candidate(&self.a, b, bits)? else { return Ok(None) };
            return Ok((self.tuning.product(&self.a, &x)? == *b).then_some(x));
        }
        let (determinant, numerator) = self.cramer(system, b)?;
        Ok(exact_quotient(&numerator, &determinant).filter(|x| x.max_bits() <= bits))
    }

    fn inverse_bound(&self) -> Result<Option<i64>> {
        cached(&self.inverse_bound, || inverse_bound::inverse_bound(&self.tuning, &self.a)).copied()
    }
}
