//! Graph matching and route matching.

use boxsort::graphs;
use boxsort::route::{self, Traffic, Trip};
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::arrays::{Found, Table, edges, fields, rows, table};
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

#[pyclass(frozen)]
pub struct Map(route::Map);

#[pymethods]
impl Map {
    /// `one_way` has the sign of each edge's only direction, or 0.
    #[new]
    fn new(
        py: Python<'_>,
        streets: Table<'_>,
        one_way: PyReadonlyArray1<'_, i8>,
    ) -> PyResult<Self> {
        let (streets, one_way) = (edges(&streets)?, one_way.as_array().to_vec());
        let traffic = |edge: usize| match one_way.get(edge) {
            Some(1) => Traffic::Forward,
            Some(-1) => Traffic::Backward,
            _ => Traffic::TwoWay,
        };
        run::solve(py, |options| Ok(Self(route::Map::new(&streets, traffic, options)?)))
    }

    fn route<'py>(
        &self,
        py: Python<'py>,
        fixes: Table<'py>,
        times: Option<PyReadonlyArray1<'py, f64>>,
        slack: Option<f64>,
    ) -> Found<'py> {
        let (fixes, times) = (rows(&fixes)?, times.map(|times| times.as_array().to_vec()));
        let trip = times.iter().fold(Trip::new(&fixes), |trip, times| trip.with_times(times));
        let trip = slack.into_iter().fold(trip, Trip::with_slack);
        let found = run::solve(py, |options| Ok(route::solve(&trip, &self.0, options)?))?;
        let route = found.witness();
        let (steps, places) = (route.steps(), route.places());
        let witness = fields!(py;
            edges: PyArray1::from_iter(py, steps.iter().map(|step| step.edge() as isize)),
            reversed: PyArray1::from_iter(py, steps.iter().map(|step| step.is_reversed())),
            route: table(py, route.points().iter().copied())?,
            length: route.length(),
            leash: route.leash(),
            slack: route.slack(),
            fix_edges: PyArray1::from_iter(py, places.iter().map(|place| steps[place.step()].edge() as isize)),
            fix_points: table(py, places.iter().map(|place| place.at()))?,
            fix_distances: PyArray1::from_iter(py, places.iter().map(|place| place.distance())),
            strays: PyArray1::from_iter(py, route.strays().iter().cloned().flatten().map(|fix| fix as isize)),
            taut: table(py, route.taut().iter().flat_map(|leash| leash.ends()))?.reshape([route.taut().len(), 2, 2])?,
        );
        Ok((found.value(), found.counts().oracle_calls(), witness))
    }
}
