//! Where matrices, polynomials and certificates come from.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use clap::Args;
use ideal_lattice::lattice_io::limits::MAX_INPUT_BYTES;
use ideal_lattice::lattice_io::{self, Format, ReadOptions};
use ideal_lattice::{Lattice, Matrix, Polynomial};

use crate::arguments::one_of;
use crate::{Settings, output, progress};

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Reading {
    /// Read this format instead of detecting it
    #[arg(long, value_name = "FORMAT", value_parser = one_of(Format::ALL, Format::name))]
    from: Option<Format>,
    /// The columns are the vectors
    #[arg(long)]
    columns: bool,
    /// Each vector has its highest degree first
    #[arg(long)]
    reverse: bool,
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// How messages call the input.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

/// Fails if both inputs would have to be standard input.
pub(crate) fn require_distinct(first: &Path, second: &Path) -> Result<()> {
    ensure!(
        !(is_standard_input(first) && is_standard_input(second)),
        "only one of the two files can be standard input"
    );
    Ok(())
}

/// The whole input, up to the size limit.
pub(crate) fn bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        let too_long = || format!("the input is longer than the limit of {MAX_INPUT_BYTES} bytes");
        let mut bytes = Vec::new();
        let mut source: Box<dyn Read> = if is_standard_input(path) {
            if io::stdin().is_terminal() {
                output::note("reading from the keyboard; end with Ctrl-D");
            }
            Box::new(io::stdin())
        } else {
            let file = File::open(path)?;
            let length = file.metadata()?.len();
            ensure!(length <= MAX_INPUT_BYTES as u64, too_long());
            bytes.try_reserve_exact(length as usize)?;
            Box::new(file)
        };
        source.by_ref().take(MAX_INPUT_BYTES as u64).read_to_end(&mut bytes)?;
        ensure!(bytes.len() < MAX_INPUT_BYTES || source.read(&mut [0])? == 0, too_long());
        Ok(bytes)
    };
    read().with_context(|| name(path))
}

impl Reading {
    /// Says on standard error what it skipped.
    pub(crate) fn matrix(&self, path: &Path) -> Result<Matrix> {
        let options = ReadOptions::default().columns(self.columns).reverse(self.reverse);
        let options = self.from.into_iter().fold(options, ReadOptions::format);
        let bytes = bytes(path)?;
        let parsed =
            progress::during(|| lattice_io::read_matrix(&bytes, &options)).with_context(|| name(path))?;
        parsed.notes().iter().for_each(|note| output::note(&format!("{}: {note}", name(path))));
        Ok(parsed.into_matrix())
    }

    /// Runs `work` on the matrix with a progress bar, and names the file in its errors.
    pub(crate) fn with_matrix<T, E>(
        &self,
        path: &Path,
        work: impl FnOnce(Matrix) -> Result<T, E>,
    ) -> Result<T>
    where
        anyhow::Error: From<E>,
    {
        let matrix = self.matrix(path)?;
        progress::during(|| work(matrix)).map_err(anyhow::Error::from).with_context(|| name(path))
    }

    /// Likewise on the lattice of its rows.
    pub(crate) fn with_lattice<T>(
        &self,
        path: &Path,
        settings: &Settings,
        work: impl FnOnce(Lattice) -> ideal_lattice::Result<T>,
    ) -> Result<T> {
        self.with_matrix(path, |matrix| work(Lattice::with_backend(matrix, settings.backend.clone())?))
    }
}

/// The value of `--ring`: a polynomial, or else the name of a file that holds one.
pub(crate) fn polynomial(argument: &str) -> Result<Polynomial> {
    let path = Path::new(argument);
    let parsed = match lattice_io::parse_polynomial(argument) {
        Ok(parsed) => parsed,
        Err(_) if path.exists() => {
            lattice_io::parse_polynomial_bytes(&bytes(path)?).with_context(|| name(path))?
        }
        Err(error) => return Err(error).context("--ring is neither a file nor a polynomial"),
    };
    Polynomial::try_from(parsed).context("--ring")
}
