//! What every problem returns, and the bookkeeping behind it.

use crate::base::heartbeat::{Bounds, Heart, Pulse};
use crate::{Counts, Options, Schedule, SearchError};

/// A problem's answer: the value, a witness that shows it, and what finding it cost.
///
/// Where none is owed, as by a decision and by most `bisect` baselines, the witness is `()`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Solution<V, W> {
    value: V,
    witness: W,
    counts: Counts,
    oracle_ticks: u64,
}

impl<V: Copy, W> Solution<V, W> {
    /// The optimum.
    pub const fn value(&self) -> V {
        self.value
    }

    /// The evidence for the value, which can be checked without this library.
    pub const fn witness(&self) -> &W {
        &self.witness
    }

    /// The witness, without copying it.
    pub fn into_witness(self) -> W {
        self.witness
    }

    pub(crate) fn map_witness<X>(self, change: impl FnOnce(W) -> X) -> Solution<V, X> {
        let Self { value, witness, counts, oracle_ticks } = self;
        Solution { value, witness: change(witness), counts, oracle_ticks }
    }

    /// The work done. Oracle calls include those made to narrow or to confirm.
    pub const fn counts(&self) -> Counts {
        self.counts
    }

    /// The time spent in the oracle by the clock of [`Options::with_clock`], or 0 without one.
    pub const fn oracle_ticks(&self) -> u64 {
        self.oracle_ticks
    }
}

/// Counts and times a problem's decisions, inside and outside the engine.
pub(crate) struct Meter<S: Schedule> {
    pub heart: S::Heart,
    counts: Counts,
    ticks: u64,
    clock: Option<fn() -> u64>,
}

impl<S: Schedule> Meter<S> {
    pub fn new(options: &Options<S>) -> Self {
        Self { heart: options.heart(), counts: Counts::default(), ticks: 0, clock: options.clock() }
    }

    /// Makes one oracle call.
    pub fn decide<T>(&mut self, oracle: impl FnOnce() -> T) -> T {
        let now = || self.clock.map_or(0, |clock| clock());
        let start = now();
        let answer = oracle();
        self.ticks = self.ticks.wrapping_add(now().wrapping_sub(start));
        self.counts.oracle_calls += 1;
        self.heart.post(|shown| shown.oracle_calls = self.counts.oracle_calls as u32);
        answer
    }

    /// Adds the work of a search whose oracle went through [`Self::decide`].
    pub fn add_search(&mut self, counts: Counts) {
        self.counts.turns += counts.turns();
        self.counts.comparisons += counts.comparisons();
    }

    pub fn finish<V, W>(&self, value: V, witness: W) -> Solution<V, W> {
        Solution { value, witness, counts: self.counts, oracle_ticks: self.ticks }
    }
}

#[cfg(feature = "alloc")]
impl Solution<f64, ()> {
    /// The larger of two values, with the work of both.
    pub(crate) fn or_larger(mut self, other: Self) -> Self {
        self.value = self.value.max(other.value);
        self.counts += other.counts;
        self.oracle_ticks += other.oracle_ticks;
        self
    }
}

/// What every problem's error has in common.
pub(crate) trait ProblemError: From<SearchError> {
    /// Whether it is a stop that has no bounds yet.
    fn is_bare_stop(&self) -> bool;

    fn stopped(bounds: Bounds) -> Self;
}

/// Runs a solver. If the heartbeat stops it, the error gets the bounds that it has posted.
#[inline(always)]
pub(crate) fn watched<T, E: ProblemError, S: Schedule>(
    options: &Options<S>,
    solve: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    if !S::BEATS {
        return solve();
    }
    options.heart().reset();
    let mut result = solve();
    let bounds = options.heart().reset();
    if let Err(error) = &mut result
        && error.is_bare_stop()
    {
        *error = E::stopped(bounds);
    }
    result
}

/// Makes a problem's error an error that can hold the engine's.
macro_rules! problem_error {
    ($error:ty) => {
        impl core::error::Error for $error {}

        impl $crate::problems::solution::ProblemError for $error {
            fn is_bare_stop(&self) -> bool {
                matches!(self, Self::Search($crate::SearchError::Stopped))
            }

            fn stopped(bounds: $crate::Bounds) -> Self {
                Self::Stopped(bounds)
            }
        }

        impl From<$crate::SearchError> for $error {
            fn from(error: $crate::SearchError) -> Self {
                Self::Search(error)
            }
        }

        impl From<$crate::base::heartbeat::Stopped> for $error {
            fn from(stopped: $crate::base::heartbeat::Stopped) -> Self {
                Self::Search(stopped.into())
            }
        }

        impl From<$crate::base::fault::Fault> for $error {
            fn from(fault: $crate::base::fault::Fault) -> Self {
                Self::Search(fault.into())
            }
        }
    };
}
pub(crate) use problem_error;
