//! How a measuring process reports, and how it is held to the time limit.
//!
//! It prints three lines: `ready` when its input is parsed, `called` when the first call has
//! returned, and a [`Timing`] as JSON when it has repeated a short call often enough. One that has a
//! child of its own to stop keeps the time itself: it omits `ready`, and may print `stopped`.

use std::fmt;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::Result;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Timing {
    /// For one call.
    pub(crate) seconds: f64,
    /// Of the whole process, parsing included.
    pub(crate) peak_bytes: Option<u64>,
    /// A verdict, a rank, a count of invariant factors or a residue of the determinant.
    pub(crate) answer: Option<i64>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "status", rename_all = "snake_case")]
pub(crate) enum Outcome {
    Finished(Timing),
    Stopped { limit_seconds: f64 },
    Failed,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Finished(Timing { seconds, .. }) => {
                let units = [(1.0, "s"), (1e-3, "ms")];
                let (scale, unit) =
                    units.into_iter().find(|&(scale, _)| seconds >= scale).unwrap_or((1e-6, "µs"));
                write!(f, "{} {unit}", three_digits(seconds / scale))
            }
            Self::Stopped { limit_seconds } => write!(f, "> {limit_seconds} s"),
            Self::Failed => f.write_str("failed"),
        }
    }
}

pub(crate) fn three_digits(value: f64) -> String {
    let decimals = [100.0, 10.0].iter().filter(|&&threshold| value < threshold).count();
    format!("{value:.decimals$}")
}

/// Runs a measuring process, and stops it if its first call outlasts `limit`.
pub(crate) fn supervise(command: &mut Command, limit: Duration) -> Result<Outcome> {
    let spawned = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn();
    let mut child =
        spawned.map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
    let output = BufReader::new(child.stdout.take().ok_or("the pipe is missing")?);
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        output.lines().map_while(|line| line.ok()).try_for_each(|line| sender.send(line))
    });

    let stopped = Outcome::Stopped { limit_seconds: limit.as_secs_f64() };
    let mut patience = Duration::MAX;
    let outcome = loop {
        match lines.recv_timeout(patience).as_deref() {
            Ok("ready") => patience = limit,
            Ok("called") => patience = Duration::MAX,
            Ok("stopped") | Err(RecvTimeoutError::Timeout) => break stopped,
            Ok(line) => {
                if let Ok(timing) = serde_json::from_str(line) {
                    break Outcome::Finished(timing);
                }
            }
            Err(RecvTimeoutError::Disconnected) => break Outcome::Failed,
        }
    };
    child.kill()?;
    child.wait()?;
    Ok(outcome)
}
