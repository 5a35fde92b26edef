//! The results: a slope with its pair of points, and the fit.

use crate::Coordinate;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{Ratio, RatioOf};
use crate::base::random::Random;
use crate::base::slices::select;

/// The exact slope between two points with different x.
#[inline(always)]
pub(super) fn slope<T: Coordinate>(a: &[T; 2], b: &[T; 2]) -> RatioOf<T> {
    Ratio::new([b[1], a[1]], [b[0], a[0]])
}

/// The slope 0.
pub(super) fn level<T: Coordinate>() -> RatioOf<T> {
    slope(&[T::ZERO; 2], &[T::ONE, T::ZERO])
}

/// The two middle elements, which are one if their number is odd.
pub(super) fn middle<E: Copy>(sorted: &[E]) -> Result<[E; 2], Fault> {
    Ok([*sorted.at(sorted.len().wrapping_sub(1) / 2)?, *sorted.at(sorted.len() / 2)?])
}

/// The same for numbers in any order.
#[inline(always)]
pub(super) fn select_middle<T: Coordinate>(
    numbers: &mut [T],
    random: &mut Random,
    heart: impl Pulse,
) -> Result<[T; 2], Fault> {
    let upper = numbers.len() / 2;
    select(numbers, upper, T::lt, 4 * cost::STEP, random, heart)?;
    if numbers.len().is_multiple_of(2) {
        select(
            numbers.at_mut(..upper)?,
            upper.wrapping_sub(1),
            T::lt,
            4 * cost::STEP,
            random,
            heart,
        )?;
    }
    middle(numbers)
}

/// The same among so many slopes. Without any, both are 0.
pub(super) const fn middle_ranks(slopes: u64) -> [u64; 2] {
    [slopes.saturating_sub(1) / 2, slopes / 2]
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
        self.ratio().value()
    }

    #[inline(always)]
    pub(super) fn ratio(&self) -> RatioOf<T> {
        slope(&self.points[0], &self.points[1])
    }
}

/// What goes with the Theil–Sen slope.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fit<T: Coordinate> {
    intercept: T::Quotient,
    middle: [Slope<T>; 2],
    interval: Option<[Slope<T>; 2]>,
}

impl<T: Coordinate> Fit<T> {
    /// The slope and its fit. `medians` has the two middle x, and the two middle y.
    #[inline(always)]
    pub(super) fn new(
        middle: [Slope<T>; 2],
        medians: [[T; 2]; 2],
        interval: Option<[Slope<T>; 2]>,
        heart: impl Pulse,
    ) -> (T::Quotient, Self) {
        heart.tick(T::COST);
        let slopes = [middle[0].ratio(), middle[1].ratio()];
        let [slope, intercept] = Ratio::mean_line(&slopes, medians, &|cost| heart.tick(cost));
        (slope, Self { intercept, middle, interval })
    }

    /// The median of y, minus the slope times the median of x. One outlier can move that, so to predict take a [`Line`](super::Line).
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
