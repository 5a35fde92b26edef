//! Routes as files, in the input's coordinates.

use std::path::Path;

use boxsort_analysis::fleet::{Journey, Place};
use boxsort_files::write::Feature;

use super::scene::{Matched, Scene};
use super::speeds::{self, labels};
use crate::failure::{Failure, Result};
use crate::picture::Point;
use crate::sheet::{apart_from, cell, text};
use crate::{advice::warning, terminal::inert};

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    GeoJson,
    Gpx,
    /// The points of each route.
    Csv,
    /// The places of each trip's fixes.
    Fixes,
    /// The streets that each trip travels.
    Edges,
    /// The speeds on each street over all trips.
    StreetsAsCsv,
    StreetsAsGeoJson,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match path.extension().map(|end| end.to_string_lossy().to_lowercase()).as_deref() {
            Some("geojson" | "json") => Ok(Self::GeoJson),
            Some("gpx") => Ok(Self::Gpx),
            Some("csv") => Ok(Self::Csv),
            _ => Err(Failure::at(path.display(), "the name must end in .geojson, .gpx or .csv")),
        }
    }

    pub fn of_streets(path: &Path) -> Result<Self> {
        match Self::of(path) {
            Ok(Self::Csv) => Ok(Self::StreetsAsCsv),
            Ok(Self::GeoJson) => Ok(Self::StreetsAsGeoJson),
            _ => Err(Failure::at(path.display(), "the name must end in .geojson or .csv")),
        }
    }

    pub fn check(self, scene: &Scene) -> Result<()> {
        if self == Self::Gpx && scene.projection.is_none() {
            return Err(Failure::at(
                "--out",
                "GPX needs longitudes and latitudes; write .csv or .geojson",
            ));
        }
        Ok(())
    }

    pub fn write(self, trips: &[Matched<'_>], by: Option<&str>, scene: &Scene) -> Result<String> {
        let features =
            || trips.iter().map(|matched| feature(matched, by, scene)).collect::<Vec<_>>();
        match self {
            Self::GeoJson => warning(|notes| Ok(scene.writer().geojson(&features(), notes))),
            Self::Gpx => warning(|notes| scene.writer().gpx(&features(), notes)),
            Self::Edges => Ok(speeds::passages(trips, scene)),
            Self::StreetsAsCsv => Ok(speeds::streets_as_csv(trips, scene)),
            Self::StreetsAsGeoJson => speeds::streets_as_geojson(trips, scene),
            Self::Csv | Self::Fixes => {
                let mut csv = self.header(by, scene);
                for matched in trips {
                    let group = matched.name.map_or(String::new(), |name| text(name) + ",");
                    csv.extend(
                        self.rows(&matched.journey, scene)
                            .iter()
                            .map(|row| format!("{group}{row}\n")),
                    );
                }
                Ok(csv)
            }
        }
    }

    fn columns(self, scene: &Scene) -> Vec<&'static str> {
        let mut columns =
            if scene.projection.is_some() { vec!["lon", "lat"] } else { vec!["x", "y"] };
        columns.extend(["edge", "edge_id", "edge_name"]);
        if self == Self::Fixes {
            columns.extend(["fraction", "distance"]);
        }
        columns.extend(scene.may_break.then_some("part"));
        columns
    }

    fn header(self, by: Option<&str>, scene: &Scene) -> String {
        let columns = self.columns(scene);
        let group = by.map_or(String::new(), |by| text(&apart_from(by, &columns)) + ",");
        format!("{group}{}\n", columns.join(","))
    }

    /// An unmatched fix has an empty row, so that the rows are still those of the trip.
    fn rows(self, journey: &Journey, scene: &Scene) -> Vec<String> {
        let row = |at: Point, step: usize, more: &str, part: usize| {
            let edge = journey.steps[step].edge();
            let [x, y] = scene.given(at).map(cell);
            let part = if scene.may_break { format!(",{part}") } else { String::new() };
            format!("{x},{y},{edge},{}{more}{part}", labels(edge, scene))
        };

        if self == Self::Fixes {
            let empty = ",".repeat(self.columns(scene).len() - 1);
            let of_fix = |Place { part, step, on_edge, .. }| {
                let more = format!(",{},{}", cell(on_edge.fraction()), cell(on_edge.distance()));
                row(on_edge.at(), step, &more, part)
            };
            return journey
                .places
                .iter()
                .map(|place| place.map_or(empty.clone(), of_fix))
                .collect();
        }
        let mut rows = Vec::new();
        for (index, part) in journey.parts.iter().enumerate() {
            let steps = part.steps.clone().chain([part.steps.end - 1]);
            let points = journey.points[part.points.clone()].iter().zip(steps);
            rows.extend(points.map(|(&at, step)| row(at, step, "", index)));
        }
        rows
    }
}

fn feature(matched: &Matched<'_>, by: Option<&str>, scene: &Scene) -> Feature {
    const KEYS: [&str; 6] = ["value", "leash", "length", "edges", "ids", "names"];
    let journey = &matched.journey;
    let lines = journey.parts.iter().map(|part| {
        journey.points[part.points.clone()].iter().map(|&at| scene.in_plane(at)).collect()
    });
    let mut feature = Feature::new(inert(matched.name.unwrap_or("route")), lines.collect())
        .with("value", journey.value)
        .with("leash", journey.leash)
        .with("length", journey.length)
        .with("edges", Vec::from_iter(journey.steps.iter().map(|step| step.edge())));

    for (key, labels) in scene.labels(journey) {
        feature = feature.with(key, labels);
    }
    match by {
        Some(by) => feature.with(apart_from(by, &KEYS), matched.name),
        None => feature,
    }
}
