//! Running the library without the GIL, until it ends or a signal handler raises.
//!
//! Every call into the library that does more than copy goes through here.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use ideal_lattice::lattice_core::Backend;
use ideal_lattice::{Result, backend};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::error::{exception, panic_exception};
use crate::pool::Pool;

/// How often the calling thread takes the GIL to look for signals.
const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

fn guarded<T>(work: impl FnOnce() -> Result<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(panic_exception)?.map_err(exception)
}

/// For reading and writing text, which uses no other thread and has no checkpoints.
pub(crate) fn on_this_thread<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send,
) -> PyResult<T> {
    py.detach(|| guarded(work))
}

/// The library finds a pool only by running on one of its threads, and Python runs signal handlers
/// on its main thread only. So the pool works, and the calling thread watches.
pub(crate) fn compute<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    let pool =
        Pool::take().map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?;
    let (sender, receiver) = mpsc::channel();
    py.detach(|| {
        pool.run(move |scope| {
            // After an interruption nobody receives the result.
            scope.spawn(move |_| drop(sender.send(guarded(work))));
            loop {
                match receiver.recv_timeout(BETWEEN_LOOKS) {
                    Ok(result) => return result,
                    Err(RecvTimeoutError::Timeout) => {
                        Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()))?
                    }
                    Err(lost) => return Err(panic_exception(Box::new(lost.to_string()))),
                }
            }
        })
    })
}

/// [`compute`] for work that needs the backend.
pub(crate) fn with_backend<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&dyn Backend) -> Result<T> + Send,
) -> PyResult<T> {
    compute(py, || work(&*backend::by_name("auto")?))
}
