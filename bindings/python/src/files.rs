//! Map files, one-way streets and the projection, by the rules that the command follows.

use std::ffi::CString;
use std::path::PathBuf;

use boxsort::route::Traffic;
use boxsort_analysis::fleet;
use boxsort_files::{
    Coordinates, Located, Message, Origin, Profile, Projection, Reach, Reader, Remedy,
};
use numpy::{PyArray1, PyArray2};
use pyo3::exceptions::{PyUserWarning, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::{Table, fields, rows, table};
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
    Ok(fields!(py;
        edges: table(py, ends.iter().map(|&[[a, b], [c, d]]| [a, b, c, d]))?,
        one_way: PyArray1::from_iter(py, edges().map(|edge| sign(graph.traffic(edge)))),
        nodes: table(py, edges().map(|edge| graph.nodes(edge)))?,
        streets: PyArray1::from_iter(py, streets.iter().map(|&street| street as isize)),
        ids: firsts.iter().map(|&edge| graph.id(edge)).collect::<Vec<_>>(),
        names: firsts.iter().map(|&edge| graph.name(edge)).collect::<Vec<_>>(),
        epsg: if is_degrees { Some(4326) } else { graph.plane() },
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

/// The longitude and latitude about which some degrees are projected. Lengths on the ground need them in one region.
#[pyfunction]
pub fn centre(
    py: Python<'_>,
    name: &str,
    degrees: Table<'_>,
    is_on_ground: bool,
) -> PyResult<[f64; 2]> {
    let _flags = Cleared(py);
    let (mut points, origin) = (rows(&degrees)?, Origin::new(name));
    let reach = if is_on_ground { Reach::Region } else { Reach::Hemisphere };
    let projection = warning(py, |notes| {
        Projection::apply(
            &mut [Located::new(&mut points, &origin)],
            Some(Coordinates::Degrees),
            reach,
            notes,
        )
    })?;
    Ok(projection.map_or([0.0; 2], |projection| projection.centre()))
}

/// From degrees to metres about a centre, or back.
#[pyfunction]
pub fn project<'py>(
    py: Python<'py>,
    centre: [f64; 2],
    points: Table<'py>,
    is_back: bool,
) -> PyResult<Bound<'py, PyArray2<f64>>> {
    let _flags = Cleared(py);
    let projection = Projection::about(centre);
    let step = if is_back { Projection::invert } else { Projection::forward };
    table(py, rows(&points)?.into_iter().map(|point| step(&projection, point)))
}

/// Does some work without the GIL, and gives a warning for each of its notes.
fn warning<T: Send>(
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
