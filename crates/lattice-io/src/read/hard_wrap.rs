//! Noticing rows that were broken at a fixed column, as a terminal or gp's `linewrap` does.
//!
//! Such a break can fall inside a number and leaves no mark. That usually makes the rows ragged,
//! but if it happens equally often in each, they only come out too long.

use crate::error::{ErrorKind, Result};
use crate::scanner::Scanner;

/// No terminal is narrower than this.
const LEAST_WIDTH: usize = 40;

/// The line breaks inside rows that have a digit directly on each side.
#[derive(Default)]
pub(super) struct TightBreaks {
    count: usize,
    /// The offset of the first break, and the length of the line that it ends.
    first: Option<(usize, usize)>,
    widths_differ: bool,
}

impl TightBreaks {
    /// Looks at the break before the entry at the cursor.
    pub(super) fn record(&mut self, scanner: Scanner<'_>) {
        let before = &scanner.text[..scanner.at];
        let Some(above) = before.strip_suffix(b"\r\n").or(before.strip_suffix(b"\n")) else { return };
        if above.last().is_some_and(u8::is_ascii_digit)
            && scanner.peek().is_some_and(|next| next.is_ascii_digit())
        {
            let width = above.len() - memchr::memrchr(b'\n', above).map_or(0, |end| end + 1);
            self.widths_differ |= self.first.get_or_insert((above.len(), width)).1 != width;
            self.count += 1;
        }
    }

    /// Refuses a wide matrix in which as many breaks as rows stand at one column.
    pub(super) fn judge(&self, (rows, columns): (usize, usize)) -> Result<()> {
        let suspicious = !self.widths_differ && self.count >= rows && (2..columns).contains(&rows);
        match self.first {
            Some((at, width)) if suspicious && width >= LEAST_WIDTH => {
                let cause = "the rows are all broken at this column, inside numbers (print them \
                             without wrapping) or between entries (`--from fplll`)";
                Err(ErrorKind::Ambiguous.at(at, cause))
            }
            _ => Ok(()),
        }
    }
}
