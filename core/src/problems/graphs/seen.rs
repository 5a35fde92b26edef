//! The cells that floods have met, as a sparse bitmap.

use core::ops::Range;

use hashbrown::HashMap;

use super::{Error, MAX_CELLS};

/// A *patch* has so many streets and so many slots, which fill one word. A flood moves to neighbours in both,
/// so it mostly stays in patches that are in the cache.
const SIDE: usize = 8;

#[derive(Default)]
pub(super) struct Seen {
    patches: HashMap<u64, u64>,
}

#[inline]
fn patch(street: u32, slot: usize) -> u64 {
    ((street as usize / SIDE) as u64) << 32 | (slot / SIDE) as u64
}

#[inline]
fn bit(street: u32, slot: usize) -> usize {
    street as usize % SIDE * SIDE + slot % SIDE
}

impl Seen {
    pub fn clear(&mut self) {
        // Clearing a table takes as long as it is large, so one that was mostly empty is given up.
        if self.patches.capacity() > 8 * (self.patches.len() + 8) {
            self.patches = HashMap::new();
        }
        self.patches.clear();
    }

    #[inline]
    pub fn has(&self, street: u32, slot: usize) -> bool {
        self.patches
            .get(&patch(street, slot))
            .is_some_and(|word| word >> bit(street, slot) & 1 == 1)
    }

    /// Marks the cells of a piece that lie in its first patch or its last. A piece is known by its first cell,
    /// and the others only spare a search for that.
    #[inline]
    pub fn mark(&mut self, street: u32, slots: &Range<usize>) -> Result<(), Error> {
        if self.patches.len() >= MAX_CELLS || self.patches.try_reserve(2).is_err() {
            return Err(Error::TooManyCells);
        }

        let second_patch = (slots.start + 1).next_multiple_of(SIDE);
        self.mark_in_patch(street, slots.start..slots.end.min(second_patch));
        if slots.end > second_patch {
            self.mark_in_patch(street, (slots.end - 1) / SIDE * SIDE..slots.end);
        }
        Ok(())
    }

    #[inline]
    fn mark_in_patch(&mut self, street: u32, slots: Range<usize>) {
        let ones = (1 << slots.len()) - 1;
        *self.patches.entry(patch(street, slots.start)).or_default() |=
            ones << bit(street, slots.start);
    }
}
