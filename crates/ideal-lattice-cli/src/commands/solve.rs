//! `det` and `solve`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use ideal_lattice::Integer;
use ideal_lattice::Matrix;

use crate::Settings;
use crate::input::{self, Reading};
use crate::json::{Object, Value};
use crate::output::{self, Writing};

/// The determinant
///
/// Prints a number, or with --to a 1 x 1 matrix.
#[derive(Args)]
#[command(after_help = "Example:\n  ideal-lattice det basis.txt")]
pub(crate) struct Det {
    /// A square matrix
    #[arg(default_value = "-")]
    file: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Det {
    pub(crate) fn run(&self, settings: &Settings) -> Result<()> {
        let determinant = self.reading.with_matrix(&self.file, |a| settings.backend.determinant(&a))?;
        output::print(|out| match self.writing.to {
            _ if settings.json => {
                Object::default().with("determinant", Value::Integer(&determinant)).write(out)
            }
            Some(_) => self.writing.matrix(out, &Matrix::from_fn(1, 1, |_, _| determinant.clone())),
            None => writeln!(out, "{determinant}"),
        })
    }
}

/// Solve A*X = B exactly
///
/// Prints X if it is integral. Otherwise prints its numerator, and then the least denominator in a
/// comment.
#[derive(Args)]
#[command(after_help = "Example:\n  ideal-lattice solve a.txt b.txt --json")]
pub(crate) struct Solve {
    /// A nonsingular square matrix
    a: PathBuf,
    /// A matrix with as many rows
    b: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Solve {
    pub(crate) fn run(&self, settings: &Settings) -> Result<()> {
        input::require_distinct(&self.a, &self.b)?;
        let b = self.reading.matrix(&self.b)?;
        let x = self.reading.with_matrix(&self.a, |a| {
            let (rows, needed, name) = (b.rows(), a.square_dimension()?, input::name(&self.b));
            ensure!(rows == needed, "A*X = B needs B to have {needed} rows like A, but {name} has {rows}");
            Ok(settings.backend.solver(&a)?.solve(&b)?)
        })?;
        output::print(|out| {
            if settings.json {
                let object = Object::default().with("numerator", Value::Matrix(x.numerator()));
                return object.with("denominator", Value::Integer(x.denominator())).write(out);
            }
            self.writing.matrix(out, x.numerator())?;
            if *x.denominator() == Integer::ONE {
                return Ok(());
            }
            self.writing
                .comment(out, &format!("X is this matrix divided by the denominator {}", x.denominator()))
        })
    }
}
