//! Route matching.

use std::num::NonZero;

use boxsort::route::{Error, Traffic};
use boxsort_analysis::fleet::{self, Journey, Request, Town, Trip};
use boxsort_files::Projection;
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::arrays::{Table, edges, fields, rows, table};
use crate::run;

/// A trip's name for errors, its fixes, its times, and whether it had a z.
type Given<'py> = (String, Table<'py>, Option<PyReadonlyArray1<'py, f64>>, bool);

#[pyclass(frozen)]
pub struct Map(Town);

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
        centre: Option<[f64; 2]>,
    ) -> PyResult<Self> {
        let ends = edges(&ends)?;
        let (one_way, nodes) = (one_way.as_array().to_vec(), nodes.as_array().to_owned());
        let nodes = |edge: usize| [nodes[[edge, 0]], nodes[[edge, 1]]];
        let traffic = |edge: usize| match one_way[edge] {
            1 => Traffic::Forward,
            -1 => Traffic::Backward,
            _ => Traffic::TwoWay,
        };
        let streets = streets.as_array().iter().map(|street| street.unsigned_abs()).collect();
        let projection = centre.map(Projection::about);
        run::solve(py, |options| {
            Ok(Self(Town::new(&ends, nodes, traffic, streets, projection, options)?))
        })
    }

    /// A trip that is wholly off the map gives `None`, if it may be split.
    fn routes<'py>(
        &self,
        py: Python<'py>,
        trips: Vec<Given<'py>>,
        slack: Option<f64>,
        may_break: bool,
        workers: NonZero<usize>,
    ) -> PyResult<Vec<Option<Bound<'py, PyDict>>>> {
        let copy = |(name, fixes, times, has_heights): Given<'py>| {
            let times = times.map_or(Vec::new(), |times| times.as_array().to_vec());
            Ok((name, rows::<2, f64>(&fixes)?, times, has_heights))
        };
        let trips: Vec<_> = trips.into_iter().map(copy).collect::<PyResult<_>>()?;
        let mut request = Request::default();
        request.may_break = may_break;
        request.slack = slack;

        let found = run::each(py, trips.len(), workers, |index, _, options| {
            let (name, fixes, times, has_heights) = &trips[index];
            let mut trip = Trip::new(fixes, times);
            trip.has_heights = *has_heights;
            match fleet::follow(&trip, &self.0, &request, options) {
                Ok(journey) => Ok(Some(journey)),
                Err(Error::Unmatched) => Ok(None),
                Err(error @ Error::Search(_)) => Err(error.into()),
                Err(error) => Err(PyValueError::new_err(format!("{name}: {error}")).into()),
            }
        })?;
        found.iter().map(|own| own.as_ref().map(|own| describe(py, own)).transpose()).collect()
    }

    /// For each street: its first edge, its count, its quartiles, and its lines through the ends that are given.
    fn summarise<'py>(
        &self,
        py: Python<'py>,
        rows: Vec<(usize, f64)>,
        ends: Table<'py>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let (ends, streets) = (edges(&ends)?, fleet::summarise(&self.0, rows.into_iter()));
        let firsts = PyArray1::from_iter(py, streets.iter().map(|own| own.edges[0] as isize));
        let counts = PyArray1::from_iter(py, streets.iter().map(|own| own.count as isize));
        let quartiles = table(py, streets.iter().map(|own| own.quartiles))?;
        let lines = Vec::from_iter(streets.iter().map(|own| own.lines(|edge| ends[edge])));
        (firsts, counts, quartiles, lines).into_pyobject(py)
    }
}

fn describe<'py>(py: Python<'py>, journey: &Journey) -> PyResult<Bound<'py, PyDict>> {
    let Journey { steps, places, parts, breaks, table: streets, taut, .. } = journey;
    let indices =
        |all: &mut dyn Iterator<Item = usize>| PyArray1::from_iter(py, all.map(|own| own as isize));
    let on_edges = || places.iter().map(|place| place.map(|place| place.on_edge));
    let ends = |range: &std::ops::Range<usize>| (range.start, range.end);

    Ok(fields!(py;
        value: journey.value,
        oracle_calls: journey.cost.counts.oracle_calls(),
        edges: indices(&mut steps.iter().map(|step| step.edge())),
        reversed: PyArray1::from_iter(py, steps.iter().map(|step| step.is_reversed())),
        route: table(py, journey.points.iter().copied())?,
        length: journey.length,
        leash: journey.leash,
        slack: journey.slack,
        fix_edges: PyArray1::from_iter(py, places.iter().map(|own| own.map_or(-1, |own| steps[own.step].edge() as isize))),
        fix_points: table(py, on_edges().map(|own| own.map_or([f64::NAN; 2], |own| own.at())))?,
        fix_distances: PyArray1::from_iter(py, on_edges().map(|own| own.map_or(f64::NAN, |own| own.distance()))),
        strays: indices(&mut journey.strays.iter().cloned().flatten()),
        taut: table(py, taut.iter().flat_map(|(_, leash)| leash.ends()))?.reshape([taut.len(), 2, 2])?,
        parts: Vec::from_iter(parts.iter().map(|own| ([&own.fixes, &own.steps, &own.points].map(ends), own.value, own.length))),
        breaks: Vec::from_iter(breaks.iter().map(|own| (ends(&own.fixes()), own.reason().name()))),
        doubts: Vec::from_iter(journey.doubts.iter().map(|own| (own.name(), own.fix(), own.to_string()))),
        table: fields!(py;
            part: indices(&mut streets.iter().map(|row| row.part)),
            edge: indices(&mut streets.iter().map(|row| row.first.edge())),
            direction: PyArray1::from_iter(py, streets.iter().map(|row| row.first.is_reversed())),
            length: PyArray1::from_iter(py, streets.iter().map(|row| row.travel.length())),
            entry: PyArray1::from_iter(py, streets.iter().map(|row| row.travel.entry())),
            exit: PyArray1::from_iter(py, streets.iter().map(|row| row.travel.exit())),
            speed: PyArray1::from_iter(py, streets.iter().map(|row| row.travel.speed())),
            fixes: indices(&mut streets.iter().map(|row| row.travel.fixes())),
        ),
    ))
}
