//! Exact ratios of `i32`s. A difference has 32 bits and a sign, so a cross product fits a `u64`.

use core::cmp::Ordering;

use super::{Coordinate, Fraction, sealed::Kernel, sealed::Ratio};
use crate::Slot;

/// A ratio of two differences, not reduced. Zero is not negative.
#[derive(Clone, Copy, Debug)]
pub struct IntegerRatio {
    top: u32,
    bottom: u32,
    is_negative: bool,
}

impl IntegerRatio {
    #[inline(always)]
    fn parts(&self) -> [i64; 2] {
        let top = i64::from(self.top);
        [if self.is_negative { -top } else { top }, self.bottom.into()]
    }
}

impl Ratio<i32> for IntegerRatio {
    type Quotient = Fraction;

    #[inline]
    fn new([a, b]: [i32; 2], [c, d]: [i32; 2]) -> Self {
        Self {
            top: a.abs_diff(b),
            bottom: c.abs_diff(d),
            is_negative: a != b && (a < b) != (c < d),
        }
    }

    #[inline]
    fn order(&self, other: &Self) -> Ordering {
        if self.is_negative != other.is_negative {
            return other.is_negative.cmp(&self.is_negative);
        }
        let cross = |a: &Self, b: &Self| u64::from(a.top) * u64::from(b.bottom);
        let order = cross(self, other).cmp(&cross(other, self));
        if self.is_negative { order.reverse() } else { order }
    }

    fn value(&self) -> Fraction {
        Fraction::of_words(self.is_negative, self.top, self.bottom)
    }

    fn mean_line(slopes: [Self; 2], middles: [[i32; 2]; 2]) -> [Fraction; 2] {
        // `rise` and `run` have 66 bits with their signs, and the doubled medians 33.
        let [[a, b], [c, d]] = slopes.map(|slope| slope.parts().map(i128::from));
        let (rise, run) = (a * d + c * b, 2 * b * d);
        let [x, y] = middles.map(|[a, b]| i128::from(a) + i128::from(b));
        [Fraction::new(rise, run), Fraction::new(y * run - rise * x, 2 * run)]
    }

    /// Where wide products are cheap, they save the unpredictable branches on signs.
    #[cfg(target_pointer_width = "64")]
    #[inline(always)]
    fn quick_sign(
        slope: [i32; 2],
        intercept: [i32; 2],
        low: Option<&Self>,
        high: Option<&Self>,
    ) -> Option<Ordering> {
        let [slope, intercept] =
            [slope, intercept].map(|[a, b]| i128::from(i64::from(a) - i64::from(b)));
        let sign = |at: &Self| {
            let [top, bottom] = at.parts().map(i128::from);
            (slope * top + intercept * bottom).cmp(&0)
        };
        let (low, high) = (sign(low?), sign(high?));
        (low == high).then_some(low)
    }
}

impl Coordinate for i32 {
    type Quotient = Fraction;
}

impl Kernel<Fraction> for i32 {
    type Ratio = IntegerRatio;

    const ZERO: Self = 0;
    const ONE: Self = 1;

    fn points(slots: &mut [Slot]) -> &mut [[Self; 2]] {
        bytemuck::must_cast_slice_mut(slots)
    }

    #[inline]
    fn is_in_range(&self) -> bool {
        true
    }

    #[inline]
    fn order(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }
}
