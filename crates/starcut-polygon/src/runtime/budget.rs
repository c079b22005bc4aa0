//! How long a solver may run, and how it reports while it does.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::memory::MemoryWatch;

/// A solver's bounds so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// No partition has fewer pieces.
    pub lower_bound: usize,
    /// The best partition found has this many.
    pub count: usize,
}

/// A limit was reached, or the work was cancelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("stopped by the time limit, the memory limit or cancellation")]
pub struct Interrupted;

/// Limits on time, memory and steps, a cancellation flag and a progress callback, each optional.
#[derive(Clone, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    memory: Option<Arc<MemoryWatch>>,
    /// The checks that may still pass.
    steps: Option<Arc<AtomicU64>>,
    cancelled: Option<Arc<AtomicBool>>,
    on_progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Budget {
    /// No limit: the solver runs until it is done.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// A deadline `limit` from now.
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// Stops the solver, as the deadline would, once the process has grown by more than `bytes` while
    /// it runs. The size is looked up every few milliseconds, on Linux, macOS, FreeBSD and Windows.
    /// In a [`Context`](crate::parallel::Context) with a meter, only the growth of that job counts.
    pub fn with_memory_limit(self, bytes: usize) -> Self {
        Self { memory: Some(Arc::new(MemoryWatch::new(bytes))), ..self }
    }

    /// Stops the solver after this many [checks](Self::check). Unlike a deadline, that happens at the
    /// same place on every run, as long as one thread does the work.
    pub fn with_step_limit(self, steps: u64) -> Self {
        Self { steps: Some(Arc::new(AtomicU64::new(steps))), ..self }
    }

    /// Stops the solver, as the deadline would, once `flag` is set.
    pub fn with_cancellation(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancelled: Some(flag), ..self }
    }

    /// Calls `callback` whenever a bound improves.
    pub fn with_progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { on_progress: Some(Arc::new(callback)), ..self }
    }

    /// Budgets for a search and for tidying up after it. They end early enough to leave time for
    /// what follows, which is roughly in proportion to the time that `setup` took.
    pub fn stages(&self, setup: Duration) -> [Self; 2] {
        let now = Instant::now();
        let margin =
            self.deadline.map_or(Duration::ZERO, |deadline| deadline.saturating_duration_since(now) / 50);
        [8 * setup + 2 * margin, 4 * setup + margin / 2].map(|reserve| {
            let deadline = self.deadline.map(|deadline| deadline.checked_sub(reserve).unwrap_or(now));
            Self { deadline, ..self.clone() }
        })
    }

    /// The same budget with only `parts` in `whole` of the time that is left.
    pub fn with_share_of_time(&self, parts: u32, whole: u32) -> Self {
        let now = Instant::now();
        let sooner = |deadline: Instant| now + deadline.saturating_duration_since(now) / whole * parts;
        Self { deadline: self.deadline.map(sooner), ..self.clone() }
    }

    /// The same budget without the progress callback, for work on a part of the problem.
    pub fn silenced(&self) -> Self {
        Self { on_progress: None, ..self.clone() }
    }

    /// Fails once the work must stop.
    ///
    /// # Errors
    /// If a limit is reached, or the work is cancelled.
    pub fn check(&self) -> Result<(), Interrupted> {
        self.spend(1)
    }

    /// As many [checks](Self::check) at once as there are `steps`.
    ///
    /// # Errors
    /// If a limit is reached, or the work is cancelled.
    pub fn spend(&self, steps: usize) -> Result<(), Interrupted> {
        let is_spent = |left: &Arc<AtomicU64>| {
            let less = |left: u64| Some(left.saturating_sub(steps as u64));
            left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, less).is_ok_and(|had| had < steps as u64)
        };
        if self.cancelled.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.steps.as_ref().is_some_and(is_spent)
        {
            return Err(Interrupted);
        }
        if self.deadline.is_some() || self.memory.is_some() {
            let now = Instant::now();
            if self.deadline.is_some_and(|deadline| now >= deadline)
                || self.memory.as_ref().is_some_and(|memory| memory.is_exceeded(now))
            {
                return Err(Interrupted);
            }
        }
        Ok(())
    }

    /// Passes new bounds to the progress callback.
    pub fn report(&self, lower_bound: usize, count: usize) {
        if let Some(callback) = &self.on_progress {
            callback(Progress { lower_bound, count });
        }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}
