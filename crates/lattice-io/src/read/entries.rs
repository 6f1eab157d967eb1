//! Entries from text into packed storage. This is the hot loop of every dense format.

use lattice_core::{Entry, Matrix, MatrixBuilder};

use crate::decimal::{Octet, POWERS_OF_TEN, leading_digits};
use crate::error::{ErrorKind, Result};
use crate::limits::{MAX_ENTRIES, MAX_ENTRY_DIGITS};
use crate::number::{NumberReader, convert};
use crate::scanner::Scanner;

/// Zeros that one comparison recognises. Most of a triangular or q-ary basis is zeros.
const ZERO_RUN: usize = 4;

/// Room for two octets of sign and digits, in quotes, and a separator.
const WINDOW: usize = 19;

pub(super) struct Entries {
    builder: MatrixBuilder,
    pub(super) numbers: NumberReader,
    /// Whether a no-break space before three digits has still to be judged.
    doubts_no_break_spaces: bool,
}

impl Entries {
    pub(super) fn new(detecting: bool) -> Self {
        Self {
            builder: MatrixBuilder::default(),
            numbers: NumberReader::default(),
            doubts_no_break_spaces: detecting,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.builder.len()
    }

    /// The entries so far as a matrix, whose shape the caller has counted.
    pub(super) fn finish(&mut self, (rows, columns): (usize, usize), at: usize) -> Result<Matrix> {
        if self.builder.is_empty() {
            return Err(ErrorKind::Empty.at(at, "the matrix is empty"));
        }
        let finished = std::mem::take(&mut self.builder).finish(rows, columns);
        finished.map_err(|error| ErrorKind::Ragged.at(at, error.to_string()))
    }

    /// Reads one entry in any spelling.
    #[inline]
    pub(super) fn read_one(&mut self, scanner: &mut Scanner<'_>) -> Result<()> {
        let start = scanner.at;
        if self.len() == MAX_ENTRIES {
            return Err(
                ErrorKind::Limit.at(start, format!("the matrix is over the limit of {MAX_ENTRIES} entries"))
            );
        }
        self.builder.push_entry(self.numbers.read(scanner)?);
        if self.doubts_no_break_spaces && scanner.peek() >= Some(0x80) {
            self.judge_no_break_space(*scanner, start)?;
        }
        Ok(())
    }

    /// `1 234` with a no-break space is two entries only if no plain space separates others.
    #[cold]
    fn judge_no_break_space(&mut self, mut after: Scanner<'_>, start: usize) -> Result<()> {
        let spaced = after.eat_any(&["\u{a0}", "\u{202f}", "\u{2009}"]);
        if !(spaced && could_continue_a_number(after, start)) {
            return Ok(());
        }
        self.doubts_no_break_spaces = false;
        let line_start = memchr::memrchr2(b'\n', b'\r', &after.text[..start]).unwrap_or(0);
        let plain = |three: &[u8]| matches!(three, [b'0'..=b'9', b' ', b'0'..=b'9' | b'-']);
        if !after.text[line_start..].windows(3).any(plain) {
            return Ok(());
        }
        let cause = "the no-break space after this number separates thousands or entries";
        let hint =
            "remove it for thousands; for entries, name the format, as with `--from table` or `--from fplll`";
        Err(ErrorKind::Ambiguous.at(start, cause).with_hint(hint))
    }

    /// Reads plain or quoted integers for as long as `separator` follows each directly, and tells whether
    /// there were any. It stops after a separator and its spaces, and leaves all else, errors
    /// included, to [`read_one`](Self::read_one).
    pub(super) fn read_run(&mut self, scanner: &mut Scanner<'_>, separator: u8) -> bool {
        let zeros = [b'0', separator, b'0', separator, b'0', separator, b'0', separator];
        let mut rest = scanner.rest();
        while let Some(window) = rest.first_chunk::<WINDOW>()
            && self.builder.len() + ZERO_RUN <= MAX_ENTRIES
        {
            let length = if window.starts_with(&zeros) {
                (0..ZERO_RUN).for_each(|_| self.builder.push_entry(Entry::Word(0)));
                zeros.len() - 1
            } else if let Some((word, length)) = short_integer(window) {
                if window[length] != separator {
                    break;
                }
                self.builder.push_entry(Entry::Word(word));
                length
            } else if let [b'"', inside @ ..] = window
                && let Some((word, length)) = short_integer(inside)
                && inside[length..].starts_with(&[b'"', separator])
            {
                self.builder.push_entry(Entry::Word(word));
                length + 2
            } else if let Some(length) = self.push_long_integer(rest, separator) {
                length
            } else {
                break;
            };
            rest = &rest[length + 1..];
            while let [b' ', after @ ..] = rest {
                rest = after;
            }
        }
        let end = scanner.text.len() - rest.len();
        std::mem::replace(&mut scanner.at, end) < end
    }

    /// The length of the integer that `text` starts with, if `separator` follows and it was pushed.
    #[inline(never)]
    fn push_long_integer(&mut self, text: &[u8], separator: u8) -> Option<usize> {
        let negative = text[0] == b'-';
        let digits = leading_digits(&text[usize::from(negative)..]);
        let length = usize::from(negative) + digits.len();
        if !(1..=MAX_ENTRY_DIGITS).contains(&digits.len()) || text.get(length) != Some(&separator) {
            return None;
        }
        self.builder.push_entry(convert(&mut self.numbers.converter, negative, digits, 0).ok()?);
        Some(length)
    }
}

/// Whether the cursor is at exactly three digits, and the entry from `start` could be their thousands.
pub(super) fn could_continue_a_number(mut after: Scanner<'_>, start: usize) -> bool {
    let mut entry = after.moved_to(start);
    entry.eat_sign();
    matches!(entry.eat_digits(), [b'1'..=b'9', more @ ..] if more.len() < 3) && after.eat_digits().len() == 3
}

/// The value and the length of the integer that `window` starts with, if it is under 16 bytes.
#[inline(always)]
fn short_integer<const N: usize>(window: &[u8; N]) -> Option<(i64, usize)> {
    let (octets, _) = window.as_chunks::<8>();
    let negative = window[0] == b'-';
    // Signs are unpredictable, so nothing here branches on one, and the length does not wait for it.
    let first = Octet::new(octets[0]);
    let length = first.zero_first().digits();
    let first = std::hint::select_unpredictable(negative, first.zero_first(), first);
    if !window[usize::from(negative)].is_ascii_digit() {
        return None;
    }
    let (magnitude, length) = if length < 8 {
        (first.value(length), length)
    } else {
        let second = Octet::new(octets[1]);
        let more = Some(second.digits()).filter(|&more| more < 8)?;
        (first.value(8) * POWERS_OF_TEN[more] + second.value(more), 8 + more)
    };
    let magnitude = magnitude as i64;
    Some((std::hint::select_unpredictable(negative, -magnitude, magnitude), length))
}
