//! Degrees and planes, by the rules that the command follows.

use boxsort_files::{Coordinates, Located, Origin, Projection, Reach};
use numpy::PyArray2;
use pyo3::prelude::*;

use crate::arrays::{Table, rows, table};
use crate::{files::warning, flags::Cleared};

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

/// Warns of a plane's unit and scale.
#[pyfunction]
pub fn doubt_plane(py: Python<'_>, name: &str, system: &str, points: Table<'_>) -> PyResult<()> {
    let (_flags, points) = (Cleared(py), rows(&points)?);
    warning(py, |notes| {
        *notes = boxsort_files::Ground::notes(system, &points, &Origin::new(name));
        Ok(())
    })
}

/// That is the only note that points with no system can get.
#[pyfunction]
pub fn look_like_degrees(points: Table<'_>) -> PyResult<bool> {
    let (mut points, origin, mut notes) = (rows(&points)?, Origin::new(""), Vec::new());
    let inputs = &mut [Located::new(&mut points, &origin)];
    Ok(Projection::apply(inputs, None, Reach::Region, &mut notes).is_ok() && !notes.is_empty())
}

#[pyclass(frozen)]
pub struct Ground(boxsort_files::Ground);

#[pymethods]
impl Ground {
    #[staticmethod]
    fn new(py: Python<'_>, system: &str, points: Table<'_>) -> PyResult<Option<Self>> {
        let _flags = Cleared(py);
        Ok(boxsort_files::Ground::new(system, &rows(&points)?).map(Self))
    }

    fn project<'py>(
        &self,
        py: Python<'py>,
        points: Table<'py>,
        is_back: bool,
    ) -> PyResult<Bound<'py, PyArray2<f64>>> {
        let _flags = Cleared(py);
        let step = |point| if is_back { self.0.invert(point) } else { self.0.forward(point) };
        table(py, rows(&points)?.into_iter().map(step))
    }
}
