//! Gathering one column, row by row.

use super::numbers::Numbers;
use crate::columns::{Feed, Kind, Limits};
use crate::field::{Date, Stamp, is_missing, is_word, lacks_limit, limit, spell, uncommented};
use crate::{layout::Row, message::quoted};

/// Only the members for the column's kind are filled.
#[derive(Default)]
pub struct Cells {
    pub numbers: Numbers,
    /// The rows whose numbers are limits.
    pub limits: Vec<usize>,
    pub stamps: Vec<Stamp>,
    pub texts: Vec<String>,
}

/// The values that a setting calls missing, as text and as numbers.
pub struct Fills<'a>(Vec<(&'a str, Option<f64>)>);

impl<'a> Fills<'a> {
    pub fn new(given: &'a [String]) -> Self {
        Self(
            given
                .iter()
                .map(|fill| (fill.trim(), spell(fill.trim()).map(|number| number.0)))
                .collect(),
        )
    }

    #[inline]
    fn has(&self, cell: &str) -> bool {
        let is_number = |number: f64| spell(cell).is_some_and(|spelled| spelled.0 == number);
        self.0.iter().any(|&(text, number)| text == cell || number.is_some_and(is_number))
    }

    /// The first of a column's fields that has no value in this row.
    pub fn gap<'r>(&self, feed: &Feed, row: &Row<'r, '_>) -> Option<&'r str> {
        feed.fields().map(|at| row.cell(at)).find(|cell| match feed.kind {
            Kind::Text => cell.is_empty(),
            _ => self.is_gap(uncommented(cell)),
        })
    }

    fn is_gap(&self, cell: &str) -> bool {
        is_missing(cell) || self.has(cell)
    }

    /// What the column of limits has for a reading, if that is a non-detect with no limit of its own.
    fn limit_for<'r>(&self, cell: &str, limits: Limits, row: &Row<'r, '_>) -> Option<&'r str> {
        let cell = uncommented(cell);
        let remark = limits.marks.filter(|&(field, _)| !is_missing(row.cell(field)));
        let is_marked = remark.and_then(|(field, marks)| marks.read(row.cell(field)));
        let needs_one = match is_marked {
            _ if lacks_limit(cell) => true,
            Some(is_marked) => is_marked && limit(cell).is_none(),
            // What a setting calls missing was not measured.
            None => is_missing(cell) && !self.has(cell),
        };

        let given = uncommented(row.cell(limits.field));
        (needs_one && !self.is_gap(given)).then(|| limit(given).unwrap_or(given))
    }
}

impl Cells {
    /// Adds a row's value. A needed one that is missing is an error like any other.
    #[inline(always)]
    pub fn push(
        &mut self,
        feed: &Feed,
        row: &Row<'_, '_>,
        fills: &Fills<'_>,
        joins_words: bool,
    ) -> Result<(), String> {
        let Some(field) = feed.field else { return Ok(()) };
        let cell = row.cell(field);
        if let Some(limit) = feed.limits.and_then(|limits| fills.limit_for(cell, limits, row)) {
            return self.push_limit(feed, limit, row).map_err(|cause| format!("the limit {cause}"));
        }

        let may_pass_for_value =
            !feed.is_needed || feed.kind != Kind::Number || !fills.0.is_empty();
        let is_gap = may_pass_for_value && fills.gap(feed, row).is_some();
        match feed.kind {
            _ if is_gap && feed.is_needed => return Err(String::new()),
            Kind::Number if is_gap => self.numbers.values.push(f64::NAN),
            Kind::Number => {
                return self
                    .push_number(feed, cell, row)
                    .or_else(|_| self.push_unusual(feed, uncommented(cell), row));
            }
            Kind::Time => self.stamps.push(moment(feed, uncommented(cell), row)?),
            _ if is_gap => self.texts.push(String::new()),
            Kind::Text if joins_words && !feed.is_needed => {
                let more = row.fields[field + 1..].iter().take_while(|word| is_word(word));
                self.texts.push(more.fold(cell.into(), |name, word| name + " " + word));
            }
            Kind::Text | Kind::Shape => self.texts.push(cell.into()),
        }
        Ok(())
    }

    #[inline(always)]
    fn push_number(&mut self, feed: &Feed, cell: &str, row: &Row<'_, '_>) -> Result<(), String> {
        let Some(axis) = feed.axis else { return self.numbers.push(cell, row.line) };
        let (number, sign) = axis.split(cell, feed.letters.map(|at| uncommented(row.cell(at))))?;
        self.numbers.push(number, row.line)?;
        match (self.numbers.values.last_mut(), sign) {
            (Some(value), Some(-1.0)) => *value = -value.abs(),
            (Some(value), Some(_)) if *value < 0.0 => {
                return Err(format!("{} is negative, and its letter says it is not", quoted(cell)));
            }
            _ => {}
        }
        Ok(())
    }

    #[cold]
    fn push_unusual(&mut self, feed: &Feed, cell: &str, row: &Row<'_, '_>) -> Result<(), String> {
        match limit(cell).filter(|_| feed.takes_limits) {
            Some(limit) => self.push_limit(feed, limit, row),
            None => self.push_number(feed, cell, row),
        }
    }

    #[cold]
    fn push_limit(&mut self, feed: &Feed, limit: &str, row: &Row<'_, '_>) -> Result<(), String> {
        self.limits.push(self.numbers.values.len());
        self.push_number(feed, limit, row)
    }

    /// Forgets the row at this line, which would be number `rows`.
    pub fn truncate(&mut self, rows: usize, line: u32) {
        self.numbers.truncate(rows, line);
        self.limits.pop_if(|row| *row == rows);
        self.stamps.truncate(rows);
        self.texts.truncate(rows);
    }

    pub fn append(&mut self, later: Self) {
        self.limits.extend(later.limits.iter().map(|row| self.numbers.values.len() + row));
        self.numbers.append(later.numbers);
        self.stamps.extend(later.stamps);
        self.texts.extend(later.texts);
    }
}

fn moment(feed: &Feed, cell: &str, row: &Row<'_, '_>) -> Result<Stamp, String> {
    let unknown = |cell: &str| format!("{} is not a date or a time", quoted(cell));
    let base = if feed.parts.first().is_some_and(|(_, part)| part.follows_a_year()) {
        cell.trim_end_matches(".0").parse().ok().map(|year| Date::new(year, 1, 1).into())
    } else {
        feed.dating.and_then(|dating| dating.read(cell))
    };
    feed.parts.iter().try_fold(base.ok_or_else(|| unknown(cell))?, |moment, &(at, part)| {
        part.add(uncommented(row.cell(at)), moment)
            .ok_or_else(|| unknown(&format!("{cell} {}", row.cell(at))))
    })
}
