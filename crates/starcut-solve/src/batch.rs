//! Many jobs on several threads, with their results in order.

use std::num::NonZeroUsize;
use std::sync::{Mutex, mpsc};
use std::thread;
use std::time::Duration;

/// How many results may wait behind a slow one.
const WINDOW: usize = 1 << 12;
/// After this many results, they are left to pile up for a moment: waking a thread for each costs as
/// much as a small job.
const WARM_UP: usize = 64;
const NAP: Duration = Duration::from_millis(2);
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` on each of the `items` on `threads` threads, or on all cores for `None`, and hands the
/// results to `deliver` in the order of the items, each as soon as those before it are done.
///
/// Items are taken only as they are needed, so there may be any number.
///
/// # Errors
/// The first of `deliver`, once the work that has begun is finished.
///
/// ```
/// use starcut_solve::{Convex, Options, map_in_order, solve};
///
/// let darts = (1..4).map(|depth| [[0, 0], [4, depth], [8, 0], [4, 9]]);
/// let mut counts = Vec::new();
/// map_in_order(
///     darts,
///     None,
///     |dart| solve(&dart, Convex::new(), &Options::default()),
///     |partition| partition.map(|partition| counts.push(partition.count())),
/// )?;
/// assert_eq!(counts, [2, 2, 2]);
/// # Ok::<(), starcut_solve::Error>(())
/// ```
pub fn map_in_order<T, R: Send, E>(
    items: impl Iterator<Item = T> + Send,
    threads: Option<NonZeroUsize>,
    work: impl Fn(T) -> R + Sync,
    deliver: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let threads = threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let items = Mutex::new(items.fuse());
    // Each item's result has a channel of its own, and those queue up in the order of the items.
    let (queue, waiting) = mpsc::sync_channel::<mpsc::Receiver<R>>(WINDOW);
    let take = |queue: &mpsc::SyncSender<_>| {
        let mut items = items.lock().ok()?;
        let (item, (sender, receiver)) = (items.next()?, mpsc::sync_channel(1));
        queue.send(receiver).ok().map(|()| (item, sender))
    };
    thread::scope(|scope| {
        let (take, work) = (&take, &work);
        let start = |queue| {
            let run = move || {
                while let Some((item, sender)) = take(&queue) {
                    // Nobody listens once `deliver` has failed.
                    let _ = sender.send(work(item));
                }
            };
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, run).ok()
        };
        if std::iter::repeat_n(queue, threads).map_while(start).count() == 0 {
            // Some platforms have no threads.
            let mut items = items.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
            return items.by_ref().map(work).try_for_each(deliver);
        }
        // A result that never comes is a panic, which the scope passes on.
        let receive = |(done, result): (usize, mpsc::Receiver<R>)| {
            result.try_recv().ok().or_else(|| {
                if done > WARM_UP {
                    thread::sleep(NAP);
                }
                result.recv().ok()
            })
        };
        waiting.into_iter().enumerate().map_while(receive).try_for_each(deliver)
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn results_keep_their_order_when_a_later_one_is_done_first() {
        // The first item can only finish once the other thread has reached the third.
        let meeting = Barrier::new(2);
        let work = |item: usize| {
            if item == 0 || item == 2 {
                meeting.wait();
            }
            item
        };
        let mut seen = Vec::new();
        let outcome = map_in_order(0.., NonZeroUsize::new(2), work, |item| {
            seen.push(item);
            if item < 4 { Ok(()) } else { Err("enough") }
        });
        assert_eq!((seen, outcome), (vec![0, 1, 2, 3, 4], Err("enough")));
    }
}
