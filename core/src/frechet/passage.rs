//! Where a passage between two curves opens.

use crate::Coordinate;
use crate::geometry::{Edge, Foot, Passage, curve::Curve};
use crate::heartbeat::{Pulse, cost};

impl Passage {
    /// The curve with the edge, and the one with the vertices.
    pub fn roles<'c, C>(&self, [a, b]: &'c [C; 2]) -> (&'c C, &'c C) {
        if self.curve == 0 { (a, b) } else { (b, a) }
    }

    /// Its edge, and the feet of its two vertices.
    pub fn feet<T: Coordinate, const D: usize>(
        &self,
        curves: &[Curve<'_, T, D>; 2],
        heart: impl Pulse,
    ) -> (Edge<D>, [Foot; 2]) {
        let (own, other) = self.roles(curves);
        let edge = own.edge(self.edge as usize);
        let feet = self.vertices.map(|vertex| {
            heart.pause(cost::COMPARISON);
            edge.foot(other.vertex(vertex as usize))
        });
        heart.pause(cost::COMPARISON);
        (edge, feet)
    }

    /// The leash that it needs.
    pub fn leash<T: Coordinate, const D: usize>(
        &self,
        curves: &[Curve<'_, T, D>; 2],
        heart: impl Pulse,
    ) -> f64 {
        let (edge, feet) = self.feet(curves, heart);
        libm::sqrt(edge.opening_of(feet).0)
    }
}
