//! Labeling, and the median of lines.

use boxsort::label::Candidate;
use boxsort::lines::{self, Line};
use numpy::PyArray1;
use pyo3::prelude::*;

use crate::arrays::{Found, Table, fields, rows, table};
use crate::run;

/// A candidate is a width, a height and a pin.
#[pyfunction]
pub fn label<'py>(
    py: Python<'py>,
    points: Table<'py>,
    candidates: Option<Table<'py>>,
) -> Found<'py> {
    let candidate = |[width, height, x, y]: [f64; 4]| Candidate::new(width, height).with_pin(x, y);
    let given = candidates.as_ref().map(rows).transpose()?;
    let candidates = given
        .map_or(Candidate::DEFAULTS.to_vec(), |rows| rows.into_iter().map(candidate).collect());
    let points = rows(&points)?;
    let found =
        run::solve(py, |options| Ok(boxsort::label::solve(&points, |_| &candidates, options)?))?;
    let choices = found.witness().choices();
    let corners = points
        .iter()
        .zip(choices)
        .map(|(&point, &choice)| candidates[choice].corners(point, found.value()));
    let witness = fields!(py;
        choices: PyArray1::from_iter(py, choices.iter().map(|&choice| choice as isize)),
        boxes: table(py, corners.map(|[[left, bottom], [right, top]]| [left, bottom, right, top]))?,
        contacts: table(py, found.witness().contacts().iter().map(|pair| pair.map(|point| point as isize)))?,
    );
    Ok((found.value(), found.counts().oracle_calls(), witness))
}

#[pyfunction]
pub fn median_of_lines<'py>(py: Python<'py>, lines: Table<'py>, rank: usize) -> Found<'py> {
    let given: Vec<_> =
        rows(&lines)?.into_iter().map(|[slope, intercept]| Line::new(slope, intercept)).collect();
    let found = run::solve(py, |options| {
        Ok(lines::solve(&mut given.clone(), rank, &mut Vec::new(), options)?)
    })?;
    let line = found.witness();
    let witness = fields!(py; index: given.iter().position(|own| own == line), slope: line.slope(), intercept: line.intercept());
    Ok((found.value(), found.counts().oracle_calls(), witness))
}
