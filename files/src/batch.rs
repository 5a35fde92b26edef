//! Many tasks on several threads, with their results in order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{num::NonZero, ops::Range, thread};

/// A block takes about so long. Handing it out then costs a thousandth of it, and the threads end together.
const BLOCK: Duration = Duration::from_millis(1);

/// So many blocks may wait. A slow taker then holds the workers up, and the results do not pile up.
const WAITING: usize = 64;

/// Nobody notices so short a delay.
const IDLE: Duration = Duration::from_millis(100);

/// Does the tasks from 0 to `count` in blocks, and hands `take` the result of each block, in order.
///
/// `take` runs on the caller's thread. While that waits it gets `None` ten times a second, to show progress or to look
/// for a signal. With one worker, the work runs on the caller's thread too.
///
/// # Errors
/// The first error of `take`. The blocks that are under way are finished, and hardly any more are begun.
///
/// ```
/// use std::num::NonZero;
///
/// let mut squares = Vec::new();
/// let work = |tasks: std::ops::Range<usize>| tasks.map(|task| task * task).collect::<Vec<_>>();
/// boxsort_files::batch::in_order(1000, NonZero::new(4).unwrap(), work, |block| {
///     squares.extend(block.into_iter().flatten());
///     Ok::<_, ()>(())
/// })?;
/// assert!(squares.iter().enumerate().all(|(task, &square)| square == task * task));
/// # Ok::<(), ()>(())
/// ```
pub fn in_order<T: Send, E>(
    count: usize,
    workers: NonZero<usize>,
    work: impl Fn(Range<usize>) -> T + Sync,
    mut take: impl FnMut(Option<T>) -> Result<(), E>,
) -> Result<(), E> {
    let next = AtomicUsize::new(0);
    let blocks = || blocks(count, &next, &work);

    let threads = workers.get().min(count);
    if threads > 1 {
        thread::scope(|scope| {
            let (sender, finished) = mpsc::sync_channel(WAITING);
            for sender in std::iter::repeat_n(sender, threads) {
                let worker = move || blocks().try_for_each(|block| sender.send(block)).is_ok();
                // Under a cap on memory there may be no thread to have. What is left is then done below.
                drop(thread::Builder::new().spawn_scoped(scope, worker));
            }
            collect(finished, &mut take)
        })?;
    }
    blocks().try_for_each(|(_, result)| take(Some(result)))
}

/// The blocks of one thread, each done as it is asked for. Their size doubles or halves towards the time of a block.
fn blocks<T>(
    count: usize,
    next: &AtomicUsize,
    work: impl Fn(Range<usize>) -> T,
) -> impl Iterator<Item = (Range<usize>, T)> {
    // Cheap tasks may be followed by dear ones, which a huge block would take all at once.
    let largest = (count / WAITING).clamp(1, 1024);
    let mut size = 1;
    std::iter::from_fn(move || {
        let start = next.fetch_add(size, Relaxed);
        let tasks = start..count.min(start + size);
        if tasks.is_empty() {
            return None;
        }

        let began = Instant::now();
        let result = work(tasks.clone());
        size = if began.elapsed() < BLOCK { largest.min(2 * size) } else { size.div_ceil(2) };
        Some((tasks, result))
    })
}

/// Puts the blocks in order until every worker has ended. An error drops the channel, which ends them.
fn collect<T, E>(
    finished: mpsc::Receiver<(Range<usize>, T)>,
    take: &mut impl FnMut(Option<T>) -> Result<(), E>,
) -> Result<(), E> {
    let mut early = BTreeMap::new();
    let mut done = 0;
    let mut due = Instant::now() + IDLE;
    loop {
        match finished.recv_timeout(IDLE) {
            Ok((tasks, result)) => drop(early.insert(tasks.start, (tasks.end, result))),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }

        while let Some((end, result)) = early.remove(&done) {
            done = end;
            take(Some(result))?;
        }
        if Instant::now() >= due {
            take(None)?;
            due = Instant::now() + IDLE;
        }
    }
}
