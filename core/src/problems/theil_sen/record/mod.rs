//! The trend of a record that has seasons, autocorrelation or non-detects.
//!
//! The selection is that of plain points, in a [list](super::item) that has the slope of each pair of one season once
//! for each detected reading in it. As a line's slope passes one of those, S of the heights above that line falls by
//! one. It starts at K, the number of pairs whose later reading is detected. So:
//!
//! - The slope is the mean of the K-th in the list and the next, where S changes sign. With no non-detects every slope
//!   is listed twice, and that is their median.
//! - The interval's ends are in the list too, where S leaves the range that the test accepts.
//!
//! Three things stay apart from the plain fit. Non-detects need [another way to close in](bracket). The interval has the
//! test's variance, where the plain one has Sen's, as SciPy does; they differ only with ties in both x and y. And the result has
//! a type of its own, since a record may lack an intercept, while a plain fit's is an exact fraction in firmware.

mod bracket;
#[cfg(feature = "alloc")]
mod correlated;
mod products;
mod residuals;

use super::bounds::Shown;
use super::census::Census;
use super::interval::Deviations;
use super::item::count_later;
use super::merge::{self, By};
use super::room::{slots_for, take};
use super::selection::{Selection, validate};
use super::{Error, Reading, Slope, Trend, sweep::Sweep};
use crate::base::arena::borrow;
use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{Ratio, RatioOf};
use crate::base::slices::position;
use crate::problems::solution::watched;
use crate::{Arena, Coordinate, Options, Schedule, Slot, Solution};
use bracket::{Bracket, sample_len};
use residuals::Fitted;

/// How the variance allows for readings that follow each other.
#[derive(Clone, Copy)]
enum Memory<'a> {
    /// By Hamed and Rao's factor. With no lags, not at all.
    Lags(usize),
    /// By Hirsch and Slack's test, with the census of its cells.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    Seasons(&'a (Trend, Census)),
}

/// What goes with the slope of a record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RecordFit<T> {
    intercept: Option<f64>,
    middle: [Slope<T>; 2],
    interval: Option<[Slope<T>; 2]>,
    uncorrected: Trend,
    correction: f64,
    trend: Option<Trend>,
}

impl<T: Coordinate> RecordFit<T> {
    /// The median of y, minus the slope times the median of x. With non-detects it is the Kaplan–Meier median of
    /// y − slope · x, and there is none if that lies below every detected reading.
    pub const fn intercept(&self) -> Option<f64> {
        self.intercept
    }

    /// The two slopes whose mean is the answer. A non-detect has its limit for its y.
    pub const fn middle(&self) -> [Slope<T>; 2] {
        self.middle
    }

    /// The ends of Sen's interval, by the variance of [the test](Self::trend), if a confidence was given. With
    /// non-detects it has the slopes that the test does not reject, and there is none if those have no bound.
    pub const fn interval(&self) -> Option<[Slope<T>; 2]> {
        self.interval
    }

    /// The test, with S and its variance summed over the seasons. There is none, and no interval, if lags make the
    /// [correction](Self::correction) 0 or less.
    pub const fn trend(&self) -> Option<Trend> {
        self.trend
    }

    /// The test as if the readings were independent.
    pub const fn uncorrected(&self) -> Trend {
        self.uncorrected
    }

    /// The variance of the test over what it would be without autocorrelation. With lags it is Hamed and Rao's factor.
    pub const fn correction(&self) -> f64 {
        self.correction
    }
}

/// The slots that [`solve_record`] needs for this many readings: about 3¼ each for `f64`, and 160 more.
pub const fn record_len<T: Coordinate>(readings: usize) -> usize {
    slots_for::<Reading<T>>(readings)
        .saturating_add(slots_for::<RatioOf<T>>(sample_len(readings)))
        .saturating_add(slots_for::<f64>(readings))
}

/// The slope and the test of a record, and Sen's interval if a confidence is given. The readings are reordered.
///
/// | with | it follows |
/// |---|---|
/// | [seasons](Reading::in_season) | Hirsch, Slack and Smith; or with sites for seasons, Helsel and Frans |
/// | `lags` above 0 | Hamed and Rao, with readings of one x in the order given |
/// | [non-detects](Reading::below) | Akritas, Murphy and LaValley, with Daniels's variance |
///
/// It takes O(n log n) expected time. Lags add O(n) each, unless there are over 500 and the arena is a `Vec` or has six
/// more slots for each reading; then they take O(n log n) in all. Pairs are chosen exactly, and no result depends on the seed. The
/// options' scheduler and narrowing play no part.
///
/// # Errors
/// As for [`solve_with_test`](super::solve_with_test), and [`Error::TooFewDetected`]. Lags go with neither seasons nor
/// non-detects.
///
/// ```
/// use boxsort::theil_sen::{Reading, record_len, solve_record};
/// use boxsort::{Options, Slot};
///
/// let summers = [(0, 20), (1, 22), (2, 24)].map(|(year, y)| Reading::new(year, y).in_season(1));
/// let mut readings = [[Reading::below(0, 1), Reading::new(1, 3), Reading::new(2, 5)], summers];
/// let arena = &mut [Slot::EMPTY; record_len::<i32>(6)];
/// let found = solve_record(readings.as_flattened_mut(), None, 0, arena, &Options::new())?;
/// assert_eq!((found.value().to_string(), found.witness().uncorrected().s()), ("2/1".into(), 6));
/// # Ok::<(), boxsort::theil_sen::Error>(())
/// ```
pub fn solve_record<T: Coordinate>(
    readings: &mut [Reading<T>],
    confidence: Option<f64>,
    lags: usize,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, RecordFit<T>>, Error> {
    watched(options, || fit(readings, confidence, Memory::Lags(lags), arena, options))
}

/// The test of a record alone, which has an answer also where non-detects leave the slope without a bound. The
/// readings are reordered.
///
/// # Errors
/// As for [`test`](super::test).
///
/// ```
/// use boxsort::theil_sen::{Reading, record_len, test_record};
/// use boxsort::{Options, Slot};
///
/// let mut readings = [Reading::below(0, 5), Reading::below(1, 5), Reading::new(2, 8)];
/// let trend = test_record(&mut readings, &mut [Slot::EMPTY; record_len::<i32>(3)], &Options::new())?;
/// assert_eq!(trend.s(), 2);
/// # Ok::<(), boxsort::theil_sen::Error>(())
/// ```
pub fn test_record<T: Coordinate>(
    readings: &mut [Reading<T>],
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Trend, Error> {
    watched(options, || {
        validate(readings, options.heart())?;
        Ok(census_of(readings, arena, options)?.trend(options.heart()))
    })
}

/// As [`solve_record`] with no lags, where the test and the interval are those of [`test_correlated`]. The slope still
/// uses every reading.
///
/// # Errors
/// As for those two.
#[cfg(feature = "alloc")]
pub fn solve_correlated<T: Coordinate>(
    readings: &mut [Reading<T>],
    confidence: Option<f64>,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, RecordFit<T>>, Error> {
    watched(options, || {
        validate(readings, options.heart())?;
        let test = correlated::test(readings, options)?;
        fit(readings, confidence, Memory::Seasons(&test), arena, options)
    })
}

/// Hirsch and Slack's test, for seasons that follow each other or sites that rise and fall together.
///
/// Give the readings of one year the same x. Each season counts once a year, with the median of its readings. The test
/// needs about ten years, and its time grows with the years times the readings.
///
/// # Errors
/// As for [`test`](super::test), and [`Error::TooManyYears`].
///
/// ```
/// use boxsort::theil_sen::{Reading, test_correlated};
/// use boxsort::Options;
///
/// // Two seasons that always agree say no more than one.
/// let season = |number| [1, 3, 2, 4].into_iter().zip(0..).map(move |(y, year)| Reading::new(year, y).in_season(number));
/// let readings: Vec<_> = season(0).chain(season(1)).collect();
/// let [one, both] = [&readings[..4], &readings].map(|own| test_correlated(own, &Options::new()).unwrap());
/// assert_eq!((both.s(), both.variance()), (2 * one.s(), 4.0 * one.variance()));
/// ```
#[cfg(feature = "alloc")]
pub fn test_correlated<T: Coordinate>(
    readings: &[Reading<T>],
    options: &Options<impl Schedule>,
) -> Result<Trend, Error> {
    watched(options, || {
        validate(readings, options.heart())?;
        Ok(correlated::test(readings, options)?.0)
    })
}

fn census_of<T: Coordinate>(
    readings: &mut [Reading<T>],
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Census, Error> {
    let needed = record_len::<T>(readings.len());
    let room = borrow(arena, needed, needed)?;
    let sweep = &mut Sweep::start(readings, room, options.heart())?;
    Ok(Census::take(sweep, room, options.heart())?)
}

#[inline(always)]
fn fit<T: Coordinate>(
    readings: &mut [Reading<T>],
    confidence: Option<f64>,
    memory: Memory<'_>,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, RecordFit<T>>, Error> {
    let heart = options.heart();
    let deviations = confidence.map(|level| Deviations::of(level, heart)).transpose()?;
    let lags = if let Memory::Lags(lags) = memory { lags } else { 0 };
    let has_non_detects = check(readings, lags, heart)?;

    let needed = record_len::<T>(readings.len());
    let room =
        borrow(arena, needed, needed.saturating_add(products::room_len(readings.len(), lags)))?;
    if lags > 0 {
        number_by_x(readings, room, heart)?;
    }

    let selection = &mut Selection::start(readings, room, options)?;
    let slopes = selection.sweep.slopes;
    let later = count_later(selection.sweep.points.iter(), heart)?;
    if later == 0 || later == slopes {
        return Err(if has_non_detects { Error::TooFewDetected } else { Error::NoSlope });
    }
    selection.shown = Shown::new([later - 1, later]);
    let bracket =
        &mut has_non_detects.then(|| Bracket::new(&selection.sweep, heart)).transpose()?;

    let Selection { sweep, room, meter, .. } = selection;
    let census = meter.decide(|| Census::take(sweep, room.scratch(), heart))?;
    let uncorrected = census.trend(heart);

    let middle = find(selection, bracket, [later - 1, later])?;
    let (value, intercept, fitted) = line(selection, &middle)?;

    // The variance for the ranks is that of an S over all readings, of which Hirsch and Slack's has only the medians.
    let Selection { sweep, room, .. } = selection;
    let (correction, trend, scale) = match memory {
        Memory::Lags(0) => (1.0, Some(uncorrected), 1.0),
        Memory::Lags(lags) => {
            let factor = residuals::correction(sweep, &fitted, lags, room.scratch(), heart)?;
            let corrected = || uncorrected.with_variance(factor * uncorrected.variance(), heart);
            (factor, (factor > 0.0).then(corrected), 1.0)
        }
        Memory::Seasons((trend, cells)) => {
            let independent = cells.trend(heart).variance();
            let factor = if independent > 0.0 { trend.variance() / independent } else { 1.0 };
            (factor, Some(*trend), census.pairs_in_x as f64 / cells.pairs_in_x as f64)
        }
    };

    heart.beat(cost::COMPARISON)?;
    let ranks = deviations.zip(trend).and_then(|(reach, trend)| {
        let variance = trend.variance() * scale * scale;
        if has_non_detects {
            reach.accepted_ranks(variance, later, slopes)
        } else {
            reach.ranks(variance, later).map(|[low, high]| [2 * low, 2 * high])
        }
    });
    let interval = ranks.map(|ranks| find(selection, bracket, ranks)).transpose()?;

    heart.pause(cost::COMPARISON);
    let intercept = if has_non_detects {
        residuals::median(selection.sweep.points, &fitted, selection.room.scratch(), heart)?
    } else {
        Some(intercept)
    };
    let fit = RecordFit { intercept, middle, interval, uncorrected, correction, trend };
    Ok(selection.meter.finish(value, fit))
}

/// The slopes of two ranks. There is a bracket if there are non-detects.
#[inline(never)]
fn find<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S, Reading<T>>,
    bracket: &mut Option<Bracket<T>>,
    [lower, upper]: [u64; 2],
) -> Result<[Slope<T>; 2], Fault> {
    let mut slope = |rank| {
        if let Some(bracket) = bracket {
            bracket.close_in(selection, rank)?;
        }
        selection.slope(rank)
    };
    Ok([slope(lower)?, slope(upper)?])
}

/// The mean of the two middle slopes, the intercept by the medians of x and y, and what the residuals need.
#[inline(never)]
fn line<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S, Reading<T>>,
    middle: &[Slope<T>; 2],
) -> Result<(T::Quotient, f64, Fitted<T>), Fault> {
    let heart = selection.meter.heart;
    let medians = [selection.middle_on(0)?, selection.middle_on(1)?];

    heart.tick(T::COST);
    let slopes = [middle[0].ratio(), middle[1].ratio()];
    let [value, intercept] = Ratio::mean_line(&slopes, medians, &|cost| heart.tick(cost));

    heart.pause(cost::COMPARISON);
    Ok((value, intercept.into(), Fitted { slopes, value: value.into() }))
}

/// Refuses what has no meaning, and says whether there are non-detects.
#[inline(never)]
fn check<T: Coordinate>(
    readings: &[Reading<T>],
    lags: usize,
    heart: impl Pulse,
) -> Result<bool, Error> {
    let first = validate(readings, heart)?;
    let find = |test: &dyn Fn(&Reading<T>) -> bool| position(readings, 8 * cost::STEP, heart, test);

    let has_non_detects = find(&|one| !one.is_detected())?.is_some();
    if lags > 0 && has_non_detects {
        Err(Error::LagsWithNonDetects)
    } else if lags > 0 && find(&|one| one.season() != first.season())?.is_some() {
        Err(Error::LagsWithSeasons)
    } else {
        Ok(has_non_detects)
    }
}

/// Those with one x keep their order. The sweep would put them in that of y, which looks like autocorrelation.
#[inline(never)]
fn number_by_x<T: Coordinate>(
    readings: &mut [Reading<T>],
    mut room: &mut [Slot],
    heart: impl Pulse,
) -> Result<(), Fault> {
    let by_x = By(|a: &Reading<T>, b: &Reading<T>| a.x() < b.x());
    merge::sort(readings, take(&mut room, readings.len())?, &by_x, heart)?;
    for (place, one) in readings.iter_mut().enumerate() {
        heart.beat(cost::STEP)?;
        one.set_place(place);
    }
    Ok(())
}
