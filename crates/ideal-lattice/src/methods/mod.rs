//! The ways to decide whether a lattice is an ideal.

mod ding_lindner;
mod fast;
mod incomplete;
mod published;

use std::str::FromStr;

pub use incomplete::incomplete_hermite;

use crate::coset::Coset;
use crate::{Error, Lattice, Reason, Result};

/// A way to decide. The published ones are here to check and to time the default against.
///
/// ```
/// use ideal_lattice::{Lattice, Matrix, Method};
///
/// let lattice = Lattice::new(Matrix::from_rows([[6, -8, -5], [3, -7, -4], [6, 1, -1]])?)?;
/// for &method in Method::ALL {
///     assert_eq!(method.name().parse::<Method>()?, method);
///     assert!(lattice.identify_with(method)?.is_ideal());
/// }
/// # Ok::<(), ideal_lattice::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fast method: one small member, and one solve whose answer is short.
    #[default]
    Auto,
    /// The paper's Algorithm 1 with Algorithm 2, solving for n − 1 long vectors: n⁴ operations.
    Ihnf,
    /// Algorithm 1 on the full Hermite form, after its divisibility screen.
    Hnf,
    /// Algorithm 1 with the membership test by Smith massager.
    Massager,
    /// Ding and Lindner's test, mended to accept a zero matrix P.
    DingLindner,
}

impl Method {
    /// Every method.
    pub const ALL: &'static [Self] = &[Self::Auto, Self::Ihnf, Self::Hnf, Self::Massager, Self::DingLindner];

    /// The name on the command line, which also parses.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Ihnf => "ihnf",
            Self::Hnf => "hnf",
            Self::Massager => "massager",
            Self::DingLindner => "ding-lindner",
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let all = Self::ALL.iter().copied();
        all.clone()
            .find(|method| method.name() == name)
            .ok_or_else(|| Error::unknown_name("method", name, all.map(Self::name)))
    }
}

type Verdict = std::result::Result<Coset, Reason>;

/// The class with a member that is the same for every method: the ring of a rotation basis, or
/// else the reduced member.
pub(crate) fn ring_class(lattice: &Lattice, method: Method) -> Result<Verdict> {
    let rotation = lattice.0.rotation.clone();
    let verdict = match method {
        Method::Auto => return rotation.map_or_else(|| fast::decide(lattice), |coset| Ok(Ok(coset))),
        Method::Ihnf => published::by_incomplete_hermite(lattice)?,
        Method::Hnf => published::by_hermite(lattice)?,
        Method::Massager => published::by_massager(lattice)?,
        Method::DingLindner => ding_lindner::mended(lattice)?,
    };
    let Ok(coset) = verdict else { return Ok(verdict) };
    let friendlier = match rotation {
        Some(own) => lattice.contains(&coset.offset(&own.member))?.then_some(own),
        None => coset.reduced(lattice, 0)?.map(|(reduced, _)| reduced),
    };
    friendlier.map(Ok).ok_or_else(|| Error::inconsistent("the methods disagree"))
}
