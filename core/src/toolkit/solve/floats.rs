//! Cutting and probing a bracket of floats.
//!
//! With two ends and a tolerance, a bracket is cut evenly. Otherwise its order of magnitude has to be found first.
//! Halving the exponents would ask about 1e154 at once, at which many oracles overflow. So each float has a *place*, in
//! which the magnitudes near 1 have the most room, and it is the places that are cut evenly. From no ends that asks about
//! 0, 1, 2, 8, 128, 32,768 and so on. Nine digits of any float are then at most 56 calls away.

use super::mark::Mark;
use super::number::{Number, PROBE_SHARE, Spacing, Wish, sealed::Scale};
use crate::Bracket;
use crate::base::heartbeat::{Heart, Pulse, cost};
use crate::base::word::quotient;
use crate::toolkit::value::Side;

/// Even cuts are for a bracket that is at most so many tolerances wide. Beyond that, places take fewer calls.
const WIDEST_EVEN: f64 = (1u64 << 56) as f64;

/// The least positive float.
const LEAST: f64 = f64::from_bits(1);

impl Spacing {
    /// For the ends and the tolerance that the caller gave.
    pub fn new(ends: Option<(f64, f64)>, tolerance: Option<f64>) -> Self {
        match (ends, tolerance) {
            (Some((low, high)), Some(tolerance)) if (high - low) / WIDEST_EVEN <= tolerance => {
                Self::Even
            }
            (Some((low, high)), _) => {
                Self::Magnitudes { exponent: libm::frexp(low.abs().max(high.abs())).1 }
            }
            (None, _) => Self::Magnitudes { exponent: 0 },
        }
    }
}

impl Number for f64 {}

impl Scale for f64 {
    const ZERO: Self = 0.0;
    const IS_EXACT: bool = false;

    fn width(low: Self, high: Self, _: impl Heart) -> f64 {
        high - low
    }

    fn cut(
        ends: &Bracket<Self>,
        count: usize,
        wish: &Wish,
        heart: impl Heart,
        mut offer: impl FnMut(Self),
    ) {
        let low = ends.low().copied().unwrap_or(f64::NEG_INFINITY);
        let high = ends.high().copied().unwrap_or(f64::INFINITY);
        let is_inside = |value: &f64| low < *value && *value < high;

        // The last round needs no more parts than bring each within the tolerance.
        let enough = wish
            .tolerance
            .map_or(u64::MAX, |tolerance| libm::ceil((high - low) / tolerance) as u64);
        let parts = enough.max(2).min(count as u64 + 1);

        for part in 1..parts {
            heart.pause(cost::COMPARISON);
            let by_place = match wish.spacing {
                Spacing::Even => None,
                Spacing::Magnitudes { exponent } => {
                    Some(Places { exponent }.cut(low, high, part, parts))
                }
            };

            // Places are coarser than floats, so the last digits are cut evenly.
            heart.pause(cost::COMPARISON);
            let even = || Some(low + (high - low) * (part as f64 / parts as f64)).filter(is_inside);
            offer(by_place.filter(is_inside).or_else(even).unwrap_or_else(|| low.next_up()));
        }
    }

    fn probe(end: Mark<Self>, side: Side, wish: &Wish, heart: impl Heart) -> Option<Self> {
        heart.pause(cost::COMPARISON);
        let size = end.value.abs();

        // Nothing is relative to 0. There the step follows the keys' rounding, or else the tolerance.
        let near_zero =
            wish.rounding.max(wish.tolerance.map_or(0.0, |tolerance| PROBE_SHARE * tolerance));
        let step = if size <= near_zero { near_zero } else { PROBE_SHARE * wish.scale(size) };

        // Half of the tolerance leaves room for the rounding of the sum.
        let step = wish.tolerance.map_or(step, |tolerance| step.min(0.5 * tolerance));
        Some(match side {
            Side::Low => (end.value + step).max(end.value.next_up()),
            Side::High => (end.value - step).min(end.value.next_down()),
        })
    }
}

/// The places of the floats. They rise with the floats, from about −2⁶⁰ to 2⁶⁰.
///
/// A positive float's *height* is its exponent less the `exponent` here, with its first digits as a binary fraction. That is nearly its
/// logarithm. Heights from 0 to 1 take half of the places above [`UNIT`], those to 3 a quarter, those to 7 an eighth, and
/// so on. Negative heights mirror that below `UNIT`, and negative floats mirror it all below 0.
#[derive(Clone, Copy)]
struct Places {
    exponent: i32,
}

/// The binary digits of a height's fraction. They are six more than the default tolerance needs.
const DIGITS: u32 = 36;

/// Heights are under 2¹² in size, so they fall in the groups from 0 to 11.
const LAST_GROUP: u32 = 11;

/// The place of height 0.
const UNIT: u64 = 1 << (DIGITS + 2 * LAST_GROUP + 1);

impl Places {
    /// The float that has `part` of so many `parts` of the places from `low` to `high` below it.
    fn cut(self, low: f64, high: f64, part: u64, parts: u64) -> f64 {
        let (low, high) = (self.place(low), self.place(high));
        if parts == 2 {
            // The roundest place between them costs at most one call more than the middles would, all told. In
            // return, a λ* of few binary digits, such as a whole number, is hit exactly.
            let first_difference = (low ^ (high - 1)).cast_unsigned().checked_ilog2().unwrap_or(0);
            return self.float((high - 1) >> first_difference << first_difference);
        }
        let step = quotient(high.abs_diff(low), parts, &|_| ());
        self.float(low + (step * part).cast_signed())
    }

    fn place(self, float: f64) -> i64 {
        let size = match float.abs() {
            0.0 => 0,
            f64::INFINITY => 2 * UNIT,
            size => {
                let (digits, exponent) = libm::frexp(size);
                let fraction = ((2.0 * digits - 1.0) * (1u64 << DIGITS) as f64) as i64;
                let height = (i64::from(exponent - 1 - self.exponent) << DIGITS) + fraction;
                let distance = squeezed(height.unsigned_abs());
                if height < 0 { UNIT - distance } else { UNIT + distance }
            }
        };
        if float < 0.0 { -size.cast_signed() } else { size.cast_signed() }
    }

    /// A place beyond the floats gives the nearest finite one, and only place 0 gives 0.
    fn float(self, place: i64) -> f64 {
        if place == 0 {
            return 0.0;
        }
        let distance = stretched(place.unsigned_abs().abs_diff(UNIT)).cast_signed();
        let height = if place.unsigned_abs() < UNIT { -distance } else { distance };

        let digits = (1 << DIGITS) + (height & ((1 << DIGITS) - 1));
        let exponent = (height >> DIGITS) as i32 + self.exponent - DIGITS as i32;
        let size = libm::ldexp(digits as f64, exponent).clamp(LEAST, f64::MAX);
        if place < 0 { -size } else { size }
    }
}

/// How far from [`UNIT`] a height of this size is. Group g has the 2ᵍ heights from 2ᵍ − 1 on, and half as many places as
/// the group before it.
fn squeezed(height: u64) -> u64 {
    let from_one = height + (1 << DIGITS);
    let group = (from_one >> DIGITS).checked_ilog2().unwrap_or(0).min(LAST_GROUP);
    let within_group = from_one - (1 << (DIGITS + group));
    (UNIT - (UNIT >> group)) + (within_group << (2 * (LAST_GROUP - group)))
}

/// The inverse of [`squeezed`], rounded down.
fn stretched(distance: u64) -> u64 {
    let group = (distance << (UNIT.leading_zeros() + 1)).leading_ones().min(LAST_GROUP);
    let within_group = (distance - (UNIT - (UNIT >> group))) >> (2 * (LAST_GROUP - group));
    within_group + (1 << (DIGITS + group)) - (1 << DIGITS)
}
