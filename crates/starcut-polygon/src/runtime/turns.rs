//! Turns at computing, so that one limit holds for threads of any origin together.

use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::num::NonZeroUsize;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

/// The rest of a thread that was woken in vain. Waking it after each small job would cost as much as the job.
const NAP: Duration = Duration::from_millis(1);

pub(super) type Unsendable = PhantomData<MutexGuard<'static, ()>>;

static OF_PROCESS: OnceLock<Arc<Turns>> = OnceLock::new();

thread_local! {
    static HAS_TURN: Cell<bool> = const { Cell::new(false) };
    static OF_JOB: RefCell<Option<Arc<Turns>>> = const { RefCell::new(None) };
}

/// Sets how many turns there are, unless that is set already.
pub(super) fn limit(count: NonZeroUsize) {
    OF_PROCESS.get_or_init(|| Turns::new(count));
}

/// The limit of this thread's [`Context`](super::parallel::Context), or else what
/// [`limit_threads`](super::parallel::limit_threads) has set.
pub fn thread_limit() -> Option<NonZeroUsize> {
    Turns::current().map(|turns| turns.count)
}

/// This thread's right to compute, until it is dropped. There are as many as the [`thread_limit`].
///
/// A thread that has a turn must [pause](Pause) before it waits for another thread.
#[must_use]
pub struct Turn {
    /// `None` without a limit, and if the thread already had a turn.
    taken_from: Option<Arc<Turns>>,
    stays_on_its_thread: Unsendable,
}

impl Turn {
    /// Waits for a turn. Without a limit there always is one.
    pub fn take() -> Self {
        Self::among(Turns::current(), |turns| turns.take(NAP))
    }

    /// A turn at once, for brief work that must not wait behind a long search. If none is free, it is the one
    /// that is given up next.
    pub fn borrow() -> Self {
        Self::among(Turns::current(), |turns| turns.state().count_this_thread())
    }

    fn among(turns: Option<Arc<Turns>>, take: fn(&Turns)) -> Self {
        let taken_from = turns.filter(|_| !HAS_TURN.get()).inspect(|turns| take(turns));
        Self { taken_from, stays_on_its_thread: PhantomData }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        self.taken_from.iter().for_each(|turns| turns.give_back());
    }
}

/// Leaves this thread's [`Turn`], if it has one, to others. Dropping it waits for a turn again.
#[must_use]
pub struct Pause {
    given_to: Option<Arc<Turns>>,
    stays_on_its_thread: Unsendable,
}

impl Pause {
    /// Begins the pause.
    pub fn begin() -> Self {
        let given_to = Turns::current().filter(|_| HAS_TURN.get()).inspect(|turns| turns.give_back());
        Self { given_to, stays_on_its_thread: PhantomData }
    }

    /// A turn for a part of the work that the paused thread waits for. It counts only if that thread did.
    pub(super) fn stand_in(&self) -> Turn {
        Turn::among(self.given_to.clone(), |turns| turns.take(Duration::ZERO))
    }
}

impl Drop for Pause {
    fn drop(&mut self) {
        self.given_to.iter().for_each(|turns| turns.take(Duration::ZERO));
    }
}

pub(super) struct Turns {
    count: NonZeroUsize,
    state: Mutex<State>,
    freed: Condvar,
}

struct State {
    computing: usize,
    waiting: usize,
}

impl State {
    fn count_this_thread(&mut self) {
        self.computing += 1;
        HAS_TURN.set(true);
    }
}

impl Turns {
    pub fn new(count: NonZeroUsize) -> Arc<Self> {
        Arc::new(Self { count, state: Mutex::new(State { computing: 0, waiting: 0 }), freed: Condvar::new() })
    }

    /// Those of this thread's job, if it has its own.
    pub fn own() -> Option<Arc<Self>> {
        OF_JOB.with_borrow(Clone::clone)
    }

    /// Sets this thread's [own](Self::own) turns, and returns those before.
    pub fn switch(turns: Option<Arc<Self>>) -> Option<Arc<Self>> {
        OF_JOB.replace(turns)
    }

    fn current() -> Option<Arc<Self>> {
        Self::own().or_else(|| OF_PROCESS.get().cloned())
    }

    fn take(&self, nap: Duration) {
        let mut state = self.state();
        while state.computing >= self.count.get() {
            state.waiting += 1;
            state = self.freed.wait(state).unwrap_or_else(PoisonError::into_inner);
            state.waiting -= 1;
            if state.computing >= self.count.get() {
                drop(state);
                thread::sleep(nap);
                state = self.state();
            }
        }
        state.count_this_thread();
    }

    fn give_back(&self) {
        HAS_TURN.set(false);
        let mut state = self.state();
        state.computing -= 1;
        if state.waiting > 0 {
            self.freed.notify_one();
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
