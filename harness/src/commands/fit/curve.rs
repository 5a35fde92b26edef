//! One series of a table, and its fit.

use boxsort::fit::{self, Error, Goal, Piece, Shape};
use boxsort::{Options, Schedule};
use boxsort_files::Series;
use serde_json::json;

use crate::failure::{Failure, Result};
use crate::report::{Report, brief, clocked, number};
use crate::table::Weighted;

/// A person is shown no more pieces than fit on a screen.
const MOST_LISTED: usize = 20;

/// An error of this share of y is within the accuracy that a fit promises.
const UNSEEN: f64 = 1e-9;

/// What is asked of each series.
#[derive(Clone, Copy)]
pub struct Wish {
    pub goal: Goal,
    pub shape: Shape,
    pub is_relative: bool,
    pub bisects: bool,
}

pub struct Curve {
    /// In the order of x.
    pub points: Vec<Weighted>,
    pub pieces: Vec<Piece>,
    pub value: f64,
    /// The points that forbid a smaller error.
    pub witness: Vec<[f64; 2]>,
    pub is_dated: bool,
    is_relative: bool,
    oracle_calls: u64,
    seconds: f64,
}

impl Curve {
    pub fn fit(
        series: &Series,
        rows: &[usize],
        wish: Wish,
        options: &Options<impl Schedule>,
    ) -> Result<Self> {
        let mut points =
            rows.iter().map(|&row| point(series, row, wish)).collect::<Result<Vec<_>>>()?;
        let most = if let Goal::Pieces(most) = wish.goal { most } else { usize::MAX };
        let (room, arena) = (&mut vec![Piece::EMPTY; most.min(points.len())], &mut Vec::new());
        let options = &options.with_narrowing(options.narrowing() && !wish.bisects);

        let (found, seconds) =
            clocked(|| fit::solve(&mut points, wish.goal, wish.shape, room, arena, options));
        let explain = |error| explain(error, series, rows, &points);
        let found = found.map_err(explain)?;

        let mut witness = Vec::new();
        found
            .witness(&points, arena, options, |group| witness.extend_from_slice(group))
            .map_err(explain)?;
        witness.sort_unstable();
        witness.dedup();

        Ok(Self {
            pieces: found.pieces().to_vec(),
            value: found.value(),
            witness: witness.into_iter().map(|index| points[index].0).collect(),
            points,
            is_dated: series.is_dated(),
            is_relative: wish.is_relative,
            oracle_calls: found.oracle_calls(),
            seconds,
        })
    }

    /// The points without their weights.
    pub fn places(&self) -> Vec<[f64; 2]> {
        self.points.iter().map(|point| point.0).collect()
    }

    /// A warning if rounding has taken the fit over the error that was asked for, as it can where y spans many powers of ten.
    pub fn excess(&self, allowed: Option<f64>) -> Option<String> {
        let sizes = self.points.iter().map(|&([_, y], weight)| weight * y.abs());
        (self.value > allowed? + UNSEEN * sizes.fold(0.0, f64::max)).then(|| {
            format!("rounding takes the error to {}, which is over --error", brief(self.value))
        })
    }

    pub fn report(&self) -> Report {
        let mut report = Report::of_calls(self.oracle_calls, self.seconds);
        report.field("value", self.value);
        report.field("pieces", self.pieces.len());
        let ends = |piece: &Piece| json!([piece.start(), piece.end()].as_flattened());
        report.witness_list("pieces", self.pieces.iter().map(ends));
        report.witness_list("points", self.witness.iter().map(|point| json!(point)));

        let measure = if self.is_relative { " of y" } else { "" };
        report.line("error", format_args!("{}{measure}", number(self.value)));
        let unit = if self.is_dated { ", with x in seconds since 1970" } else { "" };
        report.line(
            "pieces",
            format_args!("{} for {} points{unit}", self.pieces.len(), self.points.len()),
        );

        if self.pieces.len() > MOST_LISTED {
            report.line("", "--json and --table list them");
            return report;
        }
        // An x gets six digits, and more if all x share their first ones, as Unix times do.
        let [first, last] = [0, self.points.len() - 1].map(|index| self.points[index].0[0]);
        let digits = (5.0 + (first.abs().max(last.abs()) / (last - first)).log10()).clamp(5.0, 16.0)
            as usize;
        let end = |[x, y]: [f64; 2]| {
            format!("({}, {})", number(format!("{x:.digits$e}").parse().unwrap_or(x)), brief(y))
        };
        for piece in &self.pieces {
            report.line("", format_args!("{} to {}", end(piece.start()), end(piece.end())));
        }
        report
    }
}

fn point(series: &Series, row: usize, wish: Wish) -> Result<Weighted> {
    let (x, y) = (series.x()[row], series.y()[row]);
    let refuse = |cause| Err(Failure::at(series.origin().row(row), cause));
    if !series.is_detected(row) {
        refuse("a non-detect has no value to fit")
    } else if wish.is_relative && y == 0.0 {
        refuse("y is 0, so it has no relative error; leave out the row, or --relative")
    } else {
        Ok(([x, y], if wish.is_relative { y.abs().recip() } else { 1.0 }))
    }
}

fn explain(error: Error, series: &Series, rows: &[usize], sorted: &[Weighted]) -> Failure {
    match error {
        Error::OutOfRange { index, .. } | Error::InvalidWeight { index, .. } => Failure::at(
            series.origin().row(rows[index]),
            "a number is out of range: it must be 0, or of size 1e-60 to 1e60",
        ),
        Error::TooClose { index, .. } => Failure::at(
            series.origin(),
            format_args!("at x = {}, {error}", number(sorted[index].0[0])),
        ),
        Error::Unreachable { points, .. } => {
            let [[x, one], [_, other]] = points.map(|index| sorted[index].0.map(number));
            Failure::NoAnswer(format!(
                "{}: at x = {x} the values {one} and {other} are too far apart for that error",
                series.origin()
            ))
        }
        _ => Failure::at(series.origin(), error),
    }
}
