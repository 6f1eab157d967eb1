//! What may follow a matrix.

use super::brackets::at_opener;
use super::shape::read_count;
use super::{Reader, titles};
use crate::Format;
use crate::error::{ErrorKind, Result, quote};
use crate::float::{is_elision, refusal};
use crate::number::NumberReader;
use crate::scanner::Scanner;

/// Skips the end of a statement, or the last two lines of an Ideal Lattice Challenge file.
pub(super) fn skip_after_brackets(reader: &mut Reader<'_>, columns: usize, format: Format) -> Result<()> {
    let scanner = &mut reader.scanner;
    if format == Format::Mathematica {
        // Here `//` applies a function, which only looks like a comment.
        let mut ahead = *scanner;
        ahead.eat_while(|byte| byte == b' ');
        if ahead.eat("//") && !ahead.eat_token("MatrixForm") {
            return Err(ErrorKind::Trailing.at(scanner.at, "a function after `//` may change the matrix"));
        }
    }
    while scanner.eat_token(";") {}
    let mut ahead = scanner.after_whitespace();
    let start = ahead.at;
    if format == Format::Fplll && skip_challenge_lines(&mut ahead, columns)? {
        *scanner = ahead;
        reader.note(start, "skipped the challenge's `dimension index seed` and polynomial after the matrix");
    }
    Ok(())
}

/// Skips `n index seed` and the n + 1 coefficients below them, where n is `columns`.
fn skip_challenge_lines(scanner: &mut Scanner<'_>, columns: usize) -> Result<bool> {
    let counts = [(); 3].map(|()| read_count(scanner, "a number").ok());
    if !matches!(counts, [Some(dimension), Some(_), Some(_)] if dimension == columns)
        || !scanner.eat_token("[")
    {
        return Ok(false);
    }
    let mut numbers = NumberReader::default();
    for _ in 0..=columns {
        scanner.skip_whitespace();
        numbers.read(scanner).map_err(|fault| fault.with_hint("this is the polynomial after the matrix"))?;
    }
    if !scanner.eat_token("]") {
        return Err(scanner.after_whitespace().expected("the `]` that ends the polynomial after the matrix"));
    }
    Ok(true)
}

/// Checks that only blanks, comments and borders remain.
pub(super) fn expect_end(scanner: &mut Scanner<'_>) -> Result<()> {
    // A border has a line to itself: a `,` after the last row means that more was to come.
    let mid_line = !matches!(scanner.text[..scanner.at], [.., b'\n' | b'\r']);
    scanner.skip_blanks();
    if !mid_line || scanner.at_line_end() {
        while titles::skip_rule(scanner) {}
    }
    scanner.skip_blanks();
    if scanner.peek().is_none() {
        return Ok(());
    }
    let found = quote(scanner.line());
    let cause = if is_elision(scanner.rest()) {
        return Err(refusal(scanner.rest(), scanner.at, scanner.line()));
    } else if at_opener(*scanner) {
        format!("a second matrix or a vector, {found}, follows the matrix; keep one matrix in a file")
    } else {
        format!("{found} follows the end of the matrix; remove it, or put `#` before it")
    };
    Err(ErrorKind::Trailing.at(scanner.at, cause))
}
