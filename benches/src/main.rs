//! The benchmarks behind `cargo xtask bench`.
//!
//! Each cell of the table is measured in a process of its own, so that it has its own kernel,
//! thread count and peak memory, and can be stopped at the time limit.

mod cases;
mod contestant;
mod inputs;
mod operation;
mod protocol;
mod report;
mod worker;

use std::fs::{self, File};
use std::io::BufWriter;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use lattice_core::Matrix;
use lattice_io::{OutputFormat, write_matrix};

use crate::cases::Case;
use crate::contestant::Contestant;
use crate::report::{Cell, Report, Row};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Times every backend, and on request the peers, and ends in one table with ratios.
#[derive(Parser)]
#[command(name = "cargo xtask bench", bin_name = "cargo xtask bench")]
struct Options {
    /// Run the rows whose name contains any FILTER, and add rows named file/... for each matrix
    /// FILE. An argument is a FILE if that file exists
    #[arg(value_name = "FILTER|FILE")]
    arguments: Vec<String>,
    /// Add python-flint, PARI/GP and numpy
    #[arg(long)]
    peers: bool,
    /// Add a column for each kernel of the pure backend that this processor has
    #[arg(long)]
    kernels: bool,
    /// Add the slow rows, which otherwise run only if a filter ends with their size
    #[arg(long)]
    large: bool,
    /// Leave out the FLINT backend, and do not build it
    #[arg(long)]
    no_flint: bool,
    /// Stop a call after S seconds. The pure backend, which the ratios need, gets ten times as long
    #[arg(long, value_name = "S", default_value_t = 20, value_parser = clap::value_parser!(u64).range(1..1_000_000))]
    time_limit: u64,
    /// Threads for the pure backend and for numpy [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<std::num::NonZeroUsize>,
    /// Seed of the generated matrices
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Name the chosen rows, and time nothing
    #[arg(long)]
    list: bool,
    /// An interpreter that has the packages of benches/requirements.txt
    #[arg(long, env = "LATTICE_BENCH_PYTHON", default_value = "python3", hide = true)]
    python: PathBuf,
}

impl Options {
    fn threads(&self) -> usize {
        self.threads.or(std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }

    fn time_limit(&self) -> Duration {
        Duration::from_secs(self.time_limit)
    }
}

/// A folder for this run's inputs, removed at the end.
struct Scratch(PathBuf);

impl Drop for Scratch {
    fn drop(&mut self) {
        // Nothing depends on the removal: the folder is under the target folder.
        let _ = fs::remove_dir_all(&self.0);
    }
}

fn save(path: &Path, matrix: &Matrix, format: OutputFormat) -> Result {
    let mut file = BufWriter::new(File::create(path)?);
    write_matrix(&mut file, matrix, format)?;
    Ok(file.into_inner().map(drop)?)
}

fn measure_row(case: &Case, options: &Options, scratch: &Path) -> Result<Row> {
    let contestants = Contestant::for_case(case, options);
    let a = case.matrix(options.seed)?;
    let side = lattice_differential::families::random(
        &mut fastrand::Rng::with_seed(options.seed),
        (a.rows(), 1),
        10,
    );
    for (name, matrix) in [("a", &a), ("b", &side)] {
        save(&scratch.join(name).with_extension("txt"), matrix, OutputFormat::Fplll)?;
        if contestants.contains(&Contestant::Pari) {
            save(&scratch.join(name).with_extension("gp"), matrix, OutputFormat::Pari)?;
        }
    }
    let mut row =
        Row { name: case.name.clone(), shape: a.shape(), entry_bits: a.max_bits(), cells: Vec::new() };
    drop(a);
    for contestant in contestants {
        let outcome = contestant.measure(case, options, scratch)?;
        eprintln!("{}  {contestant}: {outcome}", case.name);
        row.cells.push(Cell { column: contestant, outcome });
    }
    Ok(row)
}

fn run(options: &Options) -> Result {
    let (files, filters): (Vec<_>, Vec<_>) =
        options.arguments.iter().partition(|text| Path::new(text).is_file());
    let cases = cases::choose(&filters, &files, options.large)?;
    if options.list {
        cases.iter().for_each(|case| println!("{}", case.name));
        return Ok(());
    }
    let output = worker::target_folder()?.join("bench");
    let scratch = Scratch(output.join(format!("inputs-{}", std::process::id())));
    fs::create_dir_all(&scratch.0)?;
    let mut report = Report::new(options);
    let path = output.join(report.file_name());
    for case in &cases {
        report.rows.push(measure_row(case, options, &scratch.0)?);
        // Saved after every row, so that an interrupted run keeps what it has measured.
        fs::write(&path, serde_json::to_string_pretty(&report)?)?;
    }
    println!("\n{report}\nSaved in {}", path.display());
    report.require_sound()
}

fn main() -> ExitCode {
    let outcome = match std::env::var(worker::JOB_VARIABLE) {
        Ok(job) => worker::run(&job),
        Err(_) => run(&Options::parse()),
    };
    if let Err(error) = &outcome {
        eprintln!("bench: {error}");
    }
    ExitCode::from(u8::from(outcome.is_err()))
}
