//! The oracle: is a leash long enough?
//!
//! Most of two similar curves is easy, so the free space is explored only where that is needed. A
//! greedy walk over pairs of vertices proves a yes. Where it is stuck, a growing block around that
//! place either finds a way on, or holds a strip that no walk can cross, which proves a no. Only if
//! neither shows up is all the reachable space explored.

use core::ops::Range;

use super::space::{Block, Reach, Space, UNREACHED};
use crate::Coordinate;
use crate::geometry::distance_squared;

/// The walk notes a corner after this many edges of the two curves.
pub(super) const STRIDE: usize = 4;

/// The first block around a stuck walk reaches this many edges to each side. Each next one reaches
/// four times as far, up to a sixteenth of all edges: beyond that, the whole costs little more.
const FIRST_REACH: usize = 8;

/// A part of the problem. One that cannot be passed shows that the whole cannot.
#[derive(Clone, PartialEq)]
pub(super) enum Part {
    /// Some edges of one curve, against any stretch of the other.
    Strip {
        curve: usize,
        edges: Range<usize>,
    },
    Whole,
}

/// A vertex of each curve.
type Corner = [usize; 2];

pub(super) struct Decider<'a, T, const D: usize> {
    pub space: Space<'a, T, D>,
    /// Corners that are reached, in order, from the start on. They are kept after a no, because
    /// every later leash is longer.
    trail: &'a mut [[u32; 2]],
    len: usize,
}

impl<'a, T: Coordinate, const D: usize> Decider<'a, T, D> {
    pub fn new(space: Space<'a, T, D>, trail: &'a mut [[u32; 2]]) -> Self {
        trail[0] = [0, 0];
        Self { space, trail, len: 1 }
    }

    /// A part that a leash cannot pass, if there is one. The leash must span the curves' starts and
    /// their ends, and be no shorter than one that has failed.
    pub fn obstacle(&mut self, reach: Reach) -> Option<Part> {
        let mut untouched = self.len;
        let obstacle = self.walk(reach, &mut untouched);
        if obstacle.is_none() {
            self.len = untouched;
        }
        obstacle
    }

    /// Whether a leash passes a part. It notes the closed passages that it meets.
    pub fn passes(&mut self, part: &Part, reach: Reach) -> bool {
        let (mut block, space) = (self.space.whole(), &mut self.space);
        space.closed.clear();
        let Part::Strip { curve, edges } = part else {
            space.enter_at_corner(&block);
            space.cross(&block, reach);
            return space.has_arrived();
        };
        block[*curve] = edges.clone();
        space.fronts[*curve].first[edges.clone()].fill(UNREACHED);
        space.fronts[1 - curve].first.fill(0.0);
        space.cross(&block, reach);
        space.fronts[1 - curve].first.iter().any(|&place| place < UNREACHED)
    }

    fn walk(&mut self, reach: Reach, untouched: &mut usize) -> Option<Part> {
        let ends = self.space.whole().map(|edges| edges.end);
        let total = ends[0] + ends[1];
        let (mut at, mut width, mut strip, mut beyond) = (self.corner(self.len - 1), 0, 0, 0);
        loop {
            at = self.greedy(at, reach.leash);
            if at == ends {
                return None;
            }
            // Blocks start small again only once the walk is well past the last place where it stuck.
            if at[0] + at[1] >= beyond {
                (width, strip) = (FIRST_REACH / 4, FIRST_REACH);
            }
            at = loop {
                width *= 4;
                if width > total / 16 {
                    return (!self.passes(&Part::Whole, reach)).then_some(Part::Whole);
                }
                beyond = beyond.max(at[0] + at[1] + width);
                let block = self.block_around(at, width);
                *untouched = self.len.min(*untouched);
                if let Some(exit) = self.way_through(&block, reach) {
                    break exit;
                }
                // A strip costs a pass over the other curve's front, so first the blocks have their turn.
                while strip <= width && 256 * width >= total {
                    for curve in 0..2 {
                        let edges = at[curve].saturating_sub(strip)
                            ..block[curve].end.min(at[curve] + strip);
                        let part = Part::Strip { curve, edges };
                        if !self.passes(&part, reach) {
                            return Some(part);
                        }
                    }
                    strip *= 4;
                }
            };
        }
    }

    /// Steps to the nearest of the three next corners, for as long as that is in reach.
    fn greedy(&mut self, [mut i, mut j]: Corner, leash: f64) -> Corner {
        let [a, b] = self.space.curves;
        let mut due = self.corner(self.len - 1).iter().sum::<usize>() + STRIDE;
        while i < a.edges() || j < b.edges() {
            if i + j >= due && i < a.edges() && j < b.edges() {
                self.trail[self.len] = [i as u32, j as u32];
                (self.len, due) = (self.len + 1, i + j + STRIDE);
            }
            let (p, q) = (a.vertex(i + 1), b.vertex(j + 1));
            let both = distance_squared(p, q);
            let (only_a, only_b) =
                (distance_squared(p, b.vertex(j)), distance_squared(a.vertex(i), q));
            // At the end of a curve its next vertex is the same one, and `both` is the only step.
            let moves_a = (j == b.edges()) | (i < a.edges()) & (only_b >= both.min(only_a));
            let moves_b = (i == a.edges()) | (j < b.edges()) & !(moves_a & (only_a < both));
            let next = [i + usize::from(moves_a), j + usize::from(moves_b)];
            if distance_squared(a.vertex(next[0]), b.vertex(next[1])) > leash {
                break;
            }
            [i, j] = next;
        }
        [i, j]
    }

    fn corner(&self, index: usize) -> Corner {
        self.trail[index].map(|vertex| vertex as usize)
    }

    /// Takes the trail back by about `width`, and returns the block from there to as far past `at`.
    fn block_around(&mut self, at: Corner, width: usize) -> Block {
        let is_near = |corner: Corner| corner[0] + corner[1] + 2 * width >= at[0] + at[1];
        while self.len > 1 && is_near(self.corner(self.len - 2)) {
            self.len -= 1;
        }
        let (start, whole) = (self.corner(self.len - 1), self.space.whole());
        [0, 1].map(|curve| start[curve]..whole[curve].end.min(at[curve] + width))
    }

    /// The best corner on a block's far sides that is reached from its first corner.
    fn way_through(&mut self, block: &Block, reach: Reach) -> Option<Corner> {
        let whole = self.space.whole();
        self.space.enter_at_corner(block);
        self.space.cross(block, Reach { horizon: reach.leash, ..reach });
        let Space { curves, fronts, .. } = &self.space;
        let is_inner = [0, 1].map(|curve| block[curve].end < whole[curve].end);
        if is_inner == [false; 2] {
            return self.space.has_arrived().then_some(whole.map(|edges| edges.end));
        }
        let exits = (0..2).filter(|&curve| is_inner[1 - curve]).flat_map(|curve| {
            let reached =
                block[curve].clone().filter(move |&edge| fronts[curve].first[edge] == 0.0);
            reached.map(
                move |edge| if curve == 0 { [edge, block[1].end] } else { [block[0].end, edge] },
            )
        });
        let leash = |[i, j]: Corner| distance_squared(curves[0].vertex(i), curves[1].vertex(j));
        exits.min_by(|&one, &other| leash(one).total_cmp(&leash(other)))
    }
}
