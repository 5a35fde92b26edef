//! The hook that a solver calls as it works.

use core::cell::{Cell, RefCell};
use core::{fmt, ops::ControlFlow};

use super::{bounds::Bounds, cost};

/// On bare metal a hook is cheap and a watchdog is impatient. Elsewhere a hook reads a clock or
/// takes a lock, which is lost in the microseconds that a thousand comparisons take.
const PERIOD: u32 = if cfg!(target_os = "none") { cost::COMPARISON - 1 } else { 1 << 22 };

/// A hook that is called after a bounded amount of work, whatever the input, and may stop the work.
/// It can feed a watchdog, keep a deadline or draw a progress bar.
///
/// Hand it to [`Options::with_heartbeat`](crate::Options::with_heartbeat). A solver that is stopped
/// gives its `Error::Stopped`, with bounds on the answer, and leaves its input a permutation of
/// itself. A [`Search`](crate::Search) that is stopped can go on.
///
/// ```
/// use boxsort::{Heartbeat, Options, Slot, lines};
/// use core::ops::ControlFlow;
///
/// let mut input: Vec<_> = (0..9_000).map(|i| lines::Line::new(1 + i % 77, i - 3_000)).collect();
/// let heartbeat = Heartbeat::new(|progress| match progress.oracle_calls() {
///     ..6 => ControlFlow::Continue(()),
///     _ => ControlFlow::Break(()),
/// });
/// let options = Options::new().with_heartbeat(&heartbeat);
/// let stopped = lines::solve(&mut input, 4_500, &mut Vec::new(), &options);
/// let Err(lines::Error::Stopped(bounds)) = stopped else { panic!() };
///
/// let zero = lines::solve(&mut input, 4_500, &mut Vec::new(), &Options::new())?.value();
/// assert!((bounds.low()..=bounds.high()).contains(&f64::from(zero)));
/// # Ok::<(), lines::Error>(())
/// ```
pub struct Heartbeat<F: ?Sized> {
    period: i32,
    /// The work that may still start before the hook is due.
    fuel: Cell<i32>,
    /// Whether the hook has said stop during work that could not.
    owes_stop: Cell<bool>,
    progress: Cell<Progress>,
    hook: RefCell<F>,
}

pub(crate) type AnyHeartbeat<'h> = Heartbeat<dyn FnMut(&Progress) -> ControlFlow<()> + 'h>;

impl<F: FnMut(&Progress) -> ControlFlow<()>> Heartbeat<F> {
    /// Calls `hook` every few thousand instructions on bare metal, and about every thousand comparisons elsewhere.
    /// `Break` stops the work. A solver may call it a few more times, while it tidies up.
    pub const fn new(hook: F) -> Self {
        let progress = Cell::new(Progress::START);
        Self {
            period: PERIOD as i32,
            fuel: Cell::new(0),
            owes_stop: Cell::new(false),
            progress,
            hook: RefCell::new(hook),
        }
    }

    /// Calls the hook after about this many comparisons, or as much other work; for 0, at every step.
    #[must_use]
    pub fn with_period(self, comparisons: u16) -> Self {
        Self { period: (i32::from(comparisons) * cost::COMPARISON as i32 - 1).max(0), ..self }
    }
}

impl<F: ?Sized> fmt::Debug for Heartbeat<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Heartbeat").field("progress", &self.progress.get()).finish_non_exhaustive()
    }
}

impl AnyHeartbeat<'_> {
    #[cold]
    #[inline(never)]
    fn call(&self, may_stop: bool) -> Option<()> {
        self.fuel.set(self.period);
        // A hook that solves with its own heartbeat is not called from within itself.
        let says_stop =
            self.hook.try_borrow_mut().is_ok_and(|mut hook| hook(&self.progress.get()).is_break());
        let stops = says_stop | self.owes_stop.take();
        self.owes_stop.set(stops && !may_stop);
        (!(stops && may_stop)).then_some(())
    }
}

/// How far a solver has got. Around a bare [`Search`](crate::Search), that is yours to [report](crate::Options::report).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub(crate) oracle_calls: u32,
    pub(crate) bounds: Bounds,
}

impl Progress {
    pub(crate) const START: Self = Self { oracle_calls: 0, bounds: Bounds::NONE };

    /// The decisions that are finished.
    pub const fn oracle_calls(&self) -> u64 {
        self.oracle_calls as u64
    }

    /// What is known about the answer.
    pub const fn bounds(&self) -> Bounds {
        self.bounds
    }
}

/// The hook has said stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// A heartbeat, or at compile time none. It is out of users' reach, as part of a sealed trait.
pub trait Heart: Copy {
    const BEATS: bool = false;

    /// Calls the hook if it is due. Returns the fuel, or nothing if the work is to stop.
    #[inline(always)]
    fn fuel(&self, _may_stop: bool) -> Option<Option<&Cell<i32>>> {
        Some(None)
    }

    #[inline(always)]
    fn progress(&self) -> Option<&Cell<Progress>> {
        None
    }

    /// Forgets a solve, and returns the bounds that it had reached.
    fn reset(&self) -> Bounds {
        Bounds::NONE
    }
}

impl Heart for () {}

impl Heart for Option<&AnyHeartbeat<'_>> {
    const BEATS: bool = true;

    #[inline(always)]
    fn fuel(&self, may_stop: bool) -> Option<Option<&Cell<i32>>> {
        let Some(heartbeat) = self else { return Some(None) };
        if heartbeat.fuel.get() < 0 {
            heartbeat.call(may_stop)?;
        }
        Some(Some(&heartbeat.fuel))
    }

    fn reset(&self) -> Bounds {
        let Some(heartbeat) = self else { return Bounds::NONE };
        heartbeat.owes_stop.set(false);
        heartbeat.progress.replace(Progress::START).bounds
    }

    #[inline(always)]
    fn progress(&self) -> Option<&Cell<Progress>> {
        self.map(|heartbeat| &heartbeat.progress)
    }
}
