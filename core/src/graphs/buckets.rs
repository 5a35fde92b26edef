//! Numbers that wait at slots, and are taken out nearest to a slot first.

use alloc::vec::Vec;

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Buckets {
    /// The latest entry at each slot.
    heads: Vec<u32>,
    /// Each entry's number, and the entry before it at its slot.
    entries: Vec<[u32; 2]>,
    /// A bit for each slot that has entries, and one for each word of those that is not 0.
    bits: [Vec<u64>; 2],
}

impl Buckets {
    /// Empties it, in time that follows the slots in use.
    pub fn clear(&mut self, slots: usize) {
        while let Some(slot) = self.next(0, false) {
            self.empty(slot);
        }
        self.entries.clear();
        self.heads.resize(slots, NONE);
        self.bits[0].resize(slots.div_ceil(64), 0);
        self.bits[1].resize(slots.div_ceil(64 * 64), 0);
    }

    #[inline]
    pub fn put(&mut self, slot: usize, number: u32) {
        self.entries.push([number, self.heads[slot]]);
        self.heads[slot] = self.entries.len() as u32 - 1;
        self.bits[0][slot / 64] |= 1 << (slot % 64);
        self.bits[1][slot / 64 / 64] |= 1 << (slot / 64 % 64);
    }

    /// The latest number at the nearest slot that has one.
    #[inline]
    pub fn take(&mut self, near: usize) -> Option<u32> {
        let slot = [false, true]
            .into_iter()
            .filter_map(|is_back| self.next(near, is_back))
            .min_by_key(|slot| slot.abs_diff(near))?;
        let number;
        [number, self.heads[slot]] = self.entries[self.heads[slot] as usize];
        if self.heads[slot] == NONE {
            self.empty(slot);
        }
        Some(number)
    }

    fn empty(&mut self, slot: usize) {
        self.heads[slot] = NONE;
        self.bits[0][slot / 64] &= !(1 << (slot % 64));
        if self.bits[0][slot / 64] == 0 {
            self.bits[1][slot / 64 / 64] &= !(1 << (slot / 64 % 64));
        }
    }

    /// The first slot with entries from this one on, in either direction.
    #[inline]
    fn next(&self, slot: usize, is_back: bool) -> Option<usize> {
        let step = |index: usize| index.checked_add_signed(if is_back { -1 } else { 1 });
        let edge = |word: usize| 64 * word + if is_back { 63 } else { 0 };
        let in_word = |level: usize, bit: usize| {
            let word = self.bits[level].get(bit / 64)?;
            let (before, after) = (word << (63 - bit % 64), word >> (bit % 64));
            Some(if is_back {
                (before != 0).then(|| bit - before.leading_zeros() as usize)
            } else {
                (after != 0).then(|| bit + after.trailing_zeros() as usize)
            })
        };
        if let Some(found) = in_word(0, slot)? {
            return Some(found);
        }
        let mut word = step(slot / 64)?;
        loop {
            match in_word(1, word)? {
                Some(word) => return in_word(0, edge(word))?,
                None => word = edge(step(word / 64)?),
            }
        }
    }
}
