//! Finding the field of each wanted column, in the order of evidence.

use super::dating::{has_dates, may_name_a_time, names_a_time};
use super::form::{Column, Form, Kind, Need, Purpose, X, Y};
use super::moment::{self, Parts};
use super::names::Identity;
use super::picks::{self, Choice, Fields, listed};
use crate::evidence::{Evidence, strongest};
use crate::field::{is_value, is_wkt};
use crate::message::{Checked, Fault, Remedy, quoted};
use crate::{layout::Layout, ledger::Ledger};

type Find = fn(&Column, &[String]) -> Option<usize>;

/// Whole names, names among other words, and directions that come in a pair.
const FINDS: [Find; 3] = [
    Column::find,
    |column, names| column.find(names).or_else(|| column.find_within(names)),
    |column, names| column.find(names).or_else(|| column.find_by_twin(names)),
];

pub struct Chooser<'a> {
    layout: &'a Layout<'a>,
    forms: &'a [Form],
    /// The fields that settings have given other uses.
    reserved: &'a [usize],
    /// Those, and the parts of a time. No column is read from them.
    aside: Vec<usize>,
    /// The layout's names, but empty for the fields that are aside.
    names: Vec<String>,
    /// The first field with well-known text.
    shape: Option<usize>,
}

impl<'a> Chooser<'a> {
    pub fn new(layout: &'a Layout<'a>, forms: &'a [Form], reserved: &'a [usize]) -> Self {
        let shape = (0..layout.width).find(|&at| layout.cells(at).any(is_wkt));
        let names = layout.names().to_vec();
        let mut chooser = Self { layout, forms, reserved, aside: reserved.to_vec(), names, shape };

        if forms[0].starts_with(Kind::Time) {
            let day = || (0..layout.width).find(|&at| moment::has_days(layout, at));
            let parts = chooser.parts_of(moment::year(layout.names()).or_else(day));
            chooser.aside.extend(parts.iter().map(|&(field, _)| field));
        }
        for &field in &chooser.aside {
            chooser.names.get_mut(field).into_iter().for_each(String::clear);
        }
        chooser
    }

    pub fn choose(&self, picks: &[String], ledger: &mut Ledger) -> Checked<Choice> {
        let has_xy = [X, X.in_degrees()].iter().any(|x| x.find(&self.names).is_some());
        let shapes = self.forms.iter().position(|form| form.starts_with(Kind::Shape));
        let shapes = shapes.filter(|_| self.shape.is_some() && !has_xy);

        // On shapes, picking x,y only leaves out z.
        if !picks.is_empty() && (shapes.is_none() || picks != ["x", "y"]) {
            return picks::choose(self.layout, self.forms, picks, ledger);
        }

        let unreserved: Vec<usize> =
            (0..self.layout.width).filter(|at| !self.reserved.contains(at)).collect();
        let (form, mut fields) = if let Some(form) = shapes {
            (form, self.named(&self.forms[form], Column::find, false))
        } else if let (Purpose::Series, &[only]) = (self.forms[0].purpose, &unreserved[..]) {
            (0, vec![None, Some(only)])
        } else if let Some(found) = self.by_names() {
            found
        } else if self.layout.header.is_some() {
            self.by_elimination(ledger)?
        } else if let Some(fields) = self.around_the_time(ledger) {
            (0, fields)
        } else {
            self.by_position(ledger)
        };
        self.refuse_twins(&fields)?;

        // The only column of words holds the points' names, whatever it is called.
        let required = self.forms[form].required();
        let is_name =
            self.forms[form].columns.get(required).is_some_and(|column| column.kind == Kind::Text);
        if is_name && let [words] = self.free(&fields).1[..] {
            fields[required].get_or_insert(words);
        }

        let parts = self.parts_of(fields[0].filter(|_| self.forms[form].starts_with(Kind::Time)));
        Ok(Choice { form, fields, parts })
    }

    fn parts_of(&self, base: Option<usize>) -> Parts {
        let is_free =
            |field: &usize| !self.reserved.contains(field) && !self.is_bookkeeping(*field);
        let fields = (0..self.layout.width).filter(is_free).collect();
        base.map_or(Parts::new(), |base| moment::named_parts(self.layout, base, fields))
    }

    fn refuse_twins(&self, fields: &Fields) -> Checked<()> {
        let count = |name: &String| {
            self.names.iter().filter(|other| other.eq_ignore_ascii_case(name)).count()
        };
        let mut chosen = fields.iter().filter_map(|&at| self.names.get(at?));
        chosen.find(|name| !name.is_empty() && count(name) > 1).map_or(Ok(()), |name| {
            let cause =
                format!("two columns are called {}, and have to be picked by number", quoted(name));
            Err(Fault::new(cause).with(Remedy::Columns))
        })
    }

    /// The indices of the forms that have no shapes.
    fn numeric(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.forms.len()).filter(|&at| !self.forms[at].starts_with(Kind::Shape))
    }

    /// The first form whose required columns all have names, in the plane or in degrees.
    fn by_names(&self) -> Option<(usize, Fields)> {
        let ways = FINDS.into_iter().flat_map(|find| self.numeric().map(move |form| (form, find)));
        let mut ways = ways.flat_map(|(form, find)| {
            [false, true].map(|degrees| (form, self.named(&self.forms[form], find, degrees)))
        });
        ways.find(|(form, fields)| open(&self.forms[*form], fields).is_empty())
    }

    fn named(&self, form: &Form, find: Find, in_degrees: bool) -> Fields {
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

    /// The time of a series, where no field is plainly called so. A claim counts only if one field alone has it.
    fn time(&self) -> Option<(Evidence, usize)> {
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

    /// Other names will do where they leave no choice.
    fn by_elimination(&self, ledger: &mut Ledger) -> Checked<(usize, Fields)> {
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
                return Ok((index, fields));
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
            if open.len() > 1 && !self.agrees_with_position(candidates[0]) {
                ledger.doubt(self.assumption(form, &fields));
            }
            return Ok((index, fields));
        }

        let cause =
            format!("the header has {}, and not {}", listed(self.layout), self.forms[0].names());
        Err(Fault::new(cause).with(Remedy::Columns))
    }

    /// Whether the names bear out that this field comes first, or are those of degrees, which find their own places.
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

    /// Whether a field is named like an id, and never changes or only counts the rows.
    fn is_bookkeeping(&self, field: usize) -> bool {
        let is_id =
            self.layout.names().get(field).is_some_and(|name| Identity::of(name) != Identity::None);
        let cells = || self.layout.cells(field);
        let counts = |(a, b): (&str, &str)| {
            a.parse::<u64>().is_ok_and(|a| b.parse() == Ok(a.wrapping_add(1)))
        };
        let pairs = || cells().zip(cells().skip(1));
        is_id && (pairs().all(|(a, b)| a == b) || pairs().all(counts))
    }

    /// The named fields that are not taken: those with values, and those with words.
    fn free(&self, taken: &Fields) -> (Vec<usize>, Vec<usize>) {
        let has_index = self.layout.has_index()
            && !(self.forms[0].starts_with(Kind::Time) && has_dates(self.layout, 0));
        let fields = usize::from(has_index)..self.names.len();
        let free = fields.filter(|at| !self.aside.contains(at) && !taken.contains(&Some(*at)));
        free.partition(|&at| self.layout.cells(at).any(is_value))
    }

    /// With no header, a series whose time is not first: a comment names it, or the first two fields cannot be x and y.
    fn around_the_time(&self, ledger: &mut Ledger) -> Option<Fields> {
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
        ledger.doubt(self.assumption(&self.forms[0], &fields));
        Some(fields)
    }

    fn by_position(&self, ledger: &mut Ledger) -> (usize, Fields) {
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
        if named.iter().zip(&fields).any(|(named, field)| named.is_some() && named != field) {
            let cause = format!("{read}, though a comment calls them {}", listed(self.layout));
            ledger.doubt(Fault::new(cause).with(Remedy::Columns));
        } else if self.title_contradicts(form) {
            let cause = format!("{read}, though the line above them may name them otherwise");
            ledger.doubt(Fault::new(cause).with(Remedy::Columns));
        }
        (index, fields)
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

/// The required columns that have no field of their own.
fn open(form: &Form, fields: &Fields) -> Vec<usize> {
    (0..form.required())
        .filter(|&at| fields[at].is_none() || fields[..at].contains(&fields[at]))
        .collect()
}
