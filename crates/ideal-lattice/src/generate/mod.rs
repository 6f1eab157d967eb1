//! Lattices to experiment with.
//!
//! The same arguments give the same matrix on every platform and backend, and in every release.
//! Sizes beyond [`lattice_io::limits`] are refused before anything is allocated.
//!
//! ```
//! use ideal_lattice::{Lattice, backend, generate};
//!
//! let ideal = generate::ideal(&*backend::by_name("auto")?, 30, 10, None, 7)?;
//! let hidden = generate::scramble(ideal.basis(), 120, 7)?;
//! let answer = Lattice::new(hidden)?.identify()?;
//! assert_eq!(answer.ring_class().map(|class| class.polynomial()), Some(ideal.polynomial()));
//! # Ok::<(), ideal_lattice::Error>(())
//! ```

mod proved_prime;
pub(crate) mod stream;

use lattice_arith::vector::subtract_product;
use lattice_core::progress::checkpoint;
use lattice_core::{Backend, Integer, Matrix, MatrixBuilder};
use lattice_io::limits::{MAX_ENTRIES, MAX_ENTRY_BITS, MAX_INPUT_BYTES};
use num_integer::Integer as _;
use num_traits::One;

use self::stream::{Purpose, Stream};
use crate::{Error, Polynomial, Result, cyclotomic};

/// The prime of a [`prime_ideal`] has at most this many bits: the search takes their fourth power.
const MOST_PRIME_BITS: u64 = 1 << 16;

/// A generated ideal lattice with the ring that it was made in. See the [module](self) example.
#[derive(Clone, Debug)]
pub struct Ideal {
    basis: Matrix,
    polynomial: Polynomial,
}

impl Ideal {
    /// The basis, as rows.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The basis, without a copy.
    pub fn into_basis(self) -> Matrix {
        self.basis
    }

    /// The f of the ring Z\[x\]/(f).
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }
}

/// Fails unless `rows` × `columns` entries of `bits` bits could be written and read back.
pub(crate) fn require_size(rows: usize, columns: usize, bits: u64) -> Result<()> {
    let entries = rows.saturating_mul(columns);
    let problem = if entries == 0 {
        "the dimension must be 1 or more".into()
    } else if entries > MAX_ENTRIES {
        format!("the dimension {columns} is above the limit of {}", MAX_ENTRIES.isqrt())
    } else if bits >= MAX_ENTRY_BITS {
        format!("entries of {bits} bits are above the limit of {MAX_ENTRY_BITS} bits")
    } else if entries as u64 * bits / 3 > MAX_INPUT_BYTES as u64 {
        format!("{entries} entries of {bits} bits are above the limit of {MAX_INPUT_BYTES} bytes of text")
    } else {
        return Ok(());
    };
    Err(Error::Argument(problem))
}

fn require_degree(ring: Option<&Polynomial>, dimension: usize) -> Result<()> {
    match ring.map(Polynomial::degree).filter(|&degree| degree != dimension) {
        Some(degree) => {
            Err(Error::Argument(format!("the ring has degree {degree}, but the dimension is {dimension}")))
        }
        None => Ok(()),
    }
}

/// A nonsingular matrix with entries uniform in \[−2^`bound`, 2^`bound`\], as in the paper's
/// appendix. Singular draws are redrawn, which costs a rank.
///
/// ```
/// # use ideal_lattice::{backend, generate};
/// assert!(generate::random(&*backend::by_name("auto")?, 4, 3, 0)?.max_bits() <= 4);
/// # Ok::<(), ideal_lattice::Error>(())
/// ```
pub fn random(backend: &dyn Backend, dimension: usize, bound: u32, seed: u64) -> Result<Matrix> {
    require_size(dimension, dimension, bound.into())?;
    random_from(backend, dimension, bound, &mut Stream::new(Purpose::Random, seed, 0))
}

pub(crate) fn random_from(
    backend: &dyn Backend,
    dimension: usize,
    bound: u32,
    stream: &mut Stream,
) -> Result<Matrix> {
    let radius = Integer::ONE << bound;
    loop {
        let matrix = Matrix::from_fn(dimension, dimension, |_, _| stream.within(&radius));
        if backend.rank(&matrix)? == dimension {
            return Ok(matrix);
        }
    }
}

/// The principal ideal with basis xⁱ·g mod f, as in the paper's appendix. The coefficients of g
/// are uniform in (−2^`bound`, 2^`bound`), and those of f in {−1, 0, 1} unless `ring` fixes f.
/// Singular draws are redrawn, which costs a rank. See the [module](self) example.
pub fn ideal(
    backend: &dyn Backend,
    dimension: usize,
    bound: u32,
    ring: Option<&Polynomial>,
    seed: u64,
) -> Result<Ideal> {
    require_size(dimension, dimension, bound.into())?;
    require_degree(ring, dimension)?;
    if bound == 0 {
        return Err(Error::Argument(
            "the bound must be 1 or more: with 0, the generator could only be zero".into(),
        ));
    }
    let (stream, radius) = (&mut Stream::new(Purpose::Ideal, seed, 0), (Integer::ONE << bound) - 1);
    let mut draw = |radius: &Integer| Vec::from_iter((0..dimension).map(|_| stream.within(radius)));
    loop {
        let polynomial = ring.cloned().unwrap_or_else(|| Polynomial::from_low(draw(&Integer::ONE)));
        let (mut row, mut builder) = (draw(&radius), MatrixBuilder::default());
        for i in 0..dimension {
            checkpoint("generating", i, Some(dimension))?;
            // Entries grow with each row, at a rate that only f knows.
            require_size(i + 1, dimension, row.iter().map(Integer::bits).max().unwrap_or(0))?;
            row.iter().for_each(|x| builder.push(x));
            row.rotate_right(1);
            let top = std::mem::take(&mut row[0]);
            row.iter_mut().zip(polynomial.low()).for_each(|(x, f)| subtract_product(x, f, &top));
        }
        let basis = builder.finish(dimension, dimension)?;
        if backend.rank(&basis)? == dimension {
            return Ok(Ideal { basis, polynomial });
        }
    }
}

/// A prime ideal (p, x − a) in lower Hermite form, with a proved prime p of `bound`·n bits: for
/// bound 10, the shape of the Ideal Lattice Challenge.
///
/// The ring is `ring`, which must be cyclotomic, or else the cyclotomic ring of degree n and least
/// index. Where there is none, it is xⁿ − aⁿ mod p. A p of under 32 bits may have to be longer than
/// asked. The search takes the fourth power of p's length: seconds for 5000 bits.
///
/// ```
/// let ideal = ideal_lattice::generate::prime_ideal(8, 10, Some(&"x^8 + 1".parse()?), 0)?;
/// assert_eq!(ideal.basis().entry(0, 0).bits(), 80);
/// # Ok::<(), ideal_lattice::Error>(())
/// ```
pub fn prime_ideal(dimension: usize, bound: u32, ring: Option<&Polynomial>, seed: u64) -> Result<Ideal> {
    require_size(dimension, dimension, 0)?;
    require_degree(ring, dimension)?;
    let bits = dimension as u64 * u64::from(bound);
    if !(1..=MOST_PRIME_BITS).contains(&bits) {
        return Err(Error::Argument(format!(
            "dimension × bound is {bits}, but the prime must have 1 to {MOST_PRIME_BITS} bits"
        )));
    }
    let mut indices = cyclotomic::indices_of_degree(dimension).into_iter();
    let index = indices.find(|&index| ring.is_none_or(|ring| *ring == cyclotomic::polynomial(index)));
    if ring.is_some() && index.is_none() {
        return Err(Error::Argument("a prime ideal needs a cyclotomic ring, such as cyclotomic:512".into()));
    }
    let stream = &mut Stream::new(Purpose::PrimeIdeal, seed, 0);
    let p = proved_prime::congruent_to_one(bits, index.unwrap_or(1), stream)?;
    let root = loop {
        let unit = stream.bits(p.bits() + 64) % (&p - 1) + 1u32;
        let Some(index) = index else { break unit };
        // The roots of Φ modulo p are the elements whose order is exactly its index.
        let root = Integer::modpow(&unit, &((&p - 1) / index), &p);
        if cyclotomic::prime_factors(index).iter().all(|q| !root.modpow(&(index / q).into(), &p).is_one()) {
            break root;
        }
    };
    let (mut basis, mut power) = (Matrix::identity(dimension), root.clone());
    basis.set(0, 0, &p);
    for i in 1..dimension {
        basis.set(i, 0, &(&p - &power));
        power = (power * &root).mod_floor(&p);
    }
    let binomial =
        || Polynomial::from_low([-power].into_iter().chain(vec![Integer::ZERO; dimension - 1]).collect());
    Ok(Ideal { basis, polynomial: index.map_or_else(binomial, cyclotomic::polynomial) })
}

/// Another basis of the same lattice: `additions` times, a random row gains plus or minus another.
/// Each addition takes n operations. See the [module](self) example.
pub fn scramble(basis: &Matrix, additions: u64, seed: u64) -> Result<Matrix> {
    let count = basis.rows() as u64;
    if count < 2 || basis.columns() == 0 || additions == 0 {
        return Ok(basis.clone());
    }
    // Entries gain about 0.72 bits for every n additions.
    require_size(basis.rows(), basis.columns(), additions / count)?;
    let (stream, mut rows) = (&mut Stream::new(Purpose::Scramble, seed, 0), basis.to_rows());
    for done in 0..additions {
        checkpoint("scrambling", done as usize, usize::try_from(additions).ok())?;
        let target = stream.below(count);
        let source = (target + 1 + stream.below(count - 1)) % count;
        let sign = if stream.below(2) == 0 { Integer::ONE } else { Integer::NEG_ONE };
        let mut row = std::mem::take(&mut rows[target as usize]);
        row.iter_mut().zip(&rows[source as usize]).for_each(|(x, y)| subtract_product(x, &sign, y));
        rows[target as usize] = row;
    }
    Ok(Matrix::from_rows(rows)?)
}
