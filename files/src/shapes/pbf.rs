//! OpenStreetMap's binary format.

use std::{fmt::Display, num::NonZero, ops::Range};

use osmpbf::{Blob, BlobDecode, BlobReader, Element};

use super::osm::{Elements, Node, Way};
use crate::batch;
use crate::message::{Checked, Fault};

/// What a file may require of its reader. A history has deleted ways, and is refused.
const FEATURES: [&str; 2] = ["OsmSchema-V0.6", "DenseNodes"];

pub fn read(bytes: &[u8], workers: NonZero<usize>) -> Checked<Elements> {
    let blobs = blobs(bytes)?;
    let decode =
        |indices: Range<usize>| blobs[indices].iter().map(decode).collect::<Checked<Vec<_>>>();

    let mut all = Elements::default();
    batch::in_order(blobs.len(), workers, decode, |decoded| {
        for elements in decoded.transpose()?.into_iter().flatten() {
            all.nodes.extend(elements.nodes);
            all.ways.extend(elements.ways);
        }
        Ok::<_, Fault>(())
    })?;
    Ok(all)
}

fn broken(cause: impl Display) -> Fault {
    Fault::new(format!("it is a PBF file that is cut short or corrupt: {cause}"))
}

/// The crate takes a few stray bytes at the end for a clean one, so each blob is read by itself.
fn blobs(mut rest: &[u8]) -> Checked<Vec<Blob>> {
    let mut blobs = Vec::new();
    while !rest.is_empty() {
        let blob =
            BlobReader::new(&mut rest).next().ok_or_else(|| broken("it ends within a block"))?;
        blobs.push(blob.map_err(broken)?);
    }
    Ok(blobs)
}

fn decode(blob: &Blob) -> Checked<Elements> {
    let mut elements = Elements::default();
    let node =
        |id, nanodegrees: [i64; 2]| Node { id, at: nanodegrees.map(|value| value as f64 / 1e9) };

    match blob.decode().map_err(broken)? {
        BlobDecode::OsmHeader(header) => {
            if let Some(feature) = header
                .required_features()
                .iter()
                .find(|feature| !FEATURES.contains(&feature.as_str()))
            {
                return Err(format!("it is a PBF file with {feature}; make a plain one with osmium time-filter or osmium cat").into());
            }
        }
        BlobDecode::OsmData(block) => block.for_each_element(|element| match element {
            Element::Node(own) => {
                elements.nodes.push(node(own.id(), [own.nano_lon(), own.nano_lat()]))
            }
            Element::DenseNode(own) => {
                elements.nodes.push(node(own.id(), [own.nano_lon(), own.nano_lat()]))
            }
            Element::Way(way) => {
                let places = way.refs().zip(way.node_locations());
                elements
                    .nodes
                    .extend(places.map(|(id, at)| node(id, [at.nano_lon(), at.nano_lat()])));
                elements.ways.extend(Way::new(way.id(), way.refs(), way.tags()));
            }
            Element::Relation(_) => {}
        }),
        BlobDecode::Unknown(kind) => {
            return Err(broken(format_args!("a block is of the unknown kind {kind:.20}")));
        }
    }
    Ok(elements)
}
