//! `cargo xtask ci`: every lint and every test.
//!
//! All steps use the dev profile, and all features where they can, so that each crate is checked
//! once and compiled once.

use std::fs;
use std::path::{Path, PathBuf};

use crate::shell::{Execute, Result, cargo, root};
use crate::tools::{self, FLINT_TOOLS, Venv};

type Step = (&'static str, fn() -> Result);

/// The quick ones come first.
const STEPS: [Step; 6] = [
    ("format", format),
    ("lint", lint),
    ("features", features),
    ("doc", doc),
    ("test", test),
    ("python", python),
];

const PYTHON_CRATE: &str = "crates/ideal-lattice-py";

pub(crate) fn run(chosen: &[&str]) -> Result {
    let names = STEPS.map(|(name, _)| name);
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(name)) {
        return Err(format!("there is no step `{unknown}`; the steps are {}", names.join(", ")).into());
    }
    for (name, step) in STEPS.into_iter().filter(|(name, _)| chosen.is_empty() || chosen.contains(name)) {
        eprintln!("\n== {name}");
        step()?;
    }
    eprintln!("\nxtask: all checks passed");
    Ok(())
}

fn has_python_crate() -> bool {
    root().join(PYTHON_CRATE).exists()
}

/// The Python module links only inside an interpreter, so pytest alone tests it.
fn rust_packages() -> &'static str {
    if has_python_crate() { "--workspace --exclude ideal-lattice-py" } else { "--workspace" }
}

fn format() -> Result {
    tools::require_component("fmt", "rustfmt")?;
    cargo("fmt --all --check").execute()?;
    cargo("fmt --manifest-path fuzz/Cargo.toml --check").execute()
}

fn clippy(selection: &str) -> Result {
    tools::require(FLINT_TOOLS)?;
    tools::require_component("clippy", "clippy")?;
    cargo(&format!("clippy --locked {selection} -- --deny warnings")).execute()
}

fn lint() -> Result {
    clippy("--workspace --all-targets --all-features")
}

/// Each backend alone and neither; `lint` and `test` have both.
fn features() -> Result {
    for features in ["", "--features pure", "--features flint"] {
        clippy(&format!(
            "--package ideal-lattice --package ideal-lattice-cli --no-default-features {features}"
        ))?;
    }
    // These would bring a C compiler or Python, and with `cc` the CC of .cargo/config.toml.
    let tree = cargo("tree --locked --prefix none --edges normal,build,dev").capture()?;
    let mut packages = tree.lines().filter_map(|line| line.split(' ').next());
    match packages.find(|name| ["cc", "gmp-mpfr-sys", "pyo3"].contains(name)) {
        Some(name) => Err(format!("plain `cargo test` must be pure Rust, but it depends on {name}").into()),
        None => Ok(()),
    }
}

fn doc() -> Result {
    tools::require(FLINT_TOOLS)?;
    cargo(&format!("doc --locked --no-deps --lib --all-features {}", rust_packages()))
        .env("RUSTDOCFLAGS", "--deny warnings")
        .execute()
}

fn test() -> Result {
    tools::require(FLINT_TOOLS)?;
    cargo(&format!("test --locked --quiet --all-features {}", rust_packages())).execute()?;
    // The command line answers differently when a backend is not compiled in. Its ignored test runs
    // the certificate checker in Python.
    Venv::with("ci/requirements.txt")?;
    cargo("test --locked --quiet --package ideal-lattice-cli -- --include-ignored").execute()
}

/// The Python files and stubs under `folder`, but for tests and build products.
fn python_sources(folder: &Path, found: &mut Vec<PathBuf>) -> Result {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if path.is_dir() && !name.starts_with('.') && !["target", "tests", "venv"].contains(&&*name) {
            python_sources(&path, found)?;
        } else if name.ends_with(".py") || name.ends_with(".pyi") {
            found.push(path.strip_prefix(root())?.to_owned());
        }
    }
    Ok(())
}

fn python() -> Result {
    Venv::with("benches/requirements.txt")?;
    let venv = Venv::with("ci/requirements.txt")?;
    venv.python("-m ruff check --config ci/ruff.toml").execute()?;
    venv.python("-m ruff format --config ci/ruff.toml --check").execute()?;
    let mut sources = Vec::new();
    python_sources(root(), &mut sources)?;
    venv.python("-m mypy --config-file ci/mypy.ini").args(sources).execute()?;
    if has_python_crate() {
        venv.python(&format!("-m maturin develop --locked --manifest-path {PYTHON_CRATE}/Cargo.toml"))
            .execute()?;
        venv.python(&format!("-m pytest --quiet {PYTHON_CRATE}/tests")).execute()?;
    }
    Ok(())
}
