//! The trips, stations or other groups that a spare column sorts the rows into.

use std::collections::{HashMap, HashSet};
use std::{borrow::Cow, fmt::Display, hash::Hash, mem::replace};

use crate::input::columns::{Identity, Purpose, Watched};
use crate::input::field::{is_missing, is_value};
use crate::input::ledger::{Fate, Ledger, Reason};

/// A field that starts with so many different words is a label, whatever follows.
const LOOKED_AT: usize = 200;

/// The rows at which a field changes, and what it changes to.
pub type Changes<'a> = Vec<(usize, Cow<'a, str>)>;

#[derive(Debug)]
pub struct Groups {
    /// The columns that tell them apart.
    pub name: String,
    pub count: usize,
    /// Numbered in the order of their first rows.
    pub of_row: Vec<u32>,
    /// What each has in those columns.
    pub(super) keys: Vec<String>,
    /// The keys of the rows that were skipped, each with the row that it comes before.
    pub(super) skipped: Vec<(usize, String)>,
}

impl Groups {
    /// Makes a group of each distinct key, given the row from which each key holds.
    pub fn new<K: Hash + Eq + Display>(
        name: &str,
        changes: impl Iterator<Item = (usize, K)>,
        rows: usize,
    ) -> Self {
        let (mut numbers, mut of_row, mut group) = (HashMap::new(), Vec::with_capacity(rows), 0);
        for (row, key) in changes {
            of_row.resize(row, group);
            let next = numbers.len() as u32;
            group = *numbers.entry(key).or_insert(next);
        }
        of_row.resize(rows, group);
        let mut keys = vec![String::new(); numbers.len()];
        numbers.iter().for_each(|(key, &group)| keys[group as usize] = key.to_string());
        Self { name: name.into(), count: keys.len(), of_row, keys, skipped: Vec::new() }
    }

    /// Each group's key and rows, in the order of the file. One whose rows were all skipped has none.
    pub fn split(&self) -> Vec<(String, Vec<usize>)> {
        let mut rows = vec![Vec::new(); self.count];
        self.of_row.iter().enumerate().for_each(|(row, &group)| rows[group as usize].push(row));
        let mut known: HashSet<_> = self.keys.iter().filter(|_| !self.skipped.is_empty()).collect();
        let empty = self
            .skipped
            .iter()
            .filter(|(_, key)| known.insert(key))
            .map(|(row, key)| (*row, key, Vec::new()));
        let mut all: Vec<_> = empty
            .chain(self.keys.iter().zip(rows).map(|(key, rows)| (rows[0], key, rows)))
            .collect();
        all.sort_by_key(|(first, ..)| *first);
        all.into_iter().map(|(_, key, rows)| (key.clone(), rows)).collect()
    }

    /// How many rows of its group come before each row, with those that were skipped.
    pub(super) fn row_numbers(&self) -> Vec<f64> {
        let (mut counts, mut skipped) = (HashMap::new(), self.skipped.iter().peekable());
        let number = |row: usize| {
            while let Some((_, key)) = skipped.next_if(|(next, _)| *next <= row) {
                *counts.entry(key.as_str()).or_insert(0.0) += 1.0;
            }
            let count = counts.entry(self.key(row)).or_insert(0.0);
            replace(count, *count + 1.0)
        };
        (0..self.of_row.len()).map(number).collect()
    }

    pub fn key(&self, row: usize) -> &str {
        &self.keys[self.of_row[row] as usize]
    }

    /// The group that `--track` means by this number.
    pub fn pick(&self, number: usize) -> Result<u32, String> {
        if number > self.count {
            Err(Self::no_track(number, self.count))
        } else {
            Ok(number as u32 - 1)
        }
    }

    pub fn no_track(number: usize, count: usize) -> String {
        format!("there is no track {number}; it has {count}")
    }

    pub fn keep<T>(&self, group: u32, values: &mut Vec<T>) {
        let mut groups = self.of_row.iter();
        values.retain(|_| groups.next() == Some(&group));
    }

    /// Settles the fate of the watched fields, and returns the trips that they show.
    /// `x_repeats` is whether one series could not have these rows.
    pub(super) fn account<'a>(
        watched: impl Iterator<Item = (&'a Watched, Changes<'a>)>,
        (purpose, rows, x_repeats): (Purpose, usize, bool),
        by: Option<&Self>,
        ledger: &mut Ledger,
    ) -> Option<Self> {
        let mut trips: Option<Self> = None;
        for (Watched { name, identity, may_be_data, .. }, changes) in watched {
            let has_values =
                changes.iter().take(LOOKED_AT).any(|(_, cell)| is_value(cell) && !is_missing(cell));
            let can_group =
                matches!(purpose, Purpose::Series | Purpose::Track) || *identity > Identity::Id;
            // A count of the rows is told without a table of its numbers.
            let counts =
                changes.len() == rows && changes.is_sorted_by_key(|(_, cell)| (cell.len(), cell));
            let keys = || changes.iter().map(|(row, cell)| (*row, &**cell));
            let groups =
                (can_group && changes.len() > 1 && !counts).then(|| Self::new(name, keys(), rows));
            // A column that may be a label or a heading shows groups only if most of its rows repeat.
            let is_sure =
                *identity == Identity::Trip || (*identity == Identity::Mover && !has_values);
            let most = if is_sure { rows - 1 } else { rows / 2 };
            let groups = groups.filter(|groups| groups.count <= most);
            if groups.as_ref().zip(by).is_some_and(|(groups, by)| !groups.splits(by)) {
                continue;
            }
            let in_blocks = groups.as_ref().is_some_and(|groups| groups.count == changes.len());
            let are_trips = *identity > Identity::Mover
                || (*identity == Identity::Mover && (in_blocks || !has_values));
            match groups {
                Some(groups) if are_trips => {
                    trips = Some(trips.into_iter().fold(groups, Self::within))
                }
                _ if *may_be_data && has_values && changes.len() > 1 => {
                    ledger.admit(Fate::Left(Reason::Column), name);
                }
                Some(groups) if x_repeats || (purpose == Purpose::Track && in_blocks) => {
                    groups.doubt("--track COLUMN=VALUE", ledger)
                }
                _ => {}
            }
        }
        trips
    }

    /// The groups that two columns make together, such as a vehicle and its trips.
    fn within(self, outer: Self) -> Self {
        let pairs = outer.of_row.iter().zip(&self.of_row).enumerate();
        let mut last = None;
        let changes = pairs.filter(|(_, pair)| last.replace(*pair) != Some(*pair));
        let keys = changes.map(|(row, (&a, &b))| {
            (row, format!("{}/{}", outer.keys[a as usize], self.keys[b as usize]))
        });
        Self::new(&format!("{} and {}", outer.name, self.name), keys, self.of_row.len())
    }

    /// Whether it changes within one of the other groups.
    fn splits(&self, other: &Self) -> bool {
        let mut firsts = vec![None; other.count];
        self.of_row
            .iter()
            .zip(&other.of_row)
            .any(|(own, &other)| *firsts[other as usize].get_or_insert(own) != own)
    }

    /// Notes that the groups are read together.
    pub fn doubt(&self, flag: &str, ledger: &mut Ledger) {
        let Self { name, count, .. } = self;
        ledger.doubt(
            None,
            format!(
                "the rows fall into {count} groups by {name}, and all are read; {flag} picks one"
            ),
        );
    }
}
