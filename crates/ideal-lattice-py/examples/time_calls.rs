//! The Rust side of `benches/overhead.py`.
//!
//! Each line of input is an operation and the path of a matrix. The answer is a line with the
//! seconds that the operation took, not counting the reading of the file.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use std::{fs, io};

use ideal_lattice::lattice_core::Triangle;
use ideal_lattice::lattice_io::{ReadOptions, read_matrix};
use ideal_lattice::{Lattice, backend};

fn main() -> Result<(), Box<dyn Error>> {
    let backend = backend::by_name("auto")?;
    for line in io::stdin().lines() {
        let line = line?;
        let (operation, path) = line.split_once(' ').ok_or("expected an operation and a path")?;
        let matrix = read_matrix(&fs::read(path)?, &ReadOptions::default())?.into_matrix();
        let start = Instant::now();
        match operation {
            "identify" => drop(black_box(Lattice::new(matrix)?.identify()?)),
            "det" => drop(black_box(backend.determinant(&matrix)?)),
            "hnf" => drop(black_box(backend.hermite(&matrix, Triangle::Upper)?)),
            _ => return Err(format!("unknown operation {operation:?}").into()),
        }
        println!("{}", start.elapsed().as_secs_f64());
    }
    Ok(())
}
