//! Megabytes a second for reading and writing, by format and by size of entry.
//!
//! `cargo run --release -p lattice-io --example throughput`

use std::{error::Error, hint::black_box, time::Instant};

use lattice_core::{Integer, Matrix};
use lattice_io::{OutputFormat, ReadOptions, parse_integer, read_matrix, write_matrix};

const TEXT_BYTES: usize = 3_000_000;
const RUNS: usize = 9;

/// A square matrix of signed entries with up to that many digits, of about `TEXT_BYTES` as text.
fn sample(digits: usize, random: &mut fastrand::Rng) -> Matrix {
    let side = (TEXT_BYTES / (digits + 2)).isqrt();
    Matrix::from_fn(side, side, |_, _| {
        let sign = if random.bool() { '-' } else { '+' };
        let text: String = std::iter::once(sign).chain((0..digits).map(|_| random.digit(10))).collect();
        parse_integer(&text).unwrap_or(Integer::ZERO)
    })
}

fn best_rate<T>(bytes: usize, mut run: impl FnMut() -> T) -> f64 {
    let rates = (0..RUNS).map(|_| {
        let start = Instant::now();
        black_box(run());
        bytes as f64 / 1e6 / start.elapsed().as_secs_f64()
    });
    rates.fold(0.0, f64::max)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut random = fastrand::Rng::with_seed(1);
    let options = ReadOptions::default();
    println!("{:>8}  {:<6} {:>10} {:>10}", "digits", "format", "read MB/s", "write MB/s");
    for digits in [0, 1, 3, 7, 12, 18, 20, 40, 100, 1500, 301_030] {
        let matrix = sample(digits, &mut random);
        let label = if digits == 0 { "zeros".into() } else { digits.to_string() };
        let formats = [OutputFormat::Fplll, OutputFormat::Csv, OutputFormat::Sage, OutputFormat::Json];
        for format in formats.into_iter().take(if digits <= 7 { 4 } else { 1 }) {
            let mut text = Vec::new();
            write_matrix(&mut text, &matrix, format)?;
            assert_eq!(read_matrix(&text, &options)?.matrix(), &matrix);
            let read = best_rate(text.len(), || read_matrix(&text, &options));
            let write = best_rate(text.len(), || {
                text.clear();
                write_matrix(&mut text, &matrix, format)
            });
            println!("{label:>8}  {format:<6} {read:>10.0} {write:>10.0}");
        }
    }
    Ok(())
}
