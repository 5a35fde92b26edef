//! A street map, indexed once for any number of trips.
//!
//! An *arc* is an edge in one direction. It has the number of the end at which it starts, so arc
//! a ^ 1 is its reverse, and names the end at which it stops. Those ends are its *tail* and its *head*.

use alloc::{vec, vec::Vec};
use core::{fmt, hash::Hash};

use super::Error;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{Joints, Point, Sizes, distance_squared, larger, to_vector};
use crate::problems::leash::{Network, Segment};
use crate::problems::solution::watched;
use crate::{Coordinate, MAX_ITEMS, Options, Schedule, SearchError};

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

/// Whether an arc may be travelled.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Access {
    Allowed,
    Forbidden,
    /// Another arc joins the same two vertices in the same direction. A route takes that one.
    Duplicate,
}

/// Straight edges. Ends with equal coordinates are one vertex, and edges that merely cross are not
/// joined. Where both directions of a street are edges, a route has the one that it travels forwards. Threads can
/// share it.
#[derive(Clone)]
pub struct Map {
    pub(super) network: Network,
    /// Each edge's direction and length, which a search would otherwise compute at every step.
    courses: Vec<(Point, f64)>,
    access: Vec<Access>,
    pub(super) sizes: Sizes,
    pub(super) longest_squared: f64,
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
        Self::with_nodes(edges, |_| [(); 2], traffic, options)
    }

    /// As [`Self::new`], where `nodes` gives the ids of an edge's two ends. Ends with different ids are different
    /// vertices even in one place, as on a bridge and under it.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn with_nodes<T: Coordinate, I: Copy + Hash + Eq>(
        edges: &[[[T; 2]; 2]],
        nodes: impl Fn(usize) -> [I; 2],
        traffic: impl Fn(usize) -> Traffic,
        options: &Options<impl Schedule>,
    ) -> Result<Self, Error> {
        watched(options, || {
            let heart = options.heart();
            let sizes = Sizes::of(edges.as_flattened(), heart)?;
            if edges.is_empty() {
                return Err(Error::NoEdges);
            } else if edges.len() > MAX_ITEMS {
                return Err(SearchError::TooManyItems.into());
            } else if let Some(end) = sizes.too_large {
                return Err(Error::EdgeOutOfRange { index: end / 2 });
            }

            let mut in_f64 = Vec::with_capacity(edges.len());
            let mut courses = Vec::with_capacity(edges.len());
            let mut access = Vec::with_capacity(2 * edges.len());
            let mut longest_squared = 0.0;
            for (index, edge) in edges.iter().enumerate() {
                heart.beat(cost::TEST)?;
                let [from, to] = edge.each_ref().map(to_vector);
                longest_squared = larger(distance_squared(from, to), longest_squared);
                in_f64.push([from, to]);
                let Segment { direction, length, .. } = Segment::new(from, to);
                courses.push((direction, length));

                access.extend(match traffic(index) {
                    Traffic::TwoWay => [Access::Allowed; 2],
                    Traffic::Forward => [Access::Allowed, Access::Forbidden],
                    Traffic::Backward => [Access::Forbidden, Access::Allowed],
                });
            }

            let joints = Joints::with_ids(&in_f64, |end| nodes(end / 2)[end % 2], heart)?;
            let network = Network::with_joints(in_f64, joints, heart)?;
            let mut map = Self { network, courses, access, sizes, longest_squared };
            map.mark_duplicates(heart)?;
            Ok(map)
        })
    }

    /// Of the arcs from one vertex to another, it keeps one: if possible an allowed one, and then one that runs forwards.
    fn mark_duplicates(&mut self, heart: impl Pulse) -> Result<(), Stopped> {
        let joints = &self.network.joints;
        // For each vertex, the best arc to it from the latest tail that has any.
        let mut best: Vec<Option<u32>> = vec![None; joints.len()];
        for tail in 0..joints.len() as u32 {
            heart.beat(cost::TEST)?;
            for &arc in joints.at(tail) {
                let rank = |arc: u32| (self.access[arc as usize] != Access::Allowed, arc % 2, arc);
                let best = &mut best[joints.vertex(arc ^ 1) as usize];
                let Some(rival) = best.filter(|&rival| joints.vertex(rival) == tail) else {
                    *best = Some(arc);
                    continue;
                };
                let [kept, other] =
                    if rank(arc) < rank(rival) { [arc, rival] } else { [rival, arc] };
                *best = Some(kept);
                self.access[other as usize] = Access::Duplicate;
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn access(&self, arc: u32) -> Access {
        self.access[arc as usize]
    }

    #[inline]
    pub(super) fn end(&self, end: u32) -> Point {
        self.network.edges.as_flattened()[end as usize]
    }

    #[inline]
    pub(super) fn arc(&self, arc: u32) -> Segment<2> {
        let (direction, length) = self.courses[edge_of(arc) as usize];
        let direction = if arc.is_multiple_of(2) { direction } else { direction.map(|part| -part) };
        Segment { start: self.end(arc), end: self.end(arc ^ 1), direction, length }
    }

    /// The vertex at which an arc stops.
    #[inline]
    pub(super) fn head(&self, arc: u32) -> u32 {
        self.network.joints.vertex(arc ^ 1)
    }

    /// Whether the arc after one leads back to where that started.
    #[inline]
    pub(super) fn turns_round(&self, arc: u32, next: u32) -> bool {
        self.head(next) == self.head(arc ^ 1)
    }

    pub(super) fn arcs_of(&self, edge: u32) -> impl Iterator<Item = u32> {
        (2 * edge..2 * edge + 2).filter(|&arc| self.access(arc) == Access::Allowed)
    }

    #[inline]
    pub(super) fn arcs_from(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.network
            .joints
            .at(vertex)
            .iter()
            .copied()
            .filter(|&arc| self.access(arc) == Access::Allowed)
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Map").field("edges", &self.network.edges.len()).finish_non_exhaustive()
    }
}

/// The edge that an arc runs along. The two arcs of edge e are 2e and 2e + 1.
#[inline]
pub(super) const fn edge_of(arc: u32) -> u32 {
    arc / 2
}
