//! The first lines of a table, from which its layout is judged.

use std::{collections::VecDeque, mem::replace};

use memchr::memchr_iter;

use crate::field::is_value;
use crate::records::{BLANKS, Record, Records};

/// How many rows, and how many comments above them, are looked at.
const SAMPLE: usize = 200;

/// Rows of shapes can be so long that a few will do, once they have so many bytes.
const SAMPLE_BYTES: usize = 1 << 18;

/// So many letters are kept at each end of a field. No name or number is longer.
const FIELD_END: usize = 500;

/// A line's number and its fields.
pub type Line = (u32, Vec<String>);

/// Where a text gets worth looking at, by any delimiter: at its start, or near the end of a long run of comments there.
pub fn past_early_comments(mut records: Records<'_>, header: Option<u32>) -> Records<'_> {
    let mut older = records.clone();
    let mut newer = records.clone();
    for count in 1.. {
        records.pass_blank_lines();
        if header.is_some_and(|header| header > 0 && records.line() >= header)
            || !records.pass_comment()
        {
            break;
        } else if count % SAMPLE == 0 {
            older = replace(&mut newer, records.clone());
        }
    }
    older
}

/// The first lines that have fields, from the header on if its line is known; and the last
/// comments above the first that has only values.
pub fn first_lines<'a>(
    mut records: Records<'a>,
    header: Option<u32>,
) -> (Vec<Line>, Vec<Record<'a>>) {
    let (mut record, mut rows, mut comments) = (Record::default(), Vec::new(), VecDeque::new());
    let mut is_above_values = true;
    let mut bytes = 0;
    while rows.len() < if bytes > SAMPLE_BYTES { 3 } else { SAMPLE } {
        records.pass_blank_lines();

        // There may be millions of comments, so only the places of the last are kept.
        let here = records.clone();
        if Some(here.line()) != header && records.pass_comment() {
            if is_above_values && Some(here.line()) > header {
                comments.push_back(here);
            }
            if comments.len() > SAMPLE {
                comments.pop_front();
            }
            continue;
        } else if !records.next(&mut record).unwrap_or(false) {
            break;
        }

        let is_sep = record.line == 1
            && abridged(record.text)
                .to_ascii_lowercase()
                .trim_start_matches('"')
                .starts_with("sep=");
        if is_sep || record.fields.is_empty() || Some(record.line) < header {
            continue;
        }
        bytes += record.text.len();
        if record.is_comment {
            rows.extend(names_in(&record, records.delimiter).next());
        } else {
            is_above_values &= !record.fields.iter().all(|field| is_value(field));
            rows.push((record.line, owned(&record)));
        }
    }

    // Of long comments too a few will do.
    let end = comments.back().map_or(0, Records::len);
    while comments.len() > 3 && comments[0].len() - end > SAMPLE_BYTES {
        comments.pop_front();
    }
    let cut = |mut place: Records<'a>| place.next(&mut record).ok().map(|_| record.clone());
    (rows, comments.into_iter().filter_map(cut).collect())
}

/// The text of the line with this number, from 1. It is empty if there is none.
pub fn line_of(text: &str, number: u32) -> &str {
    let start = match number as usize {
        0 => None,
        1 => Some(0),
        number => memchr_iter(b'\n', text.as_bytes()).nth(number - 2).map(|end| end + 1),
    };
    start.and_then(|start| text[start..].lines().next()).unwrap_or("")
}

/// A field, or the two ends of a long one, which show what it is.
pub fn abridged(field: &str) -> String {
    let start = field.char_indices().nth(FIELD_END).map_or(field.len(), |(at, _)| at);
    let end = field.char_indices().nth_back(FIELD_END).map_or(0, |(at, _)| at);
    if start < end { format!("{}…{}", &field[..start], &field[end..]) } else { field.into() }
}

/// The fields of a record, up to a comment.
fn owned(record: &Record<'_>) -> Vec<String> {
    let fields = record.fields.iter().enumerate();
    fields
        .take_while(|(at, field)| *at == 0 || !field.starts_with("# "))
        .map(|(_, field)| abridged(field))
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
