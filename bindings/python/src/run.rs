//! Running solves without the GIL, on several threads, and stopping them at Ctrl-C.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use boxsort::{Beating, Heartbeat, Progress, Slot};
use pyo3::{PyErr, PyResult, Python};

use crate::errors::Raised;

pub type Options<'h> = boxsort::Options<Beating<'h>>;

/// Looking for a signal takes the GIL, and another thread may keep that for 5 ms.
const POLL: Duration = Duration::from_millis(100);

/// Each thread gets at least so many blocks of tasks, so that they end together.
const BLOCKS: usize = 64;

/// The first exception, which stops all work. The errors that the stop causes come too late to count.
#[derive(Default)]
pub struct Alarm(OnceLock<PyErr>);

impl Alarm {
    pub fn raise(&self, error: impl Into<Raised>) {
        let _ = self.0.set(error.into().0);
    }

    pub fn is_raised(&self) -> bool {
        self.0.get().is_some()
    }

    /// Only the thread that Python has called sees signals.
    pub fn heartbeat(
        &self,
        is_caller: bool,
    ) -> Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>> {
        let mut poll = self.poller(is_caller);
        Heartbeat::new(move |_| {
            poll();
            if self.is_raised() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }

    /// Polls when that is due, if this is the caller's thread.
    fn poller(&self, is_caller: bool) -> impl FnMut() {
        let mut due = Instant::now() + POLL;
        move || {
            if is_caller && Instant::now() >= due {
                self.poll();
                due = Instant::now() + POLL;
            }
        }
    }

    fn poll(&self) {
        Python::attach(|py| py.check_signals()).unwrap_or_else(|error| self.raise(error));
    }
}

/// Does some work without the GIL.
pub fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Alarm) -> Result<T, Raised> + Send,
) -> PyResult<T> {
    let alarm = Alarm::default();
    let result = py.detach(|| work(&alarm));
    alarm.0.into_inner().map_or(result.map_err(|raised| raised.0), Err)
}

pub fn solve<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Options<'_>) -> Result<T, Raised> + Send,
) -> PyResult<T> {
    detached(py, |alarm| work(&boxsort::Options::new().with_heartbeat(&alarm.heartbeat(true))))
}

/// Does the tasks from 0 to `count` on so many threads, each with an arena of its own.
pub fn each<T: Send>(
    py: Python<'_>,
    [count, workers]: [usize; 2],
    work: impl Fn(usize, &mut Vec<Slot>, &Options<'_>) -> Result<T, Raised> + Sync,
) -> PyResult<Vec<T>> {
    let workers = workers.clamp(1, count.max(1));
    let (size, next) = ((count / (BLOCKS * workers)).clamp(1, BLOCKS), AtomicUsize::new(0));
    let worker = |alarm: &Alarm, is_caller| {
        let (heartbeat, mut arena, mut blocks) =
            (alarm.heartbeat(is_caller), Vec::new(), Vec::new());
        let (options, mut poll) =
            (boxsort::Options::new().with_heartbeat(&heartbeat), alarm.poller(is_caller));
        while let Some(start) =
            Some(next.fetch_add(size, Relaxed)).filter(|&start| start < count && !alarm.is_raised())
        {
            match (start..count.min(start + size))
                .map(|task| work(task, &mut arena, &options))
                .collect()
            {
                Ok::<Vec<T>, _>(values) => blocks.push((start, values)),
                Err(error) => alarm.raise(error),
            }
            // Tasks that need no solve never call the heartbeat.
            poll();
        }
        blocks
    };
    detached(py, |alarm| {
        let (sender, finished) = std::sync::mpsc::channel();
        let mut blocks = thread::scope(|scope| {
            for sender in std::iter::repeat_n(sender, workers - 1) {
                // If there is no thread to have, the others do its share.
                drop(
                    thread::Builder::new()
                        .spawn_scoped(scope, move || sender.send(worker(alarm, false))),
                );
            }
            let mut blocks = worker(alarm, true);
            loop {
                match finished.recv_timeout(POLL) {
                    Ok(more) => blocks.extend(more),
                    Err(std::sync::mpsc::RecvTimeoutError::Timeout) => alarm.poll(),
                    Err(_) => return blocks,
                }
            }
        });
        blocks.sort_unstable_by_key(|(start, _)| *start);
        Ok(blocks.into_iter().flat_map(|(_, values)| values).collect())
    })
}
