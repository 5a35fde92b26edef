//! A time of day, with its zone.

use chrono::{NaiveTime, Timelike};

use super::date::DAY;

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

/// Whether a word is the name of a time zone, or an offset such as +0100 or -05:00.
pub fn is_zone(word: &str) -> bool {
    let is_offset = word.len() >= 5 && ["00", "30", "45"].iter().any(|end| word.ends_with(end));
    (is_offset || !word.starts_with(['+', '-']))
        && clock_and_zone(&format!("0:00{word}")).is_some_and(|(_, zone)| zone.is_some())
}

/// The seconds into the day, and those by which its zone is ahead of UTC.
pub fn clock_and_zone(text: &str) -> Option<(f64, Option<f64>)> {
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
