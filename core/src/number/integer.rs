//! Exact ratios of `i32`s. A difference has 32 bits and a sign, so a cross product fits a `u64`.

use core::cmp::Ordering;

use super::{Coordinate, Fraction, sealed::Kernel, sealed::Ratio};

/// A ratio of two differences, not reduced. Zero is not negative.
#[derive(Clone, Copy, Debug)]
pub struct IntegerRatio {
    top: u32,
    bottom: u32,
    is_negative: bool,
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
}

impl Coordinate for i32 {
    type Quotient = Fraction;
}

impl Kernel<Fraction> for i32 {
    type Ratio = IntegerRatio;

    const ZERO: Self = 0;
    const ONE: Self = 1;

    #[inline]
    fn is_in_range(&self) -> bool {
        true
    }

    #[inline]
    fn order(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }
}
