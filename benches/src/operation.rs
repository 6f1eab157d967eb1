//! What is timed.

use std::hint::black_box;
use std::sync::Arc;

use ideal_lattice::Lattice;
use lattice_core::{Backend, Matrix, Triangle};
use serde::{Deserialize, Serialize};

use crate::Result;

/// Determinants are compared between contestants modulo this, as in the peers' scripts.
const CHECK_MODULUS: i64 = 1_000_003;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Operation {
    /// A·A.
    Product,
    Rank,
    Determinant,
    /// Preparing a solver, and one rational solution for a column of 10-bit entries.
    Solve,
    Hermite,
    HermiteTransform,
    Smith,
    SmithTransforms,
    Massager,
    /// The library call, on a matrix in memory.
    IdentifyCall,
    /// The whole process `ideal-lattice identify --json FILE`.
    IdentifyProcess,
}

impl Operation {
    /// The name in the table, which the peers' scripts take too.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Product => "product",
            Self::Rank => "rank",
            Self::Determinant => "det",
            Self::Solve => "solve",
            Self::Hermite => "hnf",
            Self::HermiteTransform => "hnf-transform",
            Self::Smith => "snf",
            Self::SmithTransforms => "snf-transform",
            Self::Massager => "massager",
            Self::IdentifyCall => "identify-call",
            Self::IdentifyProcess => "identify",
        }
    }

    /// Makes the library call. Returns a number that every contestant must agree on, if one is free.
    pub(crate) fn call(self, backend: &Arc<dyn Backend>, a: Matrix, side: &Matrix) -> Result<Option<i64>> {
        fn keep<T>(result: T) -> Option<i64> {
            black_box(result);
            None
        }
        Ok(match self {
            Self::Product => keep(backend.product(&a, &a)?),
            Self::Rank => Some(backend.rank(&a)?.try_into()?),
            Self::Determinant => {
                Some(i64::try_from(backend.determinant(&a)? % CHECK_MODULUS)?.rem_euclid(CHECK_MODULUS))
            }
            Self::Solve => keep(backend.solver(&a)?.solve(side)?),
            Self::Hermite => keep(backend.hermite(&a, Triangle::Upper)?),
            Self::HermiteTransform => keep(backend.hermite_with_transform(&a, Triangle::Upper)?),
            Self::Smith => {
                Some(backend.smith(&a)?.iter().filter(|factor| factor.bits() > 1).count().try_into()?)
            }
            Self::SmithTransforms => keep(backend.smith_with_transforms(&a)?),
            Self::Massager => keep(backend.massager(&a)?),
            Self::IdentifyCall | Self::IdentifyProcess => {
                Some(Lattice::with_backend(a, Arc::clone(backend))?.identify()?.is_ideal().into())
            }
        })
    }
}
