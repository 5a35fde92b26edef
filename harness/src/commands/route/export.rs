//! Routes as files, in the input's coordinates.

use std::path::Path;

use boxsort::route::Route;
use quick_xml::escape::escape;
use serde_json::json;

use super::scene::{Matched, Scene};
use crate::failure::{Failure, Result};
use crate::picture::Point;
use crate::sheet::{cell, text};
use crate::terminal::inert;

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

    pub fn write(self, trips: &[Matched], by: Option<&str>, scene: &Scene) -> String {
        let routes = trips.iter().filter_map(|trip| Some((trip, trip.route.as_ref()?)));
        match self {
            Self::GeoJson => {
                let features: Vec<_> =
                    routes.map(|(trip, route)| feature(trip, route, by, scene)).collect();
                let crs = |code| json!({"type": "name", "properties": {"name": format!("urn:ogc:def:crs:EPSG::{code}")}});
                let crs = scene
                    .map
                    .code()
                    .map_or(String::new(), |code| format!("\"crs\":{},", crs(code)));
                format!(
                    "{{\"type\":\"FeatureCollection\",{crs}\"features\":[\n{}\n]}}\n",
                    features.join(",\n")
                )
            }
            Self::Gpx => format!(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
                 <gpx version=\"1.1\" creator=\"boxsort\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n{}</gpx>\n",
                routes.map(|(trip, route)| track(trip, route, scene)).collect::<String>()
            ),
            Self::Csv | Self::Fixes => {
                let group =
                    |name: Option<&str>| name.map_or(String::new(), |name| text(name) + ",");
                let axes = if scene.projection.is_some() { "lon,lat" } else { "x,y" };
                let more = if self == Self::Fixes { ",fraction,distance" } else { "" };
                let mut csv = format!("{}{axes},edge,edge_id,edge_name{more}\n", group(by));
                for (trip, route) in routes {
                    let row = |at: Point, step: usize| {
                        let (edge, [x, y]) = (
                            route.steps()[step.min(route.steps().len() - 1)].edge(),
                            scene.given(at).map(cell),
                        );
                        let [id, name] = scene.labels(edge).map(|label| text(label.unwrap_or("")));
                        format!("{}{x},{y},{edge},{id},{name}", group(trip.name.as_deref()))
                    };
                    if self == Self::Csv {
                        csv.extend(
                            route
                                .points()
                                .iter()
                                .enumerate()
                                .map(|(step, &at)| row(at, step) + "\n"),
                        );
                    } else {
                        csv.extend(route.places().iter().map(|place| {
                            format!(
                                "{},{},{}\n",
                                row(place.at(), place.step()),
                                cell(place.fraction()),
                                cell(place.distance())
                            )
                        }));
                    }
                }
                csv
            }
        }
    }
}

fn feature(trip: &Matched, route: &Route, by: Option<&str>, scene: &Scene) -> String {
    let edges: Vec<_> = route.steps().iter().map(|step| step.edge()).collect();
    let mut properties = json!({"value": trip.value, "leash": route.leash(), "length": route.length(), "edges": edges});
    for (kind, key) in ["ids", "names"].into_iter().enumerate() {
        scene
            .all_labels(route, kind)
            .into_iter()
            .for_each(|labels| properties[key] = json!(labels));
    }
    by.inspect(|&by| properties[by] = json!(trip.name));
    let points: Vec<_> = route.points().iter().map(|&at| scene.given(at)).collect();
    json!({"type": "Feature", "properties": properties, "geometry": {"type": "LineString", "coordinates": points}}).to_string()
}

fn track(trip: &Matched, route: &Route, scene: &Scene) -> String {
    let points = route.points().iter().map(|&at| scene.given(at));
    let points: String =
        points.map(|[lon, lat]| format!("<trkpt lat=\"{lat}\" lon=\"{lon}\"/>\n")).collect();
    let name = inert(trip.name.as_deref().unwrap_or("route"));
    format!("<trk><name>{}</name><trkseg>\n{points}</trkseg></trk>\n", escape(&*name))
}
