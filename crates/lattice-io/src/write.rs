//! Matrices as text for other tools.

use std::io::{self, Write};

use lattice_core::{Entry, Matrix};

use crate::OutputFormat;

/// Rows are gathered until they fill this many bytes, so the sink need not be buffered.
const BATCH_BYTES: usize = 1 << 16;

/// The text that a format puts around and between entries.
struct Layout {
    open: String,
    between_entries: &'static str,
    between_rows: &'static str,
    close: &'static str,
}

impl Layout {
    fn of(format: OutputFormat, (rows, columns): (usize, usize)) -> Self {
        let (open, between_entries, between_rows, close) = match format {
            OutputFormat::Fplll => ("[[".into(), " ", "]\n[", "]]\n"),
            OutputFormat::Sage => ("matrix(ZZ, [\n[".into(), ", ", "],\n[", "]])\n"),
            // Without `Mat`, one row would be a vector. A line break would end gp's expression.
            OutputFormat::Pari if rows == 1 => ("Mat([".into(), ", ", "", "])\n"),
            OutputFormat::Pari => ("[".into(), ", ", "; ", "]\n"),
            OutputFormat::Magma => {
                (format!("Matrix(Integers(), {rows}, {columns}, [\n"), ", ", ",\n", "]);\n")
            }
            OutputFormat::Json => ("[[\"".into(), "\",\"", "\"],[\"", "\"]]\n"),
            OutputFormat::Csv => (String::new(), ",", "\n", "\n"),
        };
        Self { open, between_entries, between_rows, close }
    }
}

/// Writes `matrix` row by row, with a final newline. The sink needs no buffer, and is not flushed.
///
/// The text reads back as the same matrix, unless that has no entries or is over the
/// [`limits`](crate::limits). The time is linear in the number of entries, and subquadratic in
/// the length of each.
///
/// ```
/// use lattice_core::Matrix;
/// use lattice_io::{OutputFormat, write_matrix};
///
/// let mut text = Vec::new();
/// write_matrix(&mut text, &Matrix::from_rows([[1, 2], [3, -4]])?, OutputFormat::Pari)?;
/// assert_eq!(text, b"[1, 2; 3, -4]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_matrix(
    sink: &mut (impl Write + ?Sized),
    matrix: &Matrix,
    format: OutputFormat,
) -> io::Result<()> {
    if matrix.rows() == 0 || matrix.columns() == 0 {
        return sink.write_all(without_entries(format, matrix.shape()).as_bytes());
    }
    let layout = Layout::of(format, matrix.shape());
    let mut batch = layout.open.clone().into_bytes();
    for row in 0..matrix.rows() {
        if batch.len() >= BATCH_BYTES {
            sink.write_all(&batch)?;
            batch.clear();
        }
        push_row(&mut batch, matrix, row, &layout);
    }
    batch.extend_from_slice(layout.close.as_bytes());
    sink.write_all(&batch)
}

fn push_row(text: &mut Vec<u8>, matrix: &Matrix, row: usize, layout: &Layout) {
    if row > 0 {
        text.extend_from_slice(layout.between_rows.as_bytes());
    }
    let mut digits = itoa::Buffer::new();
    matrix.visit_row(row, |column, entry| {
        if column > 0 {
            // Pushing a few bytes is faster than a call that copies them.
            layout.between_entries.bytes().for_each(|byte| text.push(byte));
        }
        match entry {
            Entry::Word(digit @ 0..=9) => text.push(b'0' + digit as u8),
            Entry::Word(word) => text.extend_from_slice(digits.format(word).as_bytes()),
            Entry::Limbs { .. } => text.extend_from_slice(entry.to_integer().to_str_radix(10).as_bytes()),
        }
    });
}

fn without_entries(format: OutputFormat, (rows, columns): (usize, usize)) -> String {
    match format {
        OutputFormat::Fplll => format!("[{}]\n", vec!["[]"; rows].join("\n")),
        OutputFormat::Sage => format!("matrix(ZZ, {rows}, {columns}, [])\n"),
        OutputFormat::Pari => format!("matrix({rows}, {columns})\n"),
        OutputFormat::Magma => format!("ZeroMatrix(Integers(), {rows}, {columns});\n"),
        OutputFormat::Json => format!("[{}]\n", vec!["[]"; rows].join(",")),
        OutputFormat::Csv => "\n".repeat(rows),
    }
}
