//! What the fields of a table offer to the columns that are wanted.

use super::choice::Fields;
use super::dating::{has_dates, may_name_a_time, names_a_time};
use super::form::{Column, Form, Kind, Need};
use super::moment::{self, Parts};
use super::names::Identity;
use crate::evidence::{Evidence, strongest};
use crate::field::{is_value, is_wkt};
use crate::layout::Layout;

/// A way to find a column among some names.
pub type Find = fn(&Column, &[String]) -> Option<usize>;

pub struct Offer<'a> {
    pub layout: &'a Layout<'a>,
    pub forms: &'a [Form],
    /// The fields that settings have given other uses.
    pub reserved: &'a [usize],
    /// Those, and the parts of a time. No column is read from them.
    pub aside: Vec<usize>,
    /// The layout's names, but empty for the fields that are aside.
    pub names: Vec<String>,
    /// The first field with well-known text.
    pub shape: Option<usize>,
}

impl<'a> Offer<'a> {
    pub fn new(layout: &'a Layout<'a>, forms: &'a [Form], reserved: &'a [usize]) -> Self {
        let shape = (0..layout.width).find(|&at| layout.cells(at).any(is_wkt));
        let names = layout.names().to_vec();
        let mut offer = Self { layout, forms, reserved, aside: reserved.to_vec(), names, shape };

        if forms[0].starts_with(Kind::Time) {
            let day = || (0..layout.width).find(|&at| moment::has_days(layout, at));
            let parts = offer.parts_of(moment::year(layout.names()).or_else(day));
            offer.aside.extend(parts.iter().map(|&(field, _)| field));
        }
        for &field in &offer.aside {
            offer.names.get_mut(field).into_iter().for_each(String::clear);
        }
        offer
    }

    pub fn parts_of(&self, base: Option<usize>) -> Parts {
        let is_free =
            |field: &usize| !self.reserved.contains(field) && !self.is_bookkeeping(*field);
        let fields = (0..self.layout.width).filter(is_free).collect();
        base.map_or(Parts::new(), |base| moment::named_parts(self.layout, base, fields))
    }

    /// The indices of the forms that have no shapes.
    pub fn numeric(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.forms.len()).filter(|&at| !self.forms[at].starts_with(Kind::Shape))
    }

    /// The field that has each column's name, or its name in degrees.
    pub fn named(&self, form: &Form, find: Find, in_degrees: bool) -> Fields {
        let names = &self.names;
        // `pos_z` is a third coordinate beside `pos_x`, and `accel_z` is not.
        let is_like_x = |column: &Column, at: usize| {
            let like_x = |x: usize| names[x].to_lowercase().replacen('x', &column.name(), 1);
            find(&form.columns[0], names).map(like_x) == Some(names[at].to_lowercase())
        };
        let field = |column: &Column| match (column.kind, column.need) {
            (Kind::Shape, _) => self.shape,
            (Kind::Time, _) => find(column, names).or_else(|| self.year_with_parts()),
            (_, Need::Required) if in_degrees => find(&column.in_degrees(), names),
            (_, Need::Required) => find(column, names),
            _ => column
                .find(names)
                .or_else(|| find(column, names).filter(|&at| is_like_x(column, at))),
        };
        form.columns.iter().map(field).collect()
    }

    fn year_with_parts(&self) -> Option<usize> {
        moment::year(self.layout.names()).filter(|&year| !self.parts_of(Some(year)).is_empty())
    }

    /// The time of a series. Any claim but that of a plain name counts only if one field alone has it.
    pub fn time(&self) -> Option<(Evidence, usize)> {
        let only = |test: &dyn Fn(usize, &str) -> bool| {
            let name = |field: usize| self.names.get(field).map_or("", String::as_str);
            let mut found = (0..self.layout.width)
                .filter(|at| !self.aside.contains(at) && test(*at, name(*at)));
            found.next().filter(|_| found.next().is_none())
        };
        self.forms[0].starts_with(Kind::Time).then_some(())?;
        strongest([
            (Evidence::Name, self.forms[0].columns[0].find(&self.names)),
            (
                Evidence::Name,
                only(&|field, name| may_name_a_time(name) && has_dates(self.layout, field)),
            ),
            (Evidence::Name, only(&|_, name| names_a_time(name))),
            (Evidence::Content, only(&|field, _| has_dates(self.layout, field))),
        ])
    }

    /// Whether a field is named like an id, and never changes or only counts the rows.
    pub fn is_bookkeeping(&self, field: usize) -> bool {
        let is_id =
            self.layout.names().get(field).is_some_and(|name| Identity::of(name) != Identity::None);
        let cells = || self.layout.cells(field);
        let counts = |(a, b): (&str, &str)| {
            a.parse::<u64>().is_ok_and(|a| b.parse() == Ok(a.wrapping_add(1)))
        };
        let pairs = || cells().zip(cells().skip(1));
        is_id && (pairs().all(|(a, b)| a == b) || pairs().all(counts))
    }

    /// The fields of the header that are not taken: those with values, and those with words.
    pub fn free(&self, taken: &Fields) -> (Vec<usize>, Vec<usize>) {
        let has_index = self.layout.has_index()
            && !(self.forms[0].starts_with(Kind::Time) && has_dates(self.layout, 0));
        let fields = usize::from(has_index)..self.names.len();
        let free = fields.filter(|at| !self.aside.contains(at) && !taken.contains(&Some(*at)));
        free.partition(|&at| self.layout.cells(at).any(is_value))
    }
}
