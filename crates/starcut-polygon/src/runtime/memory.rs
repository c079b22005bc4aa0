//! Watches how much a job grows: by its own account if it has one, or else by the size of the process.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use super::account::Account;

/// The milliseconds between two looks. Jobs that are shorter never ask the system.
const INTERVAL: u64 = 4;

pub struct MemoryWatch {
    limit: usize,
    /// With its bytes at the start.
    account: Option<(Arc<Account>, isize)>,
    started: Instant,
    /// In milliseconds since then.
    next_look: AtomicU64,
    /// Memory that earlier jobs have freed often stays with the process, so only growth counts.
    first_size: OnceLock<usize>,
    is_exceeded: AtomicBool,
}

impl MemoryWatch {
    pub fn new(limit: usize) -> Self {
        Self {
            limit,
            account: Account::current().map(|account| (account.clone(), account.bytes())),
            started: Instant::now(),
            next_look: INTERVAL.into(),
            first_size: OnceLock::new(),
            is_exceeded: (limit == 0).into(),
        }
    }

    /// Once true, it stays so.
    pub fn is_exceeded(&self, now: Instant) -> bool {
        let passed = now.saturating_duration_since(self.started).as_millis() as u64;
        if let Some((account, first)) = &self.account {
            if usize::try_from(account.bytes() - first).is_ok_and(|growth| growth > self.limit) {
                self.is_exceeded.store(true, Relaxed);
            }
        } else if passed >= self.next_look.load(Relaxed) {
            self.next_look.store(passed + INTERVAL, Relaxed);
            memory_stats::memory_stats().into_iter().for_each(|stats| self.note(stats.physical_mem));
        }
        self.is_exceeded.load(Relaxed)
    }

    fn note(&self, size: usize) {
        let growth = size.saturating_sub(*self.first_size.get_or_init(|| size));
        self.is_exceeded.fetch_or(growth > self.limit, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_growth_counts_and_the_verdict_stays() {
        let watch = MemoryWatch::new(100);
        let verdicts = [5000, 4000, 5100, 5101, 5000].map(|size| {
            watch.note(size);
            watch.is_exceeded(watch.started)
        });
        assert_eq!(verdicts, [false, false, false, true, true]);
    }
}
