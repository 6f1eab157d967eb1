//! Rotation bases g, x·g, …, xⁿ⁻¹·g mod f: the usual way to write down a principal ideal.
//!
//! Such a basis shows its ring in n² operations. It is closed under x, because xⁿ·g is the
//! combination of the rows with the negated coefficients of f.

use lattice_arith::crt::Remainders;
use lattice_arith::matrices::{Norms, column_matrix};
use lattice_arith::primes::{WORD_PRIMES, covering};
use lattice_arith::vector::subtract_product;
use lattice_arith::word::{self, Factor, Reducer};
use lattice_arith::{euclid, parallel};
use lattice_core::progress::checkpoint;
use lattice_core::{Integer, Matrix};
use num_integer::Integer as _;
use num_traits::Zero;

use crate::coset::Coset;
use crate::shift::times_x;
use crate::{Error, Lattice, NamedRing, Polynomial, Result, cyclotomic};

/// The class, with f as its member, if the columns are a rotation basis of dimension 2 or more.
pub(crate) fn coset(columns: &Matrix) -> Result<Option<Coset>> {
    let n = columns.rows();
    let ends = columns.row(n - 1);
    // The first vector that wraps around gives f away.
    let Some(i) = ends[..n - 1].iter().position(|end| !end.is_zero()) else { return Ok(None) };
    let coefficient = |j: usize| {
        let below = j.checked_sub(1).map_or(Integer::ZERO, |j| columns.entry(j, i));
        let (quotient, remainder) = (below - columns.entry(j, i + 1)).div_rem(&ends[i]);
        remainder.is_zero().then_some(quotient)
    };
    let Some(member) = (0..n).map(coefficient).collect::<Option<_>>().map(Polynomial::from_low) else {
        return Ok(None);
    };
    // Narrow blocks stay in the cache, and end the search early on any other basis.
    const BLOCK: usize = 32;
    for start in (0..n - 1).step_by(BLOCK) {
        let end = (start + BLOCK).min(n - 1);
        if times_x(&columns.select(0..n, start..end), &member)? != columns.select(0..n, start + 1..end + 1) {
            return Ok(None);
        }
    }
    Ok(Some(Coset { scale: euclid::content(&Integer::ZERO, &ends), member }))
}

/// The determinant is the resultant of f and the first vector. False proves nothing.
pub(crate) fn proves_full_rank(coset: &Coset, columns: &Matrix) -> bool {
    let (f, generator) = (column_matrix(coset.member.coefficients()), columns.select(0..columns.rows(), [0]));
    WORD_PRIMES.get(0).is_some_and(|p| resultant(&f, &generator, p) != 0)
}

/// Drops candidates that the norm of a rotation basis rules out.
///
/// If g fits, the ideal L/d contains f − g, so its index |Res(f, b/d)|, for the first row b, divides
/// Res(f, g). That cannot be if Res(f, g) is nonzero and smaller. A residue of the index already
/// bounds it from below, so only the bits of Res(f, g) are computed, not the index's. The same
/// holds with any monic factor in place of f.
pub(crate) fn screen(lattice: &Lattice, coset: &Coset, candidates: Vec<NamedRing>) -> Result<Vec<NamedRing>> {
    let (n, f) = (lattice.dimension(), column_matrix(&without_small_roots_of_unity(&coset.member)));
    let generator = Matrix::from_fn(n, 1, |j, _| lattice.basis().entry(0, j) / &coset.scale);
    let others: Vec<Matrix> =
        candidates.iter().map(|ring| column_matrix(ring.polynomial().coefficients())).collect();
    let norm_bits = |h: &Matrix| Norms::of(h).column_bits(0);
    let bound = |(ring, g): (&NamedRing, &Matrix)| {
        let per_root = match ring.cyclotomic_index {
            // Over all m > n roots of unity, |f|² sums to m·‖f‖², which bounds its mean over n of them.
            Some(m) => (m as f64 / n as f64).log2() / 2.0,
            // Hadamard's bound on the Sylvester matrix, whose rows are n shifts of each polynomial.
            None => norm_bits(g),
        };
        (n as f64 * (norm_bits(&f) + per_root)) as u64 + 1
    };
    let bounds: Vec<u64> = candidates.iter().zip(&others).map(bound).collect();
    let primes = covering(WORD_PRIMES.iter(), bounds.iter().max().unwrap_or(&0) + 32).unwrap_or_default();

    let jobs: Vec<(&Matrix, u64)> =
        primes.iter().map(|&p| (&generator, p)).chain(others.iter().map(|g| (g, primes[0]))).collect();
    let residues =
        parallel::try_map(parallel::threads_for((jobs.len() * n * n) as u64), jobs.len(), |job| {
            checkpoint("screening rings", job, Some(jobs.len()))?;
            Ok::<_, Error>(resultant(&f, jobs[job].0, jobs[job].1))
        })?;
    let least_index_bits = Remainders::new(&primes).recover(|i| residues[i]).bits();
    let verdicts = candidates.into_iter().zip(bounds).zip(&residues[primes.len()..]);
    Ok(verdicts
        .filter(|&((_, bound), &residue)| residue == 0 || least_index_bits <= bound)
        .map(|((ring, _), _)| ring)
        .collect())
}

/// f without its cyclotomic factors of low degree, which would make resultants vanish.
fn without_small_roots_of_unity(f: &Polynomial) -> Vec<Integer> {
    let mut rest = f.coefficients().to_vec();
    for factor in [1, 2, 3, 4, 6].map(cyclotomic::polynomial) {
        let k = factor.degree();
        while rest.len() > k + 1 {
            // Synthetic division leaves the remainder in the low k places and the quotient above.
            let mut work = rest.clone();
            for top in (k..work.len()).rev() {
                let (low, leading) = work[top - k..=top].split_at_mut(k);
                low.iter_mut().zip(factor.low()).for_each(|(x, c)| subtract_product(x, c, &leading[0]));
            }
            if !work[..k].iter().all(Integer::is_zero) {
                break;
            }
            rest = work.split_off(k);
        }
    }
    rest
}

/// The product of g over the roots of the monic f, modulo a prime, by Euclid's algorithm. Both are
/// columns of coefficients.
fn resultant(f: &Matrix, g: &Matrix, p: u64) -> u64 {
    let reducer = Reducer::new(p, f.max_bits().max(g.max_bits()));
    let [mut a, mut b] =
        [f, g].map(|h| Vec::from_iter((0..h.rows()).map(|j| h.visit(j, 0, |entry| reducer.residue(entry)))));
    let mut result = 1;
    // The answer is `result` times the product of b over the roots of a.
    while a.len() > 1 {
        let (degree, inverse) = (a.len() - 1, word::inverse(a[a.len() - 1], p));
        while let Some(top) = b.pop() {
            if b.len() < degree && top != 0 {
                b.push(top);
                break;
            }
            if let Some(start) = b.len().checked_sub(degree) {
                Factor::new(word::multiply(word::negate(top, p), inverse, p), p)
                    .add_multiple(&mut b[start..], &a);
            }
        }
        let Some(&leading) = b.last() else { return 0 };
        // Both products are, up to leading coefficients and sign, that of all differences of roots.
        let other_degree = b.len() - 1;
        let scale = word::multiply(
            word::power(leading, degree as u64, p),
            word::power(inverse, other_degree as u64, p),
            p,
        );
        result = word::multiply(result, if degree * other_degree % 2 == 1 { p - scale } else { scale }, p);
        std::mem::swap(&mut a, &mut b);
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{backend, generate};

    #[test]
    fn the_resultant_is_the_determinant_of_the_rotation_basis() {
        let backend = backend::by_name("auto").unwrap();
        for seed in 0..60 {
            let ideal = generate::ideal(&*backend, 1 + seed as usize % 9, 2, None, seed).unwrap();
            let (f, g) =
                (column_matrix(ideal.polynomial().coefficients()), column_matrix(&ideal.basis().row(0)));
            for p in [2, 5, 1_000_003] {
                let determinant = backend.determinant(ideal.basis()).unwrap();
                assert_eq!(Integer::from(resultant(&f, &g, p)), determinant.mod_floor(&p.into()));
            }
        }
    }

    #[test]
    fn the_screen_drops_many_rings_but_none_that_fits() {
        let backend = backend::by_name("auto").unwrap();
        let (mut dropped, mut fitting) = (0, 0);
        for seed in 0..300 {
            let n = 2 + seed as usize % 5;
            let ideal = generate::ideal(&*backend, n, 1 + seed as u32 % 4, None, seed).unwrap();
            let lattice = Lattice::new(Matrix::from_fn(n, n, |i, j| ideal.basis().entry(i, j) * 3)).unwrap();
            let Some(coset) = lattice.0.rotation.clone() else { continue };
            assert_eq!(&coset.member, ideal.polynomial());
            let kept = screen(&lattice, &coset, NamedRing::all(n)).unwrap();
            for ring in NamedRing::all(n) {
                let fits = lattice.is_module_over(ring.polynomial()).unwrap();
                assert!(kept.contains(&ring) || !fits);
                (dropped, fitting) =
                    (dropped + usize::from(!kept.contains(&ring)), fitting + usize::from(fits));
            }
        }
        assert!(dropped > 100 && fitting > 50, "{dropped} {fitting}");
    }
}
