//! Matrices in brackets: a list of rows, rows one after another, or one bracket around everything.

use lattice_core::Matrix;

use super::Reader;
use super::hard_wrap::TightBreaks;
use super::shape::{Gaps, Rows, check_limits};
use super::wrapper::Wrapper;
use crate::Format;
use crate::error::{ErrorKind, Fault, Result};
use crate::float::{is_elision, refusal};
use crate::limits::MAX_NESTING;
use crate::scanner::{Scanner, closer_of};

/// Reads the matrix whose first bracket is at the cursor, and what closes `wrapper`.
pub(super) fn read(reader: &mut Reader<'_>, wrapper: &Wrapper) -> Result<(Matrix, Format)> {
    let start = reader.scanner;
    let mut parser = Brackets {
        reader,
        rows: Rows::default(),
        commas: false,
        lines: None,
        breaks: TightBreaks::default(),
    };
    let (shape, format) = if is_nested(start) { parser.list_of_rows()? } else { parser.flat(wrapper)? };
    if parser.reader.format.is_none() {
        parser.breaks.judge(shape)?;
    }
    wrapper.check_shape(shape, start.at)?;
    let matrix = reader.entries.finish(shape, start.at)?;
    wrapper.close(&mut reader.scanner)?;
    Ok((matrix, wrapper.format.unwrap_or(format)))
}

pub(super) fn at_opener(scanner: Scanner<'_>) -> bool {
    scanner.peek().and_then(closer_of).is_some()
}

/// What comes first inside the bracket at the cursor.
fn inside(scanner: Scanner<'_>) -> Scanner<'_> {
    scanner.moved_to(scanner.at + 1).after_whitespace()
}

/// Whether the cursor is at a bracket that holds another.
pub(super) fn is_nested(scanner: Scanner<'_>) -> bool {
    at_opener(scanner) && at_opener(inside(scanner))
}

/// The reading in which a line break between entries also ends a row, as in Julia and MATLAB.
struct Lines {
    rows: Result<Rows>,
    row_start: usize,
}

impl Lines {
    fn end_row(&mut self, total: usize, next_start: usize) {
        let at = std::mem::replace(&mut self.row_start, next_start);
        if let Ok(rows) = &mut self.rows
            && total > rows.entries()
            && let Err(fault) = rows.end(total, at)
        {
            self.rows = Err(fault);
        }
    }
}

struct Brackets<'r, 'a> {
    reader: &'r mut Reader<'a>,
    rows: Rows,
    /// Whether a comma has followed an entry.
    commas: bool,
    /// Kept only inside the first bracket of a matrix that is not nested.
    lines: Option<Lines>,
    breaks: TightBreaks,
}

type Outcome = Result<((usize, usize), Format)>;

impl<'a> Brackets<'_, 'a> {
    /// Consumes the bracket at the cursor, and returns the one that will close it.
    fn open(&mut self) -> Result<u8> {
        let scanner = &mut self.reader.scanner;
        let closer =
            scanner.peek().and_then(closer_of).ok_or_else(|| scanner.expected("a row in brackets"))?;
        scanner.at += 1;
        Ok(closer)
    }

    /// `[[1 2] [3 4]]`, with any brackets, and commas or not.
    fn list_of_rows(&mut self) -> Outcome {
        let closer = self.open()?;
        let quoted = inside(self.reader.scanner.after_whitespace()).peek() == Some(b'"');
        loop {
            let scanner = &mut self.reader.scanner;
            scanner.skip_whitespace();
            match scanner.peek() {
                Some(byte) if byte == closer => break,
                Some(b'[' | b'(' | b'{') => self.row()?,
                _ => return Err(not_a_row(*scanner, closer)),
            }
            let scanner = &mut self.reader.scanner;
            let side_by_side = self.commas && scanner.rest().starts_with(b" [");
            if side_by_side && matches!(self.reader.format, None | Some(Format::Julia)) {
                let cause = "lists side by side are rows that lack a comma (`--from python`), \
                             or Julia's columns (`--from python --columns`)";
                return Err(ErrorKind::Ambiguous.at(scanner.at, cause));
            }
            let _ = scanner.eat_token(",") || scanner.eat_token(";");
        }
        self.reader.scanner.at += 1;
        let format = match closer {
            b'}' => Format::Mathematica,
            _ if quoted => Format::Json,
            _ if self.commas => Format::Python,
            _ => Format::Fplll,
        };
        Ok((self.rows.shape(), format))
    }

    /// One row in its own brackets.
    fn row(&mut self) -> Result<()> {
        let start = self.reader.scanner.at;
        let closer = self.open()?;
        self.entries(closer)?;
        self.close(closer)?;
        self.rows.end(self.reader.entries.len(), start)
    }

    fn close(&mut self, closer: u8) -> Result<()> {
        let scanner = &mut self.reader.scanner;
        if scanner.peek() != Some(closer) {
            return Err(
                scanner.expected(&format!("an entry or the `{}` that ends the row", char::from(closer)))
            );
        }
        scanner.at += 1;
        Ok(())
    }

    /// Reads entries up to the first thing that cannot continue the row.
    fn entries(&mut self, closer: u8) -> Result<()> {
        let Reader { scanner, entries, .. } = &mut *self.reader;
        let first = entries.len();
        let (mut separator, mut after_entry) = (None, false);
        loop {
            let line_ends = scanner.skip_whitespace();
            let byte = match scanner.peek() {
                None | Some(b']' | b')' | b'}' | b';') => return Ok(()),
                Some(b'[' | b'(' | b'{') => {
                    return Err(stray_opener(*scanner, entries.len() == first, closer));
                }
                Some(byte) => byte,
            };
            if after_entry {
                let found = if byte == b',' { b',' } else { b' ' };
                if *separator.get_or_insert(found) != found {
                    let cause = "the row mixes commas and blanks as separators";
                    let hint = "look for a missing comma, or a comma inside a number";
                    return Err(ErrorKind::Syntax.at(scanner.at, cause).with_hint(hint));
                }
                // Sage draws `|` between the blocks of a matrix.
                if byte == b',' || byte == b'|' {
                    self.commas |= byte == b',';
                    scanner.at += 1;
                    after_entry = false;
                    continue;
                }
                if line_ends > 0 {
                    self.breaks.record(*scanner);
                    self.lines.iter_mut().for_each(|lines| lines.end_row(entries.len(), scanner.at));
                }
            }
            if separator.is_some_and(|separator| entries.read_run(scanner, separator)) {
                after_entry = separator == Some(b' ');
            } else {
                entries.read_one(scanner)?;
                after_entry = true;
            }
        }
    }

    /// A first bracket that holds entries: the whole matrix, or its first row.
    fn flat(&mut self, wrapper: &Wrapper) -> Outcome {
        let start = self.reader.scanner.at;
        let (semicolons, by_lines) = self.first_bracket()?;
        let total = self.reader.entries.len();
        let named = self.reader.format;
        if total == 0 {
            return Err(ErrorKind::Empty.at(start, "the matrix is empty"));
        } else if !semicolons {
            if let Some(shape) = wrapper.shape_of_list(total, named, start)? {
                return Ok((shape, Format::Sage));
            } else if !wrapper.is_call() && self.next_row().is_some() {
                self.rows.end(total, start)?;
                return self.further_rows();
            }
        }
        let format = if self.commas { Format::Pari } else { Format::Julia };
        let plain = if semicolons { self.rows.shape() } else { (1, total) };
        let shape = match (named, by_lines.map(Rows::shape)) {
            (Some(Format::Julia), by_lines) => by_lines?,
            (None, Err(fault)) if !semicolons && fault.kind == ErrorKind::Ragged => {
                return Err(fault.with_hint("if this is one row wrapped over lines, pass `--from sage`"));
            }
            (None, Ok(by_lines)) if by_lines != plain && !semicolons => {
                self.reader
                    .note(start, "read each line as a row, as Julia does; `--from sage` reads one row");
                by_lines
            }
            (None, Ok((rows, columns))) if (rows, columns) != plain => {
                let cause = format!(
                    "the matrix is {rows} × {columns} if line breaks end rows (`--from julia`), \
                     and {} × {} if only semicolons do (`--from pari`)",
                    plain.0, plain.1
                );
                return Err(ErrorKind::Ambiguous.at(start, cause));
            }
            _ => plain,
        };
        Ok((check_limits(shape, start)?, format))
    }

    /// Reads `[1 2; 3 4]`. Returns whether semicolons part rows, which are then counted in
    /// `self.rows`, and the rows that result if line breaks part them too.
    fn first_bracket(&mut self) -> Result<(bool, Result<Rows>)> {
        let mut row_start = self.reader.scanner.at;
        let closer = self.open()?;
        self.lines = Some(Lines { rows: Ok(Rows::default()), row_start });
        let mut by_semicolons = Ok(Rows::default());
        let mut semicolons = false;
        loop {
            self.entries(closer)?;
            let (scanner, total) = (&mut self.reader.scanner, self.reader.entries.len());
            // Julia prints a single column as `[1; 2;;]`.
            let parted =
                if scanner.rest().starts_with(b";;]") { scanner.eat(";;") } else { scanner.eat(";") };
            scanner.skip_whitespace();
            semicolons |= parted;
            if semicolons && total > 0 {
                by_semicolons = by_semicolons.and_then(|mut rows| rows.end(total, row_start).map(|()| rows));
            }
            row_start = scanner.at;
            self.lines.iter_mut().for_each(|lines| lines.end_row(total, row_start));
            if !parted || scanner.peek() == Some(closer) {
                break;
            }
        }
        self.close(closer)?;
        let by_lines = self.lines.take().map_or(Ok(Rows::default()), |lines| lines.rows);
        self.rows = match (by_semicolons, &by_lines) {
            // `[1 2; 3 4 ⏎ 5 6]` has only Julia's reading.
            (Err(_), Ok(rows)) if matches!(self.reader.format, None | Some(Format::Julia)) => *rows,
            (by_semicolons, _) => by_semicolons?,
        };
        Ok((semicolons, by_lines))
    }

    /// The next row of a printout, if there is one, and the number of line ends before it.
    fn next_row(&self) -> Option<(Scanner<'a>, usize)> {
        let mut ahead = self.reader.scanner;
        ahead.eat_token(",");
        let line_ends = ahead.skip_whitespace();
        (at_opener(ahead) && !is_nested(ahead)).then_some((ahead, line_ends))
    }

    /// The rows after the first in a printout of Sage, Magma or gp.
    fn further_rows(&mut self) -> Outcome {
        let mut gaps = Gaps::default();
        while let Some((row, line_ends)) = self.next_row() {
            let scanner = &mut self.reader.scanner;
            *scanner = row;
            let mut rule = *scanner;
            // Sage draws `[---+---]` between the blocks of a matrix.
            if rule.eat("[-")
                && !rule.eat_while(|byte| byte == b'-' || byte == b'+').is_empty()
                && rule.eat("]")
            {
                *scanner = rule;
                continue;
            }
            if line_ends > 1 {
                gaps.record(self.rows, scanner.at);
            }
            let (start, commas) = (scanner.at, std::mem::take(&mut self.commas));
            self.row()?;
            if self.commas != commas && self.rows.shape().1 > 1 {
                let cause =
                    "only one of this row and the row above has commas, so they may not belong to one matrix";
                return Err(ErrorKind::Syntax.at(start, cause));
            }
        }
        gaps.judge(self.reader, self.rows, Format::Sage)?;
        Ok((self.rows.shape(), Format::Sage))
    }
}

#[cold]
fn not_a_row(scanner: Scanner<'_>, closer: u8) -> Box<Fault> {
    if is_elision(scanner.rest()) {
        return refusal(scanner.rest(), scanner.at, scanner.line());
    }
    scanner.expected(&format!("a row or the `{}` that ends the matrix", char::from(closer)))
}

#[cold]
fn stray_opener(scanner: Scanner<'_>, row_is_empty: bool, closer: u8) -> Box<Fault> {
    if !row_is_empty {
        return scanner.expected(&format!("an entry or the `{}` that ends the row", char::from(closer)));
    }
    let deeper =
        std::iter::successors(Some(scanner), |&outer| Some(inside(outer)).filter(|&next| at_opener(next)));
    if 2 + deeper.take(MAX_NESTING).count() > MAX_NESTING {
        return ErrorKind::Limit
            .at(scanner.at, format!("brackets are nested over the limit of {MAX_NESTING}"));
    }
    ErrorKind::Syntax.at(scanner.at, "brackets are nested too deeply: a row holds integers, not lists")
}
