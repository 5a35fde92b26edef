//! The flags that say how to read a table where the file does not.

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
}

impl ReadFlags {
    /// The choices for input number `index` of `inputs`.
    pub fn for_input(&self, index: usize, inputs: usize) -> Result<Reading<'_>> {
        if self.columns.len() > inputs {
            return Err(Failure::at("--columns", "it is given more often than there are inputs"));
        }
        let columns = self.columns.get(index).or(self.columns.first()).map(String::as_str);
        Ok(Reading {
            columns,
            skip_missing: self.skip_missing,
            decimal: self.decimal,
            date_order: None,
        })
    }
}
