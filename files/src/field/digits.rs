//! Dates and clocks that are nothing but digits. Only a name or a setting tells them from numbers.

use super::date::{Date, Spelling, YEARS};
use super::stamp::{Stamp, compact, time_of_day};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Digits {
    /// From 202401 to 20240131140509, or 2024031 for a day of the year.
    YearFirst,
    /// 202053, or 2020-53
    Week,
    /// 20233
    Quarter,
    /// 310124, 240131 or 31012024, in an order that the column has to settle.
    Open,
    /// 140509
    Clock,
    /// 1405
    HourAndMinute,
}

impl Digits {
    pub fn read(self, field: &str) -> Option<Stamp> {
        let number = || field.parse::<u32>().ok();
        let after_year = |scale: u32| {
            number()
                .map(|number| (number / scale, number % scale))
                .filter(|(year, _)| YEARS.contains(year))
        };

        // A spreadsheet drops a leading zero.
        let date = match (self, field.len()) {
            (Self::YearFirst, _) => return compact(field),
            (Self::Clock, 1..=6) => {
                let time = time_of_day(in_three(number()?, 100))?;
                return Some(Stamp { time: Some(time), ..Stamp::default() });
            }
            (Self::HourAndMinute, 1..=4) => return Self::Clock.read(&format!("{field}00")),
            (Self::Week, 7) => {
                let (year, week) = field.split_at_checked(4)?;
                return Self::Week.read(&[year, week.strip_prefix(['-', '/', '_', '.'])?].concat());
            }
            (Self::Week, 6) => {
                after_year(100).and_then(|(year, week)| Date::of_week(year, week, 1))?
            }
            (Self::Quarter, 5) => {
                after_year(10).and_then(|(year, quarter)| Date::of_quarter(year, quarter))?
            }
            (Self::Open, 5 | 6) => {
                Date { numbers: in_three(number()?, 100), spelling: Spelling::Open }
            }
            (Self::Open, 7 | 8) => {
                Date { numbers: in_three(number()?, 10_000), spelling: Spelling::Open }
            }
            _ => return None,
        };
        Some(date.into())
    }
}

/// Its first digits, the next two, and the remainder by `last`.
fn in_three(number: u32, last: u32) -> [u32; 3] {
    [number / last / 100, number / last % 100, number % last]
}
