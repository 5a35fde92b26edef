//! Tables of numbers: a series of readings, and a set of lines.

use boxsort::lines::Line;

use crate::columns::{Column, Form, Purpose};
use crate::values::{Groups, JOINT, Table};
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

    /// Each reading's value, or the limit of a non-detect.
    pub fn y(&self) -> &[f64] {
        self.0.numbers(1)
    }

    /// Whether x is dates or times.
    pub fn is_dated(&self) -> bool {
        self.0.holds_dates(0)
    }

    /// The seconds that a reading's clock is ahead of UTC. That is 0 where the file names no time zone.
    pub fn zone(&self, reading: usize) -> f64 {
        self.0.zones(0).get(reading).map_or(0.0, |&zone| zone.into())
    }

    /// False for a non-detect, which is written like `<0.5` or [marked](Reader::with_censored).
    pub fn is_detected(&self, reading: usize) -> bool {
        self.0.is_limit.get(reading) != Some(&true)
    }

    /// A number for each reading's [season](Reader::with_seasons). It is empty if none were asked for.
    pub fn seasons(&self) -> &[u32] {
        self.0.seasons.as_ref().map_or(&[], |seasons| &seasons.of_row)
    }

    /// For each of [the groups](Reader::with_groups), in the order of the file: what it has in their columns, and its
    /// readings.
    pub fn groups(&self) -> Vec<(Vec<String>, Vec<usize>)> {
        let columns = self.0.groups.as_ref().map_or(0, |groups| groups.name.split(JOINT).count());
        let groups = self.0.groups.iter().flat_map(Groups::split);
        groups
            .map(|(key, rows)| (key.splitn(columns, JOINT).map(String::from).collect(), rows))
            .collect()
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
