//! `rings`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use ideal_lattice::RingClass;

use crate::input::{self, Reading};
use crate::json::{Object, Value};
use crate::{Settings, output};

/// List rings of which the lattice is an ideal, small ones first
///
/// Prints one polynomial a line, and none if the lattice is not an ideal.
#[derive(Args)]
#[command(after_help = "Example:\n  ideal-lattice rings basis.txt --count 5 --irreducible")]
pub(crate) struct Rings {
    /// A matrix whose rows generate a lattice of full rank
    #[arg(default_value = "-")]
    file: PathBuf,
    /// How many to list
    #[arg(long, value_name = "K", default_value_t = 10)]
    count: usize,
    /// Only polynomials proved irreducible, whose rings are orders in number fields
    #[arg(long)]
    irreducible: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Rings {
    pub(crate) fn run(&self, settings: &Settings) -> Result<()> {
        let list = if self.irreducible { RingClass::irreducible_members } else { RingClass::members };
        let (reason, members) = self.reading.with_lattice(&self.file, settings, |lattice| {
            let answer = lattice.identify()?;
            Ok((
                answer.reason(),
                answer.ring_class().map_or(Ok(Vec::new()), |class| list(class, self.count))?,
            ))
        })?;
        if let Some(reason) = reason {
            output::note(&format!(
                "{}: not an ideal lattice, so there are no rings: {reason}",
                input::name(&self.file)
            ));
        }
        output::print(|out| {
            if settings.json {
                let rings = Value::List(members.iter().map(Value::polynomial).collect());
                return Object::default().plain("ideal", reason.is_none()).with("rings", rings).write(out);
            }
            members.iter().try_for_each(|f| writeln!(out, "{f}"))
        })
    }
}
