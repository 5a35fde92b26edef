//! `boxsort theil-sen`

use std::{path::PathBuf, slice};

use boxsort::theil_sen::{self, Error, Slope};
use clap::{Args, ValueEnum};
use serde_json::json;

use super::{flags::SolverFlags, range};
use crate::failure::{Failure, Result};
use crate::input::{Column, DAY, DateOrder, Form, Purpose, ReadFlags, Reading, Table, read_table};
use crate::picture;
use crate::progress::with_options;
use crate::report::{Report, number, timed};
use crate::terminal::warn;

const POINTS: Form = Form::new(
    Purpose::Series,
    &[Column::time("x date time datetime timestamp"), Column::number("y value")],
);

/// Fit a line that ignores outliers: the median slope over all pairs of points
#[derive(Args)]
#[command(
    after_help = "Example:\n  boxsort theil-sen readings.csv --confidence 0.95 --svg fit.svg"
)]
pub struct Command {
    /// Columns x,y, where x may be dates or times; - is standard input
    points: PathBuf,
    /// Also give Sen's interval for the slope, with a confidence such as 0.95
    #[arg(long, value_name = "LEVEL", value_parser = confidence, allow_negative_numbers = true)]
    confidence: Option<f64>,
    /// The slope's unit of time, where x is dates or times [default: day]
    #[arg(long, value_name = "UNIT")]
    per: Option<Unit>,
    /// The order of the numbers in a date, for a file that leaves it open
    #[arg(long, value_name = "ORDER")]
    date_order: Option<DateOrder>,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    read: ReadFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Unit {
    Second,
    Minute,
    Hour,
    Day,
    /// 365.25 days
    Year,
}

impl Unit {
    fn name_and_seconds(self) -> (&'static str, f64) {
        match self {
            Self::Second => ("second", 1.0),
            Self::Minute => ("minute", 60.0),
            Self::Hour => ("hour", 3600.0),
            Self::Day => ("day", DAY),
            Self::Year => ("year", 365.25 * DAY),
        }
    }
}

fn confidence(text: &str) -> std::result::Result<f64, Error> {
    text.parse().ok().filter(|&level| 0.5 < level && level < 1.0).ok_or(Error::InvalidConfidence)
}

impl Command {
    pub fn run(self) -> Result<()> {
        let picture = self.solver.open_picture(slice::from_ref(&self.points))?;
        let how = Reading { date_order: self.date_order, ..self.read.for_input(0, 1)? };
        let table = read_table(&self.points, POINTS, how)?;
        let (unit, seconds) = match (table.holds_dates(0), self.per) {
            (true, per) => per.unwrap_or(Unit::Day).name_and_seconds(),
            (false, None) if self.date_order.is_none() => ("", 1.0),
            (false, per) => {
                let flag = if per.is_some() { "--per" } else { "--date-order" };
                return Err(Failure::at(flag, "x is numbers, not dates or times"));
            }
        };
        // x goes over to the unit first only if that is exact. Otherwise the slopes do, at the end.
        let is_whole = unit.is_empty() || table.numbers(0).iter().all(|x| x % seconds == 0.0);
        let (before, after) = if is_whole { (seconds, 1.0) } else { (1.0, seconds) };
        let given = || table.points([0, 1]).map(|[x, y]| [x / before, y]);
        let mut points: Vec<[f64; 2]> = given().collect();

        let (method, arena) = ((self.solver.bisects(), self.confidence), &mut Vec::new());
        let (found, mut report) = timed(|| {
            with_options!(self.solver, |options| match method {
                (true, level) => theil_sen::bisect(&mut points, level, arena, options),
                (false, None) => theil_sen::solve(&mut points, arena, options),
                (false, Some(level)) => {
                    theil_sen::solve_with_interval(&mut points, level, arena, options)
                }
            })
        })
        .map_err(|error| explain(error, &table))?;
        let (fit, slope) = (found.witness(), found.value() * after);
        let interval = fit.interval().map(|ends| ends.map(|end| end.value() * after));

        report.field("value", slope);
        report.field("intercept", fit.intercept());
        if unit.is_empty() {
            report.line("slope", number(slope));
            report.line("intercept", number(fit.intercept()));
        } else {
            report.field("per", unit);
            report.line("slope", format_args!("{} per {unit}", number(slope)));
            report
                .line("intercept", format_args!("{} at 1970-01-01 00:00", number(fit.intercept())));
        }
        if let Some(level) = self.confidence {
            describe_interval(interval, level, &mut report);
        }
        if !self.solver.bisects() {
            let rows = |pair: &Slope<f64>| {
                pair.points().map(|end| given().position(|point| point == end).unwrap_or(0))
            };
            let mut middle: Vec<_> = fit.middle().iter().map(rows).collect();
            middle.dedup();
            describe_pairs("pairs", &middle, &table, &mut report);
            for [a, b] in middle {
                let [a, b] = [a, b].map(|row| table.origin.row(row));
                report.line("witness", format_args!("the slope from {a} to {b}"));
            }
            if let Some(ends) = fit.interval() {
                describe_pairs("interval", &ends.each_ref().map(rows), &table, &mut report);
            }
        }
        if let Some(file) = picture {
            points.iter_mut().for_each(|point| point[0] /= after);
            file.write(&picture::theil_sen::draw(
                &points,
                [slope, fit.intercept()],
                interval,
                (unit, seconds),
            ))?;
        }
        report.print(self.solver.json)
    }
}

fn describe_interval(interval: Option<[f64; 2]>, level: f64, report: &mut Report) {
    report.field("low", interval.map(|ends| ends[0]));
    report.field("high", interval.map(|ends| ends[1]));
    match interval.map(|ends| ends.map(number)) {
        Some([low, high]) => {
            report.line("interval", format_args!("{low} to {high}, with confidence {level}"));
        }
        None => {
            warn("there is no interval: so many points are tied that Sen's variance is negative")
        }
    }
}

fn describe_pairs(key: &'static str, pairs: &[[usize; 2]], table: &Table, report: &mut Report) {
    let point =
        |row: usize| json!({"index": row, "at": [table.numbers(0)[row], table.numbers(1)[row]]});
    report.witness_list(key, pairs.iter().map(|rows| json!(rows.map(point))));
}

fn explain(error: Error, table: &Table) -> Failure {
    let origin = &table.origin;
    match error {
        Error::NoSlope => Failure::NoAnswer(format!("{origin}: {error}")),
        Error::OutOfRange { index, .. } => Failure::at(origin.row(index), range::EXACT),
        _ => Failure::at(origin, error),
    }
}
