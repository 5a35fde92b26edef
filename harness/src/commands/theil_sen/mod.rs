//! `boxsort theil-sen`

mod series;

use std::{path::PathBuf, slice};

use boxsort::theil_sen::Error;
use boxsort_files::DateOrder;
use clap::{Args, ValueEnum};

use super::flags::SolverFlags;
use crate::advice::noting;
use crate::failure::{Failure, Result};
use crate::input::{ReadFlags, Words, one_of, source};
use crate::picture::{self, DAY};
use crate::progress::with_options;
use crate::sheet::{Row, Sheet};
use crate::terminal::warn;
use series::{Series, Wish};

const ORDERS: Words<DateOrder> = &[
    ("dmy", "Day, month, year", DateOrder::Dmy),
    ("mdy", "Month, day, year", DateOrder::Mdy),
    ("ymd", "Year, month, day", DateOrder::Ymd),
];

const TIED: &str = "so many points are tied that Sen's variance is negative";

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
    /// Also give the Mann–Kendall test of whether there is a trend
    #[arg(long)]
    test: bool,
    /// Fit each of the series that this column tells apart, and print a row for each
    #[arg(long, value_name = "COLUMN", conflicts_with = "svg")]
    by: Option<String>,
    /// The slope's unit of time, where x is dates or times [default: day]
    #[arg(long, value_name = "UNIT")]
    per: Option<Unit>,
    /// The order of the numbers in a date, for a file that leaves it open
    #[arg(long, value_name = "ORDER", value_parser = one_of(ORDERS))]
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
        let mut reader = self.read.grouped(self.by.as_deref(), 1)?;
        if let Some(order) = self.date_order {
            reader = reader.with_date_order(order);
        }
        let table = noting(|notes| reader.series(source(&self.points), notes))?;
        let unit = match (table.is_dated(), self.per) {
            (true, per) => per.unwrap_or(Unit::Day).name_and_seconds(),
            (false, None) if self.date_order.is_none() => ("", 1.0),
            (false, per) => {
                let flag = if per.is_some() { "--per" } else { "--date-order" };
                return Err(Failure::at(flag, "x is numbers, not dates or times"));
            }
        };
        let wish = Wish {
            confidence: self.confidence,
            tests: self.test,
            bisects: self.solver.bisects(),
            unit,
        };
        if let Some(by) = &self.by {
            return self.fit_groups(by, &table, wish);
        }
        let series = Series::new(&table, None, wish);
        let (answer, mut report) = with_options!(self.solver, |options| series.solve(options))?;
        series.describe(&answer, &mut report);
        if self.confidence.is_some() && answer.interval.is_none() {
            warn(format_args!("there is no interval: {TIED}"));
        }
        if let Some(file) = picture {
            let line = [answer.slope, answer.fit.intercept()];
            file.write(&picture::theil_sen::draw(&series.points(), line, answer.interval, unit))?;
        }
        report.print(self.solver.json)
    }

    fn fit_groups(&self, by: &str, table: &boxsort_files::Series, wish: Wish) -> Result<()> {
        let groups = table.groups();
        let row = |_: &str, rows: &Vec<usize>| {
            let series = Series::new(table, Some(rows), wish);
            let (answer, mut report) = series.solve(&self.solver.options())?;
            let row = if self.solver.json {
                series.describe(&answer, &mut report);
                Row::Json(report)
            } else {
                Row::Csv(series.cells(&answer))
            };
            Ok((row, self.confidence.is_some() && answer.interval.is_none()))
        };
        let columns = wish.columns();
        let columns = (!self.solver.json).then_some(&columns[..]);
        let sheet = Sheet { by, columns, workers: self.read.workers, has_other_outputs: false };
        let mut tied = 0;
        sheet.print(&groups, row, |is_tied| tied += usize::from(is_tied))?;
        if tied > 0 {
            warn(format_args!("{tied} groups have no interval: {TIED}"));
        }
        Ok(())
    }
}
