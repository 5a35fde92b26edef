//! The line to predict with: a given slope, through the median of the residuals.
//!
//! The intercept of a [`Fit`](super::Fit) is median(y) − slope · median(x). Those two medians need not belong to the same point, so one outlier can
//! move it by a whole step of the series. The median of the residuals stays with the majority.

use super::room::{slots_for, take};
use super::{Error, fit::select_middle};
use crate::base::arena::borrow;
use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::Count;
use crate::base::number::fixed::{HEIGHT_BITS, SLOPE_BITS, rescaled, rise};
use crate::base::random::Random;
use crate::base::slices::position;
use crate::problems::solution::watched;
use crate::{Arena, Coordinate, Fraction, Options, Schedule, SearchError};

/// A line to predict with, in floating point. Half of the points lie above it and half below.
///
/// ```
/// use boxsort::theil_sen::{self, Line};
/// use boxsort::{Options, Slot};
///
/// let mut points = [[0.0, 0.0], [1.0, 9999.0], [2.0, 200.0], [3.0, 300.0], [4.0, 400.0], [5.0, 500.0], [6.0, 600.0]];
/// let (mut arena, options) = ([Slot::EMPTY; 21], Options::new());
/// let slope = theil_sen::solve(&mut points, &mut arena, &options)?.value();
/// let line = Line::through(&points, slope, &mut arena, &options)?;
/// assert_eq!((line.at(7.0), line.deviation()), (700.0, 0.0));
/// # Ok::<(), theil_sen::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Line {
    slope: f64,
    /// A point on it, amid the readings. Values near them then lose nothing to an x such as a Unix time.
    x: f64,
    y: f64,
    deviation: f64,
}

impl Line {
    /// The line of this slope through the median of the points' residuals, in O(n) expected time. It needs half a slot
    /// for each point, so the arena of the fit will do.
    ///
    /// # Errors
    /// If there are no points, a point or the slope is out of range, the arena is too small, or the heartbeat says stop.
    pub fn through<T: Coordinate>(
        points: &[[T; 2]],
        slope: f64,
        arena: &mut (impl Arena + ?Sized),
        options: &Options<impl Schedule>,
    ) -> Result<Self, Error> {
        let heart = options.heart();
        watched(options, || {
            let numbers = &mut Numbers::<f64, _>::for_points(points, arena, options)?;
            let [x, _] = numbers.middle_of(points, cost::TEST, |point| point[0].into())?;
            let [lower, upper] = numbers.middle_of(points, cost::TEST, |point| {
                point[1].into() - slope * (point[0].into() - x)
            })?;

            heart.beat(cost::TEST)?;
            let y = lower.midpoint(upper);
            if !y.is_finite() {
                return Err(Error::InvalidSlope);
            }
            let [nearer, further] =
                numbers.middle_after(cost::TEST, |height| (height - y).abs())?;
            Ok(Self { slope, x, y, deviation: nearer.midpoint(further) })
        })
    }

    /// Its value at any x. At 0 that is its intercept.
    pub fn at(&self, x: f64) -> f64 {
        self.y + self.slope * (x - self.x)
    }

    /// Its slope.
    pub const fn slope(&self) -> f64 {
        self.slope
    }

    /// The median distance of the points from it, along y. For normal noise that is 0.67 standard deviations.
    pub const fn deviation(&self) -> f64 {
        self.deviation
    }
}

/// A [`Line`] of whole points, in fixed point. It uses no floating point.
///
/// Each method gives its number times 2^`places`, rounded to the nearest, or `None` if that does not fit. The slope is kept to 62 binary
/// places, and values to 16. So a value is off by under 2⁻¹⁴ before it is rounded, up to 2⁴⁴ away from the points.
///
/// ```
/// use boxsort::theil_sen::{self, FixedLine};
/// use boxsort::{Options, Slot};
///
/// let mut points = [[0, 10], [2, 13], [4, 900], [6, 19], [8, 22]];
/// let (mut arena, options) = ([Slot::EMPTY; 11], Options::new());
/// let slope = theil_sen::solve(&mut points, &mut arena, &options)?.value();
/// let line = FixedLine::through(&points, slope, &mut arena, &options)?;
/// assert_eq!(line.at(10, 0), Some(25));
/// assert_eq!(line.slope(8), Some(384)); // 1.5
/// # Ok::<(), theil_sen::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FixedLine {
    /// With [`SLOPE_BITS`] places.
    slope: i128,
    /// A point on it. `y` and the deviation have [`HEIGHT_BITS`] places.
    x: i64,
    y: i128,
    deviation: i64,
    /// The widths of x and y, if they are counters that wrap.
    x_bits: Width,
    y_bits: Width,
}

/// The bits of a counter. With 64 it is a plain number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Width(pub u32);

impl Width {
    pub const PLAIN: Self = Self(i64::BITS);

    /// The number nearest to `near` at which the counter shows this reading.
    pub fn unwrap(self, reading: i64, near: i64) -> i64 {
        let unused = i64::BITS.wrapping_sub(self.0);
        near.wrapping_add(reading.wrapping_sub(near).wrapping_shl(unused).wrapping_shr(unused))
    }

    /// What the counter shows of a number with so many binary places.
    fn wrap(self, number: i128, places: u32) -> i128 {
        match 1i128.checked_shl(self.0.saturating_add(places)) {
            Some(period) if self != Self::PLAIN => number & period.wrapping_sub(1),
            _ => number,
        }
    }
}

impl FixedLine {
    /// As [`Line::through`].
    ///
    /// # Errors
    /// As there. The slope is out of range if the line misses the point of the two medians by 2⁴⁶ or more.
    pub fn through<T: Coordinate + Into<i64>>(
        points: &[[T; 2]],
        slope: Fraction,
        arena: &mut (impl Arena + ?Sized),
        options: &Options<impl Schedule>,
    ) -> Result<Self, Error> {
        /// Heights stop here, so that their differences fit too. Those that do are outliers, and their size does not matter.
        const MOST: i128 = 1 << (i64::BITS - 2);

        watched(options, || {
            let numbers = &mut Numbers::<Count, _>::for_points(points, arena, options)?;
            let slope = slope.scaled(SLOPE_BITS, options.heart()).ok_or(Error::InvalidSlope)?;
            let [Count(x), _] =
                numbers.middle_of(points, cost::STEP, |point| Count(point[0].into()))?;
            let [Count(y), _] =
                numbers.middle_of(points, cost::STEP, |point| Count(point[1].into()))?;

            let since =
                |number: T, origin: i64| i128::from(Into::<i64>::into(number)) - i128::from(origin);
            let height = |point: &[T; 2]| {
                let height = (since(point[1], y) << HEIGHT_BITS) - rise(slope, since(point[0], x));
                Count(height.clamp(1 - MOST, MOST - 1) as i64)
            };
            let [Count(lower), Count(upper)] = numbers.middle_of(points, cost::TEST, height)?;
            if i128::from(lower.abs().max(upper.abs())) == MOST - 1 {
                return Err(Error::InvalidSlope);
            }

            let height = lower.midpoint(upper);
            let [Count(nearer), Count(further)] =
                numbers.middle_after(cost::STEP, |Count(own)| Count((own - height).abs()))?;
            let y = (i128::from(y) << HEIGHT_BITS) + i128::from(height);
            Ok(Self {
                slope,
                x,
                y,
                deviation: nearer.midpoint(further),
                x_bits: Width::PLAIN,
                y_bits: Width::PLAIN,
            })
        })
    }

    /// The same line for counters of these widths, whose readings are near this x.
    pub(super) fn of_counters(self, x_bits: Width, y_bits: Width, x: i64) -> Self {
        let y = self.y + rise(self.slope, i128::from(x) - i128::from(self.x));
        Self { x, y, x_bits, y_bits, ..self }
    }

    /// Its value at any x. The line of a [`Tracker`](super::Tracker) takes and gives readings as its counters show them.
    pub fn at(&self, x: i64, places: u32) -> Option<i64> {
        let run = i128::from(self.x_bits.unwrap(x, self.x)) - i128::from(self.x);
        let value = rescaled(self.y.wrapping_add(rise(self.slope, run)), HEIGHT_BITS, places)?;
        self.y_bits.wrap(value, places).try_into().ok()
    }

    /// Its slope.
    pub fn slope(&self, places: u32) -> Option<i64> {
        rescaled(self.slope, SLOPE_BITS, places)?.try_into().ok()
    }

    /// As [`Line::deviation`]. One of over 2⁴⁵ may come out too small.
    pub fn deviation(&self, places: u32) -> Option<i64> {
        rescaled(self.deviation.into(), HEIGHT_BITS, places)?.try_into().ok()
    }
}

/// Working memory with a number for each point, for one median after another.
struct Numbers<'a, N, H> {
    numbers: &'a mut [N],
    random: Random,
    heart: H,
}

impl<'a, N: Coordinate, H: Pulse> Numbers<'a, N, H> {
    fn for_points<T: Coordinate>(
        points: &[[T; 2]],
        arena: &'a mut (impl Arena + ?Sized),
        options: &Options<impl Schedule<Heart = H>>,
    ) -> Result<Self, Error> {
        let heart = options.heart();
        let is_bad = |[x, y]: &[T; 2]| !(x.is_in_range() && y.is_in_range());
        if let Some(index) = position(points, 8 * cost::STEP, heart, is_bad)? {
            return Err(Error::OutOfRange { index });
        } else if points.is_empty() {
            return Err(Error::Empty);
        } else if points.len() > crate::MAX_ITEMS {
            return Err(SearchError::TooManyItems.into());
        }

        let needed = slots_for::<N>(points.len());
        let numbers = take(&mut borrow(arena, needed, needed)?, points.len())?;
        Ok(Self { numbers, random: Random::new(options.seed()), heart })
    }

    /// The two middle ones of a number of each point, which costs so much to work out.
    fn middle_of<P>(
        &mut self,
        points: &[P],
        cost: u32,
        number_of: impl Fn(&P) -> N,
    ) -> Result<[N; 2], Fault> {
        for (number, point) in self.numbers.iter_mut().zip(points) {
            self.heart.beat(cost)?;
            *number = number_of(point);
        }
        self.middle()
    }

    /// The same after each of the last numbers has been changed.
    fn middle_after(&mut self, cost: u32, change: impl Fn(N) -> N) -> Result<[N; 2], Fault> {
        for number in &mut *self.numbers {
            self.heart.beat(cost)?;
            *number = change(*number);
        }
        self.middle()
    }

    #[inline(never)]
    fn middle(&mut self) -> Result<[N; 2], Fault> {
        select_middle(self.numbers, &mut self.random, self.heart)
    }
}
