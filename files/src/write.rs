//! Lines as GeoJSON and as GPX.
//!
//! Both formats mean degrees on WGS 84. Other coordinates are written as they are, with a note.

use quick_xml::escape::escape;
use serde_json::{Map, Value, json};

use crate::{Graph, Message, Projection, system::System};

type Point = [f64; 2];

/// A line in one or more parts, with what is known about it.
#[derive(Clone, Debug)]
pub struct Feature {
    name: String,
    parts: Vec<Vec<Point>>,
    properties: Map<String, Value>,
}

/// Writes lines that lie on a map, in that map's own coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Writer<'a> {
    map: &'a Graph,
    projection: Option<&'a Projection>,
}

impl Feature {
    /// GPX shows its name. The points are planar, or projected.
    pub fn new(name: impl Into<String>, parts: Vec<Vec<[f64; 2]>>) -> Self {
        Self { name: name.into(), parts, properties: Map::new() }
    }

    /// Adds a property for GeoJSON.
    #[must_use]
    pub fn with(mut self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        self.properties.insert(key.into(), value.into());
        self
    }
}

impl<'a> Writer<'a> {
    /// For a map, and the projection that was applied to it.
    pub fn new(map: &'a Graph, projection: Option<&'a Projection>) -> Self {
        Self { map, projection }
    }

    /// A point in the map's own coordinates. Degrees get nine places, which are a tenth of a millimetre.
    pub fn given(&self, point: [f64; 2]) -> [f64; 2] {
        self.projection.map_or(point, |projection| projection.invert(point).map(to_nine_places))
    }

    /// A collection of features. A line in degrees is cut where it crosses the antimeridian.
    pub fn geojson(&self, features: &[Feature], notes: &mut Vec<Message>) -> String {
        notes.extend(self.doubt("GeoJSON"));
        let crs = match self.map.system {
            System::Plane(code) if self.projection.is_none() => {
                let name = format!("urn:ogc:def:crs:EPSG::{code}");
                format!("\"crs\":{},", json!({"type": "name", "properties": {"name": name}}))
            }
            _ => String::new(),
        };

        let features = features.iter().map(|feature| {
            json!({"type": "Feature", "properties": feature.properties, "geometry": self.geometry(feature)}).to_string()
        });
        let features = features.collect::<Vec<_>>().join(",\n");
        format!("{{\"type\":\"FeatureCollection\",{crs}\"features\":[\n{features}\n]}}\n")
    }

    /// A track for each feature, with a segment for each part.
    ///
    /// # Errors
    /// If the map is not in degrees, whatever the features are.
    pub fn gpx(&self, features: &[Feature], notes: &mut Vec<Message>) -> Result<String, Message> {
        if self.projection.is_none() {
            return Err(Message::new(
                self.map.origin(),
                "it is planar, and GPX needs longitudes and latitudes",
            ));
        }
        notes.extend(self.doubt("GPX"));

        let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        text += "<gpx version=\"1.1\" creator=\"boxsort\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n";
        for feature in features {
            // XML has no way to write these.
            let name = feature.name.replace(
                |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
                "\u{fffd}",
            );
            text += &format!("<trk><name>{}</name>", escape(name));
            for part in &feature.parts {
                let points = part.iter().map(|&point| self.given(point));
                text += "<trkseg>\n";
                text.extend(
                    points.map(|[lon, lat]| format!("<trkpt lat=\"{lat}\" lon=\"{lon}\"/>\n")),
                );
                text += "</trkseg>";
            }
            text += "</trk>\n";
        }
        Ok(text + "</gpx>\n")
    }

    fn geometry(&self, feature: &Feature) -> Value {
        let mut lines = Vec::new();
        for part in &feature.parts {
            let points: Vec<Point> = part.iter().map(|&point| self.given(point)).collect();
            lines.extend(if self.projection.is_some() {
                cut_at_antimeridian(&points)
            } else {
                vec![points]
            });
        }
        match &lines[..] {
            [line] => json!({"type": "LineString", "coordinates": line}),
            _ => json!({"type": "MultiLineString", "coordinates": lines}),
        }
    }

    fn doubt(&self, format: &str) -> Option<Message> {
        let (what, from) = match (self.projection, &self.map.system) {
            (Some(_), system) => {
                (format!("on the datum {}", system.other_datum()?), "EPSG:CODE".into())
            }
            (None, System::Plane(code)) => (format!("in EPSG:{code}"), format!("EPSG:{code}")),
            (None, _) => ("planar".into(), "EPSG:CODE".into()),
        };
        let cause = format!(
            "its coordinates are {what}, and are written so, though {format} means degrees on WGS 84; \
             convert the output with ogr2ogr -s_srs {from} -t_srs EPSG:4326 NEW FILE"
        );
        Some(Message::new(self.map.origin(), cause))
    }
}

fn to_nine_places(degrees: f64) -> f64 {
    (degrees * 1e9).round() / 1e9
}

/// A step of over 180 degrees goes the other way round the globe. It ends one line, and starts the next.
fn cut_at_antimeridian(points: &[Point]) -> Vec<Vec<Point>> {
    let mut lines = Vec::new();
    let mut line: Vec<Point> = Vec::new();
    for &[lon, lat] in points {
        if let Some(&[from_lon, from_lat]) =
            line.last().filter(|from| (lon - from[0]).abs() > 180.0)
        {
            let edge = 180f64.copysign(from_lon);
            let run = lon + 2.0 * edge - from_lon;
            let share = if run == 0.0 { 0.0 } else { (edge - from_lon) / run };
            let crossing = to_nine_places(from_lat + share * (lat - from_lat));

            line.push([edge, crossing]);
            lines.push(std::mem::replace(&mut line, vec![[-edge, crossing]]));
        }
        line.push([lon, lat]);
    }
    lines.push(line);

    // A point on the antimeridian itself leaves a piece of no length.
    if lines.len() > 1 {
        lines.iter_mut().for_each(Vec::dedup);
        lines.retain(|line| line.len() > 1);
    }
    lines
}
