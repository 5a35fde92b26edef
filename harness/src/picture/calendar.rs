//! Ticks at round dates and times.

use chrono::{DateTime, Datelike, NaiveDate};

const DAY: f64 = 86_400.0;

const MOST_TICKS: f64 = 7.0;
const MONTH: f64 = 30.44 * DAY;

const SECONDS: [u32; 18] = [
    1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 172_800,
    604_800,
];
const MONTHS: [i32; 13] = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000];

/// Moments from `low` to `high`, in seconds since 1970, with their labels. There are none for
/// less than two seconds, or for thousands of years.
pub fn ticks(low: f64, high: f64) -> Option<Vec<(f64, String)>> {
    let moment = |seconds: f64| DateTime::from_timestamp(seconds as i64, 0);
    let least = Some((high - low) / MOST_TICKS).filter(|_| high - low >= 2.0)?;
    let (places, format): (Vec<f64>, _) = if least <= 10.0 * DAY {
        let step = SECONDS.map(f64::from).into_iter().find(|&step| step >= least);
        let step = step.unwrap_or(14.0 * DAY);
        // Times with no date lie on the first day.
        let format = match (step < 60.0, step < DAY, high < 1.1 * DAY && low > -0.1 * DAY) {
            (true, _, _) => "%H:%M:%S",
            (_, true, true) => "%H:%M",
            (_, true, false) => "%Y-%m-%d %H:%M",
            (_, false, _) => "%Y-%m-%d",
        };
        ((0..9).map(|index| ((low / step).floor() + f64::from(index)) * step).collect(), format)
    } else {
        let step = MONTHS.into_iter().find(|&months| f64::from(months) * MONTH >= least)?;
        let first = moment(low).map(|low| (12 * low.year() + low.month0() as i32) / step)?;
        let start = |months: i32| {
            let day = NaiveDate::from_ymd_opt(months / 12, (months % 12 + 1) as u32, 1)?;
            Some((day - NaiveDate::default()).num_seconds() as f64)
        };
        let places = (first..first + 9).filter_map(|index| start(index * step));
        (places.collect(), if step < 12 { "%Y-%m" } else { "%Y" })
    };
    let shown = places.into_iter().filter(|place| (low..=high).contains(place));
    shown.map(|place| Some((place, moment(place)?.format(format).to_string()))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_follow_the_span() {
        let labels = |low: f64, span: f64| {
            let ticks = ticks(low, low + span).unwrap_or_default();
            ticks.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(", ")
        };
        let new_year = 19_723.0 * DAY;
        assert_eq!(labels(new_year, 0.5), "");
        assert_eq!(labels(new_year - 0.5, 2.0), "00:00:00, 00:00:01");
        assert_eq!(labels(35_000.0, 4000.0), "09:45, 10:00, 10:15, 10:30, 10:45");
        assert!(labels(new_year, DAY).starts_with("2024-01-01 00:00, 2024-01-01 06:00"));
        assert!(labels(new_year, 5.0 * DAY).starts_with("2024-01-01, 2024-01-02"));
        assert_eq!(labels(new_year - 9.0 * DAY, 80.0 * DAY), "2024-01, 2024-02, 2024-03");
        assert_eq!(labels(-4000.0 * DAY, 8000.0 * DAY), "1960, 1965, 1970, 1975, 1980");
    }
}
