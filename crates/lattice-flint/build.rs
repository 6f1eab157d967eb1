//! Finds out whether the FLINT about to be linked was optimised.
//!
//! `CC` does not tell: flint-sys reuses a library from an earlier build, or from its cache, whatever
//! the variable says now. So the library itself is examined.

use std::env;
use std::path::Path;
use std::process::Command;

/// Without optimisation, each of the hundreds of objects that call the inline function `fmpz_init`
/// holds a local copy of it. With any optimisation, next to none does.
const MOST_LOCAL_COPIES: usize = 50;

fn local_copies(library: &Path) -> Option<usize> {
    let listing = Command::new("nm").arg(library).output().ok().filter(|output| output.status.success())?;
    let symbols = String::from_utf8_lossy(&listing.stdout);
    Some(
        symbols
            .lines()
            .filter(|line| line.ends_with(" t fmpz_init") || line.ends_with(" t _fmpz_init"))
            .count(),
    )
}

fn main() {
    println!("cargo::rustc-check-cfg=cfg(unoptimised_flint)");
    let folder = env::var_os("DEP_FLINT_LIB_DIR").expect("flint-sys names its library folder");
    let library = Path::new(&folder).join("libflint.a");
    println!("cargo::rerun-if-changed={}", library.display());
    let optimised = match local_copies(&library) {
        Some(copies) => copies <= MOST_LOCAL_COPIES,
        None => env::var("CC").is_ok_and(|compiler| compiler.contains(" -O") && !compiler.contains(" -O0")),
    };
    if !optimised {
        println!("cargo::rustc-cfg=unoptimised_flint");
    }
}
