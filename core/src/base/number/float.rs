//! What `f32` and `f64` have in common.

use core::ops::{Add, AddAssign, Div, Mul, Neg, Shl, Shr, Sub};
use core::{cmp::Ordering, fmt::Debug};

use bytemuck::Pod;

use crate::base::word::long_product;

pub trait Float:
    Pod
    + Debug
    + PartialOrd
    + From<f32>
    + Into<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// A whole number of twice the width, which holds the product of two significands with 15 bits to spare.
    type Wide: Wide;

    const EPSILON: Self;

    /// Whether differences, products and quotients of numbers in range may overflow or underflow. The range
    /// of `f64` input is chosen so that they cannot, but every finite `f32` is accepted.
    const MAY_LEAVE_RANGE: bool;

    fn abs(self) -> Self;

    fn is_finite(self) -> bool;

    /// Whether its sign bit is set. That is quicker to read than a comparison with 0.
    fn is_negative(self) -> bool;

    /// Whether its size is from `least` to `most`, which NaN's is not.
    fn is_sized_between(self, least: f32, most: f32) -> bool;

    /// The exact product of two finite numbers.
    fn product(self, other: Self) -> Scaled<Self::Wide>;

    /// The order of two numbers that are not NaN.
    #[inline(always)]
    fn order_with(self, other: Self) -> Ordering {
        (self > other).cmp(&(self < other))
    }
}

/// The number `digits` · 2^`exponent`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scaled<W> {
    pub digits: W,
    pub exponent: i32,
}

pub trait Wide:
    Copy + Default + Ord + AddAssign + Shl<u32, Output = Self> + Shr<u32, Output = Self>
{
    const BITS: u32;

    /// The zeros in front of its magnitude.
    fn spare_bits(self) -> u32;

    fn rounded(self) -> f64;
}

macro_rules! floats {
    ($($float:ty: $bits:ty, $wide:ty, $product:expr;)*) => {$(
        impl Float for $float {
            type Wide = $wide;

            const EPSILON: Self = Self::EPSILON;
            const MAY_LEAVE_RANGE: bool = size_of::<Self>() == 4;

            #[inline(always)]
            fn abs(self) -> Self {
                self.abs()
            }

            #[inline(always)]
            fn is_finite(self) -> bool {
                self.abs() <= Self::MAX
            }

            #[inline(always)]
            fn is_negative(self) -> bool {
                self.is_sign_negative()
            }

            /// Sizes are in the order of their bits, which takes one comparison of integers.
            #[inline(always)]
            fn is_sized_between(self, least: f32, most: f32) -> bool {
                let bits = |size: f32| Self::from(size).to_bits();
                self.abs().to_bits().wrapping_sub(bits(least)) <= bits(most) - bits(least)
            }

            #[inline]
            fn product(self, other: Self) -> Scaled<$wide> {
                const STORED: u32 = <$float>::MANTISSA_DIGITS - 1;
                /// That of the subnormal numbers' last digit.
                const LEAST_EXPONENT: i32 = <$float>::MIN_EXP - <$float>::MANTISSA_DIGITS as i32;

                #[inline(always)]
                fn magnitude(number: $float) -> Scaled<$bits> {
                    let bits = number.abs().to_bits();
                    // Taking all but 1 off a normal number's exponent leaves that 1 as its leading digit.
                    let binades = (bits >> STORED).saturating_sub(1);
                    Scaled { digits: bits - (binades << STORED), exponent: LEAST_EXPONENT + binades as i32 }
                }

                let (a, b) = (magnitude(self), magnitude(other));
                let size = $product(a.digits, b.digits) as $wide;
                let is_negative = self.is_sign_negative() != other.is_sign_negative();
                Scaled { digits: if is_negative { -size } else { size }, exponent: a.exponent + b.exponent }
            }
        }

        impl Wide for $wide {
            const BITS: u32 = Self::BITS;

            #[inline(always)]
            fn spare_bits(self) -> u32 {
                self.unsigned_abs().leading_zeros()
            }

            #[inline(always)]
            fn rounded(self) -> f64 {
                self as f64
            }
        }
    )*};
}
floats! {
    f32: u32, i64, crate::base::word::wide_product;
    f64: u64, i128, long_product;
}
