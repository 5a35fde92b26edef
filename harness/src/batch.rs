//! Many solves at once: on every core, in order, and with a bar on a terminal.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{num::NonZero, ops::Range, sync::mpsc, thread};

use crate::{failure::Result, progress};

/// Each thread gets at least so many blocks of tasks, so that they end together. A block of more tasks
/// saves no more on handing them out.
const BLOCKS: usize = 64;

/// Does the tasks from 0 to `count`, and hands `emit` their results in order, a block at a time.
pub fn in_order<T: Send>(
    count: usize,
    work: impl Fn(usize) -> T + Sync,
    mut emit: impl FnMut(Vec<T>) -> Result<()>,
) -> Result<()> {
    let threads = thread::available_parallelism().map_or(1, NonZero::get).min(count);
    let (size, next) = ((count / (BLOCKS * threads.max(1))).clamp(1, BLOCKS), &AtomicUsize::new(0));
    let take = || Some(next.fetch_add(size, Relaxed)).filter(|&start| start < count);
    let block = |start: usize| -> (Range<usize>, Vec<T>) {
        let tasks = start..count.min(start + size);
        (tasks.clone(), tasks.map(&work).collect())
    };
    thread::scope(|scope| {
        // A slow reader of the output holds the workers up, so that the results do not pile up.
        let (sender, results) = mpsc::sync_channel(BLOCKS);
        for sender in std::iter::repeat_n(sender, threads) {
            let worker =
                move || while take().is_some_and(|start| sender.send(block(start)).is_ok()) {};
            // Under a cap on memory there may be no thread to have. What is left is then done here.
            drop(thread::Builder::new().spawn_scoped(scope, worker));
        }
        let (mut bar, mut early, mut done) = (progress::Bar::new(count), BTreeMap::new(), 0);
        for (tasks, values) in results.into_iter().chain(std::iter::from_fn(take).map(block)) {
            bar.advance(tasks.len());
            early.insert(tasks.start, values);
            while let Some(values) = early.remove(&done) {
                done += values.len();
                bar.aside(|| emit(values))?;
            }
        }
        Ok(())
    })
}
