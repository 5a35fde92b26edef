//! Reading the rows of a table whose shape is known.

use std::borrow::Cow;

use super::layout::{Column, Kind, Layout, Need};
use super::mapping::Mapping;
use super::number::{self, Numbers};
use super::record::{Records, Splitter};
use super::shape::{Shape, is_value, uncommented};
use super::{Table, Values, dates};
use crate::failure::{Failure, Result};
use crate::input::origin::{Origin, place};
use crate::input::{Source, flags::Reading};
use crate::output::warn;

pub const SKIP_HINT: &str = "--skip-missing drops such rows";

/// A column that is being read.
struct Collector {
    column: Column,
    field: Option<usize>,
    /// The field with the time of day that goes with its date.
    clock: Option<usize>,
    /// What messages call it.
    name: String,
    holds_dates: bool,
    numbers: Numbers,
    texts: Vec<String>,
}

impl Collector {
    fn new(
        column: Column,
        field: Option<usize>,
        shape: &Shape,
        mapping: &Mapping,
        how: Reading<'_>,
    ) -> Self {
        let own_name =
            field.and_then(|at| mapping.header.as_ref()?.get(at)).filter(|name| !name.is_empty());
        let name = own_name.map_or(column.name(), |name| name).to_owned();
        let mut sample = shape
            .rows
            .iter()
            .filter_map(|row| Some(uncommented(row.get(field?)?)))
            .filter(|f| !number::is_missing(f))
            .peekable();
        let holds_dates = column.kind == Kind::Time
            && match sample.peek() {
                Some(first) if number::spell(first).is_none() => dates::is_date(first),
                Some(_) => {
                    (how.date_order.is_some() || name.to_lowercase().contains("date"))
                        && sample.all(dates::is_compact_date)
                }
                None => false,
            };
        Self {
            column,
            field,
            clock: mapping.clock.filter(|_| holds_dates),
            name,
            holds_dates,
            numbers: Numbers::new(how.decimal),
            texts: Vec::new(),
        }
    }

    /// This column's field of a row, unless its value is missing.
    fn pick<'a>(&self, row: &'a [Cow<'_, str>]) -> Option<&'a str> {
        let value = |at: usize| Some(uncommented(row.get(at)?)).filter(|f| !number::is_missing(f));
        match self.column.kind {
            Kind::Text => Some(&**row.get(self.field?)?).filter(|field| !field.is_empty()),
            _ if self.clock.is_some_and(|at| value(at).is_none()) => None,
            _ => value(self.field?),
        }
    }

    fn needs_value(&self) -> bool {
        self.column.need == Need::Required
            || (self.column.need == Need::IfNamed && self.field.is_some())
    }

    fn push(
        &mut self,
        field: Option<&str>,
        row: &[Cow<'_, str>],
    ) -> std::result::Result<(), String> {
        let clock = self.clock.and_then(|at| row.get(at));
        match field {
            _ if self.field.is_none() => {}
            _ if self.column.kind == Kind::Text || self.holds_dates => {
                let field = field.unwrap_or("");
                self.texts.push(
                    clock.map_or(field.into(), |clock| format!("{field} {}", uncommented(clock))),
                );
            }
            Some(field) => return self.numbers.push(field),
            None => self.numbers.values.push(f64::NAN),
        }
        Ok(())
    }
}

pub fn read(
    source: &Source,
    shape: &Shape,
    mapping: &Mapping,
    layout: &Layout,
    how: Reading<'_>,
) -> Result<Table> {
    let at = |line: u32| place(&source.name, line);
    let collector = |(&column, &field)| Collector::new(column, field, shape, mapping, how);
    let mut columns: Vec<Collector> =
        layout.columns.iter().zip(&mapping.fields).map(collector).collect();
    let mut origin = Origin { name: source.name.clone(), lines: Vec::new() };
    let mut splitter = Splitter::new(shape.delimiter);
    let mut width = mapping.header.as_ref().map(Vec::len);
    let (mut skipped, mut is_ragged) = (0, layout.is_ragged);
    let starts_with_text =
        columns.iter().any(|c| c.field == Some(0) && c.column.kind == Kind::Text);

    for record in Records::new(&source.text, shape.delimiter) {
        let record = record.map_err(|(line, cause)| Failure::at(at(line), cause))?;
        if record.line < shape.first_line {
            continue;
        }
        let row = splitter.split(record.text);
        if record.is_comment() {
            if starts_with_text
                && Some(row.len()) == width
                && row.iter().any(|field| is_value(field))
            {
                warn(format_args!(
                    "{}: read as a comment; if it is a row, put its name in quotes",
                    at(record.line)
                ));
            }
            continue;
        }
        // Joined files repeat their header.
        if row.is_empty() || shape.header.as_ref().is_some_and(|header| row.iter().eq(header)) {
            continue;
        }
        let expected = *width.get_or_insert(row.len());
        if row.len() > expected && !is_ragged && has_further_values(row, expected) {
            let cause = format!("the row has {} fields where {expected} are expected", row.len());
            if mapping.header.is_some() {
                return Err(Failure::at(
                    at(record.line),
                    cause + "; a field that holds the separator needs quotes",
                ));
            }
            warn(format_args!("{}: {cause}; further fields are ignored", at(record.line)));
            is_ragged = true;
        }
        let mut fields = [None; 8];
        columns.iter().zip(&mut fields).for_each(|(column, field)| *field = column.pick(row));
        if let Some((column, _)) =
            columns.iter().zip(fields).find(|(c, field)| field.is_none() && c.needs_value())
        {
            if !how.skip_missing {
                let is_word =
                    |field: &&Cow<'_, str>| !field.is_empty() && number::is_missing(field);
                let found = column.field.and_then(|at| row.get(at)).filter(is_word);
                let found =
                    found.map_or(String::new(), |field| format!(" ({field} is not a number)"));
                let cause = format!("the value for {} is missing{found}; {SKIP_HINT}", column.name);
                return Err(Failure::at(at(record.line), cause));
            }
            skipped += 1;
            continue;
        }
        for (column, field) in columns.iter_mut().zip(fields) {
            let pushed = column.push(field, row);
            pushed.map_err(|cause| {
                Failure::at(format_args!("{}, column {}", at(record.line), column.name), cause)
            })?;
        }
        origin.lines.push(record.line);
    }
    warn_of_skipped(&origin.name, skipped);
    if origin.lines.is_empty() {
        return Err(Failure::at(
            origin,
            format_args!("there are no rows of data; expected columns {}", layout.names()),
        ));
    }
    let columns =
        finish(columns, shape, how).map_err(|(row, cause)| Failure::at(origin.row(row), cause))?;
    Ok(Table { origin, layout: mapping.layout, columns })
}

pub fn warn_of_skipped(file: &str, skipped: usize) {
    if skipped > 0 {
        let rows = if skipped == 1 { "row" } else { "rows" };
        warn(format_args!("{file}: skipped {skipped} {rows} with a missing value"));
    }
}

/// Whether a row goes on with values after its `expected` fields. A note or a comment may follow.
fn has_further_values(row: &[Cow<'_, str>], expected: usize) -> bool {
    let comment = row.iter().position(|field| field.contains('#')).map_or(row.len(), |at| at + 1);
    row[..comment].iter().skip(expected).any(|field| is_value(field))
}

/// Settles what only a whole column can show: its decimal mark, or the order of its dates.
fn finish(
    columns: Vec<Collector>,
    shape: &Shape,
    how: Reading<'_>,
) -> std::result::Result<Vec<Values>, (usize, String)> {
    let mut marks = columns.iter().filter_map(|column| column.numbers.mark);
    let shared = marks.next().filter(|&first| marks.all(|mark| mark == first));
    let values = |mut column: Collector| {
        Ok(if column.field.is_none() {
            Values::Absent
        } else if column.holds_dates {
            Values::Seconds(dates::read(&column.texts, how.date_order)?)
        } else if column.column.kind == Kind::Text {
            Values::Texts(column.texts)
        } else {
            // Semicolons come from places where 1.234 may well be a thousand and more.
            column.numbers.settle(shared, shape.delimiter != b';')?;
            Values::Numbers(column.numbers.values)
        })
    };
    columns.into_iter().map(values).collect()
}
