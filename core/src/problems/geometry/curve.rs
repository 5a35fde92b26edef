//! A polyline with a tree of bounding boxes over its edges.
//!
//! The tree lies in order: leaf k is box 2k, and the node that splits between leaves k − 1 and k is box
//! 2k − 1. Each node is over a *block*: 2ʲ leaves from a multiple of 2ʲ on, as far as there are any.

use core::ops::Range;

use super::vector::{Corners, Real, distance_squared, larger, to_vector, union};
use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped, cost};

/// The edges under one leaf of the tree. Testing so many costs about as much as climbing the tree.
const LEAF: usize = 8;

/// A single point counts as one edge, of length 0.
pub(crate) const fn edge_count(points: usize) -> usize {
    if points > 1 { points - 1 } else { 1 }
}

pub(crate) const fn box_count(points: usize) -> usize {
    2 * edge_count(points).div_ceil(LEAF) - 1
}

#[derive(Clone, Copy)]
pub(crate) struct Curve<'a, T, const D: usize> {
    pub points: &'a [[T; D]],
    pub last: &'a [T; D],
    pub boxes: &'a [Corners<T, D>],
    pub longest_squared: f64,
}

/// Some leaves of the tree.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    first: usize,
    count: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Forwards,
    Backwards,
}

impl<'a, T: Coordinate, const D: usize> Curve<'a, T, D> {
    /// Fills in the boxes of the points, of which `last` is the last.
    pub fn new(
        points: &'a [[T; D]],
        last: &'a [T; D],
        boxes: &'a mut [Corners<T, D>],
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let mut curve = Self { points, last, boxes: &[], longest_squared: 0.0 };
        let leaves = curve.edges().div_ceil(LEAF);
        for leaf in 0..leaves {
            heart.beat(cost::COMPARISON)?;
            let mut before = curve.point(leaf * LEAF);
            let mut corners = [*before; 2];
            for point in points.iter().skip(leaf * LEAF + 1).take(LEAF) {
                heart.pause(cost::COMPARISON);
                let square = distance_squared(to_vector(before), to_vector(point));
                curve.longest_squared = larger(square, curve.longest_squared);
                corners = union(&corners, &[*point; 2]);
                before = point;
            }
            if let Some(place) = boxes.get_mut(2 * leaf) {
                *place = corners;
            }
        }

        // Level by level, each node joins the blocks of `half` leaves to its two sides.
        let mut half = 1;
        while half < leaves {
            let mut middle = half;
            while middle < leaves {
                heart.beat(cost::TEST)?;
                let left = boxes.get(node(middle - half, middle - 1));
                let right = boxes.get(node(middle, leaves.min(middle + half) - 1));
                if let Some(corners) = left.zip(right).map(|(left, right)| union(left, right))
                    && let Some(place) = boxes.get_mut(2 * middle - 1)
                {
                    *place = corners;
                }
                middle += 2 * half;
            }
            half *= 2;
        }
        Ok(Self { boxes, ..curve })
    }

    #[inline(always)]
    pub fn edges(&self) -> usize {
        edge_count(self.points.len())
    }

    /// A vertex; past the end, the last one.
    #[inline(always)]
    pub fn point(&self, index: usize) -> &'a [T; D] {
        self.points.get(index).unwrap_or(self.last)
    }

    #[inline]
    pub fn vertex(&self, index: usize) -> [f64; D] {
        to_vector(self.point(index))
    }

    /// The box around a block's edges.
    #[inline]
    pub fn corners<R: Real>(&self, Block { first, count }: Block) -> Corners<R, D> {
        let last = (first + count - 1).min(self.boxes.len() / 2);
        let [low, high] =
            self.boxes.get(node(first, last)).map_or([self.last; 2], <[_; 2]>::each_ref);
        [to_vector(low), to_vector(high)]
    }

    /// The box around all of it.
    pub fn bounds(&self) -> Corners<f64, D> {
        self.corners(Block { first: 0, count: self.edges() })
    }
}

/// The first of these edges that passes a test, or backwards the last. It passes over the blocks in
/// which `skips` rules that out.
///
/// The blocks that are tried double while they are skipped, and halve while they are not. So to cross
/// k edges that can be skipped takes about 2 log k tries.
#[inline(always)]
pub(crate) fn scan<E>(
    mut edges: Range<usize>,
    direction: Direction,
    mut skips: impl FnMut(Block) -> bool,
    mut test: impl FnMut(usize) -> Result<bool, E>,
) -> Result<Option<usize>, E> {
    let is_back = direction == Direction::Backwards;
    let mut level = 0;
    while !edges.is_empty() {
        let vertex = if is_back { edges.end } else { edges.start };
        let mut step = 1;

        if vertex.is_multiple_of(LEAF) {
            let leaf = vertex / LEAF;
            level = level.min(leaf.trailing_zeros());
            let count = 1 << level;
            if skips(Block { first: if is_back { leaf - count } else { leaf }, count }) {
                step = count * LEAF;
                level += 1;
            } else if level > 0 {
                level -= 1;
                continue;
            }
        }

        let edge = if is_back { vertex - 1 } else { vertex };
        if step == 1 && test(edge)? {
            return Ok(Some(edge));
        }

        if is_back {
            edges.end -= step;
        } else {
            edges.start += step;
        }
    }
    Ok(None)
}

/// The lowest node above two leaves.
#[inline(always)]
fn node(first: usize, last: usize) -> usize {
    (first ^ last).checked_ilog2().map_or(2 * first, |level| 2 * (last >> level << level) - 1)
}
