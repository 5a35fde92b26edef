//! The coordinates whose fourth powers neither overflow nor all vanish.

use crate::Coordinate;
use crate::heartbeat::{Pulse, Stopped, cost};

/// What has been seen of some points. Each coordinate must be finite and at most 1e60 in size, and
/// the largest 0 or at least 1e-60.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sizes {
    pub too_large: Option<usize>,
    nonzero: Option<usize>,
    any_sizeable: bool,
}

impl Sizes {
    pub fn of<T: Coordinate, const D: usize>(
        points: &[[T; D]],
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let (mut seen, mut start) = (Self::default(), 0);
        heart.pieces(points, 8 * cost::STEP * D as u32, |piece| {
            let size = |value: &T| (*value).into().abs();
            let place = |is: fn(f64) -> bool| {
                piece
                    .iter()
                    .position(|point| point.iter().any(|value| is(size(value))))
                    .map(|at| start + at)
            };
            // A fold without an early exit vectorises.
            if !piece.as_flattened().iter().fold(true, |all, value| all & (size(value) <= 1e60)) {
                seen.too_large =
                    seen.too_large.or_else(|| place(|size| size > 1e60 || size.is_nan()));
            }
            seen.any_sizeable = seen.any_sizeable || place(|size| size >= 1e-60).is_some();
            seen.nonzero = seen.nonzero.or_else(|| place(|size| size > 0.0));
            start += piece.len();
        })?;
        Ok(seen)
    }

    /// The input and the point that are out of range, if any is.
    pub fn fault([a, b]: [Self; 2]) -> Option<[usize; 2]> {
        let first =
            |a: Option<usize>, b: Option<usize>| a.map(|at| [0, at]).or(b.map(|at| [1, at]));
        first(a.too_large, b.too_large)
            .or(first(a.nonzero, b.nonzero).filter(|_| !(a.any_sizeable | b.any_sizeable)))
    }
}
