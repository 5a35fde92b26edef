//! The critical events. Each is a leash from a spot on H to an edge of G: a vertex of one graph against an
//! edge of the other, or the spot at which the free parts of two cells meet.

use super::chains::Chains;
use crate::problems::leash::Segment;

/// A point of H, as a place in a slot. It has no coordinates, which would be rounded at their own size: a
/// spot in a gap of 1e-11 would then fall outside it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Spot {
    pub slot: usize,
    pub place: f64,
}

impl Spot {
    pub fn of_vertex(h: &Chains, vertex: usize) -> Self {
        if vertex < h.chain(vertex).slots.end {
            Self { slot: vertex, place: 0.0 }
        } else {
            Self { slot: vertex - 1, place: h.segments[vertex - 1].length }
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Taut {
    pub length: f64,
    pub on_h: Spot,
    /// An edge of G, and a place on it.
    pub edge: u32,
    pub place: f64,
}

impl Taut {
    /// The shortest leash from a spot to an edge of G, whose segment this is.
    #[inline]
    pub fn from_spot(h: &Chains, on_h: Spot, edge: u32, segment: &Segment<2>) -> Self {
        let slot = &h.segments[on_h.slot];
        let foot = segment.seen_from(slot.start).foot(slot.offset(on_h.place));
        let place = segment.nearest(foot);
        Self { length: libm::sqrt(foot.squared(place)), on_h, edge, place }
    }

    /// The shortest leash from a slot to the start or the end of an edge of G.
    pub fn from_slot(
        h: &Chains,
        slot: usize,
        edge: u32,
        segment: &Segment<2>,
        to_end: bool,
    ) -> Self {
        let (point, place) =
            if to_end { (segment.end, segment.length) } else { (segment.start, 0.0) };
        let foot = h.segments[slot].foot(point);
        let on_h = Spot { slot, place: h.segments[slot].nearest(foot) };
        Self { length: libm::sqrt(foot.squared(on_h.place)), on_h, edge, place }
    }
}
