//! Route matching.

use std::num::NonZero;

use boxsort::route::{self, Error, Part, Route, Split, Traffic, Trip};
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::{Table, edges, fields, rows, table};
use crate::run;

/// A trip's name for errors, its fixes and its times.
type Given<'py> = (String, Table<'py>, Option<PyReadonlyArray1<'py, f64>>);

/// A trip's oracle calls, the fields of each part, and each break's first fix, end and reason.
type Matched<'py> = (u64, Vec<Bound<'py, PyDict>>, Vec<(usize, usize, &'static str)>);

#[pyclass(frozen)]
pub struct Map {
    index: route::Map,
    /// The street that each edge is a part of.
    streets: Vec<isize>,
}

#[pymethods]
impl Map {
    /// `one_way` has the sign of each edge's only direction, or 0. `nodes` has a number for each of its ends.
    #[new]
    fn new(
        py: Python<'_>,
        ends: Table<'_>,
        one_way: PyReadonlyArray1<'_, i8>,
        nodes: PyReadonlyArray2<'_, i64>,
        streets: PyReadonlyArray1<'_, isize>,
    ) -> PyResult<Self> {
        let ends = edges(&ends)?;
        let (one_way, nodes) = (one_way.as_array().to_vec(), nodes.as_array().to_owned());
        let nodes = |edge: usize| [nodes[[edge, 0]], nodes[[edge, 1]]];
        let traffic = |edge: usize| match one_way[edge] {
            1 => Traffic::Forward,
            -1 => Traffic::Backward,
            _ => Traffic::TwoWay,
        };

        let index =
            run::solve(py, |options| Ok(route::Map::with_nodes(&ends, nodes, traffic, options)?))?;
        Ok(Self { index, streets: streets.as_array().to_vec() })
    }

    /// A trip that is wholly off the map gives `None`, if it may be split.
    fn routes<'py>(
        &self,
        py: Python<'py>,
        trips: Vec<Given<'py>>,
        slack: Option<f64>,
        may_break: bool,
        workers: NonZero<usize>,
    ) -> PyResult<Vec<Option<Matched<'py>>>> {
        let copy = |(name, fixes, times): Given<'py>| {
            Ok((name, rows::<2, f64>(&fixes)?, times.map(|times| times.as_array().to_vec())))
        };
        let trips: Vec<_> = trips.into_iter().map(copy).collect::<PyResult<_>>()?;

        let found = run::each(py, trips.len(), workers, |index, _, options| {
            let (name, fixes, times) = &trips[index];
            let trip = times.iter().fold(Trip::new(fixes), |trip, times| trip.with_times(times));
            let trip = slack.into_iter().fold(trip, Trip::with_slack);
            match self.solve(&trip, may_break, options) {
                Ok(found) => Ok(Some(found)),
                Err(Error::Unmatched) => Ok(None),
                Err(error @ Error::Search(_)) => Err(error.into()),
                Err(error) => Err(PyValueError::new_err(format!("{name}: {error}")).into()),
            }
        })?;

        let describe = |(oracle_calls, split): (u64, Split), times: &[f64]| {
            let parts = split.parts().iter().map(|part| self.part(py, part, times));
            let breaks = split
                .breaks()
                .iter()
                .map(|own| (own.fixes().start, own.fixes().end, own.reason().name()));
            Ok((oracle_calls, parts.collect::<PyResult<_>>()?, breaks.collect()))
        };
        let each = found.into_iter().zip(&trips);
        each.map(|(found, (_, _, times))| {
            found.map(|found| describe(found, times.as_deref().unwrap_or_default())).transpose()
        })
        .collect()
    }
}

impl Map {
    fn solve(
        &self,
        trip: &Trip<'_, f64>,
        may_break: bool,
        options: &run::Options<'_>,
    ) -> Result<(u64, Split), Error> {
        if may_break {
            let found = route::split(trip, &self.index, options)?;
            return Ok((found.counts().oracle_calls(), found.into_witness()));
        }
        let found = route::solve(trip, &self.index, options)?;
        let value = found.value();
        Ok((found.counts().oracle_calls(), Split::whole(found.into_witness(), value)))
    }

    fn part<'py>(
        &self,
        py: Python<'py>,
        part: &Part,
        times: &[f64],
    ) -> PyResult<Bound<'py, PyDict>> {
        let route = part.route();
        let (steps, places) = (route.steps(), route.places());
        let first = part.fixes().start;
        let strays = route.strays().iter().cloned().flatten();
        let taut = table(py, route.taut().iter().flat_map(|leash| leash.ends()))?;

        Ok(fields!(py;
            first: first,
            value: part.value(),
            edges: PyArray1::from_iter(py, steps.iter().map(|step| step.edge() as isize)),
            reversed: PyArray1::from_iter(py, steps.iter().map(|step| step.is_reversed())),
            route: table(py, route.points().iter().copied())?,
            length: route.length(),
            leash: route.leash(),
            slack: route.slack(),
            fix_edges: PyArray1::from_iter(py, places.iter().map(|place| steps[place.step()].edge() as isize)),
            fix_points: table(py, places.iter().map(|place| place.at()))?,
            fix_distances: PyArray1::from_iter(py, places.iter().map(|place| place.distance())),
            strays: PyArray1::from_iter(py, strays.map(|fix| (first + fix) as isize)),
            taut: taut.reshape([route.taut().len(), 2, 2])?,
            travels: table(py, self.travels(route, times.get(part.fixes()).unwrap_or_default()))?,
        ))
    }

    /// For each street travelled: its first step, its length, its times of entry and exit, and its speed.
    fn travels(&self, route: &Route, times: &[f64]) -> impl Iterator<Item = [f64; 5]> {
        let travels = route.travels(times, |edge| self.streets[edge]).into_iter();
        travels.map(|own| {
            [own.steps().start as f64, own.length(), own.entry(), own.exit(), own.speed()]
        })
    }
}
