//! What the columns say that settings have asked for: groups, seasons and non-detects.

use super::groups::{Groups, JOINT};
use super::run::{Changes, each_row};
use crate::extras::Extra;
use crate::field::Marks;
use crate::message::{Checked, Fault, quoted};

pub struct Asked<'r, 'a> {
    pub extras: &'r [(Extra, Changes<'a>)],
    /// The name of each of those.
    pub names: Vec<String>,
    pub lines: &'r [u32],
}

impl Asked<'_, '_> {
    fn columns(&self, wanted: Extra) -> impl Iterator<Item = (&str, &Changes<'_>)> {
        let all = self.names.iter().zip(self.extras);
        all.filter(move |(_, (extra, _))| *extra == wanted)
            .map(|(name, (_, changes))| (name.as_str(), changes))
    }

    pub fn groups(&self, wanted: Extra) -> Option<Groups> {
        let each = self.columns(wanted).map(|(name, changes)| {
            Groups::new(name, changes.iter().map(|(row, cell)| (*row, &**cell)), self.lines.len())
        });
        each.reduce(|outer, inner| inner.joined(outer, [JOINT; 2]))
    }

    pub fn seasons(&self) -> Checked<Option<Groups>> {
        for (name, changes) in self.columns(Extra::Season) {
            if let Some((row, _)) = changes.iter().find(|(_, cell)| cell.is_empty()) {
                return Err(Fault::at(
                    self.lines[*row],
                    format!("the value for {name} is missing"),
                ));
            }
        }
        Ok(self.groups(Extra::Season))
    }

    /// Whether each row is one of those that are written as limits, or is marked. It is empty if none is.
    pub fn is_limit(&self, written: &[usize]) -> Checked<Vec<bool>> {
        let mut is_limit = vec![false; self.lines.len()];
        written.iter().for_each(|&row| is_limit[row] = true);

        for (name, changes) in self.columns(Extra::Censored) {
            let marks = Marks::under(name);
            for (row, remark) in each_row(changes, self.lines.len()).enumerate() {
                let unknown = || {
                    format!(
                        "in column {name}, {} is not known to mark a non-detect, as < does, or a detected reading, as = does",
                        quoted(remark)
                    )
                };
                is_limit[row] |=
                    marks.read(remark).ok_or_else(|| Fault::at(self.lines[row], unknown()))?;
            }
        }
        Ok(if is_limit.contains(&true) { is_limit } else { Vec::new() })
    }
}
