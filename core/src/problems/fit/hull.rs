//! The upper convex hull of vertices that come from left to right, in a ring of memory.

use super::gate::Vertex;
use crate::Slot;

/// The slots of two hulls of so many vertices each.
pub(super) const fn slots_for(vertices: usize) -> usize {
    vertices.saturating_mul(2 * size_of::<Vertex>() / size_of::<Slot>())
}

#[derive(Debug)]
pub(super) struct Hull<'a> {
    ring: &'a mut [Vertex],
    /// The place in the ring of the leftmost vertex.
    start: usize,
    len: usize,
    /// Whether a vertex has found no room. It is then no hull any more.
    has_overflowed: bool,
}

impl<'a> Hull<'a> {
    /// Two empty hulls that share some slots.
    pub fn pair(slots: &'a mut [Slot]) -> [Self; 2] {
        let capacity = slots.len() / slots_for(1);
        let slots = slots.get_mut(..slots_for(capacity)).unwrap_or_default();
        let vertices: &mut [Vertex] = bytemuck::try_cast_slice_mut(slots).unwrap_or_default();
        let (first, second) = vertices.split_at_mut_checked(capacity).unwrap_or_default();
        let empty = |ring| Self { ring, start: 0, len: 0, has_overflowed: false };
        [empty(first), empty(second)]
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.len == self.ring.len() || self.has_overflowed
    }

    #[inline]
    fn place(&self, index: usize) -> usize {
        let place = self.start + index;
        if place < self.ring.len() { place } else { place - self.ring.len() }
    }

    /// The vertex that has so many to its left.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&Vertex> {
        if index < self.len { self.ring.get(self.place(index)) } else { None }
    }

    #[inline]
    pub fn drop_first(&mut self) {
        debug_assert!(self.len > 0);
        self.start = self.place(1);
        self.len -= 1;
    }

    /// Leaves just this vertex.
    pub fn restart(&mut self, vertex: Vertex) {
        (self.start, self.len) = (0, 0);
        self.has_overflowed = false;
        self.push(vertex, &mut || ());
    }

    /// Adds a vertex to the right of all others, and drops those that it hides. `pay` is called for each that is dropped.
    #[inline(always)]
    pub fn push(&mut self, new: Vertex, pay: &mut impl FnMut()) {
        while let Some(before) = self.get(self.len.wrapping_sub(2))
            && let Some(last) = self.get(self.len - 1)
            && !is_above(last, [before, &new])
        {
            pay();
            self.len -= 1;
        }

        if self.is_full() {
            self.has_overflowed = true;
        } else if let Some(free) = self.ring.get_mut(self.place(self.len)) {
            *free = new;
            self.len += 1;
        }
    }
}

/// Whether a vertex lies above the line from one to its left to another.
#[inline]
pub(super) fn is_above(vertex: &Vertex, [from, to]: [&Vertex; 2]) -> bool {
    (vertex.y - from.y) * (to.x - from.x) > (to.y - from.y) * (vertex.x - from.x)
}
