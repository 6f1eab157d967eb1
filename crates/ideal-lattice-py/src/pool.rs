//! Threads that survive `fork`.
//!
//! A forked child inherits rayon's global pool without its threads, and would wait for them for
//! ever. So only the first process to compute uses that pool, and its descendants start their own.
//! Nothing here takes a lock, which another thread might hold at the moment of the fork.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::{mem, process};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// The process that may use the global pool, or 0 before the first computation.
static GLOBAL_OWNER: AtomicU32 = AtomicU32::new(0);

struct OwnPool {
    process: u32,
    pool: Rc<ThreadPool>,
}

impl Drop for OwnPool {
    fn drop(&mut self) {
        // Shutting an inherited pool down would take the locks of its dead threads.
        if self.process != process::id() {
            mem::forget(Rc::clone(&self.pool));
        }
    }
}

thread_local! {
    /// One for each calling thread, so that no call waits behind another thread's long one.
    static OWN: RefCell<Option<OwnPool>> = const { RefCell::new(None) };
}

/// The pool to compute in, or `None` if the global one is safe.
pub(crate) fn after_fork() -> Result<Option<Rc<ThreadPool>>, ThreadPoolBuildError> {
    let process = process::id();
    let claim = GLOBAL_OWNER.compare_exchange(0, process, Ordering::Relaxed, Ordering::Relaxed);
    if claim.is_ok() || claim == Err(process) {
        return Ok(None);
    }
    OWN.with_borrow_mut(|own| {
        if own.as_ref().is_none_or(|own| own.process != process) {
            *own = Some(OwnPool { process, pool: Rc::new(ThreadPoolBuilder::new().build()?) });
        }
        Ok(own.as_ref().map(|own| Rc::clone(&own.pool)))
    })
}
