//! Verdicts and ring classes, against known values and a naive test.

use std::sync::Arc;

use ideal_lattice::lattice_core::conformance::Reference;
use ideal_lattice::lattice_core::{Backend, Triangle};
use ideal_lattice::{Error, Integer, Lattice, Matrix, Method, Polynomial, Reason, RingClass, generate};
use lattice_arith::primes::{Descending, WORD_PRIMES};
use lattice_pure::Pure;

fn lattice(basis: &Matrix) -> Lattice {
    Lattice::with_backend(basis.clone(), Arc::new(Pure::new())).unwrap()
}

fn class(basis: &Matrix) -> Option<RingClass> {
    lattice(basis).identify().unwrap().ring_class().cloned()
}

fn polynomial(text: &str) -> Polynomial {
    text.parse().unwrap()
}

/// The definition: adding x times each row modulo f does not change the lattice.
fn is_ideal_of(basis: &Matrix, f: &Polynomial) -> bool {
    let (count, n) = basis.shape();
    let shifted = |i, j: usize| {
        let below = j.checked_sub(1).map_or(Integer::ZERO, |j| basis.entry(i, j));
        below - &f.coefficients()[j] * basis.entry(i, n - 1)
    };
    let both =
        Matrix::from_fn(
            2 * count,
            n,
            |i, j| if i < count { basis.entry(i, j) } else { shifted(i - count, j) },
        );
    let form = |a| Reference.hermite(a, Triangle::Upper).unwrap().select(0..n, 0..n);
    form(&both) == form(basis)
}

/// Every method agrees, and the certificate holds. Returns the class.
fn cross_checked(basis: &Matrix) -> Option<RingClass> {
    let lattice = lattice(basis);
    let answer = lattice.identify().unwrap();
    assert!(answer.certificate().unwrap().verify(basis).unwrap().is_valid(), "{basis:?}");
    let summary =
        |class: &RingClass| (class.scale().clone(), class.polynomial().clone(), class.named_rings().to_vec());
    for &method in Method::ALL {
        let other = lattice.identify_with(method).unwrap();
        assert_eq!(other.reason(), answer.reason(), "{method:?} {basis:?}");
        assert_eq!(other.ring_class().map(summary), answer.ring_class().map(summary), "{method:?} {basis:?}");
    }
    answer.ring_class().cloned()
}

/// All lower Hermite forms of that index.
fn hermite_forms(n: usize, index: i64) -> Vec<Matrix> {
    let mut partial: Vec<(Vec<Vec<i64>>, i64)> = vec![(Vec::new(), index)];
    for i in 0..n {
        let mut longer = Vec::new();
        for (rows, left) in partial {
            for pivot in (1..=left).filter(|d| left % d == 0 && (i + 1 < n || *d == left)) {
                for mut code in 0..index / left {
                    let mut row = vec![0; n];
                    for j in 0..i {
                        (row[j], code) = (code % rows[j][j], code / rows[j][j]);
                    }
                    row[i] = pivot;
                    longer.push(([rows.clone(), vec![row]].concat(), left / pivot));
                }
            }
        }
        partial = longer;
    }
    partial.into_iter().map(|(rows, _)| Matrix::from_rows(rows).unwrap()).collect()
}

/// The coefficients of ζ(ns)·∏ ζ(k(s − 1)), over k below n, from index 1.
fn zeta_series(n: u32, length: usize) -> Vec<usize> {
    let mut series: Vec<usize> = (0..=length).map(|index| usize::from(index == 1)).collect();
    for k in 1..=n {
        let mut next = vec![0; length + 1];
        for power in (1usize..).map(|m| m.pow(k)).take_while(|&power| power <= length) {
            (1..=length / power).for_each(|i| next[i * power] += series[i] * if k < n { power } else { 1 });
        }
        series = next;
    }
    series.split_off(1)
}

#[test]
fn counts_among_all_hermite_forms_follow_the_zeta_series() {
    assert_eq!(zeta_series(3, 12), [1, 2, 3, 8, 5, 6, 7, 17, 18, 10, 11, 24]);
    assert_eq!((zeta_series(4, 16)[7], zeta_series(4, 16)[15]), (24, 65));
    for (n, length) in [(1, 6), (2, 24), (3, 24), (4, 16)] {
        let count = |index| {
            let forms = hermite_forms(n, index).into_iter().zip(0..);
            // Every other form is hidden, so that both the triangular and the dense solver count.
            forms
                .filter(|(h, seed)| class(&generate::scramble(h, seed % 2 * 12, *seed).unwrap()).is_some())
                .count()
        };
        assert_eq!((1..=length).map(count).collect::<Vec<_>>(), zeta_series(n as u32, length as usize));
    }
}

#[test]
fn all_methods_agree_on_small_lattices_and_the_class_is_exact() {
    for (n, index) in [(1, 5), (2, 8), (2, 36), (3, 8), (3, 9), (4, 4)] {
        for (hermite, seed) in hermite_forms(n, index).iter().zip(0..) {
            let basis = generate::scramble(hermite, seed % 3 * 5, seed).unwrap();
            let class = cross_checked(&basis);
            let lattice = lattice(&basis);
            for code in 0..3i64.pow(n as u32) {
                let g =
                    Polynomial::new((0..n as u32).map(|i| code / 3i64.pow(i) % 3 - 1).chain([1])).unwrap();
                let expected = is_ideal_of(&basis, &g);
                assert_eq!(class.as_ref().is_some_and(|class| class.contains(&g).unwrap()), expected);
                assert_eq!(lattice.is_module_over(&g).unwrap(), expected);
            }
            assert!(class.is_none_or(|class| is_ideal_of(&basis, class.polynomial())));
        }
    }
}

#[test]
fn the_example_of_the_paper() {
    let basis = Matrix::from_rows([[6, -8, -5], [3, -7, -4], [6, 1, -1]]).unwrap();
    let class = cross_checked(&basis).unwrap();
    assert_eq!(class.scale(), &1.into());
    assert_eq!(class.canonical().unwrap(), polynomial("x^3"));
    let fits =
        ["x^3 + 3x^2 + x - 3", "x^3", "x^3 + 1", "x^2"].map(|g| class.contains(&polynomial(g)).unwrap());
    assert_eq!(fits, [true, true, false, false]);
    assert_eq!(lattice(&basis).ding_lindner_as_published().unwrap(), None);
}

#[test]
fn dimension_one_scales_zeros_and_negatives() {
    let line = cross_checked(&Matrix::from_rows([[-6]]).unwrap()).unwrap();
    assert_eq!((line.scale(), line.named_rings().len()), (&6.into(), 2));
    let scaled = cross_checked(&Matrix::from_rows([[0, 0, -4], [0, 4, 0], [-4, 0, 0]]).unwrap()).unwrap();
    assert_eq!((scaled.scale(), scaled.canonical().unwrap()), (&4.into(), polynomial("x^3")));
    assert!(scaled.contains(&polynomial("x^3 - 77x + 5")).unwrap());
    let indivisible = Matrix::from_rows([[3, 0, 0], [0, 2, 0], [0, 0, -2]]).unwrap();
    assert!(cross_checked(&indivisible).is_none());
    assert_eq!(lattice(&indivisible).identify().unwrap().reason(), Some(Reason::NotDivisible));
}

#[test]
fn a_lower_rank_is_an_error_even_if_divisibility_would_answer() {
    // The first is a rotation basis, of x + 1 modulo x² − 1.
    for rows in [vec![[1, 1], [1, 1]], vec![[1, 2], [2, 4]], vec![[1, 2]], vec![[1, 2], [2, 4], [0, 0]]] {
        let error =
            Lattice::with_backend(Matrix::from_rows(rows).unwrap(), Arc::new(Pure::new())).unwrap_err();
        assert!(matches!(error, Error::Rank { rank: 1, dimension: 2 }), "{error}");
    }
    assert!(matches!(Lattice::with_backend(Matrix::zeros(0, 0), Arc::new(Reference)), Err(Error::Empty)));
}

#[test]
fn the_class_survives_any_change_of_generators() {
    for (n, seed) in [(5, 1), (24, 2), (40, 3)] {
        let ideal = generate::ideal(&Pure::new(), n, 6, None, seed).unwrap();
        let scaled = Matrix::from_fn(n, n, |i, j| ideal.basis().entry(i, j) * 6);
        let expected = class(&scaled).unwrap().canonical().unwrap();
        let doubled = scaled.select((0..n).chain(0..n), 0..n);
        for (generators, additions) in [(&scaled, 4), (&scaled, 30), (&scaled, 900), (&doubled, 9)] {
            let class =
                cross_checked(&generate::scramble(generators, additions * n as u64, seed).unwrap()).unwrap();
            assert_eq!((class.scale(), &class.canonical().unwrap()), (&6.into(), &expected));
            assert!(class.contains(ideal.polynomial()).unwrap());
        }
    }
}

/// A random screen misses such an obstruction half the time.
#[test]
fn sublattices_of_index_two_are_caught() {
    let ideal = generate::ideal(&Pure::new(), 20, 5, Some(&polynomial("x^20 + 1")), 1).unwrap();
    for seed in 0..60 {
        let mixed = generate::scramble(ideal.basis(), 100, seed).unwrap();
        let halved = Matrix::from_fn(20, 20, |i, j| mixed.entry(i, j) * if i == 0 { 2 } else { 1 });
        // The certificate inside proves the verdict independently.
        assert!(cross_checked(&generate::scramble(&halved, seed % 2 * 4000 + 60, seed).unwrap()).is_none());
    }
}

#[test]
fn determinants_divisible_by_the_backends_primes_and_noncyclic_quotients() {
    let short = Descending::below(11_500_000);
    let q: Integer = short.iter().take(3).chain(WORD_PRIMES.iter().take(3)).map(Integer::from).product();
    for n in [4, 20] {
        // The ideal (q, x² + 1), whose quotient is (Z/q)².
        let entry =
            |i: usize, j| if i < 2 { &q * u8::from(i == j) } else { u8::from(i == j || i == j + 2).into() };
        let basis = generate::scramble(&Matrix::from_fn(n, n, entry), 10 * n as u64, 1).unwrap();
        assert!(cross_checked(&basis).unwrap().contains(&polynomial(&format!("x^{n} - 1"))).unwrap());
    }
}

#[test]
fn the_generating_polynomial_is_recovered_after_scrambling() {
    for (n, seed) in [20, 20, 20, 21, 25, 30, 50, 70, 100].into_iter().zip(0..) {
        let ideal = generate::ideal(&Pure::new(), n, 10, None, seed).unwrap();
        let basis = generate::scramble(ideal.basis(), 4 * n as u64, seed).unwrap();
        assert_eq!(class(&basis).unwrap().polynomial(), ideal.polynomial());
        // A repeated row and a zero row, in front, change nothing.
        let padded = Matrix::from_fn(n + 2, n, |i, j| basis.entry(i.saturating_sub(2), j) * u8::from(i != 1));
        assert_eq!(class(&padded).unwrap().polynomial(), ideal.polynomial());
    }
}

#[test]
fn many_generators_of_which_no_few_are_a_basis() {
    let ideal = generate::ideal(&Pure::new(), 12, 10, None, 1).unwrap().into_basis();
    let multiples = Matrix::from_fn(96, 12, |i, j| ideal.entry(i % 12, j) * if i < 84 { 2 } else { 3 });
    let class = cross_checked(&multiples).unwrap();
    let bits = |f: &Polynomial| f.coefficients().iter().map(Integer::bits).max().unwrap();
    assert!(class.members(5).unwrap().iter().all(|f| bits(f) < ideal.max_bits() + 6));

    let tall = lattice(&Matrix::from_fn(5000, 1, |i, _| i + 2)).identify().unwrap();
    assert!(tall.certificate().unwrap_err().to_string().contains("certificate for 5000 generators"));
}
