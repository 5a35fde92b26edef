//! The flags that say how to read an input where the file does not.

use std::num::NonZeroUsize;

use clap::{Args, ValueEnum};

use crate::failure::{Failure, Result};

#[derive(Args)]
#[command(next_help_heading = "Reading tables")]
pub struct ReadFlags {
    /// The columns to read, by name or by number from 1; with two inputs, give it once or twice
    #[arg(long, value_name = "A,B")]
    columns: Vec<String>,
    /// Drop the rows that have a missing value, and say how many
    #[arg(long)]
    skip_missing: bool,
    /// The decimal mark, for a file that leaves it open
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum DateOrder {
    /// Day, month, year
    Dmy,
    /// Month, day, year
    Mdy,
    /// Year, month, day
    Ymd,
}

/// The choices for one file.
#[derive(Clone, Copy, Default)]
pub struct Reading<'a> {
    pub columns: Option<&'a str>,
    pub skip_missing: bool,
    pub decimal: Option<Mark>,
    pub date_order: Option<DateOrder>,
    /// The index of the one track or feature to read.
    pub track: Option<usize>,
}

impl ReadFlags {
    /// The choices for input number `index` of `inputs`.
    pub fn for_input(&self, index: usize, inputs: usize) -> Result<Reading<'_>> {
        let columns = of_input("--columns", &self.columns, index, inputs)?.map(String::as_str);
        Ok(Reading {
            columns,
            skip_missing: self.skip_missing,
            decimal: self.decimal,
            ..Reading::default()
        })
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading maps and tracks")]
pub struct MapFlags {
    /// What the coordinates are, for a file that does not say; lonlat is projected to metres
    #[arg(long, value_name = "KIND")]
    pub coordinates: Option<Coordinates>,
    /// Read only this track or feature, from 1; with two inputs, give it once or twice
    #[arg(long, value_name = "N")]
    track: Vec<NonZeroUsize>,
    #[command(flatten)]
    table: ReadFlags,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Coordinates {
    /// x and y in one unit of length
    Planar,
    /// Longitude and latitude in degrees
    Lonlat,
}

impl MapFlags {
    /// The choices for input number `index` of `inputs`.
    pub fn for_input(&self, index: usize, inputs: usize) -> Result<Reading<'_>> {
        let track = of_input("--track", &self.track, index, inputs)?.map(|number| number.get() - 1);
        Ok(Reading { track, ..self.table.for_input(index, inputs)? })
    }
}

/// The value of a flag that is given once for all inputs, or once for each.
fn of_input<'a, T>(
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
