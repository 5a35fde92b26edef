//! GeoJSON: one object, or one after another.

use geojson::{GeoJson, GeometryValue, JsonObject, Position};

use super::{Feature, Features, check_depth};

const WGS_84: u32 = 4326;

pub fn read(text: &str) -> Result<Features, String> {
    let (mut is_string, mut is_escaped) = (false, false);
    check_depth(text.bytes().filter(|&byte| {
        is_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        !is_string
    }))?;
    let mut found = Features::default();
    for object in serde_json::Deserializer::from_str(text).into_iter() {
        let (features, members) =
            match object.map_err(|error| format!("it is not GeoJSON: {error}"))? {
                GeoJson::FeatureCollection(all) => (all.features, all.foreign_members),
                GeoJson::Feature(feature) => (vec![feature.clone()], feature.foreign_members),
                GeoJson::Geometry(shape) => (vec![shape.clone().into()], shape.foreign_members),
            };
        found.set_system(members.as_ref().and_then(system).unwrap_or(WGS_84))?;
        for given in features {
            let name =
                given.properties.iter().flatten().find(|(key, _)| key.eq_ignore_ascii_case("name"));
            let name = name
                .filter(|(_, value)| !value.is_null())
                .map(|(_, value)| value.as_str().map_or(value.to_string(), String::from));
            let mut feature = Feature { name: name.unwrap_or_default(), ..Feature::default() };
            given.geometry.iter().try_for_each(|shape| add(&shape.value, &mut feature))?;
            found.features.push(feature);
        }
    }
    Ok(found)
}

/// The EPSG code with which the 2008 form of GeoJSON names its reference system.
fn system(members: &JsonObject) -> Option<u32> {
    members.get("crs")?["properties"]["name"].as_str()?.rsplit([':', '/']).next()?.parse().ok()
}

fn add(shape: &GeometryValue, feature: &mut Feature) -> Result<(), String> {
    let line = |positions: &[Position]| -> Result<Vec<[f64; 3]>, String> {
        let point = |position: &Position| match *position.as_slice() {
            [x, y, ref rest @ ..] => Ok([x, y, rest.first().copied().unwrap_or(f64::NAN)]),
            _ => Err("a position has fewer than two numbers".to_owned()),
        };
        positions.iter().map(point).collect()
    };
    match shape {
        GeometryValue::Point { coordinates } => {
            feature.points.extend(line(std::slice::from_ref(coordinates))?)
        }
        GeometryValue::MultiPoint { coordinates } => feature.points.extend(line(coordinates)?),
        GeometryValue::LineString { coordinates } => feature.lines.push(line(coordinates)?),
        GeometryValue::MultiLineString { coordinates } | GeometryValue::Polygon { coordinates } => {
            for part in coordinates {
                feature.lines.push(line(part)?);
            }
        }
        GeometryValue::MultiPolygon { coordinates } => {
            for ring in coordinates.iter().flatten() {
                feature.lines.push(line(ring)?);
            }
        }
        GeometryValue::GeometryCollection { geometries } => {
            return geometries.iter().try_for_each(|part| add(&part.value, feature));
        }
    }
    Ok(())
}
