//! Work on one large polygon, spread over the threads of `rayon`. Small jobs never start them.
//!
//! Results keep their order, so they do not depend on the number of threads.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::process;
use std::sync::OnceLock;

use rayon::prelude::*;

pub use super::account::Meter;
pub use super::context::{Context, Entered};
use super::turns;
pub use super::turns::{Pause, Turn, thread_limit};

/// From this many corners on, a pass over them repays the threads.
pub const LARGE: usize = 8192;
/// How many items make one task of such a pass.
const CHUNK: usize = 2048;

/// Limits how many threads compute at a time: those of a batch and those that share the work on a large
/// polygon, together. Call it once, before any work. 0 is no limit.
pub fn limit_threads(count: usize) {
    NonZeroUsize::new(count).into_iter().for_each(turns::limit);
    if is_spread(true) {
        let _ = rayon::ThreadPoolBuilder::new().num_threads(count).build_global();
    }
}

fn is_spread(is_large: bool) -> bool {
    is_large && thread_limit() != Some(NonZeroUsize::MIN) && has_pool()
}

/// A fork copies the pool without its threads, so a child would wait for them for ever.
fn has_pool() -> bool {
    static OWNER: OnceLock<u32> = OnceLock::new();
    !cfg!(unix) || *OWNER.get_or_init(process::id) == process::id()
}

/// A thread that waits while others do its work.
struct Waiting {
    context: Context,
    pause: Pause,
}

impl Waiting {
    fn begin() -> Self {
        Self { context: Context::current(), pause: Pause::begin() }
    }

    fn stand_in(&self) -> (Entered, Turn) {
        (self.context.enter(), self.pause.stand_in())
    }
}

/// Both results, worked out side by side if the job `is_large`.
pub fn join<A: Send, B: Send>(
    is_large: bool,
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !is_spread(is_large) {
        return (one(), other());
    }
    let waiting = Waiting::begin();
    rayon::join(|| instead_of(&waiting, one), || instead_of(&waiting, other))
}

fn instead_of<R>(waiting: &Waiting, work: impl FnOnce() -> R) -> R {
    let _turn = waiting.stand_in();
    work()
}

/// `work` on each item, for items that take a good part of a millisecond each.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    map_if(items.len() > 2, items, work)
}

/// `work` on each item, side by side if the job `is_large`.
pub fn map_if<T: Sync, R: Send>(is_large: bool, items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    if is_spread(is_large && items.len() > 1) {
        spread(items.par_iter().with_max_len(1), work)
    } else {
        items.iter().map(work).collect()
    }
}

/// `work` on consecutive stretches of `0..count`, for items that take about a microsecond each.
pub fn map_stretches<R: Send>(count: usize, work: impl Fn(Range<usize>) -> R + Sync + Send) -> Vec<R> {
    if count < LARGE / 2 {
        return vec![work(0..count)];
    }
    let (chunks, work) =
        (0..count.div_ceil(CHUNK), |chunk| work(chunk * CHUNK..count.min((chunk + 1) * CHUNK)));
    if is_spread(true) { spread(chunks.into_par_iter(), work) } else { chunks.map(work).collect() }
}

/// `work` on each of `0..count`, for items that take about a microsecond each.
pub fn map_each<R: Send>(count: usize, work: impl Fn(usize) -> R + Sync + Send) -> Vec<R> {
    if is_spread(count >= LARGE / 2) {
        spread((0..count).into_par_iter().with_min_len(256), work)
    } else {
        (0..count).map(work).collect()
    }
}

fn spread<I: ParallelIterator, R: Send>(items: I, work: impl Fn(I::Item) -> R + Sync + Send) -> Vec<R> {
    let waiting = Waiting::begin();
    items.map_init(|| waiting.stand_in(), |_turn, item| work(item)).collect()
}

pub(crate) fn sort<T: Ord + Send>(items: &mut [T]) {
    if !is_spread(items.len() >= 4 * LARGE) {
        return items.sort_unstable();
    }
    // The tasks of rayon's own sort would take no turns.
    let (low, _, high) = items.select_nth_unstable(items.len() / 2);
    join(true, || sort(low), || sort(high));
}
