//! Counting rows, and checking shapes against each other and against the limits.

use super::Reader;
use crate::Format;
use crate::decimal::saturating_count;
use crate::error::{ErrorKind, Result, counted};
use crate::limits::{MAX_DIMENSION, MAX_ENTRIES};
use crate::scanner::Scanner;

/// Checks a shape before anything of its size is allocated.
pub(super) fn check_limits((rows, columns): (usize, usize), at: usize) -> Result<(usize, usize)> {
    let excess = if rows > MAX_DIMENSION {
        format!("{MAX_DIMENSION} rows")
    } else if columns > MAX_DIMENSION {
        format!("{MAX_DIMENSION} columns")
    } else if rows.saturating_mul(columns) > MAX_ENTRIES {
        format!("{MAX_ENTRIES} entries")
    } else if rows == 0 || columns == 0 {
        return Err(ErrorKind::Empty.at(at, format!("the matrix is empty: its shape is {rows} × {columns}")));
    } else {
        return Ok((rows, columns));
    };
    Err(ErrorKind::Limit.at(at, format!("the matrix is over the limit of {excess}")))
}

/// Reads an unsigned number that is on the current line.
pub(super) fn read_count(scanner: &mut Scanner<'_>, what: &str) -> Result<usize> {
    scanner.skip_blanks();
    let start = *scanner;
    let digits = scanner.eat_digits();
    if digits.is_empty() || scanner.peek().is_some_and(|next| next.is_ascii_graphic()) {
        return Err(start.expected(what));
    }
    Ok(saturating_count(digits))
}

/// Reads the `rows columns` of a header.
pub(super) fn read_shape(scanner: &mut Scanner<'_>) -> Result<(usize, usize)> {
    let start = scanner.at;
    let rows = read_count(scanner, "the number of rows")?;
    check_limits((rows, read_count(scanner, "the number of columns")?), start)
}

/// The rows that have ended so far, all of one length.
#[derive(Clone, Copy, Default)]
pub(super) struct Rows {
    pub(super) count: usize,
    columns: usize,
}

impl Rows {
    pub(super) fn shape(self) -> (usize, usize) {
        (self.count, self.columns)
    }

    pub(super) fn entries(self) -> usize {
        self.count * self.columns
    }

    /// Ends the row that starts at offset `at`, with `total` entries read in all.
    pub(super) fn end(&mut self, total: usize, at: usize) -> Result<()> {
        let length = total - self.entries();
        if self.count > 0 && length != self.columns {
            let (row, found) = (self.count + 1, counted(length, "entry", "entries"));
            let cause = format!("ragged rows: row {row} has {found}, but row 1 has {}", self.columns);
            return Err(ErrorKind::Ragged.at(at, cause));
        }
        (self.count, self.columns) = check_limits((self.count + 1, length), at)?;
        Ok(())
    }
}

/// The places where lines without entries part the rows of a matrix that has no outer bracket.
#[derive(Default)]
pub(super) struct Gaps {
    /// For each gap, the number of rows above it and the offset of the row below.
    places: Vec<(usize, usize)>,
}

impl Gaps {
    pub(super) fn record(&mut self, rows: Rows, at: usize) {
        if rows.count > 0 {
            self.places.push((rows.count, at));
        }
    }

    /// Refuses what may be several square matrices, and notes any other uneven spacing.
    pub(super) fn judge(&self, reader: &mut Reader<'_>, rows: Rows, format: Format) -> Result<()> {
        let Some(&(_, at)) = self.places.first().filter(|_| self.places.len() + 1 < rows.count) else {
            return Ok(());
        };
        let (count, columns) = rows.shape();
        let block_ends = self.places.iter().map(|&(above, _)| above).chain([count]);
        if reader.format.is_none() && block_ends.zip(1..).all(|(end, blocks)| end == blocks * columns) {
            let cause = format!(
                "this starts a second {columns} × {columns} matrix, or continues one of {count} × {columns}; \
                 keep one matrix in a file, or pass `--from {format}` to read all the rows as one"
            );
            return Err(ErrorKind::Ambiguous.at(at, cause));
        }
        reader.note(at, "skipped a gap above this row, and read on as one matrix");
        Ok(())
    }
}
