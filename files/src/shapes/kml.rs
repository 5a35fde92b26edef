//! KML: the points, lines, rings and tracks of its placemarks.

use std::mem::take;

use super::set::{Feature, Shapes};
use super::xml::{Tag, walk};
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Checked, quoted};
use crate::{reader::Reading, system::System};

pub fn read(text: &str, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Shapes> {
    let mut shapes = Shapes { system: System::wgs_84(), ..Shapes::default() };
    let (mut name, mut times) = (String::new(), Vec::new());
    walk(text, |path, tag, place| {
        let Tag::Close(text) = tag else { return Ok(()) };
        let is_placed = path.contains(&"Placemark");
        match path {
            [.., "Placemark", "name"] => name = text.into(),
            [.., "Placemark"] => {
                let is_wanted = how.wants("name", &name);
                shapes.end_feature(
                    Feature::marked(take(&mut name), false, take(&mut times), how),
                    is_wanted,
                    place,
                    ledger,
                );
            }
            [.., kind @ ("Point" | "LineString" | "LinearRing"), "coordinates"] if is_placed => {
                // Blanks part the points, though many files have them beside the commas too.
                let tight = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
                for tuple in tight.split_whitespace() {
                    shapes.points.push(position(tuple.trim_end_matches(',').split(','), tuple)?);
                }
                shapes.end_part(*kind != "Point");
            }
            // An empty one stands for a time with no position.
            [.., "Track", "coord"] if is_placed && text.is_empty() => {
                ledger.admit(Fate::Left(Reason::NoFix), place);
            }
            [.., "Track", "coord"] if is_placed => {
                shapes.points.push(position(
                    text.split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty()),
                    text,
                )?);
            }
            [.., "Track" | "TimeStamp", "when"] if is_placed => times.push(text.into()),
            [.., "Track"] => shapes.end_part(true),
            [.., "coordinates" | "coord" | "NetworkLink"] => {
                ledger.admit(Fate::Left(Reason::Stray), place);
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(shapes)
}

fn position<'a>(numbers: impl Iterator<Item = &'a str>, written: &str) -> Result<[f64; 3], String> {
    match numbers.map(str::parse).collect::<Result<Vec<f64>, _>>().as_deref() {
        Ok(&[lon, lat] | &[lon, lat, _]) => Ok([lon, lat, f64::NAN]),
        _ => Err(format!(
            "{} is not a longitude, a latitude and perhaps an altitude",
            quoted(written)
        )),
    }
}
