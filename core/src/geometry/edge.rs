//! An edge and the points near it, in either precision. The Fréchet distance and routes share it.

use core::array::from_fn;

use super::vector::{Real, distance_squared, dot, larger, minus, smaller};

/// An edge. Places on it are lengths from its start, so one of length 0 is no special case.
#[derive(Clone, Copy)]
pub(crate) struct Edge<const D: usize, R = f64> {
    start: [R; D],
    direction: [R; D],
    pub length: R,
}

/// A point, seen from an edge's line.
#[derive(Clone, Copy)]
pub(crate) struct Foot<R = f64> {
    pub along: R,
    /// The square of the distance from the line.
    pub off: R,
}

impl<const D: usize, R: Real> Edge<D, R> {
    #[inline]
    pub fn new(start: [R; D], end: [R; D]) -> Self {
        let (run, length) = (minus(end, start), distance_squared(end, start).sqrt());
        let scale = if length > R::SHORTEST { R::ONE / length } else { R::ZERO };
        Self { start, direction: from_fn(|axis| run[axis] * scale), length }
    }

    #[inline]
    pub fn foot(&self, point: [R; D]) -> Foot<R> {
        let offset = minus(point, self.start);
        let along = dot(offset, self.direction);
        // Pythagoras would lose half of the digits of a short distance from a long edge.
        Foot { along, off: distance_squared(offset, from_fn(|axis| self.direction[axis] * along)) }
    }

    #[inline]
    pub fn nearest(&self, foot: Foot<R>) -> R {
        smaller(larger(foot.along, R::ZERO), self.length)
    }

    /// The first and the last place in reach of a leash with this square. If none is, the first is
    /// after the last.
    #[inline]
    pub fn stretch(&self, foot: Foot<R>, square: R) -> [R; 2] {
        if foot.off <= square {
            let half = (square - foot.off).sqrt();
            [larger(foot.along - half, R::ZERO), smaller(foot.along + half, self.length)]
        } else {
            [R::INFINITY, R::ZERO]
        }
    }
}

impl<const D: usize> Edge<D> {
    /// The square of the distance to a point.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn gap(&self, point: [f64; D]) -> f64 {
        let foot = self.foot(point);
        foot.squared(self.nearest(foot))
    }

    #[cfg(feature = "alloc")]
    pub fn at(&self, place: f64) -> [f64; D] {
        from_fn(|axis| self.start[axis] + place * self.direction[axis])
    }

    /// A place as a share of the length.
    pub fn fraction(&self, place: f64) -> f64 {
        if place <= 0.0 { 0.0 } else { smaller(place / self.length, 1.0) }
    }

    /// One walker stays on the edge, and may not go back, while the other goes from one point to
    /// another. The square of the leash that this needs, and where each point is then met.
    #[cfg(feature = "alloc")]
    pub fn opening(&self, points: [[f64; D]; 2]) -> (f64, [f64; 2]) {
        self.opening_of([self.foot(points[0]), self.foot(points[1])])
    }

    /// The same, given the points' feet.
    pub fn opening_of(&self, [first, second]: [Foot; 2]) -> (f64, [f64; 2]) {
        let mut places = [self.nearest(first), self.nearest(second)];
        if places[0] > places[1] {
            places = [smaller(larger(first.level_with(second), places[1]), places[0]); 2];
        }
        (larger(first.squared(places[0]), second.squared(places[1])), places)
    }

    /// Given those places, whether the leash to each point is taut. At least one is.
    pub fn taut(&self, [first, second]: [Foot; 2], places: [f64; 2]) -> [bool; 2] {
        // A waiting place that is the nearest to one of the points leaves only that one taut.
        let are_both = self.nearest(second) < places[0] && places[0] < self.nearest(first);
        let is_second = second.squared(places[1]) > first.squared(places[0]);
        [are_both || !is_second, are_both || is_second]
    }
}

impl Foot {
    /// The square of the distance to a place on the line.
    #[inline]
    pub fn squared(self, place: f64) -> f64 {
        (place - self.along) * (place - self.along) + self.off
    }

    /// The place on the line that is as far from this point as from one with another `along`.
    pub fn level_with(self, other: Self) -> f64 {
        0.5 * (self.along + other.along + (self.off - other.off) / (self.along - other.along))
    }
}
