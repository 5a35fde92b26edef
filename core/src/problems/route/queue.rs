//! A queue from which the item with the least key comes first.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;

/// The keys must not be NaN.
pub(super) struct Queue<K, T>(BinaryHeap<Entry<K, T>>);

struct Entry<K, T> {
    key: K,
    item: T,
}

impl<K: PartialOrd, T> Queue<K, T> {
    pub fn new() -> Self {
        Self(BinaryHeap::new())
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub fn push(&mut self, key: K, item: T) {
        self.0.push(Entry { key, item });
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(K, T)> {
        self.0.pop().map(|Entry { key, item }| (key, item))
    }
}

/// The heap gives its greatest entry first, so their order is the keys' reversed.
impl<K: PartialOrd, T> Ord for Entry<K, T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.key.partial_cmp(&self.key).unwrap_or(Ordering::Equal)
    }
}

impl<K: PartialOrd, T> PartialOrd for Entry<K, T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: PartialOrd, T> PartialEq for Entry<K, T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: PartialOrd, T> Eq for Entry<K, T> {}
