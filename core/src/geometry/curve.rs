//! A polyline with a tree of bounding boxes over its edges.

use core::ops::Range;

use super::{
    edge::Edge,
    vector::{Real, Vector, distance_squared, larger, to_vector, union},
};
use crate::Coordinate;
use crate::heartbeat::{Pulse, Stopped, cost};

/// The edges under one leaf of the tree. Testing so many costs about as much as climbing the tree.
const LEAF: usize = 8;

/// The lowest and the highest corner of a box.
pub(crate) type Corners<T, const D: usize> = [[T; D]; 2];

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
    /// In order: leaf k is at 2k, and the node that splits between leaves k − 1 and k at 2k − 1.
    pub boxes: &'a [Corners<T, D>],
    /// The square of the longest edge.
    pub longest: f64,
}

impl<'a, T: Coordinate, const D: usize> Curve<'a, T, D> {
    /// Fills in the boxes of the points, of which `last` is the last.
    pub fn new(
        points: &'a [[T; D]],
        last: &'a [T; D],
        boxes: &'a mut [Corners<T, D>],
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let mut curve = Self { points, last, boxes: &[], longest: 0.0 };
        let leaves = curve.edges().div_ceil(LEAF);
        for leaf in 0..leaves {
            heart.beat(cost::COMPARISON)?;
            let mut before = curve.point(leaf * LEAF);
            let mut corners = [*before; 2];
            for point in points.iter().skip(leaf * LEAF + 1).take(LEAF) {
                heart.pause(cost::COMPARISON);
                corners = union(&corners, &[*point; 2]);
                curve.longest =
                    larger(distance_squared(to_vector(before), to_vector(point)), curve.longest);
                before = point;
            }
            if let Some(place) = boxes.get_mut(2 * leaf) {
                *place = corners;
            }
        }
        let mut half = 1;
        while half < leaves {
            let mut middle = half;
            while middle < leaves {
                heart.beat(cost::TEST)?;
                let sides = boxes
                    .get(node(middle - half, middle - 1))
                    .zip(boxes.get(node(middle, leaves.min(middle + half) - 1)));
                let corners = sides.map(|(a, b)| union(a, b));
                boxes
                    .get_mut(2 * middle - 1)
                    .zip(corners)
                    .into_iter()
                    .for_each(|(place, corners)| *place = corners);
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
    pub fn vertex(&self, index: usize) -> Vector<D> {
        to_vector(self.point(index))
    }

    #[inline]
    pub fn edge(&self, index: usize) -> Edge<D> {
        Edge::new(self.vertex(index), self.vertex(index + 1))
    }

    /// A box around these leaves, which is tight if they are a block of the tree.
    #[inline]
    pub fn corners<R: Real>(&self, first: usize, count: usize) -> Corners<R, D> {
        let last = (first + count - 1).min(self.boxes.len() / 2);
        let [low, high] =
            self.boxes.get(node(first, last)).map_or([self.last; 2], <[_; 2]>::each_ref);
        [to_vector(low), to_vector(high)]
    }
}

/// The first of these edges that passes a test, or backwards the last. It passes over the blocks of
/// leaves, given by the first and their number, in which `skips` rules that out.
#[inline(always)]
pub(crate) fn scan<E>(
    mut edges: Range<usize>,
    is_back: bool,
    mut skips: impl FnMut(usize, usize) -> bool,
    mut test: impl FnMut(usize) -> Result<bool, E>,
) -> Result<Option<usize>, E> {
    // The blocks that are tried double while they are skipped, and halve while they are not.
    let mut level = 0;
    while !edges.is_empty() {
        let (at, mut step) = (if is_back { edges.end } else { edges.start }, 1);
        if at.is_multiple_of(LEAF) {
            level = level.min((at / LEAF).trailing_zeros());
            if skips(at / LEAF - (usize::from(is_back) << level), 1 << level) {
                (step, level) = (LEAF << level, level + 1);
            } else if level > 0 {
                level -= 1;
                continue;
            }
        }
        if step == 1 && test(at - usize::from(is_back))? {
            return Ok(Some(at - usize::from(is_back)));
        }
        edges = if is_back { edges.start..at - step } else { at + step..edges.end };
    }
    Ok(None)
}

/// The lowest node above two leaves.
#[inline(always)]
fn node(first: usize, last: usize) -> usize {
    (first ^ last).checked_ilog2().map_or(2 * first, |level| 2 * (last >> level << level) - 1)
}
