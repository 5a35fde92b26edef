//! The first lines of a table, from which its layout is judged.

use crate::field::is_value;
use crate::records::{BLANKS, Record, Records};

/// How many rows, and how many comments above them, are looked at.
const SAMPLE: usize = 200;

/// A line's number and its fields.
pub type Line = (u32, Vec<String>);

/// The first lines that have fields, from the header on if its line is known; and the last
/// comments above the first that has only values.
pub fn first_lines(mut records: Records<'_>, header: Option<u32>) -> (Vec<Line>, Vec<Record<'_>>) {
    let (mut record, mut rows, mut comments) = (Record::default(), Vec::new(), Vec::new());
    let mut is_above_values = true;
    // Rows of shapes can be so long that a few will do.
    let end = records.len().saturating_sub(1 << 18);
    while rows.len() < if records.len() < end { 3 } else { SAMPLE }
        && records.next(&mut record).unwrap_or(false)
    {
        let is_sep = record.line == 1
            && record.text.to_ascii_lowercase().trim_start_matches('"').starts_with("sep=");
        if is_sep || record.fields.is_empty() || Some(record.line) < header {
            continue;
        } else if !record.is_comment {
            is_above_values &= !record.fields.iter().all(|field| is_value(field));
            rows.push((record.line, owned(&record)));
        } else if Some(record.line) == header {
            rows.extend(names_in(&record, records.delimiter).next());
        } else if is_above_values {
            comments.drain(..(comments.len() + 1).saturating_sub(SAMPLE));
            comments.push(record.clone());
        }
    }
    (rows, comments)
}

/// The fields of a record, up to a comment.
fn owned(record: &Record<'_>) -> Vec<String> {
    let fields = record.fields.iter().enumerate();
    fields
        .take_while(|(at, field)| *at == 0 || !field.starts_with("# "))
        .map(|(_, field)| field.to_string())
        .collect()
}

/// The ways to read a comment as names.
pub fn names_in(comment: &Record<'_>, delimiter: u8) -> impl Iterator<Item = Line> + Clone + use<> {
    let cut = |text: &str, delimiter: u8| {
        let mut record = Record::default();
        Records::new(text, delimiter).next(&mut record).unwrap_or(false).then(|| owned(&record))
    };

    // `#` is also a name for an index. In quotes it starts no comment.
    let is_index = delimiter != BLANKS && comment.fields[0] == "#";
    let indexed =
        is_index.then(|| cut(&comment.text.replacen('#', "\"#\"", 1), delimiter)).flatten();
    let bare = comment.text.trim_start_matches(['#', '%', '/', ' ', '\t']).replace('#', "");

    let line = comment.line;
    let ways = [indexed, cut(&bare, delimiter), cut(&bare, BLANKS)].into_iter().flatten();
    ways.filter(|names| !names.is_empty()).map(move |names| (line, names))
}
