//! Piecewise fits.

use boxsort::fit::{Goal, Piece, Shape};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::{Found, Table, fields, rows, table};
use crate::run;

/// A row of `points` is an x, a y and a weight. An error counts only if there is no number of pieces.
#[pyfunction]
pub fn fit<'py>(
    py: Python<'py>,
    points: Table<'py>,
    pieces: Option<usize>,
    error: f64,
    shape: &str,
) -> Found<'py> {
    let shape = match shape {
        "joined" => Shape::Joined,
        "lines" => Shape::Lines,
        "steps" => Shape::Steps,
        _ => {
            let message = format!("shape must be 'joined', 'lines' or 'steps', not '{shape}'");
            return Err(PyValueError::new_err(message));
        }
    };
    let goal = pieces.map_or(Goal::Error(error), Goal::Pieces);
    let mut points =
        Vec::from_iter(rows(&points)?.into_iter().map(|[x, y, weight]| ([x, y], weight)));
    let room = &mut vec![Piece::EMPTY; pieces.unwrap_or(usize::MAX).min(points.len())];

    let mut witness = Vec::new();
    let found = run::solve(py, |options| {
        let arena = &mut Vec::new();
        let found = boxsort::fit::solve(&mut points, goal, shape, room, arena, options)?;
        found.witness(&points, arena, options, |group| witness.extend_from_slice(group))?;
        Ok(found)
    })?;
    witness.sort_unstable();
    witness.dedup();

    let ends = found.pieces().iter().map(|piece| [piece.start(), piece.end()]);
    let witness = fields!(py;
        pieces: table(py, ends.map(|[[x0, y0], [x1, y1]]| [x0, y0, x1, y1]))?,
        points: table(py, witness.into_iter().map(|index| points[index].0))?,
    );
    Ok((found.value(), found.oracle_calls(), witness))
}
