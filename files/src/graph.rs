//! A graph, from edges, a polyline, a pair of vertex and edge files, or a map format.

use std::path::{Path, PathBuf};

use boxsort::route::Traffic;

use crate::columns::{Form, Purpose, SHAPE, X, Y, header_evidence};
use crate::file::{Content, File};
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Checked, Fault, Message, Remedy};
use crate::reader::{Reader, Reading};
use crate::shapes::{Shapes, wkt};
use crate::source::{Source, Supply};
use crate::streets::{self, Streets};
use crate::values::{Groups, Table, retain};
use crate::{Located, Origin, extras::Extra, field::is_wkt, pair, snap, system::System};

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

type Edge = [[f64; 2]; 2];

/// Straight edges. A line has one for each of its segments.
#[derive(Clone, Debug)]
pub struct Graph {
    origin: Origin,
    edges: Vec<Edge>,
    streets: Streets,
    /// Empty, or the ids of each edge's ends.
    nodes: Vec<[i64; 2]>,
    pub(crate) system: System,
}

impl Reader {
    /// Reads a graph: a table of edges, a polyline, a map format, or [a pair of files](Graph::files).
    ///
    /// # Errors
    /// If it cannot be read, can be read in two ways, or has no lines.
    pub fn graph<'s>(
        &self,
        source: impl Into<Source<'s>>,
        notes: &mut Vec<Message>,
    ) -> Result<Graph, Message> {
        Graph::read(source.into(), self.reading(), notes)
    }

    /// Reads a graph with the ids, names and directions of its streets. If it has OpenStreetMap's tags, its other lines
    /// are left out.
    ///
    /// # Errors
    /// As for [`Self::graph`].
    pub fn streets<'s>(
        &self,
        source: impl Into<Source<'s>>,
        notes: &mut Vec<Message>,
    ) -> Result<Graph, Message> {
        Graph::read(source.into(), Reading { extras: streets::EXTRAS, ..self.reading() }, notes)
    }
}

impl Graph {
    /// The files that a path may stand for: itself, or a file with `vertices` or `nodes` in its name and the same
    /// with `edges`.
    pub fn files(path: &Path) -> Vec<PathBuf> {
        pair::files(path)
    }

    /// Where each edge is in the file.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Each as its two ends. Longitude comes before latitude.
    pub fn edges(&self) -> &[[[f64; 2]; 2]] {
        &self.edges
    }

    /// The id of an edge's [street](Reader::streets), if it has one.
    pub fn id(&self, edge: usize) -> Option<&str> {
        self.streets.label(edge, Extra::Id)
    }

    /// The same for its name.
    pub fn name(&self, edge: usize) -> Option<&str> {
        self.streets.label(edge, Extra::Name)
    }

    /// The ways in which an edge may be travelled.
    pub fn traffic(&self, edge: usize) -> Traffic {
        self.streets.traffic(edge).unwrap_or_default()
    }

    /// The number of the row, feature or way that an edge of some streets is a part of.
    pub fn street(&self, edge: usize) -> usize {
        self.streets.of_edge.get(edge).copied().unwrap_or(edge)
    }

    /// For [`Map::with_nodes`](boxsort::route::Map::with_nodes): numbers for an edge's ends that differ where two
    /// vertices lie in one place.
    pub fn nodes(&self, edge: usize) -> [i64; 2] {
        self.nodes.get(edge).copied().unwrap_or_default()
    }

    /// The EPSG code of its coordinates, if they are known to be a plane's.
    pub fn plane(&self) -> Option<u32> {
        if let System::Plane(code) = self.system { code.try_into().ok() } else { None }
    }

    /// The EPSG code of its coordinates, if they are known to be degrees on another datum than WGS 84.
    pub fn datum(&self) -> Option<u32> {
        match &self.system {
            System::Degrees(Some(datum)) if self.system != System::wgs_84() => {
                datum.code?.try_into().ok()
            }
            _ => None,
        }
    }

    /// Says what its coordinates are, by a name such as `EPSG:27700`, whatever its file says.
    ///
    /// # Errors
    /// If the EPSG register has no such system.
    pub fn set_system(&mut self, name: &str) -> Result<(), Message> {
        match System::named(name) {
            System::Unknown(_) => Err(Message::new(
                name,
                "the EPSG register has no such system in degrees or in lengths",
            )),
            system => {
                self.system = system;
                Ok(())
            }
        }
    }

    /// Lends it to a [`Projection`](crate::Projection).
    pub fn located(&mut self) -> Located<'_> {
        Located {
            points: self.edges.as_flattened_mut(),
            points_per_row: 2,
            origin: &self.origin,
            system: &self.system,
        }
    }

    /// Moves each vertex onto the first one that it reaches in steps of at most `distance`, and joins them
    /// whatever their ids. Returns a note if that is far.
    pub fn snap(&mut self, distance: f64) -> Option<Message> {
        self.nodes.clear();
        snap::snap(&mut self.edges, distance, &self.origin)
    }

    /// Looks for a hairline gap at a dead end, which a leash of this length that is taut at a point may have to go round.
    pub fn gap_near(&self, taut: [f64; 2], leash: f64) -> Option<Message> {
        snap::gap_near(&self.edges, taut, leash, &self.origin)
    }

    fn read(
        source: Source<'_>,
        how: Reading<'_>,
        notes: &mut Vec<Message>,
    ) -> Result<Self, Message> {
        let path =
            if let Supply::File(path) = &source.supply { path.clone() } else { PathBuf::new() };
        let file = File::open(source, how)?;
        let [vertices, edges] = &pair::files(&path)[..] else {
            return Self::alone(file, how, notes);
        };
        let is_vertices = path == *vertices;
        if stands_alone(&file, how, !is_vertices) {
            return Self::alone(file, how, notes);
        }

        let other = File::open(Source::from(if is_vertices { edges } else { vertices }), how)?;
        let [first, second] = if is_vertices { [file, other] } else { [other, file] };

        // Files called `nodes` and `edges` may be unrelated, so there the edges' header has to agree.
        let companion = how.for_companion();
        let links = second.peek(&pair::LINKS, companion);
        let has_links = links.is_some_and(|layout| {
            header_evidence(layout.names(), &pair::LINKS, companion).is_some()
        });
        let name = vertices.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        if !has_links && !name.contains("vertices") {
            return Self::alone(if is_vertices { first } else { second }, how, notes);
        }
        Self::of_pair(first, second, how, notes)
    }

    fn of_pair(
        vertices: File,
        mut edges: File,
        how: Reading<'_>,
        notes: &mut Vec<Message>,
    ) -> Result<Self, Message> {
        let linked = pair::read(vertices, &mut edges, how, notes)?;
        let links = &linked.links;
        let system = System::of_columns(linked.is_geographic);

        if !linked.shapes().is_empty() {
            let shapes =
                wkt::read_column(links, [linked.shapes(), &[]], &linked.ends, &mut edges.ledger);
            let graph = shapes.and_then(|shapes| {
                Self::of_shapes(shapes, &links.origin.lines, how, &mut edges.ledger)
            });
            let graph = graph.and_then(|graph| {
                graph.with_nodes_of(&linked).keep_streets(how, &mut edges.ledger)
            });
            let mut graph = edges.ledger.close(graph, notes)?;
            if graph.system == System::Unstated {
                graph.system = system;
            }
            return Ok(graph);
        }

        // With no header, the id is known by its place.
        let mut extras: Vec<_> = links.all_extras().collect();
        if links.form == 0 && how.extras.contains(&Extra::Id) {
            extras.resize(linked.ends.len(), Vec::new());
            for (extras, id) in extras.iter_mut().zip(links.texts(0)) {
                extras.push((Extra::Id, id.as_str().into()));
            }
        }
        let streets = Streets::new(0..linked.ends.len(), extras, how, &mut edges.ledger);
        let graph = Self {
            streets,
            origin: linked.links.origin,
            edges: linked.ends,
            nodes: linked.nodes,
            system,
        };
        let graph = graph.keep_streets(how, &mut edges.ledger);
        edges.ledger.close(graph, notes)
    }

    /// Where a link's shape is at one of its vertices, it takes that one's number.
    fn with_nodes_of(mut self, linked: &pair::Linked) -> Self {
        if !linked.nodes.is_empty() {
            let number = |link: usize, point| {
                linked.ends[link]
                    .iter()
                    .position(|&end| end == point)
                    .map_or(0, |end| linked.nodes[link][end])
            };
            let edges = self.edges.iter().zip(&self.streets.of_edge);
            self.nodes = edges.map(|(ends, &link)| ends.map(|point| number(link, point))).collect();
        }
        self
    }

    /// Drops the edges that are no streets. Those that a profile rules out need no note.
    fn keep_streets(mut self, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Self> {
        let is_kept: Vec<bool> =
            (0..self.edges.len()).map(|edge| self.streets.traffic(edge).is_some()).collect();
        let mut dropped: Vec<usize> = (0..is_kept.len())
            .filter(|&edge| !is_kept[edge])
            .map(|edge| self.street(edge))
            .collect();
        dropped.dedup();
        for street in dropped.into_iter().filter(|_| how.profile.is_none()) {
            ledger.admit(Fate::Left(Reason::NoStreet), format_args!("feature {}", street + 1));
        }

        retain(&mut self.edges, &is_kept);
        retain(&mut self.nodes, &is_kept);
        retain(&mut self.origin.lines, &is_kept);
        retain(&mut self.streets.of_edge, &is_kept);
        if self.edges.is_empty() {
            Err("it has no street for this profile".into())
        } else {
            Ok(self)
        }
    }

    fn alone(mut file: File, how: Reading<'_>, notes: &mut Vec<Message>) -> Result<Self, Message> {
        let graph = file.content(&FORMS, how).and_then(|content| match content {
            Content::Table(table) => Ok(Self::of_table(table, how, &mut file.ledger)),
            Content::Shapes(shapes) => Self::of_shapes(shapes, &[], how, &mut file.ledger),
        });
        let graph = graph.and_then(|graph| graph.keep_streets(how, &mut file.ledger));
        file.ledger.close(graph, notes)
    }

    fn of_table(table: Table, how: Reading<'_>, ledger: &mut Ledger) -> Self {
        let (system, points) = (System::of_columns(table.is_geographic), table.points([0, 1]));
        if !table.numbers(2).is_empty() {
            let edges = points.zip(table.points([2, 3])).map(Edge::from).collect();
            let streets = Streets::new(
                0..table.origin.lines.len(),
                table.all_extras().collect(),
                how,
                ledger,
            );
            return Self { origin: table.origin, edges, streets, nodes: Vec::new(), system };
        }
        let mut rows: Vec<_> = points.zip(&table.origin.lines).enumerate().collect();
        let trip = |row: usize| table.groups.as_ref().map_or(0, |groups| groups.of_row[row]);
        if let Some(Groups { name, count, .. }) = &table.groups {
            let cause = format!("its {count} tracks, by {name}, are read as separate lines");
            ledger.doubt(Fault::new(cause).with(Remedy::TrackNumber));
            rows.sort_by_key(|&(row, _)| trip(row));
        }
        let edges = rows.chunk_by(|a, b| trip(a.0) == trip(b.0)).flat_map(polyline);
        let (edges, (lines, starts)): (_, (_, Vec<_>)) =
            edges.map(|[(row, (a, &line)), (_, (b, _))]| ([a, b], (line, row))).unzip();
        let streets = Streets::new(starts.into_iter(), table.all_extras().collect(), how, ledger);
        Self { origin: ledger.origin(lines), edges, streets, nodes: Vec::new(), system }
    }

    /// `lines` is empty, or has the line of each feature.
    fn of_shapes(
        mut shapes: Shapes,
        lines: &[u32],
        how: Reading<'_>,
        ledger: &mut Ledger,
    ) -> Checked<Self> {
        shapes.keep(true, ledger);
        if how.extras.contains(&Extra::OneWay) {
            shapes.drop_repeated_rings();
        }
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
            streets: Streets::new(edges().map(|(_, feature)| feature), extras, how, ledger),
            nodes: shapes
                .parts
                .iter()
                .filter_map(|part| shapes.nodes.get(part.points.clone()))
                .flat_map(polyline)
                .collect(),
            system: shapes.system.clone(),
        })
    }
}

/// Whether a file needs no other: it is no table, or its rows have the coordinates of edges.
fn stands_alone(file: &File, how: Reading<'_>, may_be_edges: bool) -> bool {
    let is_line = |cell: &String| {
        is_wkt(cell) && (may_be_edges || !cell.to_ascii_uppercase().contains("POINT"))
    };
    file.peek(&FORMS, how).is_none_or(|layout| {
        let has_shapes = layout.sample.iter().all(|row| row.iter().any(is_line));
        header_evidence(layout.names(), &FORMS[..2], how.for_companion()).is_some()
            || (has_shapes && !layout.sample.is_empty())
    })
}

/// The edges between consecutive points. A single point is an edge with equal ends.
fn polyline<T: Copy>(points: &[T]) -> impl Iterator<Item = [T; 2]> {
    points.windows(points.len().min(2)).map(|ends| [ends[0], ends[ends.len() - 1]])
}
