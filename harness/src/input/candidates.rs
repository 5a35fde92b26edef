//! The candidate labels of each point.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use boxsort::label::Candidate;

use super::columns::{Column, Form, NAME, Purpose};
use super::origin::{Origin, quoted};
use super::{file::read_table, flags::Reading, points::Points};
use crate::failure::{Failure, Result};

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
#[derive(Clone, Default)]
pub struct Set {
    pub candidates: Vec<Candidate>,
    pub rows: Vec<usize>,
}

pub struct Candidates {
    pub origin: Origin,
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
        Self {
            origin: Origin { name: "the default candidates".into(), lines: Vec::new() },
            shared,
            named: HashMap::new(),
        }
    }
}

impl Candidates {
    pub fn read(path: &Path, points: &Points, how: Reading<'_>) -> Result<Self> {
        let table = read_table(path, CANDIDATES, how.for_companion())?;
        let known: HashSet<&String> = points.names.iter().collect();
        let name = |row: usize| table.texts(4).get(row).filter(|name| !name.is_empty());
        let mut rows: Vec<_> = table.points([0, 1, 2, 3]).enumerate().collect();
        rows.sort_by_key(|&(row, _)| name(row).is_some());

        let (mut shared, mut named) = (Set::default(), HashMap::new());
        for (row, [width, height, pin_x, pin_y]) in rows {
            let fail = |cause: String| Err(Failure::at(table.origin.row(row), cause));
            let candidate = match (pin_x.is_nan(), pin_y.is_nan()) {
                (true, true) => Candidate::new(width, height),
                (false, false) => Candidate::new(width, height).with_pin(pin_x, pin_y),
                _ => return fail("a pin needs both pin_x and pin_y".into()),
            };
            let set = match name(row) {
                None => &mut shared,
                Some(name) if known.contains(name) => {
                    named.entry(name.clone()).or_insert_with(|| shared.clone())
                }
                Some(name) => {
                    return fail(format!("{} has no point called {}", points.origin, quoted(name)));
                }
            };
            set.candidates.push(candidate);
            set.rows.push(row);
        }
        Ok(Self { origin: table.origin, shared, named })
    }

    /// The candidates of the point with this name.
    pub fn of(&self, name: Option<&str>) -> &Set {
        name.and_then(|name| self.named.get(name)).unwrap_or(&self.shared)
    }
}
