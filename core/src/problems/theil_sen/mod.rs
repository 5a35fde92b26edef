//! Theil–Sen regression, and the slope selection behind it.
//!
//! Among the slopes of all pairs of points with different x, [`solve`] finds the median, as
//! `scipy.stats.theilslopes` defines it, with a few sorts of the points. The pairs are chosen exactly,
//! and no result depends on the seed. Integer input gives fractions, and its slope needs no floating
//! point. To predict, take a [`Line`] or a [`FixedLine`] of the slope. A [`Window`] keeps the fit of the
//! latest readings, and a [`Tracker`] that of counters that wrap. [`solve_record`] allows for
//! seasons, autocorrelation and non-detects.
//!
//! The search is by samples of slopes. That is this problem's [narrowing](Options::with_narrowing): with it off, the
//! engine of [`Search`](crate::Search) picks each value to ask about.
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

mod aim;
mod bounds;
mod census;
mod error;
mod fit;
mod interval;
mod item;
mod line;
mod listing;
mod merge;
mod normal;
mod reading;
mod record;
mod room;
mod selection;
mod sweep;
mod tally;
mod tracker;
mod trend;
mod unnarrowed;
mod walk;
mod window;

pub use error::Error;
pub use fit::{Fit, Slope};
pub use line::{FixedLine, Line};
pub use reading::Reading;
pub use record::{RecordFit, record_len, solve_record, test_record};
#[cfg(feature = "alloc")]
pub use record::{solve_correlated, test_correlated};
pub use tracker::{Tracker, tracker_len};
pub use trend::Trend;
pub use window::{Window, window_len};

use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::solution::watched;
use crate::{Arena, Coordinate, Options, Schedule, Scheduler, Solution};
use interval::Deviations;
use listing::Listing;
use unnarrowed::{Method, by_bisection, by_search};
use {bounds::Shown, census::Census, selection::Selection};

/// The slots needed for this many points under the default scheduler: three each for `f64`, two
/// for 32-bit types, and one and a half for 16-bit ones, rounded up by at most two in all.
pub const fn arena_len<T: Coordinate>(points: usize) -> usize {
    selection::arena_len::<T>(points, Scheduler::Boxsort)
}

/// Fits a line to points `[x, y]`. The value is the median slope: the mean of the two middle ones
/// if their number is even. The points are reordered.
///
/// # Errors
/// [`Error::NoSlope`] if all points have the same x. [`Error::Stopped`] leaves the points in some
/// order. The other errors are for bad input, which is left untouched.
///
/// ```
/// use boxsort::{Options, Slot, theil_sen};
///
/// let mut points = [[0.0, 1.0], [1.0, 3.0], [2.0, 5.0], [3.0, -40.0], [4.0, 9.0]];
/// let found = theil_sen::solve(&mut points, &mut [Slot::EMPTY; 15], &Options::new())?;
/// assert_eq!(found.value(), 2.0);
/// # Ok::<(), theil_sen::Error>(())
/// ```
#[inline(always)]
pub fn solve<T: Coordinate>(
    points: &mut [[T; 2]],
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, Fit<T>>, Error> {
    let method = unless_narrowed(by_search, options);
    watched(options, || {
        let selection = &mut Selection::new(points, arena, 0, options)?;
        selection.shown.extremes(&selection.sweep, options.heart())?;
        let medians = medians(selection)?;
        fit(selection, None, medians, None, method, options)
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
#[inline(always)]
pub fn solve_with_interval<T: Coordinate>(
    points: &mut [[T; 2]],
    confidence: f64,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, Fit<T>>, Error> {
    let method = unless_narrowed(by_search, options);
    with_census(points, Some(confidence), arena, options, method, Needs::Ties, |fit, _| fit)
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
#[inline(always)]
pub fn solve_with_test<T: Coordinate>(
    points: &mut [[T; 2]],
    confidence: Option<f64>,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Tested<T>, Error> {
    let method = unless_narrowed(by_search, options);
    let witness = |fit, census: &Census| (fit, census.trend(options.heart()));
    with_census(points, confidence, arena, options, method, Needs::TiesAndS, witness)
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
    watched(options, || match &mut Selection::new(points, arena, 0, options) {
        Ok(Selection { sweep, room, meter, .. }) => {
            Ok(Census::take(sweep, room.scratch(), meter.heart)?.trend(meter.heart))
        }
        Err(Error::NoSlope) => Ok(Trend::NONE),
        Err(error) => Err(*error),
    })
}

/// Finds the slope of this rank, counted from the smallest and from 0. The points are reordered.
///
/// # Errors
/// As for [`solve`], and if there are no more slopes than `rank`, which is known only once the points are sorted.
///
/// ```
/// use boxsort::{Options, Slot, theil_sen};
///
/// let mut points = [[0.0, 0.0], [1.0, 5.0], [3.0, 4.0]];
/// let least = theil_sen::select_slope(&mut points, 0, &mut [Slot::EMPTY; 9], &Options::new())?;
/// assert_eq!((least.value(), least.witness().points()), (-0.5, [[1.0, 5.0], [3.0, 4.0]]));
/// # Ok::<(), theil_sen::Error>(())
/// ```
#[inline(always)]
pub fn select_slope<T: Coordinate>(
    points: &mut [[T; 2]],
    rank: u64,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, Slope<T>>, Error> {
    let method = unless_narrowed(by_search, options);
    watched(options, || {
        let selection = &mut Selection::new(points, arena, 0, options)?;
        let slopes = selection.sweep.slopes;
        if rank >= slopes {
            return Err(Error::RankOutOfRange { rank, slopes });
        }
        selection.shown = Shown::new([rank, rank]);
        selection.shown.extremes(&selection.sweep, options.heart())?;

        close_in(selection, rank, method, options)?;
        let slope = selection.slope(rank)?;
        options.heart().tick(cost::COMPARISON);
        Ok(selection.meter.finish(slope.value(), slope))
    })
}

/// The baseline for [`solve`] and [`solve_with_interval`]: with narrowing off, bisection over the `f64` values
/// with the same oracle. Narrowing leaves nothing to bisect, so with it the two are one.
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
    let method = unless_narrowed(by_bisection, options);
    with_census(points, confidence, arena, options, method, Needs::Ties, |fit, _| fit)
}

/// The entry points are inlined as far as this, so that a program whose options plainly narrow links no engine.
#[inline(always)]
fn unless_narrowed<T: Coordinate, S: Schedule>(
    method: Method<T, S>,
    options: &Options<S>,
) -> Option<Method<T, S>> {
    (!options.narrowing()).then_some(method)
}

/// What a caller reads from the census. The interval needs only the ties, and the test needs S too.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Needs {
    Ties,
    TiesAndS,
}

/// A fit that takes a census on its way.
fn with_census<T: Coordinate, S: Schedule, W>(
    points: &mut [[T; 2]],
    confidence: Option<f64>,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<S>,
    method: Option<Method<T, S>>,
    needs: Needs,
    witness: impl FnOnce(Fit<T>, &Census) -> W,
) -> Result<Solution<T::Quotient, W>, Error> {
    let heart = options.heart();
    watched(options, || {
        let deviations = confidence.map(|level| Deviations::of(level, heart)).transpose()?;
        let spare = confidence.map_or(0, |_| listing::room_len::<T>(points.len(), arena, options));
        let selection = &mut Selection::new(points, arena, spare, options)?;
        let listing = if listing::IS_POSSIBLE && spare > 0 {
            Some(Listing::new(selection, spare)?)
        } else {
            selection.shown.extremes(&selection.sweep, heart)?;
            None
        };

        let of_x = fit::middle(selection.sweep.points)?.map(|point| point[0]);
        let (census, of_y) = if listing::IS_POSSIBLE && listing.is_some() && needs == Needs::Ties {
            listing::ties(selection)?
        } else {
            // The census takes the points from the order of x to that of y.
            let Selection { sweep, room, meter, shown, .. } = selection;
            let census = meter.decide(|| Census::take(sweep, room.scratch(), heart))?;
            shown.cut(sweep, heart);
            (census, fit::middle(sweep.points)?.map(|point| point[1]))
        };

        heart.beat(cost::COMPARISON)?;
        let interval = deviations
            .and_then(|reach| reach.ranks(census.sens_variance(), selection.sweep.slopes));
        let found = fit(selection, listing, [of_x, of_y], interval, method, options)?;
        Ok(found.map_witness(|fit| witness(fit, &census)))
    })
}

/// Finds the middle slopes, and those of the interval's ranks.
#[inline(always)]
fn fit<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
    mut listing: Option<Listing<'_, T>>,
    medians: [[T; 2]; 2],
    interval: Option<[u64; 2]>,
    method: Option<Method<T, S>>,
    options: &Options<S>,
) -> Result<Solution<T::Quotient, Fit<T>>, Error> {
    let [lower, upper] = fit::middle_ranks(selection.sweep.slopes);
    let middle = if listing::IS_POSSIBLE
        && let Some(listing) = &mut listing
    {
        [listing.slope(selection, lower)?, listing.slope(selection, upper)?]
    } else {
        close_in(selection, lower, method, options)?;
        selection.middle()?
    };

    let mut end = |rank| {
        if listing::IS_POSSIBLE
            && let Some(listing) = &mut listing
        {
            return Ok(listing.slope(selection, rank)?);
        }
        close_in(selection, rank, method, options)?;
        Ok::<_, Error>(selection.slope(rank)?)
    };
    let interval = match interval {
        Some([low, high]) => Some([end(low)?, end(high)?]),
        None => None,
    };

    let (slope, fit) = Fit::new(middle, medians, interval, options.heart());
    Ok(selection.meter.finish(slope, fit))
}

/// Runs the method, if there is one and the slope of this rank is not yet the cut.
#[inline(always)]
fn close_in<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
    rank: u64,
    method: Option<Method<T, S>>,
    options: &Options<S>,
) -> Result<(), Error> {
    match method {
        Some(method) if !selection.sweep.at_cut.contains(&rank) => {
            Ok(method(selection, rank, options)?)
        }
        _ => Ok(()),
    }
}

/// The two middle x and the two middle y, for a sweep at its start.
#[inline(never)]
fn medians<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
) -> Result<[[T; 2]; 2], Fault> {
    let [left, right] = fit::middle(selection.sweep.points)?;
    Ok([[left[0], right[0]], selection.middle_on(1)?])
}
