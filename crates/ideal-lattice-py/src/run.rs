//! Running the library without the GIL, until it ends or a signal handler raises.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use ideal_lattice::lattice_core::{Backend, progress};
use ideal_lattice::{Result, backend};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::ThreadPool;

use crate::error::{exception, panic_exception};
use crate::pool;

/// Each look takes the GIL, for which a busy Python thread makes us wait 5 ms.
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// Every call into the library that does more than copy goes through here.
pub(crate) fn compute<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    let guarded = || catch_unwind(AssertUnwindSafe(work)).map_err(panic_exception)?.map_err(exception);
    py.detach(|| match pool::after_fork() {
        Ok(None) => on_this_thread(guarded),
        Ok(Some(pool)) => in_pool(&pool, guarded),
        Err(error) => Err(PyRuntimeError::new_err(format!("cannot start threads: {error}"))),
    })
}

/// [`compute`] for work that needs the backend.
pub(crate) fn with_backend<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&dyn Backend) -> Result<T> + Send,
) -> PyResult<T> {
    compute(py, || work(&*backend::by_name("auto")?))
}

/// What a handler of a pending signal raises. Python runs handlers on its main thread only.
fn interruption() -> Option<PyErr> {
    Python::try_attach(|py| py.check_signals().err()).flatten()
}

fn break_if(stop: bool) -> ControlFlow<()> {
    if stop { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

fn on_this_thread<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    let raised = Rc::new(Cell::new(None));
    let (slot, mut last_look, mut stop) = (Rc::clone(&raised), Instant::now(), false);
    let observer = move |_| {
        if !stop && last_look.elapsed() >= BETWEEN_LOOKS {
            let error = interruption();
            (stop, last_look) = (error.is_some(), Instant::now());
            slot.set(error);
        }
        break_if(stop)
    };
    let result = progress::observe(observer, work);
    raised.take().map_or(result, Err)
}

/// The library finds a pool only by running on one of its threads, so this thread just watches.
fn in_pool<T: Send>(pool: &ThreadPool, work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    let stop = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&stop);
    let observer = move |_| break_if(flag.load(Ordering::Relaxed));
    let (running, finished) = mpsc::channel::<()>();
    let (mut result, mut raised) = (None, None);
    pool.in_place_scope(|scope| {
        scope.spawn(|_| {
            result = Some(progress::observe(observer, work));
            drop(running);
        });
        while raised.is_none() && finished.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
            raised = interruption();
        }
        stop.store(true, Ordering::Relaxed);
    });
    raised.map(Err).or(result).expect("a scope ends after its jobs")
}
