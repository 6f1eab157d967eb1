//! `hnf` and `snf`.

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use ideal_lattice::Matrix;
use ideal_lattice::lattice_core::{self, Triangle};

use crate::Settings;
use crate::input::Reading;
use crate::json::{Object, Value};
use crate::output::{self, Writing};

/// What the two forms have in common.
#[derive(Args)]
struct Common {
    /// A matrix of any shape and rank
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Print only the matrix of this name, so that another program can read it
    #[arg(long, value_name = "NAME", conflicts_with = "json")]
    only: Option<String>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

/// Matrices with their JSON keys, the form itself first.
type Named = Vec<(&'static str, Matrix)>;

impl Common {
    fn print(&self, matrices: &Named) -> Result<()> {
        let wanted = |(name, _): &&(&str, Matrix)| self.only.as_ref().is_none_or(|only| only == name);
        if !matrices.iter().any(|named| wanted(&named)) {
            let names: Vec<&str> = matrices.iter().map(|(name, _)| *name).collect();
            bail!("--only must name a matrix that these options compute: {}", names.join(", "));
        }
        output::print(|out| {
            for (position, (name, matrix)) in matrices.iter().filter(wanted).enumerate() {
                if position > 0 {
                    writeln!(out)?;
                    self.writing.comment(out, &format!("the next matrix is {name}"))?;
                }
                self.writing.matrix(out, matrix)?;
            }
            Ok(())
        })
    }
}

fn print_json<'a>(start: Object<'a>, matrices: &'a [(&'static str, Matrix)]) -> Result<()> {
    let object = matrices.iter().fold(start, |object, (key, matrix)| object.with(key, Value::Matrix(matrix)));
    output::print(|out| object.write(out))
}

/// The Hermite normal form h, by row operations
#[derive(Args)]
#[command(after_help = "\
Examples:
  ideal-lattice hnf basis.txt | fplll
  ideal-lattice hnf basis.txt --transform --only u --to sage")]
pub(crate) struct Hnf {
    /// Lower triangular, as in NTL and the paper, instead of upper, as in FLINT and Sage
    #[arg(long)]
    lower: bool,
    /// Also give a unimodular u with u*A = h
    #[arg(long)]
    transform: bool,
    #[command(flatten)]
    common: Common,
}

impl Hnf {
    pub(crate) fn run(&self, Settings { backend, json }: &Settings) -> Result<()> {
        let triangle = if self.lower { Triangle::Lower } else { Triangle::Upper };
        let matrices =
            self.common.reading.with_matrix(&self.common.file, |a| -> lattice_core::Result<Named> {
                if !self.transform {
                    return Ok(vec![("h", backend.hermite(&a, triangle)?)]);
                }
                let form = backend.hermite_with_transform(&a, triangle)?;
                Ok(vec![("h", form.h().clone()), ("u", form.u().clone())])
            })?;
        if *json { print_json(Object::default(), &matrices) } else { self.common.print(&matrices) }
    }
}

/// The Smith normal form s
#[derive(Args)]
#[command(after_help = "\
Examples:
  ideal-lattice snf relations.txt --json
  ideal-lattice snf basis.txt --massager --only m")]
pub(crate) struct Snf {
    /// Also give unimodular u and v with u*A*v = s
    #[arg(long)]
    transform: bool,
    /// Also give a Smith massager m; the matrix must be square and nonsingular
    #[arg(long)]
    massager: bool,
    #[command(flatten)]
    common: Common,
}

impl Snf {
    pub(crate) fn run(&self, Settings { backend, json }: &Settings) -> Result<()> {
        let (factors, matrices) = self.common.reading.with_matrix(&self.common.file, |a| {
            let massager = self.massager.then(|| backend.massager(&a)).transpose()?;
            let form = self.transform.then(|| backend.smith_with_transforms(&a)).transpose()?;
            let factors = match (&massager, &form) {
                (Some(massager), _) => massager.invariant_factors().to_vec(),
                (_, Some(form)) => form.invariant_factors().to_vec(),
                _ => backend.smith(&a)?,
            };
            let mut s = Matrix::zeros(a.rows(), a.columns());
            factors.iter().enumerate().for_each(|(i, factor)| s.set(i, i, factor));
            let mut matrices = vec![("s", s)];
            matrices.extend(form.iter().flat_map(|form| [("u", form.u().clone()), ("v", form.v().clone())]));
            matrices.extend(massager.map(|massager| ("m", massager.m().clone())));
            Ok::<_, lattice_core::Error>((factors, matrices))
        })?;
        if *json {
            return print_json(
                Object::default().with("invariant_factors", Value::Integers(&factors)),
                &matrices[1..],
            );
        }
        self.common.print(&matrices)
    }
}
