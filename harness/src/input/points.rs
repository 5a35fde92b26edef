//! Named points and curves, from a file of any format.

use std::path::Path;

use super::{Column, Coordinates, Layout, Located, Origin, Reading, Source, Table, geo};
use crate::failure::{Failure, Result};
use crate::output::warn;

pub const X: Column = Column::number(&["x", "easting", "east"]);
pub const Y: Column = Column::number(&["y", "northing", "north"]);
pub const LON: Column = Column::number(&[
    "lon",
    "longitude",
    "lng",
    "long",
    "gps longitude",
    "longitud",
    "longitudine",
    "längengrad",
    "länge",
])
.longitude();
pub const LAT: Column = Column::number(&[
    "lat",
    "latitude",
    "gps latitude",
    "latitud",
    "latitudine",
    "breitengrad",
    "breite",
])
.latitude();
pub const NAME: Column = Column::text(&["name", "label"]).optional();

/// The second layout of each pair is geographic.
const PLACES: [Layout; 2] =
    [Layout::new(&[X, Y, NAME]), Layout::new(&[LON, LAT, NAME]).only_with_header()];
const CURVE: [Layout; 2] = [
    Layout::new(&[X, Y, Column::number(&["z"]).if_named()]),
    Layout::new(&[LON, LAT]).only_with_header(),
];

pub struct Points {
    pub origin: Origin,
    pub xy: Vec<[f64; 2]>,
    /// Empty, or one for each point.
    pub z: Vec<f64>,
    pub names: Vec<String>,
    coordinates: Option<Coordinates>,
    plane: Option<u32>,
}

impl Points {
    /// Reads points that may have names.
    pub fn read_places(path: &Path, how: Reading<'_>) -> Result<Self> {
        let source = Source::read(path)?;
        let Some(found) = geo::read(&source, how)? else {
            return Ok(Self::of_table(Table::read(&source, &PLACES, how)?));
        };
        let named = found.features.iter().flat_map(|feature| {
            feature.points.iter().map(|point| (*point, feature.name.trim().to_owned()))
        });
        let (points, names): (Vec<_>, _) = named.unzip();
        if !points.is_empty() && found.features.iter().any(|feature| !feature.lines.is_empty()) {
            warn(format_args!("{}: only its points are read, not its lines", source.name));
        }
        Ok(Self { names, ..Self::of_shapes(source.name, &points, &found)? })
    }

    /// Reads one curve. The segments of a track are joined; several tracks are refused.
    pub fn read_curve(path: &Path, how: Reading<'_>) -> Result<Self> {
        let source = Source::read(path)?;
        let Some(found) = geo::read(&source, how)? else {
            return Ok(Self::of_table(Table::read(&source, &CURVE, how)?));
        };
        let tracks: Vec<_> =
            found.features.iter().filter(|feature| !feature.lines.is_empty()).collect();
        let points = match tracks[..] {
            [] => found.features.iter().flat_map(|feature| feature.points.clone()).collect(),
            [track] if track.lines.len() == 1 => track.lines.concat(),
            [track] => {
                warn(format_args!(
                    "{}: its {} segments are joined in order",
                    source.name,
                    track.lines.len()
                ));
                track.lines.concat()
            }
            _ => {
                return Err(Failure::at(
                    source.name,
                    format!("it has {} tracks; pick one with --track N", tracks.len()),
                ));
            }
        };
        let mut curve = Self::of_shapes(source.name, &points, &found)?;
        if how.columns.is_some_and(|list| list.split(',').count() == 2) {
            curve.z.clear();
        }
        Ok(curve)
    }

    fn of_table(table: Table) -> Self {
        Self {
            xy: table.points([0, 1]).collect(),
            z: table.numbers(2).to_vec(),
            names: table.texts(2).to_vec(),
            coordinates: (table.layout() == 1).then_some(Coordinates::Lonlat),
            plane: None,
            origin: table.into_origin(),
        }
    }

    fn of_shapes(
        name: String,
        points: &[[f64; 3]],
        &geo::Features { coordinates, plane, .. }: &geo::Features,
    ) -> Result<Self> {
        if points.is_empty() {
            return Err(Failure::at(name, "it has no points"));
        }
        // Beside degrees, a third number is an altitude, which is too rough to measure with.
        let has_z = coordinates != Some(Coordinates::Lonlat)
            && points.iter().all(|point| !point[2].is_nan());
        Ok(Self {
            origin: Origin { name, lines: Vec::new() },
            xy: points.iter().map(|&[x, y, _]| [x, y]).collect(),
            z: points.iter().filter(|_| has_z).map(|point| point[2]).collect(),
            names: Vec::new(),
            coordinates,
            plane,
        })
    }

    pub fn located(&mut self) -> Located<'_> {
        Located {
            points: &mut self.xy,
            points_per_row: 1,
            origin: &self.origin,
            coordinates: self.coordinates,
            plane: self.plane,
        }
    }

    /// A point's name, if it has one.
    pub fn name(&self, index: usize) -> Option<&str> {
        self.names.get(index).map(String::as_str).filter(|name| !name.is_empty())
    }
}
