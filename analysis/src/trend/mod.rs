//! The trend of one series: Sen's slope and interval, and the Mann–Kendall test.
//!
//! ```
//! use boxsort_analysis::trend::{self, Request, Row};
//!
//! let rows = [Row::new(0.0, 1.0), Row::new(2.0, 4.0), Row::new(4.0, 7.0)];
//! let found = trend::analyse(rows.into_iter(), &Request::default(), &mut Vec::new(), &boxsort::Options::new())?;
//! assert_eq!((found.slope, found.intercept), (Some(1.5), Some(1.0)));
//! # Ok::<(), boxsort::theil_sen::Error>(())
//! ```

mod doubt;
mod method;
mod request;
mod residuals;
mod time;
mod years;

use std::collections::HashMap;

use boxsort::theil_sen::{Error, Line, Slope};
use boxsort::{Options, Schedule, Slot};

use crate::Cost;
pub use doubt::Doubt;
pub use request::{Request, Row, Seasons};
use time::Axis;
pub use time::{Calendar, Clock, Unit};
pub use years::decimal_years;

/// The answer for one series. Where the line, the interval or p is missing although it was asked for, a doubt says why.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trend {
    /// The number of readings.
    pub count: usize,
    /// How many of those are only limits.
    pub non_detects: usize,
    /// The slope, for each unit of x or of its [`Clock`]. If there is none, the first doubt says why.
    pub slope: Option<f64>,
    /// The line's value at x = 0, or at the start of 1970.
    pub intercept: Option<f64>,
    /// The median distance from the line, if that goes [through the residuals](Request::centres_residuals) and
    /// there are no non-detects.
    pub deviation: Option<f64>,
    /// The lowest and the highest slope of the confidence interval.
    pub interval: Option<[f64; 2]>,
    /// The rising pairs, less the falling ones.
    pub s: Option<i64>,
    /// Kendall's tau-b. There is none if all x or all y are equal.
    pub tau: Option<f64>,
    /// The test's z, p and variance, with any correction in them.
    pub test: Option<boxsort::theil_sen::Trend>,
    /// That variance over the one of independent readings, if a correction was asked for.
    pub correction: Option<f64>,
    /// What the answer lacks, and how it may mislead.
    pub doubts: Vec<Doubt>,
    /// What the slope took, with the interval and the test that came with it.
    pub cost: Cost,
    /// The two middle pairs, and the two at the interval's ends.
    pairs: Vec<Slope<f64>>,
}

/// Finds the trend of some rows, by the method that suits them and the request. The arena may be empty.
///
/// # Errors
/// For a number that is out of range, for a request that has no meaning, and if the heartbeat says stop.
pub fn analyse(
    rows: impl Iterator<Item = Row> + Clone,
    request: &Request,
    arena: &mut Vec<Slot>,
    options: &Options<impl Schedule>,
) -> Result<Trend, Error> {
    let axis = Axis::new(rows.clone(), request);
    let mut trend = Trend::default();
    for row in rows.clone() {
        trend.count += 1;
        trend.non_detects += usize::from(!row.is_detected);
    }
    method::solve(rows.clone().map(|row| axis.reading(row)), request, &mut trend, arena, options)?;
    let Some(solved) = trend.slope else { return Ok(trend) };

    let slope = solved * axis.slope_factor;
    trend.slope = Some(slope);
    trend.interval = trend.interval.map(|ends| ends.map(|end| end * axis.slope_factor));
    trend.intercept = trend.intercept.map(|intercept| intercept - solved * axis.origin);

    // With non-detects the intercept is a median of residuals already.
    if request.centres_residuals && trend.non_detects == 0 {
        let clock = request.clock.unwrap_or(Clock::NONE);
        let points: Vec<_> = rows.clone().map(|row| [row.x / clock.seconds(), row.y]).collect();
        let line = Line::through(&points, slope, arena, options)?;
        trend.intercept = Some(line.at(-clock.origin / clock.seconds()));
        trend.deviation = Some(line.deviation());
    }

    trend.doubts.extend(doubt::of_numbers(&trend, request));
    if request.tests {
        let residuals = rows.map(|row| (row, axis.reading(row)));
        trend.doubts.extend(residuals::doubt(residuals, solved, request));
    }
    Ok(trend)
}

impl Trend {
    /// The indices of the rows whose slopes are the answer: the lower and the upper middle pair, and then those at the
    /// interval's ends, if it has any. It takes the rows and the request that gave the answer.
    pub fn witness(
        &self,
        rows: impl Iterator<Item = Row> + Clone,
        request: &Request,
    ) -> Vec<[usize; 2]> {
        let axis = Axis::new(rows.clone(), request);
        let seasons_at = |point: [f64; 2]| {
            let level = rows.clone().enumerate().filter(move |(_, row)| row.y == point[1]);
            let readings = level.map(move |(index, row)| (axis.reading(row), index));
            let found = readings.filter(move |(reading, _)| reading.point() == point);
            found.map(|(reading, index)| (reading.season(), index))
        };
        let in_one_season = |pair: &Slope<f64>| {
            let [earlier, later] = pair.points();
            let mut firsts = HashMap::new();
            for (season, index) in seasons_at(earlier) {
                firsts.entry(season).or_insert(index);
            }
            seasons_at(later).find_map(|(season, index)| Some([*firsts.get(&season)?, index]))
        };
        self.pairs.iter().filter_map(in_one_season).collect()
    }
}
