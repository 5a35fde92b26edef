//! Slopes, intervals and tests of many series.

use std::num::NonZero;

use boxsort::theil_sen::{self, Error};
use numpy::{PyArray2, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::{Table, table};
use crate::{errors::Raised, run};

/// The last number of a row, if the series has no slope although it has no NaN to pass on.
const TOO_SHORT: f64 = 1.0;
const ONE_X: f64 = 2.0;

/// For each row of `y`: its slope, intercept, interval, S, z, p and tau, and why it has no slope.
///
/// `x` has one row, or one for each. With none, x counts the values that are kept.
#[pyfunction]
#[pyo3(signature = (y, x, mask, *, omits, confidence, is_joint, workers))]
#[expect(clippy::too_many_arguments, reason = "they are named in Python")]
pub fn trends<'py>(
    py: Python<'py>,
    y: Table<'py>,
    x: Option<Table<'py>>,
    mask: Option<PyReadonlyArray2<'py, bool>>,
    omits: bool,
    confidence: Option<f64>,
    is_joint: bool,
    workers: NonZero<usize>,
) -> PyResult<Bound<'py, PyArray2<f64>>> {
    let (y, x, mask) =
        (y.as_array(), x.as_ref().map(Table::as_array), mask.as_ref().map(|mask| mask.as_array()));
    let rows = run::each(py, y.nrows(), workers, |row, arena, options| {
        let (x, mut points) =
            (x.as_ref().map(|x| x.row(row % x.nrows())), Vec::with_capacity(y.ncols()));
        let mut answer = [f64::NAN; 9];
        for (at, &value) in y
            .row(row)
            .iter()
            .enumerate()
            .filter(|&(at, _)| mask.is_none_or(|mask| !mask[[row, at]]))
        {
            match [x.map_or(points.len() as f64, |x| x[at]), value] {
                point if !point.iter().any(|value| value.is_nan()) => points.push(point),
                _ if omits => {}
                _ => return Ok(answer),
            }
        }
        match theil_sen::solve_with_test(&mut points, confidence, arena, options) {
            Ok(found) => {
                let (slope, (fit, trend)) = (found.value(), found.witness());
                let [low, high] =
                    fit.interval().map_or([f64::NAN; 2], |ends| ends.map(|end| end.value()));
                let intercept = if is_joint {
                    median(points.iter().map(|[x, y]| y - slope * x).collect())
                } else {
                    fit.intercept()
                };
                let tau = trend.tau().unwrap_or(f64::NAN);
                answer[..8].copy_from_slice(&[
                    slope,
                    intercept,
                    low,
                    high,
                    trend.s() as f64,
                    trend.z(),
                    trend.p(),
                    tau,
                ]);
            }
            Err(Error::Empty | Error::NoSlope) if points.len() < 2 => answer[8] = TOO_SHORT,
            Err(Error::NoSlope) => answer[4..].copy_from_slice(&[0.0, 0.0, 1.0, f64::NAN, ONE_X]),
            Err(Error::OutOfRange { index, .. }) => {
                let [x, y] = points[index];
                let cause = format!(
                    "series {row} has x = {x:?}, y = {y:?}; each must be 0, or of size 1e-120 to 1e120"
                );
                return Err(Raised(PyValueError::new_err(cause)));
            }
            Err(error) => return Err(error.into()),
        }
        Ok(answer)
    })?;
    table(py, rows)
}

fn median(mut values: Vec<f64>) -> f64 {
    let len = values.len();
    let [low, high] =
        [(len - 1) / 2, len / 2].map(|rank| *values.select_nth_unstable_by(rank, f64::total_cmp).1);
    low.midpoint(high)
}
