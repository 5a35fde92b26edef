//! GPX, GeoJSON and WKT, reduced to points and lines.

mod geojson;
mod gpx;
mod wkt;
mod wkt_column;

use super::source::{Format, Source};
use super::table::warn_of_skipped;
use super::{Coordinates, Reading};
use crate::failure::{Failure, Result};

/// How deep elements, arrays or brackets may nest.
const MAX_DEPTH: usize = 64;

/// A track, a route, a waypoint or a feature. A third coordinate that is not given is NaN.
#[derive(Default)]
pub struct Feature {
    pub name: String,
    pub points: Vec<[f64; 3]>,
    /// A polygon is its rings.
    pub lines: Vec<Vec<[f64; 3]>>,
}

#[derive(Default)]
pub struct Features {
    pub features: Vec<Feature>,
    /// What the file says that its coordinates are.
    pub coordinates: Option<Coordinates>,
    /// The EPSG code of a projected system that it names.
    pub plane: Option<u32>,
    /// The rows with no geometry that `--skip-missing` dropped.
    skipped: usize,
}

impl Features {
    /// Takes in an EPSG code. Most geographic ones are 4000 to 4999; the rest are newer datums.
    fn set_system(&mut self, code: u32) -> std::result::Result<(), String> {
        const NEWER: [u32; 12] =
            [3824, 5340, 6318, 6319, 6365, 6668, 6706, 7843, 7844, 7912, 8252, 9057];
        let plane = Some(code).filter(|code| !(4000..5000).contains(code) && !NEWER.contains(code));
        if self.coordinates.is_some() && self.plane != plane {
            return Err("its shapes are in different reference systems".into());
        }
        self.coordinates = Some(plane.map_or(Coordinates::Lonlat, |_| Coordinates::Planar));
        self.plane = plane;
        Ok(())
    }
}

/// Reads a source's shapes, or returns `None` for a table of numbers. With `--track`, only that
/// feature with lines is kept.
pub fn read(source: &Source, how: Reading<'_>) -> Result<Option<Features>> {
    let found = match source.format {
        Format::Gpx => Some(gpx::read(&source.text)),
        Format::GeoJson => Some(geojson::read(&source.text)),
        Format::Wkt => Some(wkt::read(&source.text)),
        Format::Table if how.columns.is_some() => None,
        Format::Table => wkt_column::read(&source.text, how.skip_missing),
    };
    let Some(found) = found else { return Ok(None) };
    let mut found = found.map_err(|cause| Failure::at(&source.name, cause))?;
    warn_of_skipped(&source.name, found.skipped);
    found.features.iter_mut().for_each(|feature| feature.lines.retain(|line| !line.is_empty()));
    if let Some(track) = how.track {
        found.features.retain(|feature| !feature.lines.is_empty());
        let count = found.features.len();
        if track >= count {
            return Err(Failure::at(
                &source.name,
                format!("there is no track {}; it has {count}", track + 1),
            ));
        }
        found.features = vec![found.features.swap_remove(track)];
    }
    Ok(Some(found))
}

/// Refuses deep nesting before a parser recurses into it.
fn check_depth(brackets: impl Iterator<Item = u8>) -> std::result::Result<(), String> {
    let mut depth = 0usize;
    for byte in brackets {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
    }
    Ok(())
}

fn too_deep() -> String {
    format!("it nests deeper than the limit of {MAX_DEPTH}")
}
