//! Exact ratios of floats: a rounded value decides where it can, and expansions do the rest.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::expansion::{Wide, order_products, products_apart, two_sum};
use super::{Coordinate, sealed::Kernel, sealed::Ratio};
use crate::Slot;
use crate::heartbeat::{End, cost};

/// A bound on the relative error of [`FloatRatio::rounded`], with room for the roundings of the
/// tests that use it: three roundings give 1.5 ε, and no test adds more than 3 ε.
const SLACK: f64 = 8.0 * f64::EPSILON;

/// A ratio of two differences, kept as its four numbers.
#[derive(Clone, Copy, Debug)]
pub struct FloatRatio {
    rounded: f64,
    top: [f64; 2],
    bottom: [f64; 2],
}

impl FloatRatio {
    /// Any finite float. It need not be in range: the exact test runs only between ratios that are
    /// nearly equal, and its products are then as large as those of numbers in range.
    pub(crate) fn of(value: f64) -> Self {
        Self { rounded: value, top: [value, 0.0], bottom: [1.0, 0.0] }
    }

    #[inline(always)]
    fn middle_and_reach(low: Option<&Self>, high: Option<&Self>) -> [f64; 2] {
        // This depends on the bracket alone, so it is hoisted out of the engine's
        // loops. An unbounded side makes `middle` or `reach` NaN or infinite, and the test fail.
        let low = low.map_or(f64::NEG_INFINITY, |end| end.rounded);
        let high = high.map_or(f64::INFINITY, |end| end.rounded);
        let middle = 0.5 * (low + high);
        let reach = 0.5 * (high - low) + SLACK * (low.abs() + high.abs());

        [middle, reach]
    }

    fn parts(&self) -> [Wide; 2] {
        [self.top, self.bottom].map(|[a, b]| two_sum(a, -b))
    }

    #[cold]
    #[inline(never)]
    fn sign_exactly(&self, slope: [f64; 2], [a, b]: [f64; 2]) -> Ordering {
        if slope[0] == slope[1] {
            return a.order(&b);
        }
        let side = self.order(&Ratio::new([b, a], slope));
        if slope[0] > slope[1] { side } else { side.reverse() }
    }

    #[cold]
    fn order_exactly(&self, other: &Self) -> Ordering {
        let ([a, b], [c, d]) = (self.parts(), other.parts());
        let order = order_products([a, d], [c, b]);
        let rises = |ratio: &Self| ratio.bottom[0] > ratio.bottom[1];
        if rises(self) == rises(other) { order } else { order.reverse() }
    }

    #[inline(always)]
    fn order(&self, other: &Self) -> Ordering {
        let gap = self.rounded - other.rounded;
        if gap.abs() > SLACK * self.rounded.abs() {
            select_unpredictable(gap < 0.0, Ordering::Less, Ordering::Greater)
        } else {
            self.order_exactly(other)
        }
    }
}

impl<T: Copy + Into<f64>> Ratio<T> for FloatRatio {
    type Quotient = f64;

    #[inline(always)]
    fn new(top: [T; 2], bottom: [T; 2]) -> Self {
        let (top, bottom) = ([top[0].into(), top[1].into()], [bottom[0].into(), bottom[1].into()]);
        Self { rounded: (top[0] - top[1]) / (bottom[0] - bottom[1]), top, bottom }
    }

    #[inline(always)]
    fn order(&self, other: &Self) -> Ordering {
        self.order(other)
    }

    fn value(&self) -> f64 {
        self.rounded + 0.0 // never −0
    }

    #[inline(always)]
    fn is_valid(&self) -> bool {
        self.rounded.is_finite()
    }

    /// Each key is off by a few roundings of its two terms, and the keys part at the rate `bottom`.
    fn noise(&self) -> f64 {
        let size = |[a, b]: [f64; 2]| a.abs() + b.abs();
        let terms = size(self.top) + self.rounded.abs() * size(self.bottom);
        SLACK * terms / (self.bottom[0] - self.bottom[1]).abs()
    }

    fn end(&self, is_upper: bool) -> End {
        let doubt = if is_upper { SLACK } else { -SLACK } * self.rounded.abs();
        End::Float((self.rounded + doubt).to_ne_bytes())
    }

    fn mean_line(slopes: [Self; 2], middles: [[T; 2]; 2], tick: &dyn Fn()) -> [f64; 2] {
        let [x, y] = middles.map(|[a, b]| two_sum(0.5 * a.into(), 0.5 * b.into()));
        let [[a, b], [c, d]] = slopes.map(|slope| slope.parts());
        let slope = match slopes[0].order(&slopes[1]) {
            Ordering::Equal => slopes[0].rounded,
            _ => products_apart([a, d], [c.map(|part| -part), b], tick) / (2.0 * b[0] * d[0]),
        };
        let intercept = |rise: Wide, run: Wide| products_apart([y, run], [rise, x], tick) / run[0];
        [slope + 0.0, intercept(a, b).midpoint(intercept(c, d)) + 0.0]
    }

    #[inline(always)]
    fn sign(&self, slope: [T; 2], intercept: [T; 2]) -> Ordering {
        let wide = |[a, b]: [T; 2]| [a.into(), b.into()];
        Self::quick_sign(slope, intercept, Some(self), Some(self))
            .unwrap_or_else(|| self.sign_exactly(wide(slope), wide(intercept)))
    }

    #[inline(always)]
    fn quick_sign(
        slope: [T; 2],
        intercept: [T; 2],
        low: Option<&Self>,
        high: Option<&Self>,
    ) -> Option<Ordering> {
        let [middle, reach] = Self::middle_and_reach(low, high);
        // The intercept's rounding needs no term of its own: it matters only where the two terms
        // of the height nearly cancel, and is then as small as the slope's.
        let slope = slope[0].into() - slope[1].into();
        let height = slope * middle + (intercept[0].into() - intercept[1].into());
        (height.abs() > slope.abs() * reach)
            .then(|| select_unpredictable(height < 0.0, Ordering::Less, Ordering::Greater))
    }

    #[inline(always)]
    fn span([slope, intercept]: [f64; 2], low: Option<&Self>, high: Option<&Self>) -> [f64; 2] {
        let [middle, reach] = Self::middle_and_reach(low, high);
        let (height, doubt) =
            (slope * middle + intercept, slope.abs() * reach + SLACK * intercept.abs());
        [height - doubt, height + doubt]
    }

    #[inline(always)]
    fn quick_height(&self, slope: T, intercept: T) -> [bool; 2] {
        let height = slope.into() * self.rounded + intercept.into();
        let doubt = SLACK * intercept.into().abs();
        [height < -doubt, height > doubt]
    }
}

macro_rules! float_coordinates {
    ($($float:ty)*) => {$(
        impl Coordinate for $float {
            type Quotient = f64;
        }

        impl Kernel<f64> for $float {
            type Ratio = FloatRatio;

            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;
            const COST: u32 = cost::COMPARISON;
            const IS_DOUBLE: bool = !Self::IS_SINGLE;
            const IS_SINGLE: bool = size_of::<Self>() == 4;

            #[inline(always)]
            fn single(self) -> f32 {
                self as f32
            }

            fn points(slots: &mut [Slot]) -> &mut [[Self; 2]] {
                bytemuck::must_cast_slice_mut(slots)
            }

            #[inline]
            fn is_in_range(&self) -> bool {
                *self == 0.0 || (1e-120..=1e120).contains(&f64::from(self.abs()))
            }

            #[inline]
            fn order(&self, other: &Self) -> Ordering {
                (self > other).cmp(&(self < other))
            }
        }
    )*};
}
float_coordinates!(f32 f64);
