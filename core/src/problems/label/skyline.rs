//! A step function of y that is replaced a stretch at a time.
//!
//! It is a sorted list in short blocks. That is four times as quick as a B-tree here, since a label
//! looks at, and replaces, only the neighbours of one place.

use alloc::{vec, vec::Vec};

/// Moving half a block costs about as much as finding it.
const BLOCK: usize = 64;

/// A label adds two steps, and the next one's starts within as many again.
const NEAR: usize = 5;

/// It holds from its bottom up to the next one's.
#[derive(Clone, Copy)]
struct Step {
    bottom: f64,
    value: f64,
}

const FREE: Step = Step { bottom: f64::NEG_INFINITY, value: f64::INFINITY };

pub(super) struct Skyline {
    /// None is empty.
    blocks: Vec<Vec<Step>>,
    pub len: usize,
}

impl Skyline {
    /// Infinite everywhere.
    pub fn new() -> Self {
        Self { blocks: vec![vec![FREE]], len: 1 }
    }

    /// The block and the place of the step that holds at y.
    ///
    /// Points that share an x come from the bottom up, so a step is often just above the one found `before`.
    /// Looking there first halves the time of a sweep over a grid. Any `before` gives the right step.
    #[inline]
    pub fn find(&self, y: f64, before: [usize; 2]) -> [usize; 2] {
        let [block, place] = before;
        let near = self.blocks.get(block).and_then(|steps| steps.get(place..place + NEAR));
        if let Some(near) = near {
            let reached = near.iter().filter(|step| step.bottom <= y).count();
            if 0 < reached && reached < NEAR {
                return [block, place + reached - 1];
            }
        }

        let block = self.blocks.partition_point(|block| block[0].bottom <= y) - 1;
        [block, self.blocks[block].partition_point(|step| step.bottom <= y) - 1]
    }

    /// Whether it is at least `value` from this step up to `top`.
    #[inline]
    pub fn is_clear(&self, [block, place]: [usize; 2], top: f64, value: f64) -> bool {
        let steps =
            self.blocks[block][place..].iter().chain(self.blocks[block + 1..].iter().flatten());
        steps.take_while(|step| step.bottom < top).all(|step| step.value >= value)
    }

    /// Sets a stretch whose bottom is in this step.
    #[inline]
    pub fn set(&mut self, [block, place]: [usize; 2], [bottom, top]: [f64; 2], value: f64) {
        let count = |steps: &[Step]| steps.iter().take_while(|step| step.bottom <= top).count();
        let own = &self.blocks[block];
        let (start, end) =
            (place + usize::from(own[place].bottom < bottom), place + count(&own[place..]));
        let (mut above, mut removed) = (own[end - 1].value, end - start);
        while let Some(next) = self.blocks.get_mut(block + 1).filter(|next| next[0].bottom <= top) {
            let covered = count(next);
            (above, removed) = (next[covered - 1].value, removed + covered);
            next.drain(..covered);
            if next.is_empty() {
                self.blocks.remove(block + 1);
            }
        }
        let own = &mut self.blocks[block];
        let len = own.len();
        own.resize(len.max(len + 2 + start - end), FREE);
        own.copy_within(end..len, start + 2);
        own.truncate(len + 2 + start - end);
        (own[start], own[start + 1]) = (Step { bottom, value }, Step { bottom: top, value: above });
        self.len = self.len + 2 - removed;
        if own.len() > BLOCK {
            let upper = own.split_off(BLOCK / 2);
            self.blocks.insert(block + 1, upper);
        }
    }

    /// Makes it infinite wherever it is at least `limit`.
    pub fn forget(&mut self, limit: f64) {
        let mut before = f64::NAN;
        self.blocks.retain_mut(|block| {
            block.retain_mut(|step| {
                step.value = if step.value < limit { step.value } else { f64::INFINITY };
                core::mem::replace(&mut before, step.value) != step.value
            });
            !block.is_empty()
        });
        self.len = self.blocks.iter().map(Vec::len).sum();
    }
}
