//! The warning that `lattice-flint` prints when it is built on an unoptimised FLINT.
//!
//! Cargo hides the build-script warnings and the lints of a git dependency, but passes on what the
//! compiler itself prints. So a macro is the one way to reach a downstream build.

use proc_macro::TokenStream;

/// Prints the warning during compilation, and expands to nothing.
#[proc_macro]
pub fn unoptimised_flint(_: TokenStream) -> TokenStream {
    eprintln!(
        "\
warning: lattice-flint: FLINT was compiled without optimisation, and is over twice as slow as it should be
  = help: build with CC=\"gcc -O2\" in the environment, or put it under [env] in .cargo/config.toml
  = help: flint-sys does not watch CC: first run `cargo clean -p flint-sys`, also with --release
  = help: if this warning stays, also delete the folder flint-sys in your cache (~/.cache on Linux)"
    );
    TokenStream::new()
}
