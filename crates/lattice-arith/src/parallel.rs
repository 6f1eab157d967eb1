//! Loops on rayon's pool in which the calling thread takes part.
//!
//! The caller keeps working, so its progress observer keeps running and a short loop does not wait
//! for a sleeping worker. Loops with too little work never touch the pool.

use std::cell::Cell;
use std::convert::Infallible;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// Estimated nanoseconds below which waking another thread costs more than it saves.
const WORTH_A_THREAD: u64 = 100_000;

/// After waiting for a worker that came too late to help, this many shorter loops run alone.
const LOOPS_ALONE: u32 = 64;

thread_local! {
    /// Nanoseconds of the last such wait, and the loops still to run alone. On a busy machine a
    /// worker may not run for milliseconds, and every short loop would wait that long for it.
    static LATE: Cell<(u64, u32)> = const { Cell::new((0, 0)) };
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

/// Runs `task` on each item, on up to `threads` threads. After an error no new item is started.
pub fn try_for_each<I, E>(
    threads: usize,
    mut items: I,
    task: impl Fn(I::Item) -> Result<(), E> + Sync,
) -> Result<(), E>
where
    I: ExactSizeIterator + Send,
    E: Send,
{
    let threads = threads.min(items.len());
    if threads <= 1 {
        return items.try_for_each(task);
    }
    let queue = Mutex::new(Ok(items));
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let next = || lock().as_mut().ok().and_then(Iterator::next);
    let drain = || {
        while let Some(item) = next() {
            if let Err(error) = task(item) {
                *lock() = Err(error);
            }
        }
    };
    let busy = AtomicUsize::new(threads - 1);
    let start = Instant::now();
    let worked = rayon::in_place_scope(|scope| {
        for _ in 1..threads {
            scope.spawn(|_| {
                drain();
                busy.fetch_sub(1, Ordering::Relaxed);
            });
        }
        drain();
        let worked = start.elapsed();
        // The others are nearly done; a short spin is cheaper than sleeping and being woken.
        (0..4000).take_while(|_| busy.load(Ordering::Relaxed) > 0).for_each(|_| std::hint::spin_loop());
        worked
    });
    let waited = start.elapsed() - worked;
    if waited > 2 * worked + Duration::from_micros(500) {
        LATE.set((waited.as_nanos() as u64, LOOPS_ALONE));
    }
    queue.into_inner().unwrap_or_else(PoisonError::into_inner).map(drop)
}

/// [`try_for_each`] for a task that cannot fail.
pub fn for_each<I: ExactSizeIterator + Send>(threads: usize, items: I, task: impl Fn(I::Item) + Sync) {
    let Ok(()) = try_for_each::<I, Infallible>(threads, items, |item| {
        task(item);
        Ok(())
    });
}

/// The results of `task` on `0..count`, in order.
pub fn try_map<T: Send, E: Send>(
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
        Ok(())
    })?;
    Ok(results.into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_and_errors_come_back() {
        for threads in [1, 3] {
            assert_eq!(try_map(threads, 100, Ok::<_, ()>), Ok((0..100).collect()));
            assert_eq!(try_map(threads, 100, |i| if i == 40 { Err(i) } else { Ok(i) }), Err(40));
        }
    }
}
