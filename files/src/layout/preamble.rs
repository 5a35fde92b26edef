//! What stands above a table and has values: a site's line, a legend, or a small table of its own.
//!
//! Such lines are told from rows by the *body*, which is the later half of the first lines. A line *differs* from the
//! body at each place where it has another kind of field, or ends early, or has a value too many. One difference may be
//! a typing error, which has to be reported, so it takes two for a line to be no row. The rows start below the last such
//! line that stands above the first line with no difference.

use std::collections::HashSet;

use super::head::Line;
use super::roles::{are_names, values};
use crate::field::{is_date, is_missing, is_non_detect, is_value, uncommented};

/// At most so many lines with values may stand right above the rows, with no gap and no header in between.
const SITE_LINES: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Word,
    Number,
    Date,
}

impl Look {
    /// `None` for a missing value, which may stand anywhere.
    pub fn of(field: &str) -> Option<Self> {
        let field = uncommented(field);
        if is_missing(field) {
            None
        } else if is_date(field) {
            Some(Self::Date)
        } else if is_value(field) || is_non_detect(field) {
            Some(Self::Number)
        } else {
            Some(Self::Word)
        }
    }
}

struct Body {
    /// For each field of the widest row, the kind of value that all rows have there, if there is one.
    looks: Vec<Option<Look>>,
    /// The fields of the narrowest row.
    least_width: usize,
}

impl Body {
    fn new(rows: &[Line]) -> Self {
        let rows: Vec<_> = rows.iter().map(|(_, row)| row).filter(|row| values(row) > 0).collect();
        let shared = |field: usize| {
            let mut looks = rows.iter().filter_map(|row| Look::of(row.get(field)?));
            let first = looks.next().filter(|&look| look != Look::Word)?;
            looks.all(|look| look == first).then_some(first)
        };
        let widths = || rows.iter().map(|row| row.len());
        Self {
            looks: (0..widths().max().unwrap_or(0)).map(shared).collect(),
            least_width: widths().min().unwrap_or(0),
        }
    }

    /// Words may follow a row, and so may empty fields that stand for the missing ones.
    fn differences(&self, line: &[String], is_padded: bool) -> usize {
        let pairs = || {
            line.iter()
                .zip(&self.looks)
                .filter_map(|(field, &own)| Some((field, own?, Look::of(field)?)))
        };

        // One word in several places, such as M, stands for missing values.
        let unlike: HashSet<_> =
            pairs().filter(|(_, own, look)| own != look).map(|(field, ..)| field).collect();
        let lacking = self.looks[..self.least_width].iter().skip(line.len()).flatten().count();
        let surplus = values(line.get(self.looks.len()..).unwrap_or(&[]));
        let count = unlike.len() + surplus + if is_padded { 0 } else { lacking };

        // No site's line has a date just where the rows have theirs.
        let is_dated = pairs().any(|(_, own, look)| own == Look::Date && look == Look::Date);
        if is_dated { count.min(1) } else { count }
    }
}

/// What the body says of the lines from the first that has values on.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// They are rows.
    Rows,
    /// They are read as rows, though the first differs from the body.
    Odd,
    /// The rows start only at this index.
    Later(usize),
}

/// `data` is the index of the first line that looks like a row by itself. `is_padded` tells whether the line with
/// some number ends in empty fields.
pub fn start(lines: &[Line], data: usize, is_padded: &dyn Fn(u32) -> bool) -> Start {
    let looks = |index: usize| lines[index].1.iter().map(|field| Look::of(field));
    // Fewer lines have no body to speak of.
    if lines.len() < data + 3 || looks(data).eq(looks(lines.len() - 1)) {
        return Start::Rows;
    }

    let middle = data + (lines.len() - data) / 2;
    let body = Body::new(&lines[middle..]);
    let differences = |index: usize| body.differences(&lines[index].1, false);
    let Some(alike) = (data..lines.len()).find(|&index| differences(index) == 0) else {
        return Start::Rows;
    };
    let last_other = (data..alike).rfind(|&index| differences(index) >= 2);

    // Under a header that suits the body, rows may well lack values. Only a line with no values at all ends them.
    let is_headed =
        data > 0 && are_names(&lines[data - 1].1) && lines[data - 1].1.len() >= body.least_width;
    let Some(last) = last_other else {
        let is_odd = alike > data && !is_headed && !is_padded(lines[data].0);
        return if is_odd && lines[data].1.len() <= body.looks.len() {
            Start::Odd
        } else {
            Start::Rows
        };
    };

    let (number, line) = &lines[last];
    let has_gap = lines[last + 1].0 > number + 1;
    let is_apart =
        (has_gap || last < data + SITE_LINES) && body.differences(line, is_padded(*number)) >= 2;
    if values(line) == 0 || (is_apart && !is_headed) { Start::Later(last + 1) } else { Start::Rows }
}
