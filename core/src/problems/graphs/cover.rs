//! What a region covers of one component of H, as intervals along the polyline.
//!
//! The slot after a chain counts as covered with the chain's last vertex. So the whole component is one
//! interval, and what lies between two intervals is a *gap*.

use alloc::collections::BTreeMap;
use core::ops::Range;

use super::taut::Spot;

/// A spot, in the order of the polyline. The end of a slot is given as the start of the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    pub slot: u32,
    /// A place is never negative, so its bits are in its order.
    bits: u64,
}

impl Position {
    #[inline]
    pub fn new(slot: usize, place: f64) -> Self {
        Self { slot: slot as u32, bits: place.abs().to_bits() }
    }

    #[inline]
    pub fn vertex(vertex: usize) -> Self {
        Self::new(vertex, 0.0)
    }

    pub fn spot(self) -> Spot {
        Spot { slot: self.slot as usize, place: f64::from_bits(self.bits) }
    }
}

/// An end of an interval, and the street that reaches it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Front {
    pub position: Position,
    pub street: Option<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub start: Front,
    pub end: Front,
}

#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub start: Front,
    pub end: Front,
}

impl Gap {
    /// The streets that reach its two ends, if it lies within one slot.
    pub fn streets(&self) -> Option<[u32; 2]> {
        let streets = [self.start.street?, self.end.street?];
        (self.start.position.slot == self.end.position.slot).then_some(streets)
    }
}

#[derive(Default)]
pub(super) struct Cover {
    /// The vertices of the component.
    whole: Range<usize>,
    /// The interval that has grown last. It is the likeliest to be asked for, and often the only one.
    latest: Option<Interval>,
    /// The rest, by their ends. No two intervals meet.
    others: BTreeMap<Position, Interval>,
}

impl Cover {
    pub fn reset(&mut self, whole: Range<usize>) {
        self.whole = whole;
        self.latest = None;
        self.others.clear();
    }

    #[inline]
    pub fn is_whole(&self) -> bool {
        self.latest.is_some_and(|Interval { start, end }| {
            self.is_start(start.position) && self.is_end(end.position)
        })
    }

    fn in_order(&self) -> impl Iterator<Item = &Interval> + Clone {
        let key = self.latest.map(|latest| latest.end.position).unwrap_or_default();
        let before = self.others.range(..key).map(|(_, interval)| interval);
        let after = self.others.range(key..).map(|(_, interval)| interval);
        before.chain(&self.latest).chain(after)
    }

    fn is_start(&self, position: Position) -> bool {
        position == Position::vertex(self.whole.start)
    }

    fn is_end(&self, position: Position) -> bool {
        position == Position::vertex(self.whole.end)
    }

    /// An interval that has some position from one to another.
    #[inline]
    fn meeting(&self, start: Position, end: Position) -> Option<&Interval> {
        let meets = |other: &&Interval| other.start.position <= end && start <= other.end.position;
        match self.latest.as_ref().filter(meets) {
            None if !self.others.is_empty() => {
                self.others.range(start..).next().map(|(_, next)| next).filter(meets)
            }
            latest => latest,
        }
    }

    /// If these slots are all covered, how many lie between them and the nearest gap.
    #[inline]
    pub fn depth(&self, slots: &Range<usize>) -> Option<usize> {
        let last = Position::vertex(slots.end);
        let Interval { start, end } = self.meeting(last, last)?;
        if start.position > Position::vertex(slots.start) {
            return None;
        }

        let before = slots.start - start.position.slot as usize;
        let after = end.position.slot as usize - slots.end;
        Some(match (self.is_start(start.position), self.is_end(end.position)) {
            (true, _) => after,
            (_, true) => before,
            _ => before.min(after),
        })
    }

    /// Adds an interval, and says whether it covers more.
    #[inline]
    pub fn add(&mut self, mut new: Interval) -> bool {
        // Each turn takes in an interval that meets it.
        while let Some(&old) = self.meeting(new.start.position, new.end.position) {
            let starts_earlier = old.start.position <= new.start.position;
            let ends_later = old.end.position >= new.end.position;
            if starts_earlier && ends_later {
                return false;
            }

            if self.latest.take_if(|latest| latest.end.position == old.end.position).is_none() {
                self.others.remove(&old.end.position);
            }
            if starts_earlier {
                new.start = old.start;
            }
            if ends_later {
                new.end = old.end;
            }
        }

        if let Some(earlier) = self.latest.replace(new) {
            self.others.insert(earlier.end.position, earlier);
        }
        true
    }

    /// The gaps, in order. At an end of the component, a front has no street.
    fn gaps(&self) -> impl Iterator<Item = Gap> + Clone {
        let [first, last] = [self.whole.start, self.whole.end]
            .map(|vertex| Front { position: Position::vertex(vertex), street: None });
        let starts = [first].into_iter().chain(self.in_order().map(|interval| interval.end));
        let ends = self.in_order().map(|interval| interval.start).chain([last]);
        let between = starts.zip(ends).map(|(start, end)| Gap { start, end });
        between.filter(|gap| gap.start.position < gap.end.position)
    }

    pub fn gap_near(&self, slot: usize) -> Option<Gap> {
        self.gaps().min_by_key(|Gap { start, end }| {
            let ahead = (start.position.slot as usize).saturating_sub(slot);
            ahead + slot.saturating_sub(end.position.slot as usize)
        })
    }

    /// The widest gap, if each lies within one slot.
    pub fn widest_inner_gap(&self) -> Option<Gap> {
        if self.gaps().any(|gap| gap.streets().is_none()) {
            return None;
        }
        let width = |gap: &Gap| gap.end.position.spot().place - gap.start.position.spot().place;
        self.gaps().max_by(|a, b| width(a).total_cmp(&width(b)))
    }
}
