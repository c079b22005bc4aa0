//! Work on a thread of our own, while the caller waits without the GIL and looks out for signals.
//!
//! That thread has a large stack, whatever the caller's is, and can be left behind in a stage that cannot stop.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{io, mem, process, thread};

use pyo3::prelude::*;

use crate::errors::{InternalError, guarded};

const POLL: Duration = Duration::from_millis(25);
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Set once nobody waits for the result.
pub type Stop = Arc<AtomicBool>;

/// Its thread ends once this is dropped.
struct Helper {
    tasks: Sender<Box<dyn FnOnce() + Send>>,
    process: u32,
}

thread_local! {
    /// Starting a thread would take longer than cutting a small polygon.
    static IDLE: Cell<Option<Helper>> = const { Cell::new(None) };
}

impl Helper {
    fn hire() -> io::Result<Self> {
        let process = process::id();
        match IDLE.take() {
            Some(helper) if helper.process == process => return Ok(helper),
            // Its thread was lost in a fork, perhaps with a lock of the channel.
            lost => mem::forget(lost),
        }
        let (tasks, inbox) = mpsc::channel::<Box<dyn FnOnce() + Send>>();
        let serve = move || inbox.into_iter().for_each(|task| task());
        thread::Builder::new().name("starcut".to_owned()).stack_size(STACK_BYTES).spawn(serve)?;
        Ok(Self { tasks, process })
    }
}

/// The result of `work`, unless a signal handler raises first.
pub fn run<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(Stop) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    run_watched(py, || Ok(()), work)
}

/// Like [`run`], and calls `watch` now and then.
pub fn run_watched<T: Send + 'static>(
    py: Python,
    mut watch: impl FnMut() -> PyResult<()>,
    work: impl FnOnce(Stop) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (helper, stop, (answer, mut answers)) = (Helper::hire()?, Stop::default(), mpsc::sync_channel(1));
    let flag = stop.clone();
    // If this fails, the answer's channel closes.
    let _ = helper.tasks.send(Box::new(move || _ = answer.send(guarded(|| work(flag)))));
    loop {
        let answers = &mut answers;
        match py.detach(move || answers.recv_timeout(POLL)) {
            Ok(outcome) => {
                IDLE.set(Some(helper));
                return outcome;
            }
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals()
                    .and_then(|()| watch())
                    .inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(InternalError::new_err("Starcut's thread has ended"));
            }
        }
    }
}
