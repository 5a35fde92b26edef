//! Routes as files, in the input's coordinates.

use std::path::Path;

use boxsort::route::Route;
use boxsort_files::write::Feature;

use super::scene::{Matched, Scene};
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

    pub fn check(self, scene: &Scene) -> Result<()> {
        if self == Self::Gpx && scene.projection.is_none() {
            return Err(Failure::at(
                "--out",
                "GPX needs longitudes and latitudes; write .csv or .geojson",
            ));
        }
        Ok(())
    }

    pub fn write(self, trips: &[Matched], by: Option<&str>, scene: &Scene) -> Result<String> {
        let routes = trips.iter().filter_map(|trip| Some((trip, trip.route.as_ref()?)));
        let features = || {
            routes.clone().map(|(trip, route)| feature(trip, route, by, scene)).collect::<Vec<_>>()
        };
        match self {
            Self::GeoJson => warning(|notes| Ok(scene.writer().geojson(&features(), notes))),
            Self::Gpx => warning(|notes| scene.writer().gpx(&features(), notes)),
            Self::Csv | Self::Fixes => {
                let mut csv = self.header(by, scene);
                for (trip, route) in routes {
                    let group = trip.name.as_deref().map_or(String::new(), |name| text(name) + ",");
                    csv.extend(self.rows(route, scene).iter().map(|row| format!("{group}{row}\n")));
                }
                Ok(csv)
            }
        }
    }

    fn header(self, by: Option<&str>, scene: &Scene) -> String {
        let mut columns =
            if scene.projection.is_some() { vec!["lon", "lat"] } else { vec!["x", "y"] };
        columns.extend(["edge", "edge_id", "edge_name"]);
        if self == Self::Fixes {
            columns.extend(["fraction", "distance"]);
        }
        let group = by.map_or(String::new(), |by| text(&apart_from(by, &columns)) + ",");
        format!("{group}{}\n", columns.join(","))
    }

    fn rows(self, route: &Route, scene: &Scene) -> Vec<String> {
        let row = |at: Point, step: usize| {
            let edge = route.steps()[step.min(route.steps().len() - 1)].edge();
            let [x, y] = scene.given(at).map(cell);
            let [id, name] = scene.labels(edge).map(|label| text(label.unwrap_or("")));
            format!("{x},{y},{edge},{id},{name}")
        };
        if self == Self::Csv {
            return route.points().iter().enumerate().map(|(step, &at)| row(at, step)).collect();
        }
        let places = route.places().iter();
        places
            .map(|place| {
                format!(
                    "{},{},{}",
                    row(place.at(), place.step()),
                    cell(place.fraction()),
                    cell(place.distance())
                )
            })
            .collect()
    }
}

fn feature(trip: &Matched, route: &Route, by: Option<&str>, scene: &Scene) -> Feature {
    const KEYS: [&str; 6] = ["value", "leash", "length", "edges", "ids", "names"];
    let edges: Vec<_> = route.steps().iter().map(|step| step.edge()).collect();
    let mut feature =
        Feature::new(inert(trip.name.as_deref().unwrap_or("route")), vec![route.points().to_vec()])
            .with("value", trip.value)
            .with("leash", route.leash())
            .with("length", route.length())
            .with("edges", edges);

    for (kind, key) in ["ids", "names"].into_iter().enumerate() {
        if let Some(labels) = scene.all_labels(route, kind) {
            feature = feature.with(key, labels);
        }
    }
    match by {
        Some(by) => feature.with(apart_from(by, &KEYS), trip.name.clone()),
        None => feature,
    }
}
