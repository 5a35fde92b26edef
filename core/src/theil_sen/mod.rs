//! Theil–Sen regression, and the slope selection behind it.
//!
//! Among the slopes of all pairs of points with different x, [`solve`] finds the median, as
//! `scipy.stats.theilslopes` defines it, in O(n log n) expected time. The pairs are chosen exactly,
//! and no result depends on the seed. Integer input gives fractions, and uses floating point only for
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
mod short;
mod sweep;
mod trend;

pub use error::Error;
pub use fit::{Fit, Slope};
pub use trend::Trend;

use crate::fault::{Checked, Fault};
use crate::heartbeat::{Pulse, cost};
use crate::number::Ratio;
use crate::slices::{copy, select};
use crate::{Arena, Coordinate, Options, Schedule, Scheduler, Solution};
use crate::{random::Random, solution::watched};
use interval::Deviations;
use selection::{Method, Selection, by_bisection, by_search, narrowed};
use {sweep::Sweep, trend::Census};

/// The slots needed for this many points under the default scheduler: three each for `f64`, two
/// for 32-bit types, and one and a half for 16-bit ones.
///
/// Under 128 `f64` points are solved several times as fast with n²/4 more, which a `Vec` gets.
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
    watched(options, || {
        let selection = &mut Selection::new(points, arena, options)?;
        let middles = middles(&mut selection.sweep, &mut Random::new(options.seed()))?;
        fit(selection, middles, None, narrowed(by_search))
    })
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
    solve_with_test(points, Some(confidence), arena, options)
        .map(|found| found.map_witness(|(fit, _)| fit))
}

/// Like [`solve`], with the Mann–Kendall test, and with Sen's interval if a confidence is given. The
/// three share their work.
///
/// # Errors
/// As for [`solve_with_interval`].
///
/// ```
/// use boxsort::{Options, Slot, theil_sen};
///
/// let mut points = [[0, 1], [1, 3], [2, 2], [3, 5], [4, 6]];
/// let found = theil_sen::solve_with_test(&mut points, None, &mut [Slot::EMPTY; 11], &Options::new())?;
/// let (_, trend) = found.witness();
/// assert_eq!((trend.s(), trend.tau()), (8, Some(0.8)));
/// assert!((trend.p() - 0.0864).abs() < 1e-4);
/// # Ok::<(), theil_sen::Error>(())
/// ```
pub fn solve_with_test<T: Coordinate>(
    points: &mut [[T; 2]],
    confidence: Option<f64>,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Tested<T>, Error> {
    tested(points, confidence, arena, options, narrowed(by_search))
}

type Tested<T> = Solution<<T as Coordinate>::Quotient, (Fit<T>, Trend)>;

/// The Mann–Kendall test alone, in O(n log n) time. The points are reordered.
///
/// # Errors
/// As for [`solve`], except that points with one x have a test: its variance is 0.
///
/// ```
/// use boxsort::{Options, Slot, theil_sen};
///
/// let trend = theil_sen::test(&mut [[0, 9], [1, 5], [2, 5]], &mut [Slot::EMPTY; 7], &Options::new())?;
/// assert_eq!(trend.s(), -2);
/// # Ok::<(), theil_sen::Error>(())
/// ```
pub fn test<T: Coordinate>(
    points: &mut [[T; 2]],
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Trend, Error> {
    watched(options, || match &mut Selection::new(points, arena, options) {
        Ok(Selection { sweep, slopes, .. }) => Ok(Census::take(sweep, *slopes)?.trend()),
        Err(Error::NoSlope) => Ok(Trend::NONE),
        Err(error) => Err(*error),
    })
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
    watched(options, || {
        let mut selection = Selection::new(points, arena, options)?;
        if rank >= selection.slopes {
            return Err(Error::RankOutOfRange { rank, slopes: selection.slopes });
        }
        let [slope] = selection.find([rank], narrowed(by_search))?;
        options.heart().tick(cost::COMPARISON);
        Ok(selection.meter.finish(slope.value(), slope))
    })
}

/// The baseline for [`solve`] and [`solve_with_interval`]: bisection over the `f64` values with the
/// same oracle and narrowing. Each pair's slope is within one unit in the last place of the right one.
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
    let found = tested(points, confidence, arena, options, narrowed(by_bisection))?;
    Ok(found.map_witness(|(fit, _)| fit))
}

#[inline(always)]
fn tested<T: Coordinate, S: Schedule>(
    points: &mut [[T; 2]],
    confidence: Option<f64>,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<S>,
    method: impl Method<T, S>,
) -> Result<Tested<T>, Error> {
    watched(options, || {
        let deviations =
            confidence.map(|level| Deviations::of(level, options.heart())).transpose()?;
        let selection = &mut Selection::new(points, arena, options)?;
        let of_x = middle(selection.sweep.points)?.map(|point| point[0]);
        let census =
            selection.meter.decide(|| Census::take(&mut selection.sweep, selection.slopes))?;
        let of_y = middle(selection.sweep.points)?.map(|point| point[1]);
        let interval = deviations
            .and_then(|deviations| deviations.ranks(census.sens_variance(), selection.slopes));
        Ok(fit(selection, [of_x, of_y], interval, method)?.map_witness(|fit| (fit, census.trend())))
    })
}

fn middle<P: Copy>(points: &[P]) -> Result<[P; 2], Fault> {
    Ok([*points.at(points.len().wrapping_sub(1) / 2)?, *points.at(points.len() / 2)?])
}

#[inline(always)]
fn fit<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
    middles: [[T; 2]; 2],
    interval: Option<[u64; 2]>,
    method: impl Method<T, S>,
) -> Result<Solution<T::Quotient, Fit<T>>, Error> {
    let (below, above) = ((selection.slopes - 1) / 2, selection.slopes / 2);
    let [low, high] = interval.unwrap_or([below, above]);
    let [below, above, low, high] = selection.find([below, above, low, high], method)?;
    let (slopes, heart) =
        ([fit::slope(&below.points()).0, fit::slope(&above.points()).0], selection.sweep.heart);
    let [slope, intercept] = Ratio::mean_line(slopes, middles, &|| heart.tick(8 * cost::STEP));
    let interval = interval.map(|_| [low, high]);
    Ok(selection.meter.finish(slope, Fit { intercept, middle: [below, above], interval }))
}

/// The two middle x and the two middle y, of points that are sorted by x.
fn middles<T: Coordinate, H: Pulse>(
    sweep: &mut Sweep<'_, T, H>,
    random: &mut Random,
) -> Result<[[T; 2]; 2], Fault> {
    let (len, mut middles) = (sweep.points.len(), [[T::ZERO; 2]; 2]);
    let (copies, mut done) = (sweep.scratch.at_mut(..len)?, 0);
    copy(copies, sweep.points, sweep.heart);
    for (end, place) in [(0, (len - 1) / 2), (1, len / 2)] {
        select(
            copies.at_mut(done..)?,
            place - done,
            |point| point[1],
            T::order,
            random,
            sweep.heart,
        )?;
        (*middles[0].at_mut(end)?, *middles[1].at_mut(end)?, done) =
            (sweep.points.at(place)?[0], copies.at(place)?[1], place);
    }
    Ok(middles)
}
