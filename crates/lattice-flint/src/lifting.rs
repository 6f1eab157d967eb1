//! The prepared solver: Dixon's p-adic lifting on a kept factorisation.

use lattice_arith::matrices::{hadamard_bits, require_product};
use lattice_core::progress::checkpoint;
use lattice_core::{Error, Integer, Matrix, Result, Solution, Solver};

use crate::ffi::{Factorisation, Fmpz, FmpzMat, Prime};
use crate::product::Split;
use crate::reconstruction::{lowest_terms, reconstruct};

/// Up to this dimension FLINT's fraction-free elimination beats lifting, whose cost is quadratic in
/// the length of the entries. It is FLINT's own cut-off.
const LARGEST_FRACTION_FREE: usize = 15;

pub(crate) struct LiftingSolver {
    dimension: usize,
    a: Split,
    factorisation: Factorisation,
    /// A itself, where it is small enough for fraction-free elimination.
    small: Option<FmpzMat>,
    /// No minor of A has more bits.
    minor_bits: u64,
}

/// The state of one lifting: A·partial + modulus·residual = B, and |partial| < modulus / 2.
struct Expansion {
    partial: FmpzMat,
    modulus: Fmpz,
    residual: FmpzMat,
    steps: usize,
}

impl Expansion {
    fn new(b: &Matrix) -> Self {
        let partial = FmpzMat::zeros(b.rows(), b.columns());
        Self { partial, modulus: Fmpz::new(1), residual: b.into(), steps: 0 }
    }

    /// Adds one digit. Digits are balanced, so the residual of any integer solution reaches zero.
    fn advance(&mut self, solver: &LiftingSolver) -> Result<()> {
        checkpoint("lifting", self.steps, None)?;
        let prime = solver.factorisation.prime().to_fmpz();
        let digit = solver.factorisation.solve(&self.residual);
        self.partial.add_multiple(&digit, &self.modulus);
        self.residual.add_multiple(&solver.a.times_even(&digit), &Fmpz::new(-1));
        self.residual.divide_exactly(&prime);
        self.modulus = self.modulus.times(&prime);
        self.steps += 1;
        Ok(())
    }
}

impl LiftingSolver {
    /// `rank` gives A's exact rank. It is asked only when the first prime fails.
    pub(crate) fn new(a: &Matrix, rank: impl Fn() -> Result<usize>) -> Result<Self> {
        let dimension = a.square_dimension()?;
        let whole = FmpzMat::from(a);
        let mut attempt = 0;
        let factorisation = loop {
            checkpoint("factorisation", attempt, None)?;
            if let Some(factorisation) = Factorisation::new(&whole, Prime::for_attempt(attempt)) {
                break factorisation;
            }
            if attempt == 0
                && let rank = rank()?
                && rank < dimension
            {
                return Err(Error::Singular { rank, dimension });
            }
            attempt += 1;
        };
        let small = (dimension <= LARGEST_FRACTION_FREE).then(|| a.into());
        Ok(Self { dimension, a: Split::new(whole), factorisation, small, minor_bits: hadamard_bits(a) })
    }

    fn require_sides(&self, b: &Matrix) -> Result<()> {
        require_product((self.dimension, self.dimension), b.shape())
    }

    fn is_solution(&self, (numerators, denominator): &(FmpzMat, Fmpz), b: &Matrix) -> bool {
        let (mut difference, mut negated) = (self.a.times_even(numerators), denominator.clone());
        negated.negate();
        difference.add_multiple(&b.into(), &negated);
        difference.is_zero()
    }
}

impl Solver for LiftingSolver {
    fn solve(&self, b: &Matrix) -> Result<Solution> {
        self.require_sides(b)?;
        if let Some(a) = &self.small {
            return Ok(lowest_terms(a.solve(&b.into())));
        }
        let (mut expansion, mut next_guess) = (Expansion::new(b), 2);
        while !expansion.residual.is_zero() {
            if expansion.steps == next_guess {
                // A wrong guess costs about one gcd, so guesses can be close together.
                next_guess += 1 + next_guess / 16;
                let guess = reconstruct(&expansion.partial, &expansion.modulus);
                if let Some(fraction) = guess.filter(|fraction| self.is_solution(fraction, b)) {
                    return Ok(lowest_terms(fraction));
                }
            }
            expansion.advance(self)?;
        }
        Ok(Solution::new(expansion.partial.to_matrix(), Integer::ONE))
    }

    fn solve_integer(&self, b: &Matrix) -> Result<Option<Matrix>> {
        lattice_forms::solve_integer(self, b)
    }

    fn solve_bounded(&self, b: &Matrix, bits: u64) -> Result<Option<Matrix>> {
        self.require_sides(b)?;
        // By Cramer's rule, an integer solution is at most a sum of n minors times entries of B.
        let cramer_bits = self.minor_bits + b.max_bits() + u64::from(self.dimension.max(1).ilog2()) + 1;
        let mut expansion = Expansion::new(b);
        while !expansion.residual.is_zero() {
            // With a modulus of 2^(bits + 1) or more, every solution within the budget has been met.
            if expansion.modulus.bits() > bits.min(cramer_bits) + 1 {
                return Ok(None);
            }
            expansion.advance(self)?;
        }
        Ok(Some(expansion.partial.to_matrix()).filter(|x| x.max_bits() <= bits))
    }
}
