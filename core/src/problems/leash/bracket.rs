//! Two leashes around the shortest.

use super::Rounding;
use crate::Bracket;

/// In a bracket with a larger ratio of its ends, so much is closed at one end and open at the other that noting it
/// costs more than a halving.
const TIGHT: f64 = 1.05;

/// While all is yes, the high end falls by this factor a call. Doubling makes good an overshoot in eight.
const DESCENT: f64 = 256.0;

/// `low` is a lower bound, and `high` passes or is infinite. It is *settled* once no decision can tell them apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LeashBracket {
    pub low: f64,
    pub high: f64,
}

impl LeashBracket {
    /// Takes in a decision. Neither end ever moves outwards.
    pub(super) fn shrink(&mut self, leash: f64, passes: bool) {
        if passes {
            self.high = self.high.min(leash);
        } else {
            self.low = self.low.max(leash);
        }
    }

    pub(super) fn width(self) -> f64 {
        self.high - self.low
    }

    /// Whether a decision can still tell its ends apart.
    pub(super) fn is_unsettled(self, rounding: Rounding) -> bool {
        self.high == f64::INFINITY || self.low < rounding.just_below(self.high)
    }

    /// The ceiling for a decision at this leash, if noting events is worth while.
    pub(super) fn ceiling(self, leash: f64, rounding: Rounding) -> Option<f64> {
        let is_tight = self.high.is_finite() && rounding.just_below(self.high) <= TIGHT * leash;
        is_tight.then(|| rounding.ceiling(self.high))
    }

    /// A leash that halves the bracket, or in a wide one at least doubles its low end: a short leash has
    /// less free space to search. From 0 the doubling starts at `typical`.
    pub(super) fn guess(self, typical: f64) -> f64 {
        let middle = 0.5 * (self.low + self.high);
        let start = typical.min(self.high / DESCENT);
        middle.min(start.max(2.0 * self.low))
    }

    /// The same, as the engine takes it.
    pub fn for_engine(self) -> Bracket<f64> {
        Bracket::new(Some(self.low), self.high.is_finite().then_some(self.high))
    }

    pub fn of_engine(bracket: &Bracket<f64>) -> Self {
        let low = bracket.low().copied().unwrap_or(0.0);
        let high = bracket.high().copied().unwrap_or(f64::INFINITY);
        Self { low, high }
    }

    /// Whether a leash lies strictly inside it, which NaN does not.
    pub fn has(self, leash: f64) -> bool {
        self.low < leash && leash < self.high
    }
}
