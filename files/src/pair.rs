//! A graph in two files: its vertices, and the edges that link them.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::columns::{Column, Form, Purpose, SHAPE, X, Y};
use super::field::uncommented;
use super::ledger::{Fate, Ledger, Reason};
use super::message::{Checked, Fault, Message, Remedy, quoted};
use super::{file::File, reader::Reading, values::Table};

const ID: Column = Column::text("id node vertex osmid");
const FROM: Column = Column::text("from source u start");
const TO: Column = Column::text("to target v end");
const VERTICES: [Form; 1] = [Form::new(Purpose::Links, &[ID, X, Y])];
pub const LINKS: [Form; 2] = [
    Form::new(Purpose::Links, &[ID, FROM, TO, SHAPE.optional()]),
    Form::new(Purpose::Links, &[FROM, TO, SHAPE.optional()]),
];

pub struct Linked {
    pub links: Table,
    /// The ends of each link.
    pub ends: Vec<[[f64; 2]; 2]>,
    /// Empty, or if several vertices lie in one place, a number for each end that tells those apart.
    pub nodes: Vec<[i64; 2]>,
    pub is_geographic: bool,
}

impl Linked {
    /// The well-known text of each link, if the table has such a column.
    pub fn shapes(&self) -> &[String] {
        self.links.texts(LINKS[self.links.form].columns.len() - 1)
    }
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

/// Reads both files, and closes the ledger of the vertices.
pub fn read(
    mut first: File,
    second: &mut File,
    how: Reading<'_>,
    notes: &mut Vec<Message>,
) -> Result<Linked, Message> {
    let vertices = first.table(&VERTICES, how, &|_| false);
    let vertices = first.ledger.check(vertices)?;
    let places = first.ledger.check(places(&vertices))?;
    let find =
        |id: &str| places.get_key_value(id).or_else(|| places.get_key_value(uncommented(id)));

    let is_link = |row: &[String]| row.iter().take(3).filter(|id| find(id).is_some()).count() >= 2;
    let links = second.table(&LINKS, how.for_companion(), &is_link);
    let links = second.ledger.check(links)?;
    let (from, mut linked) = (usize::from(links.form == 0), HashSet::new());
    let mut end = |row: usize, column: usize| {
        let id = &links.texts(column)[row];
        let unknown = || {
            Fault::at(
                links.origin.lines[row],
                format!("vertex {} is not in {}", quoted(id), vertices.origin),
            )
        };
        find(id).map(|(id, at)| (linked.insert(*id), *at).1).ok_or_else(unknown)
    };
    let ends = (0..links.origin.lines.len()).map(|row| Ok([end(row, from)?, end(row, from + 1)?]));
    let ends: Vec<_> = second.ledger.check(ends.collect())?;

    let ids = &links.texts(0)[..links.texts(0).len() * from];
    if ids.iter().all(|id| find(id).is_some())
        && ids.iter().collect::<HashSet<_>>().len() < ids.len()
    {
        let fix = "if it has from,to and a weight, give it a header that says so";
        second.ledger.doubt(format!("it is read as id,from,to, though its ids repeat; {fix}"));
    }
    for (id, line) in vertices.texts(0).iter().zip(&vertices.origin.lines) {
        let fate = if linked.contains(&**id) { Fate::Used } else { Fate::Left(Reason::Vertex) };
        first.ledger.admit(fate, format_args!("line {line}"));
    }

    let nodes = if how.extras.is_empty() {
        Vec::new()
    } else {
        nodes(&links, from, &ends, &mut first.ledger)
    };
    first
        .ledger
        .close(Ok(Linked { links, ends, nodes, is_geographic: vertices.is_geographic }), notes)
}

/// The first vertex in each place gets 0, as do the points within a link's shape. `from` is the column of the first ends.
fn nodes(links: &Table, from: usize, ends: &[[[f64; 2]; 2]], ledger: &mut Ledger) -> Vec<[i64; 2]> {
    let mut firsts = HashMap::new();
    let mut others = HashMap::new();
    let mut number = |row: usize, end: usize| {
        let id = uncommented(&links.texts(from + end)[row]);
        let place = ends[row][end].map(|value| (value + 0.0).to_bits());
        let next = 1 + others.len() as i64;
        if *firsts.entry(place).or_insert(id) == id { 0 } else { *others.entry(id).or_insert(next) }
    };
    let nodes: Vec<_> = (0..ends.len()).map(|row| [number(row, 0), number(row, 1)]).collect();

    let Some(first) = others.iter().min_by_key(|(_, number)| **number).map(|(id, _)| id) else {
        return Vec::new();
    };
    let cause = format!(
        "{} vertices, such as {}, lie where another does, and are kept apart as on a bridge",
        others.len(),
        quoted(first)
    );
    ledger.doubt(Fault::new(cause).with(Remedy::Snap(0.0)));
    nodes
}

fn places(vertices: &Table) -> Checked<HashMap<&str, [f64; 2]>> {
    let mut places = HashMap::new();
    for ((id, at), &line) in
        vertices.texts(0).iter().zip(vertices.points([1, 2])).zip(&vertices.origin.lines)
    {
        if places.insert(id.as_str(), at).is_some_and(|earlier| earlier != at) {
            return Err(Fault::at(
                line,
                format!("vertex {} is already somewhere else", quoted(id)),
            ));
        }
    }
    Ok(places)
}
