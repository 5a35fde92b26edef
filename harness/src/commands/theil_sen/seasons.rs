//! The seasons of the calendar, in UTC.

use chrono::{DateTime, Datelike};

/// A year of 365.25 days, in seconds.
pub const YEAR: f64 = 365.25 * crate::picture::DAY;

#[derive(Clone, Copy)]
pub enum Calendar {
    Month,
    Quarter,
    /// ISO 8601's, with their own years.
    Week,
}

impl Calendar {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "month" => Some(Self::Month),
            "quarter" => Some(Self::Quarter),
            "week" => Some(Self::Week),
            _ => None,
        }
    }

    /// The year and the season of a time in seconds since 1970.
    pub fn of(self, seconds: f64) -> (i32, u32) {
        let date = DateTime::from_timestamp(seconds.floor() as i64, 0).unwrap_or_default();
        match self {
            Self::Month => (date.year(), date.month()),
            Self::Quarter => (date.year(), date.quarter()),
            Self::Week => (date.iso_week().year(), date.iso_week().week()),
        }
    }
}
