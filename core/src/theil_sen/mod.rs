//! Theil–Sen regression, and the slope selection behind it.
//!
//! Among the slopes of all pairs of points with different x, [`solve`] finds the median, as
//! `scipy.stats.theilslopes` defines it, in O(n log n) expected time. The pairs are chosen exactly,
//! and no result depends on the seed. `i32` input gives fractions, and uses floating point only for
//! the ranks of a confidence interval.
//!
//! ```
//! use boxsort::{Options, Slot, theil_sen};
//!
//! let mut readings = [[0, 1], [2, 4], [4, 7], [6, 900], [8, 13]];
//! let mut arena = [Slot::EMPTY; theil_sen::arena_len::<i32>(5)];
//! let found = theil_sen::solve(&mut readings, &mut arena, &Options::new())?;
//! assert_eq!(found.value().to_string(), "3/2");
//! assert_eq!(found.witness().intercept().to_string(), "1/1");
//! # Ok::<(), theil_sen::Error>(())
//! ```

mod error;
mod fit;
mod interval;
mod merge;
mod narrow;
mod ranks;
mod sample;
mod selection;
mod sweep;

pub use error::Error;
pub use fit::{Fit, Slope};

use crate::number::Ratio;
use crate::{Arena, Coordinate, Options, Schedule, Scheduler, Solution};
use crate::{random::Random, slices::select};
use interval::Deviations;
use selection::{Method, Selection, by_bisection, by_search};

/// The slots needed for this many points under the default scheduler: three each for `f64`, and two
/// for `f32` and `i32`.
pub const fn arena_len<T: Coordinate>(points: usize) -> usize {
    selection::arena_len::<T>(points, Scheduler::Boxsort)
}

/// Fits a line to points `[x, y]`. The value is the median slope: the mean of the two middle ones
/// if their number is even. The points are reordered.
///
/// # Errors
/// [`Error::NoSlope`] if all points have the same x. The other errors are for bad input, which is
/// left untouched.
///
/// ```
/// use boxsort::{Options, Slot, theil_sen};
///
/// let mut points = [[0.0, 1.0], [1.0, 3.0], [2.0, 5.0], [3.0, -40.0], [4.0, 9.0]];
/// let found = theil_sen::solve(&mut points, &mut [Slot::EMPTY; 15], &Options::new())?;
/// assert_eq!(found.value(), 2.0);
/// # Ok::<(), theil_sen::Error>(())
/// ```
pub fn solve<T: Coordinate>(
    points: &mut [[T; 2]],
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, Fit<T>>, Error> {
    fit(Selection::new(points, arena, options)?, None, by_search)
}

/// Like [`solve`], with Sen's interval that holds the true slope with this confidence.
///
/// # Errors
/// As for [`solve`], and if the confidence is not strictly between 0.5 and 1.
///
/// ```
/// use boxsort::{Options, Slot, theil_sen};
///
/// let mut points = [[0.0, 0.0], [1.0, 1.0], [2.0, 4.0], [3.0, 9.0], [4.0, 16.0]];
/// let arena = &mut [Slot::EMPTY; 15];
/// let found = theil_sen::solve_with_interval(&mut points, 0.8, arena, &Options::new())?;
/// assert_eq!(found.witness().interval().unwrap().map(|end| end.value()), [2.0, 6.0]);
/// # Ok::<(), theil_sen::Error>(())
/// ```
pub fn solve_with_interval<T: Coordinate>(
    points: &mut [[T; 2]],
    confidence: f64,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, Fit<T>>, Error> {
    let deviations = Deviations::of(confidence)?;
    let mut selection = Selection::new(points, arena, options)?;
    let interval = interval_ranks(&mut selection, deviations);
    fit(selection, interval, by_search)
}

/// Finds the slope of this rank, counted from the smallest and from 0. The points are reordered.
///
/// # Errors
/// As for [`solve`], and if there are no more slopes than `rank`.
///
/// ```
/// use boxsort::{Options, Slot, theil_sen};
///
/// let mut points = [[0.0, 0.0], [1.0, 5.0], [3.0, 4.0]];
/// let least = theil_sen::select_slope(&mut points, 0, &mut [Slot::EMPTY; 9], &Options::new())?;
/// assert_eq!((least.value(), least.witness().points()), (-0.5, [[1.0, 5.0], [3.0, 4.0]]));
/// # Ok::<(), theil_sen::Error>(())
/// ```
pub fn select_slope<T: Coordinate>(
    points: &mut [[T; 2]],
    rank: u64,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, Slope<T>>, Error> {
    let mut selection = Selection::new(points, arena, options)?;
    if rank >= selection.slopes {
        return Err(Error::RankOutOfRange { rank, slopes: selection.slopes });
    }
    let [slope] = selection.find([rank], by_search)?;
    Ok(selection.meter.finish(slope.value(), slope))
}

/// The baseline for [`solve`] and [`solve_with_interval`]: bisection over the `f64` values with the
/// same oracle. Each pair's slope is within one unit in the last place of the right one.
///
/// # Errors
/// As for [`solve_with_interval`].
///
/// ```
/// use boxsort::{Options, Slot, theil_sen};
///
/// let mut points = [[0.0, 1.0], [2.0, 4.0]];
/// let found = theil_sen::bisect(&mut points, None, &mut [Slot::EMPTY; 6], &Options::new())?;
/// assert_eq!((found.value(), found.witness().intercept()), (1.5, 1.0));
/// # Ok::<(), theil_sen::Error>(())
/// ```
pub fn bisect(
    points: &mut [[f64; 2]],
    confidence: Option<f64>,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, Fit<f64>>, Error> {
    let deviations = confidence.map(Deviations::of).transpose()?;
    let mut selection = Selection::new(points, arena, options)?;
    let interval = deviations.and_then(|deviations| interval_ranks(&mut selection, deviations));
    fit(selection, interval, by_bisection)
}

fn interval_ranks<T: Coordinate, S>(
    Selection { sweep, spare, slopes, .. }: &mut Selection<'_, T, S>,
    deviations: Deviations,
) -> Option<[u64; 2]> {
    let copy = &mut T::points(spare)[..sweep.points.len()];
    copy.copy_from_slice(sweep.points);
    deviations.ranks(copy, sweep.scratch, *slopes)
}

fn fit<T: Coordinate, S: Schedule>(
    mut selection: Selection<'_, T, S>,
    interval: Option<[u64; 2]>,
    method: Method<T, S>,
) -> Result<Solution<T::Quotient, Fit<T>>, Error> {
    let sweep = &mut selection.sweep;
    let places = [(sweep.points.len() - 1) / 2, sweep.points.len() / 2];
    let ys = &mut sweep.scratch.as_flattened_mut()[..sweep.points.len()];
    ys.iter_mut().zip(&*sweep.points).for_each(|(y, point)| *y = point[1]);
    select(ys, places[1], |&y| y, T::order, &mut Random::new(selection.options.seed()));
    let lower = ys[..=places[0]].iter().fold(ys[0], |most, &y| if y > most { y } else { most });
    let middles = [places.map(|place| sweep.points[place][0]), [lower, ys[places[1]]]];

    let (below, above) = ((selection.slopes - 1) / 2, selection.slopes / 2);
    let [low, high] = interval.unwrap_or([below, above]);
    let [below, above, low, high] = selection.find([below, above, low, high], method)?;
    let middle = [below, above];
    let [slope, intercept] =
        Ratio::mean_line(middle.map(|end| fit::slope(&end.points()).0), middles);
    let interval = interval.map(|_| [low, high]);
    Ok(selection.meter.finish(slope, Fit { intercept, middle, interval }))
}
