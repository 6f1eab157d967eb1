//! Installing what the tasks need and the machine lacks.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::shell::{Execute, Result, cargo, command, executable, root, target};

/// A Debian package, and a program with arguments that succeeds where it is installed.
pub(crate) struct Tool {
    package: &'static str,
    probe: &'static [&'static str],
}

/// What flint-sys needs to build GMP, MPFR and FLINT.
pub(crate) const FLINT_TOOLS: &[Tool] = &[
    Tool { package: "gcc", probe: &["gcc", "--version"] },
    Tool { package: "make", probe: &["make", "--version"] },
    Tool { package: "m4", probe: &["m4", "--version"] },
    Tool { package: "clang", probe: &["clang", "--version"] },
];
pub(crate) const PARI: &[Tool] = &[Tool { package: "pari-gp", probe: &["gp", "--version-short"] }];
const PYTHON: &[Tool] =
    &[Tool { package: "python3-venv", probe: &["python3", "-c", "import ensurepip, venv"] }];

/// Installs the missing tools with apt, or names them where there is no apt.
pub(crate) fn require(tools: &[Tool]) -> Result {
    let missing = tools.iter().filter(|tool| !command(tool.probe[0], "").args(&tool.probe[1..]).succeeds());
    let packages = missing.map(|tool| tool.package).collect::<Vec<_>>().join(" ");
    if packages.is_empty() {
        return Ok(());
    }
    if !command("apt-get", "--version").succeeds() {
        return Err(
            format!("install these with your system's package manager, then try again: {packages}").into()
        );
    }
    eprintln!("xtask: installing missing system packages with apt-get: {packages}");
    let is_root = command("id", "-u").capture()?.trim() == "0";
    let apt = |words: &str| {
        let words = format!("DEBIAN_FRONTEND=noninteractive apt-get -qq {words}");
        if is_root { command("env", &words) } else { command("sudo", &format!("env {words}")) }.execute()
    };
    // One unreachable source fails the update, though the others may still have the packages.
    if let Err(error) = apt("update") {
        eprintln!("xtask: {error}; trying to install all the same");
    }
    apt(&format!("install --yes --no-install-recommends {packages}"))
        .map_err(|error| format!("{error}\nInstall these as root, then try again: {packages}").into())
}

/// Adds a rustup component unless `cargo SUBCOMMAND` works already.
pub(crate) fn require_component(subcommand: &str, component: &str) -> Result {
    if cargo(subcommand).arg("--version").succeeds() {
        return Ok(());
    }
    eprintln!("xtask: installing the missing Rust component {component}");
    command("rustup", "component add").arg(component).execute()
}

/// The virtual environment in the target folder, which leaves the system's Python untouched.
pub(crate) struct Venv(PathBuf);

impl Venv {
    /// Creates the environment, and installs a requirements file unless that very list is there.
    pub(crate) fn with(requirements: &str) -> Result<Self> {
        let venv = Self(target()?.join("venv"));
        if !venv.python("-m pip --version").succeeds() {
            require(PYTHON)?;
            command("python3", "-m venv --clear").arg(&venv.0).execute()?;
        }
        let (wanted, stamp) =
            (fs::read(root().join(requirements))?, venv.0.join(requirements.replace('/', "-")));
        if fs::read(&stamp).ok().as_ref() != Some(&wanted) {
            eprintln!("xtask: installing the Python packages of {requirements} in {}", venv.0.display());
            venv.python("-m pip install --quiet --requirement").arg(requirements).execute()?;
            fs::write(stamp, wanted)?;
        }
        Ok(venv)
    }

    pub(crate) fn interpreter(&self) -> PathBuf {
        executable(&self.0.join(Path::new(if cfg!(windows) { "Scripts" } else { "bin" })), "python")
    }

    pub(crate) fn python(&self, words: &str) -> Command {
        let mut python = command(self.interpreter(), words);
        python.env("VIRTUAL_ENV", &self.0).env_remove("CONDA_PREFIX");
        python
    }
}
