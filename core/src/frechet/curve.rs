//! A polyline with a tree of bounding boxes over its edges.

use core::ops::Range;

use crate::Coordinate;
use crate::geometry::{Vector, distance_squared, dot, minus, to_vector};

/// The edges under one leaf of the tree.
pub(super) const LEAF: usize = 8;

/// The lowest and the highest corner of a box.
pub(super) type Bounds<const D: usize> = [Vector<D>; 2];

/// A single point counts as one edge, of length 0.
pub(super) const fn edge_count(points: usize) -> usize {
    if points > 1 { points - 1 } else { 1 }
}

pub(super) const fn box_count(points: usize) -> usize {
    2 * edge_count(points).div_ceil(LEAF) - 1
}

#[derive(Clone, Copy)]
pub(super) struct Curve<'a, T, const D: usize> {
    points: &'a [[T; D]],
    /// In order: leaf k is at 2k, and the node that splits between leaves k − 1 and k at 2k − 1.
    boxes: &'a [Bounds<D>],
    /// The square of the longest edge.
    pub longest: f64,
}

impl<'a, T: Coordinate, const D: usize> Curve<'a, T, D> {
    pub fn new(points: &'a [[T; D]], boxes: &'a mut [Bounds<D>]) -> Self {
        let mut curve = Self { points, boxes: &[], longest: 0.0 };
        let leaves = curve.edges().div_ceil(LEAF);
        for leaf in 0..leaves {
            let mut last = curve.vertex(leaf * LEAF);
            let mut bounds = [last; 2];
            for point in points.iter().skip(leaf * LEAF + 1).take(LEAF).map(to_vector) {
                bounds = union(bounds, [point; 2]);
                curve.longest = larger(curve.longest, distance_squared(last, point));
                last = point;
            }
            boxes[2 * leaf] = bounds;
        }
        for half in (0..usize::BITS).map(|level| 1 << level).take_while(|&half| half < leaves) {
            for middle in (half..leaves).step_by(2 * half) {
                let sides = [middle - half..middle, middle..leaves.min(middle + half)];
                let [a, b] = sides.map(|side| boxes[node(side.start, side.end - 1)]);
                boxes[2 * middle - 1] = union(a, b);
            }
        }
        Self { boxes, ..curve }
    }

    #[inline(always)]
    pub fn edges(&self) -> usize {
        edge_count(self.points.len())
    }

    /// A vertex; past the end, the last one.
    #[inline(always)]
    pub fn vertex(&self, index: usize) -> Vector<D> {
        to_vector(&self.points[index.min(self.last())])
    }

    #[inline(always)]
    pub fn last(&self) -> usize {
        self.points.len() - 1
    }

    #[inline(always)]
    pub fn edge(&self, index: usize) -> Edge<D> {
        let start = self.vertex(index);
        let run = minus(self.vertex(index + 1), start);
        let length = libm::sqrt(dot(run, run));
        // An edge whose square is not a normal number is as good as a point.
        let scale = if length > 1e-140 { 1.0 / length } else { 0.0 };
        Edge { start, direction: run.map(|part| part * scale), length }
    }

    /// A box around these edges, and the edge at which the tree splits them, if it does.
    #[inline(always)]
    pub fn bounds(&self, edges: &Range<usize>) -> (&Bounds<D>, Option<usize>) {
        let node = node(edges.start / LEAF, (edges.end - 1) / LEAF);
        (&self.boxes[node], (node % 2 == 1).then_some(node.div_ceil(2) * LEAF))
    }
}

/// The lowest node above two leaves.
#[inline(always)]
fn node(first: usize, last: usize) -> usize {
    (first ^ last).checked_ilog2().map_or(2 * first, |level| 2 * (last >> level << level) - 1)
}

/// Unlike `f64::max`, this is one instruction: there is no NaN to mind.
#[inline(always)]
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(super) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
fn union<const D: usize>(a: Bounds<D>, b: Bounds<D>) -> Bounds<D> {
    use core::array::from_fn;
    [
        from_fn(|axis| smaller(a[0][axis], b[0][axis])),
        from_fn(|axis| larger(a[1][axis], b[1][axis])),
    ]
}

/// The squares of the least and the greatest distance between two boxes.
#[inline(always)]
pub(super) fn apart<const D: usize>(a: &Bounds<D>, b: &Bounds<D>) -> [f64; 2] {
    let (mut near, mut far) = (0.0, 0.0);
    for axis in 0..D {
        let (one, other) = (a[0][axis] - b[1][axis], b[0][axis] - a[1][axis]);
        let (gap, span) = (larger(larger(one, other), 0.0), smaller(one, other));
        (near, far) = (near + gap * gap, far + span * span);
    }
    [near, far]
}

/// An edge. Places on it are lengths from its start, so one of length 0 is no special case.
#[derive(Clone, Copy)]
pub(super) struct Edge<const D: usize> {
    start: Vector<D>,
    direction: Vector<D>,
    pub length: f64,
}

/// A point, seen from an edge's line.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    pub along: f64,
    /// The square of the distance from the line.
    pub off: f64,
}

impl<const D: usize> Edge<D> {
    #[inline(always)]
    pub fn foot(&self, point: Vector<D>) -> Foot {
        let offset = minus(point, self.start);
        let along = dot(offset, self.direction);
        // Pythagoras would lose half of the digits of a short distance from a long edge.
        let normal = minus(offset, self.direction.map(|part| part * along));
        Foot { along, off: dot(normal, normal) }
    }

    #[inline(always)]
    pub fn nearest(&self, foot: Foot) -> f64 {
        smaller(larger(foot.along, 0.0), self.length)
    }
}

impl Foot {
    /// The square of the distance to a place on the line.
    #[inline(always)]
    pub fn squared(self, place: f64) -> f64 {
        (place - self.along) * (place - self.along) + self.off
    }

    /// The place on the line that is as far from this point as from one with another `along`.
    pub fn level_with(self, other: Self) -> f64 {
        0.5 * (self.along + other.along + (self.off - other.off) / (self.along - other.along))
    }
}
