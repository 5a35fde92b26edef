//! The oracle: does one component of the free space cover each component of H?

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::input::{Input, identity};
use super::{cell::Cell, sets::Sets};
use crate::geometry::distance;
use crate::{Answer, Coordinate};

/// Two cells that join once the leash is as long as the side that they share.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub cells: [u32; 2],
    pub leash: f64,
}

pub(super) struct FreeSpace {
    pub cells: Vec<Cell>,
    /// The cells of each edge of H.
    pub rows: Vec<Range<usize>>,
    pub links: Vec<Link>,
    /// The edges of H, with those of a component together; and each one's component.
    edges: Vec<(u32, u32)>,
    longest_edge: f64,
    /// The cells' components at the last leash.
    pub regions: Sets,
    /// For each region, how many edges of H it has covered, without missing one.
    covered: Vec<u32>,
    spans: Vec<(u32, [f64; 2])>,
}

impl FreeSpace {
    /// The cells must be in the order of their edges of H.
    pub fn new<T: Coordinate>(input: &Input<'_, T>, cells: Vec<Cell>) -> Self {
        let mut rows = vec![0..0; input.h.len()];
        let (mut links, mut start) = (Vec::new(), 0);
        let (mut at_g, mut at_h) = (Vec::new(), Vec::with_capacity(2 * cells.len()));
        let mut longest_edge = 0.0f64;
        for row in cells.chunk_by(|a, b| a.edges[0] == b.edges[0]) {
            let h = row[0].edges[0] as usize;
            rows[h] = start..start + row.len();
            at_g.clear();
            for (cell, index) in row.iter().zip(start as u32..) {
                let f = input.g_edge(cell.edges[1]);
                at_g.extend([0, 1].map(|end| (identity(f[end]), index, cell.sides[1][end])));
                at_h.extend([0, 1].map(|end| {
                    (
                        u64::from(input.vertices[h][end]) << 32 | u64::from(cell.edges[1]),
                        index,
                        cell.sides[0][end],
                    )
                }));
                longest_edge = longest_edge.max(distance(f[0], f[1]));
            }
            link(&mut at_g, &mut links);
            longest_edge = longest_edge.max(distance(input.h[h][0], input.h[h][1]));
            start += row.len();
        }
        link(&mut at_h, &mut links);
        let mut edges: Vec<_> = input.components.iter().copied().zip(0..).collect();
        edges.sort_unstable();
        Self {
            cells,
            rows,
            links,
            edges,
            longest_edge,
            regions: Sets::default(),
            covered: Vec::new(),
            spans: Vec::new(),
        }
    }

    /// The error of the cells' distances. They come from differences, so it follows the edges'
    /// lengths and not the size of the coordinates.
    pub fn noise(&self) -> f64 {
        (16.0 * f64::EPSILON * self.longest_edge).max(f64::MIN_POSITIVE)
    }

    pub fn decide(&mut self, leash: f64) -> Answer {
        let mut all = true;
        self.cover(leash, |_, region| {
            all = region.is_some();
            all
        });
        if all { Answer::Above } else { Answer::Below }
    }

    /// For each component of H, reports its number and a region that covers it, for as long as
    /// `report` asks for more.
    pub fn cover(&mut self, leash: f64, mut report: impl FnMut(u32, Option<u32>) -> bool) {
        self.regions.reset(self.cells.len());
        for link in self.links.iter().filter(|link| link.leash <= leash) {
            self.regions.join(link.cells[0], link.cells[1]);
        }
        self.covered.clear();
        self.covered.resize(self.cells.len(), 0);

        for component in self.edges.chunk_by(|a, b| a.0 == b.0) {
            let mut winner = None;
            for (&(_, edge), done) in component.iter().zip(0..) {
                self.spans.clear();
                for index in self.rows[edge as usize]
                    .clone()
                    .filter(|&index| self.cells[index].nearest <= leash)
                {
                    let region = self.regions.find(index as u32);
                    if self.covered[region as usize] == done {
                        self.spans.push((region, self.cells[index].span(leash)));
                    }
                }
                self.spans.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1[0].total_cmp(&b.1[0])));
                winner = None;
                for spans in self.spans.chunk_by(|a, b| a.0 == b.0) {
                    if first_gap(spans.iter().map(|span| span.1)).is_none() {
                        self.covered[spans[0].0 as usize] += 1;
                        winner = Some(spans[0].0);
                    }
                }
                if winner.is_none() {
                    break;
                }
            }
            if !report(component[0].0, winner) {
                return;
            }
        }
    }
}

/// The first stretch of an edge that spans, sorted by their starts, leave open.
pub(super) fn first_gap(spans: impl Iterator<Item = [f64; 2]>) -> Option<[f64; 2]> {
    let mut reached = f64::NEG_INFINITY;
    for [first, last] in spans {
        if first > reached {
            return Some([reached, first]);
        }
        reached = reached.max(last);
    }
    (reached < f64::INFINITY).then_some([reached, f64::INFINITY])
}

/// Links the cells that have a side in common, from their `(side, cell, leash)`.
fn link<K: Ord + Copy>(sides: &mut [(K, u32, f64)], links: &mut Vec<Link>) {
    sides.sort_unstable_by_key(|side| side.0);
    let pairs = sides.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    links.extend(pairs.map(|pair| Link { cells: [pair[0].1, pair[1].1], leash: pair[0].2 }));
}
