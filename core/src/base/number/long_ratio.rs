//! Exact ratios of 32-bit integers. A difference is a sign and 32 bits, so a cross product has 64.

use core::cmp::Ordering;

use bytemuck::{Pod, Zeroable};

use super::{mean_line::mean_line, sealed::Ratio};
use crate::Fraction;
use crate::base::heartbeat::End;
use crate::base::word::wide_product;

/// A ratio of two differences, not reduced.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct LongRatio {
    top: u32,
    bottom: u32,
    /// 1 if it is negative, which zero is not, and else 0. As a whole word it leaves no padding.
    negative: u32,
}

impl LongRatio {
    #[inline(always)]
    fn is_negative(&self) -> bool {
        self.negative != 0
    }

    #[inline(always)]
    fn parts(&self) -> [i128; 2] {
        let top = i64::from(self.top);
        [if self.is_negative() { -top } else { top }.into(), self.bottom.into()]
    }
}

macro_rules! long_ratios {
    ($($integer:ty)*) => {$(
        impl Ratio<$integer> for LongRatio {
            type Quotient = Fraction;

            #[inline]
            fn new([a, b]: [$integer; 2], [c, d]: [$integer; 2]) -> Self {
                let negative = (a != b && (a < b) != (c < d)).into();
                Self { top: a.abs_diff(b), bottom: c.abs_diff(d), negative }
            }

            #[inline]
            fn order(&self, other: &Self) -> Ordering {
                if self.negative != other.negative {
                    return if self.is_negative() { Ordering::Less } else { Ordering::Greater };
                }
                let (a, b) = if self.is_negative() { (other, self) } else { (self, other) };
                let cross = |a: &Self, b: &Self| wide_product(a.top, b.bottom);
                cross(a, b).cmp(&cross(b, a))
            }

            #[inline]
            fn negated(self) -> Self {
                Self { negative: (self.top != 0 && !self.is_negative()).into(), ..self }
            }

            #[inline]
            fn sign(&self, [a, b]: [$integer; 2], [c, d]: [$integer; 2]) -> Ordering {
                let term = |difference: u32, part: u32, is_negative: bool| {
                    let size = i128::from(wide_product(difference, part));
                    if is_negative { -size } else { size }
                };
                let rise = term(a.abs_diff(b), self.top, (a < b) != self.is_negative());
                rise.cmp(&term(c.abs_diff(d), self.bottom, c > d))
            }

            fn value(&self) -> Fraction {
                Fraction::of_words(self.is_negative(), self.top, self.bottom)
            }

            fn end(&self, _: bool) -> End {
                End::Ratio { is_negative: self.is_negative(), top: self.top, bottom: self.bottom }
            }

            fn mean_line(slopes: &[Self; 2], [x, y]: [[$integer; 2]; 2], pay: &dyn Fn(u32)) -> [Fraction; 2] {
                let sum = |[a, b]: [$integer; 2]| i128::from(a) + i128::from(b);
                mean_line!(slopes[0].parts(), slopes[1].parts(), sum(x), sum(y), pay)
            }

            /// Where wide products are cheap, they save the unpredictable branches on signs.
            #[cfg(target_pointer_width = "64")]
            #[inline(always)]
            fn quick_sign(
                slope: [$integer; 2],
                intercept: [$integer; 2],
                low: Option<&Self>,
                high: Option<&Self>,
            ) -> Option<Ordering> {
                let [slope, intercept] =
                    [slope, intercept].map(|[a, b]| i128::from(i64::from(a) - i64::from(b)));
                let sign = |at: &Self| {
                    let [top, bottom] = at.parts();
                    (slope * top + intercept * bottom).cmp(&0)
                };
                let (low, high) = (sign(low?), sign(high?));
                (low == high).then_some(low)
            }
        }
    )*};
}
long_ratios!(i32 u32);
