//! A column of dates and times.

use super::stamp::{Stamp, compact, day, stamp};
use crate::input::flags::DateOrder;
use crate::input::origin::quoted;

pub const DAY: f64 = 86_400.0;

pub fn is_date(field: &str) -> bool {
    stamp(field).is_some()
}

/// Whether a field is a time of day with no date.
pub fn is_clock(field: &str) -> bool {
    stamp(field).is_some_and(|stamp| stamp.date.is_none())
}

/// Whether a field is a date with no time of day.
pub fn is_day(field: &str) -> bool {
    stamp(field).is_some_and(|stamp| stamp.time.is_none())
}

/// Whether a field is a date or a time, and no number.
pub fn is_spelled_out(field: &str) -> bool {
    is_date(field) && super::number::spell(field).is_none()
}

/// Whether a number such as 20240131 is also a date.
pub fn is_compact(field: &str) -> bool {
    compact(field).is_some()
}

/// Seconds since 1970 for each field, or the row and the cause of a fault. `doubt` hears of a
/// row that may mean something else.
pub fn read(
    fields: &[String],
    given: Option<DateOrder>,
    doubt: impl Fn(usize, &str),
) -> Result<Vec<f64>, (usize, String)> {
    let fault = |row: usize, cause: &str| (row, format!("{} {cause}", quoted(&fields[row])));
    let parse = |(row, field): (usize, &String)| {
        stamp(field).ok_or_else(|| fault(row, "is not a date or a time"))
    };
    let stamps: Vec<Stamp> = fields.iter().enumerate().map(parse).collect::<Result<_, _>>()?;
    let shape = |stamp: &Stamp| (stamp.date.is_some(), stamp.zone.is_some());
    if let Some(row) = stamps.iter().position(|stamp| shape(stamp) != shape(&stamps[0])) {
        return Err(fault(
            row,
            "and the first row must both have, or both lack, a date and a time zone",
        ));
    }
    let is_far_ahead = |stamp: &Stamp| {
        let year = |([a, _, c], own): ([u32; 3], Option<_>)| {
            if own.or(given) == Some(DateOrder::Ymd) { a } else { c }
        };
        stamp.date.map(year).is_some_and(|year| (40..69).contains(&year))
    };
    if let Some(row) = stamps.iter().position(is_far_ahead) {
        doubt(row, "this year of two digits is read as after 2000; write all four if it is not");
    }
    let wraps =
        |pair: &[Stamp]| pair[0].time.unwrap_or(0.0) - pair[1].time.unwrap_or(0.0) > DAY / 2.0;
    if let Some(row) = stamps.windows(2).position(|pair| pair[0].date.is_none() && wraps(pair)) {
        doubt(row + 1, "all times are read as on one day; if this is past midnight, add the dates");
    }
    let seconds = |order: DateOrder| -> Result<Vec<f64>, usize> {
        let moment = |(row, stamp): (usize, &Stamp)| {
            let days =
                stamp.date.map_or(Some(0.0), |(parts, own)| day(parts, own.unwrap_or(order)));
            Ok(days.ok_or(row)? * DAY - stamp.zone.unwrap_or(0.0) + stamp.time.unwrap_or(0.0))
        };
        stamps.iter().enumerate().map(moment).collect()
    };
    let orders = given.map_or([DateOrder::Dmy, DateOrder::Mdy], |order| [order; 2]);
    match orders.map(seconds) {
        [Ok(a), Ok(b)] => match a.iter().zip(&b).position(|(a, b)| a != b) {
            Some(row) => Err(fault(
                row,
                "may have the day or the month first; say which with --date-order dmy or --date-order mdy",
            )),
            None => Ok(a),
        },
        [Ok(only), Err(_)] | [Err(_), Ok(only)] => Ok(only),
        [Err(a), Err(b)] => {
            Err(fault(a.max(b), "is not a date in the calendar, read as the other rows are"))
        }
    }
}
