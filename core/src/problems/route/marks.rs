//! Notes on the few arcs that one step of a search meets.

use alloc::vec::Vec;

use hashbrown::HashMap;

/// A table by number, in the order of its entries. Its memory follows those, and not the size of the map.
pub(super) struct Marks<T> {
    places: HashMap<u32, u32>,
    values: Vec<T>,
}

impl<T> Marks<T> {
    pub fn new() -> Self {
        Self { places: HashMap::new(), values: Vec::new() }
    }

    pub fn clear(&mut self) {
        // Clearing a table takes as long as it is large, so one that was mostly empty is given up.
        if self.places.capacity() > 1024.max(16 * self.values.len()) {
            self.places = HashMap::new();
        }
        self.places.clear();
        self.values.clear();
    }

    #[inline]
    pub fn get_mut(&mut self, number: u32) -> Option<&mut T> {
        self.values.get_mut(*self.places.get(&number)? as usize)
    }

    #[inline]
    pub fn or_insert(&mut self, number: u32, new: impl FnOnce() -> T) -> &mut T {
        let place = *self.places.entry(number).or_insert_with(|| {
            self.values.push(new());
            self.values.len() as u32 - 1
        });
        &mut self.values[place as usize]
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }
}
