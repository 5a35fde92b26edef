//! The events that a decision has noted.

use super::Thresholds;

/// The events that are kept of one decision. Five calls search so many.
pub(crate) const KEPT: usize = 16;

/// Room for the events of the latest no, and for those of the decision that is under way.
pub(crate) type Rings<E> = [[E; KEPT]; 2];

/// The last few events that a decision has noted. It got stuck there, so the critical one is likely to be
/// among them. If it is not, they are a sample, and a narrower bracket has fewer.
pub(super) struct Closed<'a, E> {
    ring: &'a mut [E; KEPT],
    /// How many were noted in all.
    count: usize,
}

impl<'a, E: Copy> Closed<'a, E> {
    pub fn new(ring: &'a mut [E; KEPT]) -> Self {
        Self { ring, count: 0 }
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    pub fn push(&mut self, event: E) {
        self.ring[self.count % KEPT] = event;
        self.count = self.count.wrapping_add(1);
    }

    pub fn latest_first(&self) -> impl Iterator<Item = E> {
        let kept = (0..self.count).rev().take(Thresholds::get().events);
        kept.map(|index| self.ring[index % KEPT])
    }
}
