//! A time that is spread over several fields: a date and a clock, or a year, a month and so on.

use chrono::Month;

use super::names::{is_one_of, key};
use crate::input::field::{Stamp, compact, is_missing, spell, stamp, uncommented};
use crate::input::{flags::Reading, layout::Layout, ledger::Ledger, origin::quoted};

const YEAR: &str = "year yr yyyy jahr année annee año anno";
const CALENDAR: [Part; 5] = [Part::Month, Part::Day, Part::Hour, Part::Minute, Part::Second];

/// What a further field adds to a year or a date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Month,
    Day,
    Hour,
    Minute,
    Second,
    /// A time of day, such as 14:05.
    Clock,
}

pub type Parts = Vec<(usize, Part)>;

impl Part {
    fn names(self) -> &'static str {
        match self {
            Self::Month => "month mon mo mm mn monat mois mes mese",
            Self::Day => "day dd dy da tag jour día dia giorno",
            Self::Hour => "hour hr hh stunde heure hora",
            Self::Minute => "minute min mi mm mn",
            Self::Second => "second sec ss",
            Self::Clock => "time timeofday hour zeit uhrzeit heure hora",
        }
    }

    /// Adds a field to a moment, if it can be this part.
    pub fn add(self, field: &str, mut moment: Stamp) -> Option<Stamp> {
        let number = field.trim_end_matches(".0").parse::<u32>().ok();
        let within = |least, most| number.filter(|number| (least..=most).contains(number));
        let mut advance = |most, seconds: u32| {
            *moment.time.get_or_insert(0.0) += f64::from(within(0, most)? * seconds);
            Some(())
        };
        let named = || Some(field.parse::<Month>().ok()?.number_from_month());
        match self {
            Self::Hour => advance(24, 3600)?,
            Self::Minute => advance(59, 60)?,
            Self::Second => advance(60, 1)?,
            Self::Month => moment.date.as_mut()?.0[1] = within(1, 12).or_else(named)?,
            Self::Day => moment.date.as_mut()?.0[2] = within(1, 31)?,
            Self::Clock => {
                let clock =
                    stamp(field).filter(|clock| clock.date.is_none() && moment.time.is_none())?;
                (moment.time, moment.zone) = (clock.time, clock.zone);
            }
        }
        Some(moment)
    }

    fn fits(self, cell: &str) -> bool {
        self.add(cell, Stamp::of_year(2000)).is_some()
    }

    /// Whether all of a field's first rows can be this part.
    pub(super) fn fills(self, layout: &Layout<'_>, field: usize) -> bool {
        given(layout, field).next().is_some() && given(layout, field).all(|cell| self.fits(cell))
    }

    fn is_named(self, name: &str) -> bool {
        is_one_of(&key(name), self.names())
    }
}

fn given<'a>(layout: &'a Layout<'_>, field: usize) -> impl Iterator<Item = &'a str> {
    layout.cells(field).map(uncommented).filter(|cell| !is_missing(cell))
}

/// Whether a field has dates with no time of day.
pub fn has_days(layout: &Layout<'_>, field: usize) -> bool {
    given(layout, field).any(|cell| stamp(cell).is_some_and(|stamp| stamp.time.is_none()))
}

/// The field of the year, if a header names a year and a month.
pub fn year(names: &[String]) -> Option<usize> {
    let has_month = names.iter().any(|name| Part::Month.is_named(name));
    names.iter().position(|name| has_month && is_one_of(&key(name), YEAR))
}

/// The fields whose names say that they go on from the year or the date in `base`. Without a
/// header, a clock may follow its date.
pub fn named_parts(layout: &Layout<'_>, base: usize) -> Parts {
    let is_year = year(layout.names()) == Some(base);
    let mut parts = Parts::new();
    for &part in &CALENDAR[if is_year { 0 } else { 2 }..] {
        let is_free = |at: usize| at != base && parts.iter().all(|(taken, _)| *taken != at);
        let named = |part: Part| {
            layout.names().iter().enumerate().filter(move |(_, name)| part.is_named(name))
        };
        let second = (layout.header.is_none() && base == 0).then_some(1);
        let mut clocks = named(Part::Clock).map(|(at, _)| at).chain(second);
        let is_clock = |&at: &usize| given(layout, at).any(|cell| Part::Clock.fits(cell));
        if let Some(at) = clocks.find(is_clock).filter(|_| part == Part::Hour) {
            parts.push((at, Part::Clock));
            break;
        }
        // A month is taken whatever it holds, so that a thirteenth is reported.
        let fits = |at: usize| is_free(at) && (part == Part::Month || part.fills(layout, at));
        let Some((at, _)) = named(part).find(|&(at, _)| fits(at)) else { break };
        parts.push((at, part));
    }
    // One field has to be left for the values.
    parts.truncate(if is_year || has_days(layout, base) {
        layout.width.saturating_sub(2)
    } else {
        0
    });
    parts
}

/// The parts that these picked fields are, after the year or the date in `base`.
pub fn picked_parts(layout: &Layout<'_>, base: usize, fields: &[usize]) -> Option<Parts> {
    let is_date = has_days(layout, base);
    let mut calendar = CALENDAR[if is_date { 2 } else { 0 }..].iter();
    let part = |&at: &usize| {
        let part = *calendar.next()?;
        let is_named = !is_date || layout.names().get(at).is_none_or(|name| part.is_named(name));
        let is_clock = part == Part::Hour && Part::Clock.fills(layout, at);
        (is_clock || (is_named && part.fills(layout, at)))
            .then_some((at, if is_clock { Part::Clock } else { part }))
    };
    fields.iter().map(part).collect()
}

/// Whether a field holds dates. Digits alone are dates only if its `name` or a flag says so.
pub fn holds_dates(
    layout: &Layout<'_>,
    field: usize,
    name: &str,
    how: Reading<'_>,
    ledger: &mut Ledger,
) -> bool {
    let Some(first) =
        given(layout, field).find(|cell| !how.missing.iter().any(|fill| fill == cell))
    else {
        return false;
    };
    if spell(first).is_none() {
        return stamp(first).is_some();
    }
    // Six digits or ten under "time" are more likely to be a clock or seconds.
    let is_telling = first.len() == 8 || first.len() > 10;
    let says = |word| name.to_lowercase().contains(word);
    let is_announced = how.date_order.is_some()
        || ["date", "datum", "month"].into_iter().any(says)
        || (is_telling && ["time", "day"].into_iter().any(says));
    let are_compact = given(layout, field).all(|cell| compact(cell).is_some());
    if are_compact && is_telling && !is_announced {
        let fix = "if they are dates, give --date-order ymd";
        ledger.doubt(None, format!("{} is read as numbers; {fix}", quoted(name)));
    }
    let is_month = |cell: &str| {
        let parts = cell.split_once('.').filter(|(_, month)| month.len() == 2);
        parts.is_some_and(|(year, month)| {
            year.len() == 4 && compact(&[year, month].concat()).is_some()
        })
    };
    if is_announced && given(layout, field).all(is_month) {
        let fix = "if they are years and months, write them as 2020-01";
        ledger.doubt(None, format!("{} is read as decimal numbers; {fix}", quoted(name)));
    }
    are_compact && is_announced
}
