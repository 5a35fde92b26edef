//! One series of a table, and its answer for a person, as JSON, and as a row of CSV.

use boxsort::theil_sen::{self, Error, Fit, Slope, Trend};
use boxsort::{Options, Schedule};
use boxsort_files::Series as Table;
use serde_json::json;

use crate::commands::range;
use crate::failure::{Failure, Result};
use crate::report::{Report, number, timed};
use crate::sheet::cell;

/// What is asked of each series.
#[derive(Clone, Copy)]
pub struct Wish {
    pub confidence: Option<f64>,
    pub tests: bool,
    pub bisects: bool,
    /// If x is a time, the name of the slope's unit and its seconds. Otherwise no name, and 1.
    pub unit: (&'static str, f64),
}

pub struct Series<'a> {
    table: &'a Table,
    /// `None` for all.
    rows: Option<&'a [usize]>,
    wish: Wish,
    /// x goes over to the unit first only if that is exact. Otherwise the slopes do, at the end.
    before: f64,
    after: f64,
}

pub struct Answer {
    pub slope: f64,
    pub fit: Fit<f64>,
    pub interval: Option<[f64; 2]>,
    trend: Option<Trend>,
}

impl Wish {
    /// The columns of [`Series::cells`].
    pub fn columns(self) -> Vec<&'static str> {
        let optional = [
            (!self.unit.0.is_empty(), &["per"][..]),
            (self.confidence.is_some(), &["low", "high"]),
            (self.tests, &["s", "z", "p", "tau"]),
        ];
        let wanted =
            optional.into_iter().filter(|(is_wanted, _)| *is_wanted).flat_map(|(_, names)| names);
        ["n", "value", "intercept"].iter().chain(wanted).copied().collect()
    }
}

impl<'a> Series<'a> {
    pub fn new(table: &'a Table, rows: Option<&'a [usize]>, wish: Wish) -> Self {
        let (unit, seconds) = wish.unit;
        let series = Self { table, rows, wish, before: 1.0, after: seconds };
        let is_whole = unit.is_empty() || series.rows().all(|row| table.x()[row] % seconds == 0.0);
        if is_whole { Self { before: seconds, after: 1.0, ..series } } else { series }
    }

    fn rows(&self) -> impl ExactSizeIterator<Item = usize> {
        (0..self.rows.map_or(self.table.x().len(), <[_]>::len))
            .map(|at| self.rows.map_or(at, |rows| rows[at]))
    }

    fn point(&self, row: usize) -> [f64; 2] {
        [self.table.x()[row] / self.before, self.table.y()[row]]
    }

    /// The points, with x in the slope's unit.
    pub fn points(&self) -> Vec<[f64; 2]> {
        self.rows().map(|row| self.point(row)).map(|[x, y]| [x / self.after, y]).collect()
    }

    pub fn solve(&self, options: &Options<impl Schedule>) -> Result<(Answer, Report)> {
        let (value, fit, trend, report) = self.fit(options).map_err(|error| self.explain(error))?;
        let interval = fit.interval().map(|ends| ends.map(|end| end.value() * self.after));
        Ok((Answer { slope: value * self.after, fit, interval, trend }, report))
    }

    fn fit(
        &self,
        options: &Options<impl Schedule>,
    ) -> std::result::Result<(f64, Fit<f64>, Option<Trend>, Report), Error> {
        let (points, arena) =
            (&mut self.rows().map(|row| self.point(row)).collect::<Vec<_>>(), &mut Vec::new());
        let Wish { confidence, tests, bisects, .. } = self.wish;
        if bisects {
            let (found, report) = timed(|| theil_sen::bisect(points, confidence, arena, options))?;
            let trend = tests.then(|| theil_sen::test(points, arena, options)).transpose()?;
            Ok((found.value(), *found.witness(), trend, report))
        } else if tests || confidence.is_some() {
            let (found, report) =
                timed(|| theil_sen::solve_with_test(points, confidence, arena, options))?;
            let (fit, trend) = *found.witness();
            Ok((found.value(), fit, tests.then_some(trend), report))
        } else {
            let (found, report) = timed(|| theil_sen::solve(points, arena, options))?;
            Ok((found.value(), *found.witness(), None, report))
        }
    }

    fn explain(&self, error: Error) -> Failure {
        let origin = self.table.origin();
        match error {
            Error::NoSlope => Failure::NoAnswer(format!("{origin}: {error}")),
            Error::OutOfRange { index, .. } => {
                Failure::at(origin.row(self.rows().nth(index).unwrap_or(0)), range::EXACT)
            }
            _ => Failure::at(origin, error),
        }
    }

    pub fn cells(&self, answer: &Answer) -> Vec<String> {
        let mut cells =
            vec![self.rows().len().to_string(), cell(answer.slope), cell(answer.fit.intercept())];
        cells.extend(Some(self.wish.unit.0.to_owned()).filter(|unit| !unit.is_empty()));
        cells.extend(
            self.wish
                .confidence
                .iter()
                .flat_map(|_| [0, 1].map(|end| cell(answer.interval.map(|ends| ends[end])))),
        );
        cells.extend(answer.trend.iter().flat_map(|trend| {
            [trend.s().to_string(), cell(trend.z()), cell(trend.p()), cell(trend.tau())]
        }));
        cells
    }

    pub fn describe(&self, Answer { slope, fit, interval, trend }: &Answer, report: &mut Report) {
        report.field("value", *slope);
        report.field("intercept", fit.intercept());
        if let Some(unit) = Some(self.wish.unit.0).filter(|unit| !unit.is_empty()) {
            report.field("per", unit);
            report.line("slope", format_args!("{} per {unit}", number(*slope)));
            report
                .line("intercept", format_args!("{} at 1970-01-01 00:00", number(fit.intercept())));
        } else {
            report.line("slope", number(*slope));
            report.line("intercept", number(fit.intercept()));
        }
        if let Some(level) = self.wish.confidence {
            report.field("low", interval.map(|ends| ends[0]));
            report.field("high", interval.map(|ends| ends[1]));
            if let Some([low, high]) = interval.map(|ends| ends.map(number)) {
                report.line("interval", format_args!("{low} to {high}, with confidence {level}"));
            }
        }
        if let Some(trend) = trend {
            report.field("s", trend.s());
            report.field("z", trend.z());
            report.field("p", trend.p());
            report.field("tau", trend.tau());
            let tau = trend.tau().map_or("none".into(), number);
            report.line(
                "p",
                format_args!("{}, two-sided, by the Mann–Kendall test", number(trend.p())),
            );
            report
                .line("test", format_args!("S {}, z {}, tau {tau}", trend.s(), number(trend.z())));
        }
        if !self.wish.bisects {
            self.describe_witness(fit, report);
        }
    }

    fn describe_witness(&self, fit: &Fit<f64>, report: &mut Report) {
        let rows = |pair: &Slope<f64>| {
            pair.points().map(|end| self.rows().find(|&row| self.point(row) == end).unwrap_or(0))
        };
        let point =
            |row: usize| json!({"index": row, "at": [self.table.x()[row], self.table.y()[row]]});
        let mut middle: Vec<_> = fit.middle().iter().map(rows).collect();
        middle.dedup();
        report.witness_list("pairs", middle.iter().map(|rows| json!(rows.map(point))));
        for pair in middle {
            let [a, b] = pair.map(|row| self.table.origin().row(row));
            report.line("witness", format_args!("the slope from {a} to {b}"));
        }
        if let Some(ends) = fit.interval() {
            report.witness_list("interval", ends.iter().map(|end| json!(rows(end).map(point))));
        }
    }
}
