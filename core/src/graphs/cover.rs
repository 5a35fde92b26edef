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
    pub street: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub start: Front,
    pub end: Front,
}

#[derive(Default)]
pub(super) struct Cover {
    /// The vertices of the component.
    whole: Range<usize>,
    /// They are apart from each other, and go by their ends.
    intervals: BTreeMap<Position, Interval>,
}

impl Cover {
    pub fn reset(&mut self, whole: Range<usize>) {
        self.whole = whole;
        self.intervals.clear();
    }

    pub fn is_whole(&self) -> bool {
        self.intervals.first_key_value().is_some_and(|(_, first)| {
            self.is_start(first.start.position) && self.is_end(first.end.position)
        })
    }

    fn is_start(&self, position: Position) -> bool {
        position == Position::vertex(self.whole.start)
    }

    fn is_end(&self, position: Position) -> bool {
        position == Position::vertex(self.whole.end)
    }

    /// The first interval that does not end before a position.
    #[inline]
    fn from(&self, position: Position) -> Option<&Interval> {
        self.intervals.range(position..).next().map(|(_, interval)| interval)
    }

    /// If these slots are all covered, how many lie between them and the nearest gap.
    #[inline]
    pub fn depth(&self, slots: &Range<usize>) -> Option<usize> {
        let Interval { start, end } = self.from(Position::vertex(slots.end))?;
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
        while let Some(&old) = self.from(new.start.position)
            && old.start.position <= new.end.position
        {
            let starts_earlier = old.start.position <= new.start.position;
            let ends_later = old.end.position >= new.end.position;
            if starts_earlier && ends_later {
                return false;
            }

            self.intervals.remove(&old.end.position);
            if starts_earlier {
                new.start = old.start;
            }
            if ends_later {
                new.end = old.end;
            }
        }
        self.intervals.insert(new.end.position, new);
        true
    }

    /// The gap that is nearest to a slot, as its two ends; the component's count as such.
    pub fn gap_near(&self, slot: usize) -> [Position; 2] {
        let distance = |[start, end]: &[Position; 2]| {
            (start.slot as usize).saturating_sub(slot) + slot.saturating_sub(end.slot as usize)
        };
        let whole = [self.whole.start, self.whole.end].map(Position::vertex);
        let starts = [whole[0]].into_iter().chain(self.intervals.keys().copied());
        let ends =
            self.intervals.values().map(|interval| interval.start.position).chain([whole[1]]);
        let gaps = starts.zip(ends).filter(|(start, end)| start < end).map(<[_; 2]>::from);
        gaps.min_by_key(distance).unwrap_or(whole)
    }

    /// The ends of the widest gap, if no gap has a vertex in it.
    pub fn widest_inner_gap(&self) -> Option<[Front; 2]> {
        let (_, first) = self.intervals.first_key_value()?;
        let (_, last) = self.intervals.last_key_value()?;
        let pairs = self.intervals.values().zip(self.intervals.values().skip(1));
        let gaps = pairs.map(|(before, after)| [before.end, after.start]);

        let has_ends = self.is_start(first.start.position) && self.is_end(last.end.position);
        if !has_ends || gaps.clone().any(|[start, end]| start.position.slot != end.position.slot) {
            return None;
        }
        let width =
            |[start, end]: &[Front; 2]| end.position.spot().place - start.position.spot().place;
        gaps.max_by(|a, b| width(a).total_cmp(&width(b)))
    }
}
