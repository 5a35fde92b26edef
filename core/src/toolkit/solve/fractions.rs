//! Cutting and probing a bracket of fractions.
//!
//! A bracket is cut at whole numbers while it has any, and then at halves, quarters and so on. Such values have small
//! numerators and denominators, which spares the oracle's arithmetic.

use core::cmp::Ordering::{Greater, Less};

use super::mark::{Kind, Mark};
use super::number::{Number, Wish, sealed::Left, sealed::Scale};
use crate::base::heartbeat::{Heart, Pulse, cost};
use crate::base::number::Long;
use crate::base::word::quotient;
use crate::toolkit::value::{Side, USUAL_DENOMINATOR};
use crate::{Bracket, Fraction};

impl Number for Fraction {}

impl Scale for Fraction {
    const ZERO: Self = Self::ZERO;
    const IS_EXACT: bool = true;

    fn width(low: Self, high: Self, heart: impl Heart) -> f64 {
        // The difference is exact, and the four roundings after it are within this.
        const ROUNDED_UP: f64 = 1.0 + 8.0 * f64::EPSILON;
        let top = Long::short_dot(
            [high.numerator(), low.denominator()],
            [-low.numerator(), high.denominator()],
        );

        heart.pause(cost::COMPARISON);
        ROUNDED_UP * top.rounded() / (low.denominator() as f64 * high.denominator() as f64)
    }

    #[inline(never)]
    fn cut(
        ends: &Bracket<Self>,
        count: usize,
        wish: &Wish,
        heart: impl Heart,
        mut offer: impl FnMut(Self),
    ) {
        match (ends.low(), ends.high()) {
            (Some(&low), Some(&high)) => {
                cut_between(low, high, count, wish.is_whole(), heart, offer)
            }
            (Some(&low), None) => further(whole_part(low, heart)).take(count).for_each(offer),
            (None, Some(&high)) => {
                further(whole_part(-high, heart)).take(count).for_each(|value| offer(-value))
            }
            (None, None) => {
                further(-1).take(count.div_ceil(2)).for_each(&mut offer);
                further(0).take(count / 2).for_each(|value| offer(-value));
            }
        }
    }

    fn probe(end: Mark<Self>, side: Side, wish: &Wish, heart: impl Heart) -> Option<Self> {
        heart.pause(cost::COMPARISON);
        if wish.is_whole() {
            return Self::whole(end.value.numerator().checked_add(side.inwards() as i128)?);
        } else if end.kind == Kind::NearRoot {
            let rounded = Mark::plain(f64::from(end.value));
            return from_float(f64::probe(rounded, side, wish, heart)?);
        }

        // No other fraction with a denominator up to this lies between the end and its probe.
        let most = wish.denominator.unwrap_or(0).max(USUAL_DENOMINATOR);
        end.value.neighbour(side.inwards(), i128::from(most) + 1, heart)
    }

    fn has_denominator(&self, most: u64) -> bool {
        self.denominator() <= most.into()
    }

    #[inline(never)]
    fn fractions_in(ends: &Bracket<Self>, most: u64, heart: impl Heart) -> Left<Self> {
        let (Some(&low), Some(&high)) = (ends.low(), ends.high()) else { return Left::Several };
        let Some(simplest) = simplest_between(low, high, most, heart) else { return Left::None };

        // Any other is at least 1/(most · its denominator) away from it.
        let reach = |side| simplest.neighbour(side, most.into(), heart);
        let is_alone = reach(Less).is_some_and(|other| other <= low)
            && reach(Greater).is_some_and(|other| other >= high);
        if is_alone { Left::Only(simplest) } else { Left::Several }
    }

    fn floor(self, heart: impl Heart) -> Self {
        Self::whole(whole_part(self, heart)).unwrap_or(self)
    }

    fn ceiling(self, heart: impl Heart) -> Self {
        -(-self).floor(heart)
    }

    fn whole_below(self, heart: impl Heart) -> Option<Self> {
        Self::whole(-whole_part(-self, heart) - 1)
    }
}

/// The fraction that equals a float, if its parts fit.
pub(super) fn from_float(float: f64) -> Option<Fraction> {
    let (digits, exponent) = libm::frexp(float);
    let shift = (f64::MANTISSA_DIGITS as i32 - exponent).max(0);
    Fraction::dyadic(libm::ldexp(digits, exponent + shift) as i128, shift as u32)
}

/// The greatest whole number that is not above a fraction.
fn whole_part(fraction: Fraction, heart: impl Heart) -> i128 {
    Digits::of(fraction, heart).whole
}

/// Whole numbers above this one: 0, and then each about twice the one before, for as long as they fit.
fn further(from: i128) -> impl Iterator<Item = Fraction> {
    let next = |&from: &i128| {
        if from < 0 { Some(0) } else { from.checked_mul(2).map(|twice| twice.max(1)) }
    };
    core::iter::successors(next(&from), next).map_while(Fraction::whole)
}

/// A number as far as it has been written out in binary: `whole` + `rest`/`denominator`, with a rest under 1.
#[derive(Clone, Copy)]
struct Digits {
    whole: i128,
    rest: u128,
    denominator: u128,
}

impl Digits {
    fn of(fraction: Fraction, heart: impl Heart) -> Self {
        heart.pause(cost::TEST);
        let size = fraction.numerator().unsigned_abs();
        let denominator = fraction.denominator().cast_unsigned();
        let times = quotient(size, denominator, &|cost| heart.pause(cost));
        let (whole, rest) = (times.cast_signed(), size - times * denominator);

        match (fraction.numerator() < 0, rest) {
            (false, _) => Self { whole, rest, denominator },
            (true, 0) => Self { whole: -whole, rest, denominator },
            (true, _) => Self { whole: -whole - 1, rest: denominator - rest, denominator },
        }
    }

    /// Twice the number, unless that overflows.
    fn doubled(self) -> Option<Self> {
        let rest = 2 * self.rest;
        let carries = rest >= self.denominator;
        let whole = self.whole.checked_add(self.whole)? + i128::from(carries);
        Some(Self { whole, rest: if carries { rest - self.denominator } else { rest }, ..self })
    }
}

/// Cuts on the coarsest grid of steps 2⁻ˢ that has `count` points inside, or on the finest that there is.
fn cut_between(
    low: Fraction,
    high: Fraction,
    count: usize,
    is_whole: bool,
    heart: impl Heart,
    mut offer: impl FnMut(Fraction),
) {
    let finest = if is_whole { 0 } else { Fraction::MOST_HALVINGS };

    // In steps of the grid, the points inside are those strictly between `low.whole` and −`minus_high.whole`.
    let (mut low, mut minus_high) = (Digits::of(low, heart), Digits::of(-high, heart));
    let steps =
        |low: Digits, minus_high: Digits| low.whole.abs_diff(minus_high.whole.saturating_neg());
    let mut halvings = 0;
    while steps(low, minus_high) <= count as u128
        && halvings < finest
        && let Some(finer) = low.doubled().zip(minus_high.doubled())
    {
        heart.pause(4 * cost::STEP);
        (low, minus_high) = finer;
        halvings += 1;
    }

    // Each part has `length` steps, and the first `longer` of them one more.
    let steps = steps(low, minus_high);
    let parts = steps.min(count as u128 + 1);
    let length = quotient(steps, parts, &|cost| heart.pause(cost));
    let longer = steps - length * parts;

    let mut point = low.whole;
    for part in 1..parts {
        heart.pause(cost::COMPARISON);
        point = point.wrapping_add_unsigned(length + u128::from(part <= longer));
        Fraction::dyadic(point, halvings).into_iter().for_each(&mut offer);
    }
}

/// The fraction with the least denominator strictly between two others, if that is at most `most`.
///
/// It follows their continued fractions for as long as those agree. Each term makes the denominators grow at least as
/// Fibonacci's numbers do, so they pass `most` within 93 terms.
fn simplest_between(
    low: Fraction,
    high: Fraction,
    most: u64,
    heart: impl Heart,
) -> Option<Fraction> {
    let pay = &|cost| heart.pause(cost);
    let (low_digits, high_digits) = (Digits::of(low, heart), Digits::of(high, heart));
    let whole = low_digits.whole;
    if Fraction::whole(whole + 1)? < high {
        return Fraction::whole(whole + 1);
    }

    // What is left of each end after the terms so far, as a top and a bottom. A bottom of 0 stands for infinity.
    let high_rest =
        if high_digits.whole > whole { high_digits.denominator } else { high_digits.rest };
    let mut lower = (high_digits.denominator, high_rest);
    let mut upper = (low_digits.denominator, low_digits.rest);
    // The latest two convergents of the part after `whole`.
    let (mut latest, mut earlier) = ((0u128, 1u128), (1u128, 0u128));

    loop {
        pay(cost::COMPARISON);
        let floor = quotient(lower.0, lower.1, pay);
        let upper_rest = upper.0 - floor * upper.1;
        let is_last = upper_rest > upper.1;

        let term = floor + u128::from(is_last);
        let bottom = term
            .checked_mul(latest.1)?
            .checked_add(earlier.1)
            .filter(|&bottom| bottom <= most.into())?;
        (latest, earlier) = ((term * latest.0 + earlier.0, bottom), latest);

        if is_last {
            let top = whole.checked_mul(bottom.cast_signed())?.checked_add_unsigned(latest.0)?;
            return Fraction::in_lowest_terms(top, bottom.cast_signed());
        }
        (lower, upper) = ((upper.1, upper_rest), (lower.1, lower.0 - floor * lower.1));
    }
}
