//! A line, and its exact zero.

use core::cmp::Ordering;

use crate::Coordinate;
use crate::base::number::{Ratio, RatioOf};
use crate::toolkit::linear::crossing::Sloped;

/// The line y = slope·x + intercept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Line<T> {
    slope: T,
    intercept: T,
}

impl<T: Coordinate> Line<T> {
    /// The line y = `slope`·x + `intercept`.
    pub const fn new(slope: T, intercept: T) -> Self {
        Self { slope, intercept }
    }

    /// The slope.
    pub const fn slope(&self) -> T {
        self.slope
    }

    /// The height at x = 0.
    pub const fn intercept(&self) -> T {
        self.intercept
    }

    pub(super) fn is_flat(&self) -> bool {
        self.slope == T::ZERO
    }

    /// Where the line is zero; for a flat line, 0.
    pub(super) fn zero_or_origin(&self) -> RatioOf<T> {
        let (top, bottom) =
            if self.is_flat() { (T::ZERO, T::ONE) } else { (self.intercept, self.slope) };
        Ratio::new([T::ZERO, top], [bottom, T::ZERO])
    }

    pub(super) fn is_zero_only_at(&self, x: &RatioOf<T>) -> bool {
        !self.is_flat() && self.sign_at(x).is_eq()
    }

    /// The exact sign of the height at `x`.
    pub(super) fn sign_at(&self, x: &RatioOf<T>) -> Ordering {
        self.sign_beside_zero(x.order(&self.zero_or_origin()))
    }

    /// The sign of the height at an x that stands in the order `side` to the line's zero.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn sign_beside_zero(&self, side: Ordering) -> Ordering {
        let leading = if self.is_flat() { self.intercept } else { self.slope };
        let sign = leading.order(&T::ZERO);
        if self.is_flat() || side.is_gt() {
            sign
        } else if side.is_lt() {
            sign.reverse()
        } else {
            side
        }
    }
}

impl<T: Coordinate> Sloped for Line<T> {
    type Number = T;

    #[inline(always)]
    fn line(&self) -> [f64; 2] {
        [self.slope.into(), self.intercept.into()]
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> [[T; 2]; 2] {
        [[self.slope, other.slope], [self.intercept, other.intercept]]
    }
}
