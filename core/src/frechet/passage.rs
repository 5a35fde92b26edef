//! The critical values. Each is the leash at which a passage through the free space opens.

use bytemuck::{Pod, Zeroable};

use crate::Coordinate;
use crate::geometry::curve::Curve;

/// One walker stays on an edge, and may not go back, while the other goes from one vertex to a
/// later one. With one vertex twice, it is that vertex against the edge.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Passage {
    /// The curve that has the edge.
    pub curve: u32,
    pub edge: u32,
    pub vertices: [u32; 2],
}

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

/// The closed passages that the latest decision met last. The walk ended there, so the critical
/// one is likely to be among them.
pub(super) struct Closed<'a> {
    ring: &'a mut [Passage],
    met: usize,
}

impl<'a> Closed<'a> {
    /// Four calls search so many.
    pub const KEPT: usize = 16;

    pub fn new(ring: &'a mut [Passage]) -> Self {
        Self { ring, met: 0 }
    }

    pub fn clear(&mut self) {
        self.met = 0;
    }

    pub fn push(&mut self, passage: Passage) {
        if let Some(place) = self.ring.get_mut(self.met % Self::KEPT) {
            *place = passage;
        }
        self.met = self.met.wrapping_add(1);
    }

    pub fn latest_first(&self) -> impl Iterator<Item = Passage> {
        (0..self.met)
            .rev()
            .take(Self::KEPT)
            .filter_map(|index| self.ring.get(index % Self::KEPT).copied())
    }
}
