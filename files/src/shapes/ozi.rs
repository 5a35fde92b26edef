//! OziExplorer tracks: six lines about the track, then a latitude, a longitude and a break a line.

use super::set::{Feature, Shapes};
use crate::message::{Checked, Fault};
use crate::{
    field::DAY,
    system::{Datum, System},
};
use crate::{ledger::Ledger, reader::Reading};

/// Its times are days since 30 December 1899.
const DAYS_TO_1970: f64 = 25_569.0;

pub fn read(text: &str, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Shapes> {
    let mut lines = (1..).zip(text.lines().map(str::trim)).skip_while(|(_, line)| line.is_empty());
    let head: Vec<_> = lines.by_ref().take(6).collect();
    if ["Waypoint File", "Route File", "Map Data File"].iter().any(|kind| head[0].1.contains(kind))
    {
        return Err("it is an OziExplorer file, and no track; convert it with gpsbabel -i ozi -f FILE -o gpx -F out.gpx".into());
    } else if let Some(&(line, _)) = head.get(5).filter(|(_, count)| count.contains(',')) {
        return Err(Fault::at(line, "an OziExplorer track has its number of points here"));
    }
    let datum = head
        .get(1)
        .and_then(|(_, datum)| datum.split(',').next())
        .map(|datum| datum.replace("WGS84", "WGS 84"));
    let mut shapes = Shapes {
        system: System::Degrees(datum.map(|name| Datum { name, code: None })),
        ..Shapes::default()
    };
    let mut seconds = Vec::new();
    for (line, text) in lines.filter(|(_, text)| !text.is_empty()) {
        let mut numbers = text.split(',').map(|field| field.trim().parse::<f64>().ok());
        let [Some(lat), Some(lon), starts] = [(); 3].map(|()| numbers.next().flatten()) else {
            return Err(Fault::at(line, "the line does not start with a latitude and a longitude"));
        };
        if starts == Some(1.0) {
            shapes.end_part(true);
        }
        let days = text.split(',').nth(4).and_then(|days| days.trim().parse::<f64>().ok());
        seconds.push(days.map_or(String::new(), |days| ((days - DAYS_TO_1970) * DAY).to_string()));
        shapes.points.push([lon, lat, f64::NAN]);
    }
    shapes.end_part(true);
    shapes.end_feature(Feature::marked(String::new(), true, seconds, how), true, "", ledger);
    Ok(shapes)
}
