//! Polynomials and single integers.

use lattice_core::Integer;
use lattice_io::{ErrorKind, ParsedPolynomial, parse_integer, parse_polynomial, parse_polynomial_bytes};

fn coefficients(values: &[i64]) -> ParsedPolynomial {
    ParsedPolynomial::Coefficients(values.iter().map(|&value| value.into()).collect())
}

#[test]
fn spellings_of_one_polynomial() {
    for text in [
        "x^3+3x^2-3",
        "X**3 + 3*X**2 - 3",
        "-3 + 3 t^2 + t^3",
        "x³ + 3·x² − 3",
        "x^{3} + 3x^(2) + 0*x + -3x^0",
        "x^4 + x^3 + x^2 + 2x^2 - 3 - x^4",
        "# the ring\r\nf(x) = x^3 +\r\n  3*x^2 - 3;\r\n",
        "%4 = x^3 + 3*x^2 - 3",
        "[-3 0 3 1]",
        "f := [-3, 0, 3, 1];",
        "[\"-3\",\"0\",\"3\",\"1\"]",
        "-3,0,3,1",
        "-3\n0\n3.0\n1.0e+00\n",
    ] {
        assert_eq!(parse_polynomial(text), Ok(coefficients(&[-3, 0, 3, 1])), "{text:?}");
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
        assert_eq!(parse_polynomial_bytes(&utf16), parse_polynomial(text));
    }
}

#[test]
fn monicity_is_left_to_the_caller() {
    assert_eq!(parse_polynomial("3x^2"), Ok(coefficients(&[0, 0, 3])));
    assert_eq!(parse_polynomial("-x"), Ok(coefficients(&[0, -1])));
    assert_eq!(parse_polynomial("x - x"), Ok(coefficients(&[0])));
    assert_eq!(parse_polynomial("[1, 0, 1, 0]"), Ok(coefficients(&[1, 0, 1, 0])));
}

#[test]
fn cyclotomic_indices() {
    assert_eq!(parse_polynomial(" Cyclotomic: 1920\n"), Ok(ParsedPolynomial::Cyclotomic(1920)));
}

#[test]
fn refusals_name_the_column() {
    for (text, kind, column) in [
        ("", ErrorKind::Empty, 1),
        ("[]", ErrorKind::Empty, 1),
        ("x^2 +", ErrorKind::Truncated, 6),
        ("x^", ErrorKind::Truncated, 3),
        ("[1, 0", ErrorKind::Truncated, 6),
        ("x^2 + y", ErrorKind::Syntax, 7),
        ("x^2 1", ErrorKind::Syntax, 5),
        ("x2 + 1", ErrorKind::Syntax, 2),
        ("x^-1", ErrorKind::Syntax, 3),
        ("x^2.5", ErrorKind::Syntax, 4),
        ("x^2^3", ErrorKind::Syntax, 4),
        ("(x+1)*(x-1)", ErrorKind::Syntax, 1),
        ("x + 2*3", ErrorKind::Syntax, 7),
        ("x + 1; x", ErrorKind::Syntax, 8),
        ("ring.txt", ErrorKind::Syntax, 1),
        ("1,000 1", ErrorKind::Syntax, 7),
        ("cyclotomic:0", ErrorKind::Syntax, 12),
        ("cyclotomic:8x", ErrorKind::Syntax, 13),
        ("1 + 2", ErrorKind::NotInteger, 3),
        ("x + 1/2", ErrorKind::Fraction, 5),
        ("0.5x", ErrorKind::Fraction, 1),
        ("3  1 0 1", ErrorKind::Ambiguous, 1),
    ] {
        let error = parse_polynomial(text).unwrap_err();
        assert_eq!((error.kind(), error.column()), (kind, Some(column)), "{text:?}: {error}");
    }
}

#[test]
fn integers_are_strict() {
    assert_eq!(parse_integer("+007"), Ok(7.into()));
    assert_eq!(parse_integer("-000000000000000000000000"), Ok(Integer::ZERO));
    for text in ["", "-", " 1", "1 ", "1.0", "1e3", "--1", "1_0", "−1", "0x10"] {
        assert_eq!(parse_integer(text).unwrap_err().kind(), ErrorKind::NotInteger, "{text:?}");
    }
}
