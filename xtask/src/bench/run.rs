//! Measures one program on one input.

use std::fmt;
use std::fs::{self, File};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::Result;
use wait4::Wait4;

use super::folder;

/// Short runs are repeated until they add up to this, and the fastest counts.
const ENOUGH: Duration = Duration::from_millis(300);
const MOST_RUNS: usize = 7;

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

/// Runs a program that writes WKT. It is `None` if the program fails.
pub fn measure(mut command: Command) -> Result<Option<Measured>> {
    let (output, start) = (folder().join("output"), Instant::now());
    let mut best = Measured { time: Duration::MAX, ..Measured::default() };
    for _ in (0..MOST_RUNS).take_while(|&run| run == 0 || start.elapsed() < ENOUGH) {
        command.stdout(File::create(&output)?).stderr(File::create(folder().join("messages"))?);
        let began = Instant::now();
        let usage = command.spawn()?.wait4()?;
        if !usage.status.success() {
            return Ok(None);
        }
        (best.time, best.peak_bytes) = (best.time.min(began.elapsed()), usage.rusage.maxrss);
    }
    Ok(Some(Measured { pieces: fs::read_to_string(output)?.matches("POLYGON").count(), ..best }))
}

/// Prints one line of a table.
pub fn print_row(program: &str, measured: Option<Measured>) {
    println!(
        "  {program:<44} {}",
        measured.map_or_else(|| "failed".to_owned(), |measured| measured.to_string())
    );
}
