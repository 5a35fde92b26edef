//! The columns that a setting picks. A pick means one column, or is refused.

use super::choice::Choice;
use super::form::{Form, Kind, Purpose};
use super::moment::{self, Part, Picked};
use super::names::Fit;
use crate::field::is_wkt;
use crate::layout::Layout;
use crate::ledger::Ledger;
use crate::message::{Checked, Fault, Remedy, quoted};

/// A message lists at most so many names, so that it fits a few lines.
const LISTED: usize = 20;

/// The reading that has these fields for its columns.
pub fn choose(layout: &Layout<'_>, forms: &[Form], picked: &[usize]) -> Checked<Choice> {
    if let (Purpose::Series, Some((&value, time))) = (forms[0].purpose, picked.split_last()) {
        return of_series(layout, time, value);
    }

    let fits = |form: &Form| {
        (form.required()..=form.columns.len()).contains(&picked.len())
            && form.starts_with(Kind::Shape) == layout.cells(picked[0]).any(is_wkt)
    };
    let unfit = || {
        Fault::new(format!("the columns must be those for {}", forms[0].names()))
            .with(Remedy::Columns)
    };
    let form = forms.iter().position(fits).ok_or_else(unfit)?;

    // A name that the header offers is kept; a further number has to be picked.
    let rest = forms[form].columns[picked.len()..].iter().map(|column| {
        column.find(layout.names()).filter(|at| column.kind == Kind::Text && !picked.contains(at))
    });
    Ok(Choice::new(form, picked.iter().copied().map(Some).chain(rest).collect()))
}

fn of_series(layout: &Layout<'_>, time: &[usize], value: usize) -> Checked<Choice> {
    let choice = |base| Choice::new(0, vec![base, Some(value)]);
    match *time {
        [] => Ok(choice(None)),
        // Of what is not picked, only a clock is sure to belong to the date.
        [base] => {
            let mut parts = moment::named_parts(layout, base, (0..layout.width).collect());
            // A clock can only be the first part.
            parts.truncate(1);
            parts.retain(|&(field, part)| {
                field != value && part == Part::Clock && part.fills(layout, field)
            });
            Ok(Choice { parts, ..choice(Some(base)) })
        }
        _ => {
            let Picked { base, parts, doubt } = Picked::new(layout, time)?;
            Ok(Choice { parts, doubt, ..choice(Some(base)) })
        }
    }
}

/// The fields that some names, or numbers from 1, pick.
///
/// A header may have numbers for names, and a name outranks a position. But the picks of one setting count alike: if
/// one of them can only be a position, so are those that can be either.
pub fn locate(layout: &Layout<'_>, picks: &[&str], ledger: &mut Ledger) -> Checked<Vec<usize>> {
    let position = |pick: &str| pick.parse::<usize>().ok()?.checked_sub(1);
    let is_name = |pick: &str| layout.names().iter().any(|name| name == pick);
    let are_counted = picks.iter().any(|pick| position(pick).is_some() && !is_name(pick));

    let mut fields = Vec::new();
    for &pick in picks {
        let named = called(layout, pick);
        let field = match (position(pick), named) {
            (Some(field), Ok(named)) if field < layout.width && field != named && is_name(pick) => {
                let cause = "is the name of one column and the number of another";
                let (taken, reading) =
                    if are_counted { (field, "number") } else { (named, "name") };
                ledger.doubt(format!("{pick} {cause}, and is taken for the {reading}"));
                taken
            }
            // With no header, some rows may be longer than most.
            (Some(field), _) if field < layout.width || layout.header.is_none() => field,
            (_, named) => named?,
        };
        fields.push(field);
    }
    Ok(fields)
}

/// The one field whose name fits best.
pub fn called(layout: &Layout<'_>, pick: &str) -> Checked<usize> {
    let fits: Vec<Fit> = layout.names().iter().map(|name| Fit::of(name, pick)).collect();
    let best = fits.iter().copied().max().unwrap_or(Fit::None);
    let fields: Vec<usize> = (0..fits.len()).filter(|&field| fits[field] == best).collect();
    let names = list(fields.iter().map(|&field| &layout.names()[field]));

    let pick = quoted(pick);
    Err(Fault::new(match (best, &fields[..]) {
        (Fit::None, []) => format!("there is no column {pick}; with no header, count them from 1"),
        (Fit::None | Fit::OtherUnit, _) => {
            format!("there is no column {pick}; the header has {names}")
        }
        (_, &[only]) => return Ok(only),
        _ => format!("{pick} fits the columns {names}; give the whole name of one, or its number"),
    }))
}

/// The names of a table's columns, for a message.
pub fn listed(layout: &Layout<'_>) -> String {
    list(layout.names().iter())
}

fn list<'n>(names: impl Iterator<Item = &'n String>) -> String {
    names.take(LISTED).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
}
