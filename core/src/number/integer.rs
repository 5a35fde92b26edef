//! Exact ratios of integers. A difference is a sign and an unsigned number of the same width, so a
//! cross product has twice that width.

use core::cmp::Ordering;

use bytemuck::{Pod, Zeroable};

use super::{Coordinate, sealed::Kernel, sealed::Ratio};
use crate::Fraction;
use crate::heartbeat::{End, cost};
use crate::word::wide_product;

/// A ratio of two differences, not reduced.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct IntegerRatio {
    top: u32,
    bottom: u32,
    /// 1 if it is negative, which zero is not, and else 0. As a whole word it leaves no padding.
    negative: u32,
}

impl IntegerRatio {
    #[inline(always)]
    fn is_negative(&self) -> bool {
        self.negative != 0
    }

    #[inline(always)]
    fn parts(&self) -> [i64; 2] {
        let top = i64::from(self.top);
        [if self.is_negative() { -top } else { top }, self.bottom.into()]
    }
}

/// One impl for all integers tells the compiler the quotient of a literal such as `[[0, 1], [2, 4]]`
/// before it has settled on `i32`. With one for each, `value().numerator()` would need an annotation.
#[cfg(not(doc))]
impl<T: Kernel<Fraction> + Copy + core::fmt::Debug + PartialOrd + Into<f64>> Coordinate for T {
    type Quotient = Fraction;
}

/// Each line has a type, how its differences are multiplied, the parts of its fitted line, and a comparison's
/// cost. Products of 16 bits cannot wrap.
macro_rules! integer_coordinates {
    ($($integer:ty: $product:path, $wide:ty, $cost:expr;)*) => {$(
        impl Ratio<$integer> for IntegerRatio {
            type Quotient = Fraction;

            #[inline]
            fn new([a, b]: [$integer; 2], [c, d]: [$integer; 2]) -> Self {
                let negative = (a != b && (a < b) != (c < d)).into();
                Self { top: a.abs_diff(b).into(), bottom: c.abs_diff(d).into(), negative }
            }

            #[inline]
            fn order(&self, other: &Self) -> Ordering {
                if self.negative != other.negative {
                    return if self.is_negative() { Ordering::Less } else { Ordering::Greater };
                }
                let (a, b) = if self.is_negative() { (other, self) } else { (self, other) };
                let cross = |a: &Self, b: &Self| $product(a.top, b.bottom);
                cross(a, b).cmp(&cross(b, a))
            }

            #[inline]
            fn sign(&self, [a, b]: [$integer; 2], [c, d]: [$integer; 2]) -> Ordering {
                let term = |difference: u32, part: u32, is_negative: bool| {
                    let size = <$wide>::from($product(difference, part));
                    if is_negative { -size } else { size }
                };
                let rise = term(a.abs_diff(b).into(), self.top, (a < b) != self.is_negative());
                rise.cmp(&term(c.abs_diff(d).into(), self.bottom, c > d))
            }

            fn value(&self) -> Fraction {
                Fraction::of_words(self.is_negative(), self.top, self.bottom)
            }

            fn end(&self, _: bool) -> End {
                End::Ratio { is_negative: self.is_negative(), top: self.top, bottom: self.bottom }
            }

            fn mean_line(slopes: &[Self; 2], [x, y]: [[$integer; 2]; 2], pay: &dyn Fn(u32)) -> [Fraction; 2] {
                pay(cost::TEST);
                let [a, b] = slopes[0].parts().map(<$wide>::from);
                let [c, d] = slopes[1].parts().map(<$wide>::from);
                // For w bits, `rise` and `run` have 2w + 2 with their signs, and the doubled medians w + 2.
                // Equal slopes keep their own parts, which are quicker to reduce.
                let (rise, run) = if (a, b) == (c, d) { (a, b) } else { (a * d + c * b, 2 * b * d) };

                let twice = |[a, b]: [$integer; 2]| <$wide>::from(a) + <$wide>::from(b);
                let reduced = |top: $wide, bottom: $wide| {
                    Fraction::reduced(top < 0, top.unsigned_abs(), bottom.unsigned_abs(), pay)
                };
                [reduced(rise, run), reduced(twice(y) * run - rise * twice(x), 2 * run)]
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
                    [slope, intercept].map(|[a, b]| <$wide>::from(i64::from(a) - i64::from(b)));
                let sign = |at: &Self| {
                    let [top, bottom] = at.parts().map(<$wide>::from);
                    (slope * top + intercept * bottom).cmp(&0)
                };
                let (low, high) = (sign(low?), sign(high?));
                (low == high).then_some(low)
            }
        }

        // The manual names the types, since the bound of the impl that serves them all is sealed.
        #[cfg(doc)]
        impl Coordinate for $integer {
            type Quotient = Fraction;
        }

        impl Kernel<Fraction> for $integer {
            type Ratio = IntegerRatio;

            const ZERO: Self = 0;
            const ONE: Self = 1;
            const COST: u32 = $cost;

            #[inline]
            fn single(self) -> f32 {
                self as f32
            }

            #[inline]
            fn less_exactly(self, other: Self) -> Option<Self> {
                self.checked_sub(other)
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
    )*};
}
integer_coordinates! {
    i16: u32::wrapping_mul, i64, 4 * cost::STEP;
    u16: u32::wrapping_mul, i64, 4 * cost::STEP;
    i32: wide_product, i128, 8 * cost::STEP;
    u32: wide_product, i128, 8 * cost::STEP;
}
