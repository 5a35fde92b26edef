//! The error of a decision, and every tolerance that follows from it.
//!
//! A decision never computes a point. It takes differences of the input's coordinates, and keeps a place
//! on an edge as a length from its start. Every difference that matters is at most the leash plus an
//! edge long, so the error follows that *scale*, however large the coordinates are. The edge is taken to be the
//! longest anywhere in either input.
//!
//! The longest chain of roundings is a [`Segment`](super::Segment)'s direction, and a point's foot from that:
//! 2D + 11 of them in D dimensions, each by at most ε/2 of the scale, which makes (D + 5.5)·ε. The square and
//! the root that give a stretch add 2ε, so (2D + 6)·ε covers it from the plane on. So each test is exact for some
//! leash within that error of the given one. More leash only frees more, so the same holds for a whole decision.
//! Graph matching takes some differences across two edges, and so gives twice its longest.
//!
//! The *tolerance* t is at least that error. In steps of it, around a leash L:
//!
//! ```text
//!   L − 3t        L        L + t        L + 2t
//!   just below    asked    decided      surely enough, after a yes
//! ```
//!
//! So a yes says that the shortest leash is at most L + 2t, and a no that it is over L.

use super::LeashBracket;
use crate::base::heartbeat::Bounds;

/// Leashes within this share of each other count as tied. Regular input has thousands of openings that
/// differ only by the rounding of its coordinates, and this is far below the 1e-9 that is promised.
const TIE: f64 = 1e-13;

/// The square of a shorter length would lose digits to underflow, once it is scaled by ε.
const UNDERFLOW: f64 = 1e-130;

/// The scales whose squares, and the squares of their errors, are normal numbers of `f32`.
const SINGLE_SCALES: core::ops::Range<f64> = 1e-9..1e15;

/// A bracket is settled at this width in tolerances. An opening may be computed one too high, and a
/// decision then says no only two further down.
const SETTLED: f64 = 3.0;

/// A ceiling is so many tolerances above a yes: two make it surely enough, and one covers the next test.
const CEILING: f64 = 3.0;

/// The error of a test in ε of its scale.
const fn roundings(dimensions: usize) -> f64 {
    (2 * dimensions + 6) as f64
}

#[derive(Clone, Copy)]
pub(crate) struct Rounding {
    /// The longest edge of both inputs.
    longest: f64,
    /// The tolerance is `share` of the leash, plus `floor`.
    share: f64,
    floor: f64,
}

impl Rounding {
    pub fn new<const D: usize>(longest: f64) -> Self {
        let error = const { roundings(D) * f64::EPSILON };
        Self { longest, share: TIE + error, floor: error * longest + UNDERFLOW }
    }

    pub fn longest(self) -> f64 {
        self.longest
    }

    #[inline]
    pub fn tolerance(self, leash: f64) -> f64 {
        self.share * leash + self.floor
    }

    /// The error of a test in `f32`, if that has the range for it.
    pub fn single_error<const D: usize>(self, leash: f64) -> Option<f64> {
        let scale = leash + self.longest;
        let error = const { roundings(D) * f32::EPSILON as f64 };
        SINGLE_SCALES.contains(&scale).then_some(error * scale)
    }

    /// The leash that is decided in place of one that is asked about, so that an opening passes even if it
    /// was rounded down.
    pub fn decided(self, leash: f64) -> f64 {
        leash + self.tolerance(leash)
    }

    /// The longest leash that is sure to fail, if this opening is the shortest that passes.
    pub fn just_below(self, leash: f64) -> f64 {
        leash - SETTLED * self.tolerance(leash)
    }

    /// The leashes in a bracket that a decision can tell from its ends.
    pub fn interior(self, LeashBracket { low, high }: LeashBracket) -> LeashBracket {
        LeashBracket { low: self.decided(low), high: self.just_below(high) }
    }

    /// A leash with which any decision passes, given a search's value. That is in a settled bracket or one
    /// tolerance below; two more make the high end enough, and one covers the new decision's error.
    pub fn granted(self, value: f64) -> f64 {
        value + (SETTLED + 4.0) * self.tolerance(value)
    }

    /// The ceiling at which a decision finds open all that the high end of a bracket has opened.
    pub fn ceiling(self, high: f64) -> f64 {
        high + CEILING * self.tolerance(high)
    }

    /// The leashes between which a bracket's shortest leash lies, and the computed opening of each event
    /// that was noted in it. The test at the ceiling may err by a tolerance, and so may the opening.
    pub fn widened(self, LeashBracket { low, high }: LeashBracket) -> LeashBracket {
        let low = (low - self.tolerance(low)).max(0.0);
        LeashBracket { low, high: high + (CEILING + 2.0) * self.tolerance(high) }
    }

    pub fn bounds(self, bracket: LeashBracket) -> Bounds {
        let LeashBracket { low, high } = self.widened(bracket);
        Bounds::between(low, high)
    }
}
