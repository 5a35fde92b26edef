//! GPX. Only positions and names are read, so a device's own extensions and times do no harm.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::{Feature, Features, MAX_DEPTH, too_deep};
use crate::input::{Coordinates, quoted};

pub fn read(text: &str) -> Result<Features, String> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let features = features(&mut reader).map_err(|cause| {
        let read = &text.as_bytes()[..text.len().min(reader.buffer_position() as usize)];
        format!("line {}: {cause}", memchr::memchr_iter(b'\n', read).count() + 1)
    })?;
    Ok(Features { features, coordinates: Some(Coordinates::Lonlat), ..Features::default() })
}

fn features(reader: &mut Reader<&[u8]>) -> Result<Vec<Feature>, String> {
    let (mut features, mut path) = (Vec::<Feature>::new(), Vec::<String>::new());
    loop {
        let event = reader.read_event().map_err(|error| error.to_string())?;
        let name = features
            .last_mut()
            .map(|feature| &mut feature.name)
            .filter(|_| path.get(1..).is_some_and(|rest| rest == ["wpt", "name"]));
        match (event, name) {
            (Event::Start(element), _) => {
                path.push(element.local_name().as_ref().to_owned());
                open(&element, &path, &mut features)?;
            }
            (Event::End(_), _) => drop(path.pop()),
            (Event::Text(part), Some(name)) => name.push_str(&part.xml10_content()),
            (Event::CData(part), Some(name)) => name.push_str(&part.xml10_content()),
            (Event::GeneralRef(entity), Some(name)) => {
                let written = format!("&{};", entity.xml10_content());
                name.push_str(
                    &quick_xml::escape::unescape(&written).map_err(|error| error.to_string())?,
                );
            }
            (Event::Eof, _) if path.is_empty() => return Ok(features),
            (Event::Eof, _) => return Err("the file is cut off".into()),
            _ => {}
        }
    }
}

/// Takes in the element at the end of `path`.
fn open(
    element: &BytesStart<'_>,
    path: &[String],
    features: &mut Vec<Feature>,
) -> Result<(), String> {
    if path.len() > MAX_DEPTH {
        return Err(too_deep());
    }
    let path: Vec<&str> = path.iter().map(String::as_str).collect();
    match path[..] {
        [root] if root != "gpx" => {
            return Err(format!("it is XML of the kind {}, and not GPX", quoted(root)));
        }
        [_, "wpt"] => {
            features.push(Feature { points: vec![position(element)?], ..Feature::default() })
        }
        [_, "trk" | "rte"] => {
            features.push(Feature { lines: vec![Vec::new()], ..Feature::default() })
        }
        [_, "trk", "trkseg"] => {
            features.last_mut().into_iter().for_each(|track| track.lines.push(Vec::new()))
        }
        [_, "trk", .., "trkpt"] | [_, "rte", "rtept"] => {
            if let Some(line) = features.last_mut().and_then(|track| track.lines.last_mut()) {
                line.push(position(element)?);
            }
        }
        _ => {}
    }
    Ok(())
}

fn position(element: &BytesStart<'_>) -> Result<[f64; 3], String> {
    let degrees = |key: &str| {
        let attribute = element.try_get_attribute(key).map_err(|error| error.to_string())?;
        let attribute = attribute.ok_or_else(|| format!("a point has no {key}"))?;
        let value =
            attribute.normalized_value(XmlVersion::default()).map_err(|error| error.to_string())?;
        value.trim().parse::<f64>().map_err(|_| format!("{key} {} is not a number", quoted(&value)))
    };
    Ok([degrees("lon")?, degrees("lat")?, f64::NAN])
}
