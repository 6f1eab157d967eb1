//! Monic integer polynomials.

use std::fmt;
use std::str::FromStr;

use lattice_core::Integer;
use lattice_io::limits::{MAX_CYCLOTOMIC_INDEX, MAX_DEGREE};
use lattice_io::{ParsedPolynomial, parse_polynomial};
use num_traits::{One, Signed, Zero};

use crate::{Error, Result, cyclotomic};

/// A monic integer polynomial of degree 1 or more: the f of a ring Z\[x\]/(f).
///
/// It parses from what people type, and displays in a form that Sage, PARI and Magma read.
///
/// ```
/// use ideal_lattice::Polynomial;
///
/// let f: Polynomial = "X**4 - X**2 + 1".parse()?;
/// assert_eq!(f, Polynomial::new([1, 0, -1, 0, 1])?);
/// assert_eq!(f, Polynomial::cyclotomic(12)?);
/// assert_eq!((f.degree(), f.to_string()), (4, "x^4 - x^2 + 1".to_string()));
/// assert!("2x + 1".parse::<Polynomial>().is_err());
/// # Ok::<(), ideal_lattice::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Polynomial {
    coefficients: Vec<Integer>,
}

impl Polynomial {
    /// The polynomial with these coefficients, constant first and the leading 1 included.
    pub fn new(coefficients: impl IntoIterator<Item: Into<Integer>>) -> Result<Self> {
        let mut coefficients: Vec<Integer> = coefficients.into_iter().map(Into::into).collect();
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        match &coefficients[..] {
            [] | [_] => Err(Error::NotMonic("it is constant".into())),
            [.., leading] if leading.is_one() => Ok(Self { coefficients }),
            [low @ .., leading] => {
                let value = if leading.bits() < 64 { leading.to_string() } else { "not 1".into() };
                Err(Error::NotMonic(format!("the coefficient of x^{} is {value}", low.len())))
            }
        }
    }

    /// The cyclotomic polynomial Φ of that index, in time nearly linear in its degree.
    pub fn cyclotomic(index: u64) -> Result<Self> {
        if !(1..=MAX_CYCLOTOMIC_INDEX).contains(&index) || cyclotomic::totient(index) > MAX_DEGREE as u64 {
            let limit = format!("it must be positive, with a degree of at most {MAX_DEGREE}");
            return Err(Error::Argument(format!("the cyclotomic index {index} is out of range: {limit}")));
        }
        Ok(cyclotomic::polynomial(index))
    }

    /// xⁿ plus the n ≥ 1 lower coefficients.
    pub(crate) fn from_low(mut low: Vec<Integer>) -> Self {
        low.push(Integer::ONE);
        Self { coefficients: low }
    }

    /// The degree n.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// All n + 1 coefficients, constant first.
    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    /// The coefficients without the leading 1.
    pub(crate) fn low(&self) -> &[Integer] {
        &self.coefficients[..self.degree()]
    }

    /// The sum of the squared coefficients, by which members of a class are compared.
    pub(crate) fn size(&self) -> Integer {
        lattice_arith::vector::dot(self.low(), self.low())
    }
}

impl TryFrom<ParsedPolynomial> for Polynomial {
    type Error = Error;

    fn try_from(parsed: ParsedPolynomial) -> Result<Self> {
        match parsed {
            ParsedPolynomial::Coefficients(coefficients) => Self::new(coefficients),
            ParsedPolynomial::Cyclotomic(index) => Self::cyclotomic(index),
            _ => Err(Error::Argument("this kind of polynomial is not supported".into())),
        }
    }
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_polynomial(text)?.try_into()
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (power, coefficient) in self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            if power < self.degree() {
                f.write_str(if coefficient.is_negative() { " - " } else { " + " })?;
            }
            match (power, coefficient.magnitude()) {
                (0, size) => write!(f, "{size}")?,
                (_, size) if size.is_one() => f.write_str("x")?,
                (_, size) => write!(f, "{size}*x")?,
            }
            if power > 1 {
                write!(f, "^{power}")?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
