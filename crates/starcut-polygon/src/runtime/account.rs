//! The memory that one job holds, over all threads that work on it.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

/// A thread books less than this only when it leaves the job, so that threads seldom meet at the account.
const PETTY: usize = 64 << 10;

/// The bytes that the calling thread has allocated, less those that it has freed. A counting allocator knows them.
pub type Meter = fn() -> isize;

pub(super) struct Account {
    pub meter: Meter,
    bytes: AtomicIsize,
}

thread_local! {
    /// The account of this thread's job, and what the meter showed at the last booking.
    static OPEN: RefCell<Option<(Arc<Account>, isize)>> = const { RefCell::new(None) };
}

impl Account {
    pub fn new(meter: Meter) -> Arc<Self> {
        Arc::new(Self { meter, bytes: AtomicIsize::new(0) })
    }

    pub fn current() -> Option<Arc<Self>> {
        OPEN.with_borrow(|open| open.as_ref().map(|(account, _)| account.clone()))
    }

    /// Charges this thread's allocations to `account` from now on. It returns the account before.
    pub fn switch(account: Option<Arc<Self>>) -> Option<Arc<Self>> {
        book(0);
        let reading = account.as_ref().map(|account| (account.meter)());
        OPEN.replace(account.zip(reading)).map(|(before, _)| before)
    }

    pub fn bytes(&self) -> isize {
        book(PETTY);
        self.bytes.load(Relaxed)
    }
}

fn book(least: usize) {
    OPEN.with_borrow_mut(|open| {
        let Some((account, booked)) = open else { return };
        let change = (account.meter)().wrapping_sub(*booked);
        if change.unsigned_abs() > least {
            account.bytes.fetch_add(change, Relaxed);
            *booked = booked.wrapping_add(change);
        }
    });
}
