//! Where the leash is taut, and the part of G that is used.

use alloc::vec::Vec;
use core::{convert::Infallible, ops::Range};

use hashbrown::HashSet;

use super::component::{Success, Used};
use super::streets::{Streets, in_f64};
use super::{capsule::Capsule, chains::Chains, taut::Taut};
use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::slices::sort_by;
use crate::problems::geometry::{Direction, Point, least_squared, scan};
use crate::problems::leash::{Rounding, Segment, Stretch};

/// A point on an edge of a graph.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EdgePoint {
    edge: usize,
    at: Point,
}

impl EdgePoint {
    /// The edge's index.
    pub const fn edge(&self) -> usize {
        self.edge
    }

    /// The coordinates.
    pub const fn at(&self) -> [f64; 2] {
        self.at
    }
}

/// How the dog covers H with the shortest leash.
#[derive(Clone, Debug, PartialEq)]
pub struct Traversal {
    leash: [EdgePoint; 2],
    used: Vec<[EdgePoint; 2]>,
}

impl Traversal {
    /// Where the dog is when the leash is taut.
    pub const fn on_h(&self) -> EdgePoint {
        self.leash[0]
    }

    /// Where its owner is then. If several events tie, the walk may need only another of them.
    pub const fn on_g(&self) -> EdgePoint {
        self.leash[1]
    }

    /// A part of G on which the owner can make the walk, as stretches of edges. Matching H
    /// against these alone gives the same distance.
    pub fn used(&self) -> &[[EdgePoint; 2]] {
        &self.used
    }
}

/// The witness, given the latest yes of each component.
pub(super) fn traversal<'a, T: Coordinate>(
    h: &Chains,
    g: &[[[T; 2]; 2]],
    streets: &Streets,
    taut: Taut,
    rounding: Rounding,
    successes: impl Iterator<Item = &'a Success>,
    heart: impl Pulse,
) -> Result<Traversal, Stopped> {
    let segment = |edge: u32| {
        let [from, to] = in_f64(&g[edge as usize]);
        Segment::new(from, to)
    };
    let on_g =
        |edge: u32, place: f64| EdgePoint { edge: edge as usize, at: segment(edge).point(place) };

    let mut stretches = Vec::new();
    let mut whole_parts = HashSet::new();
    for success in successes {
        match &success.used {
            Used::Pieces(pieces) => {
                for (edge, slots) in pieces {
                    let slots = slots.start as usize..slots.end as usize;
                    stretches
                        .push((*edge, walked(h, slots, &segment(*edge), success.leash, heart)?));
                }
            }
            Used::ConnectedTo(edge) => {
                whole_parts.extend(streets.street_of(*edge).map(|at| streets.parts[at as usize]));
            }
        }
    }
    for (&edge, part) in streets.edges.iter().zip(&streets.parts) {
        heart.beat(cost::STEP)?;
        if whole_parts.contains(part) {
            stretches.push((edge, Stretch { first: 0.0, last: segment(edge).length }));
        }
    }

    let used = merged(stretches, heart)?;

    // Of the edges that tie for the dog's spot, the owner is on one that it uses.
    let tolerance = rounding.tolerance(taut.length);
    let mut taut = taut;
    if used.binary_search_by_key(&taut.edge, |&(edge, _)| edge).is_err() {
        let others = used.iter().inspect(|_| heart.tick(cost::TEST));
        let mut others =
            others.map(|&(edge, _)| Taut::from_spot(h, taut.on_h, edge, &segment(edge)));
        taut = others.find(|other| (other.length - taut.length).abs() <= tolerance).unwrap_or(taut);
    }

    let used = used.into_iter();
    let used = used.map(|(edge, stretch)| [on_g(edge, stretch.first), on_g(edge, stretch.last)]);
    let slot = taut.on_h.slot;
    let on_h =
        EdgePoint { edge: h.edge_of_slot(slot), at: h.segments[slot].point(taut.on_h.place) };
    Ok(Traversal { leash: [on_h, on_g(taut.edge, taut.place)], used: used.collect() })
}

/// The stretch of an edge of G that is in reach of some slots.
fn walked(
    h: &Chains,
    slots: Range<usize>,
    edge: &Segment<2>,
    leash: f64,
    heart: impl Pulse,
) -> Result<Stretch, Stopped> {
    // The ends get the very test of the flood, so that no rounding parts two stretches that it has joined.
    let curve = h.polyline.curve();
    let is_in_reach = |point: Point| {
        let is_far = |block| least_squared(&curve.corners(block), &[point; 2]) > leash * leash;
        let reaches =
            |slot: usize| Ok::<_, Infallible>(h.segments[slot].squared(point) <= leash * leash);
        scan(slots.clone(), Direction::Forwards, is_far, reaches) != Ok(None)
    };

    heart.beat(cost::COMPARISON)?;
    let mut stretch = Stretch::empty();
    for (point, place) in [(edge.start, 0.0), (edge.end, edge.length)] {
        if is_in_reach(point) {
            stretch = stretch.hull(Stretch { first: place, last: place });
        }
    }

    for slot in slots.clone() {
        if stretch.first == 0.0 && stretch.last == edge.length {
            break;
        }
        heart.beat(cost::COMPARISON)?;
        stretch = stretch.hull(Capsule::new(edge, &h.segments[slot]).stretch(leash));
    }
    Ok(stretch)
}

/// In the order of the edges, with those that overlap as one.
fn merged(
    mut stretches: Vec<(u32, Stretch)>,
    heart: impl Pulse,
) -> Result<Vec<(u32, Stretch)>, Stopped> {
    stretches.retain(|(_, stretch)| !stretch.is_empty());
    sort_by(&mut stretches, heart, |a, b| a.0.cmp(&b.0).then(a.1.first.total_cmp(&b.1.first)))?;
    stretches.dedup_by(|(next_edge, next), (edge, kept)| {
        let overlaps = next_edge == edge && next.first <= kept.last;
        if overlaps {
            *kept = kept.hull(*next);
        }
        overlaps
    });
    Ok(stretches)
}
