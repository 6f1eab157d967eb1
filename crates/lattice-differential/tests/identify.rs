//! Every method on every backend gives one verdict and one ring class, which a certificate proves.

use std::sync::Arc;

use fastrand::Rng;
use ideal_lattice::{Error, Lattice, Matrix, Method, generate};
use lattice_core::Backend;
use lattice_core::conformance::Reference;
use lattice_differential::{backends, families, seed};

/// Everything that must not depend on the method or the backend.
fn summary(generators: &Matrix, backend: &Arc<dyn Backend>, method: Method) -> Result<String, Error> {
    let lattice = Lattice::with_backend(generators.clone(), backend.clone())?;
    let answer = lattice.identify_with(method)?;
    let Some(class) = answer.ring_class() else {
        return Ok(format!("{:?} {:?}", answer.reason(), lattice.modules()?));
    };
    Ok(format!("{} {} {} {:?}", class.scale(), class.polynomial(), class.canonical()?, class.named_rings()))
}

/// Returns whether the lattice is an ideal.
fn compare(generators: &Matrix) -> bool {
    let mut all = backends();
    if generators.rows() <= 12 {
        all.push(Arc::new(Reference));
    }
    let outcome = |backend, method| summary(generators, backend, method).map_err(|error| error.to_string());
    let (expected, mut ideal) = (outcome(&all[0], Method::Auto), false);
    for backend in &all {
        let context = format!("{}, seed {}, {generators:?}", backend.name(), seed());
        for &method in Method::ALL {
            assert_eq!(outcome(backend, method), expected, "{method:?}, {context}");
        }
        if let Ok(lattice) = Lattice::with_backend(generators.clone(), backend.clone()) {
            let certificate = lattice.identify().unwrap().certificate().unwrap();
            assert!(certificate.verify(generators).unwrap().is_valid(), "{context}");
            ideal = certificate.claims_ideal();
        }
    }
    ideal
}

#[test]
fn general_matrices() {
    let rng = &mut Rng::with_seed(seed());
    let all: [families::Family; 8] = [
        |rng, shape| families::random(rng, shape, 2),
        |rng, shape| families::one_huge_entry(rng, shape, 1500),
        families::rank_deficient,
        families::sparse,
        families::triangular,
        families::long_column,
        families::many_factors,
        families::unlucky_primes,
    ];
    for family in all {
        for shape in [(0, 0), (1, 1), (2, 2), (3, 3), (3, 5), (5, 3), (9, 9), (17, 17), (24, 18), (33, 33)] {
            compare(&family(rng, shape));
        }
    }
}

#[test]
fn ideals_in_many_bases_and_their_near_misses() {
    for (n, bound) in [(1, 8), (2, 3), (4, 1200), (6, 1), (12, 10), (18, 70), (26, 10), (62, 4)] {
        let principal = generate::ideal(&*backends()[0], n, bound, None, seed()).unwrap().into_basis();
        let prime = generate::prime_ideal(n, 5, None, seed()).unwrap().into_basis();
        for basis in [principal, prime] {
            let scramble = |a: &Matrix, rounds| generate::scramble(a, rounds * n as u64, seed()).unwrap();
            let scaled = Matrix::from_fn(n, n, |i, j| basis.entry(i, j) * 10);
            let doubled = basis.select((0..n).chain(0..n), 0..n);
            assert!(
                [&basis, &scramble(&scaled, 4), &scramble(&basis, 120), &scramble(&doubled, 6)]
                    .into_iter()
                    .all(compare)
            );
            let mixed = scramble(&basis, 4);
            compare(&Matrix::from_fn(n, n, |i, j| mixed.entry(i, j) * if i == 0 { 2 } else { 1 }));
        }
    }
}

#[test]
fn one_lattice_serves_several_threads() {
    for backend in backends() {
        let ideal = generate::ideal(&*backend, 70, 10, None, seed()).unwrap();
        let lattice = Lattice::with_backend(ideal.basis().clone(), backend).unwrap();
        std::thread::scope(|scope| {
            for &method in Method::ALL {
                let (lattice, ideal) = (&lattice, &ideal);
                scope.spawn(move || {
                    let answer = lattice.identify_with(method).unwrap();
                    assert_eq!(answer.ring_class().unwrap().polynomial(), ideal.polynomial());
                });
            }
        });
    }
}
