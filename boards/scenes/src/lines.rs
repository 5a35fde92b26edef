//! The median of lines.

use core::cmp::Ordering;

use boxsort::{Fraction, lines::Line};

use crate::Noise;

pub const COUNT: usize = 501;

/// Lines at the ends of the `i32` range, whose median is zero at 2147483648/2147483647.
pub const EXTREME: [Line<i32>; 3] = [
    Line::new(i32::MAX, i32::MIN),
    Line::new(i32::MAX, i32::MAX),
    Line::new(i32::MIN + 1, i32::MIN),
];

/// Lines whose lowest touches zero at x = 1 and has no change of sign.
pub const TOUCHING: [Line<i32>; 3] = [Line::new(2, -2), Line::new(-3, 3), Line::new(0, 5)];

/// Random lines, of which three in four rise.
pub fn fill<T: boxsort::Coordinate>(lines: &mut [Line<T>], convert: impl Fn(i32) -> T) {
    let mut noise = Noise::new();
    for line in lines {
        *line = Line::new(convert(noise.signed(29) + (1 << 28)), convert(noise.signed(31)));
    }
}

pub fn to_float(value: i32) -> f32 {
    value as f32 / 1e9
}

/// Whether the line of this rank is zero, given all the lines' signs.
fn has_rank(signs: impl Iterator<Item = Ordering> + Clone, rank: usize) -> bool {
    signs.clone().filter(|sign| sign.is_lt()).count() <= rank
        && signs.filter(|sign| sign.is_le()).count() > rank
}

pub fn is_zero_at(lines: &[Line<i32>], rank: usize, x: Fraction) -> bool {
    let height = |line: &Line<i32>| {
        i128::from(line.slope()) * x.numerator() + i128::from(line.intercept()) * x.denominator()
    };
    has_rank(lines.iter().map(|line| height(line).cmp(&0)), rank)
}

/// Checks at the witness's zero. A product of two `f32`s is exact as an `f64`.
pub fn is_float_zero_at(lines: &[Line<f32>], rank: usize, witness: &Line<f32>, x: f64) -> bool {
    let (a, b) = (f64::from(witness.slope()), f64::from(witness.intercept()));
    let height =
        |line: &Line<f32>| (f64::from(line.intercept()) * a - f64::from(line.slope()) * b) / a;
    let signs = lines.iter().map(|line| height(line).partial_cmp(&0.0).unwrap_or(Ordering::Less));
    x == -b / a && has_rank(signs, rank)
}
