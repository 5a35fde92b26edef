//! Which rows of a table that has been read are wanted, and in which groups.

use std::mem::replace;

use super::groups::{Groups, JOINT};
use super::labels::{Labels, Rows};
use super::{fixes::Fixes, run::Changes, table::Table};
use crate::columns::{Columns, Kind, Purpose};
use crate::ledger::Ledger;
use crate::message::{Checked, Fault, Remedy};
use crate::reader::Track;

/// `watched` has the changes of each watched field.
pub fn select(
    table: &mut Table,
    columns: &Columns,
    watched: Vec<Changes<'_>>,
    fixes: &Fixes<'_, '_>,
    ledger: &mut Ledger,
) -> Checked<()> {
    let purpose = columns.purpose;
    let x_repeats = purpose == Purpose::Series
        && fixes.how.seasons.is_none()
        && !watched.is_empty()
        && !is_monotone(table.numbers(0), table.groups.as_ref());
    let may_miss_limits = fixes.how.censored.is_none();
    let Labels { trips, turns } = Rows { table, purpose, x_repeats, may_miss_limits }
        .account(columns.watched.iter().zip(watched), ledger);

    // The rows are checked within their tracks, even where they are read together.
    let mut is_kept = vec![true; table.len()];
    let asked = table.groups.take();
    let tracks = asked.as_ref().or(trips.as_ref()).or(turns.as_ref());
    let mut stays_grouped = false;
    match (&asked, fixes.how.track) {
        (Some(asked), _) => {
            doubt_nameless(asked, table, ledger);
            trips.iter().chain(&turns).for_each(|groups| groups.doubt(Remedy::TrackWhere, ledger));
        }
        (None, Some(Track::All)) => {}
        (None, Some(&Track::Number(number))) => match tracks {
            Some(tracks) => {
                let picked = tracks.pick(number)?;
                is_kept = tracks.of_row.iter().map(|&track| track == picked).collect();
            }
            None if number.get() > 1 => {
                let cause = "it has no column of trip ids, so all its rows are read";
                ledger.doubt(Fault::new(cause).with(Remedy::TrackWhere));
            }
            None => {}
        },
        (None, _) => {
            turns.iter().for_each(|turns| turns.doubt(Remedy::TrackWhere, ledger));
            trips
                .iter()
                .filter(|_| x_repeats)
                .for_each(|trips| trips.doubt(Remedy::TrackNumber, ledger));
            stays_grouped = !x_repeats;
        }
    }

    if purpose == Purpose::Track && columns.feeds[0].kind != Kind::Shape {
        fixes.check(table, tracks, &mut is_kept, ledger)?;
    }
    table.groups = asked.or(trips.filter(|_| stays_grouped));
    if is_kept.contains(&false) {
        table.retain(&is_kept);
    }
    Ok(())
}

fn doubt_nameless(groups: &Groups, table: &Table, ledger: &mut Ledger) {
    if let Some(row) = (0..table.len()).find(|&row| groups.key(row).split(JOINT).any(str::is_empty))
    {
        let cause = format!(
            "rows with no value for {} are read as one group; if the name above is meant, fill it in",
            groups.name.replace(JOINT, " or ")
        );
        ledger.doubt(Fault::at(table.origin.lines[row], cause));
    }
}

/// Whether x only rises, or only falls, within each group.
fn is_monotone(x: &[f64], by: Option<&Groups>) -> bool {
    [1.0, -1.0].into_iter().any(|sign| {
        let mut last = vec![f64::NEG_INFINITY; by.map_or(1, |groups| groups.count)];
        let group = |row: usize| by.map_or(0, |groups| groups.of_row[row] as usize);
        x.iter().enumerate().all(|(row, x)| replace(&mut last[group(row)], sign * x) < sign * x)
    })
}
