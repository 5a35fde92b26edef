//! What part of H a region of the free space covers.

use alloc::collections::BTreeMap;

/// A slot, and a length along it. A chain's ends are at the infinities.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub slot: u32,
    /// In the order of the floats.
    key: i64,
}

impl Place {
    pub fn new(slot: usize, along: f64) -> Self {
        let size = along.abs().to_bits().cast_signed();
        Self { slot: slot as u32, key: if along < 0.0 { -size } else { size } }
    }

    /// The outer ends of a run of slots.
    pub fn around(first: usize, last: usize) -> [Self; 2] {
        [Self::new(first, f64::NEG_INFINITY), Self::new(last, f64::INFINITY)]
    }

    pub fn along(self) -> f64 {
        f64::from_bits(self.key.unsigned_abs()).copysign(self.key as f64)
    }
}

/// Disjoint stretches, by their ends.
#[derive(Default)]
pub(super) struct Cover(BTreeMap<Place, Place>);

impl Cover {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The first stretch that does not end before this place.
    pub fn from(&self, place: Place) -> Option<[Place; 2]> {
        self.0.range(place..).next().map(|(&end, &start)| [start, end])
    }

    /// Where the gap beside an end of a stretch ends, if that is in the same slot.
    pub fn opposite(&self, end: Place, is_back: bool) -> Option<f64> {
        let other = if is_back {
            self.0.range(..end).next_back()?.0
        } else {
            self.0.range(end..).nth(1)?.1
        };
        (other.slot == end.slot).then(|| other.along())
    }

    pub fn has(&self, [start, end]: [Place; 2]) -> bool {
        self.from(end).is_some_and(|[first, _]| first <= start)
    }

    /// Adds a stretch, and returns the one that it is then a part of.
    pub fn add(&mut self, [mut start, mut end]: [Place; 2]) -> [Place; 2] {
        while let Some([first, last]) = self.from(start).filter(|&[first, _]| first <= end) {
            self.0.remove(&last);
            (start, end) = (start.min(first), end.max(last));
        }
        self.0.insert(end, start);
        [start, end]
    }

    pub fn stretches(&self) -> impl Iterator<Item = [Place; 2]> {
        self.0.iter().map(|(&end, &start)| [start, end])
    }
}
