//! An answer, as a few lines for a person or as one JSON object.

use std::{fmt::Display, sync::LazyLock, time::Instant};

use boxsort::Solution;
use boxsort_analysis::Cost;
use boxsort_files::Projection;
use serde_json::{Value, json};

use crate::failure::Result;
use crate::{output::print, terminal::inert};

/// Nanoseconds, for [`boxsort::Options::with_clock`].
pub fn clock() -> u64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_nanos() as u64
}

/// Does some work, and gives its seconds too.
pub fn clocked<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (start, result) = (Instant::now(), work());
    (result, start.elapsed().as_secs_f64())
}

/// Runs a solver, and starts a report with what that cost.
pub fn timed<V: Copy, W, E>(
    solve: impl FnOnce() -> std::result::Result<Solution<V, W>, E>,
) -> std::result::Result<(Solution<V, W>, Report), E> {
    Cost::of(solve).map(|(solution, cost)| (solution, Report::new(cost)))
}

/// A number in full, with an exponent where that is easier to read.
pub fn number(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// To the five digits that a person reads.
pub fn brief(value: f64) -> String {
    number(format!("{value:.4e}").parse().unwrap_or(value))
}

/// A point for a person: in degrees if it was projected from them.
pub fn point(at: &[f64], projection: Option<&Projection>) -> String {
    let rounded = |value: &f64| number(format!("{value:.11e}").parse().unwrap_or(*value));
    match projection.map(|projection| projection.invert([at[0], at[1]])) {
        Some([lon, lat]) => format!("(longitude {lon:.7}, latitude {lat:.7})"),
        None => format!("({})", at.iter().map(rounded).collect::<Vec<_>>().join(", ")),
    }
}

/// A point for JSON, added to an object: `at`, and `lonlat` if it was projected.
pub fn with_point(mut object: Value, at: &[f64], projection: Option<&Projection>) -> Value {
    object["at"] = json!(at);
    if let Some(projection) = projection {
        object["lonlat"] = json!(projection.invert([at[0], at[1]]));
    }
    object
}

#[derive(Default)]
pub struct Report {
    fields: Vec<String>,
    /// JSON members as text, which for a long list is far smaller than a tree of values.
    witness: Vec<String>,
    oracle_calls: u64,
    turns: u64,
    comparisons: u64,
    seconds: f64,
    oracle_seconds: Option<f64>,
    lines: Vec<String>,
}

impl Report {
    pub fn new(Cost { counts, oracle_ticks, seconds, .. }: Cost) -> Self {
        Self {
            turns: counts.turns(),
            comparisons: counts.comparisons(),
            oracle_seconds: Some(oracle_ticks as f64 / 1e9),
            ..Self::of_calls(counts.oracle_calls(), seconds)
        }
    }

    /// For a solver that counts only its oracle calls.
    pub fn of_calls(oracle_calls: u64, seconds: f64) -> Self {
        Self { oracle_calls, seconds, ..Self::default() }
    }

    /// Adds a key to the JSON object.
    pub fn field(&mut self, key: &'static str, value: impl Into<Value>) {
        self.fields.push(format!("\"{key}\":{}", value.into()));
    }

    /// Names the group that this is the answer for.
    pub fn group(&mut self, name: &Value) {
        self.fields.insert(0, format!("\"group\":{name}"));
    }

    /// Adds the time of another part of the solve.
    pub fn add_seconds(&mut self, seconds: f64) {
        self.seconds += seconds;
    }

    /// Adds a key to its `witness`.
    pub fn witness(&mut self, key: &'static str, value: impl Into<Value>) {
        self.witness.push(format!("\"{key}\":{}", value.into()));
    }

    /// Adds a list to its `witness`.
    pub fn witness_list(&mut self, key: &'static str, values: impl Iterator<Item = Value>) {
        let texts: Vec<String> = values.map(|value| value.to_string()).collect();
        self.witness.push(format!("\"{key}\":[{}]", texts.join(",")));
    }

    /// Adds a line for a person.
    pub fn line(&mut self, label: &str, text: impl Display) {
        self.lines.push(format!("{label:<11}{}\n", inert(&text.to_string())));
    }

    /// Says that the lengths are metres, if the input was projected.
    pub fn projection(&mut self, projection: Option<&Projection>) {
        if let Some([lon, lat]) = projection.map(Projection::centre) {
            self.field(
                "projection",
                json!({"name": "stereographic", "unit": "metre", "centre": [lon, lat]}),
            );
            self.line("unit", format_args!("metres, projected stereographically about longitude {lon:.5}, latitude {lat:.5}"));
        }
    }

    pub fn json(&self) -> String {
        let stats = json!({
            "oracle_calls": self.oracle_calls,
            "turns": self.turns,
            "comparisons": self.comparisons,
            "seconds": self.seconds,
            "oracle_seconds": self.oracle_seconds,
        });
        let (fields, witness) = (self.fields.join(","), self.witness.join(","));
        format!("{{{fields},\"witness\":{{{witness}}},\"stats\":{stats}}}\n")
    }

    pub fn print(mut self, as_json: bool) -> Result<()> {
        if as_json {
            return print(&self.json());
        }
        let (calls, turns, comparisons) = (self.oracle_calls, self.turns, self.comparisons);
        let time = self.seconds * 1e3;
        self.line(
            "cost",
            format_args!(
                "oracle calls {calls}, turns {turns}, comparisons {comparisons}, {time:.2} ms"
            ),
        );
        print(&self.lines.concat())
    }
}
