//! The pool of waiting comparisons. It has the part of the arena that the tags leave.

use bytemuck::{Pod, Zeroable, must_cast_slice_mut};

use super::tag::Tag;
use super::weight::Weight;
use crate::Slot;
use crate::base::fault::{Checked, Fault};

const INDEX_BITS: u32 = 28;

/// The most items in one sort: 2²⁸.
///
/// An index is 32 bits on every target, and four of them count a comparison's roots.
pub const MAX_ITEMS: usize = 1 << INDEX_BITS;

/// A waiting comparison: two positions, and how many of its roots the bracket has passed.
///
/// It does not hold its root, which the problem gives again on request. That costs a few more
/// comparisons, and keeps a node at half a slot for a root of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C, align(8))]
pub(super) struct Node {
    first_and_passed: u32,
    second: u32,
}

impl Node {
    #[inline]
    pub fn new(first: usize, second: usize) -> Self {
        Self { first_and_passed: first as u32, second: second as u32 }
    }

    #[inline]
    pub fn first(self) -> usize {
        (self.first_and_passed & ((1 << INDEX_BITS) - 1)) as usize
    }

    #[inline]
    pub fn second(self) -> usize {
        self.second as usize
    }

    #[inline]
    pub fn passed_roots(self) -> u32 {
        self.first_and_passed >> INDEX_BITS
    }

    /// The same comparison, waiting for one more root of at most `max_roots`.
    pub fn with_next_root(self, max_roots: u8) -> Result<Self, Fault> {
        if self.passed_roots() + 1 >= max_roots.into() {
            return Err(Fault::TooManyRoots);
        }
        Ok(Self { first_and_passed: self.first_and_passed + (1 << INDEX_BITS), ..self })
    }

    /// That of its first item, halved for each root that is passed.
    #[inline]
    pub fn weight(self, tags: &[Tag]) -> Weight {
        let weight = tags.get(self.first()).map_or(Weight::ONE, |tag| tag.weight);
        weight.halved(self.passed_roots())
    }
}

/// The waiting comparisons, followed by free nodes.
pub(super) struct Pool<'a> {
    nodes: &'a mut [Node],
    len: usize,
}

/// Divides an arena into the tags of `items` items and an empty pool.
pub(super) fn divide(arena: &mut [Slot], items: usize) -> (&mut [Tag], Pool<'_>) {
    let halves: &mut [Tag] = must_cast_slice_mut(arena);
    let (tags, rest) = halves.split_at_mut_checked(items).unwrap_or_default();
    (tags, Pool { nodes: must_cast_slice_mut(rest), len: 0 })
}

impl Pool<'_> {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn waiting(&mut self) -> Result<&mut [Node], Fault> {
        self.nodes.at_mut(..self.len)
    }

    pub fn node(&mut self, index: usize) -> Result<&mut Node, Fault> {
        debug_assert!(index < self.len);
        self.nodes.at_mut(index)
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// The first free nodes, as scratch space. They keep their contents until the pool changes.
    pub fn scratch<T: Pod>(&mut self, nodes: usize) -> Result<&mut [T], Fault> {
        Ok(must_cast_slice_mut(self.nodes.at_mut(self.len..self.len + nodes)?))
    }

    /// The last `count` nodes as two lists of `count` numbers. A sample never reaches them.
    #[inline]
    pub fn lists(&mut self, count: usize) -> Result<(&mut [u32], &mut [u32]), Fault> {
        let start = self.nodes.len().wrapping_sub(count);
        debug_assert!(self.len <= start);
        let numbers = must_cast_slice_mut(self.nodes.at_mut(start..)?);
        numbers.split_at_mut_checked(count).ok_or(Fault::Inconsistent)
    }

    #[inline]
    pub fn push(&mut self, node: Node) -> Result<(), Fault> {
        *self.nodes.at_mut(self.len)? = node;
        self.len += 1;
        Ok(())
    }

    /// Takes a node out, and moves the last one into its place. The nodes before it stay where they are.
    pub fn take(&mut self, index: usize) -> Result<Node, Fault> {
        let last = *self.nodes.at(self.len.wrapping_sub(1))?;
        self.len -= 1;
        Ok(core::mem::replace(self.nodes.at_mut(index)?, last))
    }
}
