//! The graph H as *chains*: paths that end where the graph forks or stops.
//!
//! The chains lie one after another in one polyline, so that its boxes serve them all. A *slot* is an edge
//! of that. The slot from one chain to the next is no edge of H. The arena's `Slot` is another thing.
//!
//! ```text
//!   vertices   0 --- 1 --- 2 - - 3 --- 4
//!   slots         0     1     2     3
//!   chains     [-----------]     [-----]
//! ```

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{Joints, Point, Polyline, distance_squared, larger};
use crate::problems::leash::Segment;

pub(super) struct Chain {
    /// Its vertices are those from the first slot's number up to the end of the range, inclusive.
    pub slots: Range<usize>,
    /// The vertices of H at its two ends.
    pub forks: [u32; 2],
}

pub(super) struct Chains {
    pub polyline: Polyline,
    pub segments: Vec<Segment<2>>,
    /// The polyline's vertices of each component.
    pub components: Vec<Range<usize>>,
    pub longest_squared: f64,
    pub joints: Joints,
    layout: Layout,
}

struct Layout {
    chains: Vec<Chain>,
    /// For each slot its chain and its edge of H. The slot after a chain repeats the one before.
    chain_of_slot: Vec<u32>,
    edge_of_slot: Vec<u32>,
    slot_of_edge: Vec<Option<u32>>,
}

impl Chains {
    /// There must be an edge.
    pub fn new(h: &[[Point; 2]], heart: impl Pulse) -> Result<Self, Stopped> {
        let joints = Joints::new(h, heart)?;
        let mut layout = Layout {
            chains: Vec::new(),
            chain_of_slot: Vec::new(),
            edge_of_slot: Vec::new(),
            slot_of_edge: vec![None; h.len()],
        };
        let mut points = Vec::new();
        let mut components = Vec::new();

        // Depth first, so that chains that meet tend to lie close. What is left after the forks are rings.
        let vertices = 0..joints.len() as u32;
        let forks = vertices.clone().filter(|&vertex| joints.at(vertex).len() != 2);
        let mut is_met = vec![false; joints.len()];
        let mut waiting = Vec::new();
        for first in forks.chain(vertices) {
            heart.beat(cost::STEP)?;
            if layout.has(joints.at(first)[0]) {
                continue;
            }

            let start = points.len();
            is_met[first as usize] = true;
            waiting.extend(joints.at(first));
            while let Some(end) = waiting.pop() {
                heart.beat(cost::STEP)?;
                if layout.has(end) {
                    continue;
                }
                let fork = layout.add_chain(h, &joints, end, &mut points, heart)?;
                if !is_met[fork as usize] {
                    is_met[fork as usize] = true;
                    waiting.extend(joints.at(fork));
                }
            }
            components.push(start..points.len());
        }

        let mut segments = Vec::with_capacity(points.len());
        let mut longest_squared = 0.0;
        heart.stretches(1..points.len(), cost::TEST, |ends| {
            segments.extend(ends.map(|end| Segment::new(points[end - 1], points[end])));
        })?;
        heart.pieces(h, cost::STEP, |edges| {
            let squares = edges.iter().map(|&[from, to]| distance_squared(from, to));
            longest_squared = squares.fold(longest_squared, larger);
        })?;
        let polyline = Polyline::new(points, heart)?;
        Ok(Self { polyline, segments, components, longest_squared, joints, layout })
    }

    #[inline]
    pub fn vertex(&self, vertex: usize) -> Point {
        self.polyline.points()[vertex]
    }

    /// The chain of a slot, or of a vertex.
    #[inline]
    pub fn chain(&self, slot: usize) -> &Chain {
        &self.layout.chains[self.layout.chain_of_slot[slot] as usize]
    }

    /// The slots that are edges of H.
    pub fn slots(&self) -> impl Iterator<Item = usize> + Clone {
        self.layout.chains.iter().flat_map(|chain| chain.slots.clone())
    }

    pub fn edge_of_slot(&self, slot: usize) -> usize {
        self.layout.edge_of_slot[slot] as usize
    }

    #[inline]
    pub fn slot_of_end(&self, end: u32) -> usize {
        self.layout.slot_of_edge[end as usize / 2].unwrap_or_default() as usize
    }
}

impl Layout {
    fn has(&self, end: u32) -> bool {
        self.slot_of_edge[end as usize / 2].is_some()
    }

    /// Adds the chain that starts with this end of an edge, and returns the vertex at which it stops.
    fn add_chain(
        &mut self,
        h: &[[Point; 2]],
        joints: &Joints,
        mut end: u32,
        points: &mut Vec<Point>,
        heart: impl Pulse,
    ) -> Result<u32, Stopped> {
        let chain = self.chains.len() as u32;
        let start = points.len();
        let first = joints.vertex(end);
        points.push(h.as_flattened()[end as usize]);

        // Each turn takes a new edge, since a ring stops where it began.
        let last = loop {
            heart.beat(cost::TEST)?;
            self.slot_of_edge[end as usize / 2] = Some(self.edge_of_slot.len() as u32);
            self.edge_of_slot.push(end / 2);

            let far_end = end ^ 1;
            points.push(h.as_flattened()[far_end as usize]);
            let vertex = joints.vertex(far_end);
            match *joints.at(vertex) {
                [a, b] if vertex != first => end = if a == far_end { b } else { a },
                _ => break vertex,
            }
        };

        self.chains.push(Chain { slots: start..points.len() - 1, forks: [first, last] });
        self.edge_of_slot.push(end / 2);
        self.chain_of_slot.resize(points.len(), chain);
        Ok(last)
    }
}
