//! Coordinates of 64 bits, for the readings of counters.
//!
//! Their slopes are ordered exactly, like all others. But the mean of two does not fit a [`Fraction`], so a fitted line is rounded. That is
//! why `i64` is not a [`Coordinate`](super::Coordinate), and this type is private.

use core::cmp::Ordering;

use bytemuck::{Pod, Zeroable};

use super::fixed::{HEIGHT_BITS, SLOPE_BITS, rise};
use super::sealed::{Kernel, Ratio};
use crate::Fraction;
use crate::base::heartbeat::{End, cost};
use crate::base::word::{long_product, quotient};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Count(pub i64);

impl From<Count> for f64 {
    fn from(count: Count) -> Self {
        count.0 as Self
    }
}

impl From<Count> for i64 {
    fn from(count: Count) -> Self {
        count.0
    }
}

#[cfg(doc)]
impl super::Coordinate for Count {
    type Quotient = Fraction;
}

impl Kernel<Fraction> for Count {
    type Ratio = CountRatio;

    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);
    const COST: u32 = 16 * cost::STEP;

    fn single(self) -> f32 {
        self.0 as f32
    }

    fn is_in_range(&self) -> bool {
        true
    }

    fn less_exactly(self, other: Self) -> Option<Self> {
        self.0.checked_sub(other.0).map(Self)
    }

    fn order(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }
}

/// A ratio of two differences, not reduced.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct CountRatio {
    top: u64,
    bottom: u64,
    /// −1, 0 or 1.
    sign: i64,
}

impl CountRatio {
    /// Half of it, with [`SLOPE_BITS`] binary places.
    fn half(&self, pay: &dyn Fn(u32)) -> i128 {
        let size = quotient(u128::from(self.top) << (SLOPE_BITS - 1), self.bottom.into(), pay)
            .cast_signed();
        if self.sign < 0 { -size } else { size }
    }
}

impl Ratio<Count> for CountRatio {
    type Quotient = Fraction;

    fn new([a, b]: [Count; 2], [c, d]: [Count; 2]) -> Self {
        let sign = if c < d { b.cmp(&a) } else { a.cmp(&b) };
        Self { top: a.0.abs_diff(b.0), bottom: c.0.abs_diff(d.0), sign: sign as i64 }
    }

    fn order(&self, other: &Self) -> Ordering {
        if self.sign != other.sign {
            return self.sign.cmp(&other.sign);
        }
        let sizes = long_product(self.top, other.bottom).cmp(&long_product(other.top, self.bottom));
        if self.sign < 0 { sizes.reverse() } else { sizes }
    }

    fn negated(self) -> Self {
        Self { sign: -self.sign, ..self }
    }

    fn sign(&self, [a, b]: [Count; 2], [c, d]: [Count; 2]) -> Ordering {
        let against_zero = || self.order(&Self::new([d, c], [a, b]));
        match a.cmp(&b) {
            Ordering::Less => against_zero().reverse(),
            Ordering::Equal => c.cmp(&d),
            Ordering::Greater => against_zero(),
        }
    }

    fn value(&self) -> Fraction {
        Fraction::reduced(self.sign < 0, self.top, self.bottom, &|_| ())
    }

    /// Its parts are too wide for bounds.
    fn end(&self, _: bool) -> End {
        End::Open
    }

    fn mean_line(
        [lower, upper]: &[Self; 2],
        [x, y]: [[Count; 2]; 2],
        pay: &dyn Fn(u32),
    ) -> [Fraction; 2] {
        let lower_half = lower.half(pay);
        let slope =
            lower_half + if lower.order(upper).is_eq() { lower_half } else { upper.half(pay) };

        pay(cost::TEST);
        let sum = |[a, b]: [Count; 2]| i128::from(a.0) + i128::from(b.0);
        let twice_intercept = (sum(y) << HEIGHT_BITS) - rise(slope, sum(x));
        let fraction = |number, places| Fraction::dyadic(number, places).unwrap_or(Fraction::ZERO);
        [fraction(slope, SLOPE_BITS), fraction(twice_intercept, HEIGHT_BITS + 1)]
    }
}
