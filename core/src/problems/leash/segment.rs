//! An edge and the points near it, in either precision.
//!
//! ```text
//!                   point
//!                 /   |   \  leash
//!   start ---- first  |  last ------ end
//!                   along
//! ```
//!
//! A *place* is a length from the start, so an edge of length 0 is no special case.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::array::from_fn;

use crate::Coordinate;
#[cfg(feature = "alloc")]
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{
    Curve, Real, between, distance_squared, dot, larger, minus, smaller,
};

#[derive(Clone, Copy)]
pub(crate) struct Segment<const D: usize, R = f64> {
    pub start: [R; D],
    pub end: [R; D],
    /// Of length 1, or 0 if the segment is a point.
    pub direction: [R; D],
    pub length: R,
}

/// A point, seen from a segment's line.
#[derive(Clone, Copy)]
pub(crate) struct Foot<R = f64> {
    pub along: R,
    /// The square of the distance from the line.
    pub off: R,
}

/// The places from one to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch<R = f64> {
    pub first: R,
    pub last: R,
}

impl<const D: usize, R: Real> Segment<D, R> {
    #[inline]
    pub fn new(start: [R; D], end: [R; D]) -> Self {
        let run = minus(end, start);
        let length = dot(run, run).sqrt();
        let scale = if length > R::SHORTEST { R::from(1.0) / length } else { R::from(0.0) };
        Self { start, end, direction: from_fn(|axis| run[axis] * scale), length }
    }

    #[inline]
    pub fn foot(&self, point: [R; D]) -> Foot<R> {
        let offset = minus(point, self.start);
        let along = dot(offset, self.direction);
        // Pythagoras would lose half of the digits of a short distance from a long edge.
        let off = distance_squared(offset, from_fn(|axis| self.direction[axis] * along));
        Foot { along, off }
    }

    /// The place that is nearest to a point.
    #[inline]
    pub fn nearest(&self, foot: Foot<R>) -> R {
        smaller(larger(foot.along, R::from(0.0)), self.length)
    }

    /// The places in reach of a point, for a leash with this square.
    #[inline]
    pub fn stretch(&self, foot: Foot<R>, square: R) -> Stretch<R> {
        if foot.off > square {
            return Stretch::empty();
        }
        let half = (square - foot.off).sqrt();
        let first = larger(foot.along - half, R::from(0.0));
        let last = smaller(foot.along + half, self.length);
        Stretch { first, last }
    }
}

impl<const D: usize> Segment<D> {
    #[inline]
    pub fn of_curve<T: Coordinate>(curve: &Curve<'_, T, D>, edge: usize) -> Self {
        Self::new(curve.vertex(edge), curve.vertex(edge + 1))
    }

    /// A place as a share of the length.
    pub fn fraction(&self, place: f64) -> f64 {
        if place <= 0.0 { 0.0 } else { smaller(place / self.length, 1.0) }
    }

    /// The point at a place, or the nearer end. It is rounded at the size of the coordinates, which may
    /// be far more than a tolerance: it is for witnesses, and never for a decision.
    pub fn point(&self, place: f64) -> [f64; D] {
        between(self.start, self.end, self.fraction(place))
    }
}

#[cfg(feature = "alloc")]
impl<const D: usize> Segment<D> {
    /// The square of the distance to a point.
    #[inline]
    pub fn squared(&self, point: [f64; D]) -> f64 {
        let foot = self.foot(point);
        foot.squared(self.nearest(foot))
    }

    /// From the start to a place. With [`Self::seen_from`], this stands for a point in a decision.
    #[inline]
    pub fn offset(&self, place: f64) -> [f64; D] {
        if place >= self.length {
            minus(self.end, self.start)
        } else {
            self.direction.map(|part| part * place)
        }
    }

    /// Appends the place at which a walker meets each of some points, who may not go back. Each point
    /// comes with the place that is wished for it. The leash must be long enough for some such walk.
    pub fn meet_in_order(
        &self,
        points: impl DoubleEndedIterator<Item = ([f64; D], f64)> + Clone,
        leash: f64,
        places: &mut Vec<f64>,
        heart: impl Pulse,
    ) -> Result<(), Stopped> {
        let mut earliest = 0.0;
        for (point, _) in points.clone() {
            heart.beat(cost::COMPARISON)?;
            let foot = self.foot(point);
            // The point is in reach, even where rounding says that it is just out of it.
            let first = smaller(self.stretch(foot, leash * leash).first, self.nearest(foot));
            earliest = larger(first, earliest);
            places.push(earliest);
        }

        // From the last back, each moves up to its wish, but not past the next or out of reach.
        let mut next = self.length;
        for ((point, wish), place) in points.rev().zip(places.iter_mut().rev()) {
            heart.beat(cost::COMPARISON)?;
            let foot = self.foot(point);
            let last = larger(self.stretch(foot, leash * leash).last, self.nearest(foot));
            next = larger(smaller(smaller(wish, last), next), *place);
            *place = next;
        }
        Ok(())
    }

    /// The same segment, in coordinates that have this point as their origin.
    #[inline]
    pub fn seen_from(&self, origin: [f64; D]) -> Self {
        Self { start: minus(self.start, origin), end: minus(self.end, origin), ..*self }
    }
}

impl Foot {
    /// The square of the distance to a place on the line.
    #[inline]
    pub fn squared(self, place: f64) -> f64 {
        let step = place - self.along;
        step * step + self.off
    }

    /// The place on the line that is as far from this point as from one with another `along`.
    pub fn level_with(self, other: Self) -> f64 {
        0.5 * (self.along + other.along + (self.off - other.off) / (self.along - other.along))
    }
}

impl<R: Real> Stretch<R> {
    #[inline]
    pub fn empty() -> Self {
        Self { first: R::from(f32::INFINITY), last: R::from(f32::NEG_INFINITY) }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.first > self.last
    }
}

#[cfg(feature = "alloc")]
impl Stretch {
    /// The least stretch that has both. Each must have places, or be [`Self::empty`].
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { first: smaller(self.first, other.first), last: larger(self.last, other.last) }
    }

    #[inline]
    pub fn within(self, other: Self) -> Self {
        Self { first: larger(self.first, other.first), last: smaller(self.last, other.last) }
    }
}
