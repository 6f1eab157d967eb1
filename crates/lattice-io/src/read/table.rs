//! Tables: one row a line, with blanks, commas, semicolons, tabs or bars between the entries.

use lattice_core::Matrix;

use super::entries::could_continue_a_number;
use super::shape::{Gaps, Rows};
use super::{Reader, titles};
use crate::Format;
use crate::error::{ErrorKind, Fault, Result};
use crate::scanner::Scanner;

/// The delimiter of the table whose first row is at the cursor; a space stands for any blanks.
pub(super) fn delimiter(scanner: Scanner<'_>, named: Option<Format>) -> u8 {
    let line = scanner.line();
    let comment = [memchr::memchr3(b'#', b'%', b'/', line), memchr::memchr2(b'\\', b'(', line)];
    let line = &line[..comment.into_iter().flatten().min().unwrap_or(line.len())];
    let inner = line.trim_ascii();
    let has = |byte, text| memchr::memchr(byte, text).is_some();
    let tab_after_entry = memchr::memchr_iter(b'\t', inner)
        .any(|tab| !b",; \t".contains(&inner[tab - 1]) && !b",;".contains(&inner[tab + 1]));
    // In `1,2;` the semicolon ends a row, and the comma is no decimal mark.
    let semicolons = has(b';', inner.strip_suffix(b";").filter(|row| has(b',', row)).unwrap_or(inner));
    match named {
        Some(Format::Tsv) => b'\t',
        Some(Format::Csv) | None if semicolons => b';',
        None if tab_after_entry => b'\t',
        Some(Format::Csv) => b',',
        None if has(b',', inner) => b',',
        _ if inner.starts_with(b"|") => b'|',
        None if has(b'\t', line) && !has(b' ', inner) => b'\t',
        _ => b' ',
    }
}

pub(super) fn read(reader: &mut Reader<'_>, delimiter: u8) -> Result<(Matrix, Format)> {
    let format = match delimiter {
        b',' | b';' => Format::Csv,
        b'\t' => Format::Tsv,
        _ => Format::Table,
    };
    let start = reader.scanner.at;
    reader.entries.numbers.decimal_comma = matches!(delimiter, b';' | b'\t');
    let (mut rows, mut gaps) = (Rows::default(), Gaps::default());
    let (mut margin, mut after_gap, mut first_padded) = (None, false, None);
    while let Some(first) = reader.scanner.peek() {
        if !first.is_ascii_digit() && titles::skip_rule(&mut reader.scanner) {
            after_gap = true;
            continue;
        }
        let row_start = reader.scanner.at;
        if std::mem::take(&mut after_gap) {
            gaps.record(rows, row_start);
        }
        let empty_cells = skip_empty_cells(&mut reader.scanner, delimiter);
        if *margin.get_or_insert(empty_cells) != empty_cells {
            return Err(empty_cell(if margin < Some(empty_cells) { row_start } else { start }, delimiter));
        }
        if read_row(reader, delimiter)? || empty_cells > 0 {
            first_padded.get_or_insert(row_start);
        }
        rows.end(reader.entries.len(), row_start)?;
        reader.scanner.eat_line_end();
    }
    if let Some(at) = first_padded.filter(|_| delimiter != b'|') {
        reader.note(at, "skipped empty cells at the edge of the table; they are not zeros");
    }
    gaps.judge(reader, rows, format)?;
    judge_marks(reader, delimiter, rows, start)?;
    Ok((reader.entries.finish(rows.shape(), start)?, format))
}

fn skip_empty_cells(scanner: &mut Scanner<'_>, delimiter: u8) -> usize {
    let mut count = 0;
    loop {
        scanner.skip_blanks_before(delimiter);
        if let [b'"', b'"', next, ..] = scanner.rest()
            && (*next == delimiter || b"\r\n".contains(next))
        {
            scanner.at += 2;
        }
        if scanner.peek() != Some(delimiter) {
            return count;
        }
        scanner.at += 1;
        count += 1;
    }
}

/// Reads entries up to the end of the line. Empty cells may not come between them; the result
/// tells whether any follow.
fn read_row(reader: &mut Reader<'_>, delimiter: u8) -> Result<bool> {
    let mut delimited = false;
    let Reader { scanner, entries, format, .. } = reader;
    while !scanner.at_line_end() {
        let start = scanner.at;
        delimited = entries.read_run(scanner, delimiter);
        if !delimited {
            entries.read_one(scanner)?;
        }
        let end = scanner.at;
        scanner.skip_blanks_before(delimiter);
        if !delimited && scanner.peek() == Some(delimiter) {
            scanner.at += 1;
            delimited = true;
        }
        let cell = scanner.at;
        if skip_empty_cells(scanner, delimiter) > 0 && !scanner.at_line_end() {
            return Err(empty_cell(cell, delimiter));
        } else if delimited || delimiter == b' ' || scanner.at_line_end() {
            continue;
        }
        // Tables that are typed mix tabs with spaces, but a spreadsheet's `1 234` is one number.
        let grouped = scanner.at - end <= 3 && could_continue_a_number(*scanner, start);
        if delimiter == b'\t' && format.is_none() && !grouped {
            continue;
        }
        let name = if delimiter == b'\t' { "a tab".into() } else { format!("`{}`", char::from(delimiter)) };
        let fault = scanner.expected(&format!("{name} or the end of the row"));
        return Err(match (grouped, delimiter) {
            (true, b'\t') => fault.with_hint(
                "remove any thousands separators, or pass `--from table` if all blanks part entries",
            ),
            (true, _) => fault.with_hint("save the numbers without thousands separators"),
            (false, _) => fault,
        });
    }
    Ok(delimited && delimiter != b' ')
}

fn empty_cell(at: usize, delimiter: u8) -> Box<Fault> {
    let fault = ErrorKind::NotInteger.at(at, "a cell is empty; write 0 for a zero");
    if delimiter == b'\t' {
        fault.with_hint("if the tabs only align the entries, pass `--from table`")
    } else {
        fault
    }
}

/// Refuses points and commas whose meaning depends on the writer's country.
fn judge_marks(reader: &Reader<'_>, delimiter: u8, rows: Rows, start: usize) -> Result<()> {
    let numbers = &reader.entries.numbers;
    if reader.format.is_some() {
        return Ok(());
    }
    // A writer of decimals gives them to every entry; only some entries have thousands.
    if let Some(at) = numbers.first_grouped.filter(|_| delimiter == b';' || numbers.floats < rows.entries()) {
        let format = if matches!(delimiter, b',' | b';') { Format::Csv } else { Format::Table };
        let cause = format!(
            "the point in this entry separates thousands (remove it), or decimals (`--from {format}`)"
        );
        return Err(ErrorKind::Ambiguous.at(at, cause));
    }
    if delimiter == b';'
        && rows.count == 1
        && numbers.floats > 0
        && reader.scanner.text[start..].contains(&b',')
    {
        let cause = "this is one row with decimal commas (`--from csv`), or rows that lack their `[` and `]`";
        return Err(ErrorKind::Ambiguous.at(start, cause));
    }
    Ok(())
}
