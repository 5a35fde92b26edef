//! One series of a table, and its answer.

use boxsort::theil_sen::{self, Error, Fit, Line, Reading, Slope, Trend};
use boxsort::{Options, Schedule};
use boxsort_files::Series as Table;

use super::doubts;
use super::seasons::{Calendar, YEAR};
use crate::commands::range;
use crate::failure::{Failure, Result};
use crate::report::{Report, timed};

/// The level at which a reader takes a trend to be shown.
const SMALL_P: f64 = 0.05;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Intercept {
    /// The median of y, minus the slope times the median of x, as in SciPy
    Medians,
    /// The median of the residuals, which no single outlier can move far
    Residuals,
}

/// What is asked of each series.
#[derive(Clone, Copy)]
pub struct Wish {
    pub confidence: Option<f64>,
    pub tests: bool,
    pub bisects: bool,
    pub intercept: Intercept,
    pub calendar: Option<Calendar>,
    pub lags: usize,
    /// If x is a time, the name of the slope's unit and its seconds. Otherwise no name, and 1.
    pub unit: (&'static str, f64),
}

pub struct Series<'a> {
    pub table: &'a Table,
    /// `None` for all.
    rows: Option<&'a [usize]>,
    pub wish: Wish,
    /// x goes over to the unit first only if that is exact. Otherwise the slopes do, at the end.
    before: f64,
    after: f64,
}

pub struct Answer {
    pub slope: f64,
    pub intercept: Option<f64>,
    /// The median distance from the line, if the intercept is that of the residuals.
    pub deviation: Option<f64>,
    pub middle: [Slope<f64>; 2],
    /// The pairs at the interval's ends.
    pub ends: Option<[Slope<f64>; 2]>,
    /// As if the readings were independent.
    pub trend: Option<Trend>,
    /// The same with the factor for autocorrelation, if that is positive.
    pub corrected: Option<Trend>,
    pub correction: f64,
}

impl<'a> Series<'a> {
    pub fn new(table: &'a Table, rows: Option<&'a [usize]>, wish: Wish) -> Self {
        let (unit, seconds) = wish.unit;
        let series = Self { table, rows, wish, before: 1.0, after: seconds };
        if wish.calendar.is_some() {
            return Self { after: seconds / YEAR, ..series };
        }
        let is_whole = unit.is_empty() || series.rows().all(|row| table.x()[row] % seconds == 0.0);
        if is_whole { Self { before: seconds, after: 1.0, ..series } } else { series }
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = usize> {
        (0..self.rows.map_or(self.table.x().len(), <[_]>::len))
            .map(|at| self.rows.map_or(at, |rows| rows[at]))
    }

    /// With seasons of the calendar, x is the middle of the year, in years since 1970.
    pub fn reading(&self, row: usize) -> Reading<f64> {
        let (x, season) = match self.wish.calendar.map(|calendar| calendar.of(self.table.x()[row]))
        {
            Some((year, season)) => (f64::from(year - 1970) + 0.5, season),
            None => (
                self.table.x()[row] / self.before,
                self.table.seasons().get(row).copied().unwrap_or(0),
            ),
        };
        let new = if self.table.is_detected(row) { Reading::new } else { Reading::below };
        new(x, self.table.y()[row]).in_season(season)
    }

    /// The detected points or the others, with x in the slope's unit.
    pub fn points(&self, is_detected: bool) -> Vec<[f64; 2]> {
        let rows = self.rows().filter(|&row| self.table.is_detected(row) == is_detected);
        rows.map(|row| [self.table.x()[row] / self.wish.unit.1, self.table.y()[row]]).collect()
    }

    pub fn has_seasons(&self) -> bool {
        self.wish.calendar.is_some() || !self.table.seasons().is_empty()
    }

    pub fn non_detects(&self) -> usize {
        self.rows().filter(|&row| !self.table.is_detected(row)).count()
    }

    pub fn solve(&self, options: &Options<impl Schedule>) -> Result<(Answer, Report)> {
        let is_plain = !self.has_seasons() && self.wish.lags == 0 && self.non_detects() == 0;
        let found = if is_plain { self.fit_plain(options) } else { self.fit_record(options) };
        let (answer, report) = found.map_err(|error| self.explain(error))?;

        let trend = answer.trend.filter(|_| self.wish.tests);
        let mut answer = Answer { slope: answer.slope * self.after, trend, ..answer };

        // With non-detects the intercept is a median of residuals already.
        if self.wish.intercept == Intercept::Residuals && self.non_detects() == 0 {
            let line = Line::through(&self.points(true), answer.slope, &mut Vec::new(), options);
            let line = line.map_err(|error| self.explain(error))?;
            answer.intercept = Some(line.at(0.0));
            answer.deviation = Some(line.deviation());
        }
        Ok((answer, report))
    }

    /// An answer's interval, in the slope's unit.
    pub fn interval(&self, answer: &Answer) -> Option<[f64; 2]> {
        answer.ends.map(|ends| ends.map(|end| end.value() * self.after))
    }

    fn fit_plain(
        &self,
        options: &Options<impl Schedule>,
    ) -> std::result::Result<(Answer, Report), Error> {
        let points = &mut self.rows().map(|row| self.reading(row).point()).collect::<Vec<_>>();
        let arena = &mut Vec::new();
        let answer = |slope, fit: &Fit<f64>, trend| Answer {
            slope,
            intercept: Some(fit.intercept()),
            deviation: None,
            middle: fit.middle(),
            ends: fit.interval(),
            trend,
            corrected: trend,
            correction: 1.0,
        };

        let Wish { confidence, tests, bisects, .. } = self.wish;
        if bisects {
            let (found, report) = timed(|| theil_sen::bisect(points, confidence, arena, options))?;
            let trend = tests.then(|| theil_sen::test(points, arena, options)).transpose()?;
            Ok((answer(found.value(), found.witness(), trend), report))
        } else if tests || confidence.is_some() {
            let (found, report) =
                timed(|| theil_sen::solve_with_test(points, confidence, arena, options))?;
            let (fit, trend) = found.witness();
            Ok((answer(found.value(), fit, Some(*trend)), report))
        } else {
            let (found, report) = timed(|| theil_sen::solve(points, arena, options))?;
            Ok((answer(found.value(), found.witness(), None), report))
        }
    }

    fn fit_record(
        &self,
        options: &Options<impl Schedule>,
    ) -> std::result::Result<(Answer, Report), Error> {
        let readings = &mut self.rows().map(|row| self.reading(row)).collect::<Vec<_>>();
        let Wish { confidence, lags, .. } = self.wish;
        let (found, report) = timed(|| {
            theil_sen::solve_record(readings, confidence, lags, &mut Vec::new(), options)
        })?;

        let fit = found.witness();
        let answer = Answer {
            slope: found.value(),
            intercept: fit.intercept(),
            deviation: None,
            middle: fit.middle(),
            ends: fit.interval(),
            trend: Some(fit.uncorrected()),
            corrected: fit.trend(),
            correction: fit.correction(),
        };
        Ok((answer, report))
    }

    fn explain(&self, error: Error) -> Failure {
        let origin = self.table.origin();
        match error {
            Error::NoSlope if self.has_seasons() => {
                Failure::NoAnswer(format!("{origin}: no season has readings at two different x"))
            }
            Error::NoSlope | Error::TooFewDetected => {
                Failure::NoAnswer(format!("{origin}: {error}"))
            }
            Error::LagsWithNonDetects => {
                Failure::at(origin, format_args!("{error}; leave out --lags"))
            }
            Error::IntervalWithNonDetects => {
                Failure::at(origin, format_args!("{error}; leave out --confidence"))
            }
            Error::OutOfRange { index, .. } => {
                Failure::at(origin.row(self.rows().nth(index).unwrap_or(0)), range::EXACT)
            }
            _ => Failure::at(origin, error),
        }
    }

    /// What the answer lacks, and how it may mislead.
    pub fn warnings(&self, answer: &Answer) -> Vec<&'static str> {
        let lacks_interval = self.wish.confidence.is_some() && answer.ends.is_none();
        let is_shown = answer.trend.and(answer.corrected).is_some_and(|trend| trend.p() < SMALL_P);
        let is_shown_by_lags = is_shown && answer.trend.is_some_and(|trend| trend.p() >= SMALL_P);
        let all = [
            (
                is_shown_by_lags,
                "p is small only because the correction shrinks the variance, which is unreliable in a short record",
            ),
            (
                answer.correction <= 0.0,
                "there is no p and no interval: the correction for autocorrelation is not positive; try fewer --lags",
            ),
            (
                lacks_interval && answer.correction > 0.0,
                "there is no interval: so many points are tied that Sen's variance is negative",
            ),
            (
                answer.intercept.is_none(),
                "there is no intercept: the median of the residuals lies among the non-detects",
            ),
            (
                is_shown && answer.slope == 0.0,
                "the slope is 0 although p is small: so many readings are tied that the median pair is level",
            ),
        ];
        let found = all.into_iter().filter(|(holds, _)| *holds).map(|(_, words)| words);
        found.chain(self.doubt(answer.slope)).collect()
    }

    /// Seasons also show as autocorrelation, so they come first.
    fn doubt(&self, slope: f64) -> Option<&'static str> {
        if !self.wish.tests || self.has_seasons() || self.wish.lags > 0 {
            return None;
        }
        let (x, y) = (self.table.x(), self.table.y());
        let first = x[self.rows().next()?];
        let residual =
            |row: usize| [x[row], y[row] - slope * ((x[row] - first) / self.wish.unit.1)];
        let residuals = &mut self.rows().map(residual).collect::<Vec<_>>();

        // A limit is no value, and limits that change would pass for autocorrelation.
        if self.table.is_dated() && doubts::has_seasons(residuals) {
            Some(
                "the readings have seasons, which make p misleading; --season month allows for them",
            )
        } else if self.non_detects() == 0 && doubts::is_autocorrelated(residuals) {
            Some(
                "the residuals are autocorrelated, which makes p misleading; --lags K corrects for K lags",
            )
        } else {
            None
        }
    }
}
