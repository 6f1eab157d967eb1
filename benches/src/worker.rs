//! The process that measures one of our own backends on one row.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use criterion::{BatchSize, Criterion, SamplingMode};
use serde::{Deserialize, Serialize};
use wait_timeout::ChildExt;

use crate::Result;
use crate::inputs::read;
use crate::operation::Operation;
use crate::protocol::Timing;

/// Holds a [`Job`] as JSON, and makes this program a worker.
pub(crate) const JOB_VARIABLE: &str = "LATTICE_BENCH_JOB";

/// Criterion takes ten samples at least, so it gets only the calls that are shorter than this.
const LONGEST_SAMPLED: f64 = 0.05;
/// A longer call is made several times, and one longer than this only once.
const LONGEST_REPEATED: f64 = 1.0;

#[derive(Serialize, Deserialize)]
pub(crate) struct Job {
    /// The row and the column.
    pub(crate) cell: (String, String),
    pub(crate) operation: Operation,
    pub(crate) backend: String,
    pub(crate) threads: usize,
    pub(crate) limit: Duration,
    pub(crate) scratch: PathBuf,
}

/// This program is `release/lattice-benches` in it.
pub(crate) fn target_folder() -> Result<PathBuf> {
    Ok(std::env::current_exe()?.ancestors().nth(2).ok_or("run this as `cargo xtask bench`")?.to_owned())
}

pub(crate) fn run(job: &str) -> Result {
    let job: Job = serde_json::from_str(job)?;
    if job.operation == Operation::IdentifyProcess { time_process(&job) } else { time_call(&job) }
}

fn time_call(job: &Job) -> Result {
    let mut backends = lattice_differential::backends().into_iter();
    let backend =
        backends.find(|backend| backend.name() == job.backend).ok_or("that backend is not compiled in")?;
    let path = job.scratch.join("a.txt");
    let (a, side) = (read(&path)?, read(&job.scratch.join("b.txt"))?);
    println!("ready");
    let start = Instant::now();
    let answer = job.operation.call(&backend, a, &side)?;
    let first = start.elapsed().as_secs_f64();
    println!("called");
    // Taken now, before any copy of the matrix exists.
    let peak_bytes = own_peak();
    let a = read(&path)?;
    let seconds = typical_seconds(job, first, || a.clone(), |a| job.operation.call(&backend, a, &side))?;
    finish(Timing { seconds, peak_bytes, answer })
}

fn time_process(job: &Job) -> Result {
    let program = target_folder()?.join("release/ideal-lattice");
    let output = job.scratch.join("verdict.json");
    let finishes = |()| -> Result<bool> {
        let mut child = Command::new(&program)
            .args(["identify", "--json", "--backend", &job.backend, "--threads", &job.threads.to_string()])
            .arg(job.scratch.join("a.txt"))
            .stdout(File::create(&output)?)
            .spawn()?;
        let Some(status) = child.wait_timeout(job.limit)? else {
            child.kill()?;
            child.wait()?;
            return Ok(false);
        };
        if status.success() { Ok(true) } else { Err(format!("ideal-lattice failed ({status})").into()) }
    };
    let start = Instant::now();
    if !finishes(())? {
        println!("stopped");
        return Ok(());
    }
    let (first, peak_bytes) = (start.elapsed().as_secs_f64(), children_peak());
    let answer = read_json(&output)?["ideal"].as_bool().map(i64::from);
    finish(Timing { seconds: typical_seconds(job, first, || (), finishes)?, peak_bytes, answer })
}

fn finish(timing: Timing) -> Result {
    println!("{}", serde_json::to_string(&timing)?);
    Ok(())
}

fn read_json(path: &Path) -> Result<serde_json::Value> {
    Ok(serde_json::from_slice(&fs::read(path)?)?)
}

const REPEATS: usize = 7;

/// The median time of `call`, which took `first` seconds once. `prepare` is not timed.
fn typical_seconds<I, O>(
    job: &Job,
    first: f64,
    prepare: impl Fn() -> I,
    call: impl Fn(I) -> Result<O>,
) -> Result<f64> {
    if first > LONGEST_REPEATED {
        return Ok(first);
    }
    if first > LONGEST_SAMPLED {
        let mut times = vec![first];
        for input in (1..REPEATS).map(|_| prepare()) {
            let start = Instant::now();
            call(input)?;
            times.push(start.elapsed().as_secs_f64());
        }
        times.sort_by(f64::total_cmp);
        return Ok(times[REPEATS / 2]);
    }
    let folder = target_folder()?.join("criterion").join(&job.cell.0);
    let function: String = job.cell.1.chars().filter(char::is_ascii_alphanumeric).collect();
    let mut criterion = Criterion::default()
        .output_directory(&folder)
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_secs_f64((12.0 * first).max(0.3)));
    criterion.benchmark_group("time").sampling_mode(SamplingMode::Flat).bench_function(
        &function,
        |bencher| {
            let checked = |input| call(input).expect("the first call succeeded");
            bencher.iter_batched(&prepare, checked, BatchSize::PerIteration);
        },
    );
    let estimates = read_json(&folder.join("time").join(function).join("new/estimates.json"))?;
    Ok(estimates["median"]["point_estimate"].as_f64().ok_or("criterion gave no median")? * 1e-9)
}

/// On Linux only. `getrusage` would include the peak of the process that started this one.
fn own_peak() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
}

#[cfg(target_os = "linux")]
fn children_peak() -> Option<u64> {
    use nix::sys::resource::{UsageWho, getrusage};
    Some(u64::try_from(getrusage(UsageWho::RUSAGE_CHILDREN).ok()?.max_rss()).ok()? * 1024)
}

#[cfg(not(target_os = "linux"))]
fn children_peak() -> Option<u64> {
    None
}
