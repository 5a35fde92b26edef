//! How the arena is divided: the boxes of each curve, the rows' bounds, the noted events, and with no
//! narrowing the sort.

use bytemuck::must_cast_slice_mut;

use super::wall::Row;
use crate::base::fault::Fault;
use crate::problems::geometry::{Corners, box_count, edge_count};
use crate::problems::leash::{EndSorter, KEPT, Passage, Rings};
use crate::{Coordinate, Options, Schedule, Slot};

/// Takes the first slots. The arena's length was checked, so there are enough.
fn take<'a>(arena: &mut &'a mut [Slot], len: usize) -> &'a mut [Slot] {
    arena.split_off_mut(..len).unwrap_or_default()
}

pub(super) const fn boxes_len<const D: usize>(points: usize) -> usize {
    D * box_count(points)
}

pub(super) fn boxes<'a, T: Coordinate, const D: usize>(
    arena: &mut &'a mut [Slot],
    points: usize,
) -> &'a mut [Corners<T, D>] {
    let numbers: &mut [T] = must_cast_slice_mut(take(arena, boxes_len::<D>(points)));
    let (corners, _) = numbers.as_chunks_mut();
    let (boxes, _) = corners.as_chunks_mut();
    boxes.get_mut(..box_count(points)).unwrap_or_default()
}

/// The vertices of the longer of two curves with so many points.
pub(super) const fn row_count([a, b]: [usize; 2]) -> usize {
    edge_count(if a > b { a } else { b }) + 1
}

/// A row has three words, and a slot four.
const fn bounds_len(points: [usize; 2]) -> usize {
    (3 * row_count(points)).div_ceil(4)
}

/// The slots of the bounds and the events.
pub(super) const fn search_len(points: [usize; 2]) -> usize {
    bounds_len(points) + 2 * KEPT
}

/// The slots that a search with these options needs beyond those.
#[inline(always)]
pub(super) fn sort_len(points: [usize; 2], options: &Options<impl Schedule>) -> usize {
    if options.narrowing() {
        return 0;
    }
    EndSorter::arena_len(row_count(points), options.scheduler().into())
}

pub(super) fn bounds<'a>(arena: &mut &'a mut [Slot], points: [usize; 2]) -> &'a mut [Row] {
    let words: &mut [u32] = must_cast_slice_mut(take(arena, bounds_len(points)));
    let (rows, _) = words.as_chunks_mut::<3>();
    must_cast_slice_mut(rows)
}

pub(super) fn rings<'a>(arena: &mut &'a mut [Slot]) -> Result<&'a mut Rings<Passage>, Fault> {
    let passages: &mut [Passage] = must_cast_slice_mut(take(arena, 2 * KEPT));
    let (rings, _) = passages.as_chunks_mut();
    rings.first_chunk_mut().ok_or(Fault::Inconsistent)
}
