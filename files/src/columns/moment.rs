//! A time that is spread over several fields: a *base*, which is a year or a date, and *parts* that make it finer.

use chrono::Month;

use super::names::{is_one_of, key, unit};
use crate::evidence::{Evidence, strongest};
use crate::field::{DAY, Date, SPELLING, Stamp, is_word, quarter, spell, stamp};
use crate::layout::Layout;
use crate::message::{Checked, Fault, Remedy};

const YEAR: &str = "year yr yyyy yy jahr année annee año anno ano jaar år";

/// What a further field adds to a year or a date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Month,
    DayOfYear,
    Week,
    Quarter,
    Day,
    /// A time of day, such as 14:05.
    Clock,
    Hour,
    /// The same as 1405.
    HourAndMinute,
    Minute,
    Second,
}

pub type Parts = Vec<(usize, Part)>;

/// The parts that may follow a base. By position it is the first that takes a plain number.
const AFTER_A_YEAR: &[Part] = &[Part::Month, Part::DayOfYear, Part::Week, Part::Quarter];
const AFTER_A_DATE: &[Part] = &[Part::Clock, Part::Hour, Part::HourAndMinute];

impl Part {
    /// The likeliest first.
    fn names(self) -> &'static str {
        match self {
            Self::Month => "month mon mo mm mn monat mois mes mese maand",
            Self::DayOfYear => {
                "doy dayofyear dayofyr yday yearday julianday jday ordinalday ddd day"
            }
            Self::Week => "week wk isoweek weekofyear weeknumber weekno ww kw woche semaine semana",
            Self::Quarter => "quarter qtr quartal trimestre",
            Self::Day => "day dd dy da tag jour día dia giorno dag",
            Self::Clock => "time timeofday hour zeit uhrzeit heure hora",
            Self::Hour => "hour hr hh stunde heure hora",
            Self::HourAndMinute => {
                "hhmm hrmn hourminute hourmin hour hr time timeofday zeit uhrzeit heure hora utc gmt lst pst mst cst est"
            }
            Self::Minute => "minute min mi mm mn",
            Self::Second => "second sec ss",
        }
    }

    fn next(self) -> &'static [Self] {
        match self {
            Self::Month => &[Self::Day],
            Self::Day | Self::DayOfYear => AFTER_A_DATE,
            Self::Hour => &[Self::Minute],
            Self::Minute | Self::HourAndMinute => &[Self::Second],
            Self::Week | Self::Quarter | Self::Clock | Self::Second => &[],
        }
    }

    pub fn follows_a_year(self) -> bool {
        AFTER_A_YEAR.contains(&self)
    }

    fn word(self) -> &'static str {
        if self == Self::DayOfYear {
            "day of the year"
        } else {
            self.names().split(' ').next().unwrap_or("")
        }
    }

    /// Adds a field to a moment, if it can be this part.
    pub fn add(self, field: &str, moment: Stamp) -> Option<Stamp> {
        let number = field.trim_end_matches(".0").parse::<u32>().ok();
        let within = |least, most| number.filter(|number| (least..=most).contains(number));
        let later = |seconds: u32| Stamp {
            time: Some(moment.time.unwrap_or(0.0) + f64::from(seconds)),
            ..moment
        };
        let [year, month, _] = moment.date.map_or([0; 3], |date| date.numbers);

        Some(match self {
            Self::Month => {
                let named = || Some(field.parse::<Month>().ok()?.number_from_month());
                Date::new(year, within(1, 12).or_else(named)?, 1).into()
            }
            Self::DayOfYear => {
                let day = field.parse::<f64>().ok()?;
                let time = (day.fract() > 0.0).then_some(day.fract() * DAY);
                Stamp { time, ..Date::of_day_of_year(year, day as u32)?.into() }
            }
            Self::Week => {
                Date::of_week(year, field.trim_start_matches(['W', 'w']).parse().ok()?, 1)?.into()
            }
            Self::Quarter => Date::of_quarter(year, number.or_else(|| quarter(field))?)?.into(),
            Self::Day => Date::new(year, month, within(1, 31)?).into(),
            Self::Clock => {
                let clock =
                    stamp(field).filter(|clock| clock.date.is_none() && moment.time.is_none())?;
                Stamp { date: moment.date, ..clock }
            }
            Self::Hour => later(within(0, 24)? * 3600),
            Self::HourAndMinute => {
                let digits = within(0, 2400).filter(|digits| digits % 100 < 60)?;
                later(digits / 100 * 3600 + digits % 100 * 60)
            }
            Self::Minute => later(within(0, 59)? * 60),
            Self::Second => later(within(0, 60)?),
        })
    }

    /// 2020 has every day and every week that a year can have.
    fn fits(self, cell: &str) -> bool {
        self.add(cell, Date::new(2020, 1, 1).into()).is_some()
    }

    /// Whether all of a field's first rows can be this part.
    pub(super) fn fills(self, layout: &Layout<'_>, field: usize) -> bool {
        layout.given(field).next().is_some() && layout.given(field).all(|cell| self.fits(cell))
    }

    /// The place of a name among its own.
    fn rank(self, name: &str) -> Option<usize> {
        let key = key(name);
        self.names().split(' ').position(|own| own == key)
    }

    /// The one of some fields that is named as this part, and can be it. A month is taken whatever it holds, and a
    /// clock if any row has one, so that a bad row is reported.
    fn named(self, layout: &Layout<'_>, fields: &[usize]) -> Option<usize> {
        let may_be = |field: usize| match self {
            Self::Month => true,
            Self::Clock => layout.given(field).any(|cell| self.fits(cell)),
            Self::HourAndMinute => has_hours_and_minutes(layout, field),
            _ => self.fills(layout, field),
        };
        // MM is the month, and mm the minute.
        let rank = |field: usize| {
            let name = layout.names().get(field)?;
            Some((self.rank(name)?, !name.starts_with(char::is_uppercase), field))
        };
        fields
            .iter()
            .filter_map(|&field| rank(field))
            .filter(|ranked| may_be(ranked.2))
            .min()
            .map(|ranked| ranked.2)
    }
}

/// Whether a named field has clocks such as 1405. One that is merely called `time` or `UTC` has to show hours, and may not be
/// in seconds or minutes.
fn has_hours_and_minutes(layout: &Layout<'_>, field: usize) -> bool {
    let name = &layout.names()[field];
    let is_plain =
        is_one_of(&key(name), "hhmm hrmn hourminute hourmin") || unit(name).contains("hhmm");
    let is_duration = is_one_of(&unit(name), "s sec secs seconds ms min mins minutes");
    let shows_hours = layout.given(field).any(|cell| cell.len() > 2);
    (is_plain || (shows_hours && !is_duration)) && Part::HourAndMinute.fills(layout, field)
}

/// Whether a field has dates with no time of day.
pub fn has_days(layout: &Layout<'_>, field: usize) -> bool {
    layout.given(field).any(|cell| stamp(cell).is_some_and(|stamp| stamp.time.is_none()))
}

pub fn is_year(name: &str) -> bool {
    is_one_of(&key(name), YEAR)
}

/// The field of the year, if a header names a year and a part of it.
pub fn year(names: &[String]) -> Option<usize> {
    let has_part =
        || names.iter().any(|name| AFTER_A_YEAR.iter().any(|part| part.rank(name).is_some()));
    names.iter().position(|name| is_year(name)).filter(|_| has_part())
}

pub fn has_year_and_month(names: &[String]) -> bool {
    names.iter().any(|name| is_year(name))
        && names.iter().any(|name| Part::Month.rank(name).is_some())
}

/// The parts that may follow a base, by what it is.
fn after(layout: &Layout<'_>, base: usize) -> &'static [Part] {
    if has_days(layout, base) {
        AFTER_A_DATE
    } else if layout.names().get(base).is_some_and(|name| is_year(name)) {
        AFTER_A_YEAR
    } else {
        &[]
    }
}

/// Takes parts from some fields, for as long as `find` has one among those that may come next.
fn chain(
    mut next: &'static [Part],
    fields: &mut Vec<usize>,
    mut find: impl FnMut(&[Part], &[usize]) -> Option<(usize, Part)>,
) -> Parts {
    let mut parts = Parts::new();
    while let Some((field, part)) = find(next, fields) {
        parts.push((field, part));
        fields.retain(|&other| other != field);
        next = part.next();
    }
    parts
}

fn by_name(layout: &Layout<'_>, next: &[Part], fields: &[usize]) -> Option<(usize, Part)> {
    next.iter().find_map(|&part| Some((part.named(layout, fields)?, part)))
}

/// Those of some fields whose names say that they go on from a base. Without a header, a clock may follow its date.
pub fn named_parts(layout: &Layout<'_>, base: usize, mut fields: Vec<usize>) -> Parts {
    let next = after(layout, base);
    let has_clock =
        layout.header.is_none() && layout.given(base + 1).any(|cell| Part::Clock.fits(cell));
    if next == AFTER_A_DATE && has_clock && layout.width > 2 {
        return vec![(base + 1, Part::Clock)];
    }

    fields.retain(|&field| field != base);
    let mut parts = chain(next, &mut fields, |next, fields| by_name(layout, next, fields));

    // One field has to be left for the values. They may be the day of the year on which the ice broke.
    if !fields.iter().any(|&field| layout.given(field).any(|cell| !is_word(cell))) {
        parts.pop();
    }
    parts
}

/// A field among these that would make a time finer.
pub fn finer(layout: &Layout<'_>, base: usize, parts: &Parts, fields: &[usize]) -> Option<usize> {
    let next = parts.last().map_or(after(layout, base), |(_, part)| part.next());
    by_name(layout, next, fields).map(|(field, _)| field)
}

/// A time, from picked fields in any order.
pub struct Picked {
    pub base: usize,
    pub parts: Parts,
    /// It names the fields whose names say nothing, and that are known only by their position.
    pub doubt: Option<Fault>,
}

impl Picked {
    pub fn new(layout: &Layout<'_>, picks: &[usize]) -> Checked<Self> {
        let name = |field: usize| layout.names().get(field).filter(|name| !name.is_empty());
        let refusal = |field: usize, cause: &str| {
            Fault::new(format!("column {} {cause}; {SPELLING}", layout.name(field)))
                .with(Remedy::Columns)
        };

        let first = picks[0];
        let is_part = name(first).is_some_and(|name| names_a_part(name));
        let claims = [
            (
                Evidence::Name,
                picks.iter().copied().find(|&field| name(field).is_some_and(|name| is_year(name))),
            ),
            (Evidence::Content, picks.iter().copied().find(|&field| has_days(layout, field))),
            (Evidence::Position, Some(first).filter(|_| !is_part)),
        ];
        let (evidence, base) = strongest(claims)
            .ok_or_else(|| refusal(first, "is no year, and none is picked with it; if the rows are evenly spaced, pick only the values"))?;
        let is_date = has_days(layout, base);

        let mut assumed = Vec::new();
        let has_whole_years = layout.given(base).all(|cell| cell.len() == 4);
        if evidence == Evidence::Position && name(base).is_some() && !has_whole_years {
            assumed.push(format!("column {} is read as the year", layout.name(base)));
        }

        let find = |next: &[Part], fields: &[usize]| {
            let filled = |&field: &usize| {
                Some((field, *next.iter().find(|part| part.fills(layout, field))?))
            };
            let is_spelled =
                |&&field: &&usize| layout.given(field).all(|cell| spell(cell).is_none());

            // After a date, a number under an unknown name is more likely another measurement.
            let has_no_say =
                |field: usize| name(field).is_none_or(|name| !is_date && !names_a_part(name));
            let usual = next.iter().find(|&&part| part != Part::Clock);
            let placed = fields.first().zip(usual).map(|(&field, &part)| (field, part));

            let (evidence, found) = strongest([
                (Evidence::Name, by_name(layout, next, fields)),
                (Evidence::Content, fields.iter().filter(is_spelled).find_map(filled)),
                (
                    Evidence::Position,
                    placed.filter(|&(field, part)| has_no_say(field) && part.fills(layout, field)),
                ),
            ])?;
            if evidence == Evidence::Position && name(found.0).is_some() {
                assumed.push(format!(
                    "column {} is read as the {}",
                    layout.name(found.0),
                    found.1.word()
                ));
            }
            Some(found)
        };

        let mut fields: Vec<usize> = picks.iter().copied().filter(|&field| field != base).collect();
        let parts = chain(if is_date { AFTER_A_DATE } else { AFTER_A_YEAR }, &mut fields, find);
        if let Some(&field) = fields.first() {
            return Err(refusal(field, "is picked as a part of the time, and is none"));
        }
        let doubt = Fault::new(format!("{}, by its position; {SPELLING}", assumed.join(", and ")));
        Ok(Self { base, parts, doubt: (!assumed.is_empty()).then_some(doubt) })
    }
}

fn names_a_part(name: &str) -> bool {
    let later = [Part::Day, Part::Minute, Part::Second];
    AFTER_A_YEAR.iter().chain(AFTER_A_DATE).chain(&later).any(|part| part.rank(name).is_some())
}
