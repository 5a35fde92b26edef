//! How the arena is divided.

use bytemuck::Pod;

use super::curve::{Curve, box_count, edge_count};
use super::decide::{Decider, STRIDE};
use super::gate::Gate;
use super::passage::Closed;
use super::search::Room;
use super::space::{Front, Space};
use crate::{Coordinate, Scheduler, Slot};

const fn slots<T>(len: usize) -> usize {
    len.div_ceil(size_of::<Slot>() / size_of::<T>())
}

fn take<'a, T: Pod>(arena: &mut &'a mut [Slot], len: usize) -> &'a mut [T] {
    let (taken, rest) = core::mem::take(arena).split_at_mut(slots::<T>(len));
    *arena = rest;
    &mut bytemuck::must_cast_slice_mut(taken)[..len]
}

const fn trail_len(a: usize, b: usize) -> usize {
    (edge_count(a) + edge_count(b)) / STRIDE + 1
}

const fn gate_len(a: usize, b: usize) -> usize {
    Gate::words(edge_count(if a > b { a } else { b }))
}

/// The slots of a [`Decider`], for curves of at most `MAX_ITEMS` points.
pub(super) const fn decider_len<const D: usize>(a: usize, b: usize) -> usize {
    const fn curve_len<const D: usize>(points: usize) -> usize {
        let edges = edge_count(points);
        D * box_count(points) + slots::<f64>(edges) + slots::<u32>(edges)
    }
    let marks = slots::<[u32; 2]>(trail_len(a, b)) + slots::<u32>(gate_len(a, b));
    curve_len::<D>(a) + curve_len::<D>(b) + marks + Closed::KEPT
}

pub(super) fn decider<'a, T: Coordinate, const D: usize>(
    curves: [&'a [[T; D]]; 2],
    arena: &mut &'a mut [Slot],
) -> Decider<'a, T, D> {
    let trail = take(arena, trail_len(curves[0].len(), curves[1].len()));
    let gate = Gate::new(take(arena, gate_len(curves[0].len(), curves[1].len())));
    let fronts = curves.map(|points| edge_count(points.len()));
    let fronts =
        fronts.map(|edges| Front { first: take(arena, edges), held_by: take(arena, edges) });
    let curves = curves.map(|points| {
        let (corners, _) = take(arena, 2 * D * box_count(points.len())).as_chunks_mut();
        Curve::new(points, corners.as_chunks_mut().0)
    });
    let closed = Closed::new(take(arena, Closed::KEPT));
    Decider::new(Space { curves, fronts, closed, gate, furthest: [0; 2], work: 0 }, trail)
}

/// The items of the largest batch: two for each passage, or without narrowing for each vertex.
pub(super) const fn item_count(a: usize, b: usize, narrowing: bool) -> usize {
    let longer = edge_count(if a > b { a } else { b }) + 1;
    2 * if narrowing || longer < Closed::KEPT { Closed::KEPT } else { longer }
}

/// The slots of a search, beside those of its [`Decider`].
pub(super) const fn search_len(items: usize, scheduler: Scheduler) -> usize {
    (Closed::KEPT + items).saturating_add(scheduler.arena_len(items))
}

pub(super) fn search(mut arena: &mut [Slot], items: usize) -> (Closed<'_>, Room<'_>) {
    let closed = Closed::new(take(&mut arena, Closed::KEPT));
    (closed, Room { items: take(&mut arena, items), arena })
}
