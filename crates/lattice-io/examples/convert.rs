//! Reads a matrix in any format and writes it in another.
//!
//! `cargo run -p lattice-io --example convert -- [TO [FROM]] < FILE`

use std::{error::Error, io, process::ExitCode};

use lattice_io::{ReadOptions, read_matrix_from, write_matrix};

fn convert() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let to = arguments.next().map(|name| name.parse()).transpose()?.unwrap_or_default();
    let options = match arguments.next() {
        Some(from) => ReadOptions::default().format(from.parse()?),
        None => ReadOptions::default(),
    };
    let parsed = read_matrix_from(io::stdin().lock(), &options)?;
    parsed.notes().iter().for_each(|note| eprintln!("note: {note}"));
    Ok(write_matrix(&mut io::stdout().lock(), parsed.matrix(), to)?)
}

fn main() -> ExitCode {
    let Err(error) = convert() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::from(2)
}
