//! The vertices of a graph that is given by its edges. Equal points are one vertex, unless ids tell them apart.

use alloc::{vec, vec::Vec};
use core::hash::Hash;

use hashbrown::HashMap;

use super::Point;
use crate::base::heartbeat::{Pulse, Stopped, cost};

/// *End* 2e of a graph is the first end of its edge e, and end 2e + 1 the second. So `end ^ 1` is the other
/// end of the same edge.
#[derive(Clone, Debug, Default)]
pub(crate) struct Joints {
    /// The vertex of each end.
    vertices: Vec<u32>,
    /// The ends, by vertex, and where those of each vertex start.
    ends: Vec<u32>,
    starts: Vec<u32>,
}

impl Joints {
    pub fn new(edges: &[[Point; 2]], heart: impl Pulse) -> Result<Self, Stopped> {
        Self::with_ids(edges, |_| (), heart)
    }

    /// `id` gives that of an end.
    pub fn with_ids<I: Hash + Eq>(
        edges: &[[Point; 2]],
        id: impl Fn(usize) -> I,
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let points = edges.as_flattened();
        let mut numbers = HashMap::with_capacity(edges.len());
        let mut vertices = Vec::with_capacity(points.len());
        for (end, point) in points.iter().enumerate() {
            heart.beat(cost::TEST)?;
            // Most edges start where the one before ends.
            let vertex = if end > 0 && *point == points[end - 1] && id(end) == id(end - 1) {
                vertices[end - 1]
            } else {
                // Adding 0 makes −0 and 0 one number.
                let key = (point.map(|value| (value + 0.0).to_bits()), id(end));
                let next = numbers.len() as u32;
                *numbers.entry(key).or_insert(next)
            };
            vertices.push(vertex);
        }
        Self::of_vertices(vertices, numbers.len(), heart)
    }

    /// Sorts the ends by counting, given the vertex of each.
    fn of_vertices(vertices: Vec<u32>, count: usize, heart: impl Pulse) -> Result<Self, Stopped> {
        let mut starts = vec![0; count + 1];
        heart.pieces(&vertices, cost::STEP, |piece| {
            piece.iter().for_each(|&vertex| starts[vertex as usize] += 1);
        })?;
        heart.stretches(1..starts.len(), cost::STEP, |stretch| {
            stretch.for_each(|vertex| starts[vertex] += starts[vertex - 1]);
        })?;

        let mut ends = vec![0; vertices.len()];
        for (end, &vertex) in vertices.iter().enumerate().rev() {
            heart.beat(cost::STEP)?;
            let start = &mut starts[vertex as usize];
            *start -= 1;
            ends[*start as usize] = end as u32;
        }
        Ok(Self { vertices, ends, starts })
    }

    /// The number of vertices.
    pub fn len(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    #[inline]
    pub fn vertex(&self, end: u32) -> u32 {
        self.vertices[end as usize]
    }

    /// The ends that meet at a vertex, in their order.
    #[inline]
    pub fn at(&self, vertex: u32) -> &[u32] {
        let start = self.starts[vertex as usize];
        let stop = self.starts[vertex as usize + 1];
        &self.ends[start as usize..stop as usize]
    }

    /// For each edge, the first edge of its connected part.
    pub fn parts(&self, heart: impl Pulse) -> Result<Vec<u32>, Stopped> {
        let first_ends = || self.vertices.iter().step_by(2);
        let mut parts = vec![None; self.len()];
        let mut waiting = Vec::new();
        for (edge, &vertex) in (0..).zip(first_ends()) {
            waiting.push(vertex);
            while let Some(vertex) = waiting.pop() {
                heart.beat(cost::STEP)?;
                if parts[vertex as usize].is_none() {
                    parts[vertex as usize] = Some(edge);
                    waiting.extend(self.at(vertex).iter().map(|&end| self.vertex(end ^ 1)));
                }
            }
        }
        Ok(first_ends().filter_map(|&vertex| parts[vertex as usize]).collect())
    }
}
