//! The trips, stations or other groups that a spare column sorts the rows into.

use std::collections::{HashMap, HashSet};
use std::{fmt::Display, hash::Hash, mem::replace, num::NonZero};

use crate::ledger::Ledger;
use crate::message::{Fault, Remedy};

/// What parts the names, and the keys, of groups that a setting has made from several columns. It is ASCII's unit
/// separator, which is no part of a text.
pub const JOINT: &str = "\x1f";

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
            .chain(
                self.keys
                    .iter()
                    .zip(rows)
                    .map(|(key, rows)| (rows.first().copied().unwrap_or(0), key, rows)),
            )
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

    /// The group that a setting means by this number.
    pub fn pick(&self, number: NonZero<usize>) -> Result<u32, String> {
        if number.get() > self.count {
            return Err(Self::no_track(number, self.count));
        }
        Ok(number.get() as u32 - 1)
    }

    pub fn no_track(number: NonZero<usize>, count: usize) -> String {
        format!("there is no track {number}; it has {count}")
    }

    /// The groups that two columns make together, such as a vehicle and its trips.
    pub(super) fn within(self, outer: Self) -> Self {
        self.joined(outer, [" and ", "/"])
    }

    /// The same with these between the names, and between the keys.
    pub(super) fn joined(self, outer: Self, [names, keys]: [&str; 2]) -> Self {
        let pairs = outer.of_row.iter().zip(&self.of_row).enumerate();
        let mut last = None;
        let changes = pairs.filter(|(_, pair)| last.replace(*pair) != Some(*pair));
        let keys = changes.map(|(row, (&a, &b))| {
            (row, format!("{}{keys}{}", outer.keys[a as usize], self.keys[b as usize]))
        });
        Self::new(&format!("{}{names}{}", outer.name, self.name), keys, self.of_row.len())
    }

    /// Whether it changes within one of the other groups.
    pub(super) fn splits(&self, other: &Self) -> bool {
        let mut firsts = vec![None; other.count];
        self.of_row
            .iter()
            .zip(&other.of_row)
            .any(|(own, &other)| *firsts[other as usize].get_or_insert(own) != own)
    }

    /// Notes that the groups are read together.
    pub fn doubt(&self, remedy: Remedy, ledger: &mut Ledger) {
        let Self { name, count, .. } = self;
        let cause = format!("the rows fall into {count} groups by {name}, and all are read");
        ledger.doubt(Fault::new(cause).with(remedy));
    }
}
