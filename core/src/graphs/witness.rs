//! Where the leash is taut, and the part of G that is used.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::cell::{Cell, Point, Segment, along, gap};
use super::{chains::Chains, flood::Piece, wall::Taut};
use crate::Coordinate;
use crate::geometry::curve::{Curve, scan};
use crate::geometry::{apart, distance, to_vector};
use crate::heartbeat::{Pulse, Stopped, cost};
use crate::slices::sort_by;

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

    /// Where its owner is then.
    pub const fn on_g(&self) -> EdgePoint {
        self.leash[1]
    }

    /// A part of G on which the owner can make the walk, as stretches of edges. Matching H
    /// against these alone gives the same distance.
    pub fn used(&self) -> &[[EdgePoint; 2]] {
        &self.used
    }
}

/// `pieces` make a cover with this leash.
pub(super) fn traversal<'a, T: Coordinate>(
    (h, curve): (&Chains, &Curve<'_, f64, 2>),
    g: &[[[T; 2]; 2]],
    taut: Taut,
    pieces: impl Iterator<Item = &'a Piece>,
    leash: f64,
    heart: impl Pulse,
) -> Result<Traversal, Stopped> {
    let edge = |index: u32| -> Segment { g[index as usize].each_ref().map(to_vector) };
    let mut spans = Vec::new();
    for piece in pieces {
        heart.beat(cost::COMPARISON)?;
        let (slots, f) = (piece.slots.start as usize..piece.slots.end as usize, edge(piece.site));
        let is_reached = |point: Point| {
            let is_far =
                |first, count| apart(&curve.corners(first, count), &[point; 2])[0] > leash * leash;
            scan(slots.clone(), false, is_far, |slot| {
                Ok::<_, Infallible>(gap(point, h.segment(slot)) <= leash)
            }) != Ok(None)
        };
        let (length, ends) = (distance(f[0], f[1]), f.map(is_reached));
        let mut span = [if ends[0] { 0.0 } else { length }, if ends[1] { length } else { 0.0 }];
        for slot in slots.clone().take_while(|_| ends != [true; 2]) {
            heart.beat(cost::COMPARISON)?;
            let [first, last] = Cell::new(f, h.segment(slot)).span(leash);
            span = [span[0].min(first), span[1].max(last)];
        }
        spans.extend((span[0] <= span[1]).then_some((piece.site, span)));
    }
    sort_by(&mut spans, heart, |a, b| a.0.cmp(&b.0).then(a.1[0].total_cmp(&b.1[0])))?;
    spans.dedup_by(|next, kept| {
        let overlaps = next.0 == kept.0 && next.1[0] <= kept.1[1];
        if overlaps {
            kept.1[1] = kept.1[1].max(next.1[1]);
        }
        overlaps
    });
    let stretch = |(g, span): (u32, [f64; 2])| {
        span.map(|t| EdgePoint { edge: g as usize, at: along(edge(g), t) })
    };
    Ok(Traversal {
        leash: [0, 1]
            .map(|graph| EdgePoint { edge: taut.edges[graph] as usize, at: taut.ends[graph] }),
        used: spans.into_iter().map(stretch).collect(),
    })
}
