//! `check`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use crate::input::{self, Reading};
use crate::json::{Object, Value};
use crate::prose::Shortener;
use crate::{Settings, Status, output};

/// Test one ring: is the lattice an ideal of it, or a module over it?
///
/// Exits with status 0 if it is, and 1 if it is not.
#[derive(Args)]
#[command(after_help = "\
Examples:
  ideal-lattice check basis.txt --ring 'x^256 + 1'
  ideal-lattice check basis.txt --ring cyclotomic:512
  ideal-lattice check basis.txt --ring '[-3, 0, 3, 1]'")]
pub(crate) struct Check {
    /// A matrix whose rows generate a lattice of full rank
    #[arg(default_value = "-")]
    file: PathBuf,
    /// A monic polynomial whose degree divides the dimension: an expression, coefficients with the
    /// constant first, cyclotomic:M, or a file
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    ring: String,
    #[command(flatten)]
    reading: Reading,
}

impl Check {
    pub(crate) fn run(&self, settings: &Settings) -> Result<Status> {
        let f = input::polynomial(&self.ring)?;
        let (dimension, fits) = self.reading.with_lattice(&self.file, settings, |lattice| {
            Ok((lattice.dimension(), lattice.is_module_over(&f)?))
        })?;
        let rank = dimension / f.degree();
        output::print_answer(|out| {
            if settings.json {
                let object =
                    Object::default().plain("fits", fits).plain("dimension", dimension).plain("rank", rank);
                return object.with("polynomial", Value::polynomial(&f)).write(out);
            }
            let verdict = if fits { "Yes: the lattice is" } else { "No: the lattice is not" };
            let kind = if rank == 1 { "an ideal of".into() } else { format!("a module of rank {rank} over") };
            writeln!(out, "{verdict} {kind} Z[x]/({}).", Shortener::default().show(&f))
        })?;
        Ok(if fits { Status::Success } else { Status::Refuted })
    }
}
