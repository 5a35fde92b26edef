//! One date or time, in the usual spellings.

use chrono::{Month, NaiveDate, NaiveTime, Timelike, Weekday};

use clap::ValueEnum;

pub const DAY: f64 = 86_400.0;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum DateOrder {
    /// Day, month, year
    Dmy,
    /// Month, day, year
    Mdy,
    /// Year, month, day
    Ymd,
}

/// Names that mean one offset, in hours. A name comes before those that it ends in.
const ZONES: [(&str, i8); 11] = [
    ("CEST", 2),
    ("CET", 1),
    ("EEST", 3),
    ("EET", 2),
    ("JST", 9),
    ("EDT", -4),
    ("EST", -5),
    ("MDT", -6),
    ("MST", -7),
    ("PDT", -7),
    ("PST", -8),
];

/// A moment, before the order of its date's numbers is known.
#[derive(Debug)]
pub struct Stamp {
    pub date: Option<([u32; 3], Option<DateOrder>)>,
    /// Seconds into the day.
    pub time: Option<f64>,
    /// Seconds ahead of UTC.
    pub zone: Option<f64>,
    /// Whether the month is a name.
    pub is_named: bool,
}

impl Stamp {
    pub fn of_year(year: u32) -> Self {
        let date = Some(([year, 1, 1], Some(DateOrder::Ymd)));
        Self { date, time: None, zone: None, is_named: false }
    }

    /// Seconds since 1970. `order` counts where the spelling leaves it open.
    pub fn seconds(&self, order: DateOrder) -> Option<f64> {
        let days = self.date.map_or(Some(0.0), |(parts, own)| {
            let may_start_with_year = order == DateOrder::Ymd && parts[2] < 100;
            day(parts, own.filter(|_| !may_start_with_year).unwrap_or(order))
        });
        Some(days? * DAY - self.zone.unwrap_or(0.0) + self.time.unwrap_or(0.0))
    }
}

/// Days since 1970. A year of two digits lies in 1969 to 2068.
fn day([a, b, c]: [u32; 3], order: DateOrder) -> Option<f64> {
    let (year, month, day) = match order {
        DateOrder::Dmy => (c, b, a),
        DateOrder::Mdy => (c, a, b),
        DateOrder::Ymd => (a, b, c),
    };
    let year = if year < 100 { 1969 + (year + 31) % 100 } else { year };
    let date = NaiveDate::from_ymd_opt(year.try_into().ok()?, month, day)?;
    Some((date - NaiveDate::default()).num_days() as f64)
}

pub fn stamp(field: &str) -> Option<Stamp> {
    // No spelling is longer, and a shape can take megabytes.
    let is_short = field.len() <= 80;
    iso(field.as_bytes()).or_else(|| is_short.then(|| spelled(field))?)
}

/// Whether a word is the name of a time zone, or an offset such as +0100 or -05:00.
pub fn is_zone(word: &str) -> bool {
    let is_offset = word.len() >= 5 && ["00", "30", "45"].iter().any(|end| word.ends_with(end));
    (is_offset || !word.starts_with(['+', '-']))
        && clock_and_zone(&format!("0:00{word}")).is_some_and(|(_, zone)| zone.is_some())
}

/// A quick way for 2024-01-31 and 2024-01-31 14:05:09, in which long files come.
fn iso(field: &[u8]) -> Option<Stamp> {
    let number = |at: usize, len: usize| {
        let add = |number: u32, digit: &u8| Some(10 * number + char::from(*digit).to_digit(10)?);
        field[at..at + len].iter().try_fold(0, add)
    };
    let [_, _, _, _, b'-', _, _, b'-', _, _, clock @ ..] = field else { return None };
    let (time, zone) = match clock {
        [] => (None, None),
        [b' ' | b'T', _, _, b':', _, _, b':', _, _, zone @ ..] if matches!(zone, b"" | b"Z") => {
            let time = NaiveTime::from_hms_opt(number(11, 2)?, number(14, 2)?, number(17, 2)?)?;
            (Some(time.num_seconds_from_midnight().into()), zone.first().map(|_| 0.0))
        }
        _ => return None,
    };
    let date = [number(0, 4)?, number(5, 2)?, number(8, 2)?];
    Some(Stamp { date: Some((date, Some(DateOrder::Ymd))), time, zone, is_named: false })
}

fn spelled(field: &str) -> Option<Stamp> {
    let is_named = field.chars().take(4).any(char::is_alphabetic);
    let Some(colon) = field.find(':') else {
        let only_date =
            || Some(Stamp { date: Some(date(field)?), time: None, zone: None, is_named });
        return compact(field).or_else(only_date);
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
    let date = if day.is_empty() { None } else { Some(date(day)?) };
    Some(Stamp { date, time: Some(time), zone, is_named })
}

/// Digits from 202401 to 20240131140509, perhaps with ISO's `T` and `Z`; or a month as 01.2024.
pub fn compact(field: &str) -> Option<Stamp> {
    let (digits, zone) = field.strip_suffix('Z').map_or((field, None), |rest| (rest, Some(0.0)));
    let digits = match digits.split_once(['T', '.']) {
        Some((month, year)) if month.len() <= 2 && year.len() == 4 => format!("{year}{month:0>2}"),
        Some((day, time)) if day.len() == 8 && field.contains('T') => format!("{day}{time}"),
        _ => digits.into(),
    };
    if !matches!(digits.len(), 6 | 8 | 10 | 12 | 14) || !digits.bytes().all(|b| b.is_ascii_digit())
    {
        return None;
    }
    let part = |at: usize, len: usize| digits.get(at..at + len)?.parse::<u32>().ok();
    let date = [part(0, 4)?, part(4, 2)?, part(6, 2).unwrap_or(1)];
    day(date, DateOrder::Ymd).filter(|_| (1750..2200).contains(&date[0]))?;
    let [hour, minute, second] = [8, 10, 12].map(|at| part(at, 2).unwrap_or(0));
    let time = NaiveTime::from_hms_opt(hour, minute, second)?.num_seconds_from_midnight();
    let time = (digits.len() > 8).then_some(time.into());
    Some(Stamp { date: Some((date, Some(DateOrder::Ymd))), time, zone, is_named: false })
}

fn date(text: &str) -> Option<([u32; 3], Option<DateOrder>)> {
    // Stata and SAS write 28dec2023.
    let packed =
        text.split_at_checked(2).and_then(|(d, rest)| Some((d, rest.split_at_checked(3)?)));
    let text = match packed {
        Some((d, (month, year))) if month.parse::<Month>().is_ok() => {
            &format!("{d} {month} {year}")
        }
        _ => text,
    };
    let (mut numbers, mut month) = (Vec::new(), None);
    for word in
        text.split([' ', ',', '-', '/', '.', '年', '月', '日']).filter(|word| !word.is_empty())
    {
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
        // Excel's Oct-23.
        (Some(month), &[(year, 2)]) if text.find('-') == Some(3) => ymd(year, month, 1),
        (Some(month), &[(day, _), (year, 2)]) if text.starts_with(|c: char| c.is_ascii_digit()) => {
            Some(([day, month, year], Some(DateOrder::Dmy)))
        }
        (Some(month), &[(year, 4), (day, _)] | &[(day, _), (year, 2 | 4)]) => ymd(year, month, day),
        (None, &[(year, 4), (month, _), (day, _)]) => ymd(year, month, day),
        (None, &[(year, 4), (month, 2)] | &[(month, 1 | 2), (year, 4)])
            if text.contains(['-', '/']) =>
        {
            ymd(year, month, 1)
        }
        (None, &[(_, 8)]) => compact(text)?.date,
        // With points between the numbers the day comes first, wherever that spelling is used.
        (None, &[(a, 1 | 2), (b, 1 | 2), (c, 2 | 4)]) => {
            Some(([a, b, c], text.contains('.').then_some(DateOrder::Dmy)))
        }
        _ => None,
    }
}

fn clock_and_zone(text: &str) -> Option<(f64, Option<f64>)> {
    let text = text.to_ascii_uppercase().replace([' ', '\u{202f}'], "").replace(',', ".");
    let named = ZONES.iter().find_map(|(name, hours)| Some((text.strip_suffix(name)?, hours)));
    let text = named.map_or(text.clone(), |(clock, hours)| format!("{clock}{hours:+}"));
    let (clock, zone) = text.split_at(text.find(['+', '-', 'Z', 'U', 'G']).unwrap_or(text.len()));
    let formats = ["%H:%M:%S%.f", "%H:%M", "%I:%M:%S%.f%p", "%I:%M%p"];
    let parsed = formats.iter().find_map(|format| NaiveTime::parse_from_str(clock, format).ok());
    let time = match parsed {
        Some(time) => {
            f64::from(time.num_seconds_from_midnight()) + f64::from(time.nanosecond()) / 1e9
        }
        None => clock.strip_prefix("24:0")?.chars().all(|c| "0:.".contains(c)).then_some(DAY)?,
    };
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
