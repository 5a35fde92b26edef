//! Running solves without the GIL, on several threads, and stopping them at Ctrl-C.

use std::num::NonZero;
use std::ops::{ControlFlow, Range};
use std::sync::{Mutex, OnceLock};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use boxsort::{Beating, Heartbeat, Progress, Slot};
use boxsort_files::batch;
use pyo3::{PyErr, PyResult, Python};

use crate::errors::Raised;
use crate::flags;

pub type Options<'h> = boxsort::Options<Beating<'h>>;

/// Looking for a signal takes the GIL, and another thread may keep that for 5 ms.
const POLL: Duration = Duration::from_millis(100);

pub struct Alarm {
    /// The first exception, which stops all work. The errors that the stop causes come too late to count.
    raised: OnceLock<PyErr>,
    /// Only the thread that Python has called sees signals.
    caller: ThreadId,
    next_poll: Mutex<Instant>,
}

impl Alarm {
    fn new() -> Self {
        Self {
            raised: OnceLock::new(),
            caller: thread::current().id(),
            next_poll: Mutex::new(Instant::now() + POLL),
        }
    }

    pub fn raise(&self, error: impl Into<Raised>) {
        let _ = self.raised.set(error.into().0);
    }

    pub fn is_raised(&self) -> bool {
        self.raised.get().is_some()
    }

    /// For the present thread.
    pub fn heartbeat(&self) -> Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>> {
        let is_caller = thread::current().id() == self.caller;
        Heartbeat::new(move |_| {
            if is_caller {
                self.poll();
            }
            if self.is_raised() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }

    /// Looks for a signal, if that is due.
    fn poll(&self) {
        if let Ok(mut due) = self.next_poll.try_lock()
            && Instant::now() >= *due
        {
            Python::attach(|py| py.check_signals()).unwrap_or_else(|error| self.raise(error));
            *due = Instant::now() + POLL;
        }
    }
}

/// Does some work without the GIL.
pub fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Alarm) -> Result<T, Raised> + Send,
) -> PyResult<T> {
    let alarm = Alarm::new();
    let result = py.detach(|| work(&alarm));
    flags::clear(py);
    alarm.raised.into_inner().map_or(result.map_err(|raised| raised.0), Err)
}

/// Calls back into Python, from work that is done without the GIL.
pub fn callback<T>(call: impl FnOnce(Python<'_>) -> PyResult<T>) -> PyResult<T> {
    Python::attach(|py| {
        flags::clear(py);
        call(py)
    })
}

pub fn solve<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Options<'_>) -> Result<T, Raised> + Send,
) -> PyResult<T> {
    detached(py, |alarm| work(&boxsort::Options::new().with_heartbeat(&alarm.heartbeat())))
}

/// Does the tasks from 0 to `count` on so many threads, with an arena for each block of them.
pub fn each<T: Send>(
    py: Python<'_>,
    count: usize,
    workers: NonZero<usize>,
    work: impl Fn(usize, &mut Vec<Slot>, &Options<'_>) -> Result<T, Raised> + Sync,
) -> PyResult<Vec<T>> {
    detached(py, |alarm| {
        let block = |tasks: Range<usize>| {
            let heartbeat = alarm.heartbeat();
            let options = boxsort::Options::new().with_heartbeat(&heartbeat);
            let mut arena = Vec::new();
            let results = tasks.map(|task| work(task, &mut arena, &options));
            results
                .collect::<Result<Vec<T>, _>>()
                .map_err(|error| alarm.raise(error))
                .unwrap_or_default()
        };

        // After an exception the results do not count.
        let mut all = Vec::with_capacity(count);
        let _ = batch::in_order(count, workers, block, |results| {
            all.extend(results.into_iter().flatten());
            alarm.poll();
            if alarm.is_raised() { Err(()) } else { Ok(()) }
        });
        Ok(all)
    })
}
