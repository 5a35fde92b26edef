//! Finding a table's delimiter, its header and its first row, from its first lines.

use super::layout::{Layout, is_called};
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
    is_word || number::spell(field).is_some() || dates::is_date(field)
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
                if is_wanted(&names) && names.len() == row.len() && values(&row) >= 2 {
                    rows.push((line, names));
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
            (rows[at].1.len() >= 2 && (delimiter != BLANKS || rows[at].1.len() == width))
                .then_some(at)
        });
        let mut start = named.map_or(data, |at| at + 1);
        while rows.get(start).is_some_and(|(_, row)| header.is_some() && is_ornament(row)) {
            start += 1;
        }
        let first_line = rows.get(start).map_or(end, |(line, _)| *line);
        let header = header.map(|at| rows[at].1.clone());
        let rows: Vec<_> = rows.drain(start..).map(|(_, row)| row).collect();
        Self { delimiter, header, rows, first_line, is_named: named.is_some() }
    }
}

/// The first row that is not a title or a header. In doubt a row is data, so that a typing error
/// in it is reported.
fn first_data(rows: &[(u32, Vec<String>)]) -> usize {
    let width = rows.last().map_or(0, |(_, row)| row.len());
    let is_data = |row: &[String]| {
        // pandas numbers its columns, and leaves the index unnamed.
        let is_numbering = row[0].is_empty()
            && (0..).zip(&row[1..]).all(|(n, field): (u32, _)| *field == n.to_string());
        let starts_with_words = row.iter().take(2).all(|field| !is_value(field));
        match values(row) {
            0 => {
                row.len() > 1
                    && row.iter().all(|field| {
                        field.starts_with(|c: char| c.is_ascii_digit() || c == '-')
                            && !field.ends_with('-')
                    })
            }
            1 => !starts_with_words && (row.len() == width || is_value(&row[0])),
            _ => !is_numbering && (!starts_with_words || row.len() == width),
        }
    };
    // With no number anywhere, the rows are names; or reading the first will say what is wrong.
    rows.iter().position(|(_, row)| is_data(row)).unwrap_or(0)
}

/// A row of units in brackets, or a rule, under the header.
fn is_ornament(row: &[String]) -> bool {
    let is_unit = |field: &str| field.starts_with(['(', '[']) && !is_value(field);
    let is_rule =
        |field: &str| field.len() >= 3 && field.trim_matches(['-', '=', ':', '+']).is_empty();
    let is_blank = |field: &str| field.is_empty() || field == "-";
    row.iter().all(|field| is_blank(field) || is_unit(field) || is_rule(field))
        && !row.iter().all(|field| is_blank(field))
}
