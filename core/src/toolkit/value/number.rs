//! The numbers that an oracle is asked about, and how finely it can tell them apart.

use core::cmp::Ordering::{Greater, Less};
use core::fmt::Debug;

use super::bisection::midway;
use crate::base::heartbeat::{Heart, Pulse, cost};
use crate::base::number::Ratio;
use crate::{Answer, Bracket, Coordinate, Crossing, Fraction, Root};

/// Floats this close, relatively, are one answer. It leaves an oracle's arithmetic six digits to lose, and is
/// a tenth of the accuracy that the solvers promise.
const TOLERANCE: f64 = 1e-10;

/// A root at or near 0 comes from terms that cancel, and the oracle's rounding follows those terms. Where they
/// are not known, the other end is taken as their size, or 1 if that is less. So much of it is in doubt.
const CANCELLED: f64 = 1e-12;

/// The step from 0, to which nothing is relative. It is the least size that a [`Coordinate`] may have.
const LEAST_STEP: f64 = 1e-120;

/// Beyond this, steps towards infinity grow by squaring. An oracle is then asked about modest values at
/// first, and the largest float is still under 30 steps away.
const MODEST: f64 = 65_536.0;

/// A fraction is confirmed against all others that have a denominator up to this. Its probe's parts are 2³² times its own.
pub(crate) const USUAL_DENOMINATOR: u64 = u32::MAX as u64;

/// A value of λ as a plain number: `f64` or [`Fraction`]. The trait is sealed.
pub trait Value: Copy + Debug + PartialOrd + Root<()> + sealed::Probed {}

/// A root that stands for a number: a float, a [`Fraction`] or a [`Crossing`]. The trait is sealed.
pub trait Numeric: Copy + sealed::Rounded<Self::Value> {
    /// `Fraction` for exact roots, and otherwise `f64`.
    type Value: Value;
}

pub(crate) mod sealed {
    use core::cmp::Ordering;

    use super::Heart;

    pub trait Probed: Sized {
        /// A value just below or above this one, at which an oracle's answer is not in doubt. `noise` is
        /// what rounding may add to that doubt for a float. No fraction between the two has a `denominator` that small.
        fn beside(
            self,
            side: Ordering,
            noise: f64,
            denominator: u64,
            heart: impl Heart,
        ) -> Option<Self>;

        /// Whether no value lies between two that are in order.
        fn are_neighbours(_low: Self, _high: Self) -> bool {
            false
        }

        /// The noise to assume at one end of a bracket whose terms are not known, given its other end.
        fn hidden_noise(_other: Option<&Self>) -> f64 {
            0.0
        }

        /// A value strictly between two ends that are in order, if there is one. Asking such values again and again closes
        /// any bracket, so they are at most 90 for floats.
        fn middle(low: Option<Self>, high: Option<Self>, heart: impl Heart) -> Option<Self>;
    }

    pub trait Rounded<V> {
        /// Whether it knows the keys that cross at it, and those are rounded.
        const HAS_ROUNDED_KEYS: bool = false;

        fn to_value(&self) -> V;

        /// How far the rounding of the keys that cross here can move their crossing.
        fn noise(&self) -> f64 {
            0.0
        }
    }
}

impl Value for f64 {}

impl sealed::Probed for f64 {
    fn beside(
        self,
        side: core::cmp::Ordering,
        noise: f64,
        _: u64,
        heart: impl Heart,
    ) -> Option<Self> {
        heart.pause(cost::TEST);
        let step = (TOLERANCE * self.abs() + noise).max(LEAST_STEP);
        let beside = if side.is_lt() { self - step } else { self + step };
        Some(if beside.is_finite() { beside } else { f64::MAX.copysign(beside) })
    }

    fn are_neighbours(low: Self, high: Self) -> bool {
        low.next_up() == high
    }

    fn hidden_noise(other: Option<&Self>) -> f64 {
        CANCELLED * other.map_or(1.0, |other| other.abs().min(1.0))
    }

    fn middle(low: Option<Self>, high: Option<Self>, heart: impl Heart) -> Option<Self> {
        heart.pause(cost::TEST);
        match (low, high) {
            (Some(low), Some(high)) => midway(low, high),
            (Some(low), None) => further(low),
            (None, Some(high)) => further(-high).map(|value| 0.0 - value),
            (None, None) => Some(0.0),
        }
    }
}

/// The next of a few steps towards infinity.
fn further(from: f64) -> Option<f64> {
    let next = if from < 0.0 { 0.0 } else { (from * (from / MODEST).max(2.0)).max(1.0) };
    (from < f64::MAX).then_some(next.min(f64::MAX))
}

impl Value for Fraction {}

impl sealed::Probed for Fraction {
    fn beside(
        self,
        side: core::cmp::Ordering,
        _: f64,
        denominator: u64,
        heart: impl Heart,
    ) -> Option<Self> {
        self.neighbour(side, i128::from(denominator) + 1, heart)
    }

    fn middle(low: Option<Self>, high: Option<Self>, heart: impl Heart) -> Option<Self> {
        simplest_dyadic(low, high, heart).or_else(|| low?.mediant(high?, heart))
    }
}

/// The first value between the ends that a binary search of all numbers would try: 0, then ±1, ±2, ±4 and so
/// on, and then halves. Its parts are small, which spares an oracle's arithmetic.
///
/// Each pass doubles a part or halves the gap between two whole numbers, so the loops end by overflow at the
/// latest. None reduces a fraction, which is slow on a small core.
fn simplest_dyadic(
    low: Option<Fraction>,
    high: Option<Fraction>,
    heart: impl Heart,
) -> Option<Fraction> {
    let ends = Bracket::new(low, high);
    let locate = |tried: &Fraction| {
        heart.pause(cost::COMPARISON);
        ends.locate(&(), tried)
    };

    let (mut below, mut above): (Option<i128>, Option<i128>) = (None, None);
    let mut tried = loop {
        let whole = match (below, above) {
            (None, None) => 0,
            (Some(below), None) => below.checked_mul(2)?.max(1),
            (None, Some(above)) => above.checked_mul(2)?.min(-1),
            (Some(below), Some(above)) if above - below > 1 => below + ((above - below) >> 1),
            (Some(below), Some(_)) => break Fraction::whole(below)?.half_step(Greater)?,
        };
        match locate(&Fraction::whole(whole)?) {
            None => return Fraction::whole(whole),
            Some(Answer::Below) => below = Some(whole),
            Some(_) => above = Some(whole),
        }
    };

    while let Some(answer) = locate(&tried) {
        tried = tried.half_step(if answer == Answer::Below { Greater } else { Less })?;
    }
    Some(tried)
}

impl Numeric for f64 {
    type Value = f64;
}

impl sealed::Rounded<f64> for f64 {
    fn to_value(&self) -> f64 {
        *self
    }
}

impl Numeric for f32 {
    type Value = f64;
}

impl sealed::Rounded<f64> for f32 {
    fn to_value(&self) -> f64 {
        f64::from(*self)
    }

    /// Two of its seven digits.
    fn noise(&self) -> f64 {
        f64::from(100.0 * f32::EPSILON * self.abs())
    }
}

impl Numeric for Fraction {
    type Value = Self;
}

impl sealed::Rounded<Self> for Fraction {
    fn to_value(&self) -> Self {
        *self
    }
}

impl<T: Coordinate<Quotient: Value>> Numeric for Crossing<T> {
    type Value = T::Quotient;
}

impl<T: Coordinate> sealed::Rounded<T::Quotient> for Crossing<T> {
    const HAS_ROUNDED_KEYS: bool = T::IS_DOUBLE || T::IS_SINGLE;

    fn to_value(&self) -> T::Quotient {
        self.value()
    }

    fn noise(&self) -> f64 {
        self.0.noise()
    }
}
