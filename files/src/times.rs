//! The times of a track's fixes, and whether they bear out the order of its rows.

use chrono::DateTime;

use crate::field::{DAY, DateOrder, Digits, Stamp, is_missing, spell, stamp, uncommented};

/// Seconds since 1970 will be under this for three thousand years. More is milliseconds, or finer.
const MOST_SECONDS: f64 = 1e11;

/// A fix's time as written, and its date if that is apart.
pub type Cells<'a> = (&'a str, &'a str);

#[derive(Clone, Debug, Default)]
pub struct Times {
    /// NaN where one is unknown. They count from 1970 if they are dated.
    pub seconds: Vec<f64>,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    #[default]
    Numbers,
    /// Dates with no zone, and with one.
    Local,
    Utc,
}

impl Kind {
    /// To the millisecond.
    pub fn text(self, seconds: f64) -> Option<String> {
        let milliseconds = Some((seconds * 1e3).round()).filter(|value| value.is_finite())?;
        let date =
            || Some(DateTime::from_timestamp_millis(milliseconds as i64)?.format("%FT%T%.3f"));
        match self {
            Self::Numbers => Some((milliseconds / 1e3).to_string()),
            Self::Local => Some(date()?.to_string()),
            Self::Utc => Some(format!("{}Z", date()?)),
        }
    }
}

/// Whether a time may come before the one above it. That is seldom, and only then do they all have to be read. Text
/// that sorts later is taken to be later: rows in any wrong order have some that do not.
pub fn may_go_back<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    cells
        .clone()
        .zip(cells.skip(1))
        .any(|(before, after)| (after.len(), after) < (before.len(), before))
}

pub fn read<'a>(cells: impl Iterator<Item = Cells<'a>> + Clone) -> Times {
    let given = |cell: &'a str| Some(uncommented(cell)).filter(|cell| !is_missing(cell));
    let first = cells.clone().find_map(|(time, date)| Some((given(time)?, date)));
    let is_number = |(time, date): Cells<'_>| {
        let is_compact = time.len() == 14 && Digits::YearFirst.read(time).is_some();
        date.is_empty() && spell(time).is_some() && !is_compact
    };
    if first.is_some_and(is_number) {
        return Times {
            seconds: of_numbers(
                cells.map(|(time, _)| given(time).and_then(spell).map(|(number, _)| number)),
            ),
            kind: Kind::Numbers,
        };
    }

    let is_short = cells.clone().all(|(time, _)| given(time).is_none_or(|time| time.len() == 4));
    let digits = if is_short { Digits::HourAndMinute } else { Digits::Clock };
    let moment = |(time, date): Cells<'a>| {
        let time = given(time)?;
        let time = stamp(time)
            .filter(|_| date.is_empty() || time.contains(':'))
            .or_else(|| digits.read(time))?;
        let day =
            || Digits::Open.read(date).filter(|_| date.len() <= 6).or_else(|| stamp(date))?.date;
        Some(Stamp { date: time.date.or_else(day), ..time })
    };
    let stamps: Vec<_> = cells.map(moment).collect();
    let kind = match stamps.iter().flatten().next() {
        Some(Stamp { date: Some(_), zone: Some(_), .. }) => Kind::Utc,
        Some(Stamp { date: Some(_), .. }) => Kind::Local,
        _ => Kind::Numbers,
    };
    Times { seconds: of_stamps(&stamps), kind }
}

fn of_numbers(numbers: impl Iterator<Item = Option<f64>>) -> Vec<f64> {
    let mut times: Vec<f64> = numbers
        .map(|number| number.filter(|number| number.is_finite()).unwrap_or(f64::NAN))
        .collect();
    let first = times.iter().copied().find(|time| !time.is_nan()).unwrap_or(0.0);
    let unit = [1.0, 1e3, 1e6].into_iter().find(|unit| first / unit < MOST_SECONDS).unwrap_or(1e9);
    times.iter_mut().for_each(|time| *time /= unit);
    times
}

/// Of the orders of day, month and year, the one stands that reads most rows and then spans least.
fn of_stamps(stamps: &[Option<Stamp>]) -> Vec<f64> {
    let read = |order| -> Vec<f64> {
        stamps
            .iter()
            .map(|stamp| stamp.and_then(|stamp| stamp.seconds(order)).unwrap_or(f64::NAN))
            .collect()
    };
    let misfit = |times: &Vec<f64>| {
        let span = times.iter().copied().fold(f64::MIN, f64::max)
            - times.iter().copied().fold(f64::MAX, f64::min);
        (times.iter().filter(|time| time.is_nan()).count(), span as u64)
    };

    let mut dates = stamps.iter().flatten().filter_map(|stamp| stamp.date).peekable();
    if dates.peek().is_none() {
        return past_midnight(read(DateOrder::Ymd));
    } else if dates.all(|date| date.is_settled()) {
        return read(DateOrder::Ymd);
    }
    [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd]
        .map(read)
        .into_iter()
        .min_by_key(misfit)
        .unwrap_or_default()
}

/// A clock that falls by over half a day has passed midnight.
fn past_midnight(mut times: Vec<f64>) -> Vec<f64> {
    let mut days = 0.0;
    let mut before = 0.0;
    for time in times.iter_mut().filter(|time| !time.is_nan()) {
        if before - *time > DAY / 2.0 {
            days += 1.0;
        }
        before = *time;
        *time += days * DAY;
    }
    times
}

/// The first row whose time is before that of the row before it in its track, with what a note says of it. `what` is
/// the word for the times, and the tracks are numbered from 0.
pub fn first_step_back(
    times: &[f64],
    what: &str,
    track_of: impl Fn(usize) -> usize,
) -> Option<(usize, String)> {
    let mut latest = Vec::new();
    let mut first = None;
    let mut has_risen = false;
    for (row, &time) in times.iter().enumerate().filter(|(_, time)| !time.is_nan()) {
        let track = track_of(row);
        latest.resize(latest.len().max(track + 1), f64::NAN);
        has_risen |= time > latest[track];
        first = first.or((time < latest[track]).then_some(row));
        latest[track] = time;
    }

    let finding = if has_risen { "" } else { " all the way, as if the newest were first" };
    let advice = "the points are taken in the file's order, so sort them if that is wrong";
    Some((first?, format!("the {what} goes back{finding}; {advice}")))
}
