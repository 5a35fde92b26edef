//! Telling rows from titles, headers and units by their looks.

use super::head::Line;
use crate::field::{is_unit, is_value, is_wkt, is_word, limit};
use crate::records::BLANKS;

pub fn values(row: &[String]) -> usize {
    row.iter().filter(|field| is_value(field)).count()
}

/// Whether a line may be a header: it has no values, and is no line of a legend such as `TG = daily mean, in tenths`.
pub fn are_names(line: &[String]) -> bool {
    let explains = |field: &String| {
        field
            .split(['(', '['])
            .next()
            .is_some_and(|start| start.contains(" =") || start.contains(": "))
    };
    values(line) == 0 && !line.first().is_some_and(explains)
}

/// The median number of fields.
pub fn usual_width(rows: &[Line]) -> usize {
    let mut widths: Vec<_> = rows.iter().map(|(_, row)| row.len()).collect();
    widths.sort_unstable();
    widths.get(widths.len() / 2).copied().unwrap_or(0)
}

/// The first row that is not a title or a header. In doubt a row is data, so that a typing error
/// in it is reported.
pub fn first_data(rows: &[Line]) -> usize {
    let width = rows.last().map_or(0, |(_, row)| row.len());
    let is_data = |row: &[String]| {
        let starts_with_words = row.iter().take(2).all(|field| !is_value(field));
        let is_mistyped = |field: &String| {
            field.starts_with(|c: char| c.is_ascii_digit() || c == '-') && !field.ends_with('-')
        };
        match values(row) {
            0 if row.len() == 1 => width == 1 && limit(&row[0]).is_some(),
            0 => row.len() > 1 && row.iter().all(is_mistyped),
            // Quantiles are named like 95%, and pandas numbers what has no name.
            _ if row.iter().all(|field| !is_value(field) || field.ends_with('%')) => {
                is_value(&row[0])
            }
            2.. if row[0].is_empty() && is_numbering(&row[1..]) => false,
            _ if row.iter().any(|field| is_wkt(field)) => true,
            1 => !starts_with_words && (row.len() == width || is_value(&row[0])),
            _ => !starts_with_words || row.len() == width,
        }
    };
    // A logger's settings, a name and a value each, end with a gap and then the header.
    let settings = rows.iter().take_while(|(_, row)| !is_value(&row[0]) && values(row) < 2).count();
    let is_header = |&at: &usize| {
        let (line, row) = &rows[at];
        *line > rows[at - 1].0 + 1 && row.len() == width && width > 1 && values(row) == 0
    };
    let start = (1..settings).find(is_header).unwrap_or(0);

    // Right under a header, a row may start with words and lack its last values.
    let is_short_row = |at: usize| {
        let is_headed = at > 0 && rows[at - 1].1.len() >= width && values(&rows[at - 1].1) == 0;
        is_headed
            && values(&rows[at].1) >= 2
            && !rows[at].1[0].is_empty()
            && rows[at].1.len() < rows[at - 1].1.len()
    };
    (start..rows.len()).find(|&at| is_data(&rows[at].1) || is_short_row(at)).unwrap_or(0)
}

/// Whether a line may give the units of the rows, of which `first` is one. It may have other words and a few
/// numbers, such as the unit 1.
pub fn may_give_units(line: &[String], first: &[String]) -> bool {
    surplus_of_units(line, first)
        .is_some_and(|surplus| surplus > 0 || (surplus == 0 && values(line) == 0))
}

/// The same beyond doubt, so that it is no header.
pub fn gives_units(line: &[String], first: &[String]) -> bool {
    surplus_of_units(line, first) > Some(0)
}

/// By how many its units outnumber its other fields, where the row has values.
fn surplus_of_units(line: &[String], first: &[String]) -> Option<isize> {
    let over_values =
        || line.iter().zip(first).filter(|(own, below)| !own.is_empty() && is_value(below));
    let units = over_values().filter(|(own, _)| is_word(own) && is_unit(own)).count();
    let others = over_values().count() - units;

    // A row of data may have a unit after each number.
    let has_bare_unit =
        over_values().any(|(own, _)| is_unit(own) && !own.starts_with(char::is_numeric));
    has_bare_unit.then_some(units as isize - others as isize)
}

/// Whether a row has nothing like a number. Widths such as `14n` are none.
pub fn is_dressing(row: &[String], is_above_values: bool) -> bool {
    let is_width = |field: &String| {
        field.trim_start_matches(char::is_numeric).len() == 1 && field.ends_with(['s', 'n', 'd'])
    };
    let is_rule =
        |field: &String| field.len() >= 3 && field.trim_matches(['-', '=', ':', '+']).is_empty();
    let is_plain = |field: &String| {
        matches!(&**field, "" | "-")
            || !(is_value(field)
                || field.trim_start_matches(['-', '+', '.']).starts_with(char::is_numeric))
    };
    // A name with nothing after it is a row whose values are missing.
    let has_units =
        row.iter().skip(1).any(|field| is_word(field)) || row[0].starts_with(['(', '[']);
    row.iter().all(|field| field.is_empty() || is_rule(field))
        || (is_above_values
            && (row.iter().all(is_width) || (has_units && row.iter().all(is_plain))))
}

/// R gives its column of row numbers no place in the header. Between blanks, a date and its time
/// are one field under several names.
pub fn line_up(
    mut header: Vec<String>,
    rows: &[Line],
    delimiter: u8,
    is_quoted: bool,
) -> Vec<String> {
    let is_joined = |field: &String| field.contains(' ') && field.contains(':');
    if let Some((_, row)) =
        rows.iter().max_by_key(|(_, row)| row.len()).filter(|_| delimiter == BLANKS)
        && let Some(at) = row.iter().position(is_joined).filter(|_| row.len() < header.len())
    {
        header.drain(at + 1..=at + (header.len() - row.len()).min(row[at].matches(' ').count()));
    }
    // Between bare commas, the further field may as well come from a decimal comma.
    if (delimiter != b',' || is_quoted) && are_numbered(rows, header.len() + 1) {
        header.insert(0, String::new());
    }
    header
}

pub fn is_numbering(row: &[String]) -> bool {
    row.len() > 1 && (0u32..).zip(row).all(|(n, field)| *field == n.to_string())
}

/// Whether there are several rows, all of this width, whose first fields count from 0 or from 1.
pub fn are_numbered(rows: &[Line], width: usize) -> bool {
    let counts_from = |first: usize| {
        (first..).zip(rows).all(|(n, (_, row))| row.len() == width && row[0] == n.to_string())
    };
    rows.len() > 1 && (counts_from(0) || counts_from(1))
}

/// Whether some words are a sentence, and no names.
pub fn is_sentence(words: &[String]) -> bool {
    let links =
        ["of", "over", "by", "vs", "vs.", "versus", "against", "and", "the", "for", "with", "per"];
    words.iter().any(|word| links.contains(&word.as_str()))
}
