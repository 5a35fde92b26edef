//! What the watched fields turn out to be, once all rows are read: trips, other groups, data or mere labels.

use super::{groups::Groups, run::Changes, table::Table};
use crate::columns::{Identity, Purpose, Watched};
use crate::field::{Marks, is_excess_sign, is_missing, is_value, lacks_limit};
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Fault, Remedy};
use crate::movers::take_turns;

/// A field that starts with so many different words is a label, whatever follows.
const LOOKED_AT: usize = 200;

#[derive(Default)]
pub struct Labels {
    /// The trips that fields name.
    pub trips: Option<Groups>,
    /// Groups that take turns as movers do, under a name that does not say so.
    pub turns: Option<Groups>,
}

pub struct Rows<'a> {
    pub table: &'a Table,
    pub purpose: Purpose,
    /// Whether one series could not have these rows.
    pub x_repeats: bool,
    /// Whether no setting has named the marks of non-detects.
    pub may_miss_limits: bool,
}

impl Rows<'_> {
    pub fn account<'a>(
        &self,
        watched: impl Iterator<Item = (&'a Watched, Changes<'a>)>,
        ledger: &mut Ledger,
    ) -> Labels {
        let mut labels = Labels::default();
        for (watched, changes) in watched {
            if let Some(doubt) = self.doubt_marks(watched, &changes) {
                ledger.doubt(doubt);
                continue;
            }

            let has_values =
                changes.iter().take(LOOKED_AT).any(|(_, cell)| is_value(cell) && !is_missing(cell));
            let groups = self.groups(watched, &changes, has_values);

            // What never changes within a group of the setting's is an attribute of that.
            if groups
                .as_ref()
                .zip(self.table.groups.as_ref())
                .is_some_and(|(own, asked)| !own.splits(asked))
            {
                continue;
            }

            let are_in_blocks = groups.as_ref().is_some_and(|groups| groups.count == changes.len());
            let take_turns =
                !are_in_blocks && groups.as_ref().is_some_and(|groups| self.take_turns(groups));
            if watched.may_be_marks
                && !take_turns
                && groups.as_ref().is_some_and(|groups| are_marks(groups, are_in_blocks))
            {
                continue;
            }
            let are_trips = watched.identity > Identity::Mover
                || (watched.identity == Identity::Mover
                    && (are_in_blocks || take_turns || !has_values));

            match groups {
                Some(groups) if are_trips => {
                    labels.trips =
                        Some(labels.trips.take().into_iter().fold(groups, Groups::within));
                }
                Some(groups) if take_turns => labels.turns = labels.turns.take().or(Some(groups)),
                _ if watched.may_be_data && has_values && changes.len() > 1 => {
                    ledger.admit(Fate::Left(Reason::Column), &watched.name);
                }
                Some(groups)
                    if self.x_repeats || (self.purpose == Purpose::Track && are_in_blocks) =>
                {
                    groups.doubt(Remedy::TrackWhere, ledger);
                }
                _ => {}
            }
        }
        labels
    }

    /// What a field says against the values of a series, if it seems to mark some as mere limits.
    fn doubt_marks(&self, watched: &Watched, changes: &Changes<'_>) -> Option<Fault> {
        let first = |is_mark: &dyn Fn(&str) -> bool, cause: &str| {
            let (row, _) = changes.iter().find(|(row, cell)| {
                is_mark(cell) && self.table.is_limit.get(*row) != Some(&true)
            })?;
            Some(Fault::at(
                self.table.origin.lines[*row],
                format!("column {} {cause}", watched.name),
            ))
        };
        (self.purpose == Purpose::Series).then_some(())?;
        let above = first(
            &is_excess_sign,
            "may mark readings above a limit with >, and their limits are read as values",
        );

        // Among other words, ND may be North Dakota.
        let are_remarks = changes.len() > 1
            && changes.iter().all(|(_, cell)| Marks::NonDetects.read(cell).is_some());
        let is_mark = |cell: &str| match cell.starts_with(char::is_alphabetic) {
            true => are_remarks && (lacks_limit(cell) || matches!(cell, "U" | "UJ")),
            false => lacks_limit(cell),
        };
        let below = first(&is_mark, "may mark non-detects, whose limits are read as values");
        above.or(below.filter(|_| self.may_miss_limits).map(|doubt| doubt.with(Remedy::Censored)))
    }

    /// The groups of a field, if it can have any and its rows repeat.
    fn groups(&self, watched: &Watched, changes: &Changes<'_>, has_values: bool) -> Option<Groups> {
        let rows = self.table.len();
        let can_group = matches!(self.purpose, Purpose::Series | Purpose::Track)
            || watched.identity > Identity::Id;
        // A count of the rows is told without a table of its numbers.
        let counts =
            changes.len() == rows && changes.is_sorted_by_key(|(_, cell)| (cell.len(), cell));
        if !can_group || changes.len() <= 1 || counts {
            return None;
        }

        // A column that may be a label or a heading shows groups only if most of its rows repeat.
        let is_sure = watched.identity == Identity::Trip
            || (watched.identity == Identity::Mover && !has_values);
        let most = if is_sure { rows - 1 } else { rows / 2 };
        let keys = changes.iter().map(|(row, cell)| (*row, &**cell));
        Some(Groups::new(&watched.name, keys, rows)).filter(|groups| groups.count <= most)
    }

    fn take_turns(&self, groups: &Groups) -> bool {
        self.purpose == Purpose::Track
            && take_turns(groups.of_row.iter().zip(self.table.points([0, 1])))
    }
}

/// Whether groups are a logger's kinds of point. It takes two of three signs: one kind has most rows, each is a letter,
/// and they are scattered.
fn are_marks(groups: &Groups, are_in_blocks: bool) -> bool {
    let mut sizes = vec![0; groups.count];
    groups.of_row.iter().for_each(|&group| sizes[group as usize] += 1);
    let has_usual = sizes.iter().any(|size| 4 * size >= 3 * groups.of_row.len());
    let are_letters = groups.keys.iter().all(|key| matches!(key.as_bytes(), [] | [b'A'..=b'Z']));
    [has_usual, are_letters, !are_in_blocks].into_iter().filter(|&sign| sign).count() >= 2
}
