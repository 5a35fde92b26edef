//! Map files and one-way streets, by the rules that the command follows.

use std::collections::HashMap;
use std::ffi::CString;
use std::path::PathBuf;

use boxsort::route::Traffic;
use boxsort_analysis::fleet;
use boxsort_files::{Message, Profile, Projection, Reach, Reader, Remedy};
use numpy::PyArray1;
use pyo3::exceptions::{PyUserWarning, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::arrays::{fields, table};
use crate::flags::Cleared;

/// The edges of a file, in its own coordinates, with what it says about each.
#[pyfunction]
pub fn read_map<'py>(
    py: Python<'py>,
    path: PathBuf,
    profile: Option<&str>,
    crs: Option<&str>,
) -> PyResult<Bound<'py, PyDict>> {
    let _flags = Cleared(py);
    let reader = match profile {
        None => Reader::new(),
        Some("car") => Reader::new().with_profile(Profile::Car),
        Some("bike") => Reader::new().with_profile(Profile::Bike),
        Some("foot") => Reader::new().with_profile(Profile::Foot),
        Some(other) => {
            return Err(PyValueError::new_err(format!(
                "profile must be 'car', 'bike' or 'foot', not '{other}'"
            )));
        }
    };

    let (graph, ends, is_degrees) = warning(py, |notes| {
        let mut graph = reader.streets(&path, notes)?;
        crs.map_or(Ok(()), |name| graph.set_system(name))?;
        let ends = graph.edges().to_vec();
        let projection = Projection::apply(&mut [graph.located()], None, Reach::Map, notes)?;
        Ok((graph, ends, projection.is_some()))
    })?;

    let edges = || 0..ends.len();
    let streets = fleet::streets(&graph);
    let mut firsts = Vec::new();
    for edge in edges() {
        firsts.extend((streets[edge] == firsts.len()).then_some(edge));
    }

    // Streets that share a name in the file share it in Python too.
    let mut names = HashMap::new();
    let mut shared =
        |name: &str| names.entry(name.as_ptr()).or_insert_with(|| PyString::new(py, name)).clone();
    Ok(fields!(py;
        edges: table(py, ends.iter().map(|&[[a, b], [c, d]]| [a, b, c, d]))?,
        one_way: PyArray1::from_iter(py, edges().map(|edge| sign(graph.traffic(edge)))),
        nodes: table(py, edges().map(|edge| graph.nodes(edge)))?,
        streets: PyArray1::from_iter(py, streets.iter().map(|&street| street as isize)),
        ids: Vec::from_iter(firsts.iter().map(|&edge| graph.id(edge))),
        names: Vec::from_iter(firsts.iter().map(|&edge| graph.name(edge).map(&mut shared))),
        epsg: if is_degrees { graph.datum().or(Some(4326)) } else { graph.plane() },
        is_degrees: is_degrees,
    ))
}

/// The sign of each street's only direction, or 0, from its keys and values.
#[pyfunction]
pub fn directions(
    py: Python<'_>,
    streets: Vec<Vec<(String, String)>>,
) -> PyResult<Bound<'_, PyArray1<i8>>> {
    let tags =
        streets.iter().map(|tags| tags.iter().map(|(key, value)| (key.as_str(), value.as_str())));
    let traffic = warning(py, |notes| Ok(Reader::new().traffic(tags, notes)))?;
    Ok(PyArray1::from_iter(py, traffic.into_iter().map(|own| own.map_or(0, sign))))
}

fn sign(traffic: Traffic) -> i8 {
    match traffic {
        Traffic::Forward => 1,
        Traffic::Backward => -1,
        _ => 0,
    }
}

/// Does some work without the GIL, and gives a warning for each of its notes.
pub fn warning<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&mut Vec<Message>) -> Result<T, Message> + Send,
) -> PyResult<T> {
    let mut notes = Vec::new();
    let result = py.detach(|| work(&mut notes));
    for note in &notes {
        let text = CString::new(worded(note).replace('\0', " "))?;
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &text, 2)?;
    }
    result.map_err(|error| PyValueError::new_err(worded(&error)))
}

fn worded(message: &Message) -> String {
    match message.remedy() {
        Some(Remedy::Coordinates | Remedy::System) => {
            format!("{message}; crs says what the coordinates are")
        }
        Some(Remedy::OneWay) => format!("{message}; Map(edges, one_way) sets the directions"),
        _ => message.to_string(),
    }
}
