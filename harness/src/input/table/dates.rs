//! A column of dates and times, in the usual spellings.

use chrono::{Month, NaiveDate, NaiveTime, Timelike, Weekday};

use crate::input::flags::DateOrder;
use crate::input::origin::quoted;

pub const DAY: f64 = 86_400.0;

/// A moment, before the order of its date's numbers is known.
#[derive(Debug)]
struct Stamp {
    date: Option<([u32; 3], Option<DateOrder>)>,
    /// Seconds into the day.
    time: Option<f64>,
    /// Seconds ahead of UTC.
    zone: Option<f64>,
}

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

/// Whether a number such as 20240131 is also a date.
pub fn is_compact_date(field: &str) -> bool {
    field.len() == 8
        && field
            .parse()
            .is_ok_and(|n: u32| day([n / 10_000, n / 100 % 100, n % 100], DateOrder::Ymd).is_some())
}

/// Seconds since 1970 for each field, or the row and the cause of a fault.
pub fn read(fields: &[String], given: Option<DateOrder>) -> Result<Vec<f64>, (usize, String)> {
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

/// Days since 1970. A year of two digits lies in 1969 to 2068.
fn day([a, b, c]: [u32; 3], order: DateOrder) -> Option<f64> {
    let (year, month, day) = match order {
        DateOrder::Dmy => (c, b, a),
        DateOrder::Mdy => (c, a, b),
        DateOrder::Ymd => (a, b, c),
    };
    let year = year
        + if year < 69 {
            2000
        } else if year < 100 {
            1900
        } else {
            0
        };
    let date = NaiveDate::from_ymd_opt(year.try_into().ok()?, month, day)?;
    Some((date - NaiveDate::default()).num_days() as f64)
}

fn stamp(field: &str) -> Option<Stamp> {
    let Some(colon) = field.find(':') else {
        return Some(Stamp { date: Some(date(field)?), time: None, zone: None });
    };
    let (day, clock) =
        field.split_at(field[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let day = day.strip_suffix('T').unwrap_or(day).trim_end_matches([' ', ',']);
    let (time, zone) = clock_and_zone(clock)?;
    Some(Stamp {
        date: if day.is_empty() { None } else { Some(date(day)?) },
        time: Some(time),
        zone,
    })
}

fn date(text: &str) -> Option<([u32; 3], Option<DateOrder>)> {
    let (mut numbers, mut month) = (Vec::new(), None);
    for word in text.split([' ', ',', '-', '/', '.']).filter(|word| !word.is_empty()) {
        let digits =
            ["st", "nd", "rd", "th"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word);
        if let Ok(number) = digits.parse::<u32>() {
            numbers.push((number, digits.len()));
        } else if let Ok(name) =
            (if word.eq_ignore_ascii_case("sept") { "sep" } else { word }).parse::<Month>()
        {
            month = Some(name.number_from_month());
        } else {
            word.parse::<Weekday>().ok()?;
        }
    }
    if month.is_none() && text.starts_with(|c: char| c.is_ascii_digit()) && text.contains(',') {
        return None;
    }
    let ymd = |year, month, day| Some(([year, month, day], Some(DateOrder::Ymd)));
    match (month, &numbers[..]) {
        (Some(month), &[(year, 4)]) => ymd(year, month, 1),
        (Some(month), &[(year, 4), (day, _)] | &[(day, _), (year, 2 | 4)]) => ymd(year, month, day),
        (None, &[(year, 4), (month, _), (day, _)]) => ymd(year, month, day),
        (None, &[(year, 4), (month, 2)] | &[(month, 1 | 2), (year, 4)])
            if text.contains(['-', '/']) =>
        {
            ymd(year, month, 1)
        }
        (None, &[(n, 8)]) if is_compact_date(text) => ymd(n / 10_000, n / 100 % 100, n % 100),
        // With points between the numbers the day comes first, wherever that spelling is used.
        (None, &[(a, 1 | 2), (b, 1 | 2), (c, 2 | 4)]) => {
            Some(([a, b, c], text.contains('.').then_some(DateOrder::Dmy)))
        }
        _ => None,
    }
}

fn clock_and_zone(text: &str) -> Option<(f64, Option<f64>)> {
    let text = text.to_ascii_uppercase().replace([' ', '\u{202f}'], "").replace(',', ".");
    let (clock, zone) = text.split_at(text.find(['+', '-', 'Z', 'U', 'G']).unwrap_or(text.len()));
    let formats = ["%H:%M:%S%.f", "%H:%M", "%I:%M:%S%.f%p", "%I:%M%p"];
    let time = formats.iter().find_map(|format| NaiveTime::parse_from_str(clock, format).ok())?;
    let time = f64::from(time.num_seconds_from_midnight()) + f64::from(time.nanosecond()) / 1e9;
    if zone.is_empty() {
        return Some((time, None));
    }
    let offset = ["Z", "UTC", "GMT"]
        .iter()
        .find_map(|name| zone.strip_prefix(name))
        .unwrap_or(zone)
        .replace(':', "");
    let number = if offset.is_empty() { 0 } else { offset.parse::<i16>().ok()? };
    let (hours, minutes) =
        if offset.len() > 3 { (number / 100, number % 100) } else { (number, 0) };
    let is_zone = (-14..=14).contains(&hours) && minutes.abs() < 60;
    is_zone.then(|| (time, Some(f64::from(hours * 60 + minutes) * 60.0)))
}
