//! The row and column numbers that pandas and R add to a table.

use lattice_core::{Integer, Matrix};

use super::Reader;
use crate::decimal::saturating_count;
use crate::error::{ErrorKind, Result};
use crate::scanner::Scanner;

/// Skips the header `,0,1,2` of pandas, which is known by the row `0,…` below it.
pub(super) fn skip_numbered_header<'a>(reader: &mut Reader<'a>, delimiter: u8) -> Option<Scanner<'a>> {
    let mut ahead = reader.scanner;
    let mut columns = 0;
    while delimiter != b' ' && ahead.peek() == Some(delimiter) {
        ahead.at += 1;
        let digits = ahead.eat_digits();
        if digits.is_empty() || saturating_count(digits) != columns {
            return None;
        }
        columns += 1;
    }
    if columns == 0 || !ahead.eat_line_end() || !ahead.rest().starts_with(&[b'0', delimiter]) {
        return None;
    }
    reader.note(reader.scanner.at, "skipped the column numbers");
    Some(std::mem::replace(&mut reader.scanner, ahead))
}

fn counts_up(values: &[Integer], from: usize) -> bool {
    values.iter().zip(from..).all(|(value, expected)| *value == expected.into())
}

/// Drops the first column if `header` leaves it unnamed and it counts the rows. A first row or
/// column that only may be a numbering is kept, with a note.
pub(super) fn drop_row_numbers(
    reader: &mut Reader<'_>,
    matrix: Matrix,
    header: Option<Scanner<'_>>,
    delimiter: u8,
    at: usize,
) -> Result<Matrix> {
    let (rows, columns) = matrix.shape();
    let numbered = |values: Vec<Integer>| counts_up(&values, 0) || counts_up(&values, 1);
    match header {
        Some(header) if columns > 1 && has_unnamed_first_column(header, delimiter, columns) => {
            if !numbered(matrix.column(0)) {
                let cause =
                    "the first column has no name, so it holds row labels (remove it) or entries (name it)";
                return Err(ErrorKind::Ambiguous.at(header.at, cause));
            }
            reader.note(at, "skipped the first column, which numbers the rows");
            return Ok(matrix.select(0..rows, 1..columns));
        }
        Some(_) if rows > 1 && columns == rows + 1 && numbered(matrix.column(0)) => {
            reader.note(at, "read the first column as entries; remove it if it only numbers the rows");
        }
        None if columns > 1 && rows == columns + 1 && counts_up(&matrix.row(0), 0) => {
            reader
                .note(at, "read the first row as entries; put `#` before it if it only numbers the columns");
        }
        _ => {}
    }
    Ok(matrix)
}

fn has_unnamed_first_column(header: Scanner<'_>, delimiter: u8, columns: usize) -> bool {
    // The cursor of a title is past its indentation, which in a TSV file is the empty cell.
    let indented = delimiter == b'\t' && header.text[..header.at].ends_with(b"\t");
    let line = &header.text[header.at - usize::from(indented)..header.at + header.line().len()];
    let mut cells =
        line.split(|&byte| byte == delimiter).map(|cell| matches!(cell.trim_ascii(), b"" | b"\"\""));
    delimiter != b' ' && cells.next() == Some(true) && cells.filter(|&empty| !empty).count() == columns - 1
}
