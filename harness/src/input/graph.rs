//! A graph, from edges, a polyline, a pair of vertex and edge files, or a map format.

use std::path::Path;

use super::columns::{Form, Purpose, SHAPE, X, Y, is_header};
use super::field::is_wkt;
use super::file::{Content, File};
use super::origin::{Checked, Origin};
use super::shapes::{Shapes, wkt};
use super::values::{Groups, Table};
use super::{extras::Extra, streets::Streets};
use super::{flags::Reading, ledger::Ledger, pair, projection::Located, system::System};
use crate::failure::Result;

const START: &str = "1,start,from,source,a,";
const END: &str = "2,end,to,next,target,b";
const EDGES: Form =
    Form::new(Purpose::Set, &[X.with(START), Y.with(START), X.with(END), Y.with(END)]);
const FORMS: [Form; 4] = [
    EDGES,
    Form::new(Purpose::Set, &[X.with("0"), Y.with("0"), X.with("1"), Y.with("1")]),
    Form::new(Purpose::Track, &[X, Y]),
    Form::new(Purpose::Links, &[SHAPE]),
];

pub type Edge = [[f64; 2]; 2];

pub struct Graph {
    /// Its rows are the edges.
    pub origin: Origin,
    pub edges: Vec<Edge>,
    pub streets: Streets,
    system: System,
}

impl Graph {
    pub fn read(path: &Path, how: Reading<'_>) -> Result<Self> {
        let file = File::open(path)?;
        let [vertices, edges] = &pair::files(path)[..] else { return Self::alone(file, how) };
        if stands_alone(&file, how, path == edges) {
            return Self::alone(file, how);
        }
        let other = File::open(if path == vertices { edges } else { vertices })?;
        let [first, mut second] = if path == vertices { [file, other] } else { [other, file] };
        let (companion, name) = (how.for_companion(), vertices.file_name().unwrap_or_default());
        // Files called `nodes` and `edges` may be unrelated, so there the edges' header has to agree.
        let has_links = second
            .peek(&pair::LINKS, companion)
            .is_some_and(|layout| is_header(layout.names(), &pair::LINKS, companion));
        if !has_links && !name.to_string_lossy().to_lowercase().contains("vertices") {
            return Self::alone(if path == vertices { first } else { second }, how);
        }
        let linked = pair::read(first, &mut second, how)?;
        let system = System::of_columns(linked.is_geographic);
        if linked.shapes().is_empty() {
            let mut extras: Vec<_> = linked.links.all_extras().collect();
            // With no header, the id is known by its place.
            if linked.links.form == 0 && how.extras.contains(&Extra::Id) {
                extras.resize(linked.ends.len(), Vec::new());
                extras
                    .iter_mut()
                    .zip(linked.links.texts(0))
                    .for_each(|(extras, id)| extras.push((Extra::Id, id.clone())));
            }
            let streets = Streets::new(0..linked.ends.len(), extras, &mut second.ledger);
            return second.ledger.close(Ok(Self {
                streets,
                origin: linked.links.origin,
                edges: linked.ends,
                system,
            }));
        }
        let shapes = wkt::read_column(
            &linked.links,
            [linked.shapes(), &[]],
            &linked.ends,
            &mut second.ledger,
        );
        let graph = shapes.and_then(|shapes| {
            Self::of_shapes(shapes, &linked.links.origin.lines, &mut second.ledger)
        });
        second.ledger.close(graph.map(|graph| {
            if graph.system == System::Unstated { Self { system, ..graph } } else { graph }
        }))
    }

    fn alone(mut file: File, how: Reading<'_>) -> Result<Self> {
        let graph = file.content(&FORMS, how).and_then(|content| match content {
            Content::Table(table) => Ok(Self::of_table(table, &mut file.ledger)),
            Content::Shapes(shapes) => Self::of_shapes(shapes, &[], &mut file.ledger),
        });
        file.ledger.close(graph)
    }

    fn of_table(table: Table, ledger: &mut Ledger) -> Self {
        let (system, points) = (System::of_columns(table.is_geographic), table.points([0, 1]));
        if !table.numbers(2).is_empty() {
            let edges = points.zip(table.points([2, 3])).map(Edge::from).collect();
            let streets =
                Streets::new(0..table.origin.lines.len(), table.all_extras().collect(), ledger);
            return Self { origin: table.origin, edges, streets, system };
        }
        let mut rows: Vec<_> = points.zip(&table.origin.lines).enumerate().collect();
        let trip = |row: usize| table.groups.as_ref().map_or(0, |groups| groups.of_row[row]);
        if let Some(Groups { name, count, .. }) = &table.groups {
            ledger.doubt(
                None,
                format!(
                    "its {count} tracks, by {name}, are read as separate lines; --track N picks one"
                ),
            );
            rows.sort_by_key(|&(row, _)| trip(row));
        }
        let edges = rows.chunk_by(|a, b| trip(a.0) == trip(b.0)).flat_map(polyline);
        let (edges, (lines, starts)): (_, (_, Vec<_>)) =
            edges.map(|[(row, (a, &line)), (_, (b, _))]| ([a, b], (line, row))).unzip();
        let streets = Streets::new(starts.into_iter(), table.all_extras().collect(), ledger);
        Self { origin: ledger.origin(lines), edges, streets, system }
    }

    /// `lines` is empty, or has the line of each feature.
    fn of_shapes(mut shapes: Shapes, lines: &[u32], ledger: &mut Ledger) -> Checked<Self> {
        shapes.keep(true, ledger);
        shapes.parts.first().ok_or("it has no lines")?;
        let extras =
            shapes.features.iter_mut().map(|feature| std::mem::take(&mut feature.extras)).collect();
        let edges = || {
            shapes
                .parts
                .iter()
                .flat_map(|part| polyline(shapes.points(part)).map(|ends| (ends, part.feature)))
        };
        Ok(Self {
            origin: ledger
                .origin(edges().map_while(|(_, feature)| lines.get(feature).copied()).collect()),
            edges: edges().map(|(ends, _)| ends.map(|[x, y, _]| [x, y])).collect(),
            streets: Streets::new(edges().map(|(_, feature)| feature), extras, ledger),
            system: shapes.system.clone(),
        })
    }

    /// The EPSG code of its system, if that is known and is a plane.
    pub fn code(&self) -> Option<impl std::fmt::Display> {
        if let System::Plane(code) = self.system { Some(code) } else { None }
    }

    pub fn located(&mut self) -> Located<'_> {
        Located {
            points: self.edges.as_flattened_mut(),
            points_per_row: 2,
            origin: &self.origin,
            system: &self.system,
        }
    }
}

/// Whether a file needs no other: it is no table, or its rows have the coordinates of edges.
fn stands_alone(file: &File, how: Reading<'_>, may_be_edges: bool) -> bool {
    let is_line = |cell: &String| {
        is_wkt(cell) && (may_be_edges || !cell.to_ascii_uppercase().contains("POINT"))
    };
    file.peek(&FORMS, how).is_none_or(|layout| {
        let has_shapes = layout.sample.iter().all(|row| row.iter().any(is_line));
        is_header(layout.names(), &FORMS[..2], how.for_companion())
            || (has_shapes && !layout.sample.is_empty())
    })
}

/// The edges between consecutive points. A single point is an edge with equal ends.
fn polyline<T: Copy>(points: &[T]) -> impl Iterator<Item = [T; 2]> {
    points.windows(points.len().min(2)).map(|ends| [ends[0], ends[ends.len() - 1]])
}
