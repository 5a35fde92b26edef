//! Tables of numbers: a series of readings, and a set of lines.

use boxsort::lines::Line;

use crate::columns::{Column, Form, Purpose};
use crate::values::{Groups, Table};
use crate::{Message, Origin, Reader, Source, file::read_table};

const SERIES: Form = Form::new(
    Purpose::Series,
    &[Column::time("x date time datetime timestamp"), Column::number("y value")],
);

const LINES: Form = Form::new(
    Purpose::Set,
    &[Column::number("slope a m gradient"), Column::number("intercept offset")],
);

/// Readings of one quantity. There is at least one.
#[derive(Debug)]
pub struct Series(Table);

/// Lines y = slope · x + intercept. There is at least one.
#[derive(Debug)]
pub struct Lines {
    origin: Origin,
    lines: Vec<Line<f64>>,
}

impl Reader {
    /// Reads a table of x and y, or of y alone, whose x is then the number of the row.
    ///
    /// # Errors
    /// If it cannot be read, or can be read in two ways.
    pub fn series<'s>(
        &self,
        source: impl Into<Source<'s>>,
        notes: &mut Vec<Message>,
    ) -> Result<Series, Message> {
        read_table(source.into(), SERIES, self.reading(), notes).map(Series)
    }

    /// Reads a table of slopes and intercepts.
    ///
    /// # Errors
    /// If it cannot be read, or can be read in two ways.
    pub fn lines<'s>(
        &self,
        source: impl Into<Source<'s>>,
        notes: &mut Vec<Message>,
    ) -> Result<Lines, Message> {
        let table = read_table(source.into(), LINES, self.reading(), notes)?;
        let lines = table.points([0, 1]).map(|[slope, intercept]| Line::new(slope, intercept));
        Ok(Lines { lines: lines.collect(), origin: table.origin })
    }
}

impl Series {
    /// Where each reading is in the file.
    pub fn origin(&self) -> &Origin {
        &self.0.origin
    }

    /// Each reading's x. Dates and times are seconds since 1970.
    pub fn x(&self) -> &[f64] {
        self.0.numbers(0)
    }

    /// Each reading's value.
    pub fn y(&self) -> &[f64] {
        self.0.numbers(1)
    }

    /// Whether x is dates or times.
    pub fn is_dated(&self) -> bool {
        self.0.holds_dates(0)
    }

    /// The name and the readings of each of [the groups](Reader::with_groups), in the order of the file.
    pub fn groups(&self) -> Vec<(String, Vec<usize>)> {
        self.0.groups.as_ref().map(Groups::split).unwrap_or_default()
    }
}

impl Lines {
    /// Where each line is in the file.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The lines, in the order of the file.
    pub fn lines(&self) -> &[Line<f64>] {
        &self.lines
    }
}
