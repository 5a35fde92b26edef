//! A column of dates and times: one order of day, month and year for all of it.

use crate::field::DateOrder::{self, Dmy, Mdy, Ymd};
use crate::field::{DAY, Date, Spelling, Stamp};
use crate::ledger::Ledger;
use crate::message::{Checked, Fault, Remedy};

const AMBIGUOUS: &str = "the day or the month may come first";

struct Column<'a> {
    stamps: &'a [Stamp],
    lines: &'a [u32],
}

/// The seconds since 1970 of each row, in some order.
struct Read {
    order: DateOrder,
    seconds: Vec<f64>,
}

/// Seconds since 1970 for each row. A setting or a name may have given the order.
pub fn seconds(
    stamps: &[Stamp],
    given: Option<DateOrder>,
    lines: &[u32],
    ledger: &mut Ledger,
) -> Checked<Vec<f64>> {
    let column = Column { stamps, lines };
    let shape = |stamp: &Stamp| (stamp.date.is_some(), stamp.zone.is_some());
    if let Some(row) = stamps.iter().position(|stamp| shape(stamp) != shape(&stamps[0])) {
        let cause = "this row and the first must both have, or both lack, a date and a time zone";
        return Err(Fault::at(lines[row], cause));
    }

    let read = match given {
        Some(order) => column.read(order).map_err(|row| column.not_in_calendar(row))?,
        None => column.settle(ledger)?,
    };
    column.doubt(read.order, ledger);
    Ok(read.seconds)
}

/// The seconds that each row's clock is ahead of UTC, or nothing if none is.
pub fn zones(stamps: &[Stamp]) -> Vec<f32> {
    let zones = stamps.iter().map(|stamp| stamp.zone.unwrap_or(0.0));
    if zones.clone().all(|zone| zone == 0.0) { Vec::new() } else { zones.collect() }
}

impl Read {
    fn span(&self) -> f64 {
        let seconds = || self.seconds.iter().copied();
        seconds().fold(f64::MIN, f64::max) - seconds().fold(f64::MAX, f64::min)
    }

    fn first_difference(&self, other: &Self) -> Option<usize> {
        self.seconds.iter().zip(&other.seconds).position(|(a, b)| a != b)
    }
}

impl Column<'_> {
    /// Fails with the first row that is no date in that order.
    fn read(&self, order: DateOrder) -> Result<Read, usize> {
        let moments =
            self.stamps.iter().enumerate().map(|(row, stamp)| stamp.seconds(order).ok_or(row));
        Ok(Read { order, seconds: moments.collect::<Result<_, _>>()? })
    }

    fn ask(&self, row: usize, cause: &str, order: Option<DateOrder>) -> Fault {
        Fault::at(self.lines[row], cause).with(Remedy::DateOrder(order))
    }

    fn not_in_calendar(&self, row: usize) -> Fault {
        let is_open = self.stamps[row].date.is_some_and(|date| !date.is_settled());
        let fault = Fault::at(
            self.lines[row],
            "the date is not in the calendar, read as the other rows are",
        );
        fault.with(is_open.then_some(Remedy::DateOrder(None)))
    }

    /// The one order that fits the whole column.
    fn settle(&self, ledger: &mut Ledger) -> Checked<Read> {
        let open =
            self.stamps.iter().find_map(|stamp| stamp.date.filter(|date| !date.is_settled()));
        let Some(Date { spelling, .. }) = open else {
            return self.read(Ymd).map_err(|row| self.not_in_calendar(row));
        };

        let year_last = match [Dmy, Mdy].map(|order| self.read(order)) {
            [Ok(day_first), Ok(month_first)] => {
                if let Some(row) = day_first.first_difference(&month_first) {
                    // Where points are the custom, the day is first and a clock has 24 hours.
                    if spelling != Spelling::Points {
                        return Err(self.ask(row, AMBIGUOUS, None));
                    } else if self.stamps[row].has_twelve_hours {
                        ledger.doubt(self.ask(row, "the day is taken to come first", Some(Mdy)));
                    }
                }
                day_first
            }
            [Ok(only), Err(_)] | [Err(_), Ok(only)] => only,
            [Err(a), Err(b)] if self.read(Ymd).is_ok() => {
                return Err(self.ask(
                    a.max(b),
                    "this is a date only with the year first",
                    Some(Ymd),
                ));
            }
            [Err(a), Err(b)] => return Err(self.not_in_calendar(a.max(b))),
        };

        // Most dates like 30/01/24 fit the other way round too, but days that are misread as years spread out.
        // Excel's 31-Dec-20 is too common to doubt.
        let is_closer = |year_first: Read| 2.0 * year_first.span() < year_last.span();
        if spelling != Spelling::NamedMonth && self.read(Ymd).is_ok_and(is_closer) {
            return Err(self.ask(0, "the year may come first or last", None));
        }
        Ok(year_last)
    }

    fn doubt(&self, order: DateOrder, ledger: &mut Ledger) {
        let mut doubt = |row: Option<usize>, cause| {
            row.into_iter().for_each(|row| ledger.doubt(Fault::at(self.lines[row], cause)));
        };
        let pairs = || self.stamps.windows(2);

        let is_far_ahead = |stamp: &Stamp| {
            stamp.date.is_some_and(|date| (40..69).contains(&date.in_order(order)[0]))
        };
        let cause = "this year of two digits is read as after 2000; write all four if it is not";
        doubt(self.stamps.iter().position(is_far_ahead), cause);

        let wraps = |pair: &[Stamp]| {
            pair[0].date.is_none() && pair[0].time > pair[1].time.map(|time| time + DAY / 2.0)
        };
        let cause = "all times are read as on one day; if this is past midnight, add the dates";
        doubt(pairs().position(wraps).map(|row| row + 1), cause);

        let may_be_days = |pair: &[Stamp]| match [pair[0].date, pair[1].date] {
            [
                Some(Date { numbers: [a @ ..32, month, _], spelling: Spelling::MonthAndYear }),
                Some(next),
            ] => month == next.numbers[1] && a != next.numbers[0],
            _ => false,
        };
        doubt(
            pairs().position(may_be_days),
            "this is read as a month and a year; if it is a day, add the year",
        );
    }
}
