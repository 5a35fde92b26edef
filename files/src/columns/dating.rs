//! Whether a field holds times, and how they are spelled.

use super::moment::is_year;
use super::names::{is_one_of, words};
use crate::evidence::{Evidence, strongest};
use crate::field::{DateOrder, Digits, SPELLING, Stamp, is_date, spell, stamp};
use crate::message::{Fault, Remedy, quoted};
use crate::{layout::Layout, ledger::Ledger, reader::Reading};

/// The letters of a date's format, in English, German and French.
const FORMATS: [(&str, DateOrder); 3] = [
    ("yymm jjmmtt aaaamm yyddd yydoy yyww", DateOrder::Ymd),
    ("ddmmyy ttmmjj jjmmaa", DateOrder::Dmy),
    ("mmddyy", DateOrder::Mdy),
];

/// Words in a name, and what they make of digits.
const NAMED_FORMATS: [(&str, Digits); 4] = [
    ("week yyww woche semaine semana", Digits::Week),
    ("quarter", Digits::Quarter),
    ("hhmmss", Digits::Clock),
    ("hhmm hrmn", Digits::HourAndMinute),
];

const TIME_WORDS: &str = "date time datetime timestamp datum zeit fecha";

/// What may stand beside one of those without changing what it names.
const QUALIFIERS: &str = "s sec secs seconds ms us ns min mins minutes h hr hrs hours d day days yr years \
    utc gmt local lst iso unix epoch elapsed";

/// How to read the dates of one field.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dating {
    /// `None` if they are spelled out.
    pub digits: Option<Digits>,
    /// `None` if the rows have to show it.
    pub order: Option<DateOrder>,
}

impl Dating {
    pub fn read(self, cell: &str) -> Option<Stamp> {
        self.digits.and_then(|digits| digits.read(cell)).or_else(|| stamp(cell))
    }

    /// `None` if the field holds numbers. Digits alone are dates only if a setting or its `name` says so.
    pub fn of(
        layout: &Layout<'_>,
        field: usize,
        name: &str,
        how: Reading<'_>,
        ledger: &mut Ledger,
    ) -> Option<Self> {
        let claims = [(Evidence::Setting, how.date_order), (Evidence::Name, order_in(name))];
        let order = strongest(claims).map(|(_, order)| order);

        let is_given = |cell: &&str| !how.missing.iter().any(|fill| fill == cell);
        let cells: Vec<&str> = layout.given(field).filter(is_given).collect();
        let first = cells.first()?;
        let says = |words: &str| words.split(' ').any(|word| name.to_lowercase().contains(word));
        let all_are = |digits: Digits| cells.iter().all(|cell| digits.read(cell).is_some());

        // Where a name spells out the format, it outranks the looks: 2024-05 may be a week.
        let mut formats = NAMED_FORMATS.into_iter();
        if let Some((_, digits)) = formats.find(|&(words, digits)| says(words) && all_are(digits)) {
            return Some(Self { digits: Some(digits), order });
        } else if spell(first).is_none() {
            return stamp(first).map(|_| Self { digits: None, order });
        }

        // Six digits or ten under "time" are more likely to be a clock or seconds.
        let is_telling = matches!(first.len(), 7 | 8 | 11..);
        let is_announced = order.is_some()
            || says("date datum month week quarter")
            || (is_telling && says("time day"));

        let fits = |digits: Digits| {
            let orders = [DateOrder::Ymd, DateOrder::Dmy, DateOrder::Mdy];
            let is_date = |cell: &&str, order| {
                digits.read(cell).and_then(|date| date.seconds(order)).is_some()
            };
            orders.into_iter().any(|order| cells.iter().all(|cell| is_date(cell, order)))
        };
        let has_open_digits = cells.iter().any(|cell| matches!(cell.len(), 6 | 8));
        let is_named_open =
            says("yymmdd") && !says("yyyy") || order.is_some_and(|order| order != DateOrder::Ymd);
        let claims = [
            (Evidence::Name, (is_named_open && has_open_digits).then_some(Digits::Open)),
            (Evidence::Content, Some(Digits::YearFirst)),
            (
                Evidence::Content,
                (has_open_digits && (order.is_some() || says("date datum")))
                    .then_some(Digits::Open),
            ),
        ];
        let digits = strongest(
            claims.map(|(evidence, digits)| (evidence, digits.filter(|&digits| fits(digits)))),
        );

        let numbers =
            |cause: &str| Fault::new(format!("{} is read as numbers{cause}", quoted(name)));
        match digits {
            Some((_, digits)) if is_announced => return Some(Self { digits: Some(digits), order }),
            Some(_) if is_telling => {
                ledger.doubt(
                    numbers(", and may be dates").with(Remedy::DateOrder(Some(DateOrder::Ymd))),
                );
            }
            None if is_announced && look_like_dates(&cells) => {
                ledger.doubt(numbers(&format!("; {SPELLING}")))
            }
            None if says("time") && are_padded(&cells) && all_are(Digits::HourAndMinute) => {
                ledger.doubt(numbers(", and may be a clock; if so, put hhmm in its name"));
            }
            _ => {}
        }
        None
    }
}

/// Whether numbers are months such as 2020.01, or are mostly compact dates, or a year with some digits after it.
fn look_like_dates(cells: &[&str]) -> bool {
    let is_compact = |digits: &str| Digits::YearFirst.read(digits).is_some();
    let is_month = |cell: &&str| {
        let parts =
            cell.split_once('.').filter(|(year, month)| year.len() == 4 && month.len() == 2);
        parts.is_some_and(|(year, month)| is_compact(&[year, month].concat()))
    };
    let follows_year = |cell: &&str| {
        let is_whole =
            matches!(cell.len(), 5..=8) && cell.bytes().all(|byte| byte.is_ascii_digit());
        is_whole && ["19", "20"].iter().any(|century| cell.starts_with(century))
    };
    cells.iter().all(is_month) || cells.iter().all(follows_year)
}

/// Whether all have four digits, and some a zero in front.
fn are_padded(cells: &[&str]) -> bool {
    cells.iter().all(|cell| cell.len() == 4) && cells.iter().any(|cell| cell.starts_with('0'))
}

/// The order that a name such as `Date (dd/mm/yyyy)` gives.
fn order_in(name: &str) -> Option<DateOrder> {
    let letters = name.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
    let found = FORMATS
        .iter()
        .find(|(formats, _)| formats.split(' ').any(|format| letters.contains(format)));
    found.map(|&(_, order)| order)
}

/// Whether a name is that of a time, though it is not plainly `time`: `time_s`, `Date Time, GMT`, `YYYYMMDD`, `year`.
pub fn names_a_time(name: &str) -> bool {
    let words = words(name);
    let is_time = |word: &String| is_one_of(word, TIME_WORDS);
    let is_qualified = words.iter().any(is_time)
        && words.iter().all(|word| is_time(word) || is_one_of(word, QUALIFIERS));
    is_qualified || is_year(name) || order_in(name).is_some()
}

/// Whether a name may be that of a time. It is too weak to outrank a position, but can agree with one.
pub fn may_name_a_time(name: &str) -> bool {
    let is_time = |word: &String| {
        is_one_of(word, TIME_WORDS)
            || is_one_of(
                word,
                "t hhmm hhmmss year month week yearweek yearmonth quarter day days seconds hours",
            )
    };
    words(name).iter().any(is_time)
}

pub fn has_dates(layout: &Layout<'_>, field: usize) -> bool {
    layout.given(field).any(is_date)
}
