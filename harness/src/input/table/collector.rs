//! Gathering the values of one column.

use std::{borrow::Cow, iter::repeat_n};

use super::hemisphere::Hemispheres;
use super::layout::{Column, Kind, Need};
use super::mapping::Mapping;
use super::number::{self, Numbers};
use super::plain::{Field, Plan, Run};
use super::record::BLANKS;
use super::shape::{Shape, is_value, uncommented};
use super::{Values, dates};
use crate::input::{Origin, flags::Mark, flags::Reading, quoted};
use crate::output::warn;

/// A column that is being read.
pub struct Collector {
    pub column: Column,
    pub field: Option<usize>,
    /// The field with the time of day that goes with its date.
    clock: Option<usize>,
    /// The field with the letter that gives its degrees their sign.
    hemisphere: Option<usize>,
    /// What messages call it.
    pub name: String,
    holds_dates: bool,
    numbers: Numbers,
    texts: Vec<String>,
}

impl Collector {
    pub fn new(
        column: Column,
        field: Option<usize>,
        shape: &Shape,
        mapping: &Mapping,
        how: Reading<'_>,
    ) -> Self {
        let own_name =
            field.and_then(|at| mapping.header.as_ref()?.get(at)).filter(|name| !name.is_empty());
        let name = own_name.map_or(column.name(), |name| name).to_owned();
        let may_be_dates = column.kind == Kind::Time;
        let holds_dates =
            may_be_dates && field.is_some_and(|at| holds_dates(shape, at, &name, how));
        let beside =
            |hemispheres: Hemispheres| hemispheres.column(field?, mapping.header.as_ref()?, shape);
        if column.hemispheres.is_some_and(|hemispheres| hemispheres.is_negative_in(&name)) {
            warn(format_args!("column {name}: positive numbers are read as north and east"));
        }
        Self {
            column,
            field,
            clock: mapping.clock.filter(|_| holds_dates),
            hemisphere: column.hemispheres.and_then(beside),
            name,
            holds_dates,
            numbers: Numbers::new(how.decimal),
            texts: Vec::new(),
        }
    }

    /// This column's field of a row, unless its value is missing.
    pub fn pick<'a>(&self, row: &'a [Cow<'_, str>]) -> Option<&'a str> {
        let value = |at: usize| Some(uncommented(row.get(at)?)).filter(|f| !number::is_missing(f));
        match self.column.kind {
            Kind::Text => Some(&**row.get(self.field?)?).filter(|field| !field.is_empty()),
            _ if self.clock.or(self.hemisphere).is_some_and(|at| value(at).is_none()) => None,
            _ => value(self.field?),
        }
    }

    pub fn needs_value(&self) -> bool {
        self.column.need == Need::Required
            || (self.column.need == Need::IfNamed && self.field.is_some())
    }

    pub fn push(&mut self, field: Option<&str>, row: &[Cow<'_, str>]) -> Result<(), String> {
        let clock = self.clock.and_then(|at| row.get(at));
        match field {
            _ if self.field.is_none() => {}
            _ if self.column.kind == Kind::Text || self.holds_dates => {
                let field = field.unwrap_or("");
                self.texts.push(
                    clock.map_or(field.into(), |clock| format!("{field} {}", uncommented(clock))),
                );
            }
            Some(field) if self.column.kind == Kind::Time && self.numbers.values.is_empty() => {
                let is_unknown = field.contains(['-', '/', ':']) && !is_value(field);
                let hint =
                    if is_unknown { ", nor a date or a time in a known spelling" } else { "" };
                return self.numbers.push(field).map_err(|cause| cause + hint);
            }
            Some(field) => return self.push_number(field, row),
            None => self.numbers.values.push(f64::NAN),
        }
        Ok(())
    }

    fn push_number(&mut self, field: &str, row: &[Cow<'_, str>]) -> Result<(), String> {
        let Some(hemispheres) = self.column.hemispheres else { return self.numbers.push(field) };
        let beside = self.hemisphere.and_then(|at| row.get(at)).map(|word| uncommented(word));
        let (number, sign) = hemispheres.split(field, beside)?;
        self.numbers.push(number)?;
        match (self.numbers.values.last_mut(), sign) {
            (Some(value), Some(sign)) if sign < 0.0 => *value = -value.abs(),
            (Some(value), Some(_)) if *value < 0.0 => {
                return Err(format!(
                    "{} is negative, and its letter says it is not",
                    quoted(field)
                ));
            }
            _ => {}
        }
        Ok(())
    }

    /// How the quick reader takes its field, if it can.
    fn plain_field(&self, delimiter: u8) -> Option<Field> {
        if self.column.kind == Kind::Text || self.holds_dates {
            // Between blanks, words may belong together.
            (delimiter != BLANKS && self.clock.is_none()).then_some(Field::Text)
        } else {
            let is_bare = self.hemisphere.is_none() && self.numbers.unit.is_none();
            is_bare.then_some(Field::Number(self.numbers.mark))
        }
    }

    pub fn extend(&mut self, plan: &Plan, run: &Run<'_>) {
        let Some(field) = self.field else { return };
        match (plan.fields.get(field), self.column.kind) {
            (Some(Field::Text), _) => self.texts.extend(plan.texts(run, field).map(String::from)),
            (Some(_), _) => self.numbers.values.extend(plan.numbers(run, field)),
            (None, Kind::Text) => self.texts.extend(repeat_n(String::new(), run.rows)),
            (None, _) => self.numbers.values.extend(repeat_n(f64::NAN, run.rows)),
        }
    }
}

/// Whether a field holds dates. Digits alone are dates only if its `name` or a flag says so.
fn holds_dates(shape: &Shape, field: usize, name: &str, how: Reading<'_>) -> bool {
    let values = shape.rows.iter().filter_map(|row| Some(uncommented(row.get(field)?)));
    let mut sample = values.filter(|value| !number::is_missing(value));
    let Some(first) = sample.next() else { return false };
    if number::spell(first).is_none() {
        return dates::is_date(first);
    }
    // Six digits or ten under "time" are more likely to be a clock or seconds.
    let is_telling = first.len() == 8 || first.len() > 10;
    let says = |word| name.to_lowercase().contains(word);
    let is_announced = how.date_order.is_some()
        || ["date", "datum", "month"].into_iter().any(says)
        || (is_telling && ["time", "day"].into_iter().any(says));
    let are_compact = dates::is_compact(first) && sample.all(dates::is_compact);
    if are_compact && is_telling && !is_announced {
        warn(format_args!(
            "column {name}: read as numbers; if they are dates, give --date-order ymd"
        ));
    }
    are_compact && is_announced
}

/// How to read plain rows of this width, if these columns can be read so.
pub fn plan(columns: &mut [Collector], delimiter: u8, width: usize) -> Option<Plan> {
    // Hundreds of numbers like 1.234, and no comma: the point is decimal.
    let all = || columns.iter().map(|column| &column.numbers);
    if delimiter != b';'
        && all().any(|numbers| numbers.leans_to(Mark::Point))
        && !all().any(|numbers| numbers.mark == Some(Mark::Comma) || numbers.leans_to(Mark::Comma))
    {
        columns.iter_mut().for_each(|column| column.numbers.mark = Some(Mark::Point));
    }
    let mut fields = vec![Field::Skipped; width];
    for column in columns {
        match column.field.and_then(|at| fields.get_mut(at)) {
            Some(field @ Field::Skipped) => *field = column.plain_field(delimiter)?,
            None if !column.needs_value() => {}
            _ => return None,
        }
    }
    // Only a number tells a row from a repeated header.
    let has_number = fields.iter().any(|field| matches!(field, Field::Number(_)));
    has_number.then_some(Plan { delimiter, fields })
}

/// Settles what only a whole column can show: its decimal mark, or the order of its dates.
pub fn finish(
    columns: Vec<Collector>,
    shape: &Shape,
    how: Reading<'_>,
    origin: &Origin,
) -> Result<Vec<Values>, (usize, String)> {
    let mut marks = columns.iter().filter_map(|column| column.numbers.mark);
    let shared = marks.next().filter(|&first| marks.all(|mark| mark == first));
    let values = |mut column: Collector| {
        Ok(if column.field.is_none() {
            Values::Absent
        } else if column.holds_dates {
            let doubt = |row, cause: &str| warn(format_args!("{}: {cause}", origin.row(row)));
            Values::Seconds(dates::read(&column.texts, how.date_order, doubt)?)
        } else if column.column.kind == Kind::Text {
            Values::Texts(column.texts)
        } else {
            // Semicolons come from places where 1.234 may well be a thousand and more. Degrees are not.
            let settled = column.numbers.settle(shared, shape.delimiter != b';');
            if column.column.hemispheres.is_none() {
                settled?;
            }
            Values::Numbers(column.numbers.values)
        })
    };
    columns.into_iter().map(values).collect()
}
