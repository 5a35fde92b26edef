//! What is read from a table.

use super::groups::Groups;
use crate::extras::{Extra, Extras};
use crate::{origin::Origin, times::Times};

/// The wanted columns of a table, which has at least one row.
#[derive(Debug)]
pub struct Table {
    pub origin: Origin,
    /// The index of the form that it has.
    pub form: usize,
    pub is_geographic: bool,
    /// The trips, if the rows belong to several and no setting has chosen; or the groups that one asks for.
    pub groups: Option<Groups>,
    /// Those of a trip's fixes, or none.
    pub times: Times,
    /// Those that a setting asks for.
    pub seasons: Option<Groups>,
    /// Empty, or whether each value of a series is only a limit.
    pub is_limit: Vec<bool>,
    pub(super) columns: Vec<Values>,
    pub(super) extras: Vec<(Extra, Vec<String>)>,
}

#[derive(Debug)]
pub(super) enum Values {
    /// NaN where an optional value is left out.
    Numbers(Vec<f64>),
    /// Dates and times, as seconds since 1970; and unless all are in UTC, the seconds that each is ahead of it.
    Seconds(Vec<f64>, Vec<f32>),
    Texts(Vec<String>),
}

impl Table {
    pub fn len(&self) -> usize {
        self.origin.lines.len()
    }

    /// A column of numbers; empty if the table lacks it.
    pub fn numbers(&self, column: usize) -> &[f64] {
        match self.columns.get(column) {
            Some(Values::Numbers(values) | Values::Seconds(values, _)) => values,
            _ => &[],
        }
    }

    /// A column of text; empty if the table lacks it.
    pub fn texts(&self, column: usize) -> &[String] {
        match self.columns.get(column) {
            Some(Values::Texts(texts)) => texts,
            _ => &[],
        }
    }

    pub fn extras(&self, row: usize) -> Extras {
        self.extras.iter().map(|(extra, texts)| (*extra, texts[row].as_str().into())).collect()
    }

    /// The same for each row; empty if the table has none.
    pub fn all_extras(&self) -> impl Iterator<Item = Extras> {
        (0..self.origin.lines.len())
            .take_while(|_| !self.extras.is_empty())
            .map(|row| self.extras(row))
    }

    pub fn holds_dates(&self, column: usize) -> bool {
        matches!(self.columns.get(column), Some(Values::Seconds(..)))
    }

    /// The time zones of a column of times; empty if it has none but UTC.
    pub fn zones(&self, column: usize) -> &[f32] {
        match self.columns.get(column) {
            Some(Values::Seconds(_, zones)) => zones,
            _ => &[],
        }
    }

    /// These columns of each row, with NaN for an optional value that is not given.
    pub fn points<const N: usize>(&self, columns: [usize; N]) -> impl Iterator<Item = [f64; N]> {
        let columns = columns.map(|column| self.numbers(column));
        (0..self.origin.lines.len())
            .map(move |row| columns.map(|values| values.get(row).copied().unwrap_or(f64::NAN)))
    }

    pub(super) fn retain(&mut self, is_kept: &[bool]) {
        retain(&mut self.origin.lines, is_kept);
        retain(&mut self.times.seconds, is_kept);
        retain(&mut self.is_limit, is_kept);
        self.groups
            .iter_mut()
            .chain(&mut self.seasons)
            .for_each(|groups| retain(&mut groups.of_row, is_kept));
        self.extras.iter_mut().for_each(|(_, texts)| retain(texts, is_kept));
        for column in &mut self.columns {
            match column {
                Values::Numbers(values) => retain(values, is_kept),
                Values::Seconds(values, zones) => {
                    retain(values, is_kept);
                    retain(zones, is_kept);
                }
                Values::Texts(texts) => retain(texts, is_kept),
            }
        }
    }
}

/// Keeps the values that are marked. It may have none at all.
pub fn retain<T>(values: &mut Vec<T>, is_kept: &[bool]) {
    let mut kept = is_kept.iter();
    values.retain(|_| kept.next() == Some(&true));
}
