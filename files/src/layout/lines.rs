//! Going through a table: the fate of each line.

use std::{borrow::Cow, thread};

use super::{grid::Layout, roles::may_give_units};
use crate::field::{is_missing, is_unit, is_value, is_wkt, is_word};
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Checked, Fault};
use crate::records::{BLANKS, Record, Records};

/// A shorter run is read before a thread has started.
const LEAST_RUN: usize = 1 << 19;

pub struct Row<'r, 'a> {
    pub line: u32,
    pub fields: &'r [Cow<'a, str>],
    /// Between blanks, whether a number is missing, and nothing shows which.
    pub has_gap: bool,
}

impl<'r> Row<'r, '_> {
    /// A field, which is empty beyond the row's end.
    #[inline]
    pub fn cell(&self, field: usize) -> &'r str {
        self.fields.get(field).map_or("", |cell| cell)
    }
}

impl<'a> Layout<'a> {
    /// Folds the rows into states, one for each run of the text, on several threads. `quick` is
    /// offered each line first, and returns its length if it has read it.
    pub fn fold<S: Send>(
        &self,
        threads: usize,
        ledger: &mut Ledger,
        start: impl Fn() -> S + Sync,
        quick: impl Fn(&mut S, &'a str, u32) -> Option<usize> + Sync,
        step: impl Fn(&mut S, Row<'_, 'a>, &mut Ledger) -> Checked<()> + Sync,
    ) -> Checked<Vec<S>> {
        let read = |mut records: Records<'a>| {
            let (mut state, mut ledger, mut record) =
                (start(), Ledger::default(), Record::default());
            loop {
                records.offer(self.first_line, |text, line| quick(&mut state, text, line));
                if !records.next(&mut record)? {
                    return Ok::<_, Fault>((state, ledger));
                } else if let Some(row) = self.row(&record, &mut ledger)? {
                    step(&mut state, row, &mut ledger)?;
                }
            }
        };
        let runs = self.records.clone().runs(LEAST_RUN.max(self.records.len() / threads));
        let parts: Option<Vec<_>> = thread::scope(|scope| {
            let spawn =
                |run| thread::Builder::new().spawn_scoped(scope, move || read(Records::clone(run)));
            let later: Vec<_> = runs[1..].iter().map(spawn).collect();
            let later = later.into_iter().map(|thread| thread.ok()?.join().ok()?.ok());
            [read(runs[0].clone()).ok()].into_iter().chain(later).collect()
        });
        // A fault may come from a cut inside quotes, or from a thread that could not start.
        let parts = parts.map_or_else(|| read(self.records.clone()).map(|all| vec![all]), Ok)?;
        Ok(parts.into_iter().map(|(state, notes)| (ledger.append(notes), state).1).collect())
    }

    #[inline(always)]
    fn row<'r>(&self, record: &'r Record<'a>, ledger: &mut Ledger) -> Checked<Option<Row<'r, 'a>>> {
        let (line, fields) = (record.line, &record.fields[..]);
        if !ledger.admit(self.fate(record), format_args!("line {line}")) {
            return Ok(None);
        } else if fields.len() > self.width {
            ledger.admit(self.fate_of_surplus(record)?, format_args!("line {line}"));
        }
        let has_gap = fields.len() < self.width
            && self.delimiter() == BLANKS
            && !self.cells(self.width - 1).any(is_word);
        Ok(Some(Row { line, fields, has_gap }))
    }

    #[inline(always)]
    fn fate(&self, record: &Record<'_>) -> Fate {
        let Record { line, fields, .. } = record;
        let values = || fields.iter().filter(|field| is_value(field)).count();
        let left =
            |reason, may_be_data| if may_be_data { Fate::Left(reason) } else { Fate::NotData };
        if record.is_comment {
            // Whoever means a comment puts a blank after its mark; `#1` may be a name.
            let is_bare =
                fields[0].starts_with('#') && fields[0] != "#" && !fields[0].starts_with("# ");
            let is_like_a_row = *line != self.header_line && fields.len() == self.width;
            left(Reason::Comment, is_bare && is_like_a_row && values() > 0)
        } else if *line > self.header_line && *line < self.first_line && self.header.is_some() {
            left(Reason::Units, !self.is_plainly_dressing(fields))
        } else if *line < self.first_line {
            let starts_with_value = || is_value(&fields[0]) && !is_missing(&fields[0]);
            // A logger's own line has a few numbers among many words.
            let is_like_a_row =
                values() >= 2 && (2 * values() >= fields.len() || starts_with_value());
            left(Reason::Preamble, *line != self.header_line && !self.is_placed && is_like_a_row)
        } else if fields.is_empty() {
            // In a single column, an empty line is an empty cell.
            let is_cell = self.width == 1 && !self.cells(0).any(is_wkt);
            if is_cell { Fate::Used } else { Fate::NotData }
        } else if (fields.iter().eq(&self.written) && values() < fields.len())
            || is_footer(record.text)
        {
            Fate::NotData
        } else {
            Fate::Used
        }
    }

    /// Words or a comment may follow a row.
    fn fate_of_surplus(&self, Record { line, fields, .. }: &Record<'_>) -> Checked<Fate> {
        let end =
            fields.iter().position(|field| field.contains('#')).map_or(fields.len(), |at| at + 1);
        if !fields[..end].iter().skip(self.width).any(|field| is_value(field)) {
            return Ok(Fate::NotData);
        } else if self.header.is_none() {
            return Ok(Fate::Left(Reason::Surplus));
        }
        let cause =
            format!("the row has {} fields where {} are expected", fields.len(), self.width);
        Err(Fault::at(*line, cause + "; a field that holds the separator needs quotes"))
    }

    /// Whether a line under the header has units, a rule, or the widths of columns such as `14n`.
    fn is_plainly_dressing(&self, fields: &[Cow<'_, str>]) -> bool {
        let fields: Vec<String> = fields.iter().map(|field| field.to_string()).collect();
        let is_rule = |field: &String| field.trim_matches(['-', '=', ':', '+']).is_empty();
        fields.iter().all(|field| is_rule(field) || is_unit(field))
            || self.sample.first().is_some_and(|first| may_give_units(&fields, first))
    }
}

/// The `(6 rows)` with which psql ends a table.
#[inline]
fn is_footer(line: &str) -> bool {
    let count = line.strip_prefix('(').and_then(|rest| rest.trim_end().split_once(" row"));
    count.is_some_and(|(count, end)| count.parse::<u64>().is_ok() && matches!(end, ")" | "s)"))
}
