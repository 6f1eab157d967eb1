//! `experiment density`.

use std::ops::Range;

use anyhow::{Context, Result, ensure};
use clap::{Args, value_parser};
use ideal_lattice::density::Cell;
use serde_json::json;

use super::figure::Point;
use super::list::{List, half_open};
use super::table::Column;
use super::{Files, run_cell};
use crate::Settings;

/// A larger box takes hours, so it must be asked for by `--range`.
const LARGEST_BOX: u64 = 10_000_000_000;

const COLUMNS: &[Column] = &[
    ("dim", 0),
    ("bound", 0),
    ("samples", 10),
    ("ideal", 9),
    ("density", 9),
    ("low", 9),
    ("high", 9),
    ("ding_lindner", 0),
    ("missed_share", 0),
];

/// Count the ideal lattices among nonsingular matrices with entries in [-2^B, 2^B]
///
/// Gives the density with its 95% Wilson interval (low, high), how many of the ideal lattices Ding
/// and Lindner's test finds as published, and the share that it misses.
#[derive(Args)]
#[command(after_help = "\
Examples:
  ideal-lattice experiment density --csv density.csv --svg density.svg
  ideal-lattice experiment density --dim 2 --bound 3 --exhaustive
  ideal-lattice experiment density --dim 5 --bound 3 --range 1000000..2000000 --json")]
pub(crate) struct Density {
    /// Dimensions, such as 2,4-6
    #[arg(long, value_name = "LIST", default_value = "2-6")]
    dim: List,
    /// Sizes of the entries, in bits
    #[arg(long, value_name = "LIST", default_value = "3-7")]
    bound: List,
    /// Nonsingular matrices in each cell
    #[arg(long, value_name = "K", default_value_t = 100_000, conflicts_with_all = ["exhaustive", "range"],
          value_parser = value_parser!(u64).range(1..))]
    samples: u64,
    /// Sample i depends on the seed and on i alone
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Go through every matrix instead of sampling
    #[arg(long)]
    exhaustive: bool,
    /// Take only the samples, or the matrices, with START <= i < END; counts of ranges add up
    #[arg(long, value_name = "START..END", value_parser = half_open)]
    range: Option<Range<u64>>,
    #[command(flatten)]
    files: Files,
}

/// Wilson's 95% score interval.
fn wilson(hits: u64, trials: u64) -> (f64, f64) {
    const Z: f64 = 1.959_963_984_540_054;
    let (k, n) = (hits as f64, trials as f64);
    let (centre, radius) = (k + Z * Z / 2.0, Z * (k * (n - k) / n + Z * Z / 4.0).sqrt());
    let low = if hits == 0 { 0.0 } else { (centre - radius) / (n + Z * Z) };
    (low, if hits == trials { 1.0 } else { (centre + radius) / (n + Z * Z) })
}

impl Density {
    pub(super) fn run(&self, settings: &Settings) -> Result<()> {
        let mut cells = Vec::new();
        for (&dim, &bound) in
            self.dim.0.iter().flat_map(|dim| self.bound.0.iter().map(move |bound| (dim, bound)))
        {
            let cell = Cell::new(settings.backend.clone(), dim as usize, bound)?;
            let range = self.range_in(&cell).with_context(|| format!("dimension {dim}, bound {bound}"))?;
            cells.push((dim, bound, cell, range));
        }
        let (mut table, mut figure) =
            self.files.start(COLUMNS, "share of nonsingular matrices", settings.json)?;
        for (index, &(dim, bound, ref cell, ref range)) in cells.iter().enumerate() {
            let count = || {
                if self.exhaustive {
                    cell.enumerate(range.clone())
                } else {
                    cell.sample(self.seed, range.clone())
                }
            };
            let counts = run_cell(index, cells.len(), count)?;
            let (samples, ideal, missed) =
                (counts.samples(), counts.ideal(), counts.missed_by_ding_lindner());
            let share = |part: u64, whole: u64| (whole > 0).then(|| part as f64 / whole as f64);
            let density = share(ideal, samples);
            // Counting every matrix leaves no uncertainty, and a part of the box is no random sample.
            let interval = match self.exhaustive {
                true => density
                    .filter(|_| cell.size() == Some(range.end - range.start))
                    .map(|exact| (exact, exact)),
                false => Some(wilson(ideal, samples)),
            };
            let (low, high) = interval.unzip();
            let cell = [
                json!(dim),
                json!(bound),
                json!(samples),
                json!(ideal),
                json!(density),
                json!(low),
                json!(high),
            ];
            table.push(&[&cell[..], &[json!(ideal - missed), json!(share(missed, ideal))]].concat())?;
            let point = density.map(|value| Point { source: String::new(), dim, bound, value, interval });
            figure.add("Density of ideal lattices", point)?;
        }
        Ok(())
    }

    fn range_in(&self, cell: &Cell) -> Result<Range<u64>> {
        if !self.exhaustive {
            return Ok(self.range.clone().unwrap_or(0..self.samples));
        }
        let size =
            cell.size().context("there are too many matrices for --exhaustive; sample them instead")?;
        let range = self.range.clone().unwrap_or(0..size);
        ensure!(
            self.range.is_some() || size <= LARGEST_BOX,
            "{size} matrices are too many for one run; split 0..{size} with --range"
        );
        ensure!(range.end <= size, "--range goes past the {size} matrices there are");
        Ok(range)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn wilson_gives_a_known_interval() {
        let (low, high) = super::wilson(81, 263);
        assert_eq!(format!("{low:.4} {high:.4}"), "0.2553 0.3662");
    }
}
