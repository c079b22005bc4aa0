//! Many jobs on several threads, with their results in order.

use std::num::NonZeroUsize;
use std::sync::{Mutex, mpsc};
use std::thread;
use std::time::Duration;

use starcut_polygon::parallel::{Context, Pause, Turn, thread_limit};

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
/// Items are taken only as they are needed, so there may be any number. Under
/// [`limit_threads`](crate::limit_threads), `work` and `deliver` count towards that limit.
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
    mut deliver: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let _pause = Pause::begin();
    let threads = match (threads, thread_limit()) {
        // The calling thread does it all.
        (_, Some(NonZeroUsize::MIN)) => 0,
        (Some(threads), Some(limit)) => threads.min(limit).get(),
        (Some(threads), None) | (None, Some(threads)) => threads.get(),
        (None, None) => thread::available_parallelism().map_or(1, NonZeroUsize::get),
    };
    let (items, context) = (Mutex::new(items.fuse()), &Context::current());
    let work = |item| {
        let _own_memory = context.apart().enter();
        work(item)
    };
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
                let _job = context.enter();
                while let Some((item, sender)) = take(&queue) {
                    let _turn = Turn::take();
                    // Nobody listens once `deliver` has failed.
                    let _ = sender.send(work(item));
                }
            };
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, run).ok()
        };
        if std::iter::repeat_n(queue, threads).map_while(start).count() == 0 {
            // Besides, some platforms have no threads.
            let mut items = items.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
            return items.try_for_each(|item| {
                let _turn = Turn::take();
                deliver(work(item))
            });
        }
        let mut turn = None;
        // Owned here, so that the workers stop as soon as `deliver` fails.
        let waiting = waiting;
        for done in 0.. {
            let nap = if done > WARM_UP { NAP } else { Duration::ZERO };
            let next = receive(&waiting, Duration::ZERO, &mut turn);
            // A result that never comes is a panic, which the scope passes on.
            let Some(result) = next.and_then(|result| receive(&result, nap, &mut turn)) else { break };
            turn.get_or_insert_with(Turn::borrow);
            deliver(result)?;
        }
        Ok(())
    })
}

/// The next message. If it is not there yet, the wait lasts at least a `nap`, and ends the `turn`.
fn receive<T>(channel: &mpsc::Receiver<T>, nap: Duration, turn: &mut Option<Turn>) -> Option<T> {
    channel.try_recv().ok().or_else(|| {
        *turn = None;
        thread::sleep(nap);
        channel.recv().ok()
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::sync::atomic::AtomicUsize;
    use std::sync::atomic::Ordering::SeqCst;

    use starcut_polygon::parallel;

    use super::*;

    /// The limit is set for the whole process, and leaves room for the other test.
    #[test]
    fn one_limit_holds_for_the_batch_the_parts_of_its_items_and_other_threads() {
        parallel::limit_threads(2);
        let (busy, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let compute = |value: usize| {
            most.fetch_max(busy.fetch_add(1, SeqCst) + 1, SeqCst);
            thread::sleep(Duration::from_micros(200));
            busy.fetch_sub(1, SeqCst);
            value
        };
        let work = |item: usize| {
            let parts = || parallel::map(&[1, 2, 3], |&part| compute(part)).into_iter().sum::<usize>();
            let stretches =
                || parallel::map_stretches(parallel::LARGE, |stretch| compute(stretch.len())).len();
            let (parts, stretches) = parallel::join(true, parts, stretches);
            compute(item) + parts + stretches
        };
        let mut sum = 0;
        thread::scope(|scope| {
            scope.spawn(|| {
                for value in 0..100 {
                    let _turn = Turn::take();
                    compute(value);
                }
            });
            let add = |value| {
                sum += value;
                Ok::<_, ()>(())
            };
            map_in_order(0..40, NonZeroUsize::new(8), work, add).unwrap();
        });
        assert_eq!(sum, 780 + 40 * 10);
        assert!(most.into_inner() <= 2);
    }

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
