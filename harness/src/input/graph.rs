//! A graph, from edges, a polyline, a pair of vertex and edge files, or a map format.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::points::{LAT, LON, X, Y};
use super::{Column, Coordinates, Layout, Located, Origin, Reading, Source, Table, geo, quoted};
use crate::failure::{Failure, Result};

/// In each list of layouts, those with an odd index are geographic.
const EDGES_OR_POLYLINE: [Layout; 4] = [
    Layout::new(&[
        Column::number(&["x1", "x start", "start x", "x from", "from x", "x"]),
        Column::number(&["y1", "y start", "start y", "y from", "from y", "y"]),
        Column::number(&["x2", "x end", "end x", "x to", "to x"]),
        Column::number(&["y2", "y end", "end y", "y to", "to y"]),
    ]),
    Layout::new(&[
        Column::number(&[
            "lon1",
            "lng1",
            "longitude1",
            "start lon",
            "start lng",
            "start longitude",
            "lon start",
            "from lon",
        ])
        .longitude(),
        Column::number(&[
            "lat1",
            "latitude1",
            "start lat",
            "start latitude",
            "lat start",
            "from lat",
        ])
        .latitude(),
        Column::number(&[
            "lon2",
            "lng2",
            "longitude2",
            "end lon",
            "end lng",
            "end longitude",
            "lon end",
            "to lon",
        ])
        .longitude(),
        Column::number(&["lat2", "latitude2", "end lat", "end latitude", "lat end", "to lat"])
            .latitude(),
    ])
    .only_with_header(),
    Layout::new(&[X, Y]),
    Layout::new(&[LON, LAT]).only_with_header(),
];
const ID: Column = Column::text(&["id", "node", "vertex", "osmid"]);
const VERTICES: [Layout; 2] =
    [Layout::new(&[ID, X, Y]).ragged(), Layout::new(&[ID, LON, LAT]).only_with_header()];
const FROM: Column = Column::text(&["from", "source", "u", "start"]);
const TO: Column = Column::text(&["to", "target", "v", "end"]);
const LINKS: [Layout; 2] = [Layout::new(&[ID, FROM, TO]).ragged(), Layout::new(&[FROM, TO])];

pub struct Graph {
    /// Its rows are the edges.
    pub origin: Origin,
    pub edges: Vec<[[f64; 2]; 2]>,
    coordinates: Option<Coordinates>,
    plane: Option<u32>,
}

/// The files that a graph is read from: the one given, or a vertex file and an edge file.
pub fn files(path: &Path) -> Vec<PathBuf> {
    let sibling = |word: &str, other: &str| {
        let (before, after) = path.file_name()?.to_str()?.rsplit_once(word)?;
        Some(path.with_file_name(format!("{before}{other}{after}")))
    };
    for (vertices, edges) in [("vertices", "edges"), ("Vertices", "Edges"), ("VERTICES", "EDGES")] {
        if let Some(edges) = sibling(vertices, edges) {
            return vec![path.into(), edges];
        } else if let Some(vertices) =
            sibling(edges, vertices).filter(|vertices| vertices.is_file())
        {
            return vec![vertices, path.into()];
        }
    }
    // This word is also common in the name of a polyline, so both files have to be there.
    let pairs = [
        sibling("nodes", "edges").map(|edges| [path.into(), edges]),
        sibling("edges", "nodes").map(|nodes| [nodes, path.into()]),
    ];
    let pair = pairs.into_iter().flatten().find(|pair| pair.iter().all(|file| file.is_file()));
    pair.map_or(vec![path.into()], Vec::from)
}

/// Files called `nodes` and `edges` may be unrelated, so there the edges' header has to agree.
fn is_named_vertices(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.to_string_lossy().to_lowercase().contains("vertices"))
}

impl Graph {
    pub fn read(path: &Path, how: Reading<'_>) -> Result<Self> {
        let source = Source::read(path)?;
        if let Some(found) = geo::read(&source, how)? {
            return Self::of_shapes(source.name, &found);
        }
        let alone = |source| Ok(Self::of_table(Table::read(source, &EDGES_OR_POLYLINE, how)?));
        let [vertices, edges] = &files(path)[..] else { return alone(&source) };
        if Table::has_header(&source, &EDGES_OR_POLYLINE[..2]) {
            return alone(&source);
        }
        let other = Source::read(if path == vertices { edges } else { vertices })?;
        let pair = if path == vertices { [&source, &other] } else { [&other, &source] };
        if !is_named_vertices(vertices) && !Table::has_header(pair[1], &LINKS) {
            return alone(&source);
        }
        Self::of_pair(pair[0], pair[1], how)
    }

    fn of_table(table: Table) -> Self {
        let edges = match table.layout() {
            0 | 1 => table.points([0, 1]).zip(table.points([2, 3])).map(<[_; 2]>::from).collect(),
            _ => polyline(&table.points([0, 1]).collect::<Vec<_>>()),
        };
        Self { edges, coordinates: coordinates(&table), plane: None, origin: table.into_origin() }
    }

    fn of_pair(vertices: &Source, edges: &Source, how: Reading<'_>) -> Result<Self> {
        let vertices = Table::read(vertices, &VERTICES, how)?;
        let links = Table::read(edges, &LINKS, Reading { columns: None, ..how })?;
        let mut places = HashMap::new();
        for (row, (id, at)) in vertices.texts(0).iter().zip(vertices.points([1, 2])).enumerate() {
            if places.insert(id.as_str(), at).is_some_and(|earlier| earlier != at) {
                return Err(Failure::at(
                    vertices.origin().row(row),
                    format!("vertex {} is already somewhere else", quoted(id)),
                ));
            }
        }
        let from = usize::from(links.layout() == 0);
        let end = |row: usize, column: usize| {
            let field = &links.texts(column)[row];
            let place = places
                .get(field.as_str())
                .or_else(|| places.get(field.split('#').next()?.trim_end()));
            let unknown = || {
                Failure::at(
                    links.origin().row(row),
                    format!("vertex {} is not in {}", quoted(field), vertices.origin()),
                )
            };
            place.copied().ok_or_else(unknown)
        };
        let edges = (0..links.texts(from).len())
            .map(|row| Ok([end(row, from)?, end(row, from + 1)?]))
            .collect::<Result<_>>()?;
        Ok(Self {
            edges,
            coordinates: coordinates(&vertices),
            plane: None,
            origin: links.into_origin(),
        })
    }

    fn of_shapes(name: String, found: &geo::Features) -> Result<Self> {
        let lines = found.features.iter().flat_map(|feature| &feature.lines);
        let edges: Vec<_> = lines
            .flat_map(|line| polyline(&line.iter().map(|&[x, y, _]| [x, y]).collect::<Vec<_>>()))
            .collect();
        if edges.is_empty() {
            return Err(Failure::at(name, "it has no lines"));
        }
        Ok(Self {
            edges,
            coordinates: found.coordinates,
            plane: found.plane,
            origin: Origin { name, lines: Vec::new() },
        })
    }

    pub fn located(&mut self) -> Located<'_> {
        Located {
            points: self.edges.as_flattened_mut(),
            points_per_row: 2,
            origin: &self.origin,
            coordinates: self.coordinates,
            plane: self.plane,
        }
    }
}

fn coordinates(table: &Table) -> Option<Coordinates> {
    (table.layout() % 2 == 1).then_some(Coordinates::Lonlat)
}

/// A single point is an edge with equal ends.
fn polyline(points: &[[f64; 2]]) -> Vec<[[f64; 2]; 2]> {
    match points {
        &[only] => vec![[only; 2]],
        _ => points.windows(2).map(|ends| [ends[0], ends[1]]).collect(),
    }
}
