//! The part of G that is near H. G may be a whole map, and the rest of it costs one pass.

use alloc::vec::Vec;

use super::cell::{Point, Segment, gap};
use crate::Coordinate;
use crate::geometry::{Corners, Joints, Tree, apart, around, distance_squared, to_vector};
use crate::heartbeat::{Pulse, Stopped, cost};

#[derive(Default)]
pub(super) struct Streets {
    /// It has every edge within this distance of H's box.
    pub reach: f64,
    pub edges: Vec<Segment>,
    /// The index of each in G.
    pub indices: Vec<u32>,
    pub joints: Joints,
    /// The same number for edges that are connected.
    pub parts: Vec<u32>,
    pub tree: Tree,
    /// The square of the longest edge.
    pub longest: f64,
}

impl Streets {
    pub fn new<T: Coordinate>(
        g: &[[[T; 2]; 2]],
        h: &Corners,
        reach: f64,
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let mut near = Self { reach, ..Self::default() };
        heart.stretches(0..g.len(), cost::TEST, |indices| {
            for index in indices {
                let edge = g[index].each_ref().map(to_vector);
                if apart(&around(edge), h)[0] <= reach * reach {
                    near.longest = near.longest.max(distance_squared(edge[0], edge[1]));
                    near.edges.push(edge);
                    near.indices.push(index as u32);
                }
            }
        })?;
        near.reach = if near.edges.len() == g.len() { f64::INFINITY } else { reach };
        near.joints = Joints::new(&near.edges, heart)?;
        near.parts = near.joints.parts(heart)?;
        near.tree = Tree::new(near.edges.len(), |edge| around(near.edges[edge]), heart)?;
        Ok(near)
    }

    /// The distance to the nearest edge, and that edge; or to any that is within `enough`.
    pub fn nearest(
        &self,
        point: Point,
        enough: f64,
        heart: impl Pulse,
    ) -> Result<(f64, u32), Stopped> {
        let mut best = (f64::INFINITY, 0);
        self.tree.near(&[point; 2], f64::INFINITY, heart, |edge, square| {
            let apart = gap(point, self.edges[edge as usize]);
            if apart < best.0 {
                (best, *square) =
                    ((apart, edge), if apart <= enough { -1.0 } else { apart * apart });
            }
        })?;
        Ok(best)
    }
}
