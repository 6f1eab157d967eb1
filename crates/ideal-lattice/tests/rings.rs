//! Named rings, modules and lists of members.

use std::collections::HashSet;
use std::sync::Arc;

use ideal_lattice::{Error, Integer, Lattice, Matrix, NamedRing, Polynomial, generate};
use lattice_pure::Pure;

fn lattice(basis: Matrix) -> Lattice {
    Lattice::with_backend(basis, Arc::new(Pure::new())).unwrap()
}

fn names(rings: &[NamedRing]) -> Vec<&str> {
    rings.iter().map(NamedRing::name).collect()
}

#[test]
fn the_unit_ideal_fits_every_named_ring_once() {
    let answer = lattice(Matrix::identity(4)).identify().unwrap();
    let expected = [
        "cyclotomic, index 8; negacyclic (Ring-LWE, Falcon)",
        "cyclic (NTRU)",
        "NTRU Prime",
        "cyclotomic, index 5",
        "cyclotomic, index 10",
        "cyclotomic, index 12",
    ];
    assert_eq!(names(answer.ring_class().unwrap().named_rings()), expected);
}

#[test]
fn prime_ideals_are_named_in_any_basis() {
    let ring = Polynomial::cyclotomic(84).unwrap();
    let ideal = generate::prime_ideal(24, 10, Some(&ring), 3).unwrap();
    for additions in [0, 100, 5000] {
        let answer = lattice(generate::scramble(ideal.basis(), additions, 1).unwrap()).identify().unwrap();
        let class = answer.ring_class().unwrap();
        assert_eq!((names(class.named_rings()), class.polynomial()), (vec!["cyclotomic, index 84"], &ring));
    }
}

#[test]
fn ntru_bases_are_modules_of_rank_two() {
    for (ring, name) in [("x^12 - 1", "cyclic (NTRU)"), ("x^12 + 1", "negacyclic (Ring-LWE, Falcon)")] {
        let key =
            generate::ideal(&Pure::new(), 12, 10, Some(&ring.parse().unwrap()), 1).unwrap().into_basis();
        let basis = Matrix::from_fn(24, 24, |i, j| match (i < 12, j < 12) {
            (true, false) => key.entry(i, j - 12),
            (top, _) => Integer::from(i == j) * if top { 1 } else { 12289 },
        });
        for additions in [0, 100, 20_000] {
            let lattice = lattice(generate::scramble(&basis, additions, 1).unwrap());
            assert!(!lattice.identify().unwrap().is_ideal());
            assert_eq!(names(&lattice.modules().unwrap()), [name]);
            assert!(matches!(
                lattice.is_module_over(&"x^5 + 1".parse().unwrap()),
                Err(Error::Degree { degree: 5, .. })
            ));
        }
    }
}

#[test]
fn members_are_distinct_sorted_and_in_the_class() {
    let size = |f: &Polynomial| f.coefficients().iter().map(|c| c * c).sum::<Integer>();
    let ideal = generate::ideal(&Pure::new(), 9, 4, None, 2).unwrap().into_basis();
    for basis in [Matrix::identity(1), Matrix::identity(2), ideal] {
        let answer = lattice(basis).identify().unwrap();
        let class = answer.ring_class().unwrap();
        for members in [class.members(60).unwrap(), class.irreducible_members(60).unwrap()] {
            assert_eq!(members.iter().collect::<HashSet<_>>().len(), 60);
            assert!(members.is_sorted_by_key(size) && members.iter().all(|g| class.contains(g).unwrap()));
        }
        assert!(class.members(0).unwrap().is_empty() && class.members(usize::MAX).is_err());
    }
}

#[test]
fn irreducible_quadratics_have_no_square_discriminant() {
    let answer = lattice(Matrix::identity(2)).identify().unwrap();
    for f in answer.ring_class().unwrap().irreducible_members(200).unwrap() {
        let discriminant = f.coefficients()[1].pow(2) - &f.coefficients()[0] * 4u8;
        assert!(discriminant < Integer::ZERO || discriminant.sqrt().pow(2) != discriminant, "{f}");
    }
}
