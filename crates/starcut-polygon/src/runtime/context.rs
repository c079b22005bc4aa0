//! Limits for one job among others in the same process.

use std::marker::PhantomData;
use std::num::NonZeroUsize;
use std::sync::Arc;

use super::account::{Account, Meter};
use super::turns::{Turns, Unsendable};

/// What a thread passes on to those that help it: its job's own limit on threads, and its own count of memory.
///
/// A job needs one only where it shares the process with others, as in an interpreter or a server.
///
/// ```
/// use starcut_polygon::parallel::{Context, thread_limit};
///
/// let entered = Context::current().with_threads(3_usize.try_into()?).enter();
/// assert_eq!(thread_limit().map(usize::from), Some(3));
/// drop(entered);
/// assert_eq!(thread_limit(), None);
/// # Ok::<(), std::num::TryFromIntError>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Context {
    turns: Option<Arc<Turns>>,
    account: Option<Arc<Account>>,
}

impl Context {
    /// That of this thread.
    pub fn current() -> Self {
        Self { turns: Turns::own(), account: Account::current() }
    }

    /// Lets only `count` of the job's threads compute at a time, in place of the limit for the process.
    pub fn with_threads(self, count: NonZeroUsize) -> Self {
        Self { turns: Some(Turns::new(count)), ..self }
    }

    /// Makes [memory limits](crate::Budget::with_memory_limit) count only what the job's threads allocate.
    pub fn with_meter(self, meter: Meter) -> Self {
        Self { account: Some(Account::new(meter)), ..self }
    }

    /// The same with a count of memory that starts anew, if there is one: for an item of a batch.
    pub fn apart(&self) -> Self {
        self.account.iter().fold(self.clone(), |context, account| context.with_meter(account.meter))
    }

    /// Makes it this thread's context, until the guard is dropped.
    pub fn enter(&self) -> Entered {
        Entered { before: self.switch(), stays_on_its_thread: PhantomData }
    }

    fn switch(&self) -> Self {
        Self { turns: Turns::switch(self.turns.clone()), account: Account::switch(self.account.clone()) }
    }
}

/// Gives its thread the earlier [`Context`] back when it is dropped.
#[must_use]
pub struct Entered {
    before: Context,
    stays_on_its_thread: Unsendable,
}

impl Drop for Entered {
    fn drop(&mut self) {
        let _ = self.before.switch();
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::thread;

    use super::*;
    use crate::{Budget, parallel};

    thread_local! {
        static ALLOCATED: Cell<isize> = const { Cell::new(0) };
    }

    fn allocate(mebibytes: isize) {
        ALLOCATED.set(ALLOCATED.get() + (mebibytes << 20));
    }

    fn metered() -> Entered {
        Context::current().with_meter(|| ALLOCATED.get()).enter()
    }

    #[test]
    fn a_job_is_charged_for_its_helpers_and_for_no_other_job() {
        allocate(500);
        let _job = metered();
        let budget = Budget::unlimited().with_memory_limit(10 << 20);
        let other_job = || {
            let _job = metered();
            parallel::map(&[100; 8], |&size| allocate(size));
        };
        thread::spawn(other_job).join().unwrap();
        other_job();
        assert!(budget.check().is_ok());

        parallel::map(&[1; 8], |&size| allocate(size));
        allocate(-3);
        parallel::join(true, || allocate(2), || allocate(3));
        assert!(budget.check().is_ok());
        allocate(1);
        assert!(budget.check().is_err());
    }

    #[test]
    fn helpers_have_the_limit_of_their_job() {
        let three = NonZeroUsize::new(3).unwrap();
        let job = Context::current().with_threads(three).enter();
        assert_eq!(parallel::map(&[(); 8], |()| parallel::thread_limit()), [Some(three); 8]);
        drop(job);
        assert_eq!(parallel::map(&[(); 8], |()| parallel::thread_limit()), [None; 8]);
    }
}
