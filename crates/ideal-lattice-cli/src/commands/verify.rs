//! `verify`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use ideal_lattice::Certificate;

use crate::input::{self, Reading};
use crate::json::Object;
use crate::{Settings, Status, output, progress};

/// Check a certificate against a matrix, with plain integer arithmetic
///
/// Exits with status 0 if it proves its claim, 1 if it does not, and 2 if it is malformed.
#[derive(Args)]
#[command(after_help = "\
Example:
  ideal-lattice identify basis.txt --certificate proof.json
  ideal-lattice verify basis.txt proof.json")]
pub(crate) struct Verify {
    /// The matrix, read with the same options as when the certificate was made
    file: PathBuf,
    /// A file written by `identify --certificate`
    certificate: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Verify {
    pub(crate) fn run(&self, settings: &Settings) -> Result<Status> {
        input::require_distinct(&self.file, &self.certificate)?;
        let json = input::bytes(&self.certificate)?;
        let certificate = progress::during(|| Certificate::from_json(&json))
            .with_context(|| input::name(&self.certificate))?;
        let validity = self.reading.with_matrix(&self.file, |matrix| certificate.verify(&matrix))?;
        let claim = if certificate.claims_ideal() { "an ideal lattice" } else { "not an ideal lattice" };
        output::print_answer(|out| match validity.flaw() {
            flaw if settings.json => {
                let object = Object::default()
                    .plain("valid", flaw.is_none())
                    .plain("claims_ideal", certificate.claims_ideal());
                flaw.into_iter().fold(object, |object, flaw| object.plain("reason", flaw)).write(out)
            }
            None => writeln!(out, "Valid: the certificate proves that this is {claim}."),
            Some(flaw) => writeln!(out, "Invalid: the certificate proves nothing about this matrix: {flaw}."),
        })?;
        Ok(if validity.is_valid() { Status::Success } else { Status::Refuted })
    }
}
