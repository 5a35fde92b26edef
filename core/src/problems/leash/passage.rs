//! The critical events of two walkers that may not go back.

use bytemuck::{Pod, Zeroable};

use super::{Foot, Segment};
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::geometry::{larger, smaller};

/// In place of a vertex that holds a walker.
///
/// A walker on an edge may not go back. So of the other input's vertices that it has met there, one
/// *holds* it: the one whose stretch in reach starts last. While it may stand at the start, none does.
pub(crate) const NOBODY: u32 = u32::MAX;

/// One walker stays on an edge while the other goes from one vertex to a later one. With one vertex
/// twice, it is that vertex against the edge.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Passage {
    /// The input that has the edge, 0 or 1. The other has the vertices.
    pub input: u32,
    pub edge: u32,
    pub vertices: [u32; 2],
}

/// The best way through a passage.
pub(crate) struct Meeting {
    /// Where on the edge each vertex is met.
    pub places: [f64; 2],
    /// The square of the leash to each.
    squares: [f64; 2],
    /// Whether the walker waits between the places that are nearest to each.
    waits_between: bool,
}

impl Meeting {
    pub fn new<const D: usize>(
        edge: &Segment<D>,
        vertices: [[f64; D]; 2],
        heart: impl Pulse,
    ) -> Self {
        let [first, second]: [Foot; 2] = vertices.map(|vertex| {
            heart.pause(cost::COMPARISON);
            edge.foot(vertex)
        });
        heart.pause(cost::COMPARISON);

        let mut places = [edge.nearest(first), edge.nearest(second)];
        let mut waits_between = false;
        if places[0] > places[1] {
            // They are in the wrong order, so it meets both at one place, as evenly far as can be.
            let level = first.level_with(second);
            waits_between = places[1] < level && level < places[0];
            places = [smaller(larger(level, places[1]), places[0]); 2];
        }

        let squares = [first.squared(places[0]), second.squared(places[1])];
        Self { places, squares, waits_between }
    }

    /// The leash that it needs.
    pub fn opening(&self) -> f64 {
        libm::sqrt(larger(self.squares[0], self.squares[1]))
    }

    /// Whether the leash to each vertex is taut. At least one is.
    pub fn taut(&self) -> [bool; 2] {
        let second_is_longer = self.squares[1] > self.squares[0];
        [self.waits_between || !second_is_longer, self.waits_between || second_is_longer]
    }
}
