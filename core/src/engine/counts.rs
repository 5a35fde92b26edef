//! The cost of a search.

use core::ops::AddAssign;

/// How much work a search did. Add them up over several searches with `+=`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Counts {
    pub(crate) turns: u64,
    pub(crate) oracle_calls: u64,
    pub(crate) comparisons: u64,
}

impl Counts {
    /// Weighted medians settled, by the oracle or by the bracket alone.
    pub const fn turns(&self) -> u64 {
        self.turns
    }

    /// Answers of the oracle.
    pub const fn oracle_calls(&self) -> u64 {
        self.oracle_calls
    }

    /// Calls of [`Problem::compare`](super::Problem::compare), repeated ones included.
    pub const fn comparisons(&self) -> u64 {
        self.comparisons
    }
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.turns += other.turns;
        self.oracle_calls += other.oracle_calls;
        self.comparisons += other.comparisons;
    }
}
