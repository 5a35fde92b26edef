//! Finding the delimiter, the header and the first row, from the first lines.

use std::mem::take;

use super::grid::Layout;
use super::head::{Line, first_lines, names_in};
use super::roles::{
    are_numbered, first_data, is_dressing, is_numbering, line_up, usual_width, values,
};
use crate::input::field::{is_wkt, is_word, starts_as_wkt};
use crate::input::ledger::Ledger;
use crate::input::origin::{Checked, Fault};
use crate::input::records::{BLANKS, Records};

/// In the order of trust: a file with tabs or semicolons may have decimal commas too.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', BLANKS, b','];

/// What the caller knows of the table that it wants.
pub struct Wanted<'a> {
    /// Whether these are the names of its columns.
    pub is_header: &'a dyn Fn(&[String]) -> bool,
    /// Whether this is a row, though it may have only words.
    pub is_row: &'a dyn Fn(&[String]) -> bool,
    /// The line of the header, or 0 for none.
    pub header_line: Option<u32>,
}

/// One way to cut a text, and what speaks for and against it.
struct Trial<'a> {
    layout: Layout<'a>,
    /// Whether the header has the wanted names.
    is_named: bool,
    /// A line above the header that looks like the rows below it.
    stray: Option<u32>,
    /// A line of one word just above the rows, where there is no header.
    title: Option<u32>,
}

pub fn find<'a>(text: &'a str, wanted: &Wanted<'_>, ledger: &mut Ledger) -> Checked<Layout<'a>> {
    let text = text.trim_end();
    let first = text.get(..8).unwrap_or(text).trim_start_matches('"').to_ascii_lowercase();
    let delimiters = match first.as_bytes() {
        [b's', b'e', b'p', b'=', given @ (b'\t' | b' '..=b'~'), ..] => vec![*given],
        _ => worth_trying(text),
    };
    let trials = delimiters.iter().rev().map(|&delimiter| Trial::new(text, delimiter, wanted));
    let Trial { layout, stray, title, .. } =
        trials.max_by_key(|trial| trial.rank(wanted)).ok_or("it has no delimiter")?;
    let (header, is_whole) = (layout.header_line, |field: &String| field.parse::<i64>().is_ok());
    if let Some(line) = stray {
        let fix =
            format!("move the header up, or pass over what is above it with --header {header}");
        return Err(Fault::at(line, format!("this looks like a row, above the header; {fix}")));
    }
    match (&layout.sample[..], title) {
        _ if layout.header.is_some() || layout.is_placed => {}
        ([first, second, ..], _) if is_numbering(first) && !second.iter().any(is_whole) => {
            let line = layout.first_line;
            ledger.doubt(
                Some(line),
                format!("this may be a header of numbers; if so, give --header {line}"),
            );
        }
        (rows, Some(line))
            if layout.delimiter() == b','
                && layout.width == 2
                && rows.iter().flatten().all(is_whole) =>
        {
            ledger.doubt(
                Some(line),
                format!("if this heads one column with decimal commas, give --header {line}"),
            );
        }
        _ => {}
    }
    Ok(layout)
}

/// Delimiters that do not occur all give the same reading, so the most trusted stands for them. Blanks
/// and commas have rules of their own.
fn worth_trying(text: &str) -> Vec<u8> {
    // In a longer text, looking for them takes longer than trying them.
    let may_occur = |delimiter: u8| {
        matches!(delimiter, BLANKS | b',')
            || text.len() > 1 << 22
            || text.contains(char::from(delimiter))
    };
    let mut is_first_absent = true;
    DELIMITERS
        .into_iter()
        .filter(|&delimiter| may_occur(delimiter) || take(&mut is_first_absent))
        .collect()
}

impl<'a> Trial<'a> {
    fn new(text: &'a str, delimiter: u8, wanted: &Wanted<'_>) -> Self {
        let records = Records::new(text, delimiter);
        let (mut rows, comments) = first_lines(records.clone(), wanted.header_line);
        let is_row = |row: &[String]| (wanted.is_row)(row);
        let data = rows
            .iter()
            .position(|(_, row)| is_row(row))
            .unwrap_or(usize::MAX)
            .min(first_data(&rows));
        let below = |at: usize| rows.get(at + 1..).unwrap_or(&[]);
        // One word above longer rows is a title.
        let fits = |at: usize| rows[at].1.len() > 1 || usual_width(below(at)) <= 1;
        let named = (0..rows.len()).take_while(|&at| !is_row(&rows[at].1));
        let named = named.filter(|&at| (wanted.is_header)(&rows[at].1)).find(|&at| fits(at));
        let unnamed = data.checked_sub(1).filter(|&at| {
            let len = rows[at].1.len();
            let is_cut_alike = delimiter != BLANKS || len == rows[data].1.len();
            fits(at) && (is_cut_alike || are_numbered(below(at), len + 1))
        });
        let mut header = match wanted.header_line {
            Some(line) => (line > 0 && !rows.is_empty()).then_some(0),
            None => named.or(unnamed),
        };
        let is_cut = || !matches!(&rows[0].1[..], [only] if only.contains([',', ';', '\t', '|']));
        let mut is_named = header.is_some()
            && (header == named || (wanted.header_line.is_some() && fits(0) && is_cut()));

        // NumPy and many data sets have their header in a comment, and `#` is a name for an index.
        let mut caption = Vec::new();
        if header.is_none() && wanted.header_line.is_none() {
            let width = usual_width(&rows[data..]);
            let mut all = comments.iter().rev().flat_map(|comment| names_in(comment, delimiter));
            let fits = |(_, names): &Line| names.len() == width && values(names) == 0;
            let is_header = |(_, names): &Line| names[0] == "#" || (wanted.is_header)(names);
            if let Some(line) = all.clone().filter(fits).find(is_header).filter(|_| width > 1) {
                (header, is_named) = (Some(0), (wanted.is_header)(&line.1));
                rows.splice(..data, [line]);
            } else if let Some((_, names)) = all.find(fits) {
                caption = names;
            }
        }

        // Under a header, words where the rows have values are units, types or a rule.
        let mut start =
            header.map_or(if wanted.header_line.is_some() { 0 } else { data }, |at| at + 1);
        let has_values = rows[start..].iter().any(|(_, row)| values(row) > 0);
        let is_dressing =
            |(_, row): &&Line| header.is_some() && !is_row(row) && is_dressing(row, has_values);
        start += rows[start..].iter().take_while(is_dressing).count();

        let (header_line, written) = header.map_or_else(Line::default, |at| rows[at].clone());
        let is_like_a_row = |(_, row): &&Line| {
            let kinds = |row: &[String]| row.iter().map(|field| is_word(field)).collect::<Vec<_>>();
            let has_values = values(row) >= 2 || row.iter().any(|field| is_wkt(field));
            has_values && rows.get(start).is_none_or(|(_, first)| kinds(first) == kinds(row))
        };
        let stray = rows[..header.unwrap_or(0)].iter().find(is_like_a_row).map(|(line, _)| *line);
        let title = rows[..start]
            .last()
            .filter(|(_, row)| matches!(&row[..], [word] if !word.contains(' ')));
        let title = title.map(|(line, _)| *line);
        let is_quoted = text
            .lines()
            .nth((header_line as usize).saturating_sub(1))
            .is_some_and(|line| line.starts_with('"'));
        let rows = rows.split_off(start);
        let header = header.map(|_| line_up(written.clone(), &rows, delimiter, is_quoted));
        let layout = Layout {
            records,
            width: header.as_ref().map_or_else(|| usual_width(&rows), Vec::len),
            first_line: rows.first().map_or(header_line + 1, |(line, _)| *line),
            sample: rows.into_iter().map(|(_, row)| row).collect(),
            is_placed: wanted.header_line.is_some(),
            header,
            caption,
            written,
            header_line,
        };
        Self { layout, is_named, stray, title }
    }

    /// How well its delimiter fits the text.
    fn rank(&self, wanted: &Wanted<'_>) -> impl Ord + use<> {
        let Layout { sample, width, .. } = &self.layout;
        let enough = if self.is_named { 2.min(*width) } else { 2 };
        let is_data = |row: &&Vec<String>| {
            values(row) >= enough || (wanted.is_row)(row) || row.iter().any(|field| is_wkt(field))
        };
        let (data, fields) = (sample.iter().filter(is_data).count(), || sample.iter().flatten());
        // Blanks cut "15 Jan 2024,3" and "New York,3,4" in the wrong places, and leave scraps.
        let is_scrap = |field: &String| field.contains(',') && self.layout.delimiter() == BLANKS;
        let scraps =
            fields().any(|field| is_word(field) && (is_scrap(field) || starts_as_wkt(field)));
        let has_words = data > 0 && fields().any(|field| is_word(field));
        // Where nothing looks like data, commas give the most useful complaint.
        let is_last_resort = data == 0 && self.layout.delimiter() == b',';
        (self.is_named && data > 0, data, self.is_named, !scraps, !has_words, is_last_resort)
    }
}
