//! The answer to the main question.

use std::fmt;

use crate::{Certificate, Lattice, Method, Result, RingClass, certificate, methods};

/// Why a lattice is not an ideal of any ring Z\[x\]/(f). It displays as a sentence.
/// See [`Identification`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The gcd of the last column does not divide every entry.
    NotDivisible,
    /// Some lattice vector ends in 0, and x times it lies outside the lattice.
    NotClosed,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotDivisible => {
                "the gcd of the last column does not divide every entry, as it would in an ideal"
            }
            Self::NotClosed => {
                "a lattice vector that ends in 0 leaves the lattice when multiplied by x, whatever the ring"
            }
        })
    }
}

/// A proved verdict: the lattice's ring class, or the reason that it has none.
///
/// ```
/// use ideal_lattice::{Lattice, Matrix, Reason};
///
/// let basis = Matrix::from_rows([[1, 0], [0, 2]])?;
/// let answer = Lattice::new(basis.clone())?.identify()?;
/// assert!(!answer.is_ideal() && answer.ring_class().is_none());
/// assert_eq!(answer.reason(), Some(Reason::NotDivisible));
/// assert!(answer.certificate()?.verify(&basis)?.is_valid());
/// # Ok::<(), ideal_lattice::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Identification {
    lattice: Lattice,
    verdict: std::result::Result<RingClass, Reason>,
}

impl Identification {
    /// Whether the lattice is an ideal of some ring.
    pub fn is_ideal(&self) -> bool {
        self.verdict.is_ok()
    }

    /// All rings of which it is an ideal, if there are any.
    pub fn ring_class(&self) -> Option<&RingClass> {
        self.verdict.as_ref().ok()
    }

    /// Why it is not an ideal, if it is not.
    pub fn reason(&self) -> Option<Reason> {
        self.verdict.as_ref().err().copied()
    }

    /// A proof of the verdict that plain integer arithmetic can check. A no takes n³ operations,
    /// and a yes n³ for each word in an entry of the certificate.
    pub fn certificate(&self) -> Result<Certificate> {
        match &self.verdict {
            Ok(class) => certificate::prove_ideal(&self.lattice, class.polynomial()),
            Err(_) => certificate::prove_not_ideal(&self.lattice),
        }
    }
}

impl Lattice {
    /// Decides whether the lattice is an ideal of some Z\[x\]/(f), in about n³ operations.
    /// See the [crate] page for an example.
    pub fn identify(&self) -> Result<Identification> {
        self.identify_with(Method::Auto)
    }

    /// Decides it by the given method. All methods give the same answer.
    /// See [`Method`] for an example.
    pub fn identify_with(&self, method: Method) -> Result<Identification> {
        let verdict = match methods::ring_class(self, method)? {
            Ok(coset) => Ok(RingClass::new(self, coset)?),
            Err(reason) => Err(reason),
        };
        Ok(Identification { lattice: self.clone(), verdict })
    }
}
