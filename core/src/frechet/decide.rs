//! The oracle: is a leash long enough?
//!
//! Most of two similar curves is easy, so the free space is explored only where that is needed. A
//! greedy walk over pairs of vertices proves a yes. Where it is stuck, a growing block around that
//! place either finds a way on, or shows a strip that no walk can cross, which proves a no. Only if
//! neither shows up is all the reachable space explored.

use super::curve::{LEAF, smaller};
use super::space::{Block, Reach, Space};
use crate::Coordinate;
use crate::geometry::distance_squared;

/// The walk notes a corner after this many edges of the two curves.
pub(super) const STRIDE: usize = 4;

/// The first block around a stuck walk reaches this many edges to each side. Each next one reaches
/// four times as far, up to a small share of all edges: beyond that, the whole costs little more.
const FIRST_WIDTH: usize = 8;

/// A part is decided a dozen times, and may prove not to be the hardest. It takes the place of the
/// whole only if it is this many times cheaper.
const SAVING: u64 = 6;

/// A vertex of each curve.
type Corner = [usize; 2];

pub(super) struct Decider<'a, T, const D: usize> {
    pub space: Space<'a, T, D>,
    /// Corners that are reached, in order, from the start on. They are kept after a no, because
    /// every later leash is longer.
    trail: &'a mut [[u32; 2]],
    len: usize,
    /// The work that a walk may take: a quarter of the dearest exploration so far, or of a guess.
    budget: u64,
    /// About where the latest exploration of the whole that failed came to its end.
    pub tip: Corner,
}

impl<'a, T: Coordinate, const D: usize> Decider<'a, T, D> {
    pub fn new(space: Space<'a, T, D>, trail: &'a mut [[u32; 2]]) -> Self {
        trail[0] = [0, 0];
        let budget = (trail.len() * STRIDE / LEAF) as u64;
        Self { space, trail, len: 1, budget, tip: [0; 2] }
    }

    /// A block that every walk must pass and this leash cannot, if there is one. The leash must
    /// span the curves' starts and their ends, and be no shorter than one that has failed.
    pub fn obstacle(&mut self, reach: Reach) -> Option<Block> {
        let mut untouched = self.len;
        let obstacle = self.walk(reach, &mut untouched);
        if obstacle.is_none() {
            self.len = untouched;
        }
        obstacle
    }

    fn walk(&mut self, reach: Reach, untouched: &mut usize) -> Option<Block> {
        let whole = self.space.whole();
        let ends = [whole[0].end, whole[1].end];
        let (total, limit) = (ends[0] + ends[1], self.space.work + self.budget);
        let (mut at, mut width, mut tried, mut beyond) = (self.corner(self.len - 1), 0, 0, 0);
        loop {
            at = self.greedy(at, reach.leash);
            if at == ends {
                return None;
            }
            // Blocks start small again only once the walk is well past the last place where it stuck.
            if at[0] + at[1] >= beyond {
                (width, tried) = (FIRST_WIDTH / 4, FIRST_WIDTH);
            }
            at = loop {
                width *= 4;
                if width > total / 32 || self.space.work > limit {
                    return self.explore(reach);
                }
                beyond = beyond.max(at[0] + at[1] + width);
                let block = self.block_around(at, width);
                *untouched = self.len.min(*untouched);
                if let Some(exit) = self.way_through(&block, reach) {
                    break exit;
                }
                // A strip costs a pass over the other curve's front, so blocks have their turn first.
                while tried <= width && 256 * width >= total && self.space.work <= limit {
                    if let Some(obstacle) = self.obstacle_near(at, tried, reach) {
                        return Some(obstacle);
                    }
                    tried *= 4;
                }
            };
        }
    }

    /// Explores all that is reachable. After a no, it looks for a smaller reason where that ended.
    fn explore(&mut self, reach: Reach) -> Option<Block> {
        let (whole, before) = (self.space.whole(), self.space.work);
        let passes = self.space.passes(&whole, reach);
        let (at, cost) = (self.space.furthest, self.space.work - before);
        self.budget = self.budget.max(cost / 4);
        if passes {
            return None;
        }
        self.tip = at;
        let mut width = 2 * FIRST_WIDTH;
        while width <= (whole[0].end + whole[1].end) / 16 {
            let before = self.space.work;
            let obstacle = self.obstacle_near(at, width, reach);
            if SAVING * (self.space.work - before) > cost {
                break;
            }
            if obstacle.is_some() {
                return obstacle;
            }
            width *= 4;
        }
        Some(whole)
    }

    /// Tries the blocks that every walk must pass: the last one, and a strip across each curve.
    fn obstacle_near(&mut self, at: Corner, width: usize, reach: Reach) -> Option<Block> {
        let whole = self.space.whole();
        let last = whole.clone().map(|edges| edges.end.saturating_sub(2 * width)..edges.end);
        let [a, b] = [0, 1].map(|curve| {
            let mut strip = whole.clone();
            strip[curve] = at[curve].saturating_sub(width)..whole[curve].end.min(at[curve] + width);
            strip
        });
        [last, a, b].into_iter().find(|block| !self.space.passes(block, reach))
    }

    /// Steps to the nearest of the three next corners, for as long as that is in reach.
    fn greedy(&mut self, [mut i, mut j]: Corner, leash: f64) -> Corner {
        let [a, b] = self.space.curves;
        let mut due = self.corner(self.len - 1).iter().sum::<usize>() + STRIDE;
        let apart = |i, j| distance_squared(a.vertex(i), b.vertex(j));
        while i < a.edges() && j < b.edges() {
            if i + j >= due {
                self.trail[self.len] = [i as u32, j as u32];
                (self.len, due) = (self.len + 1, i + j + STRIDE);
            }
            let (both, only_a, only_b) = (apart(i + 1, j + 1), apart(i + 1, j), apart(i, j + 1));
            // Between similar curves this step is the rule, and it waits for no comparison.
            if both <= 0.5 * leash {
                (i, j) = (i + 1, j + 1);
                continue;
            }
            if smaller(both, smaller(only_a, only_b)) > leash {
                return [i, j];
            }
            i += usize::from(only_b >= smaller(both, only_a));
            j += usize::from((only_a >= both) | (only_a > only_b));
        }
        i += (i..a.edges()).take_while(|&i| apart(i + 1, j) <= leash).count();
        j += (j..b.edges()).take_while(|&j| apart(i, j + 1) <= leash).count();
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
        let is_inner = self.space.is_inner(block);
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
