//! What is read from a run of lines.

use std::{borrow::Cow, iter::repeat_n};

use super::cells::Cells;
use crate::columns::Columns;

const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];

/// The rows at which a field changes, and what it changes to.
pub type Changes<'a> = Vec<(usize, Cow<'a, str>)>;

/// What the field has in each of so many rows.
pub fn each_row<'c>(
    changes: &'c Changes<'_>,
    rows: usize,
) -> impl Iterator<Item = &'c str> + Clone {
    let ends = changes.iter().skip(1).map(|(row, _)| *row).chain([rows]);
    changes.iter().zip(ends).flat_map(|((start, cell), end)| repeat_n(&**cell, end - start))
}

pub struct Run<'a> {
    pub lines: Vec<u32>,
    /// The lines of the rows with a missing value.
    pub skipped: Vec<u32>,
    /// The groups of those rows, each with the row that it comes before.
    pub skipped_groups: Vec<(usize, String)>,
    pub cells: Vec<Cells>,
    pub changes: Vec<Changes<'a>>,
    /// Whether the last row starts like a spreadsheet's summary.
    pub ends_in_total: bool,
}

impl<'a> Run<'a> {
    pub fn new(columns: &Columns) -> Self {
        Self {
            lines: Vec::new(),
            skipped: Vec::new(),
            skipped_groups: Vec::new(),
            cells: columns.feeds.iter().map(|_| Cells::default()).collect(),
            changes: vec![Vec::new(); columns.followed().count()],
            ends_in_total: false,
        }
    }

    /// Takes in what the open row has in one of the watched fields.
    #[inline]
    pub fn watch(&mut self, watched: usize, cell: Cow<'a, str>) {
        if self.changes[watched].last().is_none_or(|(_, last)| *last != cell) {
            self.changes[watched].push((self.lines.len(), cell));
        }
    }

    /// Keeps the open row, which has this first field.
    #[inline]
    pub fn keep_row(&mut self, line: u32, first: &str) {
        self.ends_in_total = first.bytes().next().is_some_and(|byte| byte.is_ascii_alphabetic())
            && TOTALS.iter().any(|word| first.trim_end_matches(':').eq_ignore_ascii_case(word));
        self.lines.push(line);
    }

    #[cold]
    pub fn drop_row(&mut self, line: u32) {
        let rows = self.lines.len();
        self.cells.iter_mut().for_each(|cells| cells.truncate(rows, line));
        self.changes.iter_mut().for_each(|changes| drop(changes.pop_if(|(row, _)| *row == rows)));
    }

    pub fn append(mut self, later: Self) -> Self {
        for (changes, more) in self.changes.iter_mut().zip(later.changes) {
            let goes_on = changes.last().zip(more.first()).is_some_and(|(a, b)| a.1 == b.1);
            changes.extend(
                more.into_iter()
                    .skip(goes_on.into())
                    .map(|(row, cell)| (self.lines.len() + row, cell)),
            );
        }
        self.cells.iter_mut().zip(later.cells).for_each(|(cells, more)| cells.append(more));
        self.skipped_groups.extend(
            later.skipped_groups.into_iter().map(|(row, name)| (self.lines.len() + row, name)),
        );
        self.lines.extend(later.lines);
        self.skipped.extend(later.skipped);
        Self { ends_in_total: later.ends_in_total, ..self }
    }
}
