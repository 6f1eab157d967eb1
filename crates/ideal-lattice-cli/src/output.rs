//! Where results and messages go.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use clap::Args;
use ideal_lattice::Matrix;
use ideal_lattice::lattice_io::{OutputFormat, write_matrix};

use crate::arguments::one_of;

pub(crate) const PROGRAM: &str = "ideal-lattice";

/// Whoever reads standard output has stopped, which is not a failure.
#[derive(Debug)]
pub(crate) struct ClosedPipe;

impl fmt::Display for ClosedPipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("standard output is closed")
    }
}

impl std::error::Error for ClosedPipe {}

/// Writes to standard output, buffered, and flushes.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(ClosedPipe.into()),
        result => result.context("cannot write to standard output"),
    }
}

/// [`print`] for a command whose exit status is its answer, and so must survive a closed pipe.
pub(crate) fn print_answer(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    print(write).or_else(|error| if error.is::<ClosedPipe>() { Ok(()) } else { Err(error) })
}

pub(crate) fn note(message: &str) {
    // If standard error is gone too, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{PROGRAM}: {message}");
}

pub(crate) fn complain(error: &anyhow::Error) {
    note(&format!("error: {error:#}"));
}

/// Replaces the file whole or not at all. A device or a pipe is written in place.
pub(crate) fn save(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<()> {
    ensure!(path.as_os_str() != "-", "an output file needs a name; standard output carries the result");
    let replace = || {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return write(&mut File::create(path)?);
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(&target);
        fs::metadata(folder)?;
        let create = |path: &Path| File::create_new(path);
        let mut draft = tempfile::Builder::new().make_in(folder, create)?;
        write(draft.as_file_mut())?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file().sync_all()?;
        draft.persist(target).map(drop).map_err(io::Error::from)
    };
    replace().with_context(|| format!("cannot write {}", path.display()))
}

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub(crate) struct Writing {
    /// Write matrices in this format [default: fplll]
    #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = one_of(OutputFormat::ALL, OutputFormat::name))]
    pub(crate) to: Option<OutputFormat>,
}

impl Writing {
    pub(crate) fn matrix(&self, mut out: &mut dyn Write, matrix: &Matrix) -> io::Result<()> {
        write_matrix(&mut out, matrix, self.to.unwrap_or_default())
    }

    /// A line that the format's readers skip. A format without comments has it on standard error.
    pub(crate) fn comment(&self, out: &mut dyn Write, text: &str) -> io::Result<()> {
        match self.to.unwrap_or_default() {
            OutputFormat::Fplll | OutputFormat::Sage => writeln!(out, "# {text}"),
            OutputFormat::Pari => writeln!(out, "\\\\ {text}"),
            OutputFormat::Magma => writeln!(out, "// {text}"),
            _ => {
                note(text);
                Ok(())
            }
        }
    }
}
