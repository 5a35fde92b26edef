//! The edges of a graph in the plane, indexed by their vertices and by where they lie.

use alloc::vec::Vec;

use super::Segment;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{Joints, Point, Tree, around};

#[derive(Clone, Default)]
pub(crate) struct Network {
    pub edges: Vec<[Point; 2]>,
    pub joints: Joints,
    pub tree: Tree,
}

/// An edge, and the square of its distance from some point.
#[derive(Clone, Copy)]
pub(crate) struct Nearest {
    pub edge: u32,
    pub square: f64,
}

impl Network {
    pub fn new(edges: Vec<[Point; 2]>, heart: impl Pulse) -> Result<Self, Stopped> {
        let joints = Joints::new(&edges, heart)?;
        Self::with_joints(edges, joints, heart)
    }

    pub fn with_joints(
        edges: Vec<[Point; 2]>,
        joints: Joints,
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let tree = Tree::new(edges.len(), |edge| around(edges[edge]), heart)?;
        Ok(Self { edges, joints, tree })
    }

    #[inline]
    pub fn segment(&self, edge: u32) -> Segment<2> {
        let [start, end] = self.edges[edge as usize];
        Segment::new(start, end)
    }

    /// The edge that is nearest to a point. There must be edges.
    pub fn nearest(&self, point: Point, heart: impl Pulse) -> Result<Nearest, Stopped> {
        self.near_enough(point, 0, 0.0, heart)
    }

    /// Of some points, the one that is furthest from every edge, and the edge nearest to it. No leash
    /// that is shorter reaches them all. There must be points and edges.
    pub fn furthest(
        &self,
        points: &[Point],
        heart: impl Pulse,
    ) -> Result<(usize, Nearest), Stopped> {
        let mut furthest = (0, self.nearest(points[0], heart)?);
        let mut edge = furthest.1.edge;
        for (index, &point) in points.iter().enumerate().skip(1) {
            heart.beat(cost::TEST)?;
            let nearest = self.near_enough(point, edge, furthest.1.square, heart)?;
            edge = nearest.edge;
            if nearest.square > furthest.1.square {
                furthest = (index, nearest);
            }
        }
        Ok(furthest)
    }

    /// The nearest edge, or any whose square is `enough`. The edge `likely` is tried first.
    #[inline]
    fn near_enough(
        &self,
        point: Point,
        likely: u32,
        enough: f64,
        heart: impl Pulse,
    ) -> Result<Nearest, Stopped> {
        let mut best = Nearest { edge: likely, square: self.segment(likely).squared(point) };
        if best.square <= enough {
            return Ok(best);
        }

        self.tree.near(&[point; 2], best.square, heart, |edge, reach| {
            let square = self.segment(edge).squared(point);
            if square < best.square {
                best = Nearest { edge, square };
                *reach = if square <= enough { Tree::STOP } else { square };
            }
        })?;
        Ok(best)
    }
}
