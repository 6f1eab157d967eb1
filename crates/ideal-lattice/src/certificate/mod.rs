//! Proofs that someone else can check. `docs/certificates.md` defines the format.

mod check;
mod json;
mod prove;

use std::io::{self, Write};

pub use check::Validity;
use lattice_core::{Integer, Matrix};
pub(crate) use prove::{prove_ideal, prove_not_ideal};

use crate::Result;

/// A proof that the rows of one matrix do, or do not, generate an ideal lattice.
///
/// Every later release reads what this one writes.
///
/// ```
/// use ideal_lattice::{Certificate, Lattice, Matrix};
///
/// let basis = Matrix::from_rows([[5, 0], [2, 1]])?;
/// let mut json = Vec::new();
/// Lattice::new(basis.clone())?.identify()?.certificate()?.write_json(&mut json)?;
///
/// let certificate = Certificate::from_json(&json)?;
/// assert!(certificate.claims_ideal());
/// assert!(certificate.verify(&basis)?.is_valid());
/// assert!(!certificate.verify(&Matrix::from_rows([[7, 0], [2, 1]])?)?.is_valid());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate(Claim);

/// The values are as found in a file, and need not make sense.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Claim {
    Ideal { polynomial: Vec<Integer>, t: Matrix, rank_modulus: Integer },
    NotIdeal { u: Vec<Integer>, w: Vec<Integer>, modulus: Integer },
}

impl Certificate {
    /// Reads a certificate, in time nearly linear in its size. It is not yet verified.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        json::read(json).map(Self)
    }

    /// Writes it as one line of JSON.
    pub fn write_json(&self, writer: impl Write) -> io::Result<()> {
        json::write(&self.0, writer)
    }

    /// Which verdict it claims.
    pub fn claims_ideal(&self) -> bool {
        matches!(self.0, Claim::Ideal { .. })
    }

    /// Checks the claim for the lattice of the rows of `generators`. No backend is involved: a no
    /// takes n² multiplications and a yes n³. The only error is cancellation.
    pub fn verify(&self, generators: &Matrix) -> Result<Validity> {
        Ok(match &self.0 {
            Claim::Ideal { polynomial, t, rank_modulus } => {
                check::ideal(generators, polynomial, t, rank_modulus)?
            }
            Claim::NotIdeal { u, w, modulus } => check::not_ideal(generators, u, w, modulus),
        })
    }
}
