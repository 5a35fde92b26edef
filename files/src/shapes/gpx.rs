//! GPX. Only positions, names, times and fixes are read, so a device's own extensions do no harm.

use std::mem::take;

use super::set::{Feature, Shapes};
use super::xml::{Tag, degrees, walk};
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Checked, Fault, Remedy};
use crate::origin::line_at;
use crate::{null_island, reader::Reading, system::System};

/// What becomes of the points that may have no fix.
#[derive(Clone, Copy)]
struct Doubtful {
    /// Those that say so.
    no_fix: Fate,
    null_island: Fate,
}

struct Read {
    shapes: Shapes,
    ledger: Ledger,
    /// The offset of the first point at 0,0.
    null_island: Option<usize>,
}

/// What those points are shows only at the end. If it is not as usual, the text is read again.
pub fn read(text: &str, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Shapes> {
    let mut doubtful = Doubtful { no_fix: Fate::Left(Reason::NoFix), null_island: Fate::Used };
    let mut read = read_with(text, doubtful, how)?;

    // Some programs write that there is no fix where they mean that they do not know.
    if !read.shapes.has_lines() && read.ledger.has(Reason::NoFix) {
        doubtful.no_fix = Fate::Used;
        read = read_with(text, doubtful, how)?;
        ledger.doubt("no point of its tracks has a fix, and all are read");
    }

    if let Some(offset) = read.null_island
        && null_island::stands_for_no_fix(
            read.shapes.points.iter().map(|&[lon, lat, _]| [lon, lat]),
        )
    {
        if !how.skip_missing {
            return Err(
                Fault::at(line_at(text, offset), null_island::CAUSE).with(Remedy::SkipMissing)
            );
        }
        doubtful.null_island = Fate::Left(Reason::NoFix);
        read = read_with(text, doubtful, how)?;
    }

    ledger.append(read.ledger);
    Ok(read.shapes)
}

fn read_with(text: &str, doubtful: Doubtful, how: Reading<'_>) -> Checked<Read> {
    let mut shapes = Shapes { system: System::wgs_84(), ..Shapes::default() };
    let mut ledger = Ledger::default();
    let mut first_null = None;

    // Those of the feature that is open. A point waits until its fix is known, and has the last of the times.
    let mut name = String::new();
    let mut times = Vec::new();
    let mut point = None;

    walk(text, |path, tag, place| {
        match (&path[1..], tag) {
            // Garmin keeps the shape of a route in the extensions of its points.
            (
                ["wpt"] | ["trk", .., "trkpt"] | ["rte", "rtept"] | ["rte", .., "rpt"],
                Tag::Open(element),
            ) => {
                shapes.points.extend(point.take());
                let [lon, lat] = [degrees(element, "lon")?, degrees(element, "lat")?];
                let is_null = null_island::is_at([lon, lat]);
                first_null = first_null.or(is_null.then_some(place.offset));
                if !is_null || ledger.admit(doubtful.null_island, place) {
                    point = Some([lon, lat, f64::NAN]);
                    times.push(String::new());
                }
            }
            ([.., "wpt" | "trkpt" | "rtept"], Tag::Open(_)) => {
                ledger.admit(Fate::Left(Reason::Stray), place);
            }
            (["trk", .., "trkpt", "fix"], Tag::Close("none"))
                if point.is_some() && !ledger.admit(doubtful.no_fix, place) =>
            {
                point = None;
                times.pop();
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
                    let feature = Feature::marked(take(&mut name), is_track, take(&mut times), how);
                    shapes.end_feature(feature, is_wanted, place, &mut ledger);
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(Read { shapes, ledger, null_island: first_null })
}
