//! Finding a table's delimiter, its header and its first row, from its first lines.

use super::layout::{Layout, is_called};
use super::ornament::is_ornament;
use super::record::{BLANKS, Record, Records, Splitter};
use super::{dates, number};

/// How many lines that are not comments are looked at.
const SAMPLE: usize = 200;

/// In the order of trust: a file with tabs or semicolons may have decimal commas too.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', BLANKS, b','];

pub struct Shape {
    pub delimiter: u8,
    pub header: Option<Vec<String>>,
    /// The first rows of data.
    pub rows: Vec<Vec<String>>,
    /// The line at which the data starts.
    pub first_line: u32,
    /// The line of the header, or else `first_line`.
    pub header_line: u32,
    /// Whether the header starts with a quote.
    pub is_quoted: bool,
    /// Whether the header has the wanted names.
    is_named: bool,
}

/// A field without the comment that may follow it.
pub fn uncommented(field: &str) -> &str {
    match field.bytes().position(|byte| byte == b'#') {
        Some(at) if at > 0 => field[..at].trim_end(),
        _ => field,
    }
}

/// Whether a field is a number, a date, or a word that stands for a number.
pub fn is_value(field: &str) -> bool {
    let field = uncommented(field);
    let is_word = !field.is_empty() && (number::is_missing(field) || field.parse::<f64>().is_ok());
    let is_number = || number::spell(field).is_some() || number::without_unit(field).is_some();
    is_word || is_number() || dates::is_date(field)
}

fn values(row: &[String]) -> usize {
    row.iter().filter(|field| is_value(field)).count()
}

impl Shape {
    pub fn of(text: &str, layouts: &[Layout], picked: &[&str]) -> Self {
        let names: Vec<_> = picked.iter().filter(|pick| pick.parse::<usize>().is_err()).collect();
        let is_wanted = |row: &[String]| match names[..] {
            [] => layouts.iter().any(|layout| layout.is_named_by(row)),
            _ => names.iter().all(|name| row.iter().any(|field| is_called(field, name))),
        };
        let first = text.lines().next().unwrap_or("").trim_matches('"');
        match first
            .split_at_checked(4)
            .map(|(key, value)| (key.to_ascii_lowercase(), value.as_bytes()))
        {
            Some((key, &[delimiter, ..])) if key == "sep=" && delimiter.is_ascii() => {
                Self::with(text, delimiter, 1, &is_wanted)
            }
            _ => {
                let shapes = DELIMITERS.map(|delimiter| Self::with(text, delimiter, 0, &is_wanted));
                let [first, rest @ ..] = shapes;
                rest.into_iter()
                    .fold(first, |best, next| if next.rank() > best.rank() { next } else { best })
            }
        }
    }

    /// Whether the first row is whole numbers as in a header of pandas', and the second is not.
    pub fn may_start_with_numbering(&self) -> bool {
        matches!(&self.rows[..], [first, second, ..] if self.header.is_none()
            && is_numbering(first)
            && second.iter().all(|field| field.contains('.')))
    }

    /// How well its delimiter fits the text.
    fn rank(&self) -> impl Ord {
        let data = self.rows.iter().filter(|row| values(row) >= 2).count();
        // Blanks cut "15 Jan 2024,3.5" and "New York,3,4" in the wrong places.
        let holds_comma = |field: &String| field.contains(',') && !is_value(field);
        let is_miscut = self.delimiter == BLANKS && self.rows.iter().flatten().any(holds_comma);
        // Where nothing looks like data, commas give the most useful complaint.
        let is_last_resort = data == 0 && self.delimiter == b',';
        (self.is_named && data > 0, data, self.is_named, !is_miscut, is_last_resort)
    }

    fn with(text: &str, delimiter: u8, skip: usize, is_wanted: &dyn Fn(&[String]) -> bool) -> Self {
        let mut splitter = Splitter::new(delimiter);
        let mut fields = |text| -> Vec<String> {
            splitter.split(text).iter().map(|field| field.to_string()).collect()
        };
        let mut rows: Vec<(u32, Vec<String>)> = Vec::new();
        let mut comment: Option<Record<'_>> = None;
        let mut end = skip as u32 + 1;
        for record in Records::new(text, delimiter).skip(skip).map_while(Result::ok) {
            end = record.line + 1;
            if record.is_comment() {
                comment = Some(record);
                continue;
            }
            let row = fields(record.text);
            if row.is_empty() {
                continue;
            }
            // numpy writes its header as a comment, and `#` is a common name for an index.
            if let Some(Record { line, text }) = comment.take().filter(|_| rows.is_empty()) {
                let names = fields(text.trim_start_matches(['#', '%', '/', ' ']));
                let indexed = fields(text);
                if is_wanted(&names) && names.len() == row.len() && values(&row) >= 2 {
                    rows.push((line, names));
                } else if delimiter != BLANKS
                    && indexed.len() == row.len()
                    && indexed[0] == "#"
                    && values(&indexed) == 0
                {
                    rows.push((line, indexed));
                }
            }
            rows.push((record.line, row));
            if rows.len() >= SAMPLE {
                break;
            }
        }

        let data = first_data(&rows);
        // Named, the header may follow rows of settings; but not rows like those below it.
        let named = rows
            .iter()
            .position(|(_, row)| is_wanted(row))
            .filter(|&at| rows[..at].iter().all(|(_, row)| values(row) < row.len().max(2)));
        let header = named.or_else(|| {
            let at = data.checked_sub(1)?;
            let width = rows.get(data).map_or(0, |(_, row)| row.len());
            let (len, below) = (rows[at].1.len(), rows[data..].iter().map(|(_, row)| row));
            let fits = delimiter != BLANKS || len == width || are_numbered(below, len + 1);
            (len >= 2 && fits).then_some(at)
        });
        let mut start = named.map_or(data, |at| at + 1);
        // A Campbell logger has a row of units and one of statistics, in words of any kind.
        let is_logged = text.starts_with("\"TOA5\"");
        let is_dressing = |row| is_ornament(row) || (is_logged && values(row) == 0);
        while rows.get(start).is_some_and(|(_, row)| header.is_some() && is_dressing(row)) {
            start += 1;
        }
        let first_line = rows.get(start).map_or(end, |(line, _)| *line);
        let header_line = header.map_or(first_line, |at| rows[at].0);
        let is_quoted =
            text.lines().nth(header_line as usize - 1).is_some_and(|l| l.starts_with('"'));
        let header = header.map(|at| rows[at].1.clone());
        let rows: Vec<_> = rows.drain(start..).map(|(_, row)| row).collect();
        Self {
            delimiter,
            header,
            rows,
            first_line,
            header_line,
            is_quoted,
            is_named: named.is_some(),
        }
    }
}

/// The first row that is not a title or a header. In doubt a row is data, so that a typing error
/// in it is reported.
fn first_data(rows: &[(u32, Vec<String>)]) -> usize {
    let width = rows.last().map_or(0, |(_, row)| row.len());
    let is_data = |row: &[String]| {
        // pandas leaves its index unnamed.
        let is_header = row[0].is_empty() && is_numbering(&row[1..]);
        let starts_with_words = row.iter().take(2).all(|field| !is_value(field));
        match values(row) {
            // Quantiles are named like 95%.
            1.. if row.iter().all(|field| !is_value(field) || field.ends_with('%'))
                && !is_value(&row[0]) =>
            {
                false
            }
            0 => {
                row.len() > 1
                    && row.iter().all(|field| {
                        field.starts_with(|c: char| c.is_ascii_digit() || c == '-')
                            && !field.ends_with('-')
                    })
            }
            1 => !starts_with_words && (row.len() == width || is_value(&row[0])),
            _ => !is_header && (!starts_with_words || row.len() == width),
        }
    };
    // A logger's settings, a name and a value each, end with a gap and then the header.
    let settings = rows.iter().take_while(|(_, row)| !is_value(&row[0]) && values(row) < 2).count();
    let is_header = |&at: &usize| {
        let (line, row) = &rows[at];
        *line > rows[at - 1].0 + 1 && row.len() == width && width > 1 && values(row) == 0
    };
    let start = (1..settings).find(is_header).unwrap_or(0);
    // With no number anywhere, the rows are names; or reading the first will say what is wrong.
    rows[start..].iter().position(|(_, row)| is_data(row)).map_or(0, |at| start + at)
}

/// Whether a row is 0, 1, 2 and so on, as pandas calls columns that have no names.
fn is_numbering(row: &[String]) -> bool {
    (0..).zip(row).all(|(n, field): (u32, _)| *field == n.to_string())
}

/// Whether there are several rows, all of this width, whose first fields count from 0 or from 1.
pub fn are_numbered<'a>(rows: impl Iterator<Item = &'a Vec<String>> + Clone, width: usize) -> bool {
    let counts_from = |first: usize| {
        (first..).zip(rows.clone()).all(|(n, row)| row.len() == width && row[0] == n.to_string())
    };
    rows.clone().nth(1).is_some() && (counts_from(0) || counts_from(1))
}
