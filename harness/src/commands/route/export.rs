//! Routes as files, in the input's coordinates.

use std::path::Path;

use boxsort::route::{Part, Travel};
use boxsort_files::write::Feature;

use super::scene::{Label, Matched, Scene};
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

    pub fn write(self, trips: &[Matched<'_>], by: Option<&str>, scene: &Scene) -> Result<String> {
        let features =
            || trips.iter().map(|matched| feature(matched, by, scene)).collect::<Vec<_>>();
        match self {
            Self::GeoJson => warning(|notes| Ok(scene.writer().geojson(&features(), notes))),
            Self::Gpx => warning(|notes| scene.writer().gpx(&features(), notes)),
            Self::Edges => Ok(streets(trips, scene)),
            Self::Csv | Self::Fixes => {
                let mut csv = self.header(by, scene);
                for matched in trips {
                    let group = matched.name.map_or(String::new(), |name| text(name) + ",");
                    csv.extend(
                        self.rows(matched, scene).iter().map(|row| format!("{group}{row}\n")),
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
    fn rows(self, matched: &Matched<'_>, scene: &Scene) -> Vec<String> {
        let empty = ",".repeat(self.columns(scene).len() - 1);
        let mut rows = Vec::new();
        for (index, part) in matched.parts().iter().enumerate() {
            if self == Self::Fixes {
                rows.resize(part.fixes().start, empty.clone());
            }
            let end = if scene.may_break { format!(",{index}") } else { String::new() };
            rows.extend(self.rows_of_part(part, scene).into_iter().map(|row| row + &end));
        }
        if self == Self::Fixes {
            rows.resize(matched.trip.xy().len(), empty);
        }
        rows
    }

    fn rows_of_part(self, part: &Part, scene: &Scene) -> Vec<String> {
        let route = part.route();
        let row = |at: Point, step: usize| {
            let edge = route.steps()[step.min(route.steps().len() - 1)].edge();
            let [x, y] = scene.given(at).map(cell);
            format!("{x},{y},{edge},{}", labels(edge, scene))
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

/// An edge's id and name, as two fields.
fn labels(edge: usize, scene: &Scene) -> String {
    [scene.map.id(edge), scene.map.name(edge)].map(|label| text(label.unwrap_or(""))).join(",")
}

fn streets(trips: &[Matched<'_>], scene: &Scene) -> String {
    // Rows with one id are one street.
    let street = |edge: usize| scene.map.id(edge).ok_or(scene.map.street(edge));

    let mut csv = String::from("trip,part,id,name,edge,direction,length,entry,exit,speed\n");
    for matched in trips {
        let name = text(&matched.name.map_or(matched.trip.origin().to_string(), String::from));
        for (index, part) in matched.parts().iter().enumerate() {
            let times = matched.trip.times().get(part.fixes()).unwrap_or_default();
            let travels = part.route().travels(times, street);
            csv.extend(travels.iter().map(|travel| {
                format!("{name},{index},{}\n", travel_row(travel, part, matched, scene))
            }));
        }
    }
    csv
}

fn travel_row(travel: &Travel, part: &Part, matched: &Matched<'_>, scene: &Scene) -> String {
    let first = part.route().steps()[travel.steps().start];
    let direction = if first.is_reversed() { "backward" } else { "forward" };
    let [entry, exit] = [travel.entry(), travel.exit()]
        .map(|time| matched.trip.time_text(time).unwrap_or_default());
    let speed = cell(Some(travel.speed()).filter(|speed| !speed.is_nan()));
    format!(
        "{},{},{direction},{},{entry},{exit},{speed}",
        labels(first.edge(), scene),
        first.edge(),
        cell(travel.length())
    )
}

fn feature(matched: &Matched<'_>, by: Option<&str>, scene: &Scene) -> Feature {
    const KEYS: [&str; 6] = ["value", "leash", "length", "edges", "ids", "names"];
    let lines = matched.routes().map(|route| route.points().to_vec()).collect();
    let edges: Vec<_> = matched.steps().map(|step| step.edge()).collect();
    let mut feature = Feature::new(inert(matched.name.unwrap_or("route")), lines)
        .with("value", matched.value)
        .with("leash", matched.leash())
        .with("length", matched.length())
        .with("edges", edges);

    for (kind, key) in Label::ALL {
        if let Some(labels) = scene.labels(matched, kind) {
            feature = feature.with(key, labels);
        }
    }
    match by {
        Some(by) => feature.with(apart_from(by, &KEYS), matched.name),
        None => feature,
    }
}
