//! Telling the map formats in XML apart.

use super::{gpx, kml, osm, set::Shapes, xml};
use crate::message::{Checked, quoted};
use crate::{ledger::Ledger, reader::Reading};

pub fn read(text: &str, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Shapes> {
    let other = match xml::root(text) {
        // With no root, the reader of GPX finds what is wrong.
        "gpx" | "" => return gpx::read(text, how, ledger),
        "kml" | "Document" | "Folder" | "Placemark" => return kml::read(text, how, ledger),
        "TrainingCenterDatabase" => {
            "TCX; convert it with gpsbabel -i gtrnctr -f FILE -o gpx -F out.gpx".into()
        }
        "osm" => return osm::read_xml(text)?.into_shapes(how, ledger),
        root => format!("XML of the kind {}, and not GPX, KML or OSM", quoted(root)),
    };
    Err(format!("it is {other}").into())
}
