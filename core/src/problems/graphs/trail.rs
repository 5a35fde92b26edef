//! The way by which a flood got to each piece. The owner needs only those that lead to a part of the cover.

use alloc::vec::Vec;
use core::ops::Range;

use crate::problems::leash::Thresholds;

/// A street, and a run of slots.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub street: u32,
    start: u32,
    end: u32,
    /// How many pieces the flood had met before it.
    pub number: u32,
}

impl Piece {
    #[inline]
    pub fn slots(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

struct Step {
    street: u32,
    slots: Range<u32>,
    /// The number of the piece that led here; for the first, its own.
    parent: u32,
    is_needed: bool,
}

#[derive(Default)]
pub(super) struct Trail {
    /// The first pieces, up to a threshold.
    steps: Vec<Step>,
    /// All that were met.
    pub len: usize,
}

impl Trail {
    pub fn clear(&mut self) {
        self.steps.clear();
        self.len = 0;
    }

    #[inline]
    pub fn push(
        &mut self,
        street: u32,
        slots: Range<usize>,
        parent: u32,
        is_needed: bool,
    ) -> Piece {
        let slots = slots.start as u32..slots.end as u32;
        let piece = Piece { street, start: slots.start, end: slots.end, number: self.len as u32 };
        if self.len < Thresholds::get().trail {
            self.steps.push(Step { street, slots, parent, is_needed });
        }
        self.len += 1;
        piece
    }

    /// The pieces that are needed and those that lead to them, unless there were too many to record.
    pub fn needed(&mut self) -> Option<impl Iterator<Item = (u32, Range<u32>)>> {
        if self.steps.len() < self.len {
            return None;
        }

        for number in (1..self.steps.len()).rev() {
            let Step { parent, is_needed, .. } = self.steps[number];
            self.steps[parent as usize].is_needed |= is_needed;
        }
        let needed = self.steps.iter().filter(|step| step.is_needed);
        Some(needed.map(|step| (step.street, step.slots.clone())))
    }
}
