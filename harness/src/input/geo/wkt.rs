//! Well-known text: geometries one after another, each perhaps with PostGIS's `SRID=…;` before it.

use wkt::Wkt;
use wkt::types::{Coord, LineString};

use super::{Feature, Features, check_depth};

pub fn read(text: &str) -> Result<Features, String> {
    let mut found = Features::default();
    read_into(&mut found, text, 1)?;
    Ok(found)
}

/// Adds the geometries of a text that starts on this line of its file.
pub fn read_into(found: &mut Features, text: &str, mut line: usize) -> Result<(), String> {
    check_depth(text.bytes())?;
    let mut rest = text;
    loop {
        let next = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
        line += rest[..rest.len() - next.len()].matches('\n').count();
        if next.is_empty() {
            return Ok(());
        }
        let whole;
        (whole, rest) = next.split_at(end_of_geometry(next));
        let whole = whole.to_ascii_uppercase();
        let (system, shape) = whole
            .strip_prefix("SRID=")
            .and_then(|tagged| tagged.split_once(';'))
            .unwrap_or(("", &whole));
        if let Ok(code @ 1..) = system.parse::<u32>() {
            found.set_system(code).map_err(|cause| format!("line {line}: {cause}"))?;
        }
        let shape = shape.parse().or_else(|error| tagged(shape).parse().map_err(|_| error));
        let mut feature = Feature::default();
        add(&shape.map_err(|error| format!("line {line}: it is not WKT: {error}"))?, &mut feature);
        found.features.push(feature);
        line += whole.matches('\n').count();
    }
}

/// PostGIS leaves out the tag of a third coordinate.
fn tagged(shape: &str) -> String {
    ["POINT", "LINESTRING", "POLYGON"]
        .iter()
        .fold(shape.into(), |text, word| text.replace(word, &format!("{word} Z")))
}

/// The parser would ignore whatever follows the first geometry, so each is cut out for it.
fn end_of_geometry(text: &str) -> usize {
    let (bytes, mut depth) = (text.as_bytes(), 0);
    let is_end = |&at: &usize| {
        depth += i32::from(bytes[at] == b'(') - i32::from(bytes[at] == b')');
        depth <= 0
            && (bytes[at] == b')'
                || bytes[at.saturating_sub(4)..=at].eq_ignore_ascii_case(b"EMPTY"))
    };
    (0..bytes.len()).find(is_end).map_or(bytes.len(), |last| last + 1)
}

fn add(shape: &Wkt<f64>, feature: &mut Feature) {
    let point = |at: &Coord<f64>| [at.x, at.y, at.z.unwrap_or(f64::NAN)];
    let line = |line: &LineString<f64>| line.coords().iter().map(point).collect();
    match shape {
        Wkt::Point(one) => feature.points.extend(one.coord().map(point)),
        Wkt::MultiPoint(all) => {
            feature.points.extend(all.points().iter().filter_map(|one| one.coord().map(point)))
        }
        Wkt::LineString(one) => feature.lines.push(line(one)),
        Wkt::MultiLineString(all) => feature.lines.extend(all.line_strings().iter().map(line)),
        Wkt::Polygon(one) => feature.lines.extend(one.rings().iter().map(line)),
        Wkt::MultiPolygon(all) => {
            feature.lines.extend(all.polygons().iter().flat_map(|one| one.rings()).map(line))
        }
        Wkt::GeometryCollection(all) => all.geometries().iter().for_each(|part| add(part, feature)),
    }
}
