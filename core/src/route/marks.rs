//! Notes on the few arcs that one step of a search meets.

use alloc::{vec, vec::Vec};

/// A table by number that is emptied in constant time, and touches memory only where it is used.
pub(super) struct Marks<T> {
    /// A place counts only if the entry there has this number.
    places: Vec<u32>,
    entries: Vec<(u32, T)>,
}

impl<T> Marks<T> {
    pub fn new(numbers: usize) -> Self {
        Self { places: vec![0; numbers], entries: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }

    #[inline]
    pub fn get_mut(&mut self, number: u32) -> Option<&mut T> {
        let (own, value) = self.entries.get_mut(self.places[number as usize] as usize)?;
        (*own == number).then_some(value)
    }

    #[inline]
    pub fn or_insert(&mut self, number: u32, new: impl FnOnce() -> T) -> &mut T {
        if self.get_mut(number).is_none() {
            self.places[number as usize] = self.entries.len() as u32;
            self.entries.push((number, new()));
        }
        &mut self.entries[self.places[number as usize] as usize].1
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, &T)> {
        self.entries.iter().map(|(number, value)| (*number, value))
    }
}
