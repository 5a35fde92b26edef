//! The flags that say how to read an input where the file does not.

use clap::{Args, ValueEnum};

use super::extras::Extra;
use super::field::{DateOrder, Mark};
use crate::failure::{Failure, Result};

#[derive(Args)]
#[command(next_help_heading = "Reading files (with two inputs, give those marked * once or twice)")]
pub struct ReadFlags {
    /// * The columns to read, by name or by number from 1
    #[arg(long, value_name = "A,B")]
    columns: Vec<String>,
    /// * The line of the header, or 0 if there is none
    #[arg(long, value_name = "LINE")]
    header: Vec<u32>,
    /// * Read only this track, feature or trip, from 1; or those with COLUMN=VALUE; or all as one
    #[arg(long, value_name = "N", value_parser = Track::parse)]
    track: Vec<Track>,
    /// A value that stands for a missing one, such as -9999; give it once for each
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    missing: Vec<String>,
    /// Drop the rows that have a missing value, and say how many
    #[arg(long)]
    skip_missing: bool,
    /// The decimal mark, for a file that leaves it open
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,
}

#[derive(Args)]
pub struct MapFlags {
    #[command(flatten)]
    pub files: ReadFlags,
    /// What the coordinates are, for a file that does not say; lonlat is projected to metres
    #[arg(long, value_name = "KIND")]
    pub coordinates: Option<Coordinates>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Coordinates {
    /// x and y in one unit of length
    Planar,
    /// Longitude and latitude in degrees
    Lonlat,
}

#[derive(Clone, Debug)]
pub enum Track {
    /// From 1.
    Number(usize),
    Where {
        column: String,
        value: String,
    },
    All,
}

impl Track {
    fn parse(text: &str) -> std::result::Result<Self, &'static str> {
        match (text.parse(), text.split_once('=')) {
            (Ok(number @ 1..), _) => Ok(Self::Number(number)),
            (_, Some((column, value))) => {
                Ok(Self::Where { column: column.trim().into(), value: value.trim().into() })
            }
            _ if text == "all" => Ok(Self::All),
            _ => Err("give a number from 1, COLUMN=VALUE, or all"),
        }
    }
}

/// The choices for one file.
#[derive(Clone, Copy, Default)]
pub struct Reading<'a> {
    pub columns: Option<&'a str>,
    pub header: Option<u32>,
    pub track: Option<&'a Track>,
    pub missing: &'a [String],
    pub skip_missing: bool,
    pub decimal: Option<Mark>,
    pub date_order: Option<DateOrder>,
    /// The column or the property that sorts the rows into groups.
    pub by: Option<&'a str>,
    pub extras: &'a [Extra],
}

impl Reading<'_> {
    pub fn picks(&self) -> Vec<&str> {
        self.columns.iter().flat_map(|list| list.split(',')).map(str::trim).collect()
    }

    /// Whether `--track COLUMN=VALUE` lets in a feature with this value in that column.
    pub fn wants(&self, name: &str, text: &str) -> bool {
        let Some(Track::Where { column, value }) = self.track else { return true };
        column.eq_ignore_ascii_case(name) && value == text
    }

    /// The choices for a file that goes with this one, such as the edges for its vertices.
    pub fn for_companion(self) -> Self {
        Self { columns: None, header: None, track: None, by: None, ..self }
    }
}

impl ReadFlags {
    /// The choices for a file whose rows may be grouped.
    pub fn grouped<'a>(&'a self, by: Option<&'a str>, inputs: usize) -> Result<Reading<'a>> {
        let how = Reading { by, ..self.for_input(0, inputs)? };
        if by.is_some() && matches!(how.track, Some(Track::Number(_))) {
            return Err(Failure::at(
                "--by",
                "it reads every group; to leave some out, give --track COLUMN=VALUE",
            ));
        }
        Ok(how)
    }

    /// The choices for the second of two inputs, if that is a map. A `--track` that is given once
    /// picks the trip, and no street.
    pub fn for_map(&self) -> Result<Reading<'_>> {
        Ok(Reading { track: self.track.get(1), ..self.for_input(1, 2)? })
    }

    /// The choices for input number `index` of `inputs`.
    pub fn for_input(&self, index: usize, inputs: usize) -> Result<Reading<'_>> {
        Ok(Reading {
            columns: of_input("--columns", &self.columns, index, inputs)?.map(String::as_str),
            header: of_input("--header", &self.header, index, inputs)?.copied(),
            track: of_input("--track", &self.track, index, inputs)?,
            missing: &self.missing,
            skip_missing: self.skip_missing,
            decimal: self.decimal,
            ..Reading::default()
        })
    }
}

/// The value of a flag that is given once for all inputs, or once for each.
pub fn of_input<'a, T>(
    flag: &str,
    values: &'a [T],
    index: usize,
    inputs: usize,
) -> Result<Option<&'a T>> {
    if values.len() > inputs {
        return Err(Failure::at(flag, "it is given more often than there are inputs"));
    }
    Ok(values.get(index).or(values.first()))
}
