//! Finding the field of each wanted column: by `--columns`, by name, or by position.

use super::form::{Column, Form, Kind, Need, Purpose, X, Y};
use super::moment::{self, Part, Parts};
use super::names::is_called;
use crate::input::field::{is_value, is_wkt, spell, stamp};
use crate::input::origin::{Checked, quoted};
use crate::input::{layout::Layout, ledger::Ledger};

type Fields = Vec<Option<usize>>;
type Find = fn(&Column, &[String]) -> Option<usize>;

pub struct Choice {
    /// The index of the form that the table has.
    pub form: usize,
    /// A required column with no field counts the rows.
    pub fields: Fields,
    /// What goes with the first field, if that is a time.
    pub parts: Parts,
}

pub struct Chooser<'a> {
    layout: &'a Layout<'a>,
    forms: &'a [Form],
    /// The layout's names, without those of the parts of a time.
    names: Vec<String>,
    /// Their fields, and that of the groups.
    parts: Vec<usize>,
    group: Option<usize>,
    /// The first field with well-known text.
    shape: Option<usize>,
}

impl<'a> Chooser<'a> {
    pub fn new(layout: &'a Layout<'a>, forms: &'a [Form], group: Option<usize>) -> Self {
        let mut names = layout.names().to_vec();
        let day = || (0..layout.width).find(|&at| moment::has_days(layout, at));
        let base =
            forms[0].starts_with(Kind::Time).then(|| moment::year(&names).or_else(day)).flatten();
        let parts = base.into_iter().flat_map(|base| moment::named_parts(layout, base));
        let parts: Vec<_> = parts.map(|(at, _)| at).chain(group).collect();
        names
            .iter_mut()
            .enumerate()
            .filter(|(at, _)| parts.contains(at))
            .for_each(|(_, name)| name.clear());
        let shape = (0..layout.width).find(|&at| layout.cells(at).any(is_wkt));
        Self { layout, forms, names, parts, group, shape }
    }

    pub fn choose(&self, picks: &[&str], ledger: &mut Ledger) -> Checked<Choice> {
        let shapes = self
            .forms
            .iter()
            .position(|form| form.starts_with(Kind::Shape))
            .filter(|_| self.shape.is_some());
        let has_xy = [X, X.in_degrees()].iter().any(|x| x.find(&self.names).is_some());
        // On shapes, `--columns x,y` only leaves out z.
        if !picks.is_empty() && (shapes.is_none() || has_xy || picks != ["x", "y"]) {
            return self.by_picks(picks);
        }
        let (form, mut fields) = if let Some(form) = shapes.filter(|_| !has_xy) {
            (form, self.named(&self.forms[form], Column::find, false))
        } else if self.layout.width == 1 + usize::from(self.group.is_some())
            && self.forms[0].purpose == Purpose::Series
        {
            (0, vec![None, Some(usize::from(self.group == Some(0)))])
        } else if let Some(found) = self.by_names() {
            found
        } else if self.layout.header.is_some() {
            self.by_elimination(ledger)?
        } else {
            self.by_position(ledger)
        };
        let count = |name: &String| {
            self.names.iter().filter(|other| other.eq_ignore_ascii_case(name)).count()
        };
        let mut chosen = fields.iter().filter_map(|&at| self.names.get(at?));
        if let Some(name) = chosen.find(|name| !name.is_empty() && count(name) > 1) {
            return Err(format!(
                "two columns are called {}; pick by number with --columns",
                quoted(name)
            )
            .into());
        }
        // The only column of words holds the points' names, whatever it is called.
        let required = self.forms[form].required();
        let is_name =
            self.forms[form].columns.get(required).is_some_and(|column| column.kind == Kind::Text);
        if let (true, &[word]) = (is_name, &self.free(&fields)[1][..]) {
            fields[required].get_or_insert(word);
        }
        let base = fields[0].filter(|_| self.forms[form].starts_with(Kind::Time));
        let parts = base.map_or(Parts::new(), |base| moment::named_parts(self.layout, base));
        Ok(Choice { form, fields, parts })
    }

    /// Tries whole names, then names among other words; each in the plane, then in degrees.
    fn by_names(&self) -> Option<(usize, Fields)> {
        let loose: Find = |column, names| column.find(names).or_else(|| column.find_within(names));
        let ways = [Column::find, loose]
            .into_iter()
            .flat_map(|find| self.numeric().map(move |form| (form, find)));
        let mut ways = ways.flat_map(|(form, find)| {
            [false, true].map(|degrees| (form, self.named(&self.forms[form], find, degrees)))
        });
        ways.find(|(form, fields)| {
            let required = &fields[..self.forms[*form].required()];
            (0..required.len())
                .all(|at| required[at].is_some() && !required[..at].contains(&required[at]))
        })
    }

    fn numeric(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.forms.len()).filter(|&at| !self.forms[at].starts_with(Kind::Shape))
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
            (Kind::Time, _) => find(column, names).or(moment::year(self.layout.names())),
            (_, Need::Required) => {
                find(&if in_degrees { column.in_degrees() } else { *column }, names)
            }
            _ => column
                .find(names)
                .or_else(|| find(column, names).filter(|&at| is_like_x(column, at))),
        };
        form.columns.iter().map(field).collect()
    }

    /// Other names will do where they leave no choice.
    fn by_elimination(&self, ledger: &mut Ledger) -> Checked<(usize, Fields)> {
        for (at, form) in self.numeric().map(|at| (at, &self.forms[at])) {
            let mut fields = self.named(form, Column::find, false);
            let open: Vec<usize> = (0..form.required())
                .filter(|&at| fields[at].is_none() || fields[..at].contains(&fields[at]))
                .collect();
            let [mut candidates, words] = self.free(&fields);
            // With too few columns of values, one is mistyped; reading it will say where.
            if candidates.len() < open.len() && self.numeric().next_back() == Some(at) {
                candidates.extend(words);
                candidates.sort_unstable();
            }
            if candidates.len() != open.len() {
                continue;
            }
            open.iter().zip(&candidates).for_each(|(&column, &field)| fields[column] = Some(field));
            let is_time = |at: usize| {
                self.has_dates(at)
                    || ["year", "t"].iter().any(|name| is_called(&self.names[at], name))
            };
            if open.len() > 1
                && !is_time(candidates[0])
                && !Y.axis.is_some_and(|axis| self.names.iter().any(|name| axis.is_in(name)))
            {
                let pair = |(&column, &field): (&usize, &usize)| {
                    format!("{} as {}", quoted(&self.names[field]), form.columns[column].name())
                };
                let read: Vec<_> = open.iter().zip(&candidates).map(pair).collect();
                ledger.doubt(None, format!("reading {}; --columns picks others", read.join(", ")));
            }
            return Ok((at, fields));
        }
        let (has, wanted) = (listed(self.layout), self.forms[0].names());
        Err(format!("the header has {has}, and not {wanted}; pick the columns with --columns")
            .into())
    }

    /// Whether a field has dates or times that are no numbers.
    fn has_dates(&self, at: usize) -> bool {
        let is_date = |cell: &str| spell(cell).is_none() && stamp(cell).is_some();
        self.forms[0].starts_with(Kind::Time) && self.layout.cells(at).any(is_date)
    }

    /// The named fields that are not taken: those with values, and those with words.
    fn free(&self, taken: &Fields) -> [Vec<usize>; 2] {
        let has_index = self.layout.has_index() && !self.has_dates(0);
        let free = (usize::from(has_index)..self.names.len())
            .filter(|at| !self.parts.contains(at) && !taken.contains(&Some(*at)));
        free.partition(|&at| self.layout.cells(at).any(is_value)).into()
    }

    fn by_position(&self, ledger: &mut Ledger) -> (usize, Fields) {
        let row = self.layout.sample.first().map_or(&[][..], |row| row);
        let row =
            || (0..).zip(row).filter(|(at, _)| Some(*at) != self.group).map(|(_, field)| field);
        let fits = |&at: &usize| {
            let filled = self.forms[at].columns.iter().zip(row());
            let filled = filled.take_while(|(column, field)| {
                column.kind == Kind::Text || (is_value(field) && !is_wkt(field))
            });
            filled.count() >= self.forms[at].required()
        };
        let form = self.numeric().find(fits).or(self.numeric().next_back()).unwrap_or(0);
        let mut places = (0..).filter(|at| !self.parts.contains(at));
        let field = |column: &Column| match column.kind {
            Kind::Shape => self.shape,
            _ => places.next().filter(|_| column.need != Need::IfNamed),
        };
        let fields: Fields = self.forms[form].columns.iter().map(field).collect();
        let named = self.named(&self.forms[form], Column::find, false);
        if named.iter().zip(&fields).any(|(named, field)| named.is_some() && named != field) {
            let cause = format!(
                "the columns are read as {}, though a comment calls them {}",
                self.forms[form].names(),
                listed(self.layout)
            );
            ledger.doubt(None, cause + "; --columns picks others");
        }
        (form, fields)
    }

    fn by_picks(&self, picks: &[&str]) -> Checked<Choice> {
        let picked: Vec<usize> =
            picks.iter().map(|pick| locate(self.layout, pick)).collect::<Checked<_>>()?;
        let unfit = || format!("--columns must name the columns for {}", self.forms[0].names());
        if self.forms[0].purpose == Purpose::Series {
            let (base, parts) = match picked[..] {
                [_] => (None, Some(Parts::new())),
                // Of what is not picked, only a clock is sure to belong to the date.
                [base, value] => {
                    let is_clock = |&(at, part): &(usize, Part)| {
                        at != value && part == Part::Clock && part.fills(self.layout, at)
                    };
                    let named =
                        moment::named_parts(self.layout, base).into_iter().take_while(is_clock);
                    (Some(base), Some(named.collect()))
                }
                _ => (
                    Some(picked[0]),
                    moment::picked_parts(self.layout, picked[0], &picked[1..picked.len() - 1]),
                ),
            };
            return Ok(Choice {
                form: 0,
                fields: vec![base, picked.last().copied()],
                parts: parts.ok_or_else(unfit)?,
            });
        }
        let fits = |form: &Form| {
            (form.required()..=form.columns.len()).contains(&picked.len())
                && form.starts_with(Kind::Shape) == self.layout.cells(picked[0]).any(is_wkt)
        };
        let form = self.forms.iter().position(fits).ok_or_else(unfit)?;
        // A name that the header offers is kept; a further number has to be picked.
        let rest = self.forms[form].columns[picked.len()..].iter();
        let rest = rest.map(|column| {
            column.find(&self.names).filter(|at| column.kind == Kind::Text && !picked.contains(at))
        });
        Ok(Choice {
            form,
            fields: picked.iter().copied().map(Some).chain(rest).collect(),
            parts: Parts::new(),
        })
    }
}

/// The field that a name or a number from 1 picks.
pub fn locate(layout: &Layout<'_>, pick: &str) -> Checked<usize> {
    let names = || layout.names().iter();
    let by_name = || {
        names()
            .position(|name| name == pick)
            .or_else(|| names().position(|name| is_called(name, pick)))
    };
    let found = pick.parse::<usize>().map_or_else(|_| by_name(), |number| number.checked_sub(1));
    found.filter(|_| !pick.is_empty()).ok_or_else(|| match names().len() {
        0 => {
            format!("there is no column {}; with no header, count them from 1", quoted(pick)).into()
        }
        _ => {
            format!("there is no column {}; the header has {}", quoted(pick), listed(layout)).into()
        }
    })
}

fn listed(layout: &Layout<'_>) -> String {
    layout.names().iter().take(20).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
}
