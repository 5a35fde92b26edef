//! Exact ratios of floats. A rounded value in the input's own type decides wherever its error bound allows,
//! so `f32` needs only a single-precision FPU. Exact arithmetic does the rest.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use bytemuck::{Pod, Zeroable};

use super::exact::{Difference, cross};
use super::float::Float;
use super::{Coordinate, doubled, sealed::Kernel, sealed::Ratio};
use crate::base::heartbeat::{End, cost};

/// A bound on the relative error of [`FloatRatio::rounded`], with room for the roundings of the
/// tests that use it: three roundings give 1.5 ε, and no test adds more than 3 ε.
#[inline(always)]
fn tolerance<F: Float>() -> F {
    F::from(8.0) * F::EPSILON
}

/// Under this, the tolerance of an `f32` would be subnormal, and so lose digits.
const LEAST_ROUNDED: f32 = f32::MIN_POSITIVE / f32::EPSILON;

/// Slopes that are closer than this, relatively, count as this far apart when a crossing's noise is reckoned. They may
/// differ by rounding alone, and the margin would then grow without bound and confirm anything. As it is, the
/// slopes add at most 2e-9 of the value.
const NEARLY_PARALLEL: f64 = 1e-6;

/// The noise of a value of this size, or 0 if it is too large to be believed.
///
/// A slope that is itself only rounding, such as 0.1 + 0.2 − 0.3, passes the test above. It shows in a noise that
/// would leave the value under two digits, or near 0 two decimals. The oracle must then bear the value out unaided.
fn credible_noise(noise: f64, size: f64) -> f64 {
    const MOST: f64 = 0.01;
    if noise <= MOST * size.max(1.0) { noise } else { 0.0 }
}

/// A ratio of two differences: its rounded value, and then its four numbers. As an array it can lie in an arena.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(transparent)]
pub struct FloatRatio<F>([F; 5]);

impl FloatRatio<f64> {
    /// Any finite float. It need not be in range: the exact test runs only between ratios that are
    /// nearly equal, and its products are then as large as those of numbers in range.
    pub(crate) fn of(value: f64) -> Self {
        Self([value, value, 0.0, 1.0, 0.0])
    }
}

impl<F: Float> FloatRatio<F> {
    /// The value within its [`tolerance`]. Where the type cannot hold that it is NaN, which fails every quick test.
    #[inline(always)]
    fn rounded(&self) -> F {
        self.0[0]
    }

    #[inline(always)]
    fn top(&self) -> Difference<F> {
        [self.0[1], self.0[2]]
    }

    #[inline(always)]
    fn bottom(&self) -> Difference<F> {
        [self.0[3], self.0[4]]
    }

    /// The middle of a bracket, and a bound on its distance from both ends.
    #[inline(always)]
    fn middle_and_reach(low: Option<&Self>, high: Option<&Self>) -> (F, F) {
        // This depends on the bracket alone, so it is hoisted out of the engine's
        // loops. An unbounded side makes `middle` or `reach` NaN or infinite, and the test fail.
        let low = low.map_or(f32::NEG_INFINITY.into(), Self::rounded);
        let high = high.map_or(f32::INFINITY.into(), Self::rounded);
        let middle = F::from(0.5) * (low + high);
        let reach = F::from(0.5) * (high - low) + tolerance::<F>() * (low.abs() + high.abs());
        (middle, reach)
    }

    /// The sign of slope·x + intercept, if it is plainly the same for all x within `reach` of `middle`.
    #[inline(always)]
    fn sign_near(
        slope: Difference<F>,
        intercept: Difference<F>,
        middle: F,
        reach: F,
    ) -> Option<Ordering> {
        // The intercept's rounding needs no term of its own: it matters only where the two terms
        // of the height nearly cancel, and is then as small as the slope's. Nor does an underflow of either
        // product: that moves it by half of the least float, and the test is won by a whole one.
        let slope = slope[0] - slope[1];
        let height = slope * middle + (intercept[0] - intercept[1]);
        (height.abs() > slope.abs() * reach && !has_overflowed(height)).then(|| sign_of(height))
    }

    #[cold]
    #[inline(never)]
    fn sign_exactly(&self, slope: Difference<F>, [a, b]: Difference<F>) -> Ordering {
        if slope[0] == slope[1] {
            return a.order_with(b);
        }
        let side = self.order(&Self::new([b, a], slope));
        if slope[0] > slope[1] { side } else { side.reverse() }
    }

    #[cold]
    #[inline(never)]
    fn order_exactly(&self, other: &Self) -> Ordering {
        let factors @ [a, b, c, d] = [self.top(), other.bottom(), other.top(), self.bottom()];
        let doubled = || doubled::order_products(factors.map(|factor| factor.map(F::into)));
        let order = match if cfg!(target_os = "none") { None } else { doubled() } {
            Some(order) => order,
            None if self.is_plainly(other) => Ordering::Equal,
            None => cross([a, b], [c, d]).sign(),
        };
        if (b[0] > b[1]) == (d[0] > d[1]) { order } else { order.reverse() }
    }

    /// The commonest ties need no arithmetic: two zeros, and two ratios of the same numbers.
    #[inline(always)]
    fn is_plainly(&self, other: &Self) -> bool {
        let [_, a, b, c, d] = self.0;
        let [_, e, f, g, h] = other.0;
        (a == b && e == f)
            || (a == e && b == f && c == g && d == h)
            || (a == f && b == e && c == h && d == g)
    }
}

/// Of a number that is not 0.
#[inline(always)]
fn sign_of<F: Float>(number: F) -> Ordering {
    select_unpredictable(number.is_negative(), Ordering::Less, Ordering::Greater)
}

#[inline(always)]
fn has_overflowed<F: Float>(result: F) -> bool {
    F::MAY_LEAVE_RANGE && !result.is_finite()
}

fn as_double<F: Float>([a, b]: Difference<F>) -> f64 {
    a.into() - b.into()
}

impl<F: Float> Ratio<F> for FloatRatio<F> {
    type Quotient = f64;

    #[inline(always)]
    fn new([a, b]: [F; 2], [c, d]: [F; 2]) -> Self {
        let mut rounded = (a - b) / (c - d);
        // If the bottom has overflowed, the quotient is 0 or NaN.
        if F::MAY_LEAVE_RANGE && !rounded.is_sized_between(LEAST_ROUNDED, f32::MAX) && a != b {
            rounded = f32::NAN.into();
        }
        Self([rounded, a, b, c, d])
    }

    #[inline(always)]
    fn order(&self, other: &Self) -> Ordering {
        let gap = self.rounded() - other.rounded();
        if gap.abs() > tolerance::<F>() * self.rounded().abs() {
            sign_of(gap)
        } else {
            self.order_exactly(other)
        }
    }

    #[inline(always)]
    fn is_less(&self, other: &Self) -> bool {
        let gap = self.rounded() - other.rounded();
        let doubt = tolerance::<F>() * other.rounded().abs();
        if gap.abs() > doubt { gap.is_negative() } else { self.order_exactly(other).is_lt() }
    }

    #[inline(always)]
    fn negated(self) -> Self {
        let Self([rounded, a, b, c, d]) = self;
        Self([-rounded, b, a, c, d])
    }

    fn value(&self) -> f64 {
        as_double(self.top()) / as_double(self.bottom()) + 0.0 // never −0
    }

    #[inline(always)]
    fn is_valid(&self) -> bool {
        if F::MAY_LEAVE_RANGE {
            self.bottom()[0] != self.bottom()[1]
        } else {
            self.rounded().is_finite()
        }
    }

    /// Each of the two heights that cross here is off by a few roundings of its two terms, and they
    /// part at the rate `bottom`.
    fn noise(&self) -> f64 {
        let size = |[a, b]: [F; 2]| a.abs().into() + b.abs().into();
        let value = self.value().abs();
        let terms = size(self.top()) + value * size(self.bottom());
        let parting = as_double(self.bottom()).abs().max(NEARLY_PARALLEL * size(self.bottom()));
        credible_noise(tolerance::<f64>() * terms / parting, value)
    }

    fn end(&self, is_upper: bool) -> End {
        let value = self.value();
        let doubt = tolerance::<f64>() * value.abs();
        End::Float((value + if is_upper { doubt } else { -doubt }).to_ne_bytes())
    }

    fn mean_line([lower, upper]: &[Self; 2], [x, y]: [[F; 2]; 2], pay: &dyn Fn(u32)) -> [f64; 2] {
        // Twice the medians.
        let (x, y) = ([x[0], -x[1]], [y[0], -y[1]]);
        let intercept = |slope: &Self| {
            pay(cost::COMPARISON);
            let twice = cross([y, slope.bottom()], [slope.top(), x]).rounded();
            0.5 * twice / as_double(slope.bottom())
        };

        pay(cost::COMPARISON);
        if lower.order(upper).is_eq() {
            return [lower.value(), intercept(lower) + 0.0];
        }

        pay(cost::COMPARISON);
        let falling = [upper.top()[1], upper.top()[0]];
        let top = cross([lower.top(), upper.bottom()], [falling, lower.bottom()]).rounded();
        let slope = 0.5 * top / (as_double(lower.bottom()) * as_double(upper.bottom()));

        let first = intercept(lower);
        let mut twice = first + intercept(upper);

        // Where the two intercepts cancel, the mean slope's own may lose less.
        pay(cost::COMPARISON);
        if twice.abs() < first.abs() && (slope * as_double(x)).abs() < first.abs() {
            twice = as_double(y) - slope * as_double(x);
        }
        [slope + 0.0, 0.5 * twice + 0.0]
    }

    #[inline(always)]
    fn sign(&self, slope: [F; 2], intercept: [F; 2]) -> Ordering {
        let reach = tolerance::<F>() * self.rounded().abs();
        match Self::sign_near(slope, intercept, self.rounded(), reach) {
            Some(sign) => sign,
            None => self.sign_exactly(slope, intercept),
        }
    }

    #[inline(always)]
    fn quick_sign(
        slope: [F; 2],
        intercept: [F; 2],
        low: Option<&Self>,
        high: Option<&Self>,
    ) -> Option<Ordering> {
        let (middle, reach) = Self::middle_and_reach(low, high);
        Self::sign_near(slope, intercept, middle, reach)
    }

    #[inline(always)]
    fn span([slope, intercept]: [f64; 2], low: Option<&Self>, high: Option<&Self>) -> [f64; 2] {
        let (middle, reach) = Self::middle_and_reach(low, high);
        let height = slope * middle.into() + intercept;
        let doubt = slope.abs() * reach.into() + tolerance::<f64>() * intercept.abs();
        [height - doubt, height + doubt]
    }

    #[inline(always)]
    fn quick_height(&self, slope: F, intercept: F) -> [bool; 2] {
        let height = slope * self.rounded() + intercept;
        let doubt = tolerance::<F>() * intercept.abs();
        let is_sound = !has_overflowed(height);
        [is_sound & (height < -doubt), is_sound & (height > doubt)]
    }
}

/// Each line has a type, and what a comparison costs at worst.
macro_rules! float_coordinates {
    ($($float:ty: $cost:expr;)*) => {$(
        impl Coordinate for $float {
            type Quotient = f64;
        }

        impl Kernel<f64> for $float {
            type Ratio = FloatRatio<Self>;

            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;
            const COST: u32 = $cost;
            const IS_DOUBLE: bool = !Self::IS_SINGLE;
            const IS_SINGLE: bool = size_of::<Self>() == 4;

            #[inline(always)]
            fn single(self) -> f32 {
                self as f32
            }

            /// Of the two ways back, the one from the larger number is exact, and so shows any rounding.
            fn less_exactly(self, other: Self) -> Option<Self> {
                let rest = self - other;
                (rest + other == self && self - rest == other && rest.is_in_range()).then_some(rest)
            }

            #[inline(always)]
            fn is_in_range(&self) -> bool {
                if Self::IS_SINGLE {
                    return Float::is_finite(*self);
                }
                *self == 0.0 || (1e-120..=1e120).contains(&f64::from(self.abs()))
            }

            #[inline(always)]
            fn order(&self, other: &Self) -> Ordering {
                self.order_with(*other)
            }
        }
    )*};
}
float_coordinates! {
    f32: cost::TEST;
    f64: cost::COMPARISON;
}
