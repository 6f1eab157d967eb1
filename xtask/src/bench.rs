//! `cargo xtask bench`: builds what the benchmarks need, and hands over to `benches/`.

use std::process::Command;

use crate::shell::{Execute, Result, cargo, executable, target};
use crate::tools::{self, FLINT_TOOLS, PARI, Venv};

pub(crate) fn run(arguments: &[&str]) -> Result {
    let mut build = cargo("build --release --package lattice-benches --package ideal-lattice-cli");
    if !arguments.contains(&"--no-flint") {
        tools::require(FLINT_TOOLS)?;
        build.args(["--features", "flint"]);
    }
    // It runs in the caller's folder, where the matrix files are named.
    let mut benchmarks = Command::new(executable(&target()?.join("release"), "lattice-benches"));
    if arguments.contains(&"--peers") {
        tools::require(PARI)?;
        benchmarks.env("LATTICE_BENCH_PYTHON", Venv::with("benches/requirements.txt")?.interpreter());
    }
    build.execute()?;
    benchmarks.args(arguments).execute()
}
