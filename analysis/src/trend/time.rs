//! Units of time, the seasons of the calendar, and the x that the solver gets.

use boxsort::theil_sen::Reading;
use chrono::{DateTime, Datelike};

use super::{Request, Row, Seasons};

pub(super) const DAY: f64 = 86_400.0;

/// The time that a slope is given for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each name says it all")]
pub enum Unit {
    Second,
    Minute,
    Hour,
    Day,
    Year,
}

impl Unit {
    /// All of them, from the shortest.
    pub const ALL: &[Self] = &[Self::Second, Self::Minute, Self::Hour, Self::Day, Self::Year];

    /// Its name, such as `day`.
    pub const fn name(self) -> &'static str {
        ["second", "minute", "hour", "day", "year"][self as usize]
    }
}

/// What x means where it is a time.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Clock {
    /// The slope's unit.
    pub unit: Unit,
    /// The moment from which x counts, as seconds since 1970. One near the readings keeps their nanoseconds apart.
    pub origin: f64,
    /// The days in a year, which must be positive. Some climate models have 360.
    pub days_a_year: f64,
}

impl Clock {
    /// It leaves plain numbers as they are.
    pub(super) const NONE: Self = Self::per(Unit::Second);

    /// For seconds since 1970, with years of 365.25 days.
    pub const fn per(unit: Unit) -> Self {
        Self { unit, origin: 0.0, days_a_year: 365.25 }
    }

    /// The seconds in its unit.
    pub const fn seconds(&self) -> f64 {
        [1.0, 60.0, 3600.0, DAY, self.days_a_year * DAY][self.unit as usize]
    }
}

/// A way to cut the year into seasons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Calendar {
    /// Twelve months.
    Month,
    /// Four quarters, of which the first starts in January.
    Quarter,
    /// The weeks of ISO 8601, which have years of their own.
    Week,
}

impl Calendar {
    /// The one called `month`, `quarter` or `week`.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "month" => Some(Self::Month),
            "quarter" => Some(Self::Quarter),
            "week" => Some(Self::Week),
            _ => None,
        }
    }

    /// The year and the season of a local time, if that is in the calendar.
    pub(super) fn of(self, seconds: f64) -> Option<(i32, u32)> {
        let date =
            DateTime::from_timestamp(seconds.floor() as i64, 0).filter(|_| !seconds.is_nan())?;
        let date = date.date_naive();
        Some(match self {
            Self::Month => (date.year(), date.month()),
            Self::Quarter => (date.year(), date.quarter()),
            Self::Week => (date.iso_week().year(), date.iso_week().week()),
        })
    }
}

/// The x that the solver gets. Rounding x could reorder slopes, so it goes over to the slope's unit only where that is
/// exact. Otherwise the slopes do, afterwards.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    seasons: Option<Seasons>,
    divisor: f64,
    /// From the solver's slopes to those of the answer.
    pub slope_factor: f64,
    /// Where the solver's x = 0 is, in its own unit, from the start of 1970.
    pub origin: f64,
}

impl Axis {
    pub fn new(mut rows: impl Iterator<Item = Row>, request: &Request) -> Self {
        let clock = request.clock.unwrap_or(Clock::NONE);
        let (seasons, unit) = (request.seasons, clock.seconds());
        if let Some(Seasons::Of(_)) = seasons {
            let slope_factor = request.clock.map_or(1.0, |_| unit / (clock.days_a_year * DAY));
            return Self { seasons, divisor: 1.0, slope_factor, origin: 0.0 };
        }
        let divisor = if unit == 1.0 || rows.all(|row| row.x % unit == 0.0) { unit } else { 1.0 };
        Self { seasons, divisor, slope_factor: unit / divisor, origin: clock.origin / divisor }
    }

    #[inline]
    pub fn reading(&self, row: Row) -> Reading<f64> {
        let (x, season) = match self.seasons {
            // The solver refuses the NaN of a row with no date.
            Some(Seasons::Of(calendar)) => match calendar.of(row.local_time) {
                Some((year, season)) => (f64::from(year - 1970) + 0.5, season),
                None => (f64::NAN, 0),
            },
            Some(Seasons::Labelled) => (row.x / self.divisor, row.label),
            None => (row.x / self.divisor, 0),
        };
        let new = if row.is_detected { Reading::new } else { Reading::below };
        new(x, row.y).in_season(season)
    }
}
