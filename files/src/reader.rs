//! The settings that say how to read an input where the file does not.

use std::{num::NonZero, thread};

use crate::extras::Extra;
use crate::field::{DateOrder, DecimalMark};
use crate::profile::Profile;

/// Reads inputs. It needs no setting for a file that says what it holds, and a setting outranks the file.
///
/// Each method that reads takes a list, to which it adds its notes.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    columns: Vec<String>,
    header: Option<u32>,
    track: Option<Track>,
    missing: Vec<String>,
    skips_missing: bool,
    decimal_mark: Option<DecimalMark>,
    date_order: Option<DateOrder>,
    groups: Option<String>,
    seasons: Option<String>,
    censored: Option<String>,
    limits: Option<String>,
    profile: Option<Profile>,
    workers: Option<NonZero<usize>>,
}

/// Which of a file's tracks, trips or features to read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Track {
    /// One by its number, from 1.
    Number(NonZero<usize>),
    /// The rows or features that have a value.
    Where {
        /// A column or a property.
        column: String,
        /// What it has to hold.
        value: String,
    },
    /// All, as one.
    All,
}

impl Reader {
    /// One with no settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads these columns, each by its name or by its number from 1. A time may take several.
    pub fn with_columns(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { columns: columns.into_iter().map(Into::into).collect(), ..self }
    }

    /// Takes this line for the header, or with 0 none.
    pub fn with_header(self, line: u32) -> Self {
        Self { header: Some(line), ..self }
    }

    /// Reads only this track.
    pub fn with_track(self, track: Track) -> Self {
        Self { track: Some(track), ..self }
    }

    /// Takes these for no value, beside `NA` and the like.
    pub fn with_missing(self, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { missing: values.into_iter().map(Into::into).collect(), ..self }
    }

    /// Whether a row with a missing value, or a point with no fix, is dropped with a note.
    pub fn with_skip_missing(self, skips_missing: bool) -> Self {
        Self { skips_missing, ..self }
    }

    /// Reads numbers with this decimal mark.
    pub fn with_decimal_mark(self, mark: DecimalMark) -> Self {
        Self { decimal_mark: Some(mark), ..self }
    }

    /// Reads dates in this order, unless they start with a year of four digits or name their month.
    pub fn with_date_order(self, order: DateOrder) -> Self {
        Self { date_order: Some(order), ..self }
    }

    /// Sorts the rows or the features into groups by this column or property. A series may have several, with commas
    /// between them.
    pub fn with_groups(self, column: impl Into<String>) -> Self {
        Self { groups: Some(column.into()), ..self }
    }

    /// Takes [the seasons](crate::Series::seasons) of a series, or its sites, from this column.
    pub fn with_seasons(self, column: impl Into<String>) -> Self {
        Self { seasons: Some(column.into()), ..self }
    }

    /// Takes a reading for [a non-detect](crate::Series::is_detected) where this column has a mark such as `<` or `true`.
    pub fn with_censored(self, column: impl Into<String>) -> Self {
        Self { censored: Some(column.into()), ..self }
    }

    /// Takes detection limits from this column. A reading with no value, with a word such as `ND` for one, or with
    /// [a mark](Self::with_censored) is then a non-detect at its row's limit.
    pub fn with_limits(self, column: impl Into<String>) -> Self {
        Self { limits: Some(column.into()), ..self }
    }

    /// Keeps the [streets](Self::streets) of OpenStreetMap that this traveller may use, in the directions that bind them.
    pub fn with_profile(self, profile: Profile) -> Self {
        Self { profile: Some(profile), ..self }
    }

    /// Reads a large file on at most so many threads. The default is one for each core.
    pub fn with_workers(self, workers: NonZero<usize>) -> Self {
        Self { workers: Some(workers), ..self }
    }

    pub(crate) fn reading(&self) -> Reading<'_> {
        Reading {
            picks: &self.columns,
            header: self.header,
            track: self.track.as_ref(),
            missing: &self.missing,
            skip_missing: self.skips_missing,
            decimal: self.decimal_mark,
            date_order: self.date_order,
            by: self.groups.as_deref(),
            seasons: self.seasons.as_deref(),
            censored: self.censored.as_deref(),
            limits: self.limits.as_deref(),
            profile: self.profile,
            workers: self.workers,
            ..Reading::default()
        }
    }
}

/// The settings for one file, and what its kind of input wants of it.
#[derive(Clone, Copy, Default)]
pub struct Reading<'a> {
    pub picks: &'a [String],
    pub header: Option<u32>,
    pub track: Option<&'a Track>,
    pub missing: &'a [String],
    pub skip_missing: bool,
    pub decimal: Option<DecimalMark>,
    pub date_order: Option<DateOrder>,
    /// The column or the property that sorts the rows into groups.
    pub by: Option<&'a str>,
    pub seasons: Option<&'a str>,
    pub censored: Option<&'a str>,
    pub limits: Option<&'a str>,
    pub profile: Option<Profile>,
    pub workers: Option<NonZero<usize>>,
    pub extras: &'a [Extra],
    /// Whether it is a trip, whose times are kept and whose wild fixes do no harm.
    pub is_trip: bool,
}

impl Reading<'_> {
    /// Whether a [`Track::Where`] lets in a feature with this value in that column.
    pub fn wants(&self, name: &str, text: &str) -> bool {
        let Some(Track::Where { column, value }) = self.track else { return true };
        column.eq_ignore_ascii_case(name) && value == text
    }

    /// The settings for a file that goes with this one, such as the edges for its vertices.
    pub fn for_companion(self) -> Self {
        Self { picks: &[], header: None, track: None, by: None, ..self }
    }

    pub fn threads(&self) -> NonZero<usize> {
        self.workers
            .or_else(|| thread::available_parallelism().ok())
            .unwrap_or(NonZero::<usize>::MIN)
    }
}
