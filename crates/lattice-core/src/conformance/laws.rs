//! The contract of each operation, as a check on one matrix.

use fastrand::Rng;
use num_integer::Integer as _;
use num_traits::{One, Signed};

use super::Reference;
use super::cases::random;
use crate::{Backend, Error, Integer, Matrix, Triangle};

type Outcome = Result<(), Box<dyn std::error::Error>>;
type Law = fn(&dyn Backend, &Matrix) -> Outcome;

pub(super) const ALL: [(&str, Law); 7] = [
    ("product", product),
    ("rank", |backend, a| agree(backend.rank(a), Reference.rank(a))),
    ("determinant", |backend, a| agree(backend.determinant(a), Reference.determinant(a))),
    ("solver", solver),
    ("hermite", hermite),
    ("smith", smith),
    ("massager", massager),
];

fn require(holds: bool, problem: &str) -> Outcome {
    if holds { Ok(()) } else { Err(problem.into()) }
}

fn agree<T: PartialEq + std::fmt::Debug>(found: T, expected: T) -> Outcome {
    if found == expected { Ok(()) } else { Err(format!("got {found:?}, expected {expected:?}").into()) }
}

fn unimodular(u: &Matrix) -> Outcome {
    require(Reference.determinant(u)?.abs().is_one(), "a transform is not unimodular")
}

fn product(backend: &dyn Backend, a: &Matrix) -> Outcome {
    let rng = &mut Rng::with_seed(2);
    let n = a.columns();
    let operands = [a.transpose(), random(rng, (n, 1), 200), random(rng, (n, 3), 4), Matrix::zeros(n + 1, 2)];
    operands.iter().try_for_each(|b| agree(backend.product(a, b), Reference.product(a, b)))
}

fn solver(backend: &dyn Backend, a: &Matrix) -> Outcome {
    let (solver, oracle) = match (backend.solver(a), Reference.solver(a)) {
        (Ok(solver), Ok(oracle)) => (solver, oracle),
        (found, expected) => return agree(found.err(), expected.err()),
    };
    let rng = &mut Rng::with_seed(3);
    let n = a.rows();
    let solvable = Reference.product(a, &random(rng, (n, 6), 90))?;
    let mut one_entry_off = solvable.clone();
    if n > 0 {
        one_entry_off.set(0, 5, &(solvable.entry(0, 5) + 1));
    }
    let sides = [random(rng, (n, 1), 8), random(rng, (n, 2), 150), solvable, one_entry_off, a.clone()];
    for b in sides.iter().chain(&[Matrix::zeros(n, 0), Matrix::zeros(n, 2)]) {
        let expected = oracle.solve(b)?;
        agree(&solver.solve(b)?, &expected)?;
        let bits = expected.numerator().max_bits();
        let integral = expected.into_integer();
        agree(&solver.solve_integer(b)?, &integral)?;
        agree(&solver.solve_bounded(b, bits)?, &integral)?;
        if bits > 0 {
            agree(solver.solve_bounded(b, bits - 1)?, None)?;
        }
    }
    if let Some(bits) = solver.inverse_bound()? {
        let inverse = oracle.solve(&Matrix::identity(n))?;
        let norms =
            inverse.numerator().to_rows().into_iter().map(|row| row.iter().map(Signed::abs).sum::<Integer>());
        require(
            norms.max().unwrap_or_default() << (-bits).max(0) <= inverse.denominator() << bits.max(0),
            "the inverse exceeds its bound",
        )?;
    }
    let misfit = Matrix::zeros(n + 1, 1);
    let mismatch = Some(Error::ShapeMismatch { left: a.shape(), right: misfit.shape() });
    agree(&solver.solve(&misfit).err(), &mismatch)?;
    agree(&solver.solve_integer(&misfit).err(), &mismatch)?;
    agree(&solver.solve_bounded(&misfit, 1).err(), &mismatch)
}

fn hermite(backend: &dyn Backend, a: &Matrix) -> Outcome {
    for triangle in [Triangle::Upper, Triangle::Lower] {
        let expected = Reference.hermite(a, triangle)?;
        agree(&backend.hermite(a, triangle)?, &expected)?;
        agree(&backend.hermite(&expected, triangle)?, &expected)?;
        let form = backend.hermite_with_transform(a, triangle)?;
        agree(form.h(), &expected)?;
        require(Reference.product(form.u(), a)? == expected, "U·A is not H")?;
        unimodular(form.u())?;
    }
    Ok(())
}

/// The equation, unimodularity and the chain determine the Smith form, so no oracle is needed.
fn smith(backend: &dyn Backend, a: &Matrix) -> Outcome {
    let form = backend.smith_with_transforms(a)?;
    let factors = form.invariant_factors();
    require(factors.len() <= form.u().rows().min(form.v().rows()), "there are too many invariant factors")?;
    require(factors.iter().all(Signed::is_positive), "an invariant factor is not positive")?;
    require(
        factors.windows(2).all(|s| s[1].is_multiple_of(&s[0])),
        "an invariant factor does not divide the next",
    )?;
    require(Reference.product(&Reference.product(form.u(), a)?, form.v())? == form.s(), "U·A·V is not S")?;
    unimodular(form.u())?;
    unimodular(form.v())?;
    agree(&backend.smith(a)?[..], factors)
}

fn massager(backend: &dyn Backend, a: &Matrix) -> Outcome {
    if let Err(expected) = Reference.solver(a) {
        return agree(backend.massager(a).err(), Some(expected));
    }
    let massager = backend.massager(a)?;
    let (n, s, m) = (a.rows(), massager.invariant_factors(), massager.m());
    // The law for `smith` has proved these.
    agree(s, &backend.smith(a)?)?;
    agree(m.shape(), (n, n))?;
    let reduced = |x: &Matrix| Matrix::from_fn(n, n, |i, j| x.entry(i, j).mod_floor(&s[j]));
    require(&reduced(m) == m, "M is not reduced")?;
    require(reduced(&Reference.product(a, m)?).is_zero(), "A·M is not 0 modulo S")?;
    // W·M ≡ I has a solution exactly when the rows of S and M together generate Zⁿ.
    let stacked = Matrix::from_fn(2 * n, n, |i, j| match i.checked_sub(n) {
        Some(row) => m.entry(row, j),
        None => &s[j] * u8::from(i == j),
    });
    let span = Reference.hermite(&stacked, Triangle::Upper)?.select(0..n, 0..n);
    require(span == Matrix::identity(n), "no W has W·M ≡ I modulo S")
}
