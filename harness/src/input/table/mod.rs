//! Tables as people have them.
//!
//! [`shape`] finds the delimiter and the header, [`mapping`] the wanted columns, and [`rows`] reads
//! them. Where a file can be read in two ways, the reader stops and names the flag that chooses.

mod collector;
mod dates;
mod header;
mod hemisphere;
mod layout;
mod mapping;
mod number;
mod ornament;
mod plain;
mod record;
mod rows;
mod shape;
mod stamp;

pub use layout::{Column, Layout};
pub use ornament::{is_footer, is_rule};
pub use rows::{SKIP_HINT, warn_of_skipped};
pub use stamp::DAY;

use super::{Source, flags::Reading, origin::Origin, source::Format};
use crate::failure::{Failure, Result};
use crate::output::{tell, warn};

/// The wanted columns of a table, which has at least one row.
#[derive(Debug)]
pub struct Table {
    origin: Origin,
    layout: usize,
    columns: Vec<Values>,
}

#[derive(Debug)]
enum Values {
    Absent,
    /// NaN where an optional value is left out.
    Numbers(Vec<f64>),
    /// Dates and times, as seconds since 1970.
    Seconds(Vec<f64>),
    Texts(Vec<String>),
}

impl Table {
    /// Reads a table that has one of these layouts.
    pub fn read(source: &Source, layouts: &[Layout], how: Reading<'_>) -> Result<Self> {
        if source.format != Format::Table {
            let cause = format!("this is not a table; expected columns {}", layouts[0].names());
            return Err(Failure::at(&source.name, cause));
        }
        let picked: Vec<&str> =
            how.columns.map_or(Vec::new(), |list| list.split(',').map(str::trim).collect());
        let shape = shape::Shape::of(&source.text, layouts, &picked);
        let mapping = mapping::Mapping::of(&shape, layouts, &picked)
            .map_err(|cause| Failure::at(&source.name, cause))?;
        let (layout, name) = (&layouts[mapping.layout], &source.name);
        if mapping.is_guess {
            let read = mapping.describe(layout);
            tell("note", format_args!("{name}: reading {read}; --columns picks others"));
        } else if shape.may_start_with_numbering() {
            warn(format_args!(
                "{name}: its first row may be a header of numbers, and is read as data"
            ));
        }
        rows::read(source, &shape, &mapping, layout, how)
    }

    /// Whether a table has a header with the names of one of these layouts.
    pub fn has_header(source: &Source, layouts: &[Layout]) -> bool {
        let header = shape::Shape::of(&source.text, layouts, &[]).header;
        header.is_some_and(|names| layouts.iter().any(|layout| layout.is_named_by(&names)))
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn into_origin(self) -> Origin {
        self.origin
    }

    /// The index of the layout that it has.
    pub fn layout(&self) -> usize {
        self.layout
    }

    /// A column of numbers; empty if the table lacks it.
    pub fn numbers(&self, column: usize) -> &[f64] {
        match self.columns.get(column) {
            Some(Values::Numbers(values) | Values::Seconds(values)) => values,
            _ => &[],
        }
    }

    /// A column of text; empty if the table lacks it.
    pub fn texts(&self, column: usize) -> &[String] {
        match self.columns.get(column) {
            Some(Values::Texts(texts)) => texts,
            _ => &[],
        }
    }

    pub fn holds_dates(&self, column: usize) -> bool {
        matches!(self.columns.get(column), Some(Values::Seconds(_)))
    }

    /// These columns of each row, with NaN for an optional value that is not given.
    pub fn points<const N: usize>(&self, columns: [usize; N]) -> impl Iterator<Item = [f64; N]> {
        let columns = columns.map(|column| self.numbers(column));
        (0..self.origin.lines.len())
            .map(move |row| columns.map(|values| values.get(row).copied().unwrap_or(f64::NAN)))
    }
}
