//! `boxsort fit`

mod curve;

use std::{path::PathBuf, slice};

use boxsort::fit::{Goal, Shape};
use boxsort_files::Series;
use clap::{ArgGroup, Args};

use super::{flags::SolverFlags, range, series::SeriesFlags};
use crate::failure::{Failure, Result};
use crate::input::{Words, one_of};
use crate::progress::with_options;
use crate::report::{Report, brief, number};
use crate::sheet::Row;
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
    #[arg(long, value_name = "FILE", conflicts_with = "by")]
    table: Option<PathBuf>,
    /// Make the table use integers only: it takes a whole x, and gives y times this
    #[arg(long, value_name = "S", requires = "table", value_parser = scale, allow_negative_numbers = true)]
    scale: Option<f64>,
    #[command(flatten)]
    series: SeriesFlags,
    #[command(flatten)]
    solver: SolverFlags,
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

        let series = self.series.read(&self.points, |reader| reader)?;
        if !self.series.by.is_empty() {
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
        let row = |rows: &[usize]| {
            let curve = Curve::fit(series, rows, self.wish(), &self.solver.options())?;
            let cells =
                [rows.len().to_string(), curve.pieces.len().to_string(), number(curve.value)];
            let row =
                if self.solver.json { Row::Json(curve.report()) } else { Row::Csv(cells.into()) };
            Ok((row, curve.excess(self.error)))
        };
        let columns = (!self.solver.json).then_some(&["points", "pieces", "value"][..]);
        self.series.print_groups(series, columns, row, |name, excess| {
            excess.into_iter().for_each(|excess| warn(format_args!("for {name}, {excess}")));
        })
    }
}
