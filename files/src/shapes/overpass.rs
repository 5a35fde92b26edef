//! OpenStreetMap's nodes and ways, in the JSON of Overpass and of its own API.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::Deserialize;

use super::osm::{Elements, Node, cut_short};
use crate::message::Checked;

#[derive(Deserialize)]
struct Answer<'a> {
    #[serde(borrow)]
    elements: Vec<Element<'a>>,
    remark: Option<String>,
}

#[derive(Deserialize)]
struct Element<'a> {
    #[serde(rename = "type", borrow)]
    kind: Cow<'a, str>,
    id: i64,
    lon: Option<f64>,
    lat: Option<f64>,
    #[serde(default)]
    nodes: Vec<i64>,
    /// With `out geom`, a place for each node, or none where it lies outside the query's box.
    #[serde(default)]
    geometry: Vec<Option<Place>>,
    #[serde(default)]
    tags: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Place {
    lon: f64,
    lat: f64,
}

pub fn read(text: &str) -> Checked<Elements> {
    let answer: Answer<'_> = serde_json::from_str(text)
        .map_err(|error| format!("it is not Overpass's JSON: {error}"))?;
    answer.remark.as_deref().map_or(Ok(()), cut_short)?;

    let mut all = Elements::default();
    for Element { kind, id, lon, lat, nodes, geometry, tags } in answer.elements {
        if kind == "node" {
            all.nodes.extend(lon.zip(lat).map(|at| Node { id, at: at.into() }));
        } else if kind == "way" {
            if nodes.is_empty() && !geometry.is_empty() {
                return Err("its ways lack the ids of their nodes; ask for out body geom".into());
            }
            let places = nodes.iter().zip(geometry);
            all.nodes.extend(
                places.filter_map(|(&id, own)| own.map(|own| Node { id, at: [own.lon, own.lat] })),
            );
            all.add_way(id, nodes.into_iter(), tags.iter().map(|(key, value)| (&**key, &**value)));
        }
    }
    Ok(all)
}
