//! Values computed on first use by work that can fail.

use std::sync::OnceLock;

/// The value in `cell`, computed first if need be. A failure, such as a cancellation, is not kept.
pub fn cached<T, E>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}
