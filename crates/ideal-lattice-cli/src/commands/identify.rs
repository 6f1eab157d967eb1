//! `identify`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use ideal_lattice::{Identification, Integer, Method, NamedRing, Polynomial, RingClass};

use crate::arguments::one_of;
use crate::input::{self, Reading};
use crate::json::{Object, Value};
use crate::prose::Shortener;
use crate::{Settings, Status, output};

/// Decide whether a lattice is an ideal, and of which rings
///
/// Exits with status 0 for either verdict.
#[derive(Args)]
#[command(after_help = "\
Examples:
  ideal-lattice identify basis.txt
  ideal-lattice identify --json lattices/*.txt
  ideal-lattice identify ntru.txt --modules
  ideal-lattice identify basis.txt --certificate proof.json")]
pub(crate) struct Identify {
    /// Matrices whose rows generate lattices of full rank
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    /// How to decide; all methods give the same answer
    #[arg(long, default_value = "auto", value_parser = one_of(Method::ALL, Method::name))]
    method: Method,
    /// Give the member of the ring class that depends on the lattice alone
    #[arg(long)]
    canonical: bool,
    /// On a no, list the named rings over which the lattice is a module
    #[arg(long)]
    modules: bool,
    /// Write a proof of the verdict, for `verify`
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

struct Report {
    dimension: usize,
    answer: Identification,
    canonical: Option<Polynomial>,
    modules: Option<Vec<NamedRing>>,
}

impl Identify {
    pub(crate) fn run(&self, settings: &Settings) -> Result<Status> {
        if let Some(out) = &self.certificate {
            ensure!(
                self.files.len() == 1,
                "--certificate takes one input file, but there are {}",
                self.files.len()
            );
            let same = fs::canonicalize(out)
                .is_ok_and(|out| fs::canonicalize(&self.files[0]).is_ok_and(|file| file == out));
            ensure!(!same, "--certificate would overwrite the input, {}", out.display());
        }
        let mut status = Status::Success;
        for file in &self.files {
            match self.examine(file, settings) {
                Ok(report) if settings.json => output::print(|out| report.json(file).write(out))?,
                Ok(report) if self.files.len() == 1 => output::print(|out| report.text(out))?,
                Ok(report) => output::print(|out| {
                    write!(out, "{}: ", input::name(file))?;
                    report.text(out)?;
                    writeln!(out)
                })?,
                Err(error) => {
                    output::complain(&error);
                    status = Status::Failed;
                }
            }
        }
        Ok(status)
    }

    fn examine(&self, file: &Path, settings: &Settings) -> Result<Report> {
        let (report, certificate) = self.reading.with_lattice(file, settings, |lattice| {
            let answer = lattice.identify_with(self.method)?;
            let canonical =
                answer.ring_class().filter(|_| self.canonical).map(RingClass::canonical).transpose()?;
            let modules = (self.modules && !answer.is_ideal()).then(|| lattice.modules()).transpose()?;
            let certificate = self.certificate.is_some().then(|| answer.certificate()).transpose()?;
            Ok((Report { dimension: lattice.dimension(), answer, canonical, modules }, certificate))
        })?;
        if let Some((path, certificate)) = self.certificate.as_ref().zip(certificate) {
            output::save(path, |file| certificate.write_json(file))?;
        }
        Ok(report)
    }
}

impl Report {
    fn json(&self, file: &Path) -> Object<'_> {
        let mut object =
            Object::default().plain("ideal", self.answer.is_ideal()).plain("dimension", self.dimension);
        if let Some(class) = self.answer.ring_class() {
            let named = class.named_rings().iter().map(|ring| Value::Object(Value::ring(ring)));
            object = object
                .with("scale", Value::Integer(class.scale()))
                .with("polynomial", Value::polynomial(self.canonical.as_ref().unwrap_or(class.polynomial())))
                .with("named_rings", Value::List(named.collect()));
        }
        if let Some(reason) = self.answer.reason() {
            object = object.plain("reason", reason.to_string());
        }
        if let Some(modules) = &self.modules {
            let module = |ring| Value::Object(Value::ring(ring).plain("rank", self.rank_over(ring)));
            object = object.with("modules", Value::List(modules.iter().map(module).collect()));
        }
        object.plain("file", file.to_string_lossy())
    }

    fn rank_over(&self, ring: &NamedRing) -> usize {
        self.dimension / ring.polynomial().degree()
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let short = &mut Shortener::default();
        match self.answer.ring_class() {
            Some(class) => self.describe_class(out, class, short)?,
            None => self.describe_refusal(out, short)?,
        }
        if short.shortened {
            writeln!(out, "Long values are shortened here; --json prints them whole.")?;
        }
        Ok(())
    }

    fn describe_class(
        &self,
        out: &mut dyn Write,
        class: &RingClass,
        short: &mut Shortener,
    ) -> io::Result<()> {
        let f = self.canonical.as_ref().unwrap_or(class.polynomial());
        writeln!(out, "Ideal lattice of dimension {}.", self.dimension)?;
        writeln!(out, "Ring: Z[x]/(f) with f = {}", short.show(f))?;
        for ring in class.named_rings() {
            if ring.polynomial() == f {
                writeln!(out, "Name: {}", ring.name())?;
            }
        }
        for ring in class.named_rings().iter().filter(|ring| ring.polynomial() != f) {
            writeln!(out, "Also: Z[x]/({}), {}", short.show(ring.polynomial()), ring.name())?;
        }
        let divided = if *class.scale() == Integer::ONE { "v" } else { "v/d" };
        let scale = short.show(class.scale());
        writeln!(
            out,
            "All rings: Z[x]/(f + {divided}) for every lattice vector v (scale d = {scale}); `rings` lists some."
        )
    }

    fn describe_refusal(&self, out: &mut dyn Write, short: &mut Shortener) -> io::Result<()> {
        writeln!(out, "Not an ideal lattice (dimension {}).", self.dimension)?;
        self.answer.reason().into_iter().try_for_each(|reason| writeln!(out, "Reason: {reason}."))?;
        let conventions =
            "--columns if the vectors are columns, or --reverse if the highest degree comes first";
        match self.modules.as_deref() {
            None => writeln!(out, "Try --modules for an NTRU or other module lattice, {conventions}."),
            Some([]) => writeln!(out, "It is not a module over any named ring either. Try {conventions}."),
            Some(modules) => modules.iter().try_for_each(|ring| {
                let (rank, f) = (self.rank_over(ring), short.show(ring.polynomial()));
                writeln!(out, "Module of rank {rank} over Z[x]/({f}), {}", ring.name())
            }),
        }
    }
}
