//! The claims that are left where the columns do not have their own names: by content, and by position.

use super::choice::{Choice, Fields, open};
use super::dating::{has_dates, may_name_a_time, names_a_time};
use super::form::{Column, Form, Kind, Need, Purpose, Y};
use super::{offer::Offer, picks::listed};
use crate::evidence::{Evidence, strongest};
use crate::field::{is_value, is_wkt};
use crate::message::{Fault, Remedy};

impl Offer<'_> {
    /// A series with one column has no x.
    pub fn by_the_only_column(&self) -> Option<Choice> {
        let mut fields = (0..self.layout.width).filter(|at| !self.reserved.contains(at));
        let only = fields.next().filter(|_| fields.next().is_none())?;
        (self.forms[0].purpose == Purpose::Series).then(|| Choice::new(0, vec![None, Some(only)]))
    }

    /// Other names will do where they leave no choice.
    pub fn by_elimination(&self) -> Option<Choice> {
        for index in self.numeric() {
            let form = &self.forms[index];
            let mut fields = self.named(form, Column::find, false);
            if fields[0].is_none() {
                fields[0] = self
                    .time()
                    .map(|(_, field)| field)
                    .filter(|&field| !fields.contains(&Some(field)));
            }

            let open = open(form, &fields);
            if open.is_empty() {
                return Some(Choice::new(index, fields));
            }

            let (mut candidates, words) = self.free(&fields);
            if candidates.len() > 1 && open.len() == 1 {
                candidates.retain(|&field| !self.is_bookkeeping(field));
            } else if candidates.len() < open.len() && self.numeric().next_back() == Some(index) {
                // With too few columns of values, one is mistyped; reading it will say where.
                candidates.extend(words);
                candidates.sort_unstable();
            }
            if candidates.len() != open.len() {
                continue;
            }

            for (&column, &field) in open.iter().zip(&candidates) {
                fields[column] = Some(field);
            }
            let is_assumed = open.len() > 1 && !self.agrees_with_position(candidates[0]);
            let doubt = is_assumed.then(|| self.assumption(form, &fields));
            return Some(Choice { doubt, ..Choice::new(index, fields) });
        }
        None
    }

    /// Whether the names bear out that this field comes first, or are those of degrees, which the plan puts in order.
    fn agrees_with_position(&self, first: usize) -> bool {
        let is_time = may_name_a_time(&self.names[first]) || has_dates(self.layout, first);
        let has_degrees = Y.axis.is_some_and(|axis| self.names.iter().any(|name| axis.is_in(name)));
        (self.forms[0].starts_with(Kind::Time) && is_time) || has_degrees
    }

    fn assumption(&self, form: &Form, fields: &Fields) -> Fault {
        let columns = form.columns[..form.required()].iter().zip(fields);
        let read = columns.filter_map(|(column, &field)| {
            Some(format!("{} as {}", self.layout.name(field?), column.name()))
        });
        Fault::new(format!("reading {}", read.collect::<Vec<_>>().join(", "))).with(Remedy::Columns)
    }

    /// A series whose time is not first: a comment names it, or the first two fields cannot be x and y.
    pub fn around_the_time(&self) -> Option<Choice> {
        let (evidence, time) = self.time()?;
        let fields = || (0..self.layout.width).filter(|at| !self.aside.contains(at));
        let has_numbers = |&field: &usize| {
            self.layout.given(field).any(is_value)
                && !has_dates(self.layout, field)
                && !self.is_bookkeeping(field)
        };
        let may_be_first_two = fields().take(2).all(|field| has_numbers(&field));
        if fields().next() == Some(time) || (evidence < Evidence::Name && may_be_first_two) {
            return None;
        }

        let after = fields().filter(|&field| field > time);
        let placed = after.chain(fields().filter(|&field| field < time)).find(has_numbers);
        let named = self.forms[0].columns[1].find(&self.names);
        let (_, value) = strongest([(Evidence::Name, named), (Evidence::Position, placed)])?;
        let fields = vec![Some(time), Some(value)];
        let doubt = Some(self.assumption(&self.forms[0], &fields));
        Some(Choice { doubt, ..Choice::new(0, fields) })
    }

    pub fn by_position(&self) -> Choice {
        let first = self.layout.sample.first().map_or(&[][..], |row| row);
        let cells =
            || (0..).zip(first).filter(|(at, _)| !self.reserved.contains(at)).map(|(_, cell)| cell);
        let fits = |&index: &usize| {
            let filled = self.forms[index].columns.iter().zip(cells());
            let filled = filled.take_while(|(column, cell)| {
                column.kind == Kind::Text || (is_value(cell) && !is_wkt(cell))
            });
            filled.count() >= self.forms[index].required()
        };
        let index = self.numeric().find(fits).or(self.numeric().next_back()).unwrap_or(0);
        let form = &self.forms[index];

        let mut places = (0..).filter(|at| !self.aside.contains(at));
        let field = |column: &Column| match column.kind {
            Kind::Shape => self.shape,
            _ => places.next().filter(|_| column.need != Need::IfNamed),
        };
        let fields: Fields = form.columns.iter().map(field).collect();

        let named = self.named(form, Column::find, false);
        let read = format!("the columns are read as {}", form.names());
        let is_misnamed =
            named.iter().zip(&fields).any(|(named, field)| named.is_some() && named != field);
        let cause = if is_misnamed {
            Some(format!("{read}, though a comment calls them {}", listed(self.layout)))
        } else {
            let cause = format!("{read}, though the line above them may name them otherwise");
            self.title_contradicts(form).then_some(cause)
        };
        let doubt = cause.map(|cause| Fault::new(cause).with(Remedy::Columns));
        Choice { doubt, ..Choice::new(index, fields) }
    }

    /// Whether the title may be names of several words, and has that of the first column in its later half.
    fn title_contradicts(&self, form: &Form) -> bool {
        let title = &self.layout.title;
        let later = &title[title.len().div_ceil(2)..];
        let is_first = form.columns[0].find(later).is_some()
            || (form.starts_with(Kind::Time) && later.iter().any(|word| names_a_time(word)));
        title.len() <= 3 * self.layout.width && is_first
    }
}
