//! The traits of `num-traits`, by which other crates' algorithms ask for a number.

use core::cmp::Ordering::{Greater, Less};

use num_traits::{Bounded, Num, One, Signed, Zero};

use super::{Affine, Coefficient};

impl<T: Coefficient> Zero for Affine<'_, T> {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        *self == T::ZERO
    }
}

impl<T: Coefficient> One for Affine<'_, T> {
    fn one() -> Self {
        T::ONE.into()
    }
}

/// These two are beyond every other number, with no call of the oracle.
impl<T: Coefficient> Bounded for Affine<'_, T> {
    fn min_value() -> Self {
        Self::extreme(Less)
    }

    fn max_value() -> Self {
        Self::extreme(Greater)
    }
}

impl<T: Coefficient + Num> Num for Affine<'_, T> {
    type FromStrRadixErr = T::FromStrRadixErr;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
        T::from_str_radix(text, radix).map(Self::from)
    }
}

impl<T: Coefficient + Num> Signed for Affine<'_, T> {
    fn abs(&self) -> Self {
        if self.is_negative() { -self } else { *self }
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self <= other { Self::zero() } else { *self - other }
    }

    fn signum(&self) -> Self {
        match self.order(&Self::zero()) {
            Less => -Self::one(),
            Greater => Self::one(),
            _ => Self::zero(),
        }
    }

    fn is_positive(&self) -> bool {
        *self > Self::zero()
    }

    fn is_negative(&self) -> bool {
        *self < Self::zero()
    }
}
