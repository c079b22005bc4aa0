//! Ctrl-C: once for the best results so far, twice to leave at once.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};

use crate::console;

/// What shells report for a program that Ctrl-C ended.
pub const STATUS: u8 = 130;

/// Set once all work should end.
pub static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// The unfinished output file.
static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);

pub fn listen() {
    // Without a handler, Ctrl-C ends the program as it ends any other.
    let _ = ctrlc::set_handler(|| {
        if STOP.swap(true, Ordering::Relaxed) {
            if let Some(draft) = DRAFT.lock().ok().and_then(|mut draft| draft.take()) {
                let _ = std::fs::remove_file(draft);
            }
            std::process::exit(STATUS.into());
        }
        console::warning("interrupted; writing the best results so far. Press Ctrl-C again to drop them");
    });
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
