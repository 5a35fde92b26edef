//! One moment: a date, a time of day, or both.

use chrono::{NaiveTime, Timelike};

use super::clock::clock_and_zone;
use super::date::{DAY, Date, DateOrder, YEARS};

/// What a message says of a date that is not understood.
pub const SPELLING: &str = "dates can be written as 2024-01-31 or 2024-01-31 14:05";

/// A moment, before the order of its date's numbers is known.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stamp {
    pub date: Option<Date>,
    /// Seconds into the day.
    pub time: Option<f64>,
    /// Seconds ahead of UTC.
    pub zone: Option<f32>,
    /// Whether its clock has AM or PM.
    pub has_twelve_hours: bool,
}

impl From<Date> for Stamp {
    fn from(date: Date) -> Self {
        Self { date: Some(date), ..Self::default() }
    }
}

impl Stamp {
    /// Seconds since 1970. `order` counts where the spelling leaves it open.
    pub fn seconds(&self, order: DateOrder) -> Option<f64> {
        let days = self.date.map_or(Some(0.0), |date| date.days(order))?;
        Some(days * DAY - f64::from(self.zone.unwrap_or(0.0)) + self.time.unwrap_or(0.0))
    }
}

pub fn stamp(field: &str) -> Option<Stamp> {
    // No spelling is longer, and a shape can take megabytes.
    let is_short = field.len() <= 80;
    iso(field.as_bytes()).or_else(|| is_short.then(|| moment(field).or_else(|| interval(field)))?)
}

fn moment(field: &str) -> Option<Stamp> {
    spelled(field).or_else(|| with_bare_clock(field))
}

/// The start of one of ISO's intervals, which goes on with its end or its length: 2024-01-31/2024-02-07, 2024-01-31/P1W.
fn interval(field: &str) -> Option<Stamp> {
    let (start, rest) = field.split_once('/').or_else(|| field.split_once("--"))?;
    let goes_on = rest.starts_with('P') || moment(rest).is_some();
    moment(start).filter(|start| goes_on && start.date.is_some_and(Date::is_settled))
}

/// A date, and a clock that has no colon: 20240131:1405, or 2024-01-31 140509.
fn with_bare_clock(field: &str) -> Option<Stamp> {
    let (field, zone) = field.strip_suffix('Z').map_or((field, None), |rest| (rest, Some(0.0)));
    let (day, clock) = field.rsplit_once([':', ' ', 'T', '_'])?;
    let is_clock = matches!(clock.len(), 4 | 6) && clock.bytes().all(|byte| byte.is_ascii_digit());
    let date = is_clock.then(|| Date::parse(day))??;

    let part = |at: usize| clock.get(at..at + 2).map_or(Some(0), |digits| digits.parse().ok());
    let time = time_of_day([part(0)?, part(2)?, part(4)?])?;
    Some(Stamp { time: Some(time), zone, ..date.into() })
}

/// A quick way for 2024-01-31 and 2024-01-31 14:05:09, in which long files come.
fn iso(field: &[u8]) -> Option<Stamp> {
    let number = |at: usize, len: usize| {
        let add = |number: u32, digit: &u8| Some(10 * number + char::from(*digit).to_digit(10)?);
        field[at..at + len].iter().try_fold(0, add)
    };
    let [_, _, _, _, b'-', _, _, b'-', _, _, clock @ ..] = field else { return None };
    let day = Stamp::from(Date::new(number(0, 4)?, number(5, 2)?, number(8, 2)?));
    match clock {
        [] => Some(day),
        [b' ' | b'T', _, _, b':', _, _, b':', _, _, zone @ ..] if matches!(zone, b"" | b"Z") => {
            let time = time_of_day([number(11, 2)?, number(14, 2)?, number(17, 2)?])?;
            Some(Stamp { time: Some(time), zone: zone.first().map(|_| 0.0), ..day })
        }
        _ => None,
    }
}

pub fn time_of_day([hour, minute, second]: [u32; 3]) -> Option<f64> {
    Some(NaiveTime::from_hms_opt(hour, minute, second)?.num_seconds_from_midnight().into())
}

fn spelled(field: &str) -> Option<Stamp> {
    let Some(colon) = field.find(':') else {
        return compact(field).or_else(|| Date::parse(field).map(Stamp::from));
    };
    let (day, clock) =
        field.split_at(field[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let day = day.strip_suffix('T').unwrap_or(day).trim_end_matches([' ', ',']);

    // C's ctime puts the year after the time.
    let is_year = |word: &str| word.len() == 4 && word.bytes().all(|byte| byte.is_ascii_digit());
    let (day, clock) = match clock.rsplit_once(' ') {
        Some((clock, year)) if is_year(year) => (&*format!("{day} {year}"), clock),
        _ => (day, clock),
    };

    let (time, zone) = clock_and_zone(clock)?;
    let date = if day.is_empty() { None } else { Some(Date::parse(day)?) };
    let has_twelve_hours = ["AM", "PM", "am", "pm"].iter().any(|half| clock.contains(half));
    Some(Stamp { date, time: Some(time), zone: zone.map(|zone| zone as f32), has_twelve_hours })
}

/// Digits from 202401 to 20240131140509, perhaps with ISO's `T` and `Z`; a day of the year as 2024031; or a month
/// as 01.2024.
pub fn compact(field: &str) -> Option<Stamp> {
    let (digits, zone) = field.strip_suffix('Z').map_or((field, None), |rest| (rest, Some(0.0)));
    let digits = match digits.split_once(['T', '.']) {
        Some((month, year)) if month.len() <= 2 && year.len() == 4 => format!("{year}{month:0>2}"),
        Some((day, time)) if day.len() == 8 && field.contains('T') => format!("{day}{time}"),
        _ => digits.into(),
    };
    digits.bytes().all(|byte| byte.is_ascii_digit()).then_some(())?;

    let part = |at: usize, len: usize| digits.get(at..at + len)?.parse::<u32>().ok();
    let year = part(0, 4).filter(|year| YEARS.contains(year))?;
    let date = match digits.len() {
        7 => Date::of_day_of_year(year, part(4, 3)?)?,
        6 | 8 | 10 | 12 | 14 => Date::new(year, part(4, 2)?, part(6, 2).unwrap_or(1)),
        _ => return None,
    };
    date.days(DateOrder::Ymd)?;

    let time = time_of_day([8, 10, 12].map(|at| part(at, 2).unwrap_or(0)))?;
    Some(Stamp { time: (digits.len() > 8).then_some(time), zone, ..date.into() })
}
