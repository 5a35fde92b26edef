//! The vertices of a graph that is given by its edges. Equal points are one vertex.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use crate::heartbeat::{Pulse, Stopped, cost};

/// End 2e of a graph is the first end of its edge e, and end 2e + 1 the second.
#[derive(Clone, Debug, Default)]
pub(crate) struct Joints {
    /// The vertex of each end.
    pub vertices: Vec<u32>,
    /// The ends, by vertex, and where those of each vertex start.
    ends: Vec<u32>,
    starts: Vec<u32>,
}

impl Joints {
    pub fn new(edges: &[[[f64; 2]; 2]], heart: impl Pulse) -> Result<Self, Stopped> {
        let mut numbers = HashMap::with_capacity(edges.len());
        let (mut vertices, mut starts) = (Vec::<u32>::with_capacity(2 * edges.len()), vec![0]);
        let mut last = ([f64::NAN; 2], 0);
        for &point in edges.as_flattened() {
            heart.beat(cost::TEST)?;
            // Most edges start where the one before ends.
            if point != last.0 {
                let next = numbers.len() as u32;
                last = (
                    point,
                    *numbers.entry(point.map(|value| (value + 0.0).to_bits())).or_insert(next),
                );
                starts.resize(numbers.len() + 1, 0);
            }
            vertices.push(last.1);
            starts[last.1 as usize] += 1;
        }
        heart.stretches(1..starts.len(), cost::STEP, |all| {
            all.for_each(|vertex| starts[vertex] += starts[vertex - 1])
        })?;
        let mut ends = vec![0; vertices.len()];
        for (end, &vertex) in vertices.iter().enumerate().rev() {
            heart.beat(cost::STEP)?;
            starts[vertex as usize] -= 1;
            ends[starts[vertex as usize] as usize] = end as u32;
        }
        Ok(Self { vertices, ends, starts })
    }

    pub fn len(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    /// For each edge, the first edge that it is connected to.
    pub fn parts(&self, heart: impl Pulse) -> Result<Vec<u32>, Stopped> {
        let (mut parts, mut waiting) = (vec![u32::MAX; self.len()], Vec::new());
        for (edge, &first) in self.vertices.iter().step_by(2).enumerate() {
            waiting.push(first);
            while let Some(vertex) = waiting.pop() {
                heart.beat(cost::STEP)?;
                if parts[vertex as usize] == u32::MAX {
                    parts[vertex as usize] = edge as u32;
                    waiting
                        .extend(self.at(vertex).iter().map(|&end| self.vertices[end as usize ^ 1]));
                }
            }
        }
        Ok(self.vertices.iter().step_by(2).map(|&vertex| parts[vertex as usize]).collect())
    }

    /// The ends that meet at a vertex.
    #[inline]
    pub fn at(&self, vertex: u32) -> &[u32] {
        &self.ends[self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize]
    }
}
