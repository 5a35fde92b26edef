//! What a decision that fails finds closed, and a slightly longer leash would open.

use alloc::vec::Vec;
use core::ops::Range;

use super::cell::{Point, Segment, along, gap, nearest};
use super::{cover::Cover, space::Space};
use crate::geometry::distance;
use crate::heartbeat::{Pulse, cost};

/// Sixteen calls search so many, and a further round finds any that were left out.
const KEPT: usize = 1 << 16;

/// A leash from a slot of H to an edge of G.
#[derive(Clone, Copy)]
pub(super) struct Taut {
    pub length: f64,
    /// The edges of H and G.
    pub edges: [u32; 2],
    pub ends: Segment,
}

impl Taut {
    pub fn new<H>(space: &Space<'_, H>, slot: usize, edge: u32, ends: Segment) -> Self {
        Self {
            length: distance(ends[0], ends[1]),
            edges: [space.h.slots[slot][0], space.g.indices[edge as usize]],
            ends,
        }
    }
}

#[derive(Default)]
pub(super) struct Wall {
    /// Those from a vertex of one graph to an edge of the other.
    pub leashes: Vec<Taut>,
    /// The shortest leash to the middle of a gap inside an edge of H, and the cells at such gaps, each
    /// as a slot and an edge of G.
    pub gap: Option<Taut>,
    pub cells: Vec<[u32; 2]>,
}

impl Wall {
    /// Notes the leash between a point and a segment, of which the dog has the first if `is_dog`.
    pub fn note<H>(
        &mut self,
        space: &Space<'_, H>,
        slot: usize,
        edge: u32,
        point: Point,
        is_dog: bool,
    ) {
        let other = if is_dog { space.g.edges[edge as usize] } else { space.h.segment(slot) };
        let length = gap(point, other);
        if length <= space.horizon && self.leashes.len() < KEPT {
            let ends = if is_dog {
                [point, nearest(point, other)]
            } else {
                [nearest(point, other), point]
            };
            self.leashes.push(Taut { length, ..Taut::new(space, slot, edge, ends) });
        }
    }

    /// Notes the cells at the gaps that a cover leaves inside edges of H. Each piece is an edge of G and its slots.
    pub fn note_gaps<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        cover: &Cover,
        pieces: impl Iterator<Item = (u32, Range<u32>)>,
    ) {
        let gaps = cover.stretches().zip(cover.stretches().skip(1)).map(|(a, b)| [a[1], b[0]]);
        let gaps: Vec<_> = gaps.filter(|[a, b]| a.slot == b.slot).collect();
        for (edge, slots) in pieces.take_while(|_| !gaps.is_empty()) {
            space.heart.tick(cost::TEST);
            for (slot, side) in [(slots.start, 0), (slots.end - 1, 1)] {
                if gaps.binary_search_by_key(&slot, |gap| gap[0].slot).is_err() {
                    continue;
                }
                self.cells.push([slot, space.g.indices[edge as usize]]);
                let place = space.end(edge, slot as usize, side);
                if let Some([a, b]) = gaps
                    .get(gaps.partition_point(|gap| gap[1] < place))
                    .filter(|gap| gap[1 - side] == place)
                {
                    let at = along(space.h.segment(slot as usize), a.along().midpoint(b.along()));
                    self.keep(Taut::new(
                        space,
                        slot as usize,
                        edge,
                        [at, nearest(at, space.g.edges[edge as usize])],
                    ));
                }
            }
        }
    }

    pub fn extend(&mut self, other: &Self) {
        self.leashes.extend(other.leashes.iter().take(KEPT - self.leashes.len()));
        self.cells.extend(&other.cells);
        other.gap.into_iter().for_each(|gap| self.keep(gap));
    }

    fn keep(&mut self, taut: Taut) {
        self.gap = self.gap.filter(|kept| kept.length <= taut.length).or(Some(taut));
    }

    /// The leash that is nearest to this length.
    pub fn taut(&self, length: f64) -> Option<Taut> {
        let miss = |taut: &&Taut| (taut.length - length).abs();
        self.leashes.iter().chain(&self.gap).min_by(|a, b| miss(a).total_cmp(&miss(b))).copied()
    }
}
