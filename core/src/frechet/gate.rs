//! A strip that only the walks of the bracket may enter.
//!
//! A plain strip lets a walk start anywhere on its near side, so it is often passed by one that
//! could never have got there. What the bracket's upper end does not reach, no later leash will.

use super::space::{Block, Reach, Space, UNREACHED, halve};
use crate::Coordinate;

pub(super) struct Gate<'a> {
    /// The strip, and the curve that it cuts across.
    strip: Option<(Block, usize)>,
    /// A bit for each edge of the other curve: whether a walk may enter there.
    open: &'a mut [u32],
}

impl<'a> Gate<'a> {
    pub const fn words(edges: usize) -> usize {
        edges.div_ceil(32)
    }

    pub fn new(open: &'a mut [u32]) -> Self {
        Self { strip: None, open }
    }
}

impl<T: Coordinate, const D: usize> Space<'_, T, D> {
    /// Decides the whole, like [`Self::passes`]. After a yes, it returns a strip across `curve`
    /// around the vertex `near`, which is gated for leashes up to this one.
    pub fn passes_with_gate(&mut self, curve: usize, near: usize, reach: Reach) -> Option<Block> {
        let (mut strip, edges) = (self.whole(), self.curves[curve].edges());
        let width = 8 + edges / 16;
        strip[curve] = near.saturating_sub(width).max(1)..edges.min(near + width);
        let [before, after] = halve(&self.whole(), curve, strip[curve].start);

        self.gate.strip = None;
        self.enter(&before);
        self.cross(&before, reach);
        let side = &*self.fronts[1 - curve].first;
        strip[1 - curve].start = side.iter().position(|&place| place < UNREACHED)?;
        for (word, places) in self.gate.open.iter_mut().zip(side.chunks(32)) {
            *word = places.iter().rfold(0, |word, &place| word << 1 | u32::from(place < UNREACHED));
        }
        self.fronts[curve].first[after[curve].clone()].fill(UNREACHED);
        self.cross(&after, reach);
        self.gate.strip = self.has_arrived().then_some((strip, curve));
        self.gate.strip.clone().map(|(strip, _)| strip)
    }

    /// Closes the front where the gate is closed, if this block is the gated strip.
    pub fn enter_by_gate(&mut self, block: &Block) {
        let Some((_, curve)) = self.gate.strip.clone().filter(|(strip, _)| strip == block) else {
            return;
        };
        self.fronts[curve].first[block[curve].clone()].fill(UNREACHED);
        for edge in block[1 - curve].clone() {
            if self.gate.open[edge / 32] >> (edge % 32) & 1 == 0 {
                self.fronts[1 - curve].first[edge] = UNREACHED;
            }
        }
    }
}
