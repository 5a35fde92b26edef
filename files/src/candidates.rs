//! The candidate labels of each point.

use std::collections::{HashMap, HashSet};

use boxsort::label::Candidate;

use super::columns::{Column, Form, NAME, Purpose};
use crate::{Message, Origin, Points, Reader, Source, file::read_table, message::quoted};

const CANDIDATES: Form = Form::new(
    Purpose::Set,
    &[
        Column::number("width w"),
        Column::number("height h"),
        Column::number("pin_x").optional(),
        Column::number("pin_y").optional(),
        NAME,
    ],
);

/// Some candidates, and the row that each comes from.
#[derive(Clone, Debug, Default)]
struct Set {
    candidates: Vec<Candidate>,
    rows: Vec<usize>,
}

/// The candidate labels of some points. The default gives each [`Candidate::DEFAULTS`].
#[derive(Debug)]
pub struct Candidates {
    origin: Origin,
    shared: Set,
    /// For a name that has rows of its own: the shared candidates, then those.
    named: HashMap<String, Set>,
}

impl Default for Candidates {
    fn default() -> Self {
        let shared = Set {
            candidates: Candidate::DEFAULTS.to_vec(),
            rows: (0..Candidate::DEFAULTS.len()).collect(),
        };
        Self { origin: Origin::new("the default candidates"), shared, named: HashMap::new() }
    }
}

impl Reader {
    /// Reads a table of widths and heights, with pins and the names of these points if it has them. The settings that
    /// place columns and rows are the points', and do not apply.
    ///
    /// # Errors
    /// If it cannot be read, or names a point that there is not.
    pub fn candidates<'s>(
        &self,
        source: impl Into<Source<'s>>,
        points: &Points,
        notes: &mut Vec<Message>,
    ) -> Result<Candidates, Message> {
        let table = read_table(source.into(), CANDIDATES, self.reading().for_companion(), notes)?;
        let known: HashSet<&str> = points.names.iter().map(|name| &**name).collect();
        let name = |row: usize| table.texts(4).get(row).filter(|name| !name.is_empty());
        let mut rows: Vec<_> = table.points([0, 1, 2, 3]).enumerate().collect();
        rows.sort_by_key(|&(row, _)| name(row).is_some());

        let (mut shared, mut named) = (Set::default(), HashMap::new());
        for (row, [width, height, pin_x, pin_y]) in rows {
            let fail = |cause: String| Err(Message::new(table.origin.row(row), cause));
            let candidate = match (pin_x.is_nan(), pin_y.is_nan()) {
                (true, true) => Candidate::new(width, height),
                (false, false) => Candidate::new(width, height).with_pin(pin_x, pin_y),
                _ => return fail("a pin needs both pin_x and pin_y".into()),
            };
            let set = match name(row) {
                None => &mut shared,
                Some(name) if known.contains(name.as_str()) => {
                    named.entry(name.clone()).or_insert_with(|| shared.clone())
                }
                Some(name) => {
                    return fail(format!("{} has no point called {}", points.origin, quoted(name)));
                }
            };
            set.candidates.push(candidate);
            set.rows.push(row);
        }
        Ok(Candidates { origin: table.origin, shared, named })
    }
}

impl Candidates {
    /// Those of the point with this name.
    pub fn of(&self, name: Option<&str>) -> &[Candidate] {
        &self.set(name).candidates
    }

    /// The row of the file that each of those comes from.
    pub fn rows(&self, name: Option<&str>) -> &[usize] {
        &self.set(name).rows
    }

    /// Where each row is in the file.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    fn set(&self, name: Option<&str>) -> &Set {
        name.and_then(|name| self.named.get(name)).unwrap_or(&self.shared)
    }
}
