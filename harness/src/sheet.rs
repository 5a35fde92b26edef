//! Answers for many inputs: CSV, or one JSON object a line.

use std::{num::NonZero, ops::Range};

use boxsort_files::batch;
use serde_json::{Value, json};

use crate::failure::{Failure, Result};
use crate::report::{Report, number};
use crate::terminal::{inert, warn};
use crate::{output::print, progress::Bar};

/// A name as a field of CSV. An apostrophe keeps a spreadsheet from taking it for a formula.
pub fn text(name: &str) -> String {
    let name = inert(name);
    let is_formula = name.trim_start().starts_with(['=', '+', '-', '@']);
    let name = format!("{}{name}", if is_formula { "'" } else { "" });
    // In many countries a spreadsheet cuts at semicolons.
    if name.contains([',', ';', '"']) { format!("\"{}\"", name.replace('"', "\"\"")) } else { name }
}

/// A number as a field of CSV, which is empty for none.
pub fn cell(value: impl Into<Option<f64>>) -> String {
    value.into().map_or(String::new(), number)
}

/// The name for a column of the user's. If an output has that name itself, it gets `_group` after it.
pub fn apart_from(name: &str, own: &[&str]) -> String {
    let is_taken = own.iter().any(|own| own.eq_ignore_ascii_case(name));
    if is_taken { format!("{name}_group") } else { name.into() }
}

/// Does the tasks from 0 to `count`, with a bar on a terminal, and hands `emit` their results in order.
pub fn in_order<T: Send>(
    count: usize,
    workers: NonZero<usize>,
    work: impl Fn(usize) -> T + Sync,
    mut emit: impl FnMut(Vec<T>) -> Result<()>,
) -> Result<()> {
    let mut bar = Bar::new(count);
    let block = |tasks: Range<usize>| tasks.map(&work).collect::<Vec<T>>();
    batch::in_order(count, workers, block, |results| {
        bar.advance(results.as_ref().map_or(0, Vec::len));
        results.map_or(Ok(()), |results| bar.aside(|| emit(results)))
    })
}

/// The answer for one group: its report, or its fields of CSV.
pub enum Row {
    Json(Report),
    Csv(Vec<String>),
    /// A part of an answer, and why there is no more.
    Partial(Box<Self>, String),
}

/// What a group has in the columns that it is by.
pub trait Key: Sync {
    fn parts(&self) -> &[String];

    fn cells(&self) -> String {
        self.parts().iter().map(|part| text(part)).collect::<Vec<_>>().join(",")
    }

    fn json(&self) -> Value {
        match self.parts() {
            [only] => json!(only),
            parts => json!(parts),
        }
    }
}

impl Key for String {
    fn parts(&self) -> &[String] {
        std::slice::from_ref(self)
    }
}

impl Key for Vec<String> {
    fn parts(&self) -> &[String] {
        self
    }
}

/// A row for each group.
pub struct Sheet<'a> {
    /// What the groups are by.
    pub by: &'a [&'a str],
    /// The columns of an answer, or `None` for JSON.
    pub columns: Option<&'a [&'a str]>,
    pub workers: NonZero<usize>,
    /// Whether the work also goes into files, and so goes on when nobody reads the rows.
    pub has_other_outputs: bool,
}

impl Sheet<'_> {
    /// A group with no answer gets a row that says why. `solve` also gives something that goes to `keep`, in the
    /// order of the groups.
    pub fn print<'g, K: Key, G: Sync, T: Send>(
        &self,
        groups: &'g [(K, G)],
        solve: impl Fn(&'g K, &'g G) -> Result<(Row, T)> + Sync,
        mut keep: impl FnMut(T),
    ) -> Result<()> {
        if let Some(columns) = self.columns {
            let columns = [columns, &["error"]].concat();
            let by: Vec<_> = self.by.iter().map(|by| apart_from(by, &columns)).collect();
            self.write(&format!("{},{}\n", by.cells(), columns.join(",")))?;
        }

        let line = |index: usize| {
            let (name, group) = &groups[index];
            match solve(name, group) {
                Ok((row @ Row::Partial(..), _)) => (row.line(name, None), None),
                Ok((row, kept)) => (row.line(name, None), Some(kept)),
                Err(failure) => (self.failed(name, &failure.into_message()), None),
            }
        };
        let mut failed = 0;
        in_order(groups.len(), self.workers, line, |block| {
            let (lines, kept): (String, Vec<_>) = block.into_iter().unzip();
            failed += kept.iter().filter(|kept| kept.is_none()).count();
            kept.into_iter().flatten().for_each(&mut keep);
            self.write(&lines)
        })?;

        let message =
            format!("{failed} of {} groups have no answer; their rows say why", groups.len());
        if failed == groups.len() {
            return Err(Failure::NoAnswer(message));
        } else if failed > 0 {
            warn(message);
        }
        Ok(())
    }

    fn failed(&self, name: &impl Key, cause: &str) -> String {
        match self.columns {
            Some(columns) => {
                format!("{},{}{}\n", name.cells(), ",".repeat(columns.len()), text(cause))
            }
            None => format!("{}\n", json!({"group": name.json(), "error": cause})),
        }
    }

    fn write(&self, text: &str) -> Result<()> {
        match print(text) {
            Err(Failure::OutputClosed) if self.has_other_outputs => Ok(()),
            outcome => outcome,
        }
    }
}

impl Row {
    fn line(self, name: &impl Key, error: Option<&str>) -> String {
        match self {
            Self::Json(mut report) => {
                report.group(&name.json());
                error.into_iter().for_each(|cause| report.field("error", cause));
                report.json()
            }
            Self::Csv(cells) => {
                format!("{},{},{}\n", name.cells(), cells.join(","), text(error.unwrap_or("")))
            }
            Self::Partial(row, cause) => row.line(name, Some(&cause)),
        }
    }
}
