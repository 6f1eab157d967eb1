//! FLINT's `rows columns  entries`, and how to tell it from a table.

use lattice_core::{Integer, Matrix};

use super::shape::{read_count, read_shape};
use super::{Reader, table, titles};
use crate::error::{ErrorKind, Result, counted};

const IF_TABLE: &str = "if the first two numbers are entries and not the shape, pass `--from table`";

pub(super) fn read(reader: &mut Reader<'_>) -> Result<Matrix> {
    let start = reader.scanner.at;
    let shape = read_shape(&mut reader.scanner)?;
    read_flowing(reader, shape.0 * shape.1)?;
    reader.entries.finish(shape, start)
}

/// Reads exactly `total` entries, however they are spread over lines, up to the end of the input.
pub(super) fn read_flowing(reader: &mut Reader<'_>, total: usize) -> Result<()> {
    let Reader { scanner, entries, .. } = reader;
    let start = scanner.after_whitespace().at;
    loop {
        scanner.skip_whitespace();
        if scanner.peek().is_none() || (entries.len() >= total && titles::skip_rule(scanner)) {
            break;
        } else if !entries.read_run(scanner, b' ') {
            entries.read_one(scanner)?;
        }
    }
    let cause = format!(
        "the header declares {}, but there are {}",
        counted(total, "entry", "entries"),
        entries.len()
    );
    match entries.len().cmp(&total) {
        std::cmp::Ordering::Equal => Ok(()),
        std::cmp::Ordering::Greater => Err(ErrorKind::Ragged.at(start, cause)),
        std::cmp::Ordering::Less => Err(ErrorKind::Truncated
            .at(scanner.text.trim_ascii_end().len(), format!("the input is cut off: {cause}"))),
    }
}

/// Reads the matrix if its first line is evidently FLINT's header and not a row.
pub(super) fn read_if_evident(reader: &mut Reader<'_>) -> Result<Option<Matrix>> {
    let start = reader.scanner;
    let mut after = start;
    let (Ok(rows), Ok(columns)) = (read_count(&mut after, "rows"), read_count(&mut after, "columns")) else {
        return Ok(None);
    };
    let mut body = after;
    if body.skip_whitespace() == 0 {
        // FLINT prints one line, with two spaces after the shape and nowhere else.
        let line = start.line().trim_ascii();
        let mut next_line = body;
        next_line.skip_line();
        let mut wide_gaps = memchr::memmem::find_iter(line, b"  ");
        let spaced = after.rest().starts_with(b"  ") && body.at == after.at + 2 && wide_gaps.nth(1).is_none();
        if !spaced || body.peek().is_none() {
            return Ok(None);
        } else if next_line.after_whitespace().peek().is_some() {
            return Ok(read_if_no_table(reader));
        }
        return read(reader).map(Some).map_err(|fault| fault.with_hint(IF_TABLE));
    }
    let width = titles::count_cells(body, columns.saturating_add(3));
    let matrix = if width == 2 || width == 0 {
        None
    } else if width == columns {
        read_shape(&mut reader.scanner)
            .map_err(|fault| fault.with_hint("or else the first row is too short"))?;
        let (matrix, _) = table::read(reader, b' ')?;
        if matrix.rows() != rows {
            let kind = if matrix.rows() < rows { ErrorKind::Truncated } else { ErrorKind::Ragged };
            let cause = format!(
                "ragged or cut off: the first line is too short for a row, and as a header it \
                 declares {}, not {}",
                counted(rows, "row", "rows"),
                matrix.rows()
            );
            return Err(kind.at(start.at, cause));
        }
        Some(matrix)
    } else {
        read_if_no_table(reader)
    };
    if matrix.is_some() {
        reader.note(start.at, format!("took the first line for the shape, {rows} × {columns}"));
    }
    Ok(matrix)
}

/// Reads the matrix if the header fits the number of entries, and the lines differ in length.
fn read_if_no_table(reader: &mut Reader<'_>) -> Option<Matrix> {
    if table::read(&mut Reader::new(reader.scanner, None), b' ').is_ok() {
        return None;
    }
    let mut attempt = Reader::new(reader.scanner, None);
    let matrix = read(&mut attempt).ok()?;
    (reader.scanner, reader.entries) = (attempt.scanner, attempt.entries);
    Some(matrix)
}

/// Refuses a table whose first two entries could as well be the shape of the rest.
pub(super) fn refuse_if_possible(reader: &mut Reader<'_>, table: &Matrix, at: usize) -> Result<()> {
    let (Some(rows), Some(columns)) = (table.get(0, 0), table.get(0, 1)) else { return Ok(()) };
    let (height, width) = table.shape();
    let small = |size: &Integer| usize::try_from(size).ok().filter(|&size| size > 0);
    let fits = match (small(&rows), small(&columns)) {
        (Some(rows), Some(columns)) if height == 1 => rows.checked_mul(columns) == Some(width - 2),
        (Some(rows), Some(columns)) => width == 2 && (rows, columns) == (height - 1, 2),
        _ => false,
    };
    if !fits {
        return Ok(());
    } else if height == 2 {
        // `1 2 ⏎ 3 4` is everyone's first example, and nobody's 1 × 2 matrix.
        reader.note(at, "read a 2 × 2 table; `--from flint` takes the first line for the shape");
        return Ok(());
    }
    let cause = format!(
        "this is a {height} × {width} table (`--from table`), or a {rows} × {columns} matrix after its shape \
         (`--from flint`)"
    );
    Err(ErrorKind::Ambiguous.at(at, cause))
}
