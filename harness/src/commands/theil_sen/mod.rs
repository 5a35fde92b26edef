//! `boxsort theil-sen`

mod describe;
mod series;

use std::{collections::BTreeMap, path::PathBuf, slice};

use boxsort::theil_sen::Error;
use boxsort_analysis::trend::{
    Calendar, Clock, Doubt, Request, Seasons, Trend, Unit, decimal_years,
};
use boxsort_files::Reader;
use clap::Args;
use serde_json::Value;

use super::flags::SolverFlags;
use super::series::{NOT_DATED, SeriesFlags};
use crate::failure::{Failure, Result};
use crate::input::{Words, one_of};
use crate::picture;
use crate::progress::with_options;
use crate::sheet::{Row, cell};
use crate::terminal::warn;
use series::{Series, worded};

/// Whether each is the median of the residuals.
const INTERCEPTS: Words<bool> = &[
    ("medians", "The median of y, minus the slope times the median of x, as in SciPy", false),
    ("residuals", "The median of the residuals, which no single outlier can move far", true),
];

const UNITS: Words<Unit> = &[
    ("second", "", Unit::Second),
    ("minute", "", Unit::Minute),
    ("hour", "", Unit::Hour),
    ("day", "", Unit::Day),
    ("year", "365.25 days", Unit::Year),
];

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
    #[arg(long = "intercept", value_name = "METHOD", default_value = "medians", value_parser = one_of(INTERCEPTS), action = clap::ArgAction::Set)]
    centres_residuals: bool,
    /// Compare only readings of one season: month, quarter, week, or a column of seasons or sites
    #[arg(long, value_name = "SEASON")]
    season: Option<String>,
    /// Give the test, and allow in it and in the interval for seasons that follow each other
    #[arg(long, requires = "season")]
    correlated: bool,
    /// Give the test, and correct it and the interval for autocorrelation over so many lags
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    lags: Option<usize>,
    /// The column that marks non-detects, as with < or true; values such as <0.5 need none
    #[arg(long, value_name = "COLUMN")]
    censored: Option<String>,
    /// The column of detection limits; a row with ND or no value is then a non-detect
    #[arg(long, value_name = "COLUMN")]
    limit: Option<String>,
    /// The slope's unit of time, where x is dates or times [default: day]
    #[arg(long, value_name = "UNIT", value_parser = one_of(UNITS))]
    per: Option<Unit>,
    #[command(flatten)]
    series: SeriesFlags,
    #[command(flatten)]
    solver: SolverFlags,
}

fn confidence(text: &str) -> std::result::Result<f64, Error> {
    text.parse().ok().filter(|&level| 0.5 < level && level < 1.0).ok_or(Error::InvalidConfidence)
}

impl Command {
    pub fn run(self) -> Result<()> {
        let picture = self.solver.open_picture(slice::from_ref(&self.points))?;
        let table = self.read()?;
        let dates =
            self.calendar().filter(|_| !table.is_dated()).and_then(|_| decimal_years(table.x()));
        let request = self.request(self.clock(table.is_dated(), dates.is_some())?);

        let x = dates.as_deref().unwrap_or(table.x());
        let series = Series { table: &table, x, picked: None, request: &request };
        if !self.series.by.is_empty() {
            return self.fit_groups(&series);
        }

        let trend = with_options!(self.solver, |options| series.analyse(options))?;
        if let Some(cause) = series.lack(&trend) {
            return Err(Failure::NoAnswer(cause));
        }
        trend.doubts.iter().for_each(|&doubt| warn(worded(doubt)));

        if let Some(file) = picture {
            file.write(&picture::theil_sen::draw(series.rows(), &trend, request.clock))?;
        }
        describe::report(&series, &trend).print(self.solver.json)
    }

    fn calendar(&self) -> Option<Calendar> {
        self.season.as_deref().and_then(Calendar::named)
    }

    fn read(&self) -> Result<boxsort_files::Series> {
        if self.lags > Some(0) && self.season.is_some() {
            let cause = format!("{}; --correlated allows for memory there", Error::LagsWithSeasons);
            return Err(Failure::at("--lags and --season", cause));
        }

        self.series.read(&self.points, |reader| {
            let labels = self.season.iter().filter(|_| self.calendar().is_none());
            let reader = labels.fold(reader, Reader::with_seasons);
            let reader = self.censored.iter().fold(reader, Reader::with_censored);
            self.limit.iter().fold(reader, Reader::with_limits)
        })
    }

    fn request(&self, clock: Option<Clock>) -> Request {
        let mut request = Request::default();
        request.confidence = self.confidence;
        request.tests = self.test || self.correlated || self.lags.is_some();
        request.seasons =
            self.season.as_ref().map(|_| self.calendar().map_or(Seasons::Labelled, Seasons::Of));
        request.lags = self.lags.unwrap_or(0);
        request.is_correlated = self.correlated;
        request.centres_residuals = self.centres_residuals;
        request.clock = clock;
        request.bisects = self.solver.bisects();
        request
    }

    fn clock(&self, is_dated: bool, has_years: bool) -> Result<Option<Clock>> {
        if is_dated {
            Ok(Some(Clock::per(self.per.unwrap_or(Unit::Day))))
        } else if has_years {
            Ok(Some(Clock::per(self.per.unwrap_or(Unit::Year))))
        } else if self.calendar().is_some() {
            let remedy = "if the seasons are in a column of that name, give its number";
            Err(Failure::at("--season", format_args!("{NOT_DATED} or decimal years; {remedy}")))
        } else if self.per.is_some() {
            Err(Failure::at("--per", NOT_DATED))
        } else {
            Ok(None)
        }
    }

    fn fit_groups(&self, all: &Series<'_>) -> Result<()> {
        let Series { table, request, .. } = *all;
        let row = |rows: &[usize]| {
            let series = Series { picked: Some(rows), ..*all };
            let trend = series.analyse(&self.solver.options())?;
            let mut row = if self.solver.json {
                Row::Json(describe::report(&series, &trend))
            } else {
                Row::Csv(cells(request, &trend).into_iter().map(|(_, cell)| cell).collect())
            };
            match series.lack(&trend) {
                Some(cause) if trend.s.is_none() || trend.non_detects == 0 => {
                    return Err(Failure::NoAnswer(cause));
                }
                Some(cause) => row = Row::Partial(Box::new(row), cause),
                None => {}
            }
            Ok((row, trend.doubts))
        };

        let columns = Vec::from_iter(cells(request, &Trend::default()).iter().map(|own| own.0));
        let columns = (!self.solver.json).then_some(&columns[..]);

        // Each warning is given once, with its first group and the number of them.
        let mut warned = BTreeMap::<Doubt, _>::new();
        self.series.print_groups(table, columns, row, |name, doubts| {
            for doubt in doubts {
                warned.entry(doubt).or_insert_with(|| (name.clone(), 0)).1 += 1;
            }
        })?;
        for (doubt, (first, count)) in warned {
            let others =
                if count > 1 { format!(" and {} more groups", count - 1) } else { String::new() };
            warn(format_args!("for {first}{others}, {}", worded(doubt)));
        }
        Ok(())
    }
}

/// The name and the text of each column.
fn cells(request: &Request, trend: &Trend) -> Vec<(&'static str, String)> {
    let text =
        |(key, value): (_, Value)| (key, value.as_str().map_or(cell(value.as_f64()), String::from));
    let mut cells = vec![("n", trend.count.to_string())];
    cells.extend(describe::numbers(request, trend).into_iter().map(text));
    cells.extend(request.centres_residuals.then(|| ("deviation", cell(trend.deviation))));
    cells
}
