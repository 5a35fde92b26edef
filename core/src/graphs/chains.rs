//! The graph H as chains: paths that end where the graph forks or stops.
//!
//! The chains lie in one polyline, so that its boxes serve them all. A *slot* is an edge of that.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::cell::{Point, Segment};
use crate::geometry::{Joints, distance_squared};
use crate::heartbeat::{Pulse, Stopped, cost};

pub(super) struct Chain {
    pub slots: Range<usize>,
    /// The vertices at its two ends.
    pub forks: [u32; 2],
}

#[derive(Default)]
pub(super) struct Chains {
    pub points: Vec<Point>,
    /// The edge of H in each slot, and its chain. The slot between two chains repeats the one before.
    pub slots: Vec<[u32; 2]>,
    pub chains: Vec<Chain>,
    /// The chains of each component. Those that meet tend to lie close in this order.
    pub components: Vec<Range<usize>>,
    /// The square of the longest edge.
    pub longest: f64,
    joints: Joints,
    slot_of: Vec<u32>,
}

const UNSEEN: u32 = u32::MAX;

impl Chains {
    pub fn new(h: &[Segment], heart: impl Pulse) -> Result<Self, Stopped> {
        let joints = Joints::new(h, heart)?;
        let mut all = Self { slot_of: vec![UNSEEN; h.len()], ..Self::default() };
        let vertices = 0..joints.len() as u32;
        // What is left after the forks are rings.
        for first in vertices.clone().filter(|&vertex| joints.at(vertex).len() != 2).chain(vertices)
        {
            heart.beat(cost::STEP)?;
            if all.slot_of[joints.at(first)[0] as usize / 2] != UNSEEN {
                continue;
            }
            let (start, mut waiting, mut is_met) = (
                all.chains.len(),
                joints.at(first).to_vec(),
                hashbrown::HashSet::<u32>::from_iter([first]),
            );
            while let Some(end) = waiting.pop() {
                heart.beat(cost::STEP)?;
                if all.slot_of[end as usize / 2] == UNSEEN {
                    let fork = all.follow(h, &joints, end, heart)?;
                    waiting.extend(if is_met.insert(fork) { joints.at(fork) } else { &[] });
                }
            }
            all.components.push(start..all.chains.len());
        }
        Ok(Self { joints, ..all })
    }

    /// Adds the chain that starts with this end of an edge, and returns the vertex at which it stops.
    fn follow(
        &mut self,
        h: &[Segment],
        joints: &Joints,
        mut end: u32,
        heart: impl Pulse,
    ) -> Result<u32, Stopped> {
        let (start, first) = (self.points.len(), joints.vertices[end as usize]);
        self.points.push(h.as_flattened()[end as usize]);
        loop {
            heart.beat(cost::TEST)?;
            self.slot_of[end as usize / 2] = self.slots.len() as u32;
            self.slots.push([end / 2, self.chains.len() as u32]);
            self.points.push(h.as_flattened()[end as usize ^ 1]);
            let [from, to] = h[end as usize / 2];
            self.longest = self.longest.max(distance_squared(from, to));
            let vertex = joints.vertices[end as usize ^ 1];
            match *joints.at(vertex) {
                [a, b] if vertex != first => end = a ^ b ^ end ^ 1,
                _ => {
                    self.chains
                        .push(Chain { slots: start..self.slots.len(), forks: [first, vertex] });
                    self.slots.extend_from_within(self.slots.len() - 1..);
                    return Ok(vertex);
                }
            }
        }
    }

    #[inline]
    pub fn segment(&self, slot: usize) -> Segment {
        [self.points[slot], self.points[slot + 1]]
    }

    #[inline]
    pub fn chain(&self, slot: usize) -> &Chain {
        &self.chains[self.slots[slot][1] as usize]
    }

    /// The slots of the edges that meet at a fork.
    pub fn at(&self, fork: u32) -> impl Iterator<Item = usize> {
        self.joints.at(fork).iter().map(|&end| self.slot_of[end as usize / 2] as usize)
    }
}
