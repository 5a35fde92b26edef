//! The results: a slope with its pair of points, and the fit.

use crate::Coordinate;
use crate::crossing::Crossing;
use crate::number::Ratio;

/// The exact slope between two points with different x.
#[inline(always)]
pub(super) fn slope<T: Coordinate>([a, b]: &[[T; 2]; 2]) -> Crossing<T> {
    Crossing(Ratio::new([b[1], a[1]], [b[0], a[0]]))
}

/// Two of the input points, and so the slope between them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Slope<T> {
    points: [[T; 2]; 2],
}

impl<T: Coordinate> Slope<T> {
    pub(super) fn between(a: [T; 2], b: [T; 2]) -> Self {
        Self { points: if a[0] < b[0] { [a, b] } else { [b, a] } }
    }

    /// The two points, the one with the smaller x first.
    pub const fn points(&self) -> [[T; 2]; 2] {
        self.points
    }

    /// The slope.
    pub fn value(&self) -> T::Quotient {
        slope(&self.points).0.value()
    }
}

/// What goes with the Theil–Sen slope.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fit<T: Coordinate> {
    pub(super) intercept: T::Quotient,
    pub(super) middle: [Slope<T>; 2],
    pub(super) interval: Option<[Slope<T>; 2]>,
}

impl<T: Coordinate> Fit<T> {
    /// The median of y, minus the slope times the median of x.
    pub const fn intercept(&self) -> T::Quotient {
        self.intercept
    }

    /// The lower and the upper middle slope, whose mean is the answer. They are one pair if the
    /// number of slopes is odd, or if the two are equal.
    pub const fn middle(&self) -> [Slope<T>; 2] {
        self.middle
    }

    /// The ends of Sen's confidence interval. There are none if no confidence was given, or if
    /// ties make the variance negative.
    pub const fn interval(&self) -> Option<[Slope<T>; 2]> {
        self.interval
    }
}

#[cfg(feature = "defmt")]
impl<T: Coordinate<Quotient: defmt::Format> + defmt::Format> defmt::Format for Fit<T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let Self { intercept, middle, interval } = self;
        defmt::write!(
            f,
            "Fit {{ intercept: {}, middle: {}, interval: {} }}",
            intercept,
            middle,
            interval
        );
    }
}
