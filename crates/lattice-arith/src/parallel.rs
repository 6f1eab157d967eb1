//! Loops on rayon's pool in which the calling thread takes part.
//!
//! The caller keeps working, so its progress observer keeps running and a short loop does not wait
//! for a sleeping worker. Loops with too little work never touch the pool.

use std::cell::Cell;
use std::convert::Infallible;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError, RwLock, TryLockError};
use std::time::{Duration, Instant};

use lattice_core::Error;
use lattice_core::progress::{checkpoint, observe};

const SHORT_WAIT: Duration = Duration::from_micros(300);
const LONG_WORK: Duration = Duration::from_millis(200);

/// Estimated nanoseconds below which waking another thread costs more than it saves.
const WORTH_A_THREAD: u64 = 100_000;

/// After waiting for a worker that came too late to help, this many shorter loops run alone.
const LOOPS_ALONE: u32 = 64;

thread_local! {
    /// Nanoseconds of the last such wait, and the loops still to run alone. On a busy machine a
    /// worker may not run for milliseconds, and every short loop would wait that long for it.
    static LATE: Cell<(u64, u32)> = const { Cell::new((0, 0)) };
}

/// Why a loop that searches for something ended early.
pub enum Stop {
    /// One item shows that there is nothing to find.
    NotFound,
    /// An item failed or was cancelled.
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// The outcome of such a loop, with finding nothing as an answer instead of an error.
pub fn found<T>(outcome: Result<T, Stop>) -> Result<Option<T>, Error> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Stop::NotFound) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

/// How many threads to use for work that takes about `nanoseconds` on one.
pub fn threads_for(nanoseconds: u64) -> usize {
    let (lateness, loops_left) = LATE.get();
    if nanoseconds < WORTH_A_THREAD {
        return 1;
    }
    if nanoseconds < lateness && loops_left > 0 {
        LATE.set((lateness, loops_left - 1));
        return 1;
    }
    rayon::current_num_threads().min((2 * nanoseconds / WORTH_A_THREAD) as usize)
}

/// Runs `task` on each item, on up to `threads` threads. After an error no new item is started,
/// and running ones are cancelled at their next checkpoint.
pub fn try_for_each<I, E>(
    threads: usize,
    items: I,
    task: impl Fn(I::Item) -> Result<(), E> + Sync,
) -> Result<(), E>
where
    I: ExactSizeIterator + Send,
    E: From<Error> + Send,
{
    run(threads, items, task, || Ok(checkpoint("finishing", 0, None)?))
}

/// [`try_for_each`] for a task that cannot fail.
pub fn for_each<I: ExactSizeIterator + Send>(threads: usize, items: I, task: impl Fn(I::Item) + Sync) {
    let infallible = |item| {
        task(item);
        Ok::<_, Infallible>(())
    };
    let Ok(()) = run(threads, items, infallible, || Ok(()));
}

/// The caller runs `while_waiting` now and then, once it has run out of items.
fn run<I: ExactSizeIterator + Send, E: Send>(
    threads: usize,
    mut items: I,
    task: impl Fn(I::Item) -> Result<(), E> + Sync,
    while_waiting: impl Fn() -> Result<(), E>,
) -> Result<(), E> {
    let threads = threads.min(items.len());
    if threads <= 1 {
        return items.try_for_each(task);
    }
    let (queue, failed) = (Mutex::new(Ok(items)), Arc::new(AtomicBool::new(false)));
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    // A worker's error may only be the cancellation that another error caused, so it replaces none.
    // The caller's may be its observer's one request to stop, so it replaces any.
    let record = |outcome: Result<(), E>, by_caller: bool| {
        if let Err(error) = outcome
            && let state = &mut *lock()
            && (by_caller || state.is_ok())
        {
            *state = Err(error);
            failed.store(true, Ordering::Relaxed);
        }
    };
    let next = || lock().as_mut().ok().and_then(Iterator::next);
    let drain = |by_caller| std::iter::from_fn(next).for_each(|item| record(task(item), by_caller));
    // A worker holds the gate while it works.
    let (gate, finished) = (RwLock::new(()), AtomicUsize::new(1));
    let start = Instant::now();
    let worked = rayon::in_place_scope(|scope| {
        for _ in 1..threads {
            let failed = Arc::clone(&failed);
            let observer = move |_| {
                if failed.load(Ordering::Relaxed) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            scope.spawn(|_| {
                let _working = gate.read();
                observe(observer, || drain(false));
                finished.fetch_add(1, Ordering::Relaxed);
            });
        }
        drain(true);
        let worked = start.elapsed();
        // The others are nearly done, so a short wait is cheaper than sleeping and being woken. It
        // yields, because the system may have put a worker on this very core.
        while finished.load(Ordering::Relaxed) < threads && start.elapsed() < worked + SHORT_WAIT {
            std::thread::yield_now();
        }
        // After long work the wait may be long too, and the caller's observer must still be heard.
        while worked > LONG_WORK && matches!(gate.try_write(), Err(TryLockError::WouldBlock)) {
            record(while_waiting(), true);
            std::thread::sleep(LONG_WORK / 200);
        }
        worked
    });
    let waited = start.elapsed() - worked;
    if waited > 2 * worked + Duration::from_micros(500) {
        // A wait beyond a time slice comes from a long item, not from a late worker.
        LATE.set((waited.min(Duration::from_millis(5)).as_nanos() as u64, LOOPS_ALONE));
    }
    queue.into_inner().unwrap_or_else(PoisonError::into_inner).map(drop)
}

/// The results of `task` on `0..count`, in order.
pub fn try_map<T: Send, E: From<Error> + Send>(
    threads: usize,
    count: usize,
    task: impl Fn(usize) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    if threads <= 1 {
        return (0..count).map(task).collect();
    }
    let mut results: Vec<Option<T>> = (0..count).map(|_| None).collect();
    try_for_each(threads, results.iter_mut().enumerate(), |(index, slot)| {
        *slot = Some(task(index)?);
        Ok::<_, E>(())
    })?;
    Ok(results.into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_and_errors_come_back() {
        for threads in [1, 3] {
            assert_eq!(try_map(threads, 100, Ok::<_, Error>), Ok((0..100).collect()));
            assert_eq!(
                try_map(threads, 100, |i| if i == 40 { Err(None::<Error>) } else { Ok(i) }),
                Err(None)
            );
        }
    }

    /// Each task ends only when it is cancelled, and workers have no observer of their own.
    #[test]
    fn cancelling_the_caller_stops_the_workers() {
        let start = Instant::now();
        let observer = move |_| {
            if start.elapsed().as_millis() < 20 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let endless = |_| (0..).try_for_each(|step| checkpoint("waiting", step, None));
        assert_eq!(observe(observer, || try_for_each(3, 0..8, endless)), Err(Error::Cancelled));
    }
}
