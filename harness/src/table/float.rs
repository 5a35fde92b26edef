//! Tables in single precision.

use boxsort::fit::Piece;

use super::Table;
use super::source::{Arithmetic, Function, Language};
use crate::failure::{Failure, Result};

const C: Arithmetic = Arithmetic {
    number: "float",
    wide: "float",
    result: "// Storing the product keeps a compiler from fusing it with the sum, which would round otherwise.
    const volatile float rise = slope * (x - start);
    return base + rise;",
};

const RUST: Arithmetic =
    Arithmetic { number: "f32", wide: "f32", result: "base + slope * (x - start)" };

struct Row {
    start: f32,
    end: f32,
    base: f32,
    slope: f32,
}

impl Row {
    fn new(piece: &Piece) -> Option<Self> {
        let [[start, base], [end, goal]] =
            [piece.start(), piece.end()].map(|end| end.map(|number| number as f32));
        let (run, rise) = (end - start, goal - base);
        let slope = if run > 0.0 { rise / run } else { 0.0 };
        if ![run, rise, slope].iter().all(|number| number.is_finite()) {
            return None;
        }

        // A row that overshot its end would turn back at the next. The slope is a few roundings off, so this takes a few steps.
        let mut row = Self { start, end, base, slope };
        while row.slope > 0.0 && row.at(end) > goal {
            row.slope = row.slope.next_down();
        }
        while row.slope < 0.0 && row.at(end) < goal {
            row.slope = row.slope.next_up();
        }
        Some(row)
    }

    fn at(&self, x: f32) -> f32 {
        self.base + self.slope * (x.clamp(self.start, self.end) - self.start)
    }
}

pub struct Rows(Vec<Row>);

impl Rows {
    pub fn new(pieces: &[Piece]) -> Result<Self> {
        let rows = pieces.iter().map(Row::new).collect::<Option<_>>();
        rows.map(Self).ok_or_else(|| {
            Failure::at("--table", "the fit has numbers too large for a float; write it as .csv")
        })
    }
}

impl Table for Rows {
    fn at(&self, x: f64) -> f64 {
        let x = x as f32;
        let started = self.0.partition_point(|row| row.start <= x);
        self.0[started.saturating_sub(1)].at(x).into()
    }

    fn ends(&self) -> Vec<Piece> {
        let end = |row: &Row, x: f32| [x.into(), row.at(x).into()];
        self.0.iter().map(|row| Piece::new(end(row, row.start), end(row, row.end))).collect()
    }

    fn text(&self, language: Language, function: &Function) -> String {
        let (arithmetic, suffix) = match language {
            Language::C => (&C, "f"),
            Language::Rust => (&RUST, ""),
        };
        let literals = |row: &Row| {
            [row.start, row.end, row.base, row.slope].map(|number| format!("{number:?}{suffix}"))
        };
        function.text(language, arithmetic, &Vec::from_iter(self.0.iter().map(literals)))
    }
}
