//! What lies between the input and the answer of [`boxsort`]'s solvers, for a [`trend`] and for a [`fleet`].
//!
//! Each has one entry and one result. A result carries *doubts*: values that say what it lacks, or how it may mislead.
//! A doubt's text gives the cause. The remedy is left to the caller, who knows what its flags or arguments are called.

pub mod fleet;
pub mod trend;

use std::time::Instant;

use boxsort::{Counts, Solution};

/// What a solve took.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Cost {
    /// Its oracle calls, turns and comparisons.
    pub counts: Counts,
    /// The time in the oracle, by the clock of the options.
    pub oracle_ticks: u64,
    /// The time in the solver.
    pub seconds: f64,
}

impl Cost {
    /// Runs a solver, and passes its error on.
    pub fn of<V: Copy, W, E>(
        solve: impl FnOnce() -> Result<Solution<V, W>, E>,
    ) -> Result<(Solution<V, W>, Self), E> {
        let start = Instant::now();
        let found = solve()?;
        let seconds = start.elapsed().as_secs_f64();
        let cost = Self { counts: found.counts(), oracle_ticks: found.oracle_ticks(), seconds };
        Ok((found, cost))
    }
}
