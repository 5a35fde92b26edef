//! The checked graphs. Only H is taken apart: G may be a whole map, of which little is near.

use alloc::{vec, vec::Vec};

use super::{Error, Point, Segment, sets::Sets};
use crate::geometry::{check_range, to_vector};
use crate::{Coordinate, MAX_ITEMS, SearchError};

pub(super) struct Input<'a, T> {
    pub h: Vec<Segment>,
    g: &'a [[[T; 2]; 2]],
    /// For each edge of H, the numbers of its two vertices, and of its component.
    pub vertices: Vec<[u32; 2]>,
    pub components: Vec<u32>,
    pub vertex_count: usize,
}

/// Equal for equal points.
pub(super) fn identity(point: Point) -> [u64; 2] {
    point.map(|value| (value + 0.0).to_bits())
}

impl<'a, T: Coordinate> Input<'a, T> {
    pub fn new(h: &[[[T; 2]; 2]], g: &'a [[[T; 2]; 2]]) -> Result<Self, Error> {
        if let Some(graph) = [h, g].iter().position(|edges| edges.is_empty()) {
            return Err(Error::Empty { graph });
        }
        if h.len().max(g.len()) > MAX_ITEMS {
            return Err(SearchError::TooManyItems.into());
        }
        check_range([h.as_flattened(), g.as_flattened()])
            .map_err(|[graph, end]| Error::OutOfRange { graph, index: end / 2 })?;
        let h: Vec<Segment> = h.iter().map(|edge| edge.each_ref().map(to_vector)).collect();

        let mut ends: Vec<_> = h.as_flattened().iter().map(|&end| identity(end)).zip(0..).collect();
        ends.sort_unstable();
        let (mut vertices, mut sets, mut vertex_count) =
            (vec![[0; 2]; h.len()], Sets::default(), 0);
        sets.reset(h.len());
        for vertex in ends.chunk_by(|a, b| a.0 == b.0) {
            for &(_, end) in vertex {
                vertices.as_flattened_mut()[end as usize] = vertex_count as u32;
                sets.join(vertex[0].1 / 2, end / 2);
            }
            vertex_count += 1;
        }
        let components = (0..h.len() as u32).map(|edge| sets.find(edge)).collect();
        Ok(Self { h, g, vertices, components, vertex_count })
    }

    pub fn g_edge(&self, index: u32) -> Segment {
        self.g[index as usize].each_ref().map(to_vector)
    }

    pub fn g_edges(&self) -> impl ExactSizeIterator<Item = (u32, Segment)> {
        (0..self.g.len() as u32).map(|index| (index, self.g_edge(index)))
    }
}
