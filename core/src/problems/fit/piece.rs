//! The pieces of a fit, and their value at an x.

use super::{Error, Point};
use crate::{Options, Schedule};

/// What a piece may be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Shape {
    /// A segment that starts where the last one ends, at any x. Between the points, too, the function keeps within the error of the straight
    /// lines that join them.
    #[default]
    Joined,
    /// A line through a run of points. The function may jump from one run to the next.
    Lines,
    /// A level through a run of points.
    Steps,
}

/// A straight piece of a function.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Piece {
    start: [f64; 2],
    end: [f64; 2],
}

impl Piece {
    /// A piece to fill arrays with.
    pub const EMPTY: Self = Self::new([0.0; 2], [0.0; 2]);

    /// The piece from one point `[x, y]` to another, which is not to its left.
    pub const fn new(start: [f64; 2], end: [f64; 2]) -> Self {
        Self { start, end }
    }

    /// Its left end, as `[x, y]`.
    pub const fn start(&self) -> [f64; 2] {
        self.start
    }

    /// Its right end. For a run of one x, the two are the same.
    pub const fn end(&self) -> [f64; 2] {
        self.end
    }

    /// Its value at an x; beyond an end, that end's.
    #[inline]
    pub fn at(&self, x: f64) -> f64 {
        let ([start_x, start_y], [end_x, end_y]) = (self.start, self.end);
        if x <= start_x {
            start_y
        } else if x >= end_x {
            end_y
        } else {
            start_y + (end_y - start_y) * ((x - start_x) / (end_x - start_x))
        }
    }

    /// The value at an x of pieces that are in order: that of the last one which does not start after x, or else of the first. With
    /// no pieces it is NaN.
    pub fn value_among(pieces: &[Self], x: f64) -> f64 {
        let started = pieces.partition_point(|piece| piece.start[0] <= x);
        pieces.get(started.saturating_sub(1)).map_or(f64::NAN, |piece| piece.at(x))
    }
}

/// The largest weighted error of [`Piece::value_among`] at some sorted points.
pub(super) fn largest_error(
    mut pieces: &[Piece],
    points: &[impl Point],
    options: &Options<impl Schedule>,
) -> Result<f64, Error> {
    let mut largest = 0.0;
    for point in points {
        while let [_, later @ ..] = pieces
            && later.first().is_some_and(|next| next.start[0] <= point.x())
        {
            options.beat(1)?;
            pieces = later;
        }

        options.beat(1)?;
        let error = pieces
            .first()
            .map_or(0.0, |piece| point.weight() * (piece.at(point.x()) - point.y()).abs());
        if error > largest {
            largest = error;
        }
    }
    Ok(largest)
}
