//! Lattices as modules: closed under multiplying each block of coordinates by x.

use lattice_arith::matrices::side_by_side;

use crate::membership::random_coordinates;
use crate::shift::times_x;
use crate::{Error, Lattice, NamedRing, Polynomial, Result};

/// Random vectors tried before the whole basis is.
pub(crate) const SAMPLES: usize = 3;

impl Lattice {
    /// Whether the lattice is a module over Z\[x\]/(f), with each block of deg f consecutive
    /// coordinates one ring element. For degree n that means an ideal. A degree that does not divide
    /// n is [`Error::Degree`]. It takes about n³ operations.
    ///
    /// ```
    /// use ideal_lattice::{Lattice, Matrix};
    ///
    /// let ntru = Matrix::from_rows([[1, 0, 2, 3], [0, 1, -3, 2], [0, 0, 11, 0], [0, 0, 0, 11]])?;
    /// let lattice = Lattice::new(ntru)?;
    /// assert!(lattice.is_module_over(&"x^2 + 1".parse()?)?);
    /// assert!(!lattice.is_module_over(&"x^4 + 1".parse()?)?);
    /// assert_eq!(lattice.modules()?[0].polynomial().to_string(), "x^2 + 1");
    /// # Ok::<(), ideal_lattice::Error>(())
    /// ```
    pub fn is_module_over(&self, f: &Polynomial) -> Result<bool> {
        let (degree, dimension) = (f.degree(), self.dimension());
        if !dimension.is_multiple_of(degree) {
            return Err(Error::Degree { degree, dimension });
        }
        let images = times_x(&self.vectors(&random_coordinates(dimension, SAMPLES, 2))?, f)?;
        match self.solver()?.solve_integer(&images)? {
            Some(coordinates) => self.contains_all(&times_x(&self.0.columns, f)?, coordinates.max_bits() + 4),
            None => Ok(false),
        }
    }

    /// The named rings of degree 2 ≤ k < n over which the lattice is a module, of rank n/k, the
    /// largest degree first. One screen of n³ operations serves all candidates, and each that
    /// passes it takes [`is_module_over`](Self::is_module_over).
    pub fn modules(&self) -> Result<Vec<NamedRing>> {
        let n = self.dimension();
        let candidates: Vec<NamedRing> =
            (2..n).rev().filter(|&k| n.is_multiple_of(k)).flat_map(NamedRing::all).collect();
        let sample = self.vectors(&random_coordinates(n, 1, 3))?;
        let images =
            candidates.iter().map(|ring| times_x(&sample, ring.polynomial())).collect::<Result<Vec<_>>>()?;
        let survivors = self.contains_each(&side_by_side(n, &Vec::from_iter(&images))?)?;
        let mut rings = Vec::new();
        for (ring, survives) in candidates.into_iter().zip(survivors) {
            if survives && self.is_module_over(ring.polynomial())? {
                rings.push(ring);
            }
        }
        Ok(rings)
    }
}
