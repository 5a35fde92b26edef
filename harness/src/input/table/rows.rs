//! Reading the rows of a table whose shape is known.

use std::{borrow::Cow, mem};

use rayon::prelude::*;

use super::collector::{self, Collector, finish};
use super::layout::Layout;
use super::mapping::Mapping;
use super::ornament::is_total;
use super::record::{Records, Splitter};
use super::shape::{Shape, is_value};
use super::{Table, number};
use crate::failure::{Failure, Result};
use crate::input::origin::{Origin, place};
use crate::input::{Source, flags::Reading};
use crate::output::warn;

pub const SKIP_HINT: &str = "--skip-missing drops such rows";

/// How many rows are read one by one, before each try at a plain run.
const CAREFUL_ROWS: usize = 500;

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
    let (mut skipped, mut is_ragged, mut last) = (0, layout.is_ragged, None);
    let mut is_warned_of_comments = false;
    let mut records = Records::new(&source.text, shape.delimiter);
    let mut careful_rows = CAREFUL_ROWS;

    while let Some(record) = records.next() {
        let record = record.map_err(|(line, cause)| Failure::at(at(line), cause))?;
        if record.line < shape.header_line {
            continue;
        }
        let row = splitter.split(record.text);
        if record.is_comment() {
            let is_like_a_row = Some(row.len()) == width
                && row[0] != "#"
                && row.iter().skip(1).any(|field| is_value(field));
            if is_like_a_row && !mem::replace(&mut is_warned_of_comments, true) {
                let fix = "if it is a row, put its first field in quotes";
                warn(format_args!("{}: read as a comment; {fix}", at(record.line)));
            }
            continue;
        }
        if record.line < shape.first_line {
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
                return Err(Failure::at(at(record.line), why_missing(column, row, shape, layout)));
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
        last = Some(record);
        careful_rows -= 1;
        if careful_rows == 0 {
            let before = origin.lines.len();
            read_plain(&mut records, &mut columns, (shape.delimiter, expected), &mut origin.lines);
            // One odd row among plain ones costs only itself.
            careful_rows = if origin.lines.len() > before + 16 { 1 } else { CAREFUL_ROWS };
        }
    }
    warn_of_skipped(&origin.name, skipped);
    if let Some(total) = last.filter(|last| is_total(&splitter.split(last.text)[0])) {
        warn(format_args!("{}: this looks like a total, and is read as data", at(total.line)));
    }
    if origin.lines.is_empty() {
        return Err(Failure::at(
            origin,
            format_args!("there are no rows of data; expected columns {}", layout.names()),
        ));
    }
    let columns = finish(columns, shape, how, &origin)
        .map_err(|(row, cause)| Failure::at(origin.row(row), cause))?;
    Ok(Table { origin, layout: mapping.layout, columns })
}

/// Reads on for as long as the rows are plain, but leaves the last, which may be a total.
fn read_plain(
    records: &mut Records<'_>,
    columns: &mut [Collector],
    (delimiter, width): (u8, usize),
    lines: &mut Vec<u32>,
) {
    let Some(plan) = collector::plan(columns, delimiter, width) else { return };
    let (rest, mut line) = records.rest();
    let end = memchr::memrchr(b'\n', rest.trim_end().as_bytes()).map_or(0, |at| at + 1);
    plan.read(&rest[..end], |runs| {
        let extend = |column: &mut Collector| runs.iter().for_each(|run| column.extend(&plan, run));
        match runs {
            [_] => columns.iter_mut().for_each(extend),
            _ => columns.par_iter_mut().for_each(extend),
        }
        for run in runs {
            lines.extend(line..line + run.rows as u32);
            line += run.rows as u32;
            records.pass(run.bytes, run.rows);
        }
    });
}

fn why_missing(column: &Collector, row: &[Cow<'_, str>], shape: &Shape, layout: &Layout) -> String {
    let missing = format!("the value for {} is missing", column.name);
    match column.field.and_then(|at| row.get(at)) {
        Some(field) if !field.is_empty() && number::is_missing(field) => {
            format!("{missing} ({field} is not a number); {SKIP_HINT}")
        }
        None if shape.rows.len() > 1 && shape.rows.iter().all(|row| row.len() == 1) => {
            format!("{missing}: the table has only one column; expected {}", layout.names())
        }
        _ => format!("{missing}; {SKIP_HINT}"),
    }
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
