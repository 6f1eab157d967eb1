//! The subcommands, and the options that all of them take.

use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand, value_parser};

use crate::commands::{check, forms, generate, identify, rings, solve, verify};
use crate::experiment::Experiment;

/// Decide whether a lattice is an ideal of a ring Z[x]/(f), and find every such ring.
///
/// Rows are vectors, constant coefficient first. A missing FILE or `-` is standard input.
/// Every error exits with status 2.
#[derive(Parser)]
#[command(name = crate::output::PROGRAM, version, after_help = "\
Examples:
  ideal-lattice identify basis.txt
  ideal-lattice gen ideal --dim 100 --bound 10 --scramble 400 | ideal-lattice identify
  ideal-lattice check basis.txt --ring 'x^256 + 1'
  ideal-lattice hnf basis.txt --to sage")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Print one JSON object a line, with big integers as decimal strings
    #[arg(long, global = true, help_heading = "General")]
    pub(crate) json: bool,
    /// The linear algebra to use; flint needs a build with `--features flint`
    #[arg(long, global = true, help_heading = "General", default_value = "auto",
          value_parser = PossibleValuesParser::new(ideal_lattice::backend::NAMES))]
    pub(crate) backend: String,
    /// Use at most N threads [default: one for each core]
    #[arg(long, global = true, help_heading = "General", value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    Identify(identify::Identify),
    Check(check::Check),
    Rings(rings::Rings),
    Verify(verify::Verify),
    Hnf(forms::Hnf),
    Snf(forms::Snf),
    Det(solve::Det),
    Solve(solve::Solve),
    Gen(generate::Gen),
    /// Rerun the experiments of Cheng, Feng and Pan
    #[command(subcommand)]
    Experiment(Experiment),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(ideal-lattice completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// Parses one of a library's named values, and lists the names in help and completions.
pub(crate) fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: FromStr<Err: std::error::Error + Send + Sync + 'static> + Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|text| text.parse::<T>())
}
