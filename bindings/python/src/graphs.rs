//! Graph matching.

use boxsort::graphs;
use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;

use crate::arrays::{Found, Table, edges, fields, table};
use crate::run;

#[pyfunction]
pub fn match_graphs<'py>(py: Python<'py>, h: Table<'py>, g: Table<'py>) -> Found<'py> {
    let (h, g) = (edges(&h)?, edges(&g)?);
    let found = run::solve(py, |options| Ok(graphs::solve(&h, &g, options)?))?;
    let (walk, used) = (found.witness(), found.witness().used());
    let witness = fields!(py;
        edges: (walk.on_h().edge(), walk.on_g().edge()),
        ends: table(py, [walk.on_h().at(), walk.on_g().at()])?,
        used_edges: PyArray1::from_iter(py, used.iter().map(|ends| ends[0].edge() as isize)),
        used: table(py, used.as_flattened().iter().map(|end| end.at()))?.reshape([used.len(), 2, 2])?,
    );
    Ok((found.value(), found.counts().oracle_calls(), witness))
}
