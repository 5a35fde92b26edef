//! Finding the fields of the extras.

use std::collections::HashSet;

use super::dating::has_dates;
use super::form::{Kind, Purpose};
use super::moment::Part;
use super::names::{is_one_of, is_sequence, key, words};
use super::picks::{called, locate};
use super::spare::Spare;
use crate::evidence::{Evidence, strongest};
use crate::extras::{Extra, says_no_fix};
use crate::field::Digits;
use crate::{layout::Layout, ledger::Ledger, message::Checked, reader::Reading};

/// With one of these in its name, a time is not that of the fix.
const DURATIONS: &str = "diff delta dt zone lap since step interval gap lag to";

/// Those that settings ask for, and that have to be there.
pub fn asked(
    layout: &Layout<'_>,
    purpose: Purpose,
    how: Reading<'_>,
    ledger: &mut Ledger,
) -> Checked<Vec<(Extra, usize)>> {
    let mut names: Vec<_> = how.by.iter().map(|&by| (Extra::Group, by)).collect();
    if purpose == Purpose::Series {
        // One name may have a comma in it.
        if let Some(by) = how.by.filter(|by| called(layout, by).is_err()) {
            names = by.split(',').map(|name| (Extra::Group, name.trim())).collect();
        }
        names.extend(how.seasons.map(|name| (Extra::Season, name)));
        names.extend(how.censored.map(|name| (Extra::Censored, name)));
        names.extend(how.limits.map(|name| (Extra::Limit, name)));
    }

    let find = |(extra, name)| match locate(layout, &[name], ledger)?[0] {
        field if field < layout.width => Ok((extra, field)),
        field => Err(format!("there is no column {}", field + 1).into()),
    };
    names.into_iter().map(find).collect()
}

/// Those of the wanted ones that the table has. A track's own are always wanted, since they can contradict it.
pub fn offered(spare: &Spare<'_>, wanted: &[Extra]) -> Vec<(Extra, usize)> {
    let names = spare.layout.names();
    let by_name = |extra: Extra| {
        let field = extra
            .names()
            .split(' ')
            .find_map(|name| names.iter().position(|field| key(field) == name));
        Some((extra, field?))
    };
    let mut found: Vec<_> =
        wanted.iter().copied().filter(|extra| !extra.is_of_fixes()).filter_map(by_name).collect();

    if spare.form.purpose == Purpose::Track {
        let time = time(spare);
        let sequence = spare
            .fields
            .iter()
            .copied()
            .find(|&field| names.get(field).is_some_and(|name| is_sequence(name)));
        let own = [
            (Extra::Time, time),
            (Extra::Date, time.and_then(|time| date(spare, time))),
            (Extra::Sequence, sequence),
            (Extra::Status, status(spare)),
        ];
        // A shape is a feature, which has only a time.
        let count = if spare.form.starts_with(Kind::Shape) { 1 } else { own.len() };
        found.extend(own[..count].iter().filter_map(|&(extra, field)| Some((extra, field?))));
    }
    found
}

/// Of those with equal evidence it is the one that changes most, such as a clock beside its date.
fn time(spare: &Spare<'_>) -> Option<usize> {
    let layout = spare.layout;
    let rank = |field: usize| {
        let name = layout.names().get(field).map_or("", String::as_str);
        if words(name).iter().any(|word| is_one_of(word, DURATIONS)) && !name.contains("1970") {
            return None;
        }
        let is_sure = is_one_of(&key(name), Extra::Time.names()) || has_dates(layout, field);
        Some((is_sure, layout.given(field).collect::<HashSet<_>>().len()))
    };
    let times = spare.fields.iter().copied().filter(|&field| spare.is_time(field));
    times
        .rev()
        .filter_map(|field| Some((field, rank(field)?)))
        .max_by_key(|&(_, rank)| rank)
        .map(|(field, _)| field)
}

/// The field with the date of a time that is only a clock.
fn date(spare: &Spare<'_>, time: usize) -> Option<usize> {
    let layout = spare.layout;
    let is_clock = Part::Clock.fills(layout, time)
        || layout.given(time).all(|cell| matches!(cell.len(), 5 | 6))
        || layout
            .given(time)
            .all(|cell| cell.len() == 4 && Digits::HourAndMinute.read(cell).is_some());
    let is_date = |&field: &usize| {
        let is_named =
            layout.names().get(field).is_some_and(|name| words(name).contains(&"date".into()));
        field != time && (is_named || has_dates(layout, field)) && !Part::Clock.fills(layout, field)
    };
    spare.fields.iter().copied().find(is_date).filter(|_| is_clock)
}

fn status(spare: &Spare<'_>) -> Option<usize> {
    let layout = spare.layout;
    let find =
        |test: &dyn Fn(usize) -> bool| spare.fields.iter().copied().find(|&field| test(field));
    let is_named = |field: usize| {
        layout.names().get(field).is_some_and(|name| is_one_of(&key(name), Extra::Status.names()))
    };
    let has =
        |field: usize, words: &[&str]| layout.cells(field).any(|cell| words.contains(&&*key(cell)));

    // `fix` may also number the fixes, and `status` say anything.
    let is_count = |field: usize| layout.cells(field).take(3).eq(["0", "1", "2"]);
    let is_of_nmea = |field: usize| {
        has(field, &["a"]) && layout.cells(field).all(|cell| cell == "A" || says_no_fix(cell))
    };
    let is_status =
        |field: usize| layout.names().get(field).is_some_and(|name| key(name) == "status");
    let claims = [
        (Evidence::Name, find(&|field| is_named(field) && !is_count(field))),
        (Evidence::Content, find(&|field| has(field, &["nofix", "invalid"]))),
        (Evidence::Content, find(&|field| is_status(field) && is_of_nmea(field))),
    ];
    strongest(claims).map(|(_, field)| field)
}
