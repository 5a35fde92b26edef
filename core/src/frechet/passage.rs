//! The critical values. Each is the leash at which a passage through the free space opens.

use bytemuck::{Pod, Zeroable};

use super::curve::Curve;
use crate::Coordinate;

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
    /// The square of the leash that it needs, and where on the edge each vertex is then met.
    pub fn opening<T: Coordinate, const D: usize>(
        &self,
        curves: &[Curve<'_, T, D>; 2],
    ) -> (f64, [f64; 2]) {
        let (own, other) = (&curves[self.curve as usize], &curves[1 - self.curve as usize]);
        let edge = own.edge(self.edge as usize);
        let [first, second] = self.vertices.map(|vertex| edge.foot(other.vertex(vertex as usize)));
        let mut places = [edge.nearest(first), edge.nearest(second)];
        if places[0] > places[1] {
            places = [first.level_with(second).max(places[1]).min(places[0]); 2];
        }
        (first.squared(places[0]).max(second.squared(places[1])), places)
    }
}

/// The closed passages that the latest decision met last. The walk ended there, so the critical
/// one is likely to be among them.
pub(super) struct Closed<'a> {
    ring: &'a mut [Passage],
    met: usize,
}

impl<'a> Closed<'a> {
    pub const KEPT: usize = 16;

    pub fn new(ring: &'a mut [Passage]) -> Self {
        Self { ring, met: 0 }
    }

    pub fn clear(&mut self) {
        self.met = 0;
    }

    pub fn push(&mut self, passage: Passage) {
        self.ring[self.met % Self::KEPT] = passage;
        self.met = self.met.wrapping_add(1);
    }

    /// How many were met, also those that are not kept.
    pub fn met(&self) -> usize {
        self.met
    }

    pub fn latest_first(&self) -> impl Iterator<Item = Passage> {
        (0..self.met).rev().take(Self::KEPT).map(|index| self.ring[index % Self::KEPT])
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.ring.copy_from_slice(other.ring);
        self.met = other.met;
    }
}
