//! The part of G that is near H. G may be a whole map, and the rest of it costs one pass.

use alloc::vec::Vec;

use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{
    Corners, Point, around, distance_squared, least_squared, to_vector,
};
use crate::problems::leash::{Network, Segment};

pub(super) fn in_f64<T: Coordinate>(edge: &[[T; 2]; 2]) -> [Point; 2] {
    edge.each_ref().map(to_vector)
}

/// Its edges have numbers of their own, which are called *streets*.
pub(super) struct Streets {
    /// It has every edge within this distance of H's box.
    pub reach: f64,
    pub network: Network,
    segments: Vec<Segment<2>>,
    /// For each street its edge of G, in rising order.
    pub edges: Vec<u32>,
    /// The same number for streets that are connected.
    pub parts: Vec<u32>,
    pub is_in_parts: bool,
    /// Of all of G.
    pub longest_squared: f64,
}

impl Streets {
    pub fn new<T: Coordinate>(
        g: &[[[T; 2]; 2]],
        h: &Corners,
        reach: f64,
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let mut near = Vec::new();
        let mut edges = Vec::new();
        let mut longest_squared = 0.0;
        heart.stretches(0..g.len(), cost::TEST, |indices| {
            for index in indices {
                let edge = in_f64(&g[index]);
                let square = distance_squared(edge[0], edge[1]);
                if square > longest_squared {
                    longest_squared = square;
                }
                if least_squared(&around(edge), h) <= reach * reach {
                    near.push(edge);
                    edges.push(index as u32);
                }
            }
        })?;

        let reach = if near.len() == g.len() { f64::INFINITY } else { reach };
        let network = Network::new(near, heart)?;
        let parts = network.joints.parts(heart)?;
        let mut segments = Vec::with_capacity(edges.len());
        heart.pieces(&network.edges, cost::TEST, |piece| {
            segments.extend(piece.iter().map(|&[start, end]| Segment::new(start, end)));
        })?;
        let is_in_parts = parts.iter().any(|&part| part != 0);
        Ok(Self { is_in_parts, reach, network, segments, edges, parts, longest_squared })
    }

    #[inline]
    pub fn segment(&self, street: u32) -> &Segment<2> {
        &self.segments[street as usize]
    }

    #[inline]
    pub fn end(&self, end: u32) -> Point {
        self.network.edges.as_flattened()[end as usize]
    }

    pub fn street_of(&self, edge: u32) -> Option<u32> {
        self.edges.binary_search(&edge).ok().map(|street| street as u32)
    }
}
