//! The critical values. Each is the leash at which a passage through the free space opens.

use bytemuck::{Pod, Zeroable};

/// In place of a vertex that holds a walker.
pub(crate) const NOBODY: u32 = u32::MAX;

/// One walker stays on an edge, and may not go back, while the other goes from one vertex to a
/// later one. With one vertex twice, it is that vertex against the edge.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Passage {
    /// The input that has the edge.
    pub curve: u32,
    pub edge: u32,
    pub vertices: [u32; 2],
}

/// The closed passages that the latest decision met last. The walk ended there, so the critical
/// one is likely to be among them.
pub(crate) struct Closed<'a> {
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
