//! Measures one program on one input.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fmt, thread};

use anyhow::Result;
use wait4::Wait4;

use super::input::folder;

/// Short runs are repeated until they add up to this, and the fastest counts.
const ENOUGH: Duration = Duration::from_millis(300);
const MOST_RUNS: usize = 9;
/// A program that takes longer has failed.
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, Default)]
pub struct Measured {
    pub time: Duration,
    pub peak_bytes: u64,
    pub pieces: usize,
}

impl Measured {
    /// The figures of two inputs together.
    pub fn and(self, other: Self) -> Self {
        Self {
            time: self.time + other.time,
            peak_bytes: self.peak_bytes.max(other.peak_bytes),
            pieces: self.pieces + other.pieces,
        }
    }
}

impl fmt::Display for Measured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (milliseconds, mebibytes) = (self.time.as_secs_f64() * 1e3, self.peak_bytes >> 20);
        write!(f, "{milliseconds:>10.1} ms {mebibytes:>6} MiB {:>8} pieces", self.pieces)
    }
}

/// A program to time. A process of its own does that, since a child's peak memory starts at its parent's.
#[derive(clap::Args)]
pub struct Timed {
    /// The seconds after which the program is stopped
    patience: u64,
    #[arg(required = true, allow_hyphen_values = true)]
    command: Vec<OsString>,
}

impl Timed {
    /// Prints the nanoseconds of the fastest run, and its peak memory in bytes.
    pub fn run(&self) -> Result<bool> {
        let (start, mut best) = (Instant::now(), (Duration::MAX, 0));
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]);
        for _ in (0..MOST_RUNS).take_while(|&run| run == 0 || start.elapsed() < ENOUGH) {
            // Truncating a file would wait for the disk.
            let _ = [output(), messages()].map(fs::remove_file);
            command.stdout(File::create(output())?).stderr(File::create(messages())?);
            let began = Instant::now();
            let mut child = command.spawn()?;
            let id = child.id().to_string();
            let patience = Duration::from_secs(self.patience);
            thread::spawn(move || {
                thread::sleep(patience);
                Command::new("sh").args(["-c", "kill -9 $0", &id]).status()
            });
            let usage = child.wait4()?;
            if !usage.status.success() {
                return Ok(false);
            }
            best = best.min((began.elapsed(), usage.rusage.maxrss));
        }
        println!("{} {}", best.0.as_nanos(), best.1);
        Ok(true)
    }
}

/// What the last program wrote.
pub fn output() -> PathBuf {
    folder().join("output")
}

fn messages() -> PathBuf {
    folder().join("messages")
}

/// Runs a program that writes WKT or our JSON. It is `None` if the program fails or takes too long.
pub fn measure(command: Command) -> Result<Option<Measured>> {
    measure_within(command, PATIENCE)
}

/// Like [`measure`], for a program that may take only so long.
pub fn measure_within(command: Command, patience: Duration) -> Result<Option<Measured>> {
    let timed = Command::new(env::current_exe()?)
        .args(["time", &patience.as_secs().to_string(), "--"])
        .arg(command.get_program())
        .args(command.get_args())
        .output()?;
    let figures = String::from_utf8(timed.stdout)?;
    let Some((nanoseconds, bytes)) = figures.trim().split_once(' ') else { return Ok(None) };
    let text = fs::read_to_string(output())?;
    let pieces = text.matches("POLYGON").count() + text.matches("{\"ring\"").count();
    Ok(Some(Measured {
        time: Duration::from_nanos(nanoseconds.parse()?),
        peak_bytes: bytes.parse()?,
        pieces,
    }))
}

/// Measures and prints one line of a table, unless the program is not there.
pub fn row(program: &str, command: Option<Command>) -> Result<Option<Measured>> {
    command.map_or(Ok(None), |command| measure(command).inspect(|&measured| print_row(program, measured)))
}

/// How many times as long the first took.
pub fn ratio(one: Option<Measured>, other: Option<Measured>) -> String {
    one.zip(other).map_or_else(
        || "?".to_owned(),
        |(one, other)| format!("{:.2}", one.time.div_duration_f64(other.time)),
    )
}

/// How many times as much memory the first took.
pub fn memory_ratio(one: Option<Measured>, other: Option<Measured>) -> f64 {
    one.zip(other).map_or(f64::NAN, |(one, other)| one.peak_bytes as f64 / other.peak_bytes as f64)
}

/// Prints one line of a table.
pub fn print_row(program: &str, measured: Option<Measured>) {
    println!(
        "  {program:<44} {}",
        measured
            .map_or_else(|| format!("failed, or took over {PATIENCE:?}"), |measured| measured.to_string())
    );
}
