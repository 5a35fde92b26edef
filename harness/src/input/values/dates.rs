//! A column of dates and times: one order of day, month and year for all of it.

use crate::input::field::DateOrder::{self, Dmy, Mdy, Ymd};
use crate::input::field::{DAY, Stamp};
use crate::input::ledger::Ledger;
use crate::input::origin::{Checked, Fault};

/// Seconds since 1970 for each row.
pub fn seconds(
    stamps: &[Stamp],
    given: Option<DateOrder>,
    lines: &[u32],
    ledger: &mut Ledger,
) -> Checked<Vec<f64>> {
    let shape = |stamp: &Stamp| (stamp.date.is_some(), stamp.zone.is_some());
    if let Some(row) = stamps.iter().position(|stamp| shape(stamp) != shape(&stamps[0])) {
        return Err(Fault::at(
            lines[row],
            "this row and the first must both have, or both lack, a date and a time zone",
        ));
    }
    let (order, seconds) =
        settle(stamps, given).map_err(|(row, cause)| Fault::at(lines[row], cause))?;

    let mut doubt =
        |row: Option<usize>, message| row.map(|row| ledger.doubt(Some(lines[row]), message));
    let year =
        |([a, _, c], own): ([u32; 3], _)| if own == Some(Ymd) || order == Ymd { a } else { c };
    let is_far_ahead =
        |stamp: &Stamp| stamp.date.map(year).is_some_and(|year| (40..69).contains(&year));
    doubt(
        stamps.iter().position(is_far_ahead),
        "this year of two digits is read as after 2000; write all four if it is not",
    );
    let wraps = |pair: &[Stamp]| {
        pair[0].date.is_none() && pair[0].time > pair[1].time.map(|time| time + DAY / 2.0)
    };
    doubt(
        stamps.windows(2).position(wraps).map(|row| row + 1),
        "all times are read as on one day; if this is past midnight, add the dates",
    );
    // Excel writes both January 2030 and 30 January as Jan-30.
    let may_be_days = |pair: &[Stamp]| match [pair[0].date, pair[1].date] {
        [Some(([a @ ..32, month, 1], Some(Ymd))), Some(([b, next, 1], _))] => {
            pair[0].is_named && month == next && a != b
        }
        _ => false,
    };
    doubt(
        stamps.windows(2).position(may_be_days),
        "this is read as a month and a year; if it is a day, add the year",
    );
    Ok(seconds)
}

/// The one order that fits the whole column, and the seconds in that order.
fn settle(
    stamps: &[Stamp],
    given: Option<DateOrder>,
) -> Result<(DateOrder, Vec<f64>), (usize, &'static str)> {
    let read = |order: DateOrder| {
        let moments = stamps.iter().enumerate().map(|(row, stamp)| stamp.seconds(order).ok_or(row));
        moments.collect::<Result<Vec<f64>, usize>>().map(|seconds| (order, seconds))
    };
    let unknown = |row| (row, "the date is not in the calendar, read as the other rows are");
    let is_open = |stamp: &Stamp| stamp.date.is_some_and(|(_, own)| own != Some(Ymd));
    if let Some(order) = given.or((!stamps.iter().any(is_open)).then_some(Ymd)) {
        return read(order).map_err(unknown);
    }
    let year_last = match [Dmy, Mdy].map(read) {
        [Ok(a), Ok(b)] => match a.1.iter().zip(&b.1).position(|(a, b)| a != b) {
            Some(row) => {
                return Err((
                    row,
                    "the day or the month may come first; say which with --date-order dmy or mdy",
                ));
            }
            None => a,
        },
        [Ok(only), Err(_)] | [Err(_), Ok(only)] => only,
        [Err(a), Err(b)] if read(Ymd).is_ok() => {
            return Err((
                a.max(b),
                "this is a date only with the year first; if that is meant, give --date-order ymd",
            ));
        }
        [Err(a), Err(b)] => return Err(unknown(a.max(b))),
    };
    // Most dates like 30/01/24 fit the other way round too, but days that are misread as years
    // spread out. Excel's 31-Dec-20 is too common to doubt.
    let span = |(_, seconds): &(_, Vec<f64>)| {
        seconds.iter().fold(f64::MIN, |a, &b| a.max(b))
            - seconds.iter().fold(f64::MAX, |a, &b| a.min(b))
    };
    if !stamps[0].is_named
        && read(Ymd).is_ok_and(|year_first| 2.0 * span(&year_first) < span(&year_last))
    {
        return Err((
            0,
            "the year may come first or last; say which with --date-order ymd, dmy or mdy",
        ));
    }
    Ok(year_last)
}
