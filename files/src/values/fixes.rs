//! What a track's other columns say about its rows: which have no fix, and whether they are in order.

use super::run::{Changes, each_row};
use super::{groups::Groups, table::Table};
use crate::extras::{Extra, says_no_fix};
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Checked, Fault, Remedy};
use crate::{null_island, reader::Reading, times};

pub struct Fixes<'r, 'a> {
    pub extras: &'r [(Extra, Changes<'a>)],
    pub how: Reading<'r>,
}

impl Fixes<'_, '_> {
    /// Checks the rows that are kept, and gives up those with no fix if a setting says so. A trip gets its times.
    pub fn check(
        &self,
        table: &mut Table,
        tracks: Option<&Groups>,
        is_kept: &mut [bool],
        ledger: &mut Ledger,
    ) -> Checked<()> {
        self.check_status(table, is_kept, ledger);
        self.check_null_island(table, is_kept, ledger)?;

        // The numbers of the points matter only where there are no times.
        let (extra, what) = if self.changes(Extra::Time).is_some() {
            (Extra::Time, "time")
        } else {
            (Extra::Sequence, "sequence")
        };
        let Some(changes) = self.changes(extra) else { return Ok(()) };
        let is_wanted = self.how.is_trip && extra == Extra::Time;
        let dates = self.changes(Extra::Date);
        let may_go_back =
            |changes: &Changes<'_>| times::may_go_back(changes.iter().map(|(_, cell)| &**cell));
        if !(is_wanted || may_go_back(changes) || dates.is_some_and(may_go_back)) {
            return Ok(());
        }

        let dates = dates
            .into_iter()
            .flat_map(|dates| each_row(dates, table.len()))
            .chain(std::iter::repeat(""));
        let times::Times { mut seconds, kind } =
            times::read(each_row(changes, table.len()).zip(dates));
        seconds
            .iter_mut()
            .zip(&*is_kept)
            .filter(|(_, is_kept)| !**is_kept)
            .for_each(|(time, _)| *time = f64::NAN);

        let track_of = |row: usize| tracks.map_or(0, |tracks| tracks.of_row[row] as usize);
        if let Some((row, cause)) = times::first_step_back(&seconds, what, track_of) {
            ledger.doubt(Fault::at(table.origin.lines[row], cause));
        }
        if is_wanted {
            table.times = times::Times { seconds, kind };
        }
        Ok(())
    }

    fn changes(&self, wanted: Extra) -> Option<&Changes<'_>> {
        self.extras.iter().find(|(extra, _)| *extra == wanted).map(|(_, changes)| changes)
    }

    fn check_status(&self, table: &Table, is_kept: &mut [bool], ledger: &mut Ledger) {
        let Some(changes) = self.changes(Extra::Status) else { return };
        if !changes.iter().any(|(_, status)| says_no_fix(status)) {
            return;
        }
        let statuses = each_row(changes, table.len()).enumerate();
        let rows: Vec<usize> = statuses
            .filter(|&(row, status)| is_kept[row] && says_no_fix(status))
            .map(|(row, _)| row)
            .collect();

        // Some programs write that there is no fix where they mean that they do not know.
        if rows.len() == is_kept.iter().filter(|&&is_kept| is_kept).count() {
            ledger.doubt("by its status no row has a fix, and all are read");
        } else if self.how.skip_missing {
            skip(rows, table, is_kept, ledger);
        } else if let Some(&first) = rows.first() {
            let cause = format!(
                "by their status, {} rows from here on have no fix, and they are read",
                rows.len()
            );
            ledger.doubt(Fault::at(table.origin.lines[first], cause).with(Remedy::SkipMissing));
        }
    }

    /// To a trip such a point is one more wild fix.
    fn check_null_island(
        &self,
        table: &Table,
        is_kept: &mut [bool],
        ledger: &mut Ledger,
    ) -> Checked<()> {
        let [lon, lat] = [0, 1].map(|column| table.numbers(column));
        let rows = (0..table.len()).filter(|&row| is_kept[row]);
        let point = |row: usize| [lon[row], lat[row]];
        if !(table.is_geographic && null_island::stands_for_no_fix(rows.clone().map(point))) {
            return Ok(());
        }

        let rows: Vec<usize> = rows.filter(|&row| null_island::is_at(point(row))).collect();
        if self.how.skip_missing {
            skip(rows, table, is_kept, ledger);
        } else if !self.how.is_trip {
            return Err(Fault::at(table.origin.lines[rows[0]], null_island::CAUSE)
                .with(Remedy::SkipMissing));
        }
        Ok(())
    }
}

fn skip(rows: Vec<usize>, table: &Table, is_kept: &mut [bool], ledger: &mut Ledger) {
    for row in rows {
        is_kept[row] = ledger
            .admit(Fate::Left(Reason::NoFix), format_args!("line {}", table.origin.lines[row]));
    }
}
