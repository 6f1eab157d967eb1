//! Polynomials as people type them.

use lattice_core::Integer;
use num_traits::Zero;

use crate::decimal::{Converter, saturating_count};
use crate::decode::decode;
use crate::error::{ErrorKind, ParseError, Result};
use crate::limits::{MAX_CYCLOTOMIC_INDEX, MAX_DEGREE};
use crate::number::{NumberReader, convert};
use crate::scanner::{Scanner, closer_of};

const SUPERSCRIPTS: [&str; 10] = ["⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"];

/// A polynomial over the integers, written out or named.
///
/// ```
/// use lattice_io::{ParsedPolynomial, parse_polynomial};
///
/// assert_eq!(parse_polynomial("cyclotomic:512"), Ok(ParsedPolynomial::Cyclotomic(512)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParsedPolynomial {
    /// At least one coefficient, the constant first. A list is kept as it was typed, even if it
    /// ends in zeros; a sum of terms ends at its degree.
    Coefficients(Vec<Integer>),
    /// The cyclotomic polynomial of this index, which is at least 1.
    Cyclotomic(u64),
}

/// Reads a sum of terms in one letter (`x^256+1`, `X**3 + 3*X**2 - 3`, `3x^2`), a list of
/// coefficients with the constant first (`[1 0 1]`, `1,0,1`), or `cyclotomic:512`.
///
/// Comments, a leading `f =` and a final `;` are allowed. The polynomial need not be monic. The
/// time is linear in the degree and the number of terms, and subquadratic in a coefficient's length.
///
/// ```
/// use lattice_io::{ParsedPolynomial, parse_polynomial};
///
/// let expected = ParsedPolynomial::Coefficients(vec![(-3).into(), 0.into(), 1.into()]);
/// assert_eq!(parse_polynomial("x^2 - 3")?, expected);
/// assert_eq!(parse_polynomial("[-3, 0, 1]")?, expected);
/// # Ok::<(), lattice_io::ParseError>(())
/// ```
pub fn parse_polynomial(text: &str) -> std::result::Result<ParsedPolynomial, ParseError> {
    parse_polynomial_bytes(text.as_bytes())
}

/// [`parse_polynomial`] for the contents of a file, which may have a byte-order mark or be UTF-16.
///
/// ```
/// use lattice_io::{parse_polynomial, parse_polynomial_bytes};
///
/// assert_eq!(parse_polynomial_bytes(b"\xff\xfex\0+\x001\0")?, parse_polynomial("x + 1")?);
/// # Ok::<(), lattice_io::ParseError>(())
/// ```
pub fn parse_polynomial_bytes(bytes: &[u8]) -> std::result::Result<ParsedPolynomial, ParseError> {
    let text = decode(bytes)?;
    polynomial(&mut Scanner::new(&text)).map_err(|fault| fault.locate(&text))
}

fn polynomial(scanner: &mut Scanner<'_>) -> Result<ParsedPolynomial> {
    scanner.skip_whitespace();
    if scanner.peek().is_none() {
        return Err(ErrorKind::Empty.at(0, "the polynomial is empty"));
    }
    skip_assignment(scanner);
    let parsed = match cyclotomic_index(scanner)? {
        Some(index) => ParsedPolynomial::Cyclotomic(index),
        None if is_list(*scanner) => ParsedPolynomial::Coefficients(list(scanner)?),
        None => ParsedPolynomial::Coefficients(sum_of_terms(scanner)?),
    };
    scanner.eat_token(";");
    scanner.skip_whitespace();
    match scanner.peek() {
        None => Ok(parsed),
        Some(_) => Err(scanner.expected("the end of the polynomial")),
    }
}

/// Skips `f =`, `f(x) :=` or gp's `%1 =`.
fn skip_assignment(scanner: &mut Scanner<'_>) {
    let mut ahead = *scanner;
    let named = !ahead.eat_name().is_empty() || (ahead.eat("%") && !ahead.eat_digits().is_empty());
    let balanced = !ahead.eat("(") || (!ahead.eat_name().is_empty() && ahead.eat(")"));
    if named && balanced && (ahead.eat_token(":=") || ahead.eat_token("=")) {
        *scanner = ahead.after_whitespace();
    }
}

fn cyclotomic_index(scanner: &mut Scanner<'_>) -> Result<Option<u64>> {
    let mut ahead = *scanner;
    if !ahead.eat_name().eq_ignore_ascii_case(b"cyclotomic") {
        return Ok(None);
    }
    if !ahead.eat_token(":") {
        return Err(ahead.expected("`:` and an index, as in `cyclotomic:512`"));
    }
    let start = ahead.after_whitespace();
    *scanner = start;
    match saturating_count(scanner.eat_digits()) as u64 {
        0 => Err(start.expected("a positive index, as in `cyclotomic:512`")),
        index @ ..=MAX_CYCLOTOMIC_INDEX => Ok(Some(index)),
        _ => {
            Err(ErrorKind::Limit
                .at(start.at, format!("the index is over the limit of {MAX_CYCLOTOMIC_INDEX}")))
        }
    }
}

/// Whether there are only numbers and punctuation. The `e` of `1e3` or `1.0e+00` is no variable.
fn is_list(mut scanner: Scanner<'_>) -> bool {
    loop {
        scanner.skip_whitespace();
        match scanner.rest() {
            [] => return true,
            [b'0'..=b'9' | b'.', b'e' | b'E', b'0'..=b'9', ..] => scanner.at += 2,
            [b'0'..=b'9' | b'.', b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => scanner.at += 2,
            [b'0'..=b'9' | 0x80..=0xff, ..] => scanner.at += 1,
            [mark, ..] if b",.;+-[](){}\"'".contains(mark) => scanner.at += 1,
            _ => return false,
        }
    }
}

fn check_degree(degree: usize, at: usize) -> Result<usize> {
    if degree > MAX_DEGREE {
        return Err(ErrorKind::Limit.at(at, format!("the degree is over the limit of {MAX_DEGREE}")));
    }
    Ok(degree)
}

fn list(scanner: &mut Scanner<'_>) -> Result<Vec<Integer>> {
    let start = *scanner;
    let closer = scanner.peek().and_then(closer_of);
    scanner.at += usize::from(closer.is_some());
    let mut numbers = NumberReader::default();
    let mut coefficients = Vec::new();
    let (mut commas, mut after_comma) = (None, false);
    loop {
        scanner.skip_whitespace();
        match (scanner.peek(), closer) {
            (None | Some(b';'), None) if !after_comma => break,
            (None, Some(closer)) => return Err(scanner.expected(&format!("`{}`", char::from(closer)))),
            (Some(byte), Some(closer)) if byte == closer => {
                scanner.at += 1;
                break;
            }
            _ => {}
        }
        if !coefficients.is_empty() && *commas.get_or_insert(after_comma) != after_comma {
            return Err(ErrorKind::Syntax.at(scanner.at, "the list mixes commas and blanks as separators"));
        }
        check_degree(coefficients.len(), scanner.at)?;
        coefficients.push(numbers.read(scanner)?.to_integer());
        after_comma = scanner.eat_token(",");
    }
    if coefficients.is_empty() {
        return Err(ErrorKind::Empty.at(start.at, "the list of coefficients is empty"));
    }
    let mut flint = start;
    let length = saturating_count(flint.eat_digits());
    if length > 0 && length == coefficients.len() - 1 && flint.eat("  ") {
        let cause = "the first number is the constant coefficient, or the length that FLINT prints";
        return Err(ErrorKind::Ambiguous
            .at(start.at, cause)
            .with_hint("put the coefficients alone in brackets"));
    }
    Ok(coefficients)
}

fn sum_of_terms(scanner: &mut Scanner<'_>) -> Result<Vec<Integer>> {
    let mut terms = Terms { scanner, variable: None, converter: Converter::default() };
    let mut coefficients = vec![Integer::ZERO];
    let mut negative = terms.sign().unwrap_or(false);
    loop {
        let (coefficient, degree) = terms.term(negative)?;
        coefficients.resize(coefficients.len().max(degree + 1), Integer::ZERO);
        coefficients[degree] += coefficient;
        match terms.sign() {
            // Programs that join terms with a plus print `x + -1`.
            Some(minus) => negative = minus || terms.sign() == Some(true),
            None if matches!(terms.scanner.peek(), None | Some(b';')) => break,
            None => return Err(terms.scanner.expected("`+` or `-` between terms")),
        }
    }
    coefficients.truncate(coefficients.iter().rposition(|value| !value.is_zero()).unwrap_or(0) + 1);
    Ok(coefficients)
}

struct Terms<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    variable: Option<u8>,
    converter: Converter,
}

impl Terms<'_, '_> {
    fn sign(&mut self) -> Option<bool> {
        self.scanner.skip_whitespace();
        self.scanner.eat_sign()
    }

    /// The coefficient and the degree of the next term.
    fn term(&mut self, negative: bool) -> Result<(Integer, usize)> {
        self.scanner.skip_whitespace();
        let start = self.scanner.at;
        let mut digits = self.scanner.eat_digits().to_vec();
        while !digits.is_empty() && self.scanner.eat_continuation() {
            digits.extend_from_slice(self.scanner.eat_digits());
        }
        if let [b'.' | b'/', b'0'..=b'9', ..] = self.scanner.rest() {
            return Err(ErrorKind::Fraction.at(start, "a coefficient must be an integer, with no `.` or `/`"));
        }
        let written = !digits.is_empty();
        let coefficient =
            convert(&mut self.converter, negative, if written { &digits } else { b"1" }, start)?;
        let coefficient = coefficient.to_integer();
        let times = written && ["*", "·", "⋅"].iter().any(|sign| self.scanner.eat_token(sign));
        self.scanner.skip_whitespace();
        match self.scanner.peek().filter(u8::is_ascii_alphabetic) {
            Some(letter) => Ok((coefficient, self.power(letter)?)),
            None if written && !times => Ok((coefficient, 0)),
            None => Err(self.scanner.expected("a term such as `3*x^2`, with products multiplied out")),
        }
    }

    /// The exponent of `letter`, which is at the cursor.
    fn power(&mut self, letter: u8) -> Result<usize> {
        let scanner = &mut *self.scanner;
        let variable = *self.variable.get_or_insert(letter);
        if scanner.rest().get(1).is_some_and(u8::is_ascii_alphabetic) {
            return Err(scanner.expected("a variable of one letter, a list or `cyclotomic:INDEX`"));
        } else if letter != variable {
            return Err(scanner.expected(&format!("the variable `{}`", char::from(variable))));
        }
        scanner.at += 1;
        let start = scanner.at;
        let superscript = std::iter::from_fn(|| SUPERSCRIPTS.iter().position(|digit| scanner.eat(digit)));
        if let Some(degree) = superscript.reduce(|high, low| high.saturating_mul(10).saturating_add(low)) {
            return check_degree(degree, start);
        }
        if !(scanner.eat_token("^") || scanner.eat_token("**")) {
            return Ok(1);
        }
        let closer = [("{", "}"), ("(", ")")].into_iter().find(|(opener, _)| scanner.eat_token(opener));
        scanner.skip_whitespace();
        let start = scanner.at;
        let digits = scanner.eat_digits();
        if digits.is_empty() {
            return Err(scanner.expected("an exponent that is 0 or more"));
        }
        match closer {
            Some((_, closer)) if !scanner.eat_token(closer) => Err(scanner.expected(&format!("`{closer}`"))),
            _ => check_degree(saturating_count(digits), start),
        }
    }
}
