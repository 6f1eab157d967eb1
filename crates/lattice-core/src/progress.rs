//! Progress reports and cancellation.
//!
//! An observer is attached to the calling thread for the length of a closure, so no operation
//! needs an extra argument. Long operations call [`checkpoint`] on that thread between steps.
//!
//! ```
//! use std::ops::ControlFlow;
//! use lattice_core::{Backend, Error, Matrix, conformance::Reference, progress};
//!
//! let stop = |_: progress::Progress| ControlFlow::Break(());
//! let result = progress::observe(stop, || Reference.determinant(&Matrix::identity(3)));
//! assert_eq!(result, Err(Error::Cancelled));
//! ```

use std::cell::RefCell;
use std::ops::ControlFlow;

use crate::{Error, Result};

/// How far the current stage of an operation has come. An operation may have many stages.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// A few words for a person, such as `"lifting"`. The wording may change.
    pub stage: &'static str,
    /// Steps finished in this stage.
    pub done: usize,
    /// Steps in this stage at most, where that is known.
    pub total: Option<usize>,
}

type Observer = Box<dyn FnMut(Progress) -> ControlFlow<()>>;

thread_local! {
    static OBSERVER: RefCell<Option<Observer>> = const { RefCell::new(None) };
}

/// Puts an observer back when a scope ends, also by a panic.
struct Restore(Option<Observer>);

impl Drop for Restore {
    fn drop(&mut self) {
        OBSERVER.set(self.0.take());
    }
}

/// Runs `work`, passing the progress of this thread's operations to `observer`.
///
/// When the observer breaks, the running operation returns [`Error::Cancelled`]. It can be called
/// every few microseconds, so it should limit the rate of anything slow. Scopes nest, and the
/// innermost observer alone is called. A rayon worker runs other jobs while it waits: if one job
/// of a pool has an observer that cancels, give every job of that pool its own.
pub fn observe<T>(
    observer: impl FnMut(Progress) -> ControlFlow<()> + 'static,
    work: impl FnOnce() -> T,
) -> T {
    let _outer = Restore(OBSERVER.replace(Some(Box::new(observer))));
    work()
}

/// For implementers: reports progress to this thread's observer, and fails if it asks to stop.
/// Without an observer it costs a few nanoseconds.
pub fn checkpoint(stage: &'static str, done: usize, total: Option<usize>) -> Result<()> {
    // The observer is taken out while it runs, so that it may itself compute.
    let mut current = Restore(OBSERVER.take());
    match current.0.as_mut().map(|observer| observer(Progress { stage, done, total })) {
        Some(ControlFlow::Break(())) => Err(Error::Cancelled),
        _ => Ok(()),
    }
}
