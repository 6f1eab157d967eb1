//! Every method and kernel against the naive oracle, with cut-offs low enough to reach them all.

use fastrand::Rng;
use lattice_arith::primes::WORD_PRIMES;
use lattice_core::conformance::{self, Reference};
use lattice_core::{Backend, Error, Integer, Matrix, progress};

use crate::Pure;
use crate::cost::Method;
use crate::kernel::{Kernel, Prime};
use crate::tuning::Tuning;

fn lowered(kernel: Kernel, elimination: Method, schoolbook: bool) -> Tuning {
    Tuning {
        kernel,
        small: 0,
        leaf: 2,
        panel: 4,
        chunk: 2,
        elimination: Some(elimination),
        schoolbook: Some(schoolbook),
    }
}

fn variants() -> Vec<Tuning> {
    let kernels: Vec<Kernel> = Kernel::available().into_iter().map(|(_, kernel)| kernel).collect();
    let lifting = kernels.iter().map(|&kernel| lowered(kernel, Method::Lifting, false));
    let direct = [Method::Remainders, Method::FractionFree];
    let direct = direct.map(|method| lowered(kernels[0], method, true));
    lifting.chain(direct).chain([Tuning::with_kernel(kernels[0])]).collect()
}

fn random(rng: &mut Rng, rows: usize, columns: usize, bits: u32) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| {
        let words = bits.div_ceil(64);
        (0..words).fold(Integer::ZERO, |x, _| (x << 64u32) + rng.i64(..)) >> (64 * words - bits)
    })
}

/// L·diag·U for random unit triangular L and U.
fn with_invariants(rng: &mut Rng, diagonal: &[Integer]) -> Matrix {
    let n = diagonal.len();
    let mut unit = |i: usize, j: usize| if i == j { 1 } else { i32::from(i > j) * rng.i32(-2..=2) };
    let lower = Matrix::from_fn(n, n, |i, j| &diagonal[j] * unit(i, j));
    Reference.product(&lower, &Matrix::from_fn(n, n, |i, j| unit(j, i))).unwrap()
}

#[test]
fn the_public_backend_conforms() {
    conformance::run(&Pure::new()).unwrap();
}

#[test]
fn every_variant_conforms() {
    for tuning in variants() {
        conformance::run(&tuning).unwrap_or_else(|failure| panic!("{tuning:?}: {failure}"));
    }
}

#[test]
fn determinants_made_of_our_own_primes() {
    let rng = &mut Rng::with_seed(1);
    let short: Vec<Integer> = Prime::all().take(8).map(Integer::from).collect();
    let long: Vec<Integer> = WORD_PRIMES.iter().take(8).map(Integer::from).collect();
    let all: Integer = short.iter().chain(&long).product();
    let mixed = vec![Integer::ONE, all.clone(), all, Integer::ZERO, short[0].clone()];
    for diagonal in [vec![short[0].clone(); 5], short, long, mixed] {
        let a = with_invariants(rng, &diagonal);
        for tuning in variants() {
            conformance::check(&tuning, &a).unwrap_or_else(|failure| panic!("{tuning:?}: {failure}"));
        }
    }
}

/// A retry must not walk through the same primes that the input was built from.
#[test]
fn a_minor_made_of_a_thousand_of_our_primes_costs_one_retry() {
    let minor: Integer = WORD_PRIMES.iter().take(1000).map(Integer::from).product();
    let a = Matrix::from_rows([[3.into(), 5.into()], [3.into(), minor + 5]]).unwrap();
    let ranks = [0, 1]
        .map(|attempt| crate::rank::profile(variants().last().unwrap(), &a, attempt).unwrap().rows.len());
    assert_eq!(ranks, [1, 2]);
}

#[test]
fn outliers_on_either_side() {
    let rng = &mut Rng::with_seed(2);
    let (mut a, mut b) = (random(rng, 24, 24, 30), random(rng, 24, 20, 70));
    a.set(3, 7, &random(rng, 1, 1, 3000).entry(0, 0));
    b.set(7, 1, &random(rng, 1, 1, 4000).entry(0, 0));
    let product = Reference.product(&a, &b).unwrap();
    let side = b.select(0..24, 0..2);
    let solution = Reference.solver(&a).unwrap().solve(&side).unwrap();
    for tuning in variants() {
        assert_eq!(tuning.product(&a, &b).unwrap(), product);
        let solver = tuning.solver(&a).unwrap();
        assert_eq!(solver.solve(&side).unwrap(), solution);
        assert_eq!(solver.solve_integer(&product).unwrap().as_ref(), Some(&b));
    }
}

#[test]
fn products_of_extreme_entries_at_every_width() {
    for tuning in variants() {
        for a_bits in [1u32, 20, 24, 25, 34, 35, 47, 52, 53, 63, 64, 300] {
            for b_bits in [1u32, 14, 23, 24, 28, 53, 58, 63, 64, 129] {
                let extreme = |bits: u32, shape: (usize, usize)| {
                    Matrix::from_fn(shape.0, shape.1, |_, _| 1 - (Integer::ONE << bits))
                };
                for columns in [2, 5] {
                    let (a, b) = (extreme(a_bits, (17, 32)), extreme(b_bits, (32, columns)));
                    let entry = a.entry(0, 0) * b.entry(0, 0) * 32u32;
                    assert_eq!(
                        tuning.product(&a, &b).unwrap(),
                        Matrix::from_fn(17, columns, |_, _| entry.clone())
                    );
                }
            }
        }
    }
}

#[test]
fn larger_systems_satisfy_their_equations() {
    let rng = &mut Rng::with_seed(3);
    for (n, bits, columns) in [(130, 24, 1), (300, 6, 3), (90, 100, 40)] {
        let (a, b) = (random(rng, n, n, bits), random(rng, n, columns, 9));
        let solver = Pure.solver(&a).unwrap();
        let x = solver.solve(&b).unwrap();
        let scaled = Matrix::from_fn(n, columns, |i, j| b.entry(i, j) * x.denominator());
        assert_eq!(Reference.product(&a, x.numerator()).unwrap(), scaled);
        assert!(solver.inverse_bound().unwrap().is_some_and(|bits| bits < 20));
        assert_eq!(solver.solve_integer(&b).unwrap(), None);
        assert_eq!(solver.solve_integer(&a).unwrap(), Some(Matrix::identity(n)));
    }
}

#[test]
fn many_invariant_factors_of_every_size() {
    let rng = &mut Rng::with_seed(4);
    for step in [Integer::from(2), 30.into(), 5003.into(), (Integer::ONE << 64u32) + 13] {
        let mut chain: Vec<Integer> = (0..40).map(|i| step.pow(i / 9)).collect();
        chain[39] *= Integer::from(7).pow(90);
        let a = with_invariants(rng, &chain);
        assert_eq!(Pure.smith(&a).unwrap(), chain);
        let form = Pure.smith_with_transforms(&a).unwrap();
        assert_eq!(Pure.product(&Pure.product(form.u(), &a).unwrap(), form.v()).unwrap(), form.s());
        let limit = 2 * Pure.determinant(&a).unwrap().bits() + 200;
        assert!(form.u().max_bits() < limit && form.v().max_bits() < limit);
    }
}

#[test]
fn an_outlier_row_and_column_outlast_many_carries() {
    let rng = &mut Rng::with_seed(6);
    let (short, long) = (random(rng, 30, 30, 5), random(rng, 30, 30, 4000));
    let a = Matrix::from_fn(30, 30, |i, j| if i == 4 { &long } else { &short }.entry(i, j));
    let x = random(rng, 30, 2, 7000);
    for (a, tuning) in [a.transpose(), a].iter().zip(variants()) {
        let b = Reference.product(a, &x).unwrap();
        assert_eq!(tuning.solver(a).unwrap().solve_bounded(&b, 7000).unwrap().as_ref(), Some(&x));
    }
}

/// The floating-point bounds must hold, or be withheld, however ill-conditioned the matrix is.
#[test]
fn bounds_hold_from_well_conditioned_to_hopeless() {
    let rng = &mut Rng::with_seed(7);
    let mut a = random(rng, 8, 8, 3);
    for _ in 0..60 {
        let scaled = Matrix::from_fn(8, 8, |i, j| a.entry(i, j) << (150 * i));
        conformance::check(&variants()[0], &a).unwrap();
        assert_eq!(variants()[0].determinant(&scaled), Reference.determinant(&scaled));
        let (target, source) = (rng.usize(..4), rng.usize(4..8));
        (0..8).for_each(|j| a.set(target, j, &(a.entry(target, j) + a.entry(source, j) * 37)));
        a = lattice_arith::matrices::reversed(&a);
    }
}

#[test]
fn a_cancelled_solver_still_works() {
    let a = random(&mut Rng::with_seed(5), 60, 60, 10);
    let solver = Pure.solver(&a).unwrap();
    let stop = |_| std::ops::ControlFlow::Break(());
    assert_eq!(progress::observe(stop, || solver.solve(&a)), Err(Error::Cancelled));
    assert_eq!(progress::observe(stop, || Pure.smith(&a)), Err(Error::Cancelled));
    assert_eq!(solver.solve_integer(&a).unwrap(), Some(Matrix::identity(60)));
}
