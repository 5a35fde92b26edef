//! An answer, as a few lines for a person or as one JSON object.

use std::{fmt::Display, sync::LazyLock, time::Instant};

use boxsort::Solution;
use serde_json::{Map, Value, json};

use crate::failure::Result;
use crate::output::{inert, print};

/// Nanoseconds, for [`boxsort::Options::with_clock`].
pub fn clock() -> u64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_nanos() as u64
}

/// Runs a solver, and returns its result with the seconds that it took.
pub fn timed<T>(solve: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (solve(), start.elapsed().as_secs_f64())
}

/// A number in full, with an exponent where that is easier to read.
pub fn number(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

pub struct Report {
    fields: Map<String, Value>,
    witness: Map<String, Value>,
    stats: Value,
    lines: Vec<String>,
    cost: String,
}

impl Report {
    pub fn new<V: Copy, W>(solution: &Solution<V, W>, seconds: f64) -> Self {
        let counts = solution.counts();
        let (calls, turns, comparisons) =
            (counts.oracle_calls(), counts.turns(), counts.comparisons());
        let stats = json!({
            "oracle_calls": calls,
            "turns": turns,
            "comparisons": comparisons,
            "seconds": seconds,
            "oracle_seconds": solution.oracle_ticks() as f64 / 1e9,
        });
        let time = seconds * 1e3;
        let cost =
            format!("oracle calls {calls}, turns {turns}, comparisons {comparisons}, {time:.2} ms");
        Self { fields: Map::new(), witness: Map::new(), stats, lines: Vec::new(), cost }
    }

    /// Adds a key to the JSON object.
    pub fn field(&mut self, key: &str, value: impl Into<Value>) {
        self.fields.insert(key.into(), value.into());
    }

    /// Adds a key to its `witness`.
    pub fn witness(&mut self, key: &str, value: impl Into<Value>) {
        self.witness.insert(key.into(), value.into());
    }

    /// Adds a line for a person.
    pub fn line(&mut self, label: &str, text: impl Display) {
        self.lines.push(format!("{label:<11}{}\n", inert(&text.to_string())));
    }

    pub fn print(mut self, as_json: bool) -> Result<()> {
        if as_json {
            self.fields.insert("witness".into(), self.witness.into());
            self.fields.insert("stats".into(), self.stats);
            print(&format!("{}\n", Value::from(self.fields)))
        } else {
            self.line("cost", self.cost.clone());
            print(&self.lines.concat())
        }
    }
}
