//! Oversized input is refused, and input at a limit is not.

use std::io::Read;

use lattice_io::limits::*;
use lattice_io::{ErrorKind, ReadOptions, parse_integer, parse_polynomial, read_matrix_from};

use crate::{read, refusal};

#[test]
fn headers_are_refused_before_allocation() {
    for text in [
        "900000000 900000000 M\n0 0 0",
        "60000 60000 M\n0 0 0",
        "99999999999999999999999999 1 M\n0 0 0",
        "900000000 2  1 2",
        "900000000 3\n1 2 3",
        "%%MatrixMarket matrix coordinate integer general\n900000000 900000000 1\n1 1 1",
        "%%MatrixMarket matrix array integer general\n900000000 1\n1",
        "matrix(ZZ, 900000000, 900000000, [1])",
    ] {
        assert_eq!(refusal(text).kind(), ErrorKind::Limit, "{text:?}");
    }
}

#[test]
fn a_sparse_matrix_may_reach_the_limits() {
    let side = MAX_ENTRIES.isqrt();
    let parsed = read(format!("{side} {side} M\n{side} {side} 7\n0 0 0"));
    assert_eq!(parsed.matrix().entry(side - 1, side - 1), 7.into());
}

#[test]
fn rows_and_columns() {
    assert_eq!(read("7\n".repeat(MAX_DIMENSION)).matrix().shape(), (MAX_DIMENSION, 1));
    assert_eq!(read("7,".repeat(MAX_DIMENSION)).matrix().shape(), (1, MAX_DIMENSION));
    for piece in ["7\n", "7,", "[7]"] {
        assert_eq!(refusal(piece.repeat(MAX_DIMENSION + 1)).kind(), ErrorKind::Limit);
    }
}

#[test]
fn nesting_and_titles() {
    for piece in ["[", "{", "(", "matrix(", "text\n"] {
        assert_eq!(refusal(piece.repeat(1_000_000)).kind(), ErrorKind::Limit, "{piece:?}");
    }
    assert_eq!(refusal(format!("{{\"a\": {}", "{".repeat(1_000_000))).kind(), ErrorKind::Limit);
}

#[test]
fn entries_and_degrees() {
    let digits = "7".repeat(MAX_ENTRY_DIGITS + 1);
    assert_eq!(refusal(format!("[[1 2 {digits} 3]]")).kind(), ErrorKind::Limit);
    assert_eq!(refusal(format!("[[{digits}.0]]")).kind(), ErrorKind::Limit);
    assert_eq!(parse_integer(&digits).unwrap_err().kind(), ErrorKind::Limit);
    let long_list = "1 ".repeat(MAX_DEGREE + 2);
    for text in ["x^99999999999", "x⁹⁹⁹⁹⁹⁹⁹", "cyclotomic:99999999999999999999999", &long_list, &digits]
    {
        assert_eq!(parse_polynomial(text).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert!(parse_polynomial(&format!("x^{MAX_DEGREE}")).is_ok());
}

#[test]
fn endless_sources_end() {
    let options = ReadOptions::default();
    assert_eq!(read_matrix_from(std::io::repeat(0), &options).unwrap_err().kind(), ErrorKind::Encoding);
    let text = b"[[1".chain(std::io::repeat(b' '));
    assert_eq!(read_matrix_from(text, &options).unwrap_err().kind(), ErrorKind::Limit);
}
