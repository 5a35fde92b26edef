//! Tables in integers.
//!
//! A row works in fixed point with 31 bits of fraction, on y + 2³¹. That is from 0 to 2⁶³ at both ends of the row and so between them,
//! which rules out overflow and negative shifts. The result is off by under one unit: a half from rounding it, and under a half from the
//! slope, whose rounding of 2⁻³² is shared between the two ends of a run of under 2³².

use boxsort::fit::Piece;

use super::source::{Arithmetic, Function, Language};
use super::{Subject, Table};
use crate::failure::{Failure, Result};
use crate::report::number;

const FRACTION: u32 = 31;
const OFFSET: i64 = 1 << 31;

/// The largest scaled y, with room for those two roundings.
const LARGEST: f64 = (i32::MAX - 2) as f64;

const C: Arithmetic = Arithmetic {
    number: "int32_t",
    wide: "int64_t",
    result: "// This is the result plus 2^31, with 31 bits of fraction. It cannot overflow.
    const int64_t sum = base + slope * ((int64_t)x - start);
    return (int32_t)((sum >> 31) - INT64_C(2147483648));",
};

const RUST: Arithmetic = Arithmetic {
    number: "i32",
    wide: "i64",
    result: "// This is the result plus 2^31, with 31 bits of fraction. It cannot overflow.
    let sum = base + slope * (i64::from(x) - i64::from(start));
    ((sum >> 31) - (1 << 31)) as i32",
};

struct Row {
    start: i32,
    end: i32,
    base: i64,
    slope: i64,
}

impl Row {
    /// The row for a piece that starts and ends at whole x.
    fn new(piece: &Piece, scale: f64) -> Self {
        // The half makes the shift round to the nearest.
        let fixed = |y: f64| {
            let scaled = ((scale * y + 0.5) * f64::from(1u32 << FRACTION)) as i64;
            i128::from(scaled + (OFFSET << FRACTION))
        };
        let [(start, first), (end, last)] =
            [piece.start(), piece.end()].map(|[x, y]| (x as i32, fixed(y)));

        let run = i128::from(end) - i128::from(start);
        let slope = if run > 0 { (2 * (last - first) + run).div_euclid(2 * run) } else { 0 };
        let base = (first + last - slope * run) / 2;
        Self { start, end, base: base as i64, slope: slope as i64 }
    }

    fn at(&self, x: i32) -> i32 {
        let run = i64::from(x.clamp(self.start, self.end)) - i64::from(self.start);
        (((self.base + self.slope * run) >> FRACTION) - OFFSET) as i32
    }
}

pub struct Rows(Vec<Row>);

impl Rows {
    pub fn new(subject: &Subject, scale: f64) -> Result<Self> {
        let mut places = subject.points.iter().map(|&([x, _], _)| x);
        if let Some(x) = places.find(|&x| f64::from(x as i32) != x) {
            let cause = format!(
                "each x must be a whole number that fits 32 bits with a sign, and {} is not",
                number(x)
            );
            return Err(Failure::at("--scale", cause));
        }

        // A piece that lies between two whole numbers is never asked for.
        let whole = |piece: &Piece| {
            let (start, end) = (piece.start()[0].ceil(), piece.end()[0].floor());
            (start <= end).then(|| Piece::new([start, piece.at(start)], [end, piece.at(end)]))
        };
        let pieces = Vec::from_iter(subject.pieces.iter().filter_map(whole));

        let heights = pieces.iter().flat_map(|piece| [piece.start()[1], piece.end()[1]]);
        let largest = heights.map(f64::abs).fold(0.0, f64::max);
        if scale * largest > LARGEST {
            let cause = format!(
                "y reaches a size of {largest:.4e}, which at this scale does not fit 32 bits; --scale {} would",
                fitting_scale(largest)
            );
            return Err(Failure::at("--scale", cause));
        }
        Ok(Self(pieces.iter().map(|piece| Row::new(piece, scale)).collect()))
    }
}

/// The largest power of ten at which a y of this size fits.
fn fitting_scale(size: f64) -> String {
    // One less keeps the logarithm from rounding up to a whole number.
    let power = ((LARGEST - 1.0) / size).log10().floor();
    if (0.0..10.0).contains(&power) {
        number(10f64.powf(power).round())
    } else {
        format!("1e{power}")
    }
}

impl Table for Rows {
    fn at(&self, x: f64) -> f64 {
        let x = x as i32;
        let started = self.0.partition_point(|row| row.start <= x);
        self.0[started.saturating_sub(1)].at(x).into()
    }

    fn ends(&self) -> Vec<Piece> {
        let end = |row: &Row, x: i32| [x.into(), row.at(x).into()];
        self.0.iter().map(|row| Piece::new(end(row, row.start), end(row, row.end))).collect()
    }

    fn text(&self, language: Language, function: &Function) -> String {
        let arithmetic = match language {
            Language::C => &C,
            Language::Rust => &RUST,
        };
        let literals = |row: &Row| {
            [row.start.into(), row.end.into(), row.base, row.slope].map(|number| number.to_string())
        };
        function.text(language, arithmetic, &Vec::from_iter(self.0.iter().map(literals)))
    }
}
