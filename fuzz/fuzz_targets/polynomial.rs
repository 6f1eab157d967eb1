//! No input makes the polynomial or integer parser panic, and what they read can be read again.
#![no_main]

use lattice_io::{ParsedPolynomial, limits, parse_integer, parse_polynomial, parse_polynomial_bytes};

/// `x^60000` is short, but its coefficients are slow to write and show nothing new.
const MOST_COEFFICIENTS_WRITTEN: usize = 1 << 8;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = str::from_utf8(bytes)
        && let Ok(value) = parse_integer(text)
    {
        assert_eq!(text.parse(), Ok(value));
    }
    let Ok(parsed) = parse_polynomial_bytes(bytes) else { return };
    let text = match &parsed {
        ParsedPolynomial::Cyclotomic(index) => format!("cyclotomic:{index}"),
        ParsedPolynomial::Coefficients(values) => {
            assert!((1..=limits::MAX_DEGREE + 1).contains(&values.len()));
            if values.len() > MOST_COEFFICIENTS_WRITTEN {
                return;
            }
            format!("{values:?}")
        }
        _ => return,
    };
    assert_eq!(parse_polynomial(&text), Ok(parsed));
});
