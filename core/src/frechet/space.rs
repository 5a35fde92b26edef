//! Reachability in the free space, after Alt and Godau (1995), with whole blocks skipped as
//! Bringmann, Künnemann and Nusser (2019) do.
//!
//! A cell is an edge of each curve. Only the front between finished and unfinished cells is stored:
//! for each edge, the first place on it that a walk can reach there.

use core::ops::Range;

use super::curve::{Curve, Edge, LEAF, apart, larger, smaller};
use super::passage::{Closed, Passage};
use crate::Coordinate;
use crate::geometry::{Vector, distance_squared};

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

    /// Moves the front from the near sides of a block to its far sides.
    pub fn cross(&mut self, block: &Block, reach: Reach) {
        // Each curve's tree has at most 25 levels, and each split leaves one half waiting.
        let mut waiting = heapless::Vec::<[[u32; 2]; 2], 52>::new();
        let mut block = block.clone();
        loop {
            if let Some([near, far]) = self.cross_or_split(&block, reach) {
                let _ = waiting.push(far.map(|edges| [edges.start as u32, edges.end as u32]));
                block = near;
            } else if let Some(next) = waiting.pop() {
                block = next.map(|[start, end]| start as usize..end as usize);
            } else {
                return;
            }
        }
    }

    #[inline(always)]
    fn cross_or_split(&mut self, block: &Block, reach: Reach) -> Option<[Block; 2]> {
        let [a, b] = &mut self.fronts;
        let sides = [&mut a.first[block[0].clone()], &mut b.first[block[1].clone()]];
        let entries = [0, 1].map(|curve| sides[curve].iter().position(|&place| place < UNREACHED));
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

    #[inline(never)]
    fn cross_cells(&mut self, [columns, rows]: &Block, reach: Reach) {
        let Self { curves, fronts: [a, b], closed } = self;
        let mut edges = [curves[0].edge(columns.start); LEAF];
        (1..columns.len()).for_each(|index| edges[index] = curves[0].edge(columns.start + index));
        let mut step = Step { curves, closed, reach };
        for row in rows.clone() {
            let (own, ahead) = (step.curves[1].edge(row), step.curves[1].vertex(row + 1));
            let mut side = (b.first[row], b.held_by[row]);
            let below = a.first[columns.clone()].iter_mut().zip(&mut a.held_by[columns.clone()]);
            for ((column, edge), (first, held_by)) in columns.clone().zip(&edges).zip(below) {
                let (from_side, from_below) = (side.0 < UNREACHED, *first < UNREACHED);
                if from_side | from_below {
                    // A walk that enters across one side of a cell may leave anywhere on the next.
                    let base = if from_side { 0.0 } else { *first };
                    (*first, *held_by) =
                        step.on(edge, ahead, (base, *held_by), [0, column, row + 1]);
                    let base = if from_below { 0.0 } else { side.0 };
                    let ahead = step.curves[0].vertex(column + 1);
                    side = step.on(&own, ahead, (base, side.1), [1, row, column + 1]);
                }
            }
            (b.first[row], b.held_by[row]) = side;
        }
    }
}

pub(super) fn halve(block: &Block, curve: usize, middle: usize) -> [Block; 2] {
    let (mut near, mut far) = (block.clone(), block.clone());
    (near[curve].end, far[curve].start) = (middle, middle);
    [near, far]
}

/// What it takes to move the front over one side of a cell.
struct Step<'s, 'a, T, const D: usize> {
    curves: &'s [Curve<'a, T, D>; 2],
    closed: &'s mut Closed<'a>,
    reach: Reach,
}

impl<T: Coordinate, const D: usize> Step<'_, '_, T, D> {
    /// The first place on `edge`, from `base` on, that is in reach of `point`, and the vertex that
    /// holds it there. The indices are those of the edge's curve, the edge and the point.
    #[inline(always)]
    fn on(
        &mut self,
        edge: &Edge<D>,
        point: Vector<D>,
        (base, held_by): (f64, u32),
        [curve, index, vertex]: [usize; 3],
    ) -> (f64, u32) {
        let (foot, vertex) = (edge.foot(point), vertex as u32);
        let room = self.reach.leash - foot.off;
        let half = libm::sqrt(larger(room, 0.0));
        let first = larger(foot.along - half, base);
        if (room >= 0.0) & (first <= smaller(foot.along + half, edge.length)) {
            return (first, if first > base { vertex } else { held_by });
        }
        if foot.squared(edge.nearest(foot)) <= self.reach.horizon
            && self.reach.leash < self.reach.horizon
        {
            let vertices = [if base > 0.0 { held_by } else { vertex }, vertex];
            self.note(Passage { curve: curve as u32, edge: index as u32, vertices });
        }
        (UNREACHED, vertex)
    }

    #[inline(never)]
    fn note(&mut self, passage: Passage) {
        if passage.opening(self.curves).0 <= self.reach.horizon {
            self.closed.push(passage);
        }
    }
}
