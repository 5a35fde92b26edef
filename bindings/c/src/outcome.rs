//! What every solver gives.

use boxsort::{Beating, Bounds};

use crate::fraction::Fraction;
use crate::memory::output;
use crate::options::Options;
use crate::status::{Failure, Status};

/// What a solver has found. It is written whatever the status, unless its own pointer is bad.
#[repr(C)]
pub struct Outcome<V> {
    /// The answer, or 0 if the status is not OK.
    value: V,
    /// Bounds on the answer, which may be infinite. A solver that was stopped has narrowed them.
    low: V,
    high: V,
    /// For an answer, the decisions that it took.
    oracle_calls: u32,
    /// The slots needed if the arena is too small, or the index of an element that is out of range.
    detail: usize,
}

/// The type of an answer in C.
pub trait Value: Copy + Default {
    fn bounds(bounds: Option<Bounds>) -> [Self; 2];
}

impl Value for f64 {
    #[inline(always)]
    fn bounds(bounds: Option<Bounds>) -> [Self; 2] {
        match bounds {
            Some(bounds) => [bounds.low(), bounds.high()],
            None => [Self::NEG_INFINITY, Self::INFINITY],
        }
    }
}

impl Value for Fraction {
    fn bounds(bounds: Option<Bounds>) -> [Self; 2] {
        let [low, high] = bounds.map_or([None; 2], |bounds| bounds.fractions());
        [low.map_or(Self::new(-1, 0), Self::from), high.map_or(Self::new(1, 0), Self::from)]
    }
}

/// Runs a solver, which gives a value and its counts, and writes the outcome.
#[inline(always)]
pub unsafe fn report<V: Value>(
    options: *const Options,
    outcome: *mut Outcome<V>,
    solve: impl FnOnce(&boxsort::Options<Beating<'_>>) -> Result<(V, boxsort::Counts), Failure>,
) -> Status {
    // SAFETY: the header's contract.
    unsafe { write(outcome, || Options::run(options, solve)) }
}

/// The same with the default options. They have no heartbeat in their type, so none of its code is linked.
#[inline(always)]
pub unsafe fn report_plain<V: Value>(
    outcome: *mut Outcome<V>,
    solve: impl FnOnce(&boxsort::Options) -> Result<(V, boxsort::Counts), Failure>,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        // Nothing can stop it, so there are no bounds. Saying so drops the code that would round them.
        write(outcome, || {
            solve(&boxsort::Options::new()).map_err(|failure| failure.status.with(failure.detail))
        })
    }
}

#[inline(always)]
unsafe fn write<V: Value>(
    outcome: *mut Outcome<V>,
    solve: impl FnOnce() -> Result<(V, boxsort::Counts), Failure>,
) -> Status {
    Status::of(|| {
        // SAFETY: the header's contract.
        let place = unsafe { output(outcome) }?;
        let found = solve();
        place.write(match &found {
            &Ok((value, counts)) => Outcome {
                value,
                low: value,
                high: value,
                oracle_calls: counts.oracle_calls() as u32,
                detail: 0,
            },
            Err(Failure { detail, bounds, .. }) => {
                let [low, high] = V::bounds(*bounds);
                Outcome { value: V::default(), low, high, oracle_calls: 0, detail: *detail }
            }
        });
        found.map(drop)
    })
}
