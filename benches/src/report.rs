//! The results of a run, as JSON and as a Markdown table.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::process::Command;
use std::time::SystemTime;

use serde::Serialize;

use crate::contestant::{Contestant, KERNEL_VARIABLE, kernels};
use crate::protocol::{Outcome, Timing, three_digits};
use crate::{Options, Result};

#[derive(Serialize)]
pub(crate) struct Report {
    host: Host,
    /// Ends in `-dirty` if tracked files had changed.
    commit: String,
    started_unix_seconds: u64,
    seed: u64,
    threads: usize,
    /// That of the column `pure`.
    kernel: String,
    kernel_forced: bool,
    versions: BTreeMap<&'static str, String>,
    pub(crate) rows: Vec<Row>,
}

#[derive(Serialize)]
struct Host {
    processor: String,
    cores: usize,
    system: String,
}

#[derive(Serialize)]
pub(crate) struct Row {
    pub(crate) name: String,
    pub(crate) shape: (usize, usize),
    pub(crate) entry_bits: u64,
    /// The pure backend's comes first.
    pub(crate) cells: Vec<Cell>,
}

#[derive(Serialize)]
pub(crate) struct Cell {
    pub(crate) column: Contestant,
    #[serde(flatten)]
    pub(crate) outcome: Outcome,
}

impl Cell {
    fn timing(&self) -> Option<Timing> {
        if let Outcome::Finished(timing) = self.outcome { Some(timing) } else { None }
    }
}

fn output_of(program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).output();
    let output = output.ok().filter(|output| output.status.success());
    output.map_or("unknown".into(), |output| String::from_utf8_lossy(&output.stdout).trim().into())
}

fn processor() -> String {
    let about = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = about.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    model.map_or_else(|| output_of("sysctl", &["-n", "machdep.cpu.brand_string"]), |(_, name)| name.into())
}

impl Report {
    pub(crate) fn new(options: &Options) -> Self {
        let mut versions = BTreeMap::from([("rustc", output_of("rustc", &["--version"]))]);
        if options.peers {
            let version = |module| {
                output_of(&options.python, &["-c", &format!("import {module} as m; print(m.__version__)")])
            };
            versions.extend([("python-flint", version("flint")), ("numpy", version("numpy"))]);
            versions.insert("PARI/GP", output_of("gp", &["--version-short"]));
        }
        let forced = std::env::var(KERNEL_VARIABLE).ok().filter(|name| !name.is_empty());
        Self {
            host: Host {
                processor: processor(),
                cores: std::thread::available_parallelism().map_or(1, usize::from),
                system: format!("{} {}", std::env::consts::ARCH, std::env::consts::OS),
            },
            commit: output_of("git", &["describe", "--always", "--dirty", "--exclude=*"]),
            started_unix_seconds: SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs(),
            seed: options.seed,
            threads: options.threads(),
            kernel_forced: forced.is_some(),
            kernel: forced.or(kernels().pop().map(String::from)).unwrap_or_default(),
            versions,
            rows: Vec::new(),
        }
    }

    pub(crate) fn file_name(&self) -> String {
        format!("{}-{}.json", self.started_unix_seconds, self.commit)
    }

    /// Fails if one of our backends failed, or if two contestants gave different answers.
    pub(crate) fn require_sound(&self) -> Result {
        for Row { name, cells, .. } in &self.rows {
            let is_ours = |cell: &&Cell| cell.column <= Contestant::Flint;
            if let Some(cell) =
                cells.iter().filter(is_ours).find(|cell| matches!(cell.outcome, Outcome::Failed))
            {
                return Err(format!("{} failed on {name}", cell.column).into());
            }
            if cells.iter().filter_map(|cell| cell.timing()?.answer).collect::<BTreeSet<_>>().len() > 1 {
                return Err(format!("the answers on {name} differ").into());
            }
        }
        Ok(())
    }
}

impl Row {
    fn texts(&self, columns: &BTreeSet<Contestant>) -> Vec<String> {
        let base = self.cells[0].timing();
        let text = |column: &Contestant| {
            let Some(at) = self.cells.iter().position(|cell| cell.column == *column) else {
                return String::new();
            };
            let outcome = self.cells[at].outcome;
            match (outcome, base.filter(|_| at > 0)) {
                (Outcome::Finished(own), Some(base)) => {
                    format!("{outcome} ({}×)", three_digits(own.seconds / base.seconds))
                }
                (Outcome::Stopped { limit_seconds }, Some(base)) => {
                    format!("{outcome} (> {}×)", three_digits(limit_seconds / base.seconds))
                }
                _ => outcome.to_string(),
            }
        };
        let peak =
            base.and_then(|base| base.peak_bytes).map(|bytes| format!("{} MB", bytes.div_ceil(1_000_000)));
        [self.name.clone()]
            .into_iter()
            .chain(columns.iter().map(text))
            .chain([peak.unwrap_or_default()])
            .collect()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns: BTreeSet<_> =
            self.rows.iter().flat_map(|row| &row.cells).map(|cell| cell.column).collect();
        let mut header = vec!["set/operation/family/size".to_owned()];
        header.extend(columns.iter().map(Contestant::to_string).chain(["pure, peak".into()]));
        let mut lines = vec![header];
        lines.extend(self.rows.iter().map(|row| row.texts(&columns)));
        let width = |j: usize| lines.iter().map(|line| line[j].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
        lines.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
        for line in lines {
            write!(f, "| {:1$} |", line[0], widths[0])?;
            line.iter().zip(&widths).skip(1).try_for_each(|(text, &width)| write!(f, " {text:>width$} |"))?;
            writeln!(f)?;
        }
        let Self { host: Host { processor, .. }, threads, kernel, commit, seed, .. } = self;
        writeln!(f, "\nIn brackets: the time as a multiple of the pure backend's.")?;
        write!(f, "{processor}; threads {threads}; kernel {kernel}; commit {commit}; seed {seed}")
    }
}
