//! `boxsort fit`

mod curve;

use std::{path::PathBuf, slice};

use boxsort::fit::{Goal, Shape};
use boxsort_files::{DateOrder, Series};
use clap::{ArgGroup, Args};

use super::{flags::SolverFlags, range};
use crate::advice::noting;
use crate::failure::{Failure, Result};
use crate::input::{DATE_ORDERS, ReadFlags, Words, one_of, source};
use crate::progress::with_options;
use crate::report::{Report, brief, number};
use crate::sheet::{Row, Sheet};
use crate::table::{Subject, TableFile};
use crate::{picture, terminal::warn};
use curve::{Curve, Wish};

const SHAPES: Words<Shape> = &[
    ("joined", "Segments that meet", Shape::Joined),
    ("lines", "Lines, with jumps between them", Shape::Lines),
    ("steps", "Levels", Shape::Steps),
];

/// Fit the straight pieces whose largest error is least, as for a lookup table
#[derive(Args)]
#[command(group = ArgGroup::new("goal").required(true))]
#[command(
    after_help = "Example:\n  boxsort fit thermistor.csv --pieces 8 --table celsius.h --scale 100"
)]
pub struct Command {
    /// Columns x,y, where x may be dates or times; - is standard input
    points: PathBuf,
    /// Find the least error with at most so many pieces
    #[arg(long, value_name = "K", group = "goal", value_parser = count, allow_negative_numbers = true)]
    pieces: Option<usize>,
    /// Find the fewest pieces within this error
    #[arg(long, value_name = "E", group = "goal", value_parser = range::length, allow_negative_numbers = true)]
    error: Option<f64>,
    /// What a piece may be
    #[arg(long, value_name = "SHAPE", default_value = "joined", value_parser = one_of(SHAPES))]
    shape: Shape,
    /// Measure each point's error as a share of its y
    #[arg(long)]
    relative: bool,
    /// Write the fit as a function in C (.h) or Rust (.rs), or as CSV (.csv)
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    /// Make the table use integers only: it takes a whole x, and gives y times this
    #[arg(long, value_name = "S", requires = "table", value_parser = scale, allow_negative_numbers = true)]
    scale: Option<f64>,
    /// Fit each of the series that these columns tell apart, and print a row for each
    #[arg(long, value_name = "COLUMNS", conflicts_with_all = ["svg", "table"])]
    by: Vec<String>,
    /// The order of the numbers in a date, for a file that leaves it open
    #[arg(long, value_name = "ORDER", value_parser = one_of(DATE_ORDERS))]
    date_order: Option<DateOrder>,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    read: ReadFlags,
}

fn count(text: &str) -> std::result::Result<usize, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("it must be a whole number, 1 at least")
}

fn scale(text: &str) -> std::result::Result<f64, &'static str> {
    range::length(text).ok().filter(|&scale| scale > 0.0).ok_or("it must be a positive number")
}

impl Command {
    pub fn run(self) -> Result<()> {
        if self.table.is_some() && self.table == self.solver.svg {
            return Err(Failure::at("--table and --svg", "they name the same file"));
        }
        let inputs = slice::from_ref(&self.points);
        let picture = self.solver.open_picture(inputs)?;
        let table = self.table.as_ref().map(|path| TableFile::open(path, inputs)).transpose()?;

        let series = self.read()?;
        if !self.by.is_empty() {
            return self.fit_groups(&series);
        }
        let rows = Vec::from_iter(0..series.x().len());
        let curve =
            with_options!(self.solver, |options| Curve::fit(&series, &rows, self.wish(), options))?;
        let mut report = curve.report();
        curve.excess(self.error).into_iter().for_each(warn);

        if let Some(file) = table {
            self.write_table(file, &curve, &mut report)?;
        }
        if let Some(file) = picture {
            let errors = (curve.value, self.relative);
            file.write(&picture::fit::draw(
                [&curve.places(), &curve.witness],
                &curve.pieces,
                errors,
                series.is_dated(),
            ))?;
        }
        report.print(self.solver.json)
    }

    fn wish(&self) -> Wish {
        Wish {
            goal: self.error.map_or(Goal::Pieces(self.pieces.unwrap_or(0)), Goal::Error),
            shape: self.shape,
            is_relative: self.relative,
            bisects: self.solver.bisects(),
        }
    }

    fn read(&self) -> Result<Series> {
        let by = (!self.by.is_empty()).then(|| self.by.join(","));
        let mut reader = self.read.grouped(by.as_deref(), 1)?;
        if let Some(order) = self.date_order {
            reader = reader.with_date_order(order);
        }

        let series = noting(|notes| reader.series(source(&self.points), notes))?;
        if self.date_order.is_some() && !series.is_dated() {
            return Err(Failure::at("--date-order", "x is numbers, not dates or times"));
        }
        Ok(series)
    }

    fn write_table(&self, file: TableFile, curve: &Curve, report: &mut Report) -> Result<()> {
        let subject = Subject {
            source: &self.points,
            points: &curve.points,
            pieces: &curve.pieces,
            value: curve.value,
            allowed: self.error,
            is_relative: self.relative,
            is_dated: curve.is_dated,
        };
        let written = file.write(&subject, self.scale)?;
        written.warnings.into_iter().for_each(warn);

        report.field("table_error", written.error);
        let function = written.function.map_or(String::new(), |name| format!("{name}(x), "));
        report.line("table", format_args!("{function}with an error of {}", brief(written.error)));
        Ok(())
    }

    fn fit_groups(&self, series: &Series) -> Result<()> {
        let row = |key: &Vec<String>, rows: &Vec<usize>| {
            let curve = Curve::fit(series, rows, self.wish(), &self.solver.options())?;
            let cells = || {
                vec![rows.len().to_string(), curve.pieces.len().to_string(), number(curve.value)]
            };
            let row = if self.solver.json { Row::Json(curve.report()) } else { Row::Csv(cells()) };
            Ok((
                row,
                curve.excess(self.error).map(|excess| format!("for {}, {excess}", key.join(", "))),
            ))
        };

        let (groups, names) = (series.groups(), self.by.join(","));
        let sheet = Sheet {
            by: &Sheet::names(&names, &groups),
            columns: (!self.solver.json).then_some(&["points", "pieces", "value"]),
            workers: self.read.workers,
            has_other_outputs: false,
        };
        sheet.print(&groups, row, |warning| warning.into_iter().for_each(warn))
    }
}
