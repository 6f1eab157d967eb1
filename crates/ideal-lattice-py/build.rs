//! Lets `cargo build --workspace` link on macOS, where only maturin would pass these arguments.

fn main() {
    pyo3_build_config::add_extension_module_link_args();
}
