//! Every backend against the others, against naive oracles and against the defining equations.
//!
//! `cargo test -p lattice-differential` checks the pure backend; `--features flint` adds the FLINT
//! backend and FLINT's own routines. `LATTICE_TEST_SEED=N` draws other matrices. This crate is
//! internal to the workspace, and also gives the benchmarks their matrices.
#![forbid(unsafe_code)]

mod answers;
mod equations;
pub mod families;
mod modular;

use std::sync::Arc;

use answers::Answers;
use lattice_core::conformance::Reference;
use lattice_core::{Backend, Matrix};

/// The backends that users can choose in this build.
pub fn backends() -> Vec<Arc<dyn Backend>> {
    vec![
        Arc::new(lattice_pure::Pure::new()),
        #[cfg(feature = "flint")]
        Arc::new(lattice_flint::Flint::new()),
    ]
}

/// The seed of this run: `LATTICE_TEST_SEED`, or 1.
pub fn seed() -> u64 {
    std::env::var("LATTICE_TEST_SEED").map_or(1, |text| text.parse().expect("LATTICE_TEST_SEED is a number"))
}

/// About the work of textbook elimination on `a`: n³ operations on numbers of n entries' length.
fn naive_cost(a: &Matrix) -> u64 {
    let n = a.rows().max(a.columns()) as u64;
    n.pow(3) * (1 + n * a.max_bits() / 64)
}

/// The oracles that share no algorithm with the backends, and are quick on `a`.
fn witnesses(a: &Matrix) -> Vec<&'static dyn Backend> {
    let limits: &[(&dyn Backend, u64)] = &[
        (&Reference, 150_000),
        #[cfg(feature = "flint")]
        (&lattice_flint::Native, 3_000_000),
    ];
    limits.iter().filter(|(_, limit)| naive_cost(a) <= *limit).map(|&(witness, _)| witness).collect()
}

/// Runs every operation of every backend on `a`. Unique results must be equal on all backends and
/// witnesses, and every result must satisfy its equations, which need no second opinion.
///
/// # Panics
///
/// At the first fault, naming `label`, the backend and the operation.
pub fn compare(label: &str, a: &Matrix) {
    /// Transforms have n³ words, so they are left out above this cost.
    const MOST_COST_WITH_TRANSFORMS: u64 = 6_000_000;
    let context =
        |backend: &dyn Backend| format!("{label}, {:?}, seed {}, {}", a.shape(), seed(), backend.name());
    let operands = answers::Operands::for_matrix(a);
    let mut opinions: Vec<(String, Answers)> = Vec::new();
    let mut record = |backend: &dyn Backend, checked: bool| {
        let answers = Answers::of(backend, a, &operands);
        let mut outcome = opinions.iter().try_for_each(|(name, other)| answers.agree_with(name, other));
        if checked {
            outcome = outcome.and_then(|()| equations::check_answers(backend, a, &operands, &answers));
        }
        if checked && naive_cost(a) <= MOST_COST_WITH_TRANSFORMS {
            outcome = outcome.and_then(|()| equations::check_transforms(backend, a, &answers));
        }
        outcome.unwrap_or_else(|fault| panic!("{}: {fault}", context(backend)));
        opinions.push((backend.name().to_owned(), answers));
    };
    witnesses(a).into_iter().for_each(|witness| record(witness, false));
    backends().iter().for_each(|backend| record(&**backend, true));
}
