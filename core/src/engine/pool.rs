//! The arena as the engine sees it: a cell for each item, then the nodes. Each takes half a slot.

use core::cmp::Ordering;

use bytemuck::{Pod, Zeroable, must_cast_slice_mut};

use super::error::{Checked, Fault, SearchError};
use super::weight::Weight;
use crate::{Arena, Slot};

const INDEX_BITS: u32 = 28;

/// The most items in one sort: 2²⁸.
///
/// An index is 32 bits on every target, and four of them count a comparison's roots.
pub const MAX_ITEMS: usize = 1 << INDEX_BITS;

/// What the scheduler keeps for one position among the items. [`super::boxes`] gives the meanings.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(8))]
pub(super) struct Cell {
    pub note: u32,
    pub tag: u16,
    /// The weight of the waiting comparisons that have this item first, before any root is settled.
    pub weight: u16,
}

impl Cell {
    /// The tags of a header: of a box that is still to be sorted, and of one that is done.
    pub const FRESH: u16 = u16::MAX;
    pub const SORTED: u16 = u16::MAX - 1;
    /// A bit that only the first cell of a marked group has.
    pub const FIRST: u16 = 1 << 15;

    /// The first cell of a run of `len` items that has not started.
    #[inline]
    pub fn header(len: usize, weight: Weight, is_sorted: bool) -> Self {
        let tag = if is_sorted || len < 2 { Self::SORTED } else { Self::FRESH };
        Self { note: len as u32, tag, weight: weight.0 }
    }

    #[inline]
    pub fn is_header(&self) -> bool {
        self.tag & Self::FIRST != 0
    }

    /// Moves an item past the pivot that it has met, and says whether it is now in its bucket.
    #[inline]
    pub fn descend(&mut self, order: Ordering, roots: u8) -> bool {
        let step = (self.tag + 1) & !self.tag;
        self.tag = self.tag.wrapping_add((step / 2).wrapping_mul(order as u16));
        self.weight = Weight(self.weight).halved(roots.into()).0;
        order.is_eq() || step == 2
    }
}

/// A waiting comparison: two positions, and how many of its roots are settled.
///
/// It does not hold its root, which the problem gives again on request. That costs a few more
/// comparisons, and keeps the arena small for a root of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C, align(8))]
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
    len: usize,
}

/// Divides an arena into the cells of `items` items and an empty pool.
pub(super) fn divide(arena: &mut [Slot], items: usize) -> (&mut [Cell], Pool<'_>) {
    let halves: &mut [Cell] = must_cast_slice_mut(arena);
    let (cells, rest) = halves.split_at_mut_checked(items).unwrap_or_default();
    (cells, Pool { nodes: must_cast_slice_mut(rest), len: 0 })
}

impl Pool<'_> {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn waiting(&mut self) -> Result<&mut [Node], Fault> {
        self.nodes.at_mut(..self.len)
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// The last nodes, as two lists of `count` numbers.
    #[inline]
    pub fn numbers(&mut self, count: usize) -> Result<(&mut [u32], &mut [u32]), Fault> {
        let start = self.nodes.len().wrapping_sub(count);
        must_cast_slice_mut(self.nodes.at_mut(start..)?)
            .split_at_mut_checked(count)
            .ok_or(Fault::Inconsistent)
    }

    /// Free nodes, as scratch space.
    pub fn spare<T: Pod>(&mut self, count: usize) -> Result<&mut [T], Fault> {
        Ok(must_cast_slice_mut(self.nodes.at_mut(self.len..self.len + count)?))
    }

    #[inline]
    pub fn push(&mut self, node: Node) -> Result<(), Fault> {
        *self.nodes.at_mut(self.len)? = node;
        self.len += 1;
        Ok(())
    }

    /// Takes a node out, and moves the last one into its place.
    pub fn take(&mut self, index: usize) -> Result<Node, Fault> {
        let last = *self.nodes.at(self.len.wrapping_sub(1))?;
        self.len -= 1;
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
