//! The coordinates whose fourth powers neither overflow nor all vanish.

use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped, cost};

/// No coordinate may be larger in size.
const LARGEST: f64 = 1e60;

/// Unless all are 0, one must be as large.
const SIZEABLE: f64 = 1e-60;

/// What has been seen of some points.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sizes {
    /// The first point that is too large or not a number.
    pub too_large: Option<usize>,
    first_nonzero: Option<usize>,
    any_sizeable: bool,
}

impl Sizes {
    pub fn of<T: Coordinate, const D: usize>(
        points: &[[T; D]],
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let size = |value: &T| (*value).into().abs();
        let mut seen = Self::default();
        let mut start = 0;
        heart.pieces(points, 8 * cost::STEP * D as u32, |piece| {
            let first_that = |is: fn(f64) -> bool| {
                let index =
                    piece.iter().position(|point| point.iter().any(|value| is(size(value))));
                index.map(|index| start + index)
            };

            // A fold without an early exit vectorises.
            let values = piece.as_flattened().iter();
            if !values.fold(true, |all, value| all & (size(value) <= LARGEST)) {
                let too_large = || first_that(|size| size > LARGEST || size.is_nan());
                seen.too_large = seen.too_large.or_else(too_large);
            }
            seen.any_sizeable = seen.any_sizeable || first_that(|size| size >= SIZEABLE).is_some();
            seen.first_nonzero = seen.first_nonzero.or_else(|| first_that(|size| size > 0.0));
            start += piece.len();
        })?;
        Ok(seen)
    }

    /// The input and the point that are out of range, if any is.
    pub fn fault([a, b]: [Self; 2]) -> Option<[usize; 2]> {
        let first =
            |a: Option<usize>, b: Option<usize>| a.map(|at| [0, at]).or(b.map(|at| [1, at]));
        let are_all_small = !(a.any_sizeable | b.any_sizeable);
        let too_small = first(a.first_nonzero, b.first_nonzero).filter(|_| are_all_small);
        first(a.too_large, b.too_large).or(too_small)
    }
}
