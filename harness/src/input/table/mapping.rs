//! Which field of a row holds each wanted column.

use super::header::Header;
use super::layout::{Kind, Layout, Need, is_called};
use super::record::BLANKS;
use super::shape::{Shape, are_numbered, is_value};
use super::{dates, number};
use crate::input::origin::quoted;

pub struct Mapping {
    /// The index of the layout that the table has.
    pub layout: usize,
    pub fields: Vec<Option<usize>>,
    /// The field with the time of day, where the wanted dates have none of their own.
    pub clock: Option<usize>,
    /// The header, lined up with the rows.
    pub header: Option<Vec<String>>,
    /// Whether the header's names leave room for another reading.
    pub is_guess: bool,
}

impl Mapping {
    pub fn of(shape: &Shape, layouts: &[Layout], picked: &[&str]) -> Result<Self, String> {
        let header = shape.header.clone().map(|names| line_up(names, shape));
        let wants_time = layouts.iter().any(|layout| layout.columns[0].kind == Kind::Time);
        let clock = find_clock(header.as_deref(), shape).filter(|_| wants_time);
        let (clock, picked) = match *picked {
            [] => (clock, picked),
            [date, time, value] if wants_time => {
                let at = Some(locate(header.as_deref(), time)?)
                    .filter(|&at| holds_only_clocks(shape, at));
                (at, if at.is_some() { &[date, value] } else { picked })
            }
            // A column that was not picked may as well hold durations.
            _ => (clock.filter(|&at| holds_only_clocks(shape, at)), picked),
        };
        let ((layout, fields), is_guess) = match &header {
            _ if !picked.is_empty() => (by_choice(header.as_deref(), layouts, picked)?, false),
            Some(names) => Header { names, shape, clock }.map(layouts)?,
            None => (by_position(shape, layouts, clock), false),
        };
        let has_day =
            |at: usize| shape.rows.iter().any(|row| row.get(at).is_some_and(|f| dates::is_day(f)));
        let clock = clock.filter(|_| fields[0].is_some_and(has_day));
        Ok(Self { layout, fields, clock, header, is_guess })
    }

    /// Says which field is read as which column.
    pub fn describe(&self, layout: &Layout) -> String {
        let pair = |(column, field): (&super::Column, &Option<usize>)| {
            let name = self.header.as_ref()?.get((*field)?)?;
            Some(format!("{} as {}", quoted(name), column.name()))
        };
        layout.columns.iter().zip(&self.fields).filter_map(pair).collect::<Vec<_>>().join(", ")
    }
}

/// A column of times of day beside one of dates: so called, or with no header the second one.
fn find_clock(header: Option<&[String]>, shape: &Shape) -> Option<usize> {
    const NAMES: [&str; 7] = ["time", "time of day", "hour", "zeit", "uhrzeit", "heure", "hora"];
    let is_time = |field: &String| NAMES.iter().any(|name| is_called(field, name));
    let at = header.map_or(Some(1), |names| names.iter().position(is_time))?;
    let is_pair = |row: &Vec<String>| {
        row.get(at).is_some_and(|field| dates::is_clock(field))
            && row.iter().any(|field| dates::is_day(field))
    };
    shape.rows.iter().any(is_pair).then_some(at)
}

fn holds_only_clocks(shape: &Shape, at: usize) -> bool {
    let mut fields = shape.rows.iter().filter_map(|row| row.get(at));
    fields.all(|field| dates::is_clock(field) || number::is_missing(field))
}

/// R gives its column of row numbers no place in the header. Between blanks, a date and its time
/// are one field under two names.
fn line_up(mut header: Vec<String>, shape: &Shape) -> Vec<String> {
    let is_joined = |&at: &usize| {
        let has_both = |row: &Vec<String>| {
            row.len() < header.len() && row.get(at - 1).is_some_and(|field| field.contains(' '))
        };
        is_called(&header[at - 1], "date")
            && is_called(&header[at], "time")
            && shape.rows.iter().any(has_both)
    };
    if let Some(at) = (1..header.len()).find(is_joined).filter(|_| shape.delimiter == BLANKS) {
        header.remove(at);
    }
    // Between bare commas, the further field may as well come from a decimal comma.
    let may_be_numbered = shape.delimiter != b',' || shape.is_quoted;
    if may_be_numbered && are_numbered(shape.rows.iter(), header.len() + 1) {
        header.insert(0, String::new());
    }
    header
}

/// The index of a layout, and the field of each of its columns.
pub type Found = (usize, Vec<Option<usize>>);

pub fn listed(header: &[String]) -> String {
    header.iter().take(20).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
}

/// The field that a name or a number from 1 picks.
fn locate(header: Option<&[String]>, pick: &str) -> Result<usize, String> {
    let by_name = || {
        let names = || header.unwrap_or(&[]).iter();
        names()
            .position(|name| name == pick)
            .or_else(|| names().position(|name| is_called(name, pick)))
    };
    let found = pick.parse::<usize>().map_or_else(|_| by_name(), |number| number.checked_sub(1));
    found.filter(|_| !pick.is_empty()).ok_or_else(|| match header {
        Some(names) => {
            format!("there is no column {}; the header has {}", quoted(pick), listed(names))
        }
        None => format!("there is no column {}; with no header, count them from 1", quoted(pick)),
    })
}

fn by_choice(
    header: Option<&[String]>,
    layouts: &[Layout],
    picked: &[&str],
) -> Result<Found, String> {
    let names = header.unwrap_or(&[]);
    let fields: Vec<usize> =
        picked.iter().map(|pick| locate(header, pick)).collect::<Result<_, _>>()?;
    let chosen: Vec<String> = fields.iter().filter_map(|&at| names.get(at).cloned()).collect();
    let fits = |layout: &Layout| (layout.required()..=layout.columns.len()).contains(&fields.len());
    // Longitude and latitude are known by their names, in whichever order they are picked.
    if let Some(at) =
        layouts.iter().position(|l| fits(l) && l.needs_header && l.is_named_by(&chosen))
    {
        let field =
            |index: usize| layouts[at].columns[index].find(&chosen).map(|found| fields[found]);
        return Ok((
            at,
            (0..layouts[at].columns.len()).map(|i| field(i).or(fields.get(i).copied())).collect(),
        ));
    }
    let at = layouts.iter().position(|layout| fits(layout) && !layout.needs_header);
    let at =
        at.ok_or_else(|| format!("--columns must name the columns for {}", layouts[0].names()))?;
    let others: Vec<String> = (0..)
        .zip(names)
        .map(|(i, name)| if fields.contains(&i) { String::new() } else { name.clone() })
        .collect();
    // A name that the header offers is kept; a further number has to be picked.
    let rest = layouts[at].columns[fields.len()..]
        .iter()
        .map(|c| c.find(&others).filter(|_| c.kind == Kind::Text));
    Ok((at, fields.iter().copied().map(Some).chain(rest).collect()))
}

fn by_position(shape: &Shape, layouts: &[Layout], clock: Option<usize>) -> Found {
    let row = shape.rows.first().map_or(&[][..], |row| row);
    let fits = |layout: &Layout| {
        let filled = layout.columns.iter().zip(row);
        filled.take_while(|(column, field)| column.kind == Kind::Text || is_value(field)).count()
            >= layout.required()
    };
    let unnamed = || (0..layouts.len()).filter(|&at| !layouts[at].needs_header);
    let at = unnamed().find(|&at| fits(&layouts[at])).or(unnamed().next_back()).unwrap_or(0);
    let field =
        |(at, column): (usize, &super::Column)| (column.need != Need::IfNamed).then_some(at);
    let places = (0..).filter(|&at| Some(at) != clock);
    (at, places.zip(layouts[at].columns).map(field).collect())
}
