//! Lists of `row column value` lines: SMS, and the body of MatrixMarket's coordinate format.

use lattice_core::{Integer, Matrix};
use num_traits::Zero;

use super::Reader;
use super::shape::{read_count, read_shape};
use crate::error::{ErrorKind, Result};
use crate::scanner::Scanner;

/// The letters that end an SMS header: modular or integer, integer, and rational.
const SMS_TYPES: [&str; 4] = ["M", "m", "I", "R"];

/// What an entry says about its mirror image in the diagonal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symmetry {
    General,
    Symmetric,
    Skew,
}

/// A matrix that is filled in any order, each place at most once.
pub(super) struct Sparse {
    pub(super) matrix: Matrix,
    symmetry: Symmetry,
    /// One bit for each place.
    filled: Vec<u64>,
}

impl Sparse {
    /// The shape must be within the limits, and square unless the symmetry is general.
    pub(super) fn new((rows, columns): (usize, usize), symmetry: Symmetry) -> Self {
        Self {
            matrix: Matrix::zeros(rows, columns),
            symmetry,
            filled: vec![0; (rows * columns).div_ceil(64)],
        }
    }

    /// Sets a place, counted from 1, for the line at offset `at`.
    pub(super) fn set(&mut self, (row, column): (usize, usize), value: Integer, at: usize) -> Result<()> {
        let (rows, columns) = self.matrix.shape();
        if !(1..=rows).contains(&row) || !(1..=columns).contains(&column) {
            let cause =
                format!("this place is outside the {rows} × {columns} matrix, whose indices start at 1");
            return Err(ErrorKind::Syntax.at(at, cause));
        } else if self.symmetry == Symmetry::Skew && row == column && !value.is_zero() {
            return Err(ErrorKind::Syntax.at(at, "a skew-symmetric matrix has only zeros on its diagonal"));
        }
        let mirrored = self.symmetry != Symmetry::General;
        let (i, j) = (row - 1, column - 1);
        let index = if mirrored { i.max(j) * columns + i.min(j) } else { i * columns + j };
        let (word, bit) = (&mut self.filled[index / 64], 1 << (index % 64));
        if *word & bit != 0 {
            let cause =
                format!("row {row}, column {column} already has a value, to which tools add this one or not");
            return Err(ErrorKind::Ambiguous.at(at, cause).with_hint("give each place once"));
        }
        *word |= bit;
        self.matrix.set(i, j, &value);
        if mirrored && i != j {
            self.matrix.set(j, i, &if self.symmetry == Symmetry::Skew { -value } else { value });
        }
        Ok(())
    }
}

/// Reads the line at the cursor. In a pattern it has no value, which is then 1.
pub(super) fn read_triple(reader: &mut Reader<'_>, pattern: bool) -> Result<((usize, usize), Integer)> {
    let scanner = &mut reader.scanner;
    let place = (read_count(scanner, "a row index")?, read_count(scanner, "a column index")?);
    scanner.skip_blanks();
    let value = if pattern { 1.into() } else { reader.entries.numbers.read(scanner)?.to_integer() };
    end_line(scanner)?;
    Ok((place, value))
}

/// Moves to the next line with content, unless there is more on this one.
pub(super) fn end_line(scanner: &mut Scanner<'_>) -> Result<()> {
    if scanner.skip_whitespace() == 0 && scanner.peek().is_some() {
        return Err(scanner.expected("the end of the line"));
    }
    Ok(())
}

pub(super) fn starts_sms(mut scanner: Scanner<'_>) -> bool {
    let sized = (0..2).all(|_| {
        let found = !scanner.eat_digits().is_empty();
        scanner.skip_blanks();
        found
    });
    sized && scanner.eat_any(&SMS_TYPES) && end_line(&mut scanner).is_ok()
}

pub(super) fn read_sms(reader: &mut Reader<'_>) -> Result<Matrix> {
    let mut sparse = Sparse::new(read_shape(&mut reader.scanner)?, Symmetry::General);
    reader.scanner.skip_blanks();
    reader.scanner.eat_any(&SMS_TYPES);
    end_line(&mut reader.scanner)?;
    loop {
        let at = reader.scanner.at;
        if reader.scanner.peek().is_none() {
            return Err(reader.scanner.expected("the line `0 0 0` that ends an SMS file"));
        }
        match read_triple(reader, false)? {
            ((0, 0), value) if value.is_zero() => return Ok(sparse.matrix),
            (place, value) => sparse.set(place, value, at)?,
        }
    }
}
