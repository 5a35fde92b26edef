//! What the commands that read series share: their flags, and a row for each group.

use std::path::Path;

use boxsort_files::{DateOrder, Reader, Series};
use clap::Args;

use crate::advice::noting;
use crate::failure::{Failure, Result};
use crate::input::{ReadFlags, Words, one_of, source};
use crate::sheet::{Row, Sheet};

pub const NOT_DATED: &str = "x is numbers, not dates or times";

const DATE_ORDERS: Words<DateOrder> = &[
    ("dmy", "Day, month, year", DateOrder::Dmy),
    ("mdy", "Month, day, year", DateOrder::Mdy),
    ("ymd", "Year, month, day", DateOrder::Ymd),
];

#[derive(Args)]
pub struct SeriesFlags {
    /// Fit each of the series that these columns tell apart, and print a row for each
    #[arg(long, value_name = "COLUMNS", conflicts_with = "svg")]
    pub by: Vec<String>,
    /// The order of the numbers in a date, for a file that leaves it open
    #[arg(long, value_name = "ORDER", value_parser = one_of(DATE_ORDERS))]
    date_order: Option<DateOrder>,
    #[command(flatten)]
    files: ReadFlags,
}

impl SeriesFlags {
    /// `adapt` adds the command's own settings.
    pub fn read(&self, path: &Path, adapt: impl FnOnce(Reader) -> Reader) -> Result<Series> {
        let by = (!self.by.is_empty()).then(|| self.by.join(","));
        let reader = adapt(self.files.grouped(by.as_deref(), 1)?);
        let reader = self.date_order.into_iter().fold(reader, Reader::with_date_order);

        let series = noting(|notes| reader.series(source(path), notes))?;
        if self.date_order.is_some() && !series.is_dated() {
            return Err(Failure::at("--date-order", NOT_DATED));
        }
        Ok(series)
    }

    /// As [`Sheet::print`]. `keep` also gets the name of the group.
    pub fn print_groups<T: Send>(
        &self,
        series: &Series,
        columns: Option<&[&str]>,
        solve: impl Fn(&[usize]) -> Result<(Row, T)> + Sync,
        mut keep: impl FnMut(String, T),
    ) -> Result<()> {
        // The name of a single column may have a comma in it.
        let (groups, names) = (series.groups(), self.by.join(","));
        let by = &Vec::from_iter(names.splitn(groups[0].0.len(), ',').map(str::trim));
        let sheet = Sheet { by, columns, workers: self.files.workers, has_other_outputs: false };
        let row = |key: &Vec<String>, rows: &Vec<usize>| {
            solve(rows).map(|(row, kept)| (row, (key.join(", "), kept)))
        };
        sheet.print(&groups, row, |(name, kept)| keep(name, kept))
    }
}
