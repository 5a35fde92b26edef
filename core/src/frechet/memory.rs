//! How the arena is divided.

use bytemuck::must_cast_slice_mut;

use super::ends::Room;
use super::wall::{Row, Wall};
use crate::geometry::Closed;
use crate::geometry::curve::{Corners, Curve, box_count, edge_count};
use crate::{Coordinate, Scheduler, Slot};

/// Takes the first slots, or as many as there are.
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
    let boxes = numbers.as_chunks_mut().0.as_chunks_mut().0;
    boxes.get_mut(..box_count(points)).unwrap_or_default()
}

const fn vertices(a: usize, b: usize) -> usize {
    edge_count(if a > b { a } else { b }) + 1
}

const fn bounds_len(a: usize, b: usize) -> usize {
    (3 * vertices(a, b)).div_ceil(4)
}

/// The slots of a [`Wall`] and of a second list of passages.
pub(super) const fn wall_len(a: usize, b: usize) -> usize {
    bounds_len(a, b) + 2 * Closed::KEPT
}

/// The rows are the longer curve, so that a window of them is a small part of both.
pub(super) fn wall<'a, T: Coordinate, H, const D: usize>(
    [a, b]: [Curve<'a, T, D>; 2],
    arena: &mut &'a mut [Slot],
    heart: H,
) -> (Wall<'a, T, H, D>, Closed<'a>) {
    let words: &mut [u32] =
        must_cast_slice_mut(take(arena, bounds_len(a.points.len(), b.points.len())));
    let bounds: &mut [Row] = must_cast_slice_mut(words.as_chunks_mut::<3>().0);
    let mut closed = || Closed::new(must_cast_slice_mut(take(arena, Closed::KEPT)));
    let (columns, rows, columns_are) = if a.edges() > b.edges() { (b, a, 1) } else { (a, b, 0) };
    (Wall { columns, rows, columns_are, bounds, frontier: 0, closed: closed(), heart }, closed())
}

/// The slots of the engine with no narrowing, when it sorts two ends for each vertex.
pub(super) const fn room_len(a: usize, b: usize, scheduler: Scheduler) -> usize {
    vertices(a, b).saturating_add(scheduler.arena_len(2 * vertices(a, b)))
}

pub(super) fn room(mut arena: &mut [Slot], a: usize, b: usize) -> Room<'_> {
    Room { items: must_cast_slice_mut(take(&mut arena, vertices(a, b))), arena }
}
