//! The `ideal-lattice` command. `docs/command-line.md` is its manual.
#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod experiment;
mod input;
mod json;
mod output;
mod progress;
mod prose;

use std::process::ExitCode;
use std::sync::Arc;

use anyhow::{Context, Result};
use clap::{CommandFactory, Parser};
use ideal_lattice::lattice_core::Backend;

use crate::arguments::{Arguments, Command};

/// What every subcommand shares.
struct Settings {
    backend: Arc<dyn Backend>,
    json: bool,
}

/// The exit status.
#[derive(Clone, Copy)]
enum Status {
    Success = 0,
    /// `check` or `verify` answered no.
    Refuted = 1,
    Failed = 2,
}

fn run(arguments: Arguments) -> Result<Status> {
    if let Some(threads) = arguments.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global().with_context(|| format!("cannot start {threads} threads"))?;
    }
    let settings =
        &Settings { backend: ideal_lattice::backend::by_name(&arguments.backend)?, json: arguments.json };
    match arguments.command {
        Command::Identify(command) => return command.run(settings),
        Command::Check(command) => return command.run(settings),
        Command::Verify(command) => return command.run(settings),
        Command::Rings(command) => command.run(settings)?,
        Command::Hnf(command) => command.run(settings)?,
        Command::Snf(command) => command.run(settings)?,
        Command::Det(command) => command.run(settings)?,
        Command::Solve(command) => command.run(settings)?,
        Command::Gen(command) => command.run(settings)?,
        Command::Experiment(command) => command.run(settings)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), output::PROGRAM, &mut script);
            output::print(|out| out.write_all(&script))?;
        }
    }
    Ok(Status::Success)
}

fn main() -> ExitCode {
    let status = match run(Arguments::parse()) {
        Ok(status) => status,
        Err(error) if error.is::<output::ClosedPipe>() => Status::Success,
        Err(error) => {
            output::complain(&error);
            Status::Failed
        }
    };
    ExitCode::from(status as u8)
}
