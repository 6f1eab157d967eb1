//! `gen`.

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use ideal_lattice::generate;

use crate::json::{Object, Value};
use crate::output::{self, Writing};
use crate::{Settings, input, progress};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Kind {
    /// Entries uniform in [-2^B, 2^B]
    Random,
    /// The basis x^i*g mod f, with g in (-2^B, 2^B) and f in {-1, 0, 1}
    Ideal,
    /// The ideal (p, x - a) with p of B*N bits, as in the Ideal Lattice Challenge
    PrimeIdeal,
}

/// Generate a lattice basis
///
/// The same arguments give the same matrix on every platform and in every release.
#[derive(Args)]
#[command(after_help = "\
Examples:
  ideal-lattice gen random --dim 50 --bound 10 --seed 1
  ideal-lattice gen ideal --dim 256 --bound 10 --ring 'x^256 + 1' --scramble 1024
  ideal-lattice gen prime-ideal --dim 64 --bound 10")]
pub(crate) struct Gen {
    kind: Kind,
    /// The dimension
    #[arg(long, value_name = "N")]
    dim: usize,
    /// The size of the entries, in bits
    #[arg(long, value_name = "B", default_value_t = 10)]
    bound: u32,
    /// Which of the random matrices to give
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The ring of an ideal, typed as for `check`
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    ring: Option<String>,
    /// Then hide the basis by K random row additions
    #[arg(long, value_name = "K", default_value_t = 0)]
    scramble: u64,
    #[command(flatten)]
    writing: Writing,
}

impl Gen {
    pub(crate) fn run(&self, settings: &Settings) -> Result<()> {
        let Self { kind, dim, bound, seed, .. } = *self;
        ensure!(
            kind != Kind::Random || self.ring.is_none(),
            "a random lattice has no ring: use --ring with `gen ideal`"
        );
        let ring = self.ring.as_deref().map(input::polynomial).transpose()?;
        let (basis, polynomial) = progress::during(|| {
            let parts = |ideal: generate::Ideal| (Some(ideal.polynomial().clone()), ideal.into_basis());
            let (polynomial, basis) = match kind {
                Kind::Random => (None, generate::random(&*settings.backend, dim, bound, seed)?),
                Kind::Ideal => parts(generate::ideal(&*settings.backend, dim, bound, ring.as_ref(), seed)?),
                Kind::PrimeIdeal => parts(generate::prime_ideal(dim, bound, ring.as_ref(), seed)?),
            };
            generate::scramble(&basis, self.scramble, seed).map(|basis| (basis, polynomial))
        })?;
        output::print(|out| {
            if !settings.json {
                return self.writing.matrix(out, &basis);
            }
            let object = Object::default().with("basis", Value::Matrix(&basis));
            polynomial
                .iter()
                .fold(object, |object, f| object.with("polynomial", Value::polynomial(f)))
                .write(out)
        })
    }
}
