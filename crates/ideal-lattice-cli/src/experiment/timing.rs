//! `experiment timing`.

use std::time::Instant;

use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use clap::{Args, value_parser};
use ideal_lattice::density::Cell;
use ideal_lattice::{Lattice, Method, generate};
use serde_json::json;

use super::figure::Point;
use super::list::List;
use super::table::Column;
use super::{Files, paper, run_cell};
use crate::Settings;

const AS_PUBLISHED: &str = "ding-lindner-as-published";

const COLUMNS: &[Column] = &[
    ("dim", 4),
    ("bound", 0),
    ("family", 0),
    ("method", 12),
    ("samples", 0),
    ("ideal", 0),
    ("seconds", 10),
    ("paper_seconds", 0),
    ("speedup", 0),
];

/// Time identification on random and on ideal lattices
///
/// Gives the mean time of the library call, without generating. The defaults are the 40 cells of
/// the paper's table, whose own seconds, from another machine, stand beside ours.
#[derive(Args)]
#[command(after_help = "\
Examples:
  ideal-lattice experiment timing --csv timing.csv --svg timing.svg
  ideal-lattice experiment timing --dim 20-100:20 --bound 10 --method auto,ihnf,ding-lindner")]
pub(crate) struct Timing {
    /// Dimensions, such as 3,5-8,100-500:100
    #[arg(long, value_name = "LIST", default_value = "100-500:100")]
    dim: List,
    /// Sizes of the entries, in bits
    #[arg(long, value_name = "LIST", default_value = "5-20:5")]
    bound: List,
    /// Methods, separated by commas
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "auto",
          value_parser = PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()).chain([AS_PUBLISHED])))]
    method: Vec<String>,
    /// Kinds of lattice, as `gen` makes them
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "random,ideal", value_parser = ["random", "ideal"])]
    family: Vec<String>,
    /// Lattices in each cell
    #[arg(long, value_name = "K", default_value_t = 5, value_parser = value_parser!(u64).range(1..))]
    samples: u64,
    /// Sample i is the lattice of `gen --seed S+i`
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    files: Files,
}

impl Timing {
    pub(super) fn run(&self, settings: &Settings) -> Result<()> {
        let mut cells = Vec::new();
        for (&dim, &bound) in
            self.dim.0.iter().flat_map(|dim| self.bound.0.iter().map(move |bound| (dim, bound)))
        {
            // A cell that cannot be generated fails now, not hours in.
            Cell::new(settings.backend.clone(), dim as usize, bound)?;
            for family in &self.family {
                ensure!(bound > 0 || family != "ideal", "the ideal family needs a bound of 1 or more");
                cells.extend(self.method.iter().map(|method| (dim, bound, family, method)));
            }
        }
        let (mut table, mut figure) = self.files.start(COLUMNS, "seconds", settings.json)?;
        for (index, &(dim, bound, family, method)) in cells.iter().enumerate() {
            let ideal_family = family == "ideal";
            let measure = || self.measure(settings, dim as usize, bound, ideal_family, method);
            let (seconds, ideal) = run_cell(index, cells.len(), measure)?;
            let published = paper::seconds(dim, bound, ideal_family);
            let speedup = published.map(|published| published / seconds);
            let cell =
                [json!(dim), json!(bound), json!(family), json!(method), json!(self.samples), json!(ideal)];
            table.push(&[&cell[..], &[json!(seconds), json!(published), json!(speedup)]].concat())?;

            let point =
                |source: &str, value| Point { source: source.into(), dim, bound, value, interval: None };
            let published =
                published.filter(|_| Some(method) == self.method.last()).map(|value| point("paper", value));
            figure.add(
                &format!("Time for {family} lattices"),
                [point(method, seconds)].into_iter().chain(published),
            )?;
        }
        Ok(())
    }

    /// The mean seconds, and how many samples were found to be ideal.
    fn measure(
        &self,
        settings: &Settings,
        dim: usize,
        bound: u32,
        ideal_family: bool,
        method: &str,
    ) -> Result<(f64, u64)> {
        let method: Option<Method> = (method != AS_PUBLISHED).then(|| method.parse()).transpose()?;
        let (backend, mut seconds, mut ideal) = (&settings.backend, 0.0, 0);
        for seed in (0..self.samples).map(|i| self.seed.wrapping_add(i)) {
            let basis = if ideal_family {
                generate::ideal(&**backend, dim, bound, None, seed)?.into_basis()
            } else {
                generate::random(&**backend, dim, bound, seed)?
            };
            let start = Instant::now();
            let lattice = Lattice::with_backend(basis, backend.clone())?;
            ideal += u64::from(match method {
                Some(method) => lattice.identify_with(method)?.is_ideal(),
                None => lattice.ding_lindner_as_published()?.is_some(),
            });
            seconds += start.elapsed().as_secs_f64();
        }
        Ok((seconds / self.samples as f64, ideal))
    }
}
