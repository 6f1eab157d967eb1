//! One integer, in every way that a matrix entry is written.

use lattice_core::{Entry, Integer};

use crate::decimal::{Converter, leading_digits, limb};
use crate::error::{ErrorKind, ParseError, Result, quote};
use crate::float::{Float, refusal};
use crate::limits::MAX_ENTRY_DIGITS;
use crate::scanner::{Scanner, blank_length, is_invisible};

/// The most digits that always fit an `i64`.
const WORD_DIGITS: usize = 18;

const QUOTES: [(&str, &str); 4] = [("\"", "\""), ("'", "'"), ("“", "”"), ("‘", "’")];

/// Conversions that Python and Julia print around single entries.
pub(crate) const CASTS: [&str; 7] =
    ["np.int64(", "np.int32(", "np.float64(", "mpz(", "Integer(", "ZZ(", "big("];

/// Reads a decimal integer: an optional `+` or `-`, then ASCII digits, and nothing else.
///
/// A number of n digits takes O(n^1.5) time, and n is at most
/// [`MAX_ENTRY_DIGITS`](crate::limits::MAX_ENTRY_DIGITS).
///
/// ```
/// use lattice_core::Integer;
/// use lattice_io::parse_integer;
///
/// assert_eq!(parse_integer("-18446744073709551616")?, -(Integer::from(1) << 64u32));
/// assert!(parse_integer("1_000").is_err());
/// # Ok::<(), lattice_io::ParseError>(())
/// ```
pub fn parse_integer(text: &str) -> std::result::Result<Integer, ParseError> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text).as_bytes();
    let valid = leading_digits(digits).len();
    let outcome = if valid == 0 || valid < digits.len() {
        let cause = format!("{} is not a decimal integer", quote(text.as_bytes()));
        Err(ErrorKind::NotInteger.at(text.len() - digits.len() + valid, cause))
    } else {
        convert(&mut Converter::default(), text.starts_with('-'), digits, 0).map(Entry::to_integer)
    };
    outcome.map_err(|fault| fault.locate(text.as_bytes()))
}

/// The integer with these digits, which stand at offset `at`.
#[inline]
pub(crate) fn convert<'a>(
    converter: &'a mut Converter,
    negative: bool,
    digits: &[u8],
    at: usize,
) -> Result<Entry<'a>> {
    if digits.len() <= WORD_DIGITS {
        let magnitude = limb(digits) as i64;
        return Ok(Entry::Word(if negative { -magnitude } else { magnitude }));
    }
    if digits.len() > MAX_ENTRY_DIGITS {
        let cause = format!("a number of {} digits is over the limit of {MAX_ENTRY_DIGITS}", digits.len());
        return Err(ErrorKind::Limit.at(at, cause));
    }
    Ok(match converter.limbs(digits) {
        [] => Entry::Word(0),
        limbs => Entry::Limbs { negative, limbs },
    })
}

/// Reads entries one at a time, and remembers the floats that need a second look.
#[derive(Default)]
pub(crate) struct NumberReader {
    pub(crate) converter: Converter,
    /// An entry without its line continuations.
    joined: Vec<u8>,
    /// Whether a comma is a decimal mark, and not a separator.
    pub(crate) decimal_comma: bool,
    pub(crate) floats: usize,
    /// Offset of the first entry like `1.000`.
    pub(crate) first_grouped: Option<usize>,
    /// Offset of the first entry like `1e9`.
    pub(crate) first_padded: Option<usize>,
}

impl NumberReader {
    /// Reads the entry at the cursor. It must end at a blank, a separator or a closing bracket.
    #[inline]
    pub(crate) fn read(&mut self, scanner: &mut Scanner<'_>) -> Result<Entry<'_>> {
        let mut ahead = *scanner;
        let quoted = ahead.eat("\"");
        let negative = ahead.eat_sign() == Some(true);
        let digits = ahead.eat_digits();
        if digits.is_empty() || (quoted && !ahead.eat("\"")) || !self.ends_entry(ahead.rest()) {
            return self.read_unusual(scanner);
        }
        let start = std::mem::replace(&mut scanner.at, ahead.at);
        convert(&mut self.converter, negative, digits, start)
    }

    #[inline]
    fn ends_entry(&self, rest: &[u8]) -> bool {
        match rest {
            [] | [b' ' | b'\n' | b'\r' | b';' | b'|' | b']' | b')' | b'}', ..] => true,
            [b',', ..] => !self.decimal_comma,
            // What looks like one number must not become two.
            [_, _, _, b'0'..=b'9', ..] if is_invisible(rest) => false,
            _ => blank_length(rest) > 0,
        }
    }

    fn read_unusual(&mut self, scanner: &mut Scanner<'_>) -> Result<Entry<'_>> {
        let start = scanner.at;
        let negative = self.gather(scanner)?;
        let shown = &scanner.text[start..scanner.at];
        let token = &self.joined[..];
        if token.is_empty() && scanner.peek().is_none() {
            return Err(scanner.expected("the digits of an entry"));
        }
        // Python 2 marks long integers with `L`.
        let digits = token.strip_suffix(b"L").unwrap_or(token);
        if !digits.is_empty() && leading_digits(digits).len() == digits.len() {
            return convert(&mut self.converter, negative, digits, start);
        }
        let float = Float::split(token, self.decimal_comma).ok_or_else(|| refusal(token, start, shown))?;
        let grouped = float.looks_grouped();
        if grouped && token.contains(&b',') {
            let cause = format!("the comma in {} is a decimal mark or a thousands separator", quote(shown));
            return Err(ErrorKind::Ambiguous.at(start, cause).with_hint("save the numbers without either"));
        }
        let exact = float.evaluate(start, shown).map_err(|fault| match grouped {
            true => fault.with_hint("if the point separates thousands, save the numbers without it"),
            false => fault,
        })?;
        self.floats += 1;
        self.first_grouped = self.first_grouped.or(grouped.then_some(start));
        self.first_padded = self.first_padded.or(exact.padded.then_some(start));
        Ok(Entry::Word(if negative { -exact.magnitude } else { exact.magnitude }))
    }

    /// Moves past the entry, leaves its bare text in `joined`, and tells whether it is negative.
    fn gather(&mut self, scanner: &mut Scanner<'_>) -> Result<bool> {
        let start = *scanner;
        let closer = match scanner.peek() {
            Some(b'0'..=b'9' | b'-') => None,
            _ if scanner.eat_any(&CASTS) => Some(")"),
            _ => QUOTES.iter().find(|(opener, _)| scanner.eat(opener)).map(|&(_, closer)| closer),
        };
        if closer.is_some() {
            scanner.eat_while(|byte| byte == b' ');
        }
        let negative = scanner.eat_sign() == Some(true);
        self.joined.clear();
        loop {
            self.joined.extend_from_slice(scanner.eat_digits());
            if self.joined.len() > MAX_ENTRY_DIGITS {
                let cause = format!("an entry is over the limit of {MAX_ENTRY_DIGITS} digits");
                return Err(ErrorKind::Limit.at(start.at, cause));
            }
            match closer {
                _ if scanner.peek() == Some(b'\\') && scanner.eat_continuation() => continue,
                Some(closer) if scanner.eat(closer) => break,
                Some(closer) if scanner.at_line_end() => {
                    return Err(
                        scanner.expected(&format!("the closing `{closer}` of {}", quote(start.line())))
                    );
                }
                None if self.ends_entry(scanner.rest()) => break,
                _ if matches!(scanner.rest(), b"\\" | b"\\\n" | b"\\\r\n") => {
                    return Err(scanner.moved_to(scanner.text.len()).expected("the rest of the entry"));
                }
                _ => self.joined.extend(scanner.peek()),
            }
            scanner.at += 1;
        }
        if scanner.at == start.at {
            return Err(start.expected("an entry"));
        }
        if !self.ends_entry(scanner.rest()) {
            return Err(scanner.expected("a separator after the entry"));
        }
        self.joined.truncate(self.joined.trim_ascii_end().len());
        Ok(negative)
    }
}
