//! GPX. Only positions, names, times and fixes are read, so a device's own extensions do no harm.

use std::mem::take;

use super::set::{Feature, Shapes};
use super::xml::{Tag, degrees, walk};
use crate::input::ledger::{Fate, Ledger, Reason};
use crate::input::{flags::Reading, origin::Checked, system::System};

pub fn read(text: &str, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Shapes> {
    let mut notes = Ledger::default();
    let mut shapes = read_with(text, Fate::Left(Reason::NoFix), how, &mut notes)?;
    // Some programs write that there is no fix where they mean that they do not know.
    if !shapes.has_lines() && notes.has(Reason::NoFix) {
        notes = Ledger::default();
        shapes = read_with(text, Fate::Used, how, &mut notes)?;
        notes.doubt(None, "no point of its tracks has a fix, and all are read");
    }
    ledger.append(notes);
    Ok(shapes)
}

fn read_with(text: &str, no_fix: Fate, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Shapes> {
    let mut shapes = Shapes { system: System::wgs_84(), ..Shapes::default() };
    // A point waits here until its fix is known.
    let (mut name, mut point, mut times) = (String::new(), None, Vec::new());
    walk(text, |path, tag, place| {
        match (&path[1..], tag) {
            // Garmin keeps the shape of a route in the extensions of its points.
            (
                ["wpt"] | ["trk", .., "trkpt"] | ["rte", "rtept"] | ["rte", .., "rpt"],
                Tag::Open(element),
            ) => {
                shapes.points.extend(point.replace([
                    degrees(element, "lon")?,
                    degrees(element, "lat")?,
                    f64::NAN,
                ]));
                times.push(String::new());
            }
            ([.., "wpt" | "trkpt" | "rtept"], Tag::Open(_)) => {
                ledger.admit(Fate::Left(Reason::Stray), place);
            }
            (["trk", .., "trkpt", "fix"], Tag::Close("none")) => {
                point.take_if(|_| !ledger.admit(no_fix, place)).inspect(|_| drop(times.pop()));
            }
            ([.., "wpt" | "trkpt" | "rtept", "time"], Tag::Close(text)) if point.is_some() => {
                times.last_mut().into_iter().for_each(|time| *time = text.into());
            }
            (["wpt" | "trk" | "rte", "name"], Tag::Close(text)) => name = text.into(),
            (ended @ (["wpt" | "trk" | "rte"] | ["trk", "trkseg"]), Tag::Close(_)) => {
                let is_track = ended != ["wpt"];
                shapes.points.extend(point.take());
                shapes.end_part(is_track);
                if ended.len() == 1 {
                    let is_wanted = how.wants("name", &name);
                    shapes.end_feature(
                        Feature::marked(take(&mut name), is_track, take(&mut times), how),
                        is_wanted,
                        place,
                        ledger,
                    );
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(shapes)
}
