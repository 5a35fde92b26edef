//! The Fréchet distance of two curves, and of many.

use std::num::NonZero;

use boxsort::frechet::{Error, EventKind, Neighbours, Prepared};
use numpy::{PyArray1, PyArray2, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::{Found, Table, fields, rows, table};
use crate::{errors::Raised, run};

/// Calls a function for the dimension of the first curve.
macro_rules! in_dimension {
    ($first:expr, $function:ident($($argument:expr),*)) => {
        match $first.map(|curve: &Table<'_>| curve.shape()[1]) {
            Some(3) => $function::<3>($($argument),*),
            _ => $function::<2>($($argument),*),
        }
    };
}

#[pyfunction]
pub fn frechet<'py>(py: Python<'py>, a: Table<'py>, b: Table<'py>) -> Found<'py> {
    in_dimension!(Some(&a), one(py, &a, &b))
}

#[pyfunction]
pub fn frechet_matrix<'py>(
    py: Python<'py>,
    curves: Vec<Table<'py>>,
    others: Option<Vec<Table<'py>>>,
    workers: NonZero<usize>,
) -> PyResult<Bound<'py, PyArray2<f64>>> {
    in_dimension!(
        curves.first().or(others.iter().flatten().next()),
        matrix(py, &curves, others.as_deref(), workers)
    )
}

#[pyfunction]
pub fn frechet_pairs<'py>(
    py: Python<'py>,
    curves: Vec<Table<'py>>,
    within: f64,
    workers: NonZero<usize>,
) -> PyResult<Bound<'py, PyArray2<isize>>> {
    table(py, in_dimension!(curves.first(), pairs(py, &curves, within, workers))?)
}

fn one<'py, const D: usize>(py: Python<'py>, a: &Table<'py>, b: &Table<'py>) -> Found<'py> {
    let (a, b) = (rows::<D, f64>(a)?, rows::<D, f64>(b)?);
    let found =
        run::solve(py, |options| Ok(boxsort::frechet::solve(&a, &b, &mut Vec::new(), options)?))?;
    let leashes = found.witness().leashes();
    let ends =
        table(py, leashes.iter().flat_map(|leash| leash.ends()))?.reshape([leashes.len(), 2, D])?;
    let kind = match found.witness().kind() {
        EventKind::EndPoints => "end_points",
        EventKind::VertexAndEdge => "vertex_and_edge",
        _ => "two_vertices",
    };
    let witness = fields!(py; kind: kind, positions: table(py, leashes.iter().map(|leash| leash.positions()))?, ends: ends);
    Ok((found.value(), found.counts().oracle_calls(), witness))
}

fn prepare<const D: usize>(
    py: Python<'_>,
    name: &str,
    curves: &[Table<'_>],
) -> PyResult<Vec<Prepared<f64, D>>> {
    let refuse =
        |index: usize, cause: String| PyValueError::new_err(format!("{name}[{index}]: {cause}"));
    let copy =
        |(index, curve)| rows(curve).map_err(|error| refuse(index, error.value(py).to_string()));
    let curves: Vec<Vec<[f64; D]>> =
        curves.iter().enumerate().map(copy).collect::<PyResult<_>>()?;
    run::solve(py, |options| {
        let prepare = |(index, points)| {
            Prepared::new(points, options).map_err(|error| match error {
                Error::Empty { .. } => Raised(refuse(index, "it has no points".into())),
                Error::OutOfRange { index: point, .. } => {
                    Raised(refuse(index, format!("point {point} is not finite, or is over 1e60")))
                }
                _ => error.into(),
            })
        };
        curves.into_iter().enumerate().map(prepare).collect()
    })
}

fn matrix<'py, const D: usize>(
    py: Python<'py>,
    curves: &[Table<'py>],
    others: Option<&[Table<'py>]>,
    workers: NonZero<usize>,
) -> PyResult<Bound<'py, PyArray2<f64>>> {
    let curves = prepare::<D>(py, "curves", curves)?;
    let others = others.map(|others| prepare(py, "others", others)).transpose()?;
    let (columns, is_square) = (others.as_ref().unwrap_or(&curves), others.is_none());
    let width = columns.len();
    // NumPy raises MemoryError for a matrix that is too large, where Rust would abort.
    py.import("numpy")?.call_method1("empty", ((2, curves.len(), width),))?;
    let mut values = run::each(py, curves.len() * width, workers, |cell, arena, options| {
        let (row, column) = (cell / width, cell % width);
        Ok(if is_square && row >= column {
            0.0
        } else {
            curves[row].distance(&columns[column], arena, options)?.value()
        })
    })?;
    for row in (0..curves.len()).filter(|_| is_square) {
        (0..row).for_each(|column| values[row * width + column] = values[column * width + row]);
    }
    PyArray1::from_vec(py, values).reshape([curves.len(), width])
}

fn pairs<const D: usize>(
    py: Python<'_>,
    curves: &[Table<'_>],
    within: f64,
    workers: NonZero<usize>,
) -> PyResult<Vec<[isize; 2]>> {
    let curves = prepare::<D>(py, "curves", curves)?;
    let index = run::solve(py, |options| Ok(Neighbours::new(&curves, options)?))?;
    let found = run::each(py, curves.len(), workers, |own, arena, options| {
        let near = index.later_within(&curves, own, within, arena, options)?;
        Ok(near.into_iter().map(|other| [own as isize, other as isize]).collect::<Vec<_>>())
    })?;
    Ok(found.concat())
}
