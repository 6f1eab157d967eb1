//! A progress bar on a terminal, for work that turns out to be long.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use ideal_lattice::lattice_core::progress::{self, Progress};
use indicatif::{ProgressBar, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);

/// Runs `work`, which must print nothing. In a pipe nothing is drawn.
pub(crate) fn during<T>(work: impl FnOnce() -> T) -> T {
    labelled("", DELAY, work)
}

/// Like [`during`], with a label before the bar, which appears after `delay`.
pub(crate) fn labelled<T>(label: &str, delay: Duration, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let latest: Arc<Mutex<Option<Progress>>> = Arc::default();
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let shown = Arc::clone(&latest);
        // Another thread draws, so that the bar moves during a step that reports nothing.
        scope.spawn(move || {
            let (start, mut wait, mut bar) = (Instant::now(), delay, None);
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let bar = bar.get_or_insert_with(|| ProgressBar::no_length().with_elapsed(start.elapsed()));
                draw(bar, label, *shown.lock().unwrap_or_else(PoisonError::into_inner));
                wait = FRAME;
            }
            bar.inspect(ProgressBar::finish_and_clear);
        });
        let record = move |progress| {
            *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress);
            ControlFlow::Continue(())
        };
        let _running = running;
        progress::observe(record, work)
    })
}

fn draw(bar: &ProgressBar, label: &str, progress: Option<Progress>) {
    let template = match progress.map(|progress| progress.total) {
        Some(Some(_)) => "{spinner} {elapsed} {msg} [{bar:24}] {pos}/{len}",
        Some(None) => "{spinner} {elapsed} {msg} {pos}",
        None => "{spinner} {elapsed} {msg}",
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style.progress_chars("=> "));
    }
    if let Some(Progress { done, total, .. }) = progress {
        bar.update(|state| {
            state.set_len(total.unwrap_or(0) as u64);
            state.set_pos(done as u64);
        });
    }
    bar.set_message(format!("{label}{}", progress.map_or("working", |progress| progress.stage)));
    bar.tick();
}
