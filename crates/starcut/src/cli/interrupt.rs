//! Ctrl-C and its like: once for the best results so far, twice to leave at once.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};

use crate::cli::console;

/// What shells report for a program that Ctrl-C ended.
pub const STATUS: u8 = 130;

/// Set once all work should end.
pub static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// The unfinished output file.
static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Without a handler, a signal ends the program as it ends any other.
#[cfg(unix)]
pub fn listen() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let wanted = [SIGINT, SIGTERM].into_iter().chain(is_known_to_be_heeded(SIGHUP).then_some(SIGHUP));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            // A closing terminal may hang up twice, which is no wish to drop the results.
            if signal != SIGHUP || !is_stopped() {
                react();
            }
        }
    });
}

#[cfg(not(unix))]
pub fn listen() {
    let _ = ctrlc::set_handler(react);
}

/// A handler would undo `nohup`. Only `/proc` tells without `unsafe` whether a signal is ignored.
#[cfg(unix)]
fn is_known_to_be_heeded(signal: i32) -> bool {
    let status = std::fs::read("/proc/self/status").unwrap_or_default();
    let status = String::from_utf8_lossy(&status);
    let ignored =
        status.lines().find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    ignored.is_some_and(|ignored| ignored & (1 << (signal - 1)) == 0)
}

fn react() {
    if STOP.swap(true, Ordering::Relaxed) {
        if let Some(draft) = DRAFT.lock().ok().and_then(|mut draft| draft.take()) {
            let _ = std::fs::remove_file(draft);
        }
        std::process::exit(STATUS.into());
    }
    console::warning("interrupted; writing the best results so far. Press Ctrl-C again to drop them");
}

pub fn is_stopped() -> bool {
    STOP.load(Ordering::Relaxed)
}

pub fn stop() {
    STOP.store(true, Ordering::Relaxed);
}

pub fn remove_on_abort(path: Option<PathBuf>) {
    if let Ok(mut draft) = DRAFT.lock() {
        *draft = path;
    }
}
