//! Where a passage between two curves opens.

use crate::Coordinate;
use crate::geometry::{Passage, curve::Curve};

impl Passage {
    /// The curve with the edge, and the one with the vertices.
    pub fn roles<'c, C>(&self, [a, b]: &'c [C; 2]) -> (&'c C, &'c C) {
        if self.curve == 0 { (a, b) } else { (b, a) }
    }

    /// The square of the leash that it needs, and where on the edge each vertex is then met.
    pub fn opening<T: Coordinate, const D: usize>(
        &self,
        curves: &[Curve<'_, T, D>; 2],
    ) -> (f64, [f64; 2]) {
        let ((own, other), [first, second]) = (self.roles(curves), self.vertices);
        own.edge(self.edge as usize)
            .opening([other.vertex(first as usize), other.vertex(second as usize)])
    }

    pub fn leash<T: Coordinate, const D: usize>(&self, curves: &[Curve<'_, T, D>; 2]) -> f64 {
        libm::sqrt(self.opening(curves).0)
    }
}
