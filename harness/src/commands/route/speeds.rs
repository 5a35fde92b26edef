//! The tables of speeds: for each passage along a street, and for each street over all trips.

use boxsort_analysis::fleet::{self, Street};
use boxsort_files::write::Feature;

use super::scene::{Matched, Scene};
use crate::advice::warning;
use crate::failure::Result;
use crate::picture::Point;
use crate::report::number;
use crate::sheet::{cell, text};

const QUARTILES: [&str; 3] = ["q1", "median", "q3"];

/// An edge's id and name, as two fields.
pub fn labels(edge: usize, scene: &Scene) -> String {
    [scene.map.id(edge), scene.map.name(edge)].map(|label| text(label.unwrap_or(""))).join(",")
}

fn speed(speed: f64) -> String {
    cell(Some(speed).filter(|speed| !speed.is_nan()))
}

pub fn passages(trips: &[Matched<'_>], scene: &Scene) -> String {
    let mut csv = String::from(
        "trip,part,id,name,edge,direction,length,entry,exit,speed,fixes,interpolated\n",
    );
    for Matched { name, trip, journey } in trips {
        let name = text(&name.map_or(trip.origin().to_string(), String::from));
        for row in &journey.table {
            let (edge, travel) = (row.first.edge(), &row.travel);
            let time = |seconds| trip.time_text(seconds).unwrap_or_default();
            let cells = [
                name.clone(),
                row.part.to_string(),
                labels(edge, scene),
                edge.to_string(),
                if row.first.is_reversed() { "backward" } else { "forward" }.into(),
                cell(travel.length()),
                time(travel.entry()),
                time(travel.exit()),
                speed(travel.speed()),
                travel.fixes().to_string(),
                (travel.fixes() == 0).to_string(),
            ];
            csv += &(cells.join(",") + "\n");
        }
    }
    csv
}

fn streets(trips: &[Matched<'_>], scene: &Scene) -> Vec<Street> {
    let rows = trips.iter().flat_map(|own| &own.journey.table);
    fleet::summarise(&scene.town, rows.map(|row| (row.first.edge(), row.travel.speed())))
}

/// The shape is WKT.
pub fn streets_as_csv(trips: &[Matched<'_>], scene: &Scene) -> String {
    let mut csv = format!("id,name,edge,count,{},geometry\n", QUARTILES.join(","));
    for street in streets(trips, scene) {
        let edge = street.edges[0];
        let lines = street.lines(|edge| scene.map.edges()[edge].map(|end| scene.given(end)));
        let line = |points: &Vec<Point>| {
            Vec::from_iter(points.iter().map(|at| at.map(number).join(" "))).join(", ")
        };
        let shape = match &Vec::from_iter(lines.iter().map(line))[..] {
            [only] => format!("LINESTRING ({only})"),
            all => format!("MULTILINESTRING (({}))", all.join("), (")),
        };
        let speeds = street.quartiles.map(speed).join(",");
        csv += &format!("{},{edge},{},{speeds},\"{shape}\"\n", labels(edge, scene), street.count);
    }
    csv
}

pub fn streets_as_geojson(trips: &[Matched<'_>], scene: &Scene) -> Result<String> {
    let feature = |street: &Street| {
        let edge = street.edges[0];
        let lines = street.lines(|edge| scene.map.edges()[edge].map(|end| scene.in_plane(end)));
        let feature = Feature::new("street", lines)
            .with("id", scene.map.id(edge))
            .with("name", scene.map.name(edge))
            .with("edge", edge)
            .with("count", street.count);
        QUARTILES
            .into_iter()
            .zip(street.quartiles)
            .fold(feature, |own, (key, speed)| own.with(key, speed))
    };
    let features = Vec::from_iter(streets(trips, scene).iter().map(feature));
    warning(|notes| Ok(scene.writer().geojson(&features, notes)))
}
