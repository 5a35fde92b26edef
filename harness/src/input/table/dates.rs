//! A column of dates and times.

use rayon::prelude::*;

use super::stamp::{DAY, Stamp, compact, stamp};
use crate::input::flags::DateOrder;
use crate::input::origin::quoted;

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
    let stamps: Vec<_> =
        fields.par_iter().with_min_len(1 << 12).map(|field| stamp(field)).collect();
    let known = |(row, stamp): (usize, Option<_>)| {
        stamp.ok_or_else(|| fault(row, "is not a date or a time"))
    };
    let stamps: Vec<Stamp> = stamps.into_iter().enumerate().map(known).collect::<Result<_, _>>()?;
    let shape = |stamp: &Stamp| (stamp.date.is_some(), stamp.zone.is_some());
    if let Some(row) = stamps.iter().position(|stamp| shape(stamp) != shape(&stamps[0])) {
        return Err(fault(
            row,
            "and the first row must both have, or both lack, a date and a time zone",
        ));
    }
    // 31-Dec-20 is Excel's spelling, and too common to doubt.
    let names_month =
        fields.first().is_some_and(|first| first.chars().take(4).any(char::is_alphabetic));
    let (order, seconds) =
        settle(&stamps, given, names_month).map_err(|(row, cause)| fault(row, cause))?;

    let is_far_ahead = |stamp: &Stamp| {
        let year = |([a, _, c], own): ([u32; 3], Option<_>)| {
            if [own, Some(order)].contains(&Some(DateOrder::Ymd)) { a } else { c }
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
    // Excel writes both January 2030 and 30 January as Jan-30.
    let may_be_days = |pair: &[String]| {
        let [a, b] = [0, 1].map(|at| pair[at].as_bytes());
        pair[0].len() == 6 && a[3] == b'-' && b.starts_with(&a[..4]) && a != b
    };
    if let Some(row) = fields.windows(2).position(may_be_days) {
        doubt(row, "this is read as a month and a year; if it is a day, add the year");
    }
    Ok(seconds)
}

/// The one order that fits the whole column, and the seconds in that order.
fn settle(
    stamps: &[Stamp],
    given: Option<DateOrder>,
    trusts_year_last: bool,
) -> Result<(DateOrder, Vec<f64>), (usize, &'static str)> {
    let read = |order: DateOrder| {
        let moments = stamps.iter().enumerate().map(|(row, stamp)| stamp.seconds(order).ok_or(row));
        moments.collect::<Result<Vec<f64>, usize>>().map(|seconds| (order, seconds))
    };
    let unknown = |row| (row, "is not a date in the calendar, read as the other rows are");
    let is_open = |stamp: &Stamp| stamp.date.is_some_and(|(_, own)| own != Some(DateOrder::Ymd));
    if let Some(order) = given.or((!stamps.iter().any(is_open)).then_some(DateOrder::Ymd)) {
        return read(order).map_err(unknown);
    }
    let year_last = match [DateOrder::Dmy, DateOrder::Mdy].map(read) {
        [Ok(a), Ok(b)] => match a.1.iter().zip(&b.1).position(|(a, b)| a != b) {
            Some(row) => {
                return Err((
                    row,
                    "may have the day or the month first; say which with --date-order dmy or --date-order mdy",
                ));
            }
            None => a,
        },
        [Ok(only), Err(_)] | [Err(_), Ok(only)] => only,
        [Err(a), Err(b)] => {
            return Err(match read(DateOrder::Ymd) {
                Ok(_) => (
                    a.max(b),
                    "is a date only with the year first; if that is meant, give --date-order ymd",
                ),
                Err(_) => unknown(a.max(b)),
            });
        }
    };
    // Most dates like 30/01/24 fit the other way round too. Days that are misread as years spread out.
    let span = |(_, seconds): &(_, Vec<f64>)| {
        seconds.iter().fold(f64::MIN, |a, &b| a.max(b))
            - seconds.iter().fold(f64::MAX, |a, &b| a.min(b))
    };
    if !trusts_year_last
        && read(DateOrder::Ymd).is_ok_and(|year_first| 2.0 * span(&year_first) < span(&year_last))
    {
        return Err((
            0,
            "may have the year first or last; say which with --date-order ymd, dmy or mdy",
        ));
    }
    Ok(year_last)
}
