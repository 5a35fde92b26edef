//! Reachability in the free space, after Alt and Godau (1995), with whole blocks skipped as
//! Bringmann, Künnemann and Nusser (2019) do.
//!
//! A cell is an edge of each curve. Only the front between finished and unfinished cells is stored:
//! for each edge, the first place on it that a walk can reach there.

use core::ops::Range;

use super::curve::{Curve, LEAF, apart};
use super::gate::Gate;
use super::passage::Closed;
use crate::Coordinate;
use crate::geometry::distance_squared;

pub(super) const UNREACHED: f64 = f64::INFINITY;

/// Some edges of each curve.
pub(super) type Block = [Range<usize>; 2];

/// The squares of a decision's leash, and of the longest one whose passages are worth noting.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub leash: f64,
    pub horizon: f64,
}

impl Reach {
    pub fn of(leash: f64) -> Self {
        Self { leash: leash * leash, horizon: leash * leash }
    }
}

/// The front along one curve.
pub(super) struct Front<'a> {
    pub first: &'a mut [f64],
    /// The other curve's vertex that keeps `first` from being earlier, where it is above 0.
    pub held_by: &'a mut [u32],
}

pub(super) struct Space<'a, T, const D: usize> {
    pub curves: [Curve<'a, T, D>; 2],
    pub fronts: [Front<'a>; 2],
    pub closed: Closed<'a>,
    pub gate: Gate<'a>,
    /// About how far on each curve the front has got.
    pub furthest: [usize; 2],
    /// How many blocks have been crossed cell by cell: a measure of time that every machine shares.
    pub work: u64,
}

impl<T: Coordinate, const D: usize> Space<'_, T, D> {
    pub fn whole(&self) -> Block {
        [0..self.curves[0].edges(), 0..self.curves[1].edges()]
    }

    /// Sets the front for walks that start at the block's first corner.
    pub fn enter_at_corner(&mut self, block: &Block) {
        for (front, edges) in self.fronts.iter_mut().zip(block) {
            front.first[edges.clone()].fill(UNREACHED);
            front.first[edges.start] = 0.0;
        }
    }

    /// Whether the front has reached the last cell. The end is then reached too, if it is free.
    pub fn has_arrived(&self) -> bool {
        self.fronts.iter().any(|front| front.first.last() < Some(&UNREACHED))
    }

    /// Starts a decision, and sets the front for walks that come to a block in any way.
    pub fn enter(&mut self, block: &Block) {
        self.closed.clear();
        self.furthest = [0; 2];
        if block[0].start + block[1].start == 0 {
            return self.enter_at_corner(block);
        }
        for curve in 0..2 {
            let place = if block[1 - curve].start > 0 { 0.0 } else { UNREACHED };
            self.fronts[curve].first[block[curve].clone()].fill(place);
        }
        self.enter_by_gate(block);
    }

    /// Whether a walk gets through a block, however it gets there and whatever comes after.
    pub fn passes(&mut self, block: &Block, reach: Reach) -> bool {
        self.enter(block);
        let is_inner = self.is_inner(block);
        let exits = [0, 1].map(|curve| if is_inner[curve] { block[curve].end } else { 0 });
        self.cross_until(block, exits, reach) || (is_inner == [false; 2] && self.has_arrived())
    }

    /// Whether each curve goes on after the block.
    pub fn is_inner(&self, block: &Block) -> [bool; 2] {
        [0, 1].map(|curve| block[curve].end < self.curves[curve].edges())
    }

    /// Moves the front from the near sides of a block to its far sides.
    pub fn cross(&mut self, block: &Block, reach: Reach) {
        self.cross_until(block, [0; 2], reach);
    }

    /// Moves the front, and stops with true once a walk reaches either curve's vertex in `exits`.
    /// Vertex 0 is no exit.
    fn cross_until(&mut self, block: &Block, exits: [usize; 2], reach: Reach) -> bool {
        // Each curve's tree has at most 25 levels, and each split leaves one half waiting.
        let mut waiting = heapless::Vec::<[[u32; 2]; 2], 52>::new();
        let mut block = block.clone();
        loop {
            if let Some([near, far]) = self.cross_or_split(&block, reach) {
                let _ = waiting.push(far.map(|edges| [edges.start as u32, edges.end as u32]));
                block = near;
                continue;
            }
            let is_left_by = |curve: usize| {
                block[1 - curve].end == exits[1 - curve]
                    && first_reached(&self.fronts[curve].first[block[curve].clone()]).is_some()
            };
            if is_left_by(0) || is_left_by(1) {
                return true;
            }
            let Some(next) = waiting.pop() else { return false };
            block = next.map(|[start, end]| start as usize..end as usize);
        }
    }

    #[inline(always)]
    fn cross_or_split(&mut self, block: &Block, reach: Reach) -> Option<[Block; 2]> {
        let [a, b] = &mut self.fronts;
        let sides = [&mut a.first[block[0].clone()], &mut b.first[block[1].clone()]];
        let entries = [0, 1].map(|curve| first_reached(sides[curve]));
        if entries == [None; 2] {
            return None;
        }
        let [near, far] =
            apart(self.curves[0].bounds(&block[0]).0, self.curves[1].bounds(&block[1]).0);
        if near > reach.horizon {
            sides.into_iter().for_each(|side| side.fill(UNREACHED));
        } else if far <= reach.leash {
            for (curve, side) in sides.into_iter().enumerate() {
                let start = entries[curve].filter(|_| entries[1 - curve].is_none());
                side[start.map_or(0, |entry| entry + 1)..].fill(0.0);
            }
        } else if let Some(halves) = self.split(block) {
            return Some(halves);
        } else {
            self.furthest = [0, 1].map(|curve| self.furthest[curve].max(block[curve].end));
            self.work += 1;
            self.cross_cells(block, reach);
        }
        None
    }

    /// Halves a block along the curve with the larger box, unless both are leaves.
    #[inline(always)]
    pub fn split(&self, block: &Block) -> Option<[Block; 2]> {
        let [a, b] = [0, 1].map(|curve| {
            let (&[low, high], middle) = self.curves[curve].bounds(&block[curve]);
            middle.map(|middle| (distance_squared(low, high), curve, middle))
        });
        let (_, curve, middle) = if a > b { a } else { b }?;
        Some(halve(block, curve, middle))
    }
}

impl<T: Coordinate, const D: usize> Space<'_, T, D> {
    /// Decides the whole, like [`Self::passes`]. After a yes, it returns a strip across `curve`
    /// around the vertex `near`, which is gated for leashes up to this one.
    pub fn passes_with_gate(&mut self, curve: usize, near: usize, reach: Reach) -> Option<Block> {
        let (mut strip, edges) = (self.whole(), self.curves[curve].edges());
        let width = 8 + edges / 16;
        strip[curve] = near.saturating_sub(width).max(1)..edges.min(near + width);
        let [before, after] = halve(&self.whole(), curve, strip[curve].start);

        self.gate.strip = None;
        self.enter(&before);
        self.cross(&before, reach);
        let side = &*self.fronts[1 - curve].first;
        strip[1 - curve].start = side.iter().position(|&place| place < UNREACHED)?;
        for (word, places) in self.gate.open.iter_mut().zip(side.chunks(32)) {
            *word = places.iter().rfold(0, |word, &place| word << 1 | u32::from(place < UNREACHED));
        }
        self.fronts[curve].first[after[curve].clone()].fill(UNREACHED);
        self.cross(&after, reach);
        self.gate.strip = self.has_arrived().then_some((strip, curve));
        self.gate.strip.clone().map(|(strip, _)| strip)
    }

    /// Closes the front where the gate is closed, if this block is the gated strip.
    pub fn enter_by_gate(&mut self, block: &Block) {
        let Some((_, curve)) = self.gate.strip.clone().filter(|(strip, _)| strip == block) else {
            return;
        };
        self.fronts[curve].first[block[curve].clone()].fill(UNREACHED);
        for edge in block[1 - curve].clone() {
            if self.gate.open[edge / 32] >> (edge % 32) & 1 == 0 {
                self.fronts[1 - curve].first[edge] = UNREACHED;
            }
        }
    }
}

pub(super) fn halve(block: &Block, curve: usize, middle: usize) -> [Block; 2] {
    let (mut near, mut far) = (block.clone(), block.clone());
    (near[curve].end, far[curve].start) = (middle, middle);
    [near, far]
}

#[inline(always)]
fn first_reached(side: &[f64]) -> Option<usize> {
    // Long sides are mostly unreached, and a test without an early exit takes many places at once.
    let is_empty =
        |places: &&[f64; LEAF]| places.iter().fold(true, |all, &at| all & (at == UNREACHED));
    let skipped = LEAF * side.as_chunks().0.iter().take_while(is_empty).count();
    Some(skipped + side[skipped..].iter().position(|&place| place < UNREACHED)?)
}
