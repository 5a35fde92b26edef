//! What is known about the distance before any decision, and how finely it can be told.

use super::{gauge::Gauge, wall::Reach};
use crate::Coordinate;
use crate::geometry::curve::Curve;
use crate::geometry::{apart, closing::Scale, distance_squared, larger};
use crate::heartbeat::{Pulse, cost};

#[derive(Clone, Copy)]
pub(super) struct Ruler {
    /// The leash at the end points, and one that spans the curves' boxes.
    pub bounds: [f64; 2],
    pub scale: Scale,
}

impl Ruler {
    pub fn new<T: Coordinate, const D: usize>(
        curves: &[Curve<'_, T, D>; 2],
        heart: impl Pulse,
    ) -> Self {
        let [a, b] = curves;
        let [start, end] =
            [0, usize::MAX].map(|vertex| distance_squared(a.vertex(vertex), b.vertex(vertex)));
        heart.pause(cost::COMPARISON);
        let [_, far] = apart(&a.corners(0, a.edges()), &b.corners(0, b.edges()));
        heart.pause(cost::COMPARISON);
        let longest = libm::sqrt(larger(a.longest, b.longest));
        Self { bounds: [libm::sqrt(larger(start, end)), libm::sqrt(far)], scale: Scale { longest } }
    }

    pub fn reach<T: Coordinate, const D: usize>(&self, leash: f64, horizon: Option<f64>) -> Reach {
        let gauge = |leash| Gauge::new::<T, D>(leash, self.scale.longest);
        Reach { leash: gauge(leash), horizon: horizon.map(gauge) }
    }

    /// The leash with which a caller's is tested, unless it fails at the end points. It is long
    /// enough for every value that a search returns.
    pub fn granted(&self, leash: f64) -> Option<f64> {
        let leash = leash.min(self.bounds[1]);
        Some(leash + 8.0 * self.scale.slack(leash)).filter(|&leash| leash >= self.bounds[0])
    }
}
