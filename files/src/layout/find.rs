//! Finding the delimiter and the first row, from the first lines.

use std::mem::take;

use super::footer::without_footer;
use super::grid::Layout;
use super::head::{Line, first_lines, line_of, past_early_comments};
use super::header::{Head, Header, Wanted};
use super::preamble::{self, Look, Start};
use super::roles::{
    first_data, is_dressing, is_numbering, is_sentence, line_up, may_give_units, usual_width,
    values,
};
use crate::evidence::Evidence;
use crate::field::{is_wkt, is_word, starts_as_wkt};
use crate::ledger::Ledger;
use crate::message::{Checked, Fault, Remedy};
use crate::records::{BLANKS, Records};

/// In the order of trust: a file with tabs or semicolons may have decimal commas too.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', BLANKS, b','];

/// One way to cut a text, and what speaks for and against it.
struct Trial<'a> {
    layout: Layout<'a>,
    /// Whether the header has the wanted names.
    is_named: bool,
    /// A line above the header that looks like the rows below it.
    stray: Option<u32>,
    /// The first row, if it is unlike those below it.
    odd_line: Option<u32>,
    /// The line just above the rows, where there is no header.
    title_line: u32,
    has_wide_gaps: bool,
}

pub fn find<'a>(text: &'a str, wanted: &Wanted<'_>, ledger: &mut Ledger) -> Checked<Layout<'a>> {
    let text = without_footer(text.trim_end(), wanted.is_row);
    let first = text.get(..8).unwrap_or(text).trim_start_matches('"').to_ascii_lowercase();
    let delimiters = match first.as_bytes() {
        [b's', b'e', b'p', b'=', given @ (b'\t' | b' '..=b'~'), ..] => vec![*given],
        _ => worth_trying(text),
    };
    let start = past_early_comments(Records::new(text, BLANKS), wanted.header_line);
    let trials =
        delimiters.iter().rev().map(|&delimiter| Trial::new(text, start.cut_at(delimiter), wanted));
    let trial = trials.max_by_key(|trial| trial.rank(wanted)).ok_or("it has no delimiter")?;

    if let Some(line) = trial.stray {
        let fault = Fault::at(line, "this looks like a row, above the header; move the header up");
        return Err(fault.with(Remedy::Header(Some(trial.layout.header_line))));
    }
    trial.doubt().into_iter().for_each(|doubt| ledger.doubt(doubt));
    Ok(trial.layout)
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
    fn new(text: &'a str, start: Records<'a>, wanted: &Wanted<'_>) -> Self {
        let delimiter = start.delimiter;
        let records = Records::new(text, delimiter);
        let (mut lines, comments) = first_lines(start, wanted.header_line);
        let known = lines.iter().position(|(_, row)| (wanted.is_row)(row));
        let mut data = known.unwrap_or(usize::MAX).min(first_data(&lines));

        let is_placed = wanted.header_line.is_some();
        let mut odd_line = None;
        if known.is_none() && !is_placed {
            match preamble::start(&lines, data, &|line| ends_in(text, line, delimiter)) {
                Start::Rows => {}
                Start::Odd => odd_line = Some(lines[data].0),
                Start::Later(start) => {
                    data = drop_preamble(&mut lines, start, wanted).unwrap_or(data)
                }
            }
        }

        let head = Head { text, delimiter, lines: &lines, data, comments: &comments, wanted };
        let header = head.header();
        let caption = head.caption().filter(|_| header.is_none() && !is_placed);

        let start = match &header {
            Some(header) => first_row_under(header, &lines, wanted),
            None if is_placed => 0,
            None => data,
        };
        let rows = lines.split_off(start);
        let (title_line, title) = lines
            .last()
            .filter(|(_, words)| header.is_none() && !is_sentence(words))
            .cloned()
            .unwrap_or_default();

        let (header_line, written) =
            header.as_ref().map(|header| header.line.clone()).unwrap_or_default();
        let mut above = lines.iter().take_while(|(line, _)| *line < header_line);
        let stray = above.find(|(_, line)| is_like_a_row(line, &rows)).map(|(line, _)| *line);

        let is_quoted = line_of(text, header_line).starts_with('"');
        let names = header.as_ref().map(|_| line_up(written.clone(), &rows, delimiter, is_quoted));
        let layout = Layout {
            records,
            width: names.as_ref().map_or_else(|| usual_width(&rows), Vec::len),
            first_line: rows.first().map_or(header_line + 1, |(line, _)| *line),
            sample: rows.into_iter().map(|(_, row)| row).collect(),
            is_placed,
            header: names,
            caption: caption.unwrap_or_default().1,
            title,
            written,
            header_line,
        };

        let is_named = header.as_ref().is_some_and(|header| header.evidence >= Evidence::Name);
        let has_wide_gaps = header.is_some_and(|header| header.has_wide_gaps);
        Self { layout, is_named, stray, odd_line, title_line, has_wide_gaps }
    }

    /// What else its header may be.
    fn doubt(&self) -> Option<Fault> {
        let layout = &self.layout;
        let is_whole = |field: &String| field.parse::<i64>().is_ok();
        let placed = |line, cause| Some(Fault::at(line, cause).with(Remedy::Header(Some(line))));

        match (&layout.sample[..], &layout.title[..]) {
            _ if self.has_wide_gaps => {
                let cause =
                    "the names are taken to be parted by wide gaps, and to have blanks in them";
                Some(Fault::at(layout.header_line, cause).with(Remedy::Columns))
            }
            _ if layout.header.is_some() || layout.is_placed => None,
            ([first, second, ..], _) if is_numbering(first) && !second.iter().any(is_whole) => {
                placed(layout.first_line, "this may be a header of numbers")
            }
            (rows, [word])
                if !word.contains(' ')
                    && layout.delimiter() == b','
                    && layout.width == 2
                    && rows.iter().flatten().all(is_whole) =>
            {
                placed(self.title_line, "this may head one column with decimal commas")
            }
            _ => self.odd_line.map(|line| {
                Fault::at(line, "this is unlike the rows below it, and is read as one; if it is none, put # before it")
            }),
        }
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
        let is_headed = data > 0 && self.layout.header.is_some();
        (
            self.is_named && data > 0,
            data,
            self.is_named,
            !scraps,
            !has_words,
            is_headed,
            is_last_resort,
        )
    }
}

/// Whether a line ends in empty fields.
fn ends_in(text: &str, line: u32, delimiter: u8) -> bool {
    delimiter != BLANKS
        && line_of(text, line).trim_end_matches([' ', '\r', '"']).ends_with(char::from(delimiter))
}

/// Drops the lines above the rows, up to the last that has values, and returns the new index of the first row. It drops
/// none if they alone have the wanted names, since they are then a table that is asked for.
fn drop_preamble(lines: &mut Vec<Line>, start: usize, wanted: &Wanted<'_>) -> Option<usize> {
    let end = lines[..start].iter().rposition(|(_, line)| values(line) > 0)? + 1;
    let evidence =
        |lines: &[Line]| lines.iter().filter_map(|(_, line)| (wanted.evidence)(line)).max();
    if evidence(&lines[..end]) > evidence(&lines[end..start]) {
        return None;
    }
    lines.drain(..end);
    Some(start - end)
}

/// The index of the first row. Under a header, words where the rows have values are units, types or a rule.
fn first_row_under(header: &Header, lines: &[Line], wanted: &Wanted<'_>) -> usize {
    let start = lines.partition_point(|(line, _)| *line <= header.line.0);
    let fullest = lines[start..].iter().map(|(_, row)| row).rev().max_by_key(|row| values(row));
    let fullest = fullest.filter(|row| values(row) > 0);

    let is_no_row = |(_, line): &&Line| {
        let has_units = fullest.is_some_and(|row| may_give_units(line, row));
        !(wanted.is_row)(line) && (has_units || is_dressing(line, fullest.is_some()))
    };
    start + lines[start..].iter().take_while(is_no_row).count()
}

fn is_like_a_row(line: &[String], rows: &[Line]) -> bool {
    let kinds = |row: &[String]| {
        row.iter().map(|field| Look::of(field).unwrap_or(Look::Number)).collect::<Vec<_>>()
    };
    let has_values = values(line) >= 2 || line.iter().any(|field| is_wkt(field));
    has_values && rows.first().is_none_or(|(_, first)| kinds(first) == kinds(line))
}
