//! A series, and what is asked of it.

use super::{Calendar, Clock};

/// One reading of a series.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Row {
    /// A number, or the seconds since the origin of the request's [`Clock`].
    pub x: f64,
    /// The value, or the limit of a non-detect.
    pub y: f64,
    /// False if the value is known only to lie below `y`.
    pub is_detected: bool,
    /// The number of its season or site, under [`Seasons::Labelled`].
    pub label: u32,
    /// What the calendar and the clock on the wall showed, as seconds since 1970; or NaN if x is no date.
    pub local_time: f64,
}

impl Row {
    /// A detected reading, with no season and no date.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y, is_detected: true, label: 0, local_time: f64::NAN }
    }
}

/// Which readings are compared with each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Seasons {
    /// Those with one [label](Row::label).
    Labelled,
    /// Those in one part of the year, by their [local time](Row::local_time). Each stands at the middle of its year.
    /// Without a [`Clock`] the slope is then per year.
    Of(Calendar),
}

/// What is asked of a series. By default it is the slope and the intercept alone.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// The confidence of an interval for the slope, strictly between 0.5 and 1.
    pub confidence: Option<f64>,
    /// Whether to test for a trend, and to look for what would make that test mislead.
    pub tests: bool,
    /// Without any, all readings are compared.
    pub seasons: Option<Seasons>,
    /// Over how many lags Hamed and Rao's factor corrects the test and the interval.
    pub lags: usize,
    /// Whether the test and the interval allow for seasons that follow each other, by Hirsch and Slack's method. Without
    /// seasons there is only one, and with lags it is an error.
    pub is_correlated: bool,
    /// Whether the line goes through the median of the residuals, and not through the medians of x and y.
    pub centres_residuals: bool,
    /// What x means, if it is a time.
    pub clock: Option<Clock>,
    /// Whether to use [the baseline](boxsort::theil_sen::bisect), where there is one.
    pub bisects: bool,
}
