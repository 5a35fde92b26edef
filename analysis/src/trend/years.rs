//! Years with fractions, such as 2001.0417, as dates.

use std::ops::Range;

use chrono::NaiveDate;

use super::time::DAY;

/// A number outside these is not taken for a year.
const YEARS: Range<f64> = 1000.0..3000.0;

/// How far from its true place a month may be written, in years. Two decimals leave it 0.005 off, and a month that is
/// counted in days is up to 0.006 off a twelfth.
const MONTH_ERROR: f64 = 0.0075;

/// What is added to a moment, in seconds, so that the start of a day that is rounded to three decimals stays in that day.
const NUDGE: f64 = DAY / 4.0;

/// The moment of each decimal year, as seconds since 1970. It is good enough to tell a reading's season, and NaN stays NaN.
///
/// Where all are the starts or the middles of twelfths of a year, those are its months. `None` if the numbers are no
/// years, or are all whole.
///
/// ```
/// use boxsort_analysis::trend::decimal_years;
///
/// assert_eq!(decimal_years(&[1970.0, 1970.083]), Some(vec![0.0, 31.0 * 86_400.0]));
/// assert_eq!(decimal_years(&[1970.0, 1971.0]), None);
/// ```
pub fn decimal_years(years: &[f64]) -> Option<Vec<f64>> {
    let given = || years.iter().copied().filter(|year| !year.is_nan());
    if !given().all(|year| YEARS.contains(&year)) || given().all(|year| year.fract() == 0.0) {
        return None;
    }

    let are_months = given().all(|year| (year - (24.0 * year).round() / 24.0).abs() <= MONTH_ERROR);
    let moment = if are_months { by_months } else { by_days };
    years.iter().map(|&year| if year.is_nan() { Some(year) } else { moment(year) }).collect()
}

fn by_months(year: f64) -> Option<f64> {
    let halves = (24.0 * year).round() as u32;
    let day = if halves.is_multiple_of(2) { 1 } else { 16 };
    seconds(halves / 24, halves % 24 / 2 + 1, day)
}

fn by_days(year: f64) -> Option<f64> {
    let start = seconds(year as u32, 1, 1)?;
    let end = seconds(year as u32 + 1, 1, 1)?;
    Some(start + year.fract() * (end - start) + NUDGE)
}

fn seconds(year: u32, month: u32, day: u32) -> Option<f64> {
    let date = NaiveDate::from_ymd_opt(year.try_into().ok()?, month, day)?;
    Some((date - NaiveDate::default()).num_seconds() as f64)
}
