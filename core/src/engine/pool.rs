//! The arena as the engine sees it: a cell for each item, then the nodes. Each takes half a slot.

use bytemuck::{Pod, Zeroable, must_cast_slice_mut};

use super::error::{Checked, Fault, SearchError};
use crate::{Arena, Slot};

const INDEX_BITS: u32 = 28;

/// The most items in one sort: 2²⁸.
///
/// An index is 32 bits on every target, and four of them count a comparison's roots.
pub const MAX_ITEMS: usize = 1 << INDEX_BITS;

/// What the scheduler keeps for one position among the items. [`super::boxes`] gives the meanings.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Cell {
    pub note: u32,
    pub tag: u16,
    /// The weight of the waiting comparisons that have this item first, before any root is settled.
    pub weight: u16,
}

/// A waiting comparison: two positions, and how many of its roots are settled.
///
/// It does not hold its root, which the problem gives again on request. That costs a few more
/// comparisons, and keeps the arena small for a root of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Node {
    first_and_settled: u32,
    second: u32,
}

impl Node {
    #[inline]
    pub fn new(first: usize, second: usize) -> Self {
        Self { first_and_settled: first as u32, second: second as u32 }
    }

    #[inline]
    pub fn first(self) -> usize {
        (self.first_and_settled & ((1 << INDEX_BITS) - 1)) as usize
    }

    #[inline]
    pub fn second(self) -> usize {
        self.second as usize
    }

    #[inline]
    pub fn settled_roots(self) -> u32 {
        self.first_and_settled >> INDEX_BITS
    }

    /// The same comparison, waiting for one more root of at most `max_roots`.
    pub fn with_next_root(self, max_roots: u8) -> Result<Self, Fault> {
        if self.settled_roots() + 1 >= max_roots.into() {
            return Err(Fault::TooManyRoots);
        }
        Ok(Self { first_and_settled: self.first_and_settled + (1 << INDEX_BITS), ..self })
    }
}

/// The waiting comparisons, in no order, followed by free nodes.
pub(super) struct Pool<'a> {
    nodes: &'a mut [Node],
    len: &'a mut usize,
}

/// Divides an arena into the cells of `items` items and a pool of which `len` nodes are in use.
pub(super) fn divide<'a>(
    arena: &'a mut [Slot],
    items: usize,
    len: &'a mut usize,
) -> Result<(&'a mut [Cell], Pool<'a>), Fault> {
    let halves: &mut [Cell] = must_cast_slice_mut(arena);
    let (cells, rest) = halves.split_at_mut_checked(items).ok_or(Fault::Inconsistent)?;
    Ok((cells, Pool { nodes: must_cast_slice_mut(rest), len }))
}

impl Pool<'_> {
    pub fn len(&self) -> usize {
        *self.len
    }

    pub fn waiting(&mut self) -> Result<&mut [Node], Fault> {
        self.nodes.at_mut(..*self.len)
    }

    /// Free nodes, as scratch space.
    pub fn spare<T: Pod>(&mut self, count: usize) -> Result<&mut [T], Fault> {
        Ok(must_cast_slice_mut(self.nodes.at_mut(*self.len..*self.len + count)?))
    }

    #[inline]
    pub fn push(&mut self, node: Node) -> Result<(), Fault> {
        *self.nodes.at_mut(*self.len)? = node;
        *self.len += 1;
        Ok(())
    }

    /// Takes a node out, and moves the last one into its place.
    pub fn take(&mut self, index: usize) -> Result<Node, Fault> {
        *self.len = self.len.checked_sub(1).ok_or(Fault::Inconsistent)?;
        let last = *self.nodes.at(*self.len)?;
        Ok(core::mem::replace(self.nodes.at_mut(index)?, last))
    }
}

/// The arena's slots, or an error if there are fewer than `needed`.
pub(crate) fn borrow(
    arena: &mut (impl Arena + ?Sized),
    needed: usize,
    wanted: usize,
) -> Result<&mut [Slot], SearchError> {
    let slots = arena.slots(wanted);
    match slots.len() {
        given if given < needed => Err(SearchError::ArenaTooSmall { needed, given }),
        _ => Ok(slots),
    }
}
