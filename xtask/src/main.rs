//! The project's tasks, run as `cargo xtask TASK`.

mod bench;
mod ci;
mod dist;
mod shell;
mod tools;

use std::process::ExitCode;

const USAGE: &str = "\
usage: cargo xtask TASK

  ci [STEP]...   run every lint and test, or these steps: format, lint, features, doc, test, python
  bench [ARGS]   run the benchmarks; see `cargo xtask bench --help`
  dist           build a release archive in target/dist";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        ["ci", ref steps @ ..] => ci::run(steps),
        ["bench", ref rest @ ..] => bench::run(rest),
        ["dist"] => dist::run(),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => Err(USAGE.into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("xtask: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
