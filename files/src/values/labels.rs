//! What the watched fields turn out to be, once all rows are read: trips, other groups, data or mere labels.

use super::{groups::Groups, run::Changes, table::Table};
use crate::columns::{Identity, Purpose, Watched};
use crate::field::{is_limit_sign, is_missing, is_value};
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
    /// Whether it is a series, and no setting has named the marks of its non-detects.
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
            let sign = || changes.iter().find(|(_, cell)| is_limit_sign(cell));
            if self.may_miss_limits
                && let Some((row, _)) = sign()
            {
                let cause = format!(
                    "column {} may mark non-detects, whose limits are read as values",
                    watched.name
                );
                ledger
                    .doubt(Fault::at(self.table.origin.lines[*row], cause).with(Remedy::Censored));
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
