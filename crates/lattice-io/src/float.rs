//! Entries that are not plain integers: the exact floats are read, and the rest explained.

use crate::decimal::{POWERS_OF_TEN, limb, saturating_count};
use crate::error::{ErrorKind, Fault, Result, quote};
use crate::scanner::Scanner;

/// From here on, different integers share a double.
const FIRST_INEXACT: u64 = 1 << 53;

/// Tools round to five digits or more by default, so a smaller number is printed whole.
const FIRST_ROUNDED: u64 = 100_000;

/// A mantissa this short, as in `1e9` or `2.5e6`, is more likely a round number than a rounded one.
const ROUND_NUMBER_DIGITS: usize = 2;

/// An unsigned decimal in floating-point notation, split but not yet evaluated.
pub(crate) struct Float<'a> {
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i64,
}

/// An integer that was written as a float.
pub(crate) struct Exact {
    pub(crate) magnitude: i64,
    /// Whether it is large and its exponent supplies digits that were not written.
    pub(crate) padded: bool,
}

impl<'a> Float<'a> {
    pub(crate) fn split(token: &'a [u8], decimal_comma: bool) -> Option<Self> {
        let mut scanner = Scanner::new(token);
        let whole = scanner.eat_digits();
        let point = scanner.eat(".") || (decimal_comma && !whole.is_empty() && scanner.eat(","));
        let fraction = if point { scanner.eat_digits() } else { &[] };
        let mut exponent = 0;
        if scanner.eat_any(&["e", "E"]) {
            let negative = scanner.eat_sign() == Some(true);
            let digits = Some(scanner.eat_digits()).filter(|digits| !digits.is_empty())?;
            // The cap is above the length of any mantissa, so it changes no verdict.
            let size = (saturating_count(digits) as u64).min(1 << 40) as i64;
            exponent = if negative { -size } else { size };
        }
        let complete = scanner.peek().is_none() && whole.len() + fraction.len() > 0;
        complete.then_some(Self { whole, fraction, exponent })
    }

    /// Whether it could be an integer with a thousands separator, as `12.000` could.
    pub(crate) fn looks_grouped(&self) -> bool {
        matches!(self.whole, [b'1'..=b'9', rest @ ..] if rest.len() < 3)
            && self.fraction.len() == 3
            && self.exponent == 0
    }

    /// Its value, or why it has none. `shown` is the entry as written at offset `at`.
    pub(crate) fn evaluate(&self, at: usize, shown: &[u8]) -> Result<Exact> {
        let digits = || self.whole.iter().chain(self.fraction);
        let written = self.whole.len() + self.fraction.len();
        let leading = digits().take_while(|&&digit| digit == b'0').count();
        if leading == written {
            return Ok(Exact { magnitude: 0, padded: false });
        }
        let trailing = digits().rev().take_while(|&&digit| digit == b'0').count();
        let significant = written - leading - trailing;
        let padding = self.exponent - self.fraction.len() as i64;
        let zeros = padding + trailing as i64;
        if zeros < 0 {
            return Err(fraction(at, shown));
        }
        let mut buffer = [0; 16];
        let magnitude = if significant as i64 + zeros <= buffer.len() as i64 {
            buffer.iter_mut().zip(digits().skip(leading)).for_each(|(target, &digit)| *target = digit);
            limb(&buffer[..significant]) * POWERS_OF_TEN[zeros as usize]
        } else {
            u64::MAX
        };
        let padded = padding > 0 && magnitude >= FIRST_ROUNDED;
        let doubt = if magnitude >= FIRST_INEXACT {
            "is a float at or beyond 2^53, so its last digits are already lost"
        } else if padded && significant > ROUND_NUMBER_DIGITS {
            "is a float printed without its last digits, which may be lost"
        } else {
            return Ok(Exact { magnitude: magnitude as i64, padded });
        };
        Err(ErrorKind::Imprecise.at(at, format!("{} {doubt}; export the entries as integers", quote(shown))))
    }
}

fn fraction(at: usize, shown: &[u8]) -> Box<Fault> {
    ErrorKind::Fraction.at(at, format!("{} is a fraction, not an integer", quote(shown)))
}

pub(crate) fn is_elision(token: &[u8]) -> bool {
    ["..", "…", "⋮", "⋯", "⋱", "<<"].iter().any(|mark| token.starts_with(mark.as_bytes()))
}

/// The error for an entry, `token` without its sign and quotes, that is no number at all.
#[cold]
pub(crate) fn refusal(token: &[u8], at: usize, shown: &[u8]) -> Box<Fault> {
    if is_elision(token) {
        let cause = format!("{} stands for entries that the printout leaves out", quote(shown));
        return ErrorKind::Elided
            .at(at, cause)
            .with_hint("print the whole matrix (in numpy, with `.tolist()`)");
    }
    let mut scanner = Scanner::new(token);
    let first = scanner.eat_digits().len();
    if first > 0 && scanner.eat_any(&["//", "/"]) && !scanner.eat_digits().is_empty() {
        return fraction(at, shown);
    }
    let fault = ErrorKind::NotInteger.at(at, format!("{} is not an integer", quote(shown)));
    let marks = [",", ".", "'", "’", "_", " ", "\u{a0}", "\u{202f}"];
    if (1..=3).contains(&first) && scanner.eat_any(&marks) && scanner.eat_digits().len() == 3 {
        return fault.with_hint("save the numbers without thousands separators");
    }
    fault
}
