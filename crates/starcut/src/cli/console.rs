//! Messages and the progress bar. Printing never panics, whatever happens to a terminal or a pipe.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::LazyLock;
use std::time::Duration;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

static BAR: LazyLock<ProgressBar> = LazyLock::new(ProgressBar::hidden);
static PRINTS_TO_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());

/// To be called early, since a terminal that has closed can no longer be told from a failing disk.
pub fn look_for_terminal() {
    LazyLock::force(&PRINTS_TO_TERMINAL);
}

/// Writes to standard output. A reader that has left, as `head` or a terminal does, is not an error.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = io::stdout();
    match without_bar(|| stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush())) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe || *PRINTS_TO_TERMINAL => Ok(()),
        outcome => outcome.context("cannot write to standard output"),
    }
}

/// Writes a line to standard error.
pub fn note(message: impl Display) {
    // There is nowhere left to report a failure.
    let _ = without_bar(|| writeln!(io::stderr(), "{message}"));
}

pub fn warning(message: impl Display) {
    note(format_args!("warning: {message}"));
}

pub fn error(message: impl Display) {
    note(format_args!("error: {message}"));
}

/// Shows the progress bar, if standard error is a terminal, until the guard is dropped.
pub fn show_progress() -> impl Drop {
    struct Guard;
    impl Drop for Guard {
        fn drop(&mut self) {
            BAR.finish_and_clear();
        }
    }
    if let Ok(style) = ProgressStyle::with_template("{elapsed:>3} [{bar:24}] {pos}/{len} {wide_msg}") {
        BAR.set_style(style.progress_chars("=> "));
    }
    BAR.set_draw_target(ProgressDrawTarget::stderr());
    if !BAR.is_hidden() {
        BAR.enable_steady_tick(Duration::from_millis(250));
    }
    Guard
}

pub fn expect_polygons(count: u64) {
    BAR.set_length(count);
}

pub fn count_polygon() {
    BAR.inc(1);
}

/// The words beside the progress bar.
pub fn status(message: impl Display) {
    if !BAR.is_hidden() {
        BAR.set_message(message.to_string());
    }
}

fn without_bar<T>(write: impl FnOnce() -> T) -> T {
    if BAR.is_hidden() || BAR.is_finished() { write() } else { BAR.suspend(write) }
}

/// `1 hole`, `2 holes`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
