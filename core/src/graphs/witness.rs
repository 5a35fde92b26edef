//! Where the leash is taut, and the part of G that is used.

use alloc::{vec, vec::Vec};

use super::cell::{Cell, gap, nearest};
use super::free_space::{FreeSpace, first_gap};
use super::{Point, Segment, input::Input};
use crate::geometry::{between, distance};
use crate::{Coordinate, confirm::Confirmed, solution::Meter};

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

/// Compares the regions that cover H just above the distance with what is left of them just below.
pub(super) fn traversal<T: Coordinate>(
    input: &Input<'_, T>,
    space: &mut FreeSpace,
    found: Confirmed,
    meter: &mut Meter,
) -> Traversal {
    let mut winners = vec![None; input.h.len()];
    meter.decide(|| {
        space.cover(found.above, |component, region| {
            winners[component as usize] = region;
            true
        });
    });
    let wins = |(cell, index): (&Cell, u32)| {
        let component = input.components[cell.edges[0] as usize];
        winners[component as usize] == Some(space.regions.find(index))
    };
    let is_used: Vec<bool> = space.cells.iter().zip(0..).map(wins).collect();

    let mut tight = 0;
    meter.decide(|| {
        space.cover(found.below, |component, region| {
            tight = component;
            region.is_some()
        });
    });
    let is_tight = |index: usize| {
        is_used[index] && input.components[space.cells[index].edges[0] as usize] == tight
    };
    let row = |edge: usize| {
        space.rows[edge].clone().filter(|&index| is_tight(index)).map(|index| &space.cells[index])
    };

    // Either a stretch of H is then out of reach, or a way between two cells is closed.
    let out_of_reach =
        (0..input.h.len()).filter(|&edge| input.components[edge] == tight).find_map(|edge| {
            let mut spans: Vec<_> = row(edge)
                .filter(|cell| cell.nearest <= found.below)
                .map(|cell| cell.span(found.below))
                .collect();
            spans.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
            let [first, last] = first_gap(spans.into_iter())?;
            let t = if first == f64::NEG_INFINITY { first } else { first.midpoint(last) };
            let at = along(input.h[edge], t);
            let to_g = |cell: &&Cell| gap(at, input.g_edge(cell.edges[1]));
            let g = row(edge).min_by(|a, b| to_g(a).total_cmp(&to_g(b)))?.edges[1];
            Some(([edge as u32, g], [at, nearest(at, input.g_edge(g))]))
        });
    let closed = || {
        let regions = &mut space.regions;
        let mut links = space
            .links
            .iter()
            .filter(|link| link.leash <= found.above && is_tight(link.cells[0] as usize));
        let link = links.find(|link| regions.find(link.cells[0]) != regions.find(link.cells[1]))?;
        let cell = &space.cells[link.cells[0] as usize];
        let (e, f) = (input.h[cell.edges[0] as usize], input.g_edge(cell.edges[1]));
        let leashes = [
            [e[0], nearest(e[0], f)],
            [e[1], nearest(e[1], f)],
            [nearest(f[0], e), f[0]],
            [nearest(f[1], e), f[1]],
        ];
        Some((
            cell.edges,
            leashes[cell.sides.as_flattened().iter().position(|&side| side == link.leash)?],
        ))
    };
    // At distance 0 nothing closes, and the leash is as taut at one place as at any other.
    let anywhere = || {
        let at = input.h[0][0];
        let (g, f) = input
            .g_edges()
            .min_by(|a, b| gap(at, a.1).total_cmp(&gap(at, b.1)))
            .unwrap_or_default();
        ([0, g], [at, nearest(at, f)])
    };
    let (edges, ends) = out_of_reach.or_else(closed).unwrap_or_else(anywhere);

    let used_cells =
        space.cells.iter().zip(&is_used).filter(|(_, is_used)| **is_used).map(|(cell, _)| cell);
    Traversal {
        leash: [0, 1].map(|graph| EdgePoint { edge: edges[graph] as usize, at: ends[graph] }),
        used: stretches(input, used_cells, found.above),
    }
}

/// The point at a length along a segment, or the nearer end.
fn along([from, to]: Segment, length: f64) -> Point {
    if length > 0.0 { between(from, to, length / distance(from, to)) } else { from }
}

/// The union of the cells' free parts, seen from G.
fn stretches<'a, T: Coordinate>(
    input: &Input<'_, T>,
    cells: impl Iterator<Item = &'a Cell>,
    leash: f64,
) -> Vec<[EdgePoint; 2]> {
    let span = |&Cell { edges: [h, g], .. }: &Cell| {
        let f = input.g_edge(g);
        let [first, last] = Cell::new([g, h], f, input.h[h as usize]).span(leash);
        // Rounding can leave a span that is one end of f without its other side.
        (g, [first.min(distance(f[0], f[1])), last.max(0.0)])
    };
    let mut spans: Vec<_> = cells.map(span).filter(|(_, [first, last])| first <= last).collect();
    spans.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1[0].total_cmp(&b.1[0])));
    spans.dedup_by(|next, kept| {
        let overlaps = next.0 == kept.0 && next.1[0] <= kept.1[1];
        if overlaps {
            kept.1[1] = kept.1[1].max(next.1[1]);
        }
        overlaps
    });
    let stretch = |(g, span): (u32, [f64; 2])| {
        span.map(|t| EdgePoint { edge: g as usize, at: along(input.g_edge(g), t) })
    };
    spans.into_iter().map(stretch).collect()
}
