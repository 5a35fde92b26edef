//! Notes on the few arcs or vertices that one leg of a trip meets.

use alloc::{vec, vec::Vec};

/// A table by number that is emptied in constant time, and touches memory only where it is used.
pub(super) struct Marks<T> {
    /// A place counts only if the entry there has this number.
    places: Vec<u32>,
    pub entries: Vec<(u32, T)>,
}

impl<T> Marks<T> {
    pub fn new(numbers: usize) -> Self {
        Self { places: vec![0; numbers], entries: Vec::new() }
    }

    #[inline]
    pub fn or_insert(&mut self, number: u32, new: impl FnOnce() -> T) -> &mut T {
        let place = &mut self.places[number as usize];
        if self.entries.get(*place as usize).is_none_or(|entry| entry.0 != number) {
            *place = self.entries.len() as u32;
            self.entries.push((number, new()));
        }
        &mut self.entries[*place as usize].1
    }
}
