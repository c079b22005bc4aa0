//! Work on one large polygon, spread over the threads of `rayon`. Small jobs never start them.
//!
//! Results keep their order, so they do not depend on the number of threads.

use std::ops::Range;

use rayon::prelude::*;

/// From this many corners on, a pass over them repays the threads.
pub const LARGE: usize = 8192;
/// How many items make one task of such a pass.
const CHUNK: usize = 2048;

/// Limits the threads. It has no effect once any have started.
pub fn limit_threads(count: usize) {
    let _ = rayon::ThreadPoolBuilder::new().num_threads(count).build_global();
}

/// Both results, worked out side by side if the job `is_large`.
pub fn join<A: Send, B: Send>(
    is_large: bool,
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_large { rayon::join(one, other) } else { (one(), other()) }
}

/// `work` on each item, for items that take a good part of a millisecond each.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    map_if(items.len() > 2, items, work)
}

/// `work` on each item, side by side if the job `is_large`.
pub fn map_if<T: Sync, R: Send>(is_large: bool, items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    if is_large && items.len() > 1 {
        items.par_iter().with_max_len(1).map(work).collect()
    } else {
        items.iter().map(work).collect()
    }
}

/// `work` on consecutive stretches of `0..count`, for items that take about a microsecond each.
pub fn map_stretches<R: Send>(count: usize, work: impl Fn(Range<usize>) -> R + Sync + Send) -> Vec<R> {
    if count < LARGE / 2 {
        return vec![work(0..count)];
    }
    (0..count.div_ceil(CHUNK))
        .into_par_iter()
        .map(|chunk| work(chunk * CHUNK..count.min((chunk + 1) * CHUNK)))
        .collect()
}

/// `work` on each of `0..count`, for items that take about a microsecond each.
pub fn map_each<R: Send>(count: usize, work: impl Fn(usize) -> R + Sync + Send) -> Vec<R> {
    if count < LARGE / 2 {
        (0..count).map(work).collect()
    } else {
        (0..count).into_par_iter().with_min_len(256).map(work).collect()
    }
}

pub(crate) fn sort<T: Ord + Send>(items: &mut [T]) {
    if items.len() < 4 * LARGE { items.sort_unstable() } else { items.par_sort_unstable() }
}
