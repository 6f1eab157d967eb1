//! Every operation of every backend, on every family, at sizes around the backends' cut-offs.

use fastrand::Rng;
use lattice_core::conformance;
use lattice_differential::families::{self, Family, Shape, random};
use lattice_differential::{backends, compare, seed};

/// Empty, single, wide and tall, then either side of 16, where FLINT's own forms hand over.
const SHAPES: [Shape; 16] = [
    (0, 0),
    (0, 4),
    (4, 0),
    (1, 1),
    (1, 7),
    (7, 1),
    (2, 2),
    (3, 3),
    (4, 4),
    (5, 5),
    (6, 11),
    (11, 6),
    (16, 16),
    (17, 17),
    (9, 20),
    (26, 13),
];

fn compare_all(label: &str, family: Family, shapes: impl IntoIterator<Item = Shape>) {
    let rng = &mut Rng::with_seed(seed());
    shapes.into_iter().for_each(|shape| compare(label, &family(rng, shape)));
}

fn squares(sizes: &[usize]) -> impl Iterator<Item = Shape> {
    sizes.iter().map(|&n| (n, n))
}

/// One test for each family: the common shapes, and larger ones of its own.
macro_rules! family_tests {
    ($($name:ident: $family:expr, $larger:expr;)*) => {$(
        #[test]
        fn $name() {
            compare_all(stringify!($name), $family, SHAPES.into_iter().chain($larger));
        }
    )*};
}

family_tests! {
    one_bit: |rng, shape| random(rng, shape, 1), squares(&[24, 25, 51, 52]);
    ten_bits: |rng, shape| random(rng, shape, 10), [(30, 70), (70, 30), (130, 66)];
    rank_deficient: families::rank_deficient, [(24, 24), (25, 25), (40, 65), (65, 40), (70, 70)];
    sparse: families::sparse, [(25, 25), (33, 40), (65, 65), (130, 130)];
    triangular: families::triangular, squares(&[24, 25, 65]);
    long_column: families::long_column, squares(&[24, 25, 65]);
    long_row: |rng, (rows, columns)| families::long_column(rng, (columns, rows)).transpose(), squares(&[33]);
    one_huge_entry: |rng, shape| families::one_huge_entry(rng, shape, 1500), squares(&[25, 33]);
    many_factors: families::many_factors, [(25, 25), (33, 45), (45, 33), (65, 65), (130, 130)];
    power_table: families::power_table, squares(&[22, 36, 66]);
    unlucky_primes: families::unlucky_primes, [(5, 6), (25, 25), (48, 48), (30, 36)];
}

/// FLINT changes method at 4, 5, 8, 16, 25, 60, 64 and 200 rows; the pure backend at 16, 64 and 256.
#[test]
fn dense_matrices_on_both_sides_of_each_dimension_cut_off() {
    let sizes = [7, 8, 9, 12, 13, 15, 24, 25, 31, 32, 33, 47, 48, 49, 59, 60, 63, 64, 65, 129, 199, 256, 257];
    compare_all("dense", |rng, shape| random(rng, shape, 6), squares(&sizes));
}

/// Entries change representation at half a double, half a word, a double, a word and two words.
#[test]
fn entries_on_both_sides_of_each_length_cut_off() {
    let rng = &mut Rng::with_seed(seed());
    for bits in [15, 16, 22, 24, 26, 27, 30, 31, 32, 33, 52, 53, 54, 61, 62, 63, 64, 65, 127, 128, 129] {
        for shape in [(4, 4), (9, 6), (18, 18)] {
            compare(&format!("{bits} bits"), &random(rng, shape, bits));
        }
    }
    for (shape, bits) in [((2, 2), 20_000), ((3, 5), 5000), ((6, 6), 2000), ((17, 17), 520), ((40, 40), 130)]
    {
        compare(&format!("{bits} bits"), &random(rng, shape, bits));
    }
}

#[test]
fn random_small_matrices_conform() {
    let rng = &mut Rng::with_seed(seed());
    for _ in 0..150 {
        let (shape, bits) = ((rng.usize(1..7), rng.usize(1..7)), rng.u32(1..4));
        let a = random(rng, shape, bits);
        backends().iter().for_each(|backend| conformance::check(&**backend, &a).unwrap());
    }
}

#[test]
fn calls_from_several_threads_agree() {
    let rng = &mut Rng::with_seed(seed());
    let (a, b) = (random(rng, (40, 40), 70), random(rng, (40, 3), 70));
    let others =
        [families::many_factors(rng, (30, 30)), random(rng, (20, 20), 100), random(rng, (28, 19), 8)];
    for backend in backends() {
        let solver = backend.solver(&a).unwrap();
        let expected = solver.solve(&b).unwrap();
        std::thread::scope(|scope| {
            for other in &others {
                scope.spawn(|| (0..3).for_each(|_| assert_eq!(solver.solve(&b).unwrap(), expected)));
                scope.spawn(move || compare("several threads", other));
            }
        });
    }
}
