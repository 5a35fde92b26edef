//! Which field of a row holds each wanted column.

use super::dates;
use super::layout::{Kind, Layout, Need, is_called};
use super::record::BLANKS;
use super::shape::{Shape, is_value};
use crate::input::origin::quoted;

pub struct Mapping {
    /// The index of the layout that the table has.
    pub layout: usize,
    pub fields: Vec<Option<usize>>,
    /// The field with the time of day, where the wanted dates have none of their own.
    pub clock: Option<usize>,
    /// The header, lined up with the rows.
    pub header: Option<Vec<String>>,
}

impl Mapping {
    pub fn of(shape: &Shape, layouts: &[Layout], picked: &[&str]) -> Result<Self, String> {
        let header = shape.header.clone().map(|names| line_up(names, shape));
        let wants_time = layouts.iter().any(|layout| layout.columns[0].kind == Kind::Time);
        let clock = find_clock(header.as_deref(), shape).filter(|_| wants_time);
        let (layout, fields) = match &header {
            _ if !picked.is_empty() => by_choice(header.as_deref(), layouts, picked)?,
            Some(names) => by_header(names, shape, layouts, clock)?,
            None => by_position(shape, layouts, clock),
        };
        let has_day =
            |at: usize| shape.rows.iter().any(|row| row.get(at).is_some_and(|f| dates::is_day(f)));
        let clock = clock.filter(|_| fields[0].is_some_and(has_day));
        Ok(Self { layout, fields, clock, header })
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
    let is_numbered = |first: usize| {
        (first..)
            .zip(&shape.rows)
            .all(|(n, row)| row.len() == header.len() + 1 && row[0] == n.to_string())
    };
    if shape.rows.len() > 1 && (is_numbered(0) || is_numbered(1)) {
        header.insert(0, String::new());
    }
    header
}

type Found = (usize, Vec<Option<usize>>);

fn listed(header: &[String]) -> String {
    header.iter().take(20).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
}

fn by_choice(
    header: Option<&[String]>,
    layouts: &[Layout],
    picked: &[&str],
) -> Result<Found, String> {
    let names = header.unwrap_or(&[]);
    let locate = |pick: &&str| {
        let by_name = || {
            names
                .iter()
                .position(|name| name == pick)
                .or_else(|| names.iter().position(|name| is_called(name, pick)))
        };
        let found =
            pick.parse::<usize>().map_or_else(|_| by_name(), |number| number.checked_sub(1));
        found.filter(|_| !pick.is_empty()).ok_or_else(|| match header {
            Some(names) => {
                format!("there is no column {}; the header has {}", quoted(pick), listed(names))
            }
            None => {
                format!("there is no column {}; with no header, count them from 1", quoted(pick))
            }
        })
    };
    let fields: Vec<usize> = picked.iter().map(locate).collect::<Result<_, _>>()?;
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

fn by_header(
    header: &[String],
    shape: &Shape,
    layouts: &[Layout],
    clock: Option<usize>,
) -> Result<Found, String> {
    let named = |layout: &Layout| -> Vec<_> {
        layout
            .columns
            .iter()
            .map(|column| column.find(header).filter(|&at| Some(at) != clock))
            .collect()
    };
    let is_named = |layout: &Layout| named(layout)[..layout.required()].iter().all(Option::is_some);
    if let Some(at) = layouts.iter().position(is_named) {
        let fields = named(&layouts[at]);
        let is_twice = |name: &&String| {
            header.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() > 1
        };
        return match fields.iter().flatten().map(|&field| &header[field]).find(is_twice) {
            Some(name) => Err(format!(
                "two columns are called {}; pick by number with --columns",
                quoted(name)
            )),
            None => Ok((at, fields)),
        };
    }
    // Other names will do where they leave no choice.
    let holds_values =
        |at: usize| shape.rows.iter().any(|row| row.get(at).is_some_and(|field| is_value(field)));
    let is_index = |at: usize| at == 0 && (header[0].is_empty() || header[0] == "Unnamed: 0");
    for (at, layout) in layouts.iter().enumerate().filter(|(_, layout)| !layout.needs_header) {
        let mut fields = named(layout);
        let free = (0..header.len())
            .filter(|&at| !is_index(at) && Some(at) != clock && !fields.contains(&Some(at)));
        let (values, words): (Vec<usize>, Vec<usize>) = free.partition(|&at| holds_values(at));
        let open: Vec<usize> =
            (0..layout.required()).filter(|&column| fields[column].is_none()).collect();
        // With too few columns of values, one is mistyped; reading it will say where.
        let mut candidates = values.clone();
        if values.len() < open.len() {
            candidates.extend(&words);
            candidates.sort_unstable();
        }
        if candidates.len() == open.len() {
            open.iter().zip(&candidates).for_each(|(&column, &field)| fields[column] = Some(field));
            let text = layout
                .columns
                .iter()
                .position(|column| column.kind == Kind::Text && column.need == Need::Optional);
            if let (Some(column), &[word], true) = (text, &words[..], candidates == values) {
                fields[column].get_or_insert(word);
            }
            return Ok((at, fields));
        }
    }
    let wanted = layouts[0].names();
    Err(format!(
        "the header has {}, and not {wanted}; pick the columns with --columns",
        listed(header)
    ))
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
