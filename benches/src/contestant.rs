//! The columns of the table: who is timed, and by which command.

use std::fmt;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use serde::Serialize;

use crate::cases::Case;
use crate::operation::Operation;
use crate::protocol::{Outcome, supervise};
use crate::worker::{JOB_VARIABLE, Job};
use crate::{Options, Result};

pub(crate) const KERNEL_VARIABLE: &str = "LATTICE_KERNEL";

/// In the order of the columns.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(into = "String")]
pub(crate) enum Contestant {
    Pure,
    PureOnOneThread,
    PureWithKernel(&'static str),
    Flint,
    PythonFlint,
    Pari,
    /// A double-precision solve with n right-hand sides: a floor, not a competitor.
    Numpy,
}

/// The pure backend's kernels that this processor has, the default one last.
pub(crate) fn kernels() -> Vec<&'static str> {
    let kernels = [
        ("scalar", true),
        #[cfg(target_arch = "x86_64")]
        ("avx2", is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")),
        #[cfg(target_arch = "x86_64")]
        ("avx512", is_x86_feature_detected!("avx512dq") && is_x86_feature_detected!("avx512vl")),
        ("neon", cfg!(target_arch = "aarch64")),
    ];
    kernels.into_iter().filter_map(|(name, present)| present.then_some(name)).collect()
}

impl Contestant {
    /// The pure backend comes first: every ratio is to it.
    pub(crate) fn for_case(case: &Case, options: &Options) -> Vec<Self> {
        let scaling = case.operation == Operation::IdentifyCall;
        let mut all = vec![Self::Pure];
        all.extend((scaling && options.threads() > 1).then_some(Self::PureOnOneThread));
        all.extend(kernels().into_iter().filter(|_| options.kernels).map(Self::PureWithKernel));
        all.extend((cfg!(feature = "flint") && !options.no_flint).then_some(Self::Flint));
        if options.peers {
            all.extend_from_slice(match case.operation {
                Operation::Massager => &[],
                Operation::SmithTransforms => &[Self::Pari],
                Operation::IdentifyCall => &[Self::Numpy],
                Operation::IdentifyProcess => &[Self::PythonFlint],
                _ => &[Self::PythonFlint, Self::Pari],
            });
        }
        all
    }

    pub(crate) fn measure(self, case: &Case, options: &Options, scratch: &Path) -> Result<Outcome> {
        let limit = options.time_limit() * if self < Self::Flint { 10 } else { 1 };
        let threads = if self == Self::PureOnOneThread { 1 } else { options.threads() };
        let mut command = match self {
            Self::PythonFlint => peer(&options.python, "python_peers.py", case.operation.name(), scratch),
            Self::Numpy => peer(&options.python, "python_peers.py", "float-solve", scratch),
            Self::Pari => peer(Path::new("gp"), "pari.gp", case.operation.name(), scratch),
            _ => self.worker(case, threads, limit, scratch)?,
        };
        if let Self::PureWithKernel(kernel) = self {
            command.env(KERNEL_VARIABLE, kernel);
        }
        let pools =
            ["RAYON_NUM_THREADS", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"];
        command.envs(pools.map(|name| (name, threads.to_string())));
        // Criterion's running commentary is of interest only after a failure.
        let log = scratch.join("errors.txt");
        let outcome = supervise(command.stderr(File::create(&log)?), limit)?;
        if matches!(outcome, Outcome::Failed) {
            eprint!("{}", String::from_utf8_lossy(&fs::read(log)?));
        }
        Ok(outcome)
    }

    fn worker(self, case: &Case, threads: usize, limit: Duration, scratch: &Path) -> Result<Command> {
        let job = Job {
            cell: (case.name.clone(), self.to_string()),
            operation: case.operation,
            backend: if self == Self::Flint { "flint" } else { "pure" }.into(),
            threads,
            limit,
            scratch: scratch.into(),
        };
        let mut command = Command::new(std::env::current_exe()?);
        command.env(JOB_VARIABLE, serde_json::to_string(&job)?);
        Ok(command)
    }
}

/// A peer's script takes the operation and the folder of the inputs from its environment.
fn peer(program: &Path, script: &str, operation: &str, scratch: &Path) -> Command {
    let mut command = Command::new(program);
    if script.ends_with(".gp") {
        command.args(["--quiet", "--fast", "--default", "debugmem=0"]);
        command.args(["--default", "parisizemax=4G", "--default", "threadsizemax=2G", "--stacksize", "256M"]);
    }
    command.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(script));
    command
        .env("BENCH_OPERATION", operation)
        .env("BENCH_INPUTS", scratch)
        .env("PYTHONDONTWRITEBYTECODE", "1");
    command
}

impl From<Contestant> for String {
    fn from(contestant: Contestant) -> Self {
        contestant.to_string()
    }
}

impl fmt::Display for Contestant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pure => f.write_str("pure"),
            Self::PureOnOneThread => f.write_str("pure, 1 thread"),
            Self::PureWithKernel(kernel) => write!(f, "pure, {kernel}"),
            Self::Flint => f.write_str("flint"),
            Self::PythonFlint => f.write_str("python-flint"),
            Self::Pari => f.write_str("PARI/GP"),
            Self::Numpy => f.write_str("numpy solve"),
        }
    }
}
