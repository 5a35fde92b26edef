//! Which of a table's first lines is its header, for one delimiter.

use super::head::{Line, abridged, line_of, names_in};
use super::roles::{are_names, are_numbered, gives_units, is_sentence, usual_width, values};
use crate::evidence::{Evidence, strongest};
use crate::records::{BLANKS, Record};

/// What the caller knows of the table that it wants.
pub struct Wanted<'a> {
    /// What speaks for these being the names of its columns.
    pub evidence: &'a dyn Fn(&[String]) -> Option<Evidence>,
    /// Whether this is a row, though it may have only words.
    pub is_row: &'a dyn Fn(&[String]) -> bool,
    /// The line of the header, or 0 for none.
    pub header_line: Option<u32>,
}

pub struct Header {
    pub line: Line,
    pub evidence: Evidence,
    /// Whether it is cut at wide gaps, and not at every blank as the rows are.
    pub has_wide_gaps: bool,
}

/// The first lines of a text.
pub struct Head<'h, 'a> {
    pub text: &'a str,
    pub delimiter: u8,
    pub lines: &'h [Line],
    /// The index of the first line that looks like a row.
    pub data: usize,
    pub comments: &'h [Record<'a>],
    pub wanted: &'h Wanted<'h>,
}

impl Header {
    fn new(line: &Line, evidence: Evidence) -> Self {
        Self { line: line.clone(), evidence, has_wide_gaps: false }
    }
}

impl Head<'_, '_> {
    pub fn header(&self) -> Option<Header> {
        if let Some(number) = self.wanted.header_line {
            // The lines start there. If it is cut wrongly, it speaks for no delimiter.
            let line = self.lines.first().filter(|_| number > 0)?;
            let is_uncut = matches!(&line.1[..], [only] if only.contains([',', ';', '\t', '|']));
            let is_cut_well = self.is_no_title(0) && !is_uncut;
            return Some(Header::new(
                line,
                if is_cut_well { Evidence::Setting } else { Evidence::Position },
            ));
        }

        let claims =
            [self.named(), self.in_a_comment(), self.above_the_rows(), self.with_wide_gaps()];
        let claims = claims.into_iter().flatten().map(|header| (header.evidence, Some(header)));
        strongest(claims).map(|(_, header)| header)
    }

    /// With no header, a comment that has a word for each column.
    pub fn caption(&self) -> Option<Line> {
        let comments = self.comments_like_a_header();
        let last = comments.len().checked_sub(1)?;
        Some(comments[self.above_units(&comments, last)].clone())
    }

    /// One word above longer rows is a title.
    fn is_no_title(&self, index: usize) -> bool {
        self.lines[index].1.len() > 1 || usual_width(&self.lines[index + 1..]) <= 1
    }

    fn first_row(&self) -> &[String] {
        self.lines.get(self.data).map_or(&[], |(_, row)| row)
    }

    /// A line with the wanted names. It may stand below what looks like a row, which is then refused.
    fn named(&self) -> Option<Header> {
        let lines =
            self.lines.iter().enumerate().take_while(|(_, line)| !(self.wanted.is_row)(&line.1));
        let claims = lines.filter_map(|(index, line)| {
            Some(((self.wanted.evidence)(&line.1)?, self.is_no_title(index).then_some(line)))
        });
        strongest(claims).map(|(evidence, line)| Header::new(line, evidence))
    }

    /// The line above the rows, or above their units.
    fn above_the_rows(&self) -> Option<Header> {
        let last = self.data.checked_sub(1)?;
        let len = self.lines[last].1.len();
        let is_cut_alike = self.delimiter != BLANKS
            || len == self.first_row().len()
            || are_numbered(&self.lines[self.data..], len + 1);
        if !(self.is_no_title(last) && is_cut_alike) || self.is_legend(last) {
            return None;
        }

        let index = self.above_units(self.lines, last);
        Some(Header::new(
            &self.lines[index],
            if index < last { Evidence::Content } else { Evidence::Position },
        ))
    }

    /// Whether a comment with a name for each column stands under a line, and suits the rows better.
    fn is_legend(&self, index: usize) -> bool {
        let (number, line) = &self.lines[index];
        let suits = are_names(line) && line.len() == self.first_row().len();
        let is_better = |(own, names): &Line| {
            own > number && names.len() > 1 && !suits && !gives_units(names, self.first_row())
        };
        self.comments_like_a_header().iter().any(is_better)
    }

    /// Goes up from a line for as long as it gives the units of a line that has a name for each column.
    fn above_units(&self, lines: &[Line], mut index: usize) -> usize {
        let first = self.first_row();
        while index > 0
            && let [(number, names), (next, units)] = &lines[index - 1..=index]
            && *next == number + 1
            && (names.len() == first.len()
                || (names.len() > first.len() && self.delimiter != BLANKS))
            && values(names) == 0
            && gives_units(units, first)
        {
            index -= 1;
        }
        index
    }

    /// NumPy and many data sets have their header in a comment.
    fn in_a_comment(&self) -> Option<Header> {
        let comments = self.comments_like_a_header();
        let evidence = |index: usize| {
            let names = &comments[index].1;
            (self.wanted.evidence)(names).or((names[0] == "#").then_some(Evidence::Content))
        };
        let claims =
            (0..comments.len()).rev().filter_map(|index| Some((evidence(index)?, Some(index))));
        let (found, index) = strongest(claims).filter(|_| self.first_row().len() > 1)?;

        // Units such as `yr mo dy` are names too, so the line above has to be as good.
        let above = self.above_units(&comments, index);
        let index = if evidence(above) >= Some(found) { above } else { index };

        // A line that is no comment needs less to be a header, unless it is a title above this one.
        let is_outranked =
            self.above_the_rows().is_some_and(|header| header.line.0 > comments[index].0);
        (!is_outranked).then(|| Header::new(&comments[index], found))
    }

    /// The comments above the rows that can be cut into a word for each column.
    fn comments_like_a_header(&self) -> Vec<Line> {
        let width = usual_width(&self.lines[self.data..]);
        let first_line = self.lines.get(self.data).map_or(u32::MAX, |(line, _)| *line);
        let above = self.comments.iter().filter(|comment| comment.line < first_line);
        let fits =
            |(_, names): &Line| names.len() == width && values(names) == 0 && !is_sentence(names);
        above.filter_map(|comment| names_in(comment, self.delimiter).find(fits)).collect()
    }

    /// Between blanks, a name may have two words if the names stand further apart.
    fn with_wide_gaps(&self) -> Option<Header> {
        let (number, _) = self.lines[..self.data].last().filter(|_| self.delimiter == BLANKS)?;
        let text = line_of(self.text, *number).replace('\t', "  ");
        let names = text.split("  ").map(str::trim).filter(|name| !name.is_empty());
        let names: Vec<String> = names.take(self.first_row().len() + 1).map(abridged).collect();

        let fits = names.len() > 1 && names.len() == self.first_row().len() && values(&names) == 0;
        (fits && !gives_units(&names, self.first_row())).then_some(Header {
            line: (*number, names),
            evidence: Evidence::Position,
            has_wide_gaps: true,
        })
    }
}
