//! One date. The calendar is chrono's, and so are weeks and days of the year. The rest is only cut into its numbers
//! here, since their order has to stay open until the whole column is known.

use std::ops::Range;

use chrono::{Datelike, Month, NaiveDate, Weekday};

pub const DAY: f64 = 86_400.0;

/// A number outside these years is not taken for one, unless its spelling leaves no doubt.
pub const YEARS: Range<u32> = 1750..2200;

/// The order of the numbers in a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year
    Dmy,
    /// Month, day, year
    Mdy,
    /// Year, month, day
    Ymd,
}

/// What a date's own spelling says about that order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    /// The numbers are the year, the month and the day.
    Settled,
    /// The same from `Jan-30`, which Excel also writes for a day.
    MonthAndYear,
    /// Like `31-Dec-20`: the month is in the middle.
    NamedMonth,
    /// Like `31.12.20`: by custom the day is first.
    Points,
    Open,
}

#[derive(Clone, Copy, Debug)]
pub struct Date {
    pub numbers: [u32; 3],
    pub spelling: Spelling,
}

impl Date {
    pub fn new(year: u32, month: u32, day: u32) -> Self {
        Self { numbers: [year, month, day], spelling: Spelling::Settled }
    }

    fn of(date: NaiveDate) -> Option<Self> {
        Some(Self::new(date.year().try_into().ok()?, date.month(), date.day()))
    }

    pub fn of_day_of_year(year: u32, day: u32) -> Option<Self> {
        Self::of(NaiveDate::from_yo_opt(full_year(year)?, day)?)
    }

    /// A day of an ISO week, from 1 for its Monday.
    pub fn of_week(year: u32, week: u32, day: u32) -> Option<Self> {
        let day = Weekday::try_from(u8::try_from(day.checked_sub(1)?).ok()?).ok()?;
        Self::of(NaiveDate::from_isoywd_opt(full_year(year)?, week, day)?)
    }

    pub fn of_quarter(year: u32, quarter: u32) -> Option<Self> {
        (1..=4).contains(&quarter).then(|| Self::new(year, 3 * quarter - 2, 1))
    }

    pub fn is_settled(self) -> bool {
        matches!(self.spelling, Spelling::Settled | Spelling::MonthAndYear)
    }

    /// Its year as written, its month and its day. The order counts where the spelling leaves it open.
    pub fn in_order(self, order: DateOrder) -> [u32; 3] {
        let [first, second, third] = self.numbers;
        match order {
            _ if self.is_settled() => self.numbers,
            DateOrder::Ymd => self.numbers,
            DateOrder::Mdy if self.spelling != Spelling::NamedMonth => [third, first, second],
            _ => [third, second, first],
        }
    }

    /// Days since 1970, if it is in the calendar.
    pub fn days(self, order: DateOrder) -> Option<f64> {
        let [year, month, day] = self.in_order(order);
        let date = NaiveDate::from_ymd_opt(full_year(year)?, month, day)?;
        Some((date - NaiveDate::default()).num_days() as f64)
    }

    pub fn parse(text: &str) -> Option<Self> {
        of_period(text).or_else(|| of_calendar(text))
    }
}

/// A year of two digits lies in 1969 to 2068.
fn full_year(year: u32) -> Option<i32> {
    (if year < 100 { 1969 + (year + 31) % 100 } else { year }).try_into().ok()
}

/// The number in `3`, `Q3`, `Qtr3` or `3Q`.
pub fn quarter(text: &str) -> Option<u32> {
    let text = text.to_ascii_lowercase();
    let before = ["quarter", "qtr", "q"].iter().find_map(|word| text.strip_prefix(word));
    before.or(text.strip_suffix('q')).unwrap_or(&text).trim().parse().ok()
}

/// A year with a week, a day of the year, a quarter or a month: `2020-W50`, `2024-031`, `2023Q3`, `Q3 2023`, `2023M01`.
fn of_period(text: &str) -> Option<Date> {
    const GAPS: [char; 5] = [' ', '-', '/', '_', ':'];
    let digits = |text: &str, len: usize| {
        (text.len() == len && text.bytes().all(|byte| byte.is_ascii_digit()))
            .then(|| text.parse().ok())?
    };
    let year = |text: &str| digits(text, 4).filter(|year| YEARS.contains(year));
    let of_quarter =
        |year, rest: &str| Date::of_quarter(year, quarter(rest).filter(|_| rest.len() > 1)?);

    if let Some((rest, last)) = text.split_at_checked(text.len().checked_sub(4)?)
        && rest.contains(['Q', 'q'])
        && let Some(year) = year(last)
    {
        return of_quarter(year, rest.trim_end_matches(GAPS));
    }

    let (first, rest) = text.split_at_checked(4)?;
    let year = year(first)?;
    let period = rest.trim_start_matches(GAPS);
    match period.split_at_checked(1)? {
        ("W" | "w", week) => {
            let (week, day) = week.split_at_checked(2).unwrap_or((week, ""));
            let day = if day.is_empty() { 1 } else { digits(day.trim_start_matches('-'), 1)? };
            Date::of_week(year, week.parse().ok()?, day)
        }
        ("M" | "m", month) => Some(Date::new(year, month.parse().ok()?, 1)),
        _ if period.contains(['Q', 'q']) => of_quarter(year, period),
        _ if rest.starts_with(['-', '/']) => Date::of_day_of_year(year, digits(period, 3)?),
        _ => None,
    }
}

/// A date with a month, as a number or as a name.
fn of_calendar(text: &str) -> Option<Date> {
    // Stata and SAS write 28dec2023.
    let packed =
        text.split_at_checked(2).and_then(|(day, rest)| Some((day, rest.split_at_checked(3)?)));
    let text = match packed {
        Some((day, (month, year))) if month.parse::<Month>().is_ok() => {
            &format!("{day} {month} {year}")
        }
        _ => text,
    };

    // Each number with the count of its digits.
    let mut numbers = Vec::new();
    let mut month = None;
    for word in
        text.split([' ', ',', '-', '/', '.', '年', '月', '日']).filter(|word| !word.is_empty())
    {
        let digits =
            ["st", "nd", "rd", "th"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word);
        let name = if word.eq_ignore_ascii_case("sept") { "sep" } else { word };
        if let Ok(number) = digits.parse::<u32>() {
            numbers.push((number, digits.len()));
        } else if let Ok(name) = name.parse::<Month>() {
            month = Some(name.number_from_month());
        } else {
            word.parse::<Weekday>().ok()?;
        }
    }

    let starts_with_digit = text.starts_with(|c: char| c.is_ascii_digit());
    let spelled = |numbers, spelling| Some(Date { numbers, spelling });
    match (month, &numbers[..]) {
        (Some(month), &[(year, 4)]) => Some(Date::new(year, month, 1)),
        (Some(month), &[(year, 2)]) if text.find('-') == Some(3) => {
            spelled([year, month, 1], Spelling::MonthAndYear)
        }
        (Some(month), &[(day, _), (year, 2)]) if starts_with_digit => {
            spelled([day, month, year], Spelling::NamedMonth)
        }
        (Some(month), &[(year, 4), (day, _)] | &[(day, _), (year, 2 | 4)]) => {
            Some(Date::new(year, month, day))
        }

        // These are several numbers.
        (None, _) if starts_with_digit && text.contains(',') => None,
        (None, &[(year, 4), (month, _), (day, _)]) => Some(Date::new(year, month, day)),
        (None, &[(year, 4), (month, 2)] | &[(month, 1 | 2), (year, 4)])
            if text.contains(['-', '/']) =>
        {
            Some(Date::new(year, month, 1))
        }
        (None, &[(digits, 8)]) if text.len() == 8 => {
            let date = Date::new(digits / 10_000, digits / 100 % 100, digits % 100);
            Some(date).filter(|date| {
                YEARS.contains(&date.numbers[0]) && date.days(DateOrder::Ymd).is_some()
            })
        }
        (None, &[(a, 1 | 2), (b, 1 | 2), (c, 2 | 4)]) => {
            spelled([a, b, c], if text.contains('.') { Spelling::Points } else { Spelling::Open })
        }
        _ => None,
    }
}
