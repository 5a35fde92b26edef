//! The fate of the fields that no column is read from.

use super::form::{Form, Kind, Purpose};
use super::moment::{self, Part, Parts, has_days};
use super::names::{Identity, is_one_of, key, words};
use crate::field::{is_date, is_missing, is_value, is_wkt, spell, stamp};
use crate::layout::Layout;
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Checked, Fault, Remedy};
use crate::movers::take_turns;

const TIMES: &str = "t time times timestamp ts date datetime utc epoch seconds sec ms millis";
const ALTITUDES: &str = "z ele elev elevation alt altitude height";

/// A field whose fate depends on all of its rows: it may sort them into groups, or never change.
pub struct Watched {
    pub field: usize,
    pub name: String,
    pub identity: Identity,
    /// Whether it is data if it varies.
    pub may_be_data: bool,
    /// Whether it is called `tag`, which is an animal's transmitter, and also what some loggers call a point's kind.
    pub may_be_marks: bool,
}

/// The table, and what has been made of it.
pub struct Spare<'a> {
    pub layout: &'a Layout<'a>,
    pub form: &'a Form,
    /// The field of each column that has one.
    pub used: &'a [usize],
    /// Those of its time, if it has one.
    pub parts: &'a Parts,
    pub fields: &'a [usize],
    /// Whether a setting has ruled the others out.
    pub is_picked: bool,
    pub is_geographic: bool,
}

impl Spare<'_> {
    /// Enters each field in the ledger, or returns it to be watched.
    pub fn account(&self, ledger: &mut Ledger) -> Checked<Vec<Watched>> {
        self.find_rivals(ledger)?;
        let has_attributes =
            self.form.purpose == Purpose::Links || self.form.starts_with(Kind::Shape);
        let mut watched = Vec::new();
        for &field in self.fields {
            let (cells, name) = (|| self.layout.cells(field), self.layout.name(field));
            let is_index =
                field == 0 && self.layout.has_index() && cells().all(|cell| stamp(cell).is_none());
            let identity = Identity::of(self.layout.names().get(field).map_or("", |name| name));
            let has_values = cells().any(|cell| is_value(cell) && !is_missing(cell));
            let is_label = identity != Identity::None
                || (!has_values && !cells().all(is_missing))
                || self.tells_movers_apart(field);
            let is_ruled_out = self.is_picked || has_attributes;
            let is_constant = (self.layout.header.is_some() || !has_values)
                && cells().all(|cell| Some(cell) == cells().next());
            // A remark on non-detects may be empty for many rows.
            let may_be_remark = self.form.purpose == Purpose::Series && !has_values;
            if is_index || self.is_aside(field) {
                continue;
            } else if is_label || (is_constant && !is_ruled_out) || (may_be_remark && is_ruled_out)
            {
                let may_be_data =
                    !is_ruled_out && (!is_label || (has_values && identity == Identity::Mover));
                let may_be_marks = identity == Identity::Mover && self.is_called(field, "tag");
                watched.push(Watched { field, name, identity, may_be_data, may_be_marks });
            } else {
                ledger.admit(
                    if is_ruled_out { Fate::NotData } else { Fate::Left(Reason::Column) },
                    name,
                );
            }
        }
        Ok(watched)
    }

    /// Whether the first rows are those of several movers that take turns, by this field.
    fn tells_movers_apart(&self, field: usize) -> bool {
        let (Purpose::Track, &[x, y, ..]) = (self.form.purpose, self.used) else { return false };
        let number = |cell| spell(cell).map_or(0.0, |(number, _)| number);
        let points =
            self.layout.cells(x).zip(self.layout.cells(y)).map(|(x, y)| [number(x), number(y)]);
        take_turns(self.layout.cells(field).zip(points))
    }

    /// Whether a field is the time of a track, or an altitude beside degrees.
    fn is_aside(&self, field: usize) -> bool {
        (self.is_geographic && self.is_called(field, ALTITUDES)) || self.is_time(field)
    }

    pub fn is_time(&self, field: usize) -> bool {
        self.form.purpose == Purpose::Track
            && (self.is_called(field, TIMES)
                || self.layout.cells(field).any(is_date)
                || (field == 2 && self.is_x_y_time()))
    }

    fn is_called(&self, field: usize, list: &str) -> bool {
        self.layout.names().get(field).is_some_and(|name| {
            is_one_of(&key(name), list)
                || words(name).iter().any(|word| word.len() > 2 && is_one_of(word, list))
        })
    }

    /// Whether the third number rises, and the first does not count the rows or the trips.
    fn is_x_y_time(&self) -> bool {
        let numbers = |field| self.layout.cells(field).filter_map(spell).map(|(number, _)| number);
        let steps = |field| numbers(field).zip(numbers(field).skip(1)).map(|(a, b)| b - a);
        self.layout.header.is_none()
            && steps(2).all(|step| step >= 0.0)
            && steps(2).any(|step| step > 0.0)
            && steps(0).any(|step| step != 0.0 && step != 1.0)
    }

    /// Whether the points in these fields turn up again as the points that are read.
    fn meets_points(&self, x: usize, y: usize) -> bool {
        let pairs = |x, y| {
            self.layout
                .cells(x)
                .zip(self.layout.cells(y))
                .map(|(x, y)| [x, y].map(|cell| spell(cell).map(|number| number.0)))
        };
        let read = || pairs(self.used[0], self.used[1]);
        let mut met =
            pairs(x, y).filter(|pair| pair[0].is_some() && read().any(|point| point == *pair));
        pairs(x, y).ne(read())
            && met.next().is_some_and(|first| {
                self.layout.sample.len() < 4 || met.any(|other| other != first)
            })
    }

    /// Looks for fields that allow a second reading with another answer.
    fn find_rivals(&self, ledger: &mut Ledger) -> Checked<()> {
        let is_open = !self.is_picked && !self.form.starts_with(Kind::Shape);
        let rival = |field: usize, cause: &str| {
            Fault::new(format!("column {} {cause}", self.layout.name(field))).with(Remedy::Columns)
        };

        if self.times_repeat() {
            let is_day = self.parts.is_empty() && has_days(self.layout, self.used[0]);
            let clock = self
                .fields
                .iter()
                .copied()
                .find(|&field| is_day && Part::Clock.fills(self.layout, field));
            if let Some(field) =
                clock.or_else(|| moment::finer(self.layout, self.used[0], self.parts, self.fields))
            {
                let fault = rival(field, "may be a part of the time, which repeats without it");
                if is_open && clock.is_some() {
                    return Err(fault);
                }
                ledger.doubt(fault);
            }
        }

        for &field in self.fields.iter().filter(|_| is_open && self.form.purpose == Purpose::Track)
        {
            let is_line = |cell: &str| is_wkt(cell) && !cell.to_ascii_uppercase().contains("POINT");
            if self.layout.cells(field).any(is_line) {
                return Err(rival(field, "has lines, beside the columns of points"));
            }

            let is_pair = self.fields.binary_search(&(field + 1)).is_ok();
            let may_be_edges =
                is_pair && self.layout.header.is_some() && self.form.columns.len() == 2;
            if may_be_edges
                && (self.meets_points(field, field + 1) || self.meets_points(field + 1, field))
            {
                return Err(rival(field, "and the next may be the other ends of edges"));
            }
        }

        let are_edges = is_open && self.form.required() == 4 && self.layout.sample.len() > 2;
        if are_edges && self.is_x_y_time() && !self.meets_points(2, 3) {
            let cause =
                "it is read as edges that do not meet, and may be a track with further columns";
            ledger.doubt(Fault::new(cause).with(Remedy::Columns));
        }
        Ok(())
    }

    /// Whether one row of a series has the time of the next.
    fn times_repeat(&self) -> bool {
        let (Purpose::Series, &[base, _]) = (self.form.purpose, self.used) else { return false };
        let fields = || self.parts.iter().map(|&(field, _)| field).chain([base]);
        self.layout
            .sample
            .windows(2)
            .any(|rows| fields().all(|field| rows[0].get(field) == rows[1].get(field)))
    }
}
