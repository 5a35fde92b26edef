//! The integer types.

use core::cmp::Ordering;

use super::{Coordinate, long_ratio::LongRatio, sealed::Kernel, short_ratio::ShortRatio};
use crate::Fraction;
use crate::base::heartbeat::cost;

/// One impl for all integers tells the compiler the quotient of a literal such as `[[0, 1], [2, 4]]`
/// before it has settled on `i32`. With one for each, `value().numerator()` would need an annotation.
#[cfg(not(doc))]
impl<T: Kernel<Fraction> + Copy + core::fmt::Debug + PartialOrd + Into<f64>> Coordinate for T {
    type Quotient = Fraction;
}

/// Each line has a type, its ratios, and what a comparison costs at worst.
macro_rules! integer_coordinates {
    ($($integer:ty: $ratio:ty, $cost:expr;)*) => {$(
        // The manual names the types, since the bound of the impl that serves them all is sealed.
        #[cfg(doc)]
        impl Coordinate for $integer {
            type Quotient = Fraction;
        }

        impl Kernel<Fraction> for $integer {
            type Ratio = $ratio;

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
    i16: ShortRatio, 4 * cost::STEP;
    u16: ShortRatio, 4 * cost::STEP;
    i32: LongRatio, 8 * cost::STEP;
    u32: LongRatio, 8 * cost::STEP;
}
