//! All rings of which a lattice is an ideal.

use lattice_core::{Integer, Matrix};
use num_integer::Integer as _;

use crate::coset::Coset;
use crate::generating_set::Origin;
use crate::{Lattice, NamedRing, Polynomial, Result, members, rotation};

/// While the dimension times the bits of an entry is this small, rounding against the basis costs
/// too little to leave untried.
const ALWAYS_ROUNDED_BITS: u64 = 3000;

/// The rings of which a lattice L is an ideal: Z\[x\]/(g) for exactly the g in f + L/d.
///
/// ```
/// use ideal_lattice::{Lattice, Matrix};
///
/// let answer = Lattice::new(Matrix::from_rows([[10, 0], [4, 2]])?)?.identify()?;
/// let class = answer.ring_class().expect("twice the ideal (5, x + 2)");
/// assert_eq!(class.scale(), &2.into());
/// assert_eq!(class.difference_basis(), Matrix::from_rows([[5, 0], [2, 1]])?);
/// assert_eq!(class.polynomial().to_string(), "x^2 + 1");
/// assert!(class.named_rings()[0].name().starts_with("cyclotomic, index 4"));
/// assert_eq!(class.canonical()?.to_string(), "x^2 + 1");
/// for g in class.members(5)?.iter().chain(&class.irreducible_members(5)?) {
///     assert!(class.contains(g)?);
/// }
/// # Ok::<(), ideal_lattice::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RingClass {
    pub(crate) lattice: Lattice,
    pub(crate) coset: Coset,
    named_rings: Vec<NamedRing>,
}

impl RingClass {
    /// `coset` is proved to be the class. Its member is reduced, or is the ring of a rotation basis.
    pub(crate) fn new(lattice: &Lattice, mut coset: Coset) -> Result<Self> {
        let n = lattice.dimension();
        let mut candidates = NamedRing::all(n);
        if lattice.0.rotation.is_some() && coset.member.size().bits() < 64 {
            candidates = rotation::screen(lattice, &coset, candidates)?;
        }
        let offsets: Vec<Vec<Integer>> =
            candidates.iter().map(|ring| coset.offset(ring.polynomial())).collect();
        let fits = lattice.contains_each(&Matrix::from_fn(n, offsets.len(), |i, j| offsets[j][i].clone()))?;
        let named_rings: Vec<NamedRing> =
            candidates.into_iter().zip(fits).filter_map(|(ring, fits)| fits.then_some(ring)).collect();

        let bits = coset.member.low().iter().map(Integer::bits).max().unwrap_or(0);
        let short = match &lattice.0.origin {
            Origin::Hermite { sublattice: Some(sublattice) } => sublattice,
            _ => lattice,
        };
        let basis_bits = short.basis().max_bits();
        if let Some(ring) = named_rings.first() {
            coset.member = ring.polynomial().clone();
        } else if n as u64 * basis_bits <= ALWAYS_ROUNDED_BITS
            || (bits > 1 && 2 * bits + coset.scale.bits() > basis_bits)
        {
            // A member far shorter than the basis is left alone: rounding needs a full solve.
            for basis in [lattice].into_iter().chain((!std::ptr::eq(short, lattice)).then_some(short)) {
                let rounded = coset.rounded(basis)?;
                if rounded.size() < coset.member.size() {
                    coset.member = rounded;
                }
            }
        }
        Ok(Self { lattice: lattice.clone(), coset, named_rings })
    }

    /// d: the gcd of the last coordinates of L, which divides all of L.
    pub fn scale(&self) -> &Integer {
        &self.coset.scale
    }

    /// A friendly member f: the first named ring if one fits, otherwise one reduced against the
    /// basis. It need not be the smallest, and another basis may give another.
    pub fn polynomial(&self) -> &Polynomial {
        &self.coset.member
    }

    /// Every named ring in the class.
    pub fn named_rings(&self) -> &[NamedRing] {
        &self.named_rings
    }

    /// A basis of L/d, as rows. Two members differ by a vector of this lattice.
    pub fn difference_basis(&self) -> Matrix {
        let n = self.lattice.dimension();
        Matrix::from_fn(n, n, |i, j| self.lattice.basis().entry(i, j) / self.scale())
    }

    /// Whether L is an ideal of Z\[x\]/(g); false if g's degree is not n. It takes n³ operations at
    /// most.
    pub fn contains(&self, g: &Polynomial) -> Result<bool> {
        Ok(g.degree() == self.lattice.dimension() && self.lattice.contains(&self.coset.offset(g))?)
    }

    /// The one member with 0 ≤ fᵢ < hᵢᵢ for the lower Hermite form H of L/d. It depends on the
    /// lattice alone, and costs a Hermite form.
    pub fn canonical(&self) -> Result<Polynomial> {
        let hermite = self.lattice.lower_hermite()?;
        let mut scaled: Vec<Integer> = self.polynomial().low().iter().map(|f| f * self.scale()).collect();
        for i in (0..scaled.len()).rev() {
            let quotient = scaled[i].div_floor(&hermite.entry(i, i));
            for (x, h) in scaled.iter_mut().zip(hermite.row(i)) {
                lattice_arith::vector::subtract_product(x, &quotient, &h);
            }
        }
        Ok(Polynomial::from_low(scaled.into_iter().map(|x| x / self.scale()).collect()))
    }

    /// `count` distinct members in order of the sum of their squared coefficients. They are the
    /// named rings and the nearest neighbours in steps of the generators, so a reduced basis gives
    /// smaller ones. Each takes n² operations.
    pub fn members(&self, count: usize) -> Result<Vec<Polynomial>> {
        members::small(self, count)
    }

    /// Like [`members`](Self::members), but each is proved irreducible over Q, so that L is an ideal
    /// in an order of a number field. It takes about n³ operations more.
    pub fn irreducible_members(&self, count: usize) -> Result<Vec<Polynomial>> {
        members::irreducible(self, count)
    }
}
