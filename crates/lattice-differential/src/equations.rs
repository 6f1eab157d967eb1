//! The equations that define each result, checked without a second backend.

use lattice_core::conformance::Reference;
use lattice_core::{Backend, Error, Integer, Matrix, Triangle};
use num_integer::Integer as _;

use crate::answers::{Answers, Operands, Solutions};
use crate::modular::{PRIME, fingerprint, rank_and_determinant, residue};

pub(crate) type Outcome = Result<(), Box<dyn std::error::Error>>;

pub(crate) fn require(holds: bool, fault: &str) -> Outcome {
    if holds { Ok(()) } else { Err(fault.into()) }
}

/// Checks everything but the transforms.
pub(crate) fn check_answers(
    backend: &dyn Backend,
    a: &Matrix,
    operands: &Operands,
    answers: &Answers,
) -> Outcome {
    for (factor, product) in operands.factors.iter().zip(&answers.products) {
        require(fingerprint(&[a, factor]) == fingerprint(&[&product.clone()?]), "a product is wrong")?;
    }
    let (rank, determinant) = rank_and_determinant(a);
    require(answers.rank == Ok(rank), "the rank is wrong")?;
    let expected = a.square_dimension().map(|_| determinant);
    require(
        answers.determinant.clone().map(|value| residue(&value)) == expected,
        "the determinant is wrong",
    )?;

    let (upper, lower) = (answers.upper.clone()?, answers.lower.clone()?);
    let upside_down = lower.select((0..lower.rows()).rev(), (0..lower.columns()).rev());
    let diagonals =
        [hermite_pivots(&upper)?, hermite_pivots(&upside_down)?, answers.invariant_factors.clone()?];
    require(diagonals.iter().all(|diagonal| diagonal.len() == rank), "a form has the wrong rank")?;
    let chain = &diagonals[2];
    require(chain.iter().all(|s| s > &Integer::ZERO), "an invariant factor is not positive")?;
    require(chain.windows(2).all(|s| s[1].is_multiple_of(&s[0])), "the invariant factors are no chain")?;

    let refusal = match a.square_dimension() {
        Ok(dimension) if rank == dimension => {
            let volume = Integer::from(answers.determinant.clone()?.magnitude().clone());
            let volumes_agree =
                diagonals.iter().all(|diagonal| diagonal.iter().product::<Integer>() == volume);
            require(volumes_agree, "a form's determinant is not the matrix's")?;
            check_solutions(backend, a, operands, answers.solutions.as_ref().map_err(Clone::clone)?)?;
            return check_massager(backend, a, chain, [&upper, &lower]);
        }
        Ok(dimension) => Error::Singular { rank, dimension },
        Err(not_square) => not_square,
    };
    require(answers.solutions.as_ref().err() == Some(&refusal), "the solver's refusal is wrong")?;
    require(backend.massager(a).err() == Some(refusal), "the massager's refusal is wrong")
}

/// The pivots of an upper Hermite form, or the reason why `h` is none.
fn hermite_pivots(h: &Matrix) -> Result<Vec<Integer>, Box<dyn std::error::Error>> {
    let starts: Vec<_> = (0..h.rows()).map(|i| h.row(i).iter().position(|x| x != &Integer::ZERO)).collect();
    let steps_down = |pair: &[Option<usize>]| pair[1].is_none() || pair[0].is_some() && pair[0] < pair[1];
    require(starts.windows(2).all(steps_down), "a Hermite form is not in echelon form")?;
    let mut pivots = Vec::new();
    for (i, j) in starts.into_iter().flatten().enumerate() {
        let allowed = Integer::ZERO..h.entry(i, j);
        let reduced = !allowed.is_empty() && (0..i).all(|above| allowed.contains(&h.entry(above, j)));
        require(reduced, "a Hermite form is not reduced")?;
        pivots.push(allowed.end);
    }
    Ok(pivots)
}

fn check_solutions(backend: &dyn Backend, a: &Matrix, operands: &Operands, solutions: &Solutions) -> Outcome {
    for ((b, solution), integral) in operands.sides.iter().zip(&solutions.rational).zip(&solutions.integral) {
        let (x, denominator) = (solution.numerator(), solution.denominator());
        let scaled = Matrix::from_fn(b.rows(), b.columns(), |i, j| b.entry(i, j) * denominator);
        require(fingerprint(&[a, x]) == fingerprint(&[&scaled]), "A·X is not B")?;
        let content = x.to_rows().iter().flatten().fold(denominator.clone(), |g, y| g.gcd(&(y % &g)));
        require(denominator > &Integer::ZERO && content == Integer::ONE, "a denominator is not the least")?;
        require(&solution.clone().into_integer() == integral, "solve and solve_integer disagree")?;
    }
    let solver = backend.solver(a)?;
    for (side, x) in [(2, &operands.factors[0]), (4, &operands.factors[1])] {
        let (b, bits) = (&operands.sides[side], x.max_bits());
        require(solutions.integral[side].as_ref() == Some(x), "an integer solution is wrong")?;
        require(solver.solve_bounded(b, bits)?.as_ref() == Some(x), "a bounded solution is wrong")?;
        require(bits == 0 || solver.solve_bounded(b, bits - 1)?.is_none(), "a solution exceeds its bound")?;
    }
    // Only the last column of the near miss can have a fractional solution.
    let (near_miss, n) = (&operands.sides[3], a.rows());
    let last_is_integral = solver.solve(&near_miss.select(0..n, n.checked_sub(1)))?.into_integer().is_some();
    require(solutions.integral[3].is_some() == last_is_integral, "a near miss is judged wrongly")
}

/// A massager's kernel is A's lattice. Forms of A's determinant that lie in it are bases of it.
fn check_massager(backend: &dyn Backend, a: &Matrix, s: &[Integer], forms: [&Matrix; 2]) -> Outcome {
    let (massager, n) = (backend.massager(a)?, a.rows());
    require(massager.invariant_factors() == s, "the massager's invariant factors are not the Smith form's")?;
    let reduced =
        |x: &Matrix, s: &[Integer]| Matrix::from_fn(n, s.len(), |i, j| x.entry(i, j).mod_floor(&s[j]));
    require(&reduced(massager.m(), s) == massager.m(), "the massager is not reduced")?;
    let ones = s.partition_point(|factor| factor == &Integer::ONE);
    let (m, s) = (massager.m().select(0..n, ones..n), &s[ones..]);
    for basis in [a, forms[0], forms[1]] {
        require(reduced(&Reference.product(basis, &m)?, s).is_zero(), "a basis times M is not 0 modulo S")?;
    }
    // W·M ≡ I has a solution exactly when the rows of S and M together generate everything.
    let k = s.len();
    let stacked =
        Matrix::from_fn(k + n, k, |i, j| if i < k { &s[j] * u8::from(i == j) } else { m.entry(i - k, j) });
    let span = backend.hermite(&stacked, Triangle::Upper)?.select(0..k, 0..k);
    require(span == Matrix::identity(k), "no W has W·M ≡ I modulo S")
}

fn require_unimodular(u: &Matrix) -> Outcome {
    let unit = [1, PRIME - 1].contains(&rank_and_determinant(u).1);
    require(unit && u.rows() == u.columns(), "a transform is not unimodular")
}

pub(crate) fn check_transforms(backend: &dyn Backend, a: &Matrix, answers: &Answers) -> Outcome {
    for (triangle, h) in [(Triangle::Upper, &answers.upper), (Triangle::Lower, &answers.lower)] {
        let form = backend.hermite_with_transform(a, triangle)?;
        require(Ok(form.h()) == h.as_ref(), "the Hermite form changes when its transform is asked for")?;
        require(fingerprint(&[form.u(), a]) == fingerprint(&[form.h()]), "U·A is not H")?;
        require_unimodular(form.u())?;
    }
    let form = backend.smith_with_transforms(a)?;
    let unchanged = Ok(form.invariant_factors()) == answers.invariant_factors.as_deref();
    require(unchanged, "the Smith form changes when its transforms are asked for")?;
    require(fingerprint(&[form.u(), a, form.v()]) == fingerprint(&[&form.s()]), "U·A·V is not S")?;
    require_unimodular(form.u())?;
    require_unimodular(form.v())
}
