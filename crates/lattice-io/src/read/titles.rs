//! Telling the lines of text above a matrix from rows with a typo.
//!
//! To skip a row gives a wrong answer, while to refuse a title costs the user one `#`. So a line is
//! skipped only on evidence that it is prose.

use std::ops::Range;

use super::Reader;
use crate::error::{ErrorKind, Fault, Result, counted, quote};
use crate::float::{Float, is_elision, refusal};
use crate::scanner::{Scanner, blank_length};

/// Headings that get a note each.
const NOTED: usize = 4;

/// So many numbers at the start of a line make it a row, whatever follows.
const DECISIVE_CELLS: usize = 16;

const MISSING_VALUES: [&str; 9] = ["nan", "na", "n/a", "inf", "null", "none", "nil", "true", "false"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Number,
    /// Nearly a number, or a placeholder for one: `1O`, `l`, `NaN`, `?`.
    Damaged,
    /// Two letters in a row, an `=` or a date.
    Word,
    /// Anything else, such as the column names `x` and `b1`.
    Symbol,
}

fn classify(cell: &[u8]) -> Cell {
    let mut scanner = Scanner::new(cell);
    scanner.eat_sign();
    let bare = scanner.rest();
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || *byte >= 0x80;
    let first_letter = bare.first().is_some_and(|first| is_letter(first) || b"<*@_".contains(first));
    let is_date = matches!(cell, [b'1' | b'2', _, _, _, b'-', b'0' | b'1', _, b'-', b'0'..=b'3', _, ..]);
    if Float::split(bare, true).is_some() {
        Cell::Number
    } else if bare.iter().all(|byte| byte.is_ascii_digit() || b"lIOo".contains(byte))
        || MISSING_VALUES.iter().any(|name| bare.eq_ignore_ascii_case(name.as_bytes()))
        || is_elision(bare)
        || (bare.starts_with(b"#") && bare.len() > 1)
    {
        Cell::Damaged
    } else if is_date || (first_letter && has_word(bare)) || bare == b"=" {
        Cell::Word
    } else if first_letter || bare == b"#" {
        Cell::Symbol
    } else {
        Cell::Damaged
    }
}

fn has_word(text: &[u8]) -> bool {
    let mut run = 0;
    // A legacy code page decodes to replacement characters, which stand for letters.
    String::from_utf8_lossy(text).chars().any(|character| {
        run = if character.is_alphabetic() || character == '\u{fffd}' { run + 1 } else { 0 };
        run == 2 || character == '='
    })
}

/// The nonempty cells of the line at the cursor, up to any comment. They are parted by
/// `delimiter`, or without one by any blank, separator or bracket.
fn cells(mut scanner: Scanner<'_>, delimiter: Option<u8>) -> impl Iterator<Item = Range<usize>> {
    let parts = move |rest: &[u8]| match delimiter {
        Some(delimiter) => rest[0] == delimiter || rest[0] == b'"',
        None => b",;|\"'[](){}".contains(&rest[0]) || (rest[0] != 0xa0 && blank_length(rest) > 0),
    };
    std::iter::from_fn(move || {
        scanner.skip_blanks();
        while !scanner.at_line_end() && parts(scanner.rest()) {
            scanner.at += 1;
            scanner.skip_blanks();
        }
        let start = scanner.at;
        while !scanner.at_line_end() && !parts(scanner.rest()) && !at_continuation(scanner) {
            scanner.at += 1;
        }
        (scanner.at > start).then(|| start..start + scanner.text[start..scanner.at].trim_ascii_end().len())
    })
}

fn at_continuation(mut scanner: Scanner<'_>) -> bool {
    scanner.peek() == Some(b'\\') && scanner.eat_continuation()
}

fn kinds(scanner: Scanner<'_>, delimiter: Option<u8>) -> impl Iterator<Item = Cell> {
    cells(scanner, delimiter).map(move |cell| classify(&scanner.text[cell]))
}

/// How many cells the line has, counting no further than `most`.
pub(super) fn count_cells(scanner: Scanner<'_>, most: usize) -> usize {
    cells(scanner, None).take(most).count()
}

/// Whether the line starts with a number and holds no prose, so that it is the first row of a table.
pub(super) fn starts_table(scanner: Scanner<'_>) -> bool {
    let mut kinds = kinds(scanner, None).take(DECISIVE_CELLS);
    let is_entry = |kind| matches!(kind, Cell::Number | Cell::Damaged);
    let is_cast = scanner.peek().is_some_and(|first| first.is_ascii_alphabetic());
    !is_cast && kinds.next() == Some(Cell::Number) && kinds.all(is_entry) && declared_shape(scanner).is_none()
}

/// Whether the bracket at the cursor starts prose, such as `[INFO] basis` or `(1) The basis`.
pub(super) fn is_bracketed_text(scanner: Scanner<'_>) -> bool {
    let head = || kinds(scanner, None).take(DECISIVE_CELLS);
    let mut after = scanner;
    after.eat_while(|byte| !b")\n\r".contains(&byte));
    let is_enumerated = scanner.peek() == Some(b'(') && kinds(after, None).next() == Some(Cell::Word);
    is_enumerated
        || (head().any(|kind| kind == Cell::Word) && !head().any(|kind| kind == Cell::Number) && {
            // An entry in a cast, such as `mpz(3)`, has its number in a cell of its own.
            scanner.line().trim_ascii_end().last() != Some(&b',')
        })
}

/// Skips the line if it only draws a border, fences a block of code, or has only empty cells.
pub(super) fn skip_rule(scanner: &mut Scanner<'_>) -> bool {
    let mut ahead = *scanner;
    let is_rule = if ahead.eat("```") {
        ahead.eat_name();
        true
    } else {
        let drawn = ahead.eat_while(|byte| b" \t,;|\"-=_*~+:".contains(&byte));
        // A lone dash is how some spreadsheets show a zero.
        let is_long = drawn
            .windows(3)
            .any(|three| three[0] == three[2] && b"-=_*~".contains(&three[1]) && three[0] == three[1]);
        is_long || drawn.iter().all(|byte| b" \t,;|\"".contains(byte))
    };
    ahead.skip_blanks();
    let found = is_rule && ahead.at_line_end() && scanner.peek().is_some();
    if found {
        ahead.eat_line_end();
        *scanner = ahead;
    }
    found
}

/// The shape in a line that is just `3 x 4` or `3×4`.
fn declared_shape(mut scanner: Scanner<'_>) -> Option<(usize, usize)> {
    let rows = scanner.eat_digits();
    scanner.skip_blanks();
    let times = scanner.eat_any(&["x", "×"]);
    scanner.skip_blanks();
    let columns = scanner.eat_digits();
    scanner.skip_blanks();
    let count = crate::decimal::saturating_count;
    (times && scanner.at_line_end()).then(|| (count(rows), count(columns)))
}

/// What the titles stand above.
#[derive(Clone, Copy)]
pub(super) struct Below {
    pub(super) shape: (usize, usize),
    pub(super) bracketed: bool,
    pub(super) delimiter: Option<u8>,
}

fn is_title(line: Scanner<'_>, below: Below) -> bool {
    let (text, width) = (line.line().trim_ascii_end(), below.shape.1);
    let delimiter = below.delimiter.filter(|&delimiter| delimiter != b'\t' || text.contains(&b'\t'));
    let (mut total, mut numbers, mut words, mut damaged, mut run, mut longest_run) = (0, 0, 0, 0, 0, 0);
    for kind in kinds(line, delimiter) {
        total += 1;
        numbers += usize::from(kind == Cell::Number);
        words += usize::from(kind == Cell::Word);
        damaged += usize::from(kind == Cell::Damaged);
        run = if kind == Cell::Number { run + 1 } else { 0 };
        longest_run = longest_run.max(run);
    }
    let first = kinds(line, delimiter).next();
    let has_brackets = text.iter().any(|byte| b"[]{}".contains(byte));
    let fits_a_row = total == width && (has_brackets || !below.bracketed);
    if declared_shape(line) == Some(below.shape) {
        !fits_a_row
    } else if below.bracketed && !has_brackets && matches!(first, Some(Cell::Word | Cell::Symbol)) {
        true
    } else if numbers == 0 {
        damaged == 0 || (words > 0 && !(fits_a_row && damaged > words))
    } else if words > 0 && text.ends_with(b":") {
        true
    } else if words == 0
        || longest_run >= width.max(2)
        || (first == Some(Cell::Number) && 2 * numbers > total)
    {
        false
    } else {
        !fits_a_row || (words >= 2 && 2 * numbers <= total)
    }
}

/// The error for a line of text that may be a row.
pub(super) fn not_a_title(line: Scanner<'_>) -> Box<Fault> {
    let text = line.line();
    let hint = "if this line is a title and not a row, put `#` before it";
    let before_bracket = text.iter().position(|byte| b"[{".contains(byte)).filter(|&length| length > 0);
    if let Some(length) = before_bracket {
        let cause = format!(
            "{} before the bracket is not understood, and may change the matrix",
            quote(&text[..length])
        );
        return ErrorKind::Syntax.at(line.at, cause).with_hint(hint);
    }
    match cells(line, None).find(|cell| classify(&line.text[cell.clone()]) != Cell::Number) {
        Some(cell) => refusal(&line.text[cell.clone()], cell.start, &line.text[cell]),
        None => {
            ErrorKind::Syntax.at(line.at, format!("{} is not written like the rows below it", quote(text)))
        }
    }
    .with_hint(hint)
}

/// Whether the line could only be a title by its numbers being none of the matrix's.
pub(super) fn holds_numbers(line: Scanner<'_>) -> bool {
    kinds(line, None).any(|kind| kind == Cell::Number)
}

/// Whether the line would be refused above any matrix.
pub(super) fn is_surely_a_row(line: Scanner<'_>) -> bool {
    let unknown = |bracketed| Below { shape: (usize::MAX, usize::MAX), bracketed, delimiter: None };
    declared_shape(line).is_none() && !is_title(line, unknown(true)) && !is_title(line, unknown(false))
}

/// Refuses the first line that may be a row of the matrix below, and notes the others.
pub(super) fn judge(reader: &mut Reader<'_>, lines: &[Scanner<'_>], below: Below) -> Result<()> {
    if let Some(&line) = lines.iter().find(|&&line| !is_title(line, below)) {
        return Err(not_a_title(line));
    }
    for line in lines.iter().take(NOTED) {
        reader.note(line.at, format!("skipped the heading {}", quote(line.line())));
    }
    if let Some(next) = lines.get(NOTED) {
        reader.note(
            next.at,
            format!("skipped {} of text", counted(lines.len() - NOTED, "more line", "more lines")),
        );
    }
    Ok(())
}
