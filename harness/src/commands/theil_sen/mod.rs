//! `boxsort theil-sen`

mod describe;
mod doubts;
mod seasons;
mod series;

use std::{collections::BTreeMap, path::PathBuf, slice};

use boxsort::theil_sen::Error;
use boxsort_files::DateOrder;
use clap::{Args, ValueEnum};

use super::flags::SolverFlags;
use crate::advice::noting;
use crate::failure::{Failure, Result};
use crate::input::{DATE_ORDERS, ReadFlags, one_of, source};
use crate::picture::{self, DAY};
use crate::progress::with_options;
use crate::sheet::{Row, Sheet};
use crate::terminal::warn;
use seasons::{Calendar, YEAR};
use series::{Intercept, Series, Wish};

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
    /// How to find the intercept; to predict, take residuals
    #[arg(long, value_name = "METHOD", default_value = "medians")]
    intercept: Intercept,
    /// Compare only readings of one season: month, quarter, week, or a column of seasons or sites
    #[arg(long, value_name = "SEASON")]
    season: Option<String>,
    /// Give the test, and correct it and the interval for autocorrelation over so many lags
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    lags: Option<usize>,
    /// The column that marks non-detects, as with < or true; values such as <0.5 need none
    #[arg(long, value_name = "COLUMN")]
    censored: Option<String>,
    /// Fit each of the series that these columns tell apart, and print a row for each
    #[arg(long, value_name = "COLUMNS", conflicts_with = "svg")]
    by: Vec<String>,
    /// The slope's unit of time, where x is dates or times [default: day]
    #[arg(long, value_name = "UNIT")]
    per: Option<Unit>,
    /// The order of the numbers in a date, for a file that leaves it open
    #[arg(long, value_name = "ORDER", value_parser = one_of(DATE_ORDERS))]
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
            Self::Year => ("year", YEAR),
        }
    }
}

fn confidence(text: &str) -> std::result::Result<f64, Error> {
    text.parse().ok().filter(|&level| 0.5 < level && level < 1.0).ok_or(Error::InvalidConfidence)
}

impl Command {
    pub fn run(self) -> Result<()> {
        let picture = self.solver.open_picture(slice::from_ref(&self.points))?;
        let (table, wish) = self.read()?;
        if !self.by.is_empty() {
            return self.fit_groups(&table, wish);
        }

        let series = Series::new(&table, None, wish);
        let (answer, mut report) = with_options!(self.solver, |options| series.solve(options))?;
        describe::report(&series, &answer, &mut report);
        series.warnings(&answer).into_iter().for_each(warn);

        if let Some(file) = picture {
            let points = [&series.points(true)[..], &series.points(false)];
            let line = (answer.slope, answer.intercept);
            file.write(&picture::theil_sen::draw(
                points,
                line,
                series.interval(&answer),
                wish.unit,
            ))?;
        }
        report.print(self.solver.json)
    }

    fn read(&self) -> Result<(boxsort_files::Series, Wish)> {
        let lags = self.lags.unwrap_or(0);
        if lags > 0 && self.season.is_some() {
            return Err(Failure::at("--lags and --season", Error::LagsWithSeasons));
        }

        let by = (!self.by.is_empty()).then(|| self.by.join(","));
        let calendar = self.season.as_deref().and_then(Calendar::named);
        let mut reader = self.read.grouped(by.as_deref(), 1)?;
        if let Some(order) = self.date_order {
            reader = reader.with_date_order(order);
        }
        if let Some(column) = self.season.as_ref().filter(|_| calendar.is_none()) {
            reader = reader.with_seasons(column);
        }
        if let Some(column) = &self.censored {
            reader = reader.with_censored(column);
        }
        let table = noting(|notes| reader.series(source(&self.points), notes))?;

        let wish = Wish {
            confidence: self.confidence,
            tests: self.test || self.lags.is_some(),
            bisects: self.solver.bisects(),
            intercept: self.intercept,
            calendar,
            lags,
            unit: self.unit(table.is_dated(), calendar.is_some())?,
        };
        Ok((table, wish))
    }

    fn unit(&self, is_dated: bool, has_calendar: bool) -> Result<(&'static str, f64)> {
        const NUMBERS: &str = "x is numbers, not dates or times";
        if is_dated {
            Ok(self.per.unwrap_or(Unit::Day).name_and_seconds())
        } else if has_calendar {
            Err(Failure::at(
                "--season",
                format_args!(
                    "{NUMBERS}; if the seasons are in a column of that name, give its number"
                ),
            ))
        } else if self.per.is_some() {
            Err(Failure::at("--per", NUMBERS))
        } else if self.date_order.is_some() {
            Err(Failure::at("--date-order", NUMBERS))
        } else {
            Ok(("", 1.0))
        }
    }

    fn fit_groups(&self, table: &boxsort_files::Series, wish: Wish) -> Result<()> {
        let row = |key: &Vec<String>, rows: &Vec<usize>| {
            let series = Series::new(table, Some(rows), wish);
            let (answer, mut report) = series.solve(&self.solver.options())?;
            let row = if self.solver.json {
                describe::report(&series, &answer, &mut report);
                Row::Json(report)
            } else {
                Row::Csv(describe::cells(&series, &answer))
            };
            Ok((row, (key.join(", "), series.warnings(&answer))))
        };

        let (groups, names) = (table.groups(), self.by.join(","));
        let columns = describe::columns(wish);
        let sheet = Sheet {
            by: &Sheet::names(&names, &groups),
            columns: (!self.solver.json).then_some(&columns[..]),
            workers: self.read.workers,
            has_other_outputs: false,
        };

        // Each warning is given once, with its first group and the number of them.
        let mut warned = BTreeMap::new();
        sheet.print(&groups, row, |(name, warnings)| {
            for warning in warnings {
                warned.entry(warning).or_insert_with(|| (name.clone(), 0)).1 += 1;
            }
        })?;
        for (warning, (first, count)) in warned {
            let others =
                if count > 1 { format!(" and {} more groups", count - 1) } else { String::new() };
            warn(format_args!("for {first}{others}, {warning}"));
        }
        Ok(())
    }
}
