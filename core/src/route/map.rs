//! A street map, indexed once for any number of trips.
//!
//! An *arc* is an edge in one direction. It has the number of the end at which it starts, so arc
//! a ^ 1 is its reverse, and names the end at which it stops.

use alloc::vec::Vec;
use core::fmt;

use super::Error;
use crate::geometry::{Edge, Joints, Sizes, Tree, around, distance_squared, to_vector};
use crate::heartbeat::{Pulse, cost};
use crate::{Coordinate, MAX_ITEMS, Options, Schedule, SearchError, solution::watched};

pub(super) type Point = [f64; 2];

/// The ways in which an edge may be travelled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Traffic {
    /// Both.
    #[default]
    TwoWay,
    /// Only from its first end to its second.
    Forward,
    /// Only from its second end to its first.
    Backward,
}

/// Straight edges. Ends with equal coordinates are one vertex, and edges that merely cross are not
/// joined. Threads can share it.
#[derive(Clone)]
pub struct Map {
    pub(super) edges: Vec<[Point; 2]>,
    is_open: Vec<bool>,
    pub(super) joints: Joints,
    pub(super) tree: Tree,
    pub(super) sizes: Sizes,
    /// The square of the longest edge.
    pub(super) longest: f64,
}

impl Map {
    /// Indexes edges, each given by its two ends. `traffic` is asked about each edge's index. Of the
    /// options, only the heartbeat matters.
    ///
    /// # Errors
    /// If there are no edges, or one is out of range.
    pub fn new<T: Coordinate>(
        edges: &[[[T; 2]; 2]],
        traffic: impl Fn(usize) -> Traffic,
        options: &Options<impl Schedule>,
    ) -> Result<Self, Error> {
        watched(options, || {
            let (heart, given) = (options.heart(), edges);
            let sizes = Sizes::of(given.as_flattened(), heart)?;
            if given.is_empty() {
                return Err(Error::NoEdges);
            } else if given.len() > MAX_ITEMS {
                return Err(SearchError::TooManyItems.into());
            } else if let Some(end) = sizes.too_large {
                return Err(Error::EdgeOutOfRange { index: end / 2 });
            }
            let (mut edges, mut is_open, mut longest) =
                (Vec::with_capacity(given.len()), Vec::new(), 0f64);
            for (index, edge) in given.iter().enumerate() {
                heart.beat(cost::TEST)?;
                let ([from, to], traffic) = (edge.each_ref().map(to_vector), traffic(index));
                longest = longest.max(distance_squared(from, to));
                edges.push([from, to]);
                is_open.extend([traffic != Traffic::Backward, traffic != Traffic::Forward]);
            }
            let tree = Tree::new(edges.len(), |edge| around(edges[edge]), heart)?;
            Ok(Self { joints: Joints::new(&edges, heart)?, edges, is_open, tree, sizes, longest })
        })
    }

    #[inline]
    pub(super) fn end(&self, end: u32) -> Point {
        self.edges.as_flattened()[end as usize]
    }

    #[inline]
    pub(super) fn arc(&self, arc: u32) -> Edge<2> {
        Edge::new(self.end(arc), self.end(arc ^ 1))
    }

    /// The vertex at which an arc stops.
    #[inline]
    pub(super) fn head(&self, arc: u32) -> u32 {
        self.joints.vertices[arc as usize ^ 1]
    }

    pub(super) fn arcs_of(&self, edge: u32) -> impl Iterator<Item = u32> {
        (2 * edge..2 * edge + 2).filter(|&arc| self.is_open[arc as usize])
    }

    #[inline]
    pub(super) fn arcs_from(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.joints.at(vertex).iter().copied().filter(|&arc| self.is_open[arc as usize])
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Map").field("edges", &self.edges.len()).finish_non_exhaustive()
    }
}
