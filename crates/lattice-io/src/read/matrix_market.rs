//! NIST's MatrixMarket exchange format.

use lattice_core::Matrix;

use super::Reader;
use super::flint::read_flowing;
use super::shape::{read_count, read_shape};
use super::sparse::{Sparse, Symmetry, end_line, read_triple};
use crate::error::{ErrorKind, Result};
use crate::scanner::Scanner;

const SYMMETRIES: [(&str, Symmetry); 4] = [
    ("general", Symmetry::General),
    ("symmetric", Symmetry::Symmetric),
    ("skew-symmetric", Symmetry::Skew),
    ("hermitian", Symmetry::Symmetric),
];

/// Reads the file whose banner is at the cursor.
pub(super) fn read(reader: &mut Reader<'_>) -> Result<Matrix> {
    let scanner = &mut reader.scanner;
    scanner.eat_while(|byte| byte.is_ascii_graphic());
    keyword(scanner, &[("matrix", ())])?;
    let coordinate = keyword(scanner, &[("array", false), ("coordinate", true)])?;
    let fields = [("integer", false), ("real", false), ("double", false), ("pattern", true)];
    let pattern = keyword(scanner, &fields[..if coordinate { 4 } else { 3 }])?;
    let symmetry = keyword(scanner, &SYMMETRIES)?;
    end_line(scanner)?;
    let start = scanner.at;
    let shape = read_shape(scanner)?;
    if symmetry != Symmetry::General && shape.0 != shape.1 {
        let cause = format!("a matrix with a symmetry must be square, not {} × {}", shape.0, shape.1);
        return Err(ErrorKind::Syntax.at(start, cause));
    }
    if coordinate {
        read_coordinates(reader, shape, symmetry, pattern)
    } else {
        end_line(scanner)?;
        read_array(reader, shape, symmetry, start)
    }
}

fn keyword<T: Copy>(scanner: &mut Scanner<'_>, choices: &[(&str, T)]) -> Result<T> {
    scanner.skip_blanks();
    let start = *scanner;
    let word = scanner.eat_while(|byte| byte.is_ascii_graphic());
    let found = choices.iter().find(|(name, _)| word.eq_ignore_ascii_case(name.as_bytes()));
    found.map(|&(_, meaning)| meaning).ok_or_else(|| {
        let names: Vec<String> = choices.iter().map(|(name, _)| format!("`{name}`")).collect();
        start.expected(&format!("{} in the MatrixMarket banner", names.join(" or ")))
    })
}

fn read_coordinates(
    reader: &mut Reader<'_>,
    shape: (usize, usize),
    symmetry: Symmetry,
    pattern: bool,
) -> Result<Matrix> {
    let start = reader.scanner.at;
    let total = read_count(&mut reader.scanner, "the number of entries")?;
    if total > shape.0 * shape.1 {
        return Err(
            ErrorKind::Syntax.at(start, "the header declares more entries than the matrix has places")
        );
    }
    end_line(&mut reader.scanner)?;
    let mut sparse = Sparse::new(shape, symmetry);
    for count in 0..total {
        let at = reader.scanner.at;
        if reader.scanner.peek().is_none() {
            return Err(reader.scanner.expected(&format!("entry {} of {total}", count + 1)));
        }
        let (place, value) = read_triple(reader, pattern)?;
        sparse.set(place, value, at)?;
    }
    Ok(sparse.matrix)
}

/// An array lists its columns; with a symmetry, only their parts in the lower triangle.
fn read_array(
    reader: &mut Reader<'_>,
    (rows, columns): (usize, usize),
    symmetry: Symmetry,
    at: usize,
) -> Result<Matrix> {
    if symmetry == Symmetry::General {
        read_flowing(reader, rows * columns)?;
        return Ok(reader.entries.finish((columns, rows), at)?.transpose());
    }
    let below_diagonal = usize::from(symmetry == Symmetry::Skew);
    let total = rows * (rows + 1) / 2 - below_diagonal * rows;
    read_flowing(reader, total)?;
    let mut sparse = Sparse::new((rows, columns), symmetry);
    if total > 0 {
        let listed = reader.entries.finish((1, total), at)?;
        let places =
            (1..=columns).flat_map(|column| (column + below_diagonal..=rows).map(move |row| (row, column)));
        for (index, place) in places.enumerate() {
            sparse.set(place, listed.entry(0, index), at)?;
        }
    }
    Ok(sparse.matrix)
}
