//! `experiment`: the paper's two experiments, cell by cell.

mod density;
mod figure;
mod list;
mod paper;
mod table;
mod timing;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::{Args, Subcommand};

use self::figure::Figure;
use self::table::{Column, Table};
use crate::{Settings, progress};

#[derive(Subcommand)]
pub(crate) enum Experiment {
    Timing(timing::Timing),
    Density(density::Density),
}

impl Experiment {
    pub(crate) fn run(&self, settings: &Settings) -> Result<()> {
        match self {
            Self::Timing(timing) => timing.run(settings),
            Self::Density(density) => density.run(settings),
        }
    }
}

/// Both files are replaced whole after each cell, so an interruption loses no finished one.
#[derive(Args)]
#[command(next_help_heading = "Writing")]
struct Files {
    /// Keep the table in this CSV file, which is up to date after each cell
    #[arg(long, value_name = "OUT")]
    csv: Option<PathBuf>,
    /// Draw the figures in this SVG file
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
}

impl Files {
    /// Writes both files empty, so that an unwritable one fails before any work.
    fn start(
        &self,
        columns: &'static [Column],
        quantity: &'static str,
        json: bool,
    ) -> Result<(Table<'_>, Figure<'_>)> {
        let [csv, svg] = [&self.csv, &self.svg]
            .map(|path| path.as_deref().and_then(|path| std::path::absolute(path).ok()));
        ensure!(csv.is_none() || csv != svg, "--csv and --svg name the same file");
        let figure = Figure::start(self.svg.as_deref(), quantity)?;
        Ok((Table::start(columns, json, self.csv.as_deref())?, figure))
    }
}

/// Runs the cell at `index` of `count` with a progress bar.
fn run_cell<T>(index: usize, count: usize, work: impl FnOnce() -> T) -> T {
    progress::labelled(&format!("cell {} of {count}: ", index + 1), Duration::from_millis(200), work)
}
