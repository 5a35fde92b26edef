//! What is decided about a table before its values are read.

use super::choose::{Choice, Chooser, locate};
use super::extras;
use super::form::{Column, Form, Kind, Need, Purpose};
use super::hemisphere::Axis;
use super::moment::{self, Part};
use super::names::is_called;
use super::spare::{Spare, Watched};
use crate::input::extras::Extra;
use crate::input::flags::{Reading, Track};
use crate::input::layout::Layout;
use crate::input::ledger::{Fate, Ledger, Reason};
use crate::input::origin::Checked;

pub struct Columns {
    /// The index of the form that the table has.
    pub form: usize,
    pub purpose: Purpose,
    /// One for each column of that form.
    pub sources: Vec<Source>,
    pub is_geographic: bool,
    pub has_spare_fields: bool,
    pub watched: Vec<Watched>,
    pub extras: Vec<(Extra, usize)>,
    /// Only the rows with this in that field are wanted.
    pub filter: Option<(usize, String)>,
}

/// Where the values of one column are.
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// `Time` only if it holds dates or times.
    pub kind: Kind,
    pub field: Option<usize>,
    /// Whether each row must have a value. With no field, that is the row's number.
    pub is_needed: bool,
    pub parts: Vec<(usize, Part)>,
    /// If it holds degrees.
    pub axis: Option<Axis>,
    /// The field with the letter that gives its degrees their sign.
    pub letters: Option<usize>,
}

impl Source {
    pub fn fields(&self) -> impl Iterator<Item = usize> {
        self.field.into_iter().chain(self.parts.iter().map(|(at, _)| *at)).chain(self.letters)
    }
}

/// Whether these are the names of one of the forms, or those that `--columns` gives.
pub fn is_header(names: &[String], forms: &[Form], how: Reading<'_>) -> bool {
    let picks: Vec<_> =
        how.picks().into_iter().filter(|pick| pick.parse::<usize>().is_err()).collect();
    let has = |form: &Form, spelled: fn(Column) -> Column| {
        form.columns[..form.required()].iter().all(|&column| spelled(column).find(names).is_some())
    };
    (!picks.is_empty() && picks.iter().all(|pick| names.iter().any(|name| is_called(name, pick))))
        || how.by.is_some_and(|by| {
            by.parse::<usize>().is_err() && names.iter().any(|name| is_called(name, by))
        })
        || forms.iter().any(|form| has(form, |column| column) || has(form, Column::in_degrees))
        || (forms[0].starts_with(Kind::Time) && moment::year(names).is_some())
}

impl Columns {
    /// The fields whose changes are kept: those that are watched, and then the extras.
    pub fn followed(&self) -> impl Iterator<Item = usize> {
        self.watched
            .iter()
            .map(|watched| watched.field)
            .chain(self.extras.iter().map(|(_, field)| *field))
    }

    pub fn of(
        layout: &Layout<'_>,
        forms: &[Form],
        how: Reading<'_>,
        ledger: &mut Ledger,
    ) -> Checked<Self> {
        let group = how.by.map(|name| locate(layout, name)).transpose()?;
        if let Some(field) = group.filter(|&field| field >= layout.width) {
            return Err(format!("there is no column {} for --by", field + 1).into());
        }
        let chooser = Chooser::new(layout, forms, group);
        let Choice { form: index, mut fields, mut parts } = chooser.choose(&how.picks(), ledger)?;
        let (form, is_picked) = (&forms[index], how.columns.is_some());
        let is_geographic = orient(form, &mut fields, layout.names());
        let mut sources = Vec::new();
        for (column, mut field) in form.columns.iter().zip(fields) {
            if let Some(at) = field.take_if(|_| is_geographic && column.need == Need::IfNamed) {
                ledger.admit(
                    if is_picked { Fate::Left(Reason::Height) } else { Fate::NotData },
                    layout.name(at),
                );
            }
            let own_name = field
                .and_then(|at| layout.header.as_ref()?.get(at))
                .filter(|name| !name.is_empty());
            let name = own_name.cloned().unwrap_or_else(|| column.name());
            let is_time = column.kind == Kind::Time;
            let holds_dates = is_time
                && field.is_some_and(|at| {
                    !parts.is_empty() || moment::holds_dates(layout, at, &name, how, ledger)
                });
            if is_time && field.is_none() {
                let within = if group.is_some() { " in its group" } else { "" };
                ledger.doubt(
                    None,
                    format!("with one column, x is the number of the row{within}, from 0"),
                );
            }
            let axis = column.axis.filter(|_| is_geographic);
            sources.push(Source {
                name,
                kind: if is_time && !holds_dates { Kind::Number } else { column.kind },
                field,
                is_needed: column.need == Need::Required
                    || (column.need == Need::IfNamed && field.is_some()),
                parts: std::mem::take(&mut parts),
                axis,
                letters: axis.zip(field).and_then(|(axis, at)| axis.letters(at, layout, ledger)),
            });
        }
        let filter = match how.track {
            Some(Track::Where { column, value }) => Some((locate(layout, column)?, value.clone())),
            _ => None,
        };
        let first = sources.iter().filter_map(|source| source.field);
        let used: Vec<_> =
            first.chain(sources.iter().flat_map(|source| source.fields().skip(1))).collect();
        let taken = [filter.as_ref().map(|(field, _)| *field), group];
        let fields: Vec<_> = (0..layout.width)
            .filter(|at| !used.contains(at) && !taken.contains(&Some(*at)))
            .collect();
        let spare = Spare { layout, form, used: &used, fields: &fields, is_picked, is_geographic };
        let found =
            how.extras.iter().filter_map(|&extra| Some((extra, extras::find(extra, &spare)?)));
        let extras: Vec<_> = found.chain(group.map(|field| (Extra::Group, field))).collect();
        // The id of a track's points may still tell its trips apart.
        let is_extra = |at: &usize| {
            form.purpose != Purpose::Track && extras.iter().any(|(_, field)| field == at)
        };
        let others: Vec<_> = fields.iter().copied().filter(|at| !is_extra(at)).collect();
        let watched = Spare { fields: &others, ..spare }.account(ledger)?;
        Ok(Self {
            form: index,
            purpose: form.purpose,
            sources,
            is_geographic,
            has_spare_fields: !fields.is_empty(),
            watched,
            extras,
            filter,
        })
    }
}

/// Whether the names of the coordinates say that they are degrees. If so, longitudes and latitudes
/// go to their places, in whichever order they came.
fn orient(form: &Form, fields: &mut [Option<usize>], names: &[String]) -> bool {
    let places = || (0..fields.len()).filter_map(|at| Some((at, form.columns[at].axis?)));
    let mut left: Vec<_> = places().filter_map(|(at, _)| fields[at]).collect();
    let mut take = |axis: Axis| {
        let found =
            left.iter().position(|&at| names.get(at).is_some_and(|name| axis.is_in(name)))?;
        Some(left.remove(found))
    };
    let moves: Option<Vec<_>> = places().map(|(at, axis)| Some((at, take(axis)?))).collect();
    moves.iter().flatten().for_each(|&(at, field)| fields[at] = Some(field));
    moves.is_some_and(|moves| !moves.is_empty())
}
