//! Threads that can all be told to stop, and that survive `fork`.
//!
//! Rayon's global pool serves neither purpose: its workers have no progress observer, and a forked
//! child inherits the pool without its threads and would wait for them for ever. Nothing here takes
//! a lock, which another thread might hold at the moment of a fork.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{mem, process, thread};

use ideal_lattice::lattice_core::progress;
use rayon::{Scope, ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// Serves one call at a time, so that no call waits behind another or is cancelled with it.
pub(crate) struct Pool {
    process: u32,
    threads: Option<ThreadPool>,
    stop: Arc<AtomicBool>,
}

thread_local! {
    /// The pool of this thread's last call.
    static IDLE: Cell<Option<Pool>> = const { Cell::new(None) };
}

impl Pool {
    /// This thread's idle pool, or a new one.
    pub(crate) fn take() -> Result<Self, ThreadPoolBuildError> {
        IDLE.take().filter(|pool| pool.process == process::id()).map_or_else(Self::start, Ok)
    }

    fn start() -> Result<Self, ThreadPoolBuildError> {
        let stop = Arc::new(AtomicBool::new(false));
        let builder = ThreadPoolBuilder::new().spawn_handler(|worker| {
            let stop = Arc::clone(&stop);
            let observer = move |_| match stop.load(Ordering::Relaxed) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            };
            thread::Builder::new().spawn(|| progress::observe(observer, || worker.run())).map(drop)
        });
        Ok(Self { process: process::id(), threads: Some(builder.build()?), stop })
    }

    /// Runs `supervise` on this thread, and waits for the jobs that it spawns. Those that still run
    /// when it returns are cancelled.
    pub(crate) fn run<'s, T>(self, supervise: impl FnOnce(&Scope<'s>) -> T) -> T {
        self.stop.store(false, Ordering::Relaxed);
        let result = self.threads.as_ref().expect("present until dropped").in_place_scope(|scope| {
            let result = supervise(scope);
            self.stop.store(true, Ordering::Relaxed);
            result
        });
        IDLE.set(Some(self));
        result
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        // Shutting an inherited pool down would take the locks of its dead threads.
        if self.process != process::id() {
            mem::forget(self.threads.take());
        }
    }
}
