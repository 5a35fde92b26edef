//! How a search or a problem is run.

use core::ops::ControlFlow;

use super::{Beating, Boxsort, Sampled, Schedule};
use crate::SearchError;
use crate::base::heartbeat::{Bounds, Heartbeat, Progress, Pulse, cost};

/// The seed, the scheduler and the other choices that every problem takes.
///
/// None of them changes a value. The seed and the scheduler change the counts, and may change
/// the choice among several right answers; so may a new release.
///
/// ```
/// use boxsort::{Options, Scheduler};
///
/// let options = Options::new().with_seed(7).with_scheduler(Scheduler::Quicksort);
/// assert_eq!(options.scheduler(), Scheduler::Quicksort);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Options<S = Boxsort> {
    seed: u64,
    schedule: S,
    narrowing: bool,
    clock: Option<fn() -> u64>,
}

impl Options {
    /// Seed 0, the default scheduler, narrowing on, no clock.
    #[must_use]
    pub const fn new() -> Self {
        Self { seed: 0, schedule: Boxsort, narrowing: true, clock: None }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Schedule> Options<S> {
    /// Seeds the choice of pivots. One seed gives the same counts on every target.
    #[must_use]
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Picks the scheduler. Passing a [`Scheduler`](crate::Scheduler) links all of them.
    /// It comes before [`with_heartbeat`](Self::with_heartbeat), or the program does not compile.
    #[must_use]
    pub const fn with_scheduler<T: Schedule>(self, schedule: T) -> Options<T> {
        const { assert!(!S::BEATS, "this would drop the heartbeat; pick the scheduler first") };
        self.with(schedule)
    }

    /// Has every solver and search call this heartbeat.
    #[must_use]
    pub const fn with_heartbeat<'h>(
        self,
        heartbeat: &'h Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>>,
    ) -> Options<Beating<'h, S>> {
        self.with_optional_heartbeat(Some(heartbeat))
    }

    /// The same for a program that has a heartbeat only at times, and wants each solver linked once. With
    /// `None`, each piece of work costs a test and a branch.
    ///
    /// ```
    /// use boxsort::{Heartbeat, Options};
    /// use core::ops::ControlFlow;
    ///
    /// let impatient = Heartbeat::new(|_| ControlFlow::Break(()));
    /// for is_watched in [false, true] {
    ///     let options = Options::new().with_optional_heartbeat(is_watched.then_some(&impatient));
    ///     assert_eq!(options.beat(2000).and(options.beat(1)).is_err(), is_watched);
    /// }
    /// ```
    #[must_use]
    pub const fn with_optional_heartbeat<'h>(
        self,
        heartbeat: Option<&'h Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>>>,
    ) -> Options<Beating<'h, S>> {
        match heartbeat {
            Some(heartbeat) => self.with(Beating(self.schedule, Some(heartbeat))),
            None => self.with(Beating(self.schedule, None)),
        }
    }

    /// The same seed and heartbeat, under the sampling scheduler.
    pub(crate) const fn sampled(self) -> Options<Sampled<S>> {
        self.with(Sampled(self.schedule))
    }

    pub(super) const fn with<T: Schedule>(self, schedule: T) -> Options<T> {
        Options { seed: self.seed, schedule, narrowing: self.narrowing, clock: self.clock }
    }

    /// Whether a problem may shrink the bracket by other means first, and drop the items that
    /// cannot matter inside it. Without narrowing the engine sorts everything.
    #[must_use]
    pub const fn with_narrowing(self, narrowing: bool) -> Self {
        Self { narrowing, ..self }
    }

    /// Gives the problems a clock, of any unit, to time their oracle with: see
    /// [`Solution::oracle_ticks`](crate::Solution::oracle_ticks).
    #[must_use]
    pub const fn with_clock(self, clock: fn() -> u64) -> Self {
        Self { clock: Some(clock), ..self }
    }

    /// The seed.
    pub const fn seed(&self) -> u64 {
        self.seed
    }

    /// The scheduler.
    pub const fn scheduler(&self) -> S {
        self.schedule
    }

    /// Whether narrowing is on.
    pub const fn narrowing(&self) -> bool {
        self.narrowing
    }

    /// Feeds the heartbeat from your own oracle or solver. Call it before each piece of work, with
    /// about how many comparisons that is worth. With no heartbeat it compiles to nothing.
    ///
    /// # Errors
    /// [`SearchError::Stopped`] if the hook says stop.
    ///
    /// ```
    /// use boxsort::{Heartbeat, Options, Schedule, SearchError};
    /// use core::ops::ControlFlow;
    ///
    /// fn count_below(keys: &[f64], at: f64, options: &Options<impl Schedule>) -> Result<usize, SearchError> {
    ///     keys.iter().try_fold(0, |below, &key| options.beat(1).map(|()| below + usize::from(key < at)))
    /// }
    ///
    /// let keys = [1.0; 5000];
    /// assert_eq!(count_below(&keys, 2.0, &Options::new()), Ok(5000));
    /// let impatient = Heartbeat::new(|_| ControlFlow::Break(()));
    /// assert_eq!(count_below(&keys, 2.0, &Options::new().with_heartbeat(&impatient)), Err(SearchError::Stopped));
    /// ```
    #[inline]
    pub fn beat(&self, comparisons: u16) -> Result<(), SearchError> {
        Ok(self.heart().beat(u32::from(comparisons) * cost::COMPARISON)?)
    }

    /// Sets the [`Progress`] that the hook is shown: the oracle calls so far, and bounds on the answer.
    #[inline]
    pub fn report(&self, oracle_calls: u32, low: f64, high: f64) {
        self.heart()
            .post(|shown| *shown = Progress { oracle_calls, bounds: Bounds::between(low, high) });
    }

    pub(crate) fn heart(&self) -> S::Heart {
        self.schedule.heart()
    }

    pub(crate) const fn clock(&self) -> Option<fn() -> u64> {
        self.clock
    }
}
