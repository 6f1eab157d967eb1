//! A cursor over text that knows blanks, line ends, signs and comments.

use memchr::{memchr2, memmem};

use crate::decimal::leading_digits;
use crate::error::{ErrorKind, Fault, quote};

/// Copying a scanner looks ahead; assigning the copy back accepts what it read.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) at: usize,
    /// How many comments lie behind the cursor.
    pub(crate) comments: usize,
    pub(crate) first_comment: usize,
    /// Set once a block comment has no end, so that no other searches the rest of the text again.
    blocks_are_unclosed: bool,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0, comments: 0, first_comment: 0, blocks_are_unclosed: false }
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    #[inline]
    pub(crate) fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    #[inline]
    pub(crate) fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected.as_bytes());
        self.at += if found { expected.len() } else { 0 };
        found
    }

    pub(crate) fn eat_any(&mut self, choices: &[&str]) -> bool {
        choices.iter().any(|choice| self.eat(choice))
    }

    /// Like [`eat`](Self::eat), after any whitespace. Nothing is consumed if it is not there.
    pub(crate) fn eat_token(&mut self, expected: &str) -> bool {
        let mut ahead = self.after_whitespace();
        let found = ahead.eat(expected);
        if found {
            *self = ahead;
        }
        found
    }

    pub(crate) fn eat_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().take_while(|&&byte| wanted(byte)).count();
        self.at += length;
        &rest[..length]
    }

    #[inline]
    pub(crate) fn eat_digits(&mut self) -> &'a [u8] {
        let digits = leading_digits(self.rest());
        self.at += digits.len();
        digits
    }

    /// An identifier, which may be qualified as in `np.array`; empty if there is none.
    pub(crate) fn eat_name(&mut self) -> &'a [u8] {
        let starts = self.peek().is_some_and(|byte| byte.is_ascii_alphabetic());
        self.eat_while(|byte| starts && (byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.'))
    }

    /// Consumes a sign, and tells whether it is a minus. Editors put dashes in place of a minus.
    #[inline]
    pub(crate) fn eat_sign(&mut self) -> Option<bool> {
        let (length, negative) = match self.rest() {
            [b'-', ..] => (1, true),
            [b'+', ..] => (1, false),
            // U+2212 minus, U+2010 to U+2013 hyphens and dashes, U+FF0D full-width minus.
            [0xe2, 0x88, 0x92, ..] | [0xe2, 0x80, 0x90..=0x93, ..] | [0xef, 0xbc, 0x8d, ..] => (3, true),
            _ => return None,
        };
        self.at += length;
        Some(negative)
    }

    /// From the cursor to the end of the line.
    pub(crate) fn line(&self) -> &'a [u8] {
        let rest = self.rest();
        &rest[..memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())]
    }

    #[inline]
    pub(crate) fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some(b'\n' | b'\r'))
    }

    #[inline]
    pub(crate) fn eat_line_end(&mut self) -> bool {
        self.eat("\n") || self.eat("\r\n") || self.eat("\r")
    }

    pub(crate) fn skip_line(&mut self) {
        self.at += self.line().len();
        self.eat_line_end();
    }

    /// Consumes a backslash that joins this line to the next, and the next line's indentation.
    pub(crate) fn eat_continuation(&mut self) -> bool {
        let mut ahead = *self;
        let found = ahead.eat("\\") && {
            ahead.eat_while(|byte| byte == b' ');
            ahead.eat_line_end() && ahead.peek().is_some()
        };
        if found {
            ahead.eat_while(|byte| byte == b' ');
            *self = ahead;
        }
        found
    }

    /// Skips blanks and comments up to the end of the line.
    #[inline]
    pub(crate) fn skip_blanks(&mut self) {
        self.skip_blanks_before(b'\n');
    }

    /// The same, but stops at `delimiter` even if it is a tab.
    #[inline]
    pub(crate) fn skip_blanks_before(&mut self, delimiter: u8) {
        loop {
            match self.peek() {
                Some(b' ') => self.at += 1,
                None | Some(b'0'..=b'9' | b'-' | b',' | b'"' | b'[' | b']' | b'\n' | b'\r') => return,
                Some(byte) if byte == delimiter || !self.eat_rare_blank() => return,
                Some(_) => {}
            }
        }
    }

    /// Skips blanks, comments and line ends, and counts the line ends.
    #[inline]
    pub(crate) fn skip_whitespace(&mut self) -> usize {
        let mut line_ends = 0;
        loop {
            self.skip_blanks();
            if !self.eat_line_end() {
                return line_ends;
            }
            line_ends += 1;
        }
    }

    /// A copy at another offset.
    pub(crate) fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    pub(crate) fn after_whitespace(mut self) -> Self {
        self.skip_whitespace();
        self
    }

    fn eat_rare_blank(&mut self) -> bool {
        let blank = blank_length(self.rest());
        self.at += blank;
        // The dotted ones are the continuation prompts of Sage and IPython.
        if blank > 0 || self.eat_continuation() || self.eat_any(&["....:", "...:"]) {
            return true;
        }
        let Some(length) = self.comment_length() else { return false };
        if self.comments == 0 {
            self.first_comment = self.at;
        }
        self.comments += 1;
        self.at += length;
        true
    }

    fn block_comment_length(&mut self, body: &[u8], end: &[u8]) -> Option<usize> {
        let length = if self.blocks_are_unclosed { None } else { memmem::find(body, end) };
        self.blocks_are_unclosed = length.is_none();
        length.map(|length| length + 2 * end.len())
    }

    fn comment_length(&mut self) -> Option<usize> {
        let is_comment = match self.rest() {
            [b'/', b'*', body @ ..] => return self.block_comment_length(body, b"*/"),
            [b'(', b'*', body @ ..] => return self.block_comment_length(body, b"*)"),
            [b'\\', b'\\', ..] => true,
            [b'#', body @ ..] => !is_spreadsheet_error(body),
            [b'%', ..] if self.at_matrix_market_banner() || self.at_gp_result() => false,
            // In the middle of a line and before a number, these are Python's operators.
            [b'%', body @ ..] | [b'/', b'/', body @ ..] => {
                let before = self.text[..self.at].iter().rfind(|&&byte| byte != b' ' && byte != b'\t');
                let operand = body.iter().find(|&&byte| byte != b' ').is_some_and(u8::is_ascii_digit);
                !operand || matches!(before, None | Some(b'\n' | b'\r'))
            }
            _ => false,
        };
        is_comment.then(|| self.line().len())
    }

    pub(crate) fn at_matrix_market_banner(mut self) -> bool {
        let marked = !self.eat_while(|byte| byte == b'%').is_empty();
        marked && self.eat_name().eq_ignore_ascii_case(b"MatrixMarket")
    }

    /// Whether the cursor is at the `%3 =` with which gp numbers a result.
    fn at_gp_result(mut self) -> bool {
        self.eat("%") && !self.eat_digits().is_empty() && self.eat(" =")
    }

    /// The error for finding something other than `what` here.
    #[cold]
    pub(crate) fn expected(&self, what: &str) -> Box<Fault> {
        if self.peek().is_none() {
            let end = self.text.trim_ascii_end().len();
            return ErrorKind::Truncated.at(end, format!("the input is cut off: expected {what}"));
        }
        let found = if self.at_line_end() { "the end of the line".into() } else { quote(self.line()) };
        ErrorKind::Syntax.at(self.at, format!("expected {what}, found {found}"))
    }
}

/// The length in bytes of the blank that `text` starts with, or 0.
#[inline]
pub(crate) fn blank_length(text: &[u8]) -> usize {
    match text {
        // 0xa0 is the no-break space of the legacy code pages, and 0x1a ends a DOS file.
        [b' ' | b'\t' | 0x0b | 0x0c | 0xa0, ..] | [0x1a] => 1,
        [0xc2, 0xa0, ..] => 2,
        [0xe2, 0x80, 0x80..=0x8a | 0xaf, ..] | [0xe3, 0x80, 0x80, ..] => 3,
        _ if is_invisible(text) => 3,
        _ => 0,
    }
}

/// Whether `text` starts with a character of no width: U+200B to U+200F, U+2060 or U+FEFF.
pub(crate) fn is_invisible(text: &[u8]) -> bool {
    matches!(text, [0xe2, 0x80, 0x8b..=0x8f, ..] | [0xe2, 0x81, 0xa0, ..] | [0xef, 0xbb, 0xbf, ..])
}

/// Whether what follows a `#` makes it a failed cell, such as `#N/A`, `#REF!` or `####,1`.
/// To take that for a comment would drop a row.
fn is_spreadsheet_error(body: &[u8]) -> bool {
    let mut cell = Scanner::new(body);
    let overflowed = cell.eat_while(|byte| byte == b'#').len() >= 2;
    let name = cell.eat_while(|byte| byte.is_ascii_uppercase() || byte == b'/' || byte == b'0');
    match (name, cell.peek()) {
        (b"", next) => overflowed && matches!(next, Some(b',' | b';' | b'\t')),
        (b"N/A" | b"NV", _) | (_, Some(b'!' | b'?')) => true,
        _ => false,
    }
}

/// The bracket that closes `byte`, if it opens one.
#[inline]
pub(crate) fn closer_of(byte: u8) -> Option<u8> {
    match byte {
        b'[' => Some(b']'),
        b'(' => Some(b')'),
        b'{' => Some(b'}'),
        _ => None,
    }
}
