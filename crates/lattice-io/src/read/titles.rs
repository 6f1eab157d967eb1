//! Telling the lines of text above a matrix from rows with a typo.
//!
//! To skip a row gives a wrong answer, while to refuse a title costs the user one `#`. So a line is
//! skipped only on evidence that it is prose.

use std::ops::Range;

use super::Reader;
use super::wrapper::skip_prompt;
use crate::decimal::saturating_count;
use crate::error::{ErrorKind, Fault, Result, counted, quote};
use crate::float::{Float, is_elision, refusal};
use crate::number::CASTS;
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
    let text = String::from_utf8_lossy(bare);
    // `12abc` is a damaged number, but `2024 results` is prose.
    let has_word = has_word(&text) && (!text.starts_with(char::is_numeric) || text.contains(' '));
    let is_date = matches!(cell, [b'1' | b'2', _, _, _, b'-', b'0' | b'1', _, b'-', b'0'..=b'3', _, ..]);
    if Float::split(bare, true).is_some() {
        Cell::Number
    } else if bare.iter().all(|byte| byte.is_ascii_digit() || b"lIOo".contains(byte))
        || MISSING_VALUES.iter().any(|name| bare.eq_ignore_ascii_case(name.as_bytes()))
        || is_elision(bare)
        || bare.starts_with(b"#")
    {
        Cell::Damaged
    } else if is_date || has_word {
        Cell::Word
    } else if text.starts_with(char::is_alphabetic) {
        Cell::Symbol
    } else {
        Cell::Damaged
    }
}

fn has_word(text: &str) -> bool {
    let mut run = 0;
    // A legacy code page decodes to replacement characters, which stand for letters.
    text.chars().any(|character| {
        run = if character.is_alphabetic() || character == '\u{fffd}' { run + 1 } else { 0 };
        run == 2 || character == '='
    })
}

/// The nonempty cells of the line at the cursor, up to any comment. They are parted by
/// `delimiter`, or without one by any blank, separator or bracket. Quotes are left out.
fn cells(mut scanner: Scanner<'_>, delimiter: Option<u8>) -> impl Iterator<Item = Range<usize>> {
    // The length of the mark between cells that `rest` starts with, or 0.
    let mark = move |rest: &[u8]| match (rest, delimiter) {
        ([b'"' | b'\'', ..], _) => 1,
        ([0xe2, 0x80, 0x98 | 0x99 | 0x9c | 0x9d, ..], _) => 3,
        ([byte, ..], Some(delimiter)) => usize::from(*byte == delimiter),
        ([byte, ..], None) if b",;|[](){}".contains(byte) => 1,
        _ => blank_length(rest),
    };
    std::iter::from_fn(move || {
        scanner.skip_blanks();
        while let length @ 1.. = mark(scanner.rest()) {
            scanner.at += length;
            scanner.skip_blanks();
        }
        let start = scanner.at;
        while !scanner.at_line_end() && mark(scanner.rest()) == 0 && !at_continuation(scanner) {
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
    let mut cast = scanner;
    cast.eat_any(&CASTS)
        || (kinds.next() == Some(Cell::Number) && kinds.all(is_entry) && leading_shape(scanner).is_none())
}

/// Whether the bracket at the cursor starts prose, such as `[INFO] basis` or `(1) The basis`.
pub(super) fn is_bracketed_text(scanner: Scanner<'_>) -> bool {
    let head = || kinds(scanner, None).take(DECISIVE_CELLS);
    let mut after = scanner;
    after.eat_while(|byte| !b")\n\r".contains(&byte));
    let is_enumerated = scanner.peek() == Some(b'(') && kinds(after, None).next() == Some(Cell::Word);
    is_enumerated || (head().any(|kind| kind == Cell::Word) && !head().any(|kind| kind == Cell::Number))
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
        let is_long = drawn.windows(3).any(|three| three == [three[0]; 3] && b"-=_*~".contains(&three[0]));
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

/// The shape in a line that starts with `3 x 4` or `3×4`.
fn leading_shape(mut scanner: Scanner<'_>) -> Option<(usize, usize)> {
    let rows = saturating_count(scanner.eat_digits());
    scanner.skip_blanks();
    let times = scanner.eat_any(&["x", "×"]);
    scanner.skip_blanks();
    times.then(|| (rows, saturating_count(scanner.eat_digits())))
}

/// What the titles stand above.
#[derive(Clone, Copy)]
pub(super) struct Below {
    pub(super) shape: (usize, usize),
    pub(super) bracketed: bool,
    pub(super) delimiter: Option<u8>,
}

/// The kinds of cell in a line.
#[derive(Default)]
struct Census {
    first: Option<Cell>,
    total: usize,
    numbers: usize,
    words: usize,
    damaged: usize,
    /// The most numbers that stand side by side.
    longest_run: usize,
}

impl Census {
    fn of(kinds: impl Iterator<Item = Cell>) -> Self {
        let (mut census, mut run) = (Self::default(), 0);
        for kind in kinds {
            census.first.get_or_insert(kind);
            census.total += 1;
            census.numbers += usize::from(kind == Cell::Number);
            census.words += usize::from(kind == Cell::Word);
            census.damaged += usize::from(kind == Cell::Damaged);
            run = if kind == Cell::Number { run + 1 } else { 0 };
            census.longest_run = census.longest_run.max(run);
        }
        census
    }
}

fn is_name(kind: Option<Cell>) -> bool {
    matches!(kind, Some(Cell::Word | Cell::Symbol))
}

/// Whether the line is a command after a prompt, as in a pasted terminal.
fn is_command(mut line: Scanner<'_>) -> bool {
    skip_prompt(&mut line) && is_name(kinds(line, None).next())
}

/// Whether the line is code that goes on below, such as `B = 2 *` or `transpose([[1, 2],`.
fn is_unfinished(text: &[u8]) -> bool {
    let count = |brackets: &[u8]| text.iter().filter(|byte| brackets.contains(byte)).count();
    let dangles = matches!(text, [.., before, last @ (b'-' | b'+' | b'*' | b'/')] if before != last);
    count(b"[{") > count(b"]}") || text.ends_with(b"(") || (dangles && text.contains(&b'='))
}

fn is_title(line: Scanner<'_>, below: Below) -> bool {
    let (text, width) = (line.line().trim_ascii_end(), below.shape.1);
    let delimiter = below.delimiter.filter(|&delimiter| delimiter != b'\t' || text.contains(&b'\t'));
    let Census { first, total, numbers, words, damaged, longest_run } = Census::of(kinds(line, delimiter));
    let ends_a_row = text.ends_with(b")") && !text.contains(&b'(');
    let like_the_rows = !below.bracketed || ends_a_row || text.iter().any(|byte| b"[]{}".contains(byte));
    let fits_a_row = like_the_rows && total == width;
    if is_unfinished(text) {
        false
    } else if is_command(line) || (is_name(first) && !like_the_rows) {
        true
    } else if leading_shape(line) == Some(below.shape) {
        words > 0 || !fits_a_row
    } else if numbers == 0 {
        damaged == 0 || (words > 0 && !(fits_a_row && damaged > words))
    } else if words > 0 && text.ends_with(b":") {
        true
    } else if words == 0 || longest_run >= width.max(2) {
        false
    } else if first == Some(Cell::Number) {
        !fits_a_row && 2 * numbers <= total
    } else {
        let defines = text[0].is_ascii_alphabetic() && text.iter().any(|byte| b"=:".contains(byte));
        !fits_a_row || defines || (words >= 2 && 2 * numbers <= total)
    }
}

/// The error for a line of text that may be a row.
pub(super) fn not_a_title(line: Scanner<'_>) -> Box<Fault> {
    let text = line.line();
    let hint = "if this line is a title and not a row, put `#` before it";
    let before_bracket = text.iter().position(|byte| b"[{".contains(byte)).filter(|&length| length > 0);
    if let Some(length) = before_bracket.or(is_unfinished(text).then_some(text.len())) {
        let cause =
            format!("{} is not understood, and may change the matrix after it", quote(&text[..length]));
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

pub(super) fn holds_numbers(line: Scanner<'_>) -> bool {
    kinds(line, None).any(|kind| kind == Cell::Number)
}

/// Whether the line would be refused above any matrix.
pub(super) fn is_surely_a_row(line: Scanner<'_>) -> bool {
    let unknown = |bracketed| Below { shape: (usize::MAX, usize::MAX), bracketed, delimiter: None };
    leading_shape(line).is_none() && !is_title(line, unknown(true)) && !is_title(line, unknown(false))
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
