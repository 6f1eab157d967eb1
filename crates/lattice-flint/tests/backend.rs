//! The backend's contract, and the cases peculiar to FLINT.

use std::ops::ControlFlow;

use lattice_core::conformance::{self, Reference};
use lattice_core::{Backend, Error, Integer, Matrix, Triangle, progress};
use lattice_flint::{Flint, Native, from_rug, to_rug};

/// The first primes above 2⁵⁹, which FLINT's modular routines take in this order.
const FLINT_PRIMES: [u64; 3] = [(1 << 59) + 131, (1 << 59) + 161, (1 << 59) + 245];

fn random(rows: usize, columns: usize, shift: u32) -> Matrix {
    let mut rng = fastrand::Rng::with_seed((100 * rows + columns) as u64);
    Matrix::from_fn(rows, columns, |_, _| (Integer::from(rng.i8(..)) << shift) + rng.i8(..))
}

#[test]
fn the_backend_conforms() {
    conformance::run(&Flint::new()).unwrap();
}

#[test]
fn the_native_routines_conform() {
    conformance::run(&Native).unwrap();
}

#[test]
fn lifting_and_the_shared_forms_conform() {
    let mut long_column = random(17, 17, 0);
    (0..17)
        .for_each(|i| long_column.set(i, 3 * usize::from(i == 0), &((Integer::from(i + 3) << 900u32) - 1)));
    for a in [random(26, 26, 0), random(16, 16, 70), random(18, 12, 0), long_column] {
        conformance::check(&Flint::new(), &a).unwrap();
    }
}

#[test]
fn multiples_of_flints_primes_abort_nothing() {
    let all = FLINT_PRIMES.map(Integer::from).iter().product();
    for multiple in [FLINT_PRIMES[0].into(), Integer::from(FLINT_PRIMES[1]) * 6, all] {
        for (rows, columns) in [(5, 6), (6, 5), (6, 6), (18, 19), (26, 26)] {
            let last = rows.min(columns) - 1;
            let mut a = Matrix::from_fn(rows, columns, |i, j| u8::from(i == j || (i, j) == (last, last - 1)));
            a.set(last - 1, last - 1, &multiple);
            let mixed = Reference.product(&random(rows, rows, 0), &a).unwrap();
            for backend in [&Flint::new() as &dyn Backend, &Native] {
                for a in [&a, &mixed].into_iter().take(if rows < 20 { 2 } else { 1 }) {
                    assert_eq!(backend.hermite(a, Triangle::Upper), Reference.hermite(a, Triangle::Upper));
                    assert_eq!(backend.smith(a), Reference.smith(a));
                }
                assert_eq!(backend.determinant(&mixed), Reference.determinant(&mixed));
            }
        }
    }
}

#[test]
fn an_unlimited_budget_ends_on_a_fractional_solution() {
    let solver = Flint::new().solver(&random(20, 20, 0)).unwrap();
    assert_eq!(solver.solve_bounded(&random(20, 1, 0), u64::MAX), Ok(None));
}

#[test]
fn lifting_can_be_cancelled() {
    let solver = Flint::new().solver(&random(20, 20, 0)).unwrap();
    let result = progress::observe(|_| ControlFlow::Break(()), || solver.solve(&random(20, 1, 0)));
    assert_eq!(result, Err(Error::Cancelled));
}

#[test]
fn a_solver_outlives_the_thread_that_made_it() {
    let (a, x) = (random(17, 17, 100), random(17, 2, 100));
    let b = Reference.product(&a, &x).unwrap();
    for _ in 0..5 {
        let solver =
            std::thread::scope(|scope| scope.spawn(|| Flint::new().solver(&a)).join()).unwrap().unwrap();
        std::thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| assert_eq!(solver.solve_integer(&b).unwrap().as_ref(), Some(&x)));
            }
        });
    }
}

#[test]
fn values_at_the_edges_of_a_word_convert_both_ways() {
    for bits in [0u32, 62, 63, 64, 128] {
        for (sign, offset) in [(1, -1), (1, 0), (1, 1), (-1, -1), (-1, 0), (-1, 1)] {
            let value: Integer = ((Integer::ONE << bits) + offset) * sign;
            assert_eq!(to_rug(&value).to_string(), value.to_string());
            assert_eq!(from_rug(&to_rug(&value)), value);
            let a = Matrix::from_rows([[value]]).unwrap();
            assert_eq!(Flint::new().product(&a, &Matrix::identity(1)), Ok(a));
        }
    }
}
