//! The trend of a record that has seasons, autocorrelation or non-detects.
//!
//! One list serves all three. Each pair of one season with different x has its slope as an *entry*, once for each
//! detected reading in the pair. As a line's slope passes an entry, S of the heights above that line falls by one. It
//! starts at K, the number of entries whose detected reading is the later. So:
//!
//! - The slope is the mean of the K-th entry and the next, where S changes sign. With no non-detects every slope is
//!   listed twice, and that is their median.
//! - The test's S is K, less the entries that fall, less the pairs of detected readings with one y. An entry falls if its
//!   slope is below 0, or is 0 and its later reading is a non-detect.
//! - The interval's ends are entries too, at twice the ranks of the slopes.
//!
//! The entries are never stored. The merge sort of the plain solver counts them, and draws samples of them.

mod cut;
mod reading;
mod residuals;
mod selection;
mod sweep;
mod variance;

pub use reading::Reading;

use super::interval::Deviations;
use super::room::{slots_for, take};
use super::{Error, Slope, Trend, fit, merge};
use crate::base::arena::borrow;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{Ratio, RatioOf};
use crate::base::slices::position;
use crate::problems::solution::{Meter, watched};
use crate::{Arena, Coordinate, MAX_ITEMS, Options, Schedule, SearchError, Solution};
use cut::{By, Cut, Side};
use residuals::Fitted;
use selection::{ENDS, LOWER, Selection, UPPER, sample_len};
use sweep::{Sweep, counting};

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

    /// The ends of Sen's interval, by the variance of [the test](Self::trend), if a confidence was given.
    pub const fn interval(&self) -> Option<[Slope<T>; 2]> {
        self.interval
    }

    /// The test, with S and its variance summed over the seasons. There is none, and no interval, unless the
    /// [correction](Self::correction) is positive.
    pub const fn trend(&self) -> Option<Trend> {
        self.trend
    }

    /// The test as if the readings were independent.
    pub const fn uncorrected(&self) -> Trend {
        self.uncorrected
    }

    /// Hamed and Rao's factor for the variance. With no lags it is 1.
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
/// It takes O(n log n + n · lags) expected time. Pairs are chosen exactly, and no result depends on the seed. The
/// options' scheduler and narrowing play no part.
///
/// # Errors
/// As for [`solve_with_test`](super::solve_with_test), and [`Error::TooFewDetected`]. Lags go with neither seasons nor
/// non-detects, and non-detects have no interval.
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
    let heart = options.heart();
    watched(options, || {
        let deviations = confidence.map(|level| Deviations::of(level, heart)).transpose()?;
        let has_non_detects = validate(readings, confidence.is_some(), lags, heart)?;

        let len = readings.len();
        let mut room = borrow(arena, record_len::<T>(len), record_len::<T>(len))?;
        let scratch = take(&mut room, len)?;
        let sample = take(&mut room, sample_len(len))?;
        // These hold the seasons' sums, then the medians' scratch, and then the residuals' ranks.
        let numbers: &mut [f64] = take(&mut room, len)?;
        if lags > 0 {
            number_by_x(readings, scratch, heart)?;
        }

        let sweep = Sweep::start(readings, scratch, heart)?;
        let [entries, later] = sweep.survey(&counting())?;
        if later == 0 || later == entries {
            return Err(if has_non_detects { Error::TooFewDetected } else { Error::NoSlope });
        }

        // It is large, so it stays where it is made.
        let made = &mut Selection::new(sweep, entries, sample, Meter::new(options), options.seed());
        let selection = made.as_mut().map_err(|fault| *fault)?;
        selection.want(LOWER, later - 1)?;
        selection.want(UPPER, later)?;
        let uncorrected = test(selection, later, numbers)?;

        let middle = [selection.find(LOWER)?, selection.find(UPPER)?];
        let (value, intercept, fitted) = line(selection, &middle, numbers)?;

        let correction = if lags > 0 {
            residuals::correction(&mut selection.sweep, &fitted, lags, numbers)?
        } else {
            1.0
        };
        let trend = (correction > 0.0).then(|| uncorrected.corrected(correction, heart));

        heart.beat(cost::COMPARISON)?;
        let ranks =
            deviations.zip(trend).and_then(|(reach, trend)| reach.ranks(trend.variance(), later));
        let interval = ranks.map(|ranks| interval(selection, ranks)).transpose()?;

        heart.pause(cost::COMPARISON);
        let intercept = if has_non_detects {
            residuals::median(&mut selection.sweep, &fitted)?
        } else {
            Some(intercept)
        };
        Ok(selection.meter.finish(
            value,
            RecordFit { intercept, middle, interval, uncorrected, correction, trend },
        ))
    })
}

/// The mean of the two middle entries, the intercept by the medians of x and y, and what the residuals need.
#[inline(never)]
fn line<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
    middle: &[Slope<T>; 2],
    numbers: &mut [f64],
) -> Result<(T::Quotient, f64, Fitted<T>), Fault> {
    let heart = selection.sweep.heart;
    let medians = medians(selection, numbers)?;

    heart.tick(T::COST);
    let entries = [middle[0].ratio(), middle[1].ratio()];
    let [value, intercept] = Ratio::mean_line(&entries, medians, &|cost| heart.tick(cost));

    heart.pause(cost::COMPARISON);
    Ok((value, intercept.into(), Fitted { entries, value: value.into() }))
}

/// Says whether there are non-detects.
fn validate<T: Coordinate>(
    readings: &[Reading<T>],
    wants_interval: bool,
    lags: usize,
    heart: impl Pulse,
) -> Result<bool, Error> {
    let find = |test: &dyn Fn(&Reading<T>) -> bool| position(readings, 8 * cost::STEP, heart, test);
    if let Some(index) = find(&|one| !one.point().iter().all(T::is_in_range))? {
        return Err(Error::OutOfRange { index });
    }
    let first = readings.first().ok_or(Error::Empty)?;
    if readings.len() > MAX_ITEMS {
        return Err(SearchError::TooManyItems.into());
    }

    let has_non_detects = find(&|one| !one.is_detected())?.is_some();
    if lags > 0 && has_non_detects {
        Err(Error::LagsWithNonDetects)
    } else if lags > 0 && find(&|one| one.season() != first.season())?.is_some() {
        Err(Error::LagsWithSeasons)
    } else if wants_interval && has_non_detects {
        Err(Error::IntervalWithNonDetects)
    } else {
        Ok(has_non_detects)
    }
}

/// Those with one x keep their order. The sweep would put them in that of y, which looks like autocorrelation.
fn number_by_x<T: Coordinate>(
    readings: &mut [Reading<T>],
    scratch: &mut [Reading<T>],
    heart: impl Pulse,
) -> Result<(), Fault> {
    merge::sort(readings, scratch, &By(|a: &Reading<T>, b: &Reading<T>| a.x() < b.x()), heart)?;
    for (place, one) in readings.iter_mut().enumerate() {
        heart.beat(cost::STEP)?;
        one.set_place(place);
    }
    Ok(())
}

/// For a selection at its start. `later` is K.
#[inline(never)]
fn test<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
    later: u64,
    numbers: &mut [f64],
) -> Result<Trend, Fault> {
    let heart = selection.sweep.heart;
    let notes = numbers.as_chunks_mut().0;
    variance::of_x(selection.sweep.readings, notes, heart)?;

    let passed = selection.go(Cut::Near(fit::level::<T>(), Side::At))?.passed;
    let census = variance::census(selection.sweep.readings, notes, heart)?;
    let s = later as i64 - passed as i64 - census.equal_pairs as i64;
    Ok(Trend::new(s, census.variance, census.ordered[0] * census.ordered[1], heart))
}

/// The two middle x and the two middle y.
#[inline(never)]
fn medians<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
    numbers: &mut [f64],
) -> Result<[[T; 2]; 2], Fault> {
    let Selection { sweep, random, .. } = selection;
    let numbers = bytemuck::try_cast_slice_mut(numbers).or(Err(Fault::Inconsistent))?;
    let numbers: &mut [T] = numbers.at_mut(..sweep.readings.len())?;

    let mut middle = |axis: fn(&Reading<T>) -> T| {
        for (number, one) in numbers.iter_mut().zip(&*sweep.readings) {
            sweep.heart.beat(cost::STEP)?;
            *number = axis(one);
        }
        fit::select_middle(numbers, random, sweep.heart)
    };
    Ok([middle(Reading::x)?, middle(Reading::y)?])
}

/// From the ranks of two slopes, each of which is listed twice.
#[inline(never)]
fn interval<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
    [low, high]: [u64; 2],
) -> Result<[Slope<T>; 2], Fault> {
    selection.want(ENDS[0], 2 * low)?;
    selection.want(ENDS[1], 2 * high)?;
    Ok([selection.find(ENDS[0])?, selection.find(ENDS[1])?])
}
