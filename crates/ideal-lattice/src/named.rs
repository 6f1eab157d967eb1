//! The rings that have names.

use lattice_core::Integer;

use crate::{Polynomial, cyclotomic};

/// One of xⁿ + 1, xⁿ − 1, xⁿ − x − 1 and the cyclotomic polynomials, with its name.
/// See [`RingClass`](crate::RingClass) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedRing {
    name: String,
    polynomial: Polynomial,
    /// By a theorem: Gauss and Kronecker for cyclotomic polynomials, Selmer for xⁿ − x − 1.
    pub(crate) irreducible: bool,
    pub(crate) cyclotomic_index: Option<u64>,
}

impl NamedRing {
    /// For example `"cyclotomic, index 1920"`. Two names of one polynomial are joined by `"; "`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The f of Z\[x\]/(f).
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// All of degree `n` ≥ 1, each once, the best known first.
    pub(crate) fn all(n: usize) -> Vec<Self> {
        let sparse = |name: &str, low: &[i8], irreducible| {
            let low = (0..n).map(|i| low.get(i).map_or(Integer::ZERO, |&c| c.into()));
            Self {
                name: name.into(),
                polynomial: Polynomial::from_low(low.collect()),
                irreducible,
                cyclotomic_index: None,
            }
        };
        let mut rings =
            vec![sparse("negacyclic (Ring-LWE, Falcon)", &[1], false), sparse("cyclic (NTRU)", &[-1], false)];
        rings.extend((n >= 2).then(|| sparse("NTRU Prime", &[-1, -1], true)));
        for index in cyclotomic::indices_of_degree(n) {
            let (name, polynomial) = (format!("cyclotomic, index {index}"), cyclotomic::polynomial(index));
            let ring = Self { name, polynomial, irreducible: true, cyclotomic_index: Some(index) };
            match rings.iter_mut().find(|same| same.polynomial == ring.polynomial) {
                Some(same) => *same = Self { name: format!("{}; {}", ring.name, same.name), ..ring },
                None => rings.push(ring),
            }
        }
        rings
    }
}
