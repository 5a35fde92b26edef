//! The columns that a setting picks.

use super::form::{Form, Kind, Purpose};
use super::moment::{self, Part, Parts, Picked};
use super::names::is_called;
use crate::field::{SPELLING, is_wkt};
use crate::message::{Checked, Fault, Remedy, quoted};
use crate::{layout::Layout, ledger::Ledger};

pub type Fields = Vec<Option<usize>>;

pub struct Choice {
    /// The index of the form that the table has.
    pub form: usize,
    /// One for each of its columns. A required column with no field counts the rows.
    pub fields: Fields,
    /// What goes with the first field, if that is a time.
    pub parts: Parts,
}

pub fn choose(
    layout: &Layout<'_>,
    forms: &[Form],
    picks: &[String],
    ledger: &mut Ledger,
) -> Checked<Choice> {
    let picked: Vec<usize> =
        picks.iter().map(|pick| locate(layout, pick)).collect::<Checked<_>>()?;
    if let (Purpose::Series, Some((&value, time))) = (forms[0].purpose, picked.split_last()) {
        return of_series(layout, time, value, ledger);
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
    let fields = picked.iter().copied().map(Some).chain(rest).collect();
    Ok(Choice { form, fields, parts: Parts::new() })
}

fn of_series(
    layout: &Layout<'_>,
    time: &[usize],
    value: usize,
    ledger: &mut Ledger,
) -> Checked<Choice> {
    let choice = |base, parts| Ok(Choice { form: 0, fields: vec![base, Some(value)], parts });
    match *time {
        [] => choice(None, Parts::new()),
        // Of what is not picked, only a clock is sure to belong to the date.
        [base] => {
            let mut parts = moment::named_parts(layout, base, (0..layout.width).collect());
            parts.truncate(1);
            parts.retain(|&(field, part)| {
                field != value && part == Part::Clock && part.fills(layout, field)
            });
            choice(Some(base), parts)
        }
        _ => {
            let Picked { base, parts, assumed } = Picked::new(layout, time).map_err(|field| {
                let cause = format!(
                    "column {} is picked as a part of the time, and is none",
                    layout.name(field)
                );
                Fault::new(format!("{cause}; {SPELLING}")).with(Remedy::Columns)
            })?;
            for (field, part) in assumed {
                let cause = format!("column {} is read as the {}", layout.name(field), part.word());
                ledger.doubt(format!("{cause}, by its position; {SPELLING}"));
            }
            choice(Some(base), parts)
        }
    }
}

/// The field that a name or a number from 1 picks.
pub fn locate(layout: &Layout<'_>, pick: &str) -> Checked<usize> {
    let names = || layout.names().iter();
    let by_name = || {
        let exact = names().position(|name| name == pick);
        exact.or_else(|| names().position(|name| is_called(name, pick)))
    };
    let found = pick.parse::<usize>().map_or_else(|_| by_name(), |number| number.checked_sub(1));

    found.filter(|_| !pick.is_empty()).ok_or_else(|| {
        let cause = match names().len() {
            0 => "with no header, count them from 1".into(),
            _ => format!("the header has {}", listed(layout)),
        };
        Fault::new(format!("there is no column {}; {cause}", quoted(pick)))
    })
}

pub fn listed(layout: &Layout<'_>) -> String {
    layout.names().iter().take(20).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
}
