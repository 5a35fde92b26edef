//! OpenStreetMap's nodes and ways, in any format, and the reader of its XML. Only ferries and ways with a `highway` tag become lines.

use quick_xml::{XmlVersion, events::BytesStart};

use super::set::{Feature, Shapes};
use super::xml::{Tag, degrees, walk};
use crate::extras::{Extra, Extras};
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Checked, quoted};
use crate::{reader::Reading, streets, system::System};

#[derive(Clone, Copy)]
pub struct Node {
    pub id: i64,
    pub at: [f64; 2],
}

pub struct Way {
    id: i64,
    nodes: Vec<i64>,
    extras: Extras,
}

#[derive(Default)]
pub struct Elements {
    pub nodes: Vec<Node>,
    pub ways: Vec<Way>,
}

impl Elements {
    /// Keeps it if it is a street.
    pub fn add_way<'t>(
        &mut self,
        id: i64,
        nodes: impl Iterator<Item = i64>,
        tags: impl Iterator<Item = (&'t str, &'t str)>,
    ) {
        let extras = streets::known(tags);
        if streets::is_way(&extras) {
            self.add_street(id, nodes, extras);
        }
    }

    pub fn add_street(&mut self, id: i64, nodes: impl Iterator<Item = i64>, mut extras: Extras) {
        extras.retain(|(extra, _)| ![Extra::Id, streets::OTHER_TAGS].contains(extra));
        extras.push((Extra::Id, id.to_string().into()));
        self.ways.push(Way { id, nodes: nodes.collect(), extras });
    }

    /// An extract may lack the nodes beyond its edge. A way is cut there.
    pub fn into_shapes(mut self, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Shapes> {
        if self.ways.is_empty() {
            return Err(
                "it has no way with a highway tag; if it should, it may be cut short".into()
            );
        }
        self.nodes.sort_by_key(|node| node.id);

        let mut shapes = Shapes { system: System::wgs_84(), ..Shapes::default() };
        for way in self.ways {
            let find = |id: &i64| {
                self.nodes
                    .binary_search_by_key(id, |node| node.id)
                    .ok()
                    .map(|index| self.nodes[index])
            };
            let nodes: Vec<Option<Node>> = way.nodes.iter().map(find).collect();
            if nodes.iter().any(Option::is_none) {
                ledger.admit(Fate::Left(Reason::NoNode), way.id);
            }
            for line in nodes.split(Option::is_none).filter(|line| line.len() > 1) {
                for &Node { id, at: [lon, lat] } in line.iter().flatten() {
                    shapes.points.push([lon, lat, f64::NAN]);
                    shapes.nodes.push(id);
                }
                shapes.end_part(true);
            }

            let name = Extra::Name.of(&way.extras).next().unwrap_or("");
            let is_wanted = how.wants("name", name) || how.wants("id", &way.id.to_string());
            shapes.end_feature(
                Feature { name: String::new(), is_track: true, extras: way.extras },
                is_wanted,
                way.id,
                ledger,
            );
            shapes.nodes.truncate(shapes.points.len());
        }
        Ok(shapes)
    }
}

pub fn read_xml(text: &str) -> Checked<Elements> {
    let mut elements = Elements::default();

    // Those of the way that is open. It has no id if an editor has marked it as deleted.
    let mut way = None;
    let mut nodes = Vec::new();
    let mut tags = Vec::new();

    walk(text, |path, tag, _| {
        match (&path[1..], tag) {
            (["node"], Tag::Open(node)) if !is_deleted(node)? => {
                elements.nodes.push(place(node, "id")?)
            }
            (["way"], Tag::Open(element)) => {
                way = Some(id(element, "id")?).filter(|_| is_deleted(element) != Ok(true))
            }
            (["way", "nd"], Tag::Open(element)) => {
                nodes.push(id(element, "ref")?);
                // Overpass can give a way its own coordinates.
                if attribute(element, "lat")?.is_some() {
                    elements.nodes.push(place(element, "ref")?);
                }
            }
            (["way", "tag"], Tag::Open(element)) => {
                tags.extend(attribute(element, "k")?.zip(attribute(element, "v")?))
            }
            (["way"], Tag::Close(_)) => {
                let pairs = tags.iter().map(|(key, value)| (key.as_str(), value.as_str()));
                way.inspect(|&id| elements.add_way(id, nodes.iter().copied(), pairs));
                nodes.clear();
                tags.clear();
            }
            (["remark"], Tag::Close(remark)) => cut_short(remark)?,
            _ => {}
        }
        Ok(())
    })?;
    Ok(elements)
}

/// Overpass says in a remark that it has given up.
pub fn cut_short(remark: &str) -> Result<(), String> {
    if remark.contains("error") {
        Err(format!("the server has cut it short: {}", quoted(remark)))
    } else {
        Ok(())
    }
}

fn attribute(element: &BytesStart<'_>, key: &str) -> Result<Option<String>, String> {
    let Some(found) = element.try_get_attribute(key).map_err(|error| error.to_string())? else {
        return Ok(None);
    };
    Ok(Some(
        found
            .normalized_value(XmlVersion::default())
            .map_err(|error| error.to_string())?
            .into_owned(),
    ))
}

fn id(element: &BytesStart<'_>, key: &str) -> Result<i64, String> {
    let text = attribute(element, key)?.ok_or_else(|| format!("an element has no {key}"))?;
    text.parse().map_err(|_| format!("{key} {} is not a whole number", quoted(&text)))
}

fn place(element: &BytesStart<'_>, key: &str) -> Result<Node, String> {
    Ok(Node { id: id(element, key)?, at: [degrees(element, "lon")?, degrees(element, "lat")?] })
}

fn is_deleted(element: &BytesStart<'_>) -> Result<bool, String> {
    let has = |key: &str, value: &str| {
        Ok::<_, String>(attribute(element, key)?.is_some_and(|own| own == value))
    };
    Ok(has("action", "delete")? || has("visible", "false")?)
}
