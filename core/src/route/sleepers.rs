//! The arcs that lie deep inside a long leash.
//!
//! If an arc and those that follow it are reached from their starts, and the trip cannot leave their
//! reach for a while, a sweep would find nothing new there. Such arcs sleep, so that its cost follows the
//! edge of what is in reach, and not the area.

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::cmp::Reverse;

use super::survey::Survey;
use crate::geometry::{distance_squared, larger};

/// A sleep of fewer legs costs more than it saves.
const SHORTEST: usize = 8;

pub(super) struct Sleepers {
    is_asleep: Vec<bool>,
    /// The leg at which each wakes, and its arc.
    alarms: BinaryHeap<Reverse<(u32, u32)>>,
}

impl Sleepers {
    pub fn new(arcs: usize) -> Self {
        Self { is_asleep: vec![false; arcs], alarms: BinaryHeap::new() }
    }

    pub fn all(&self) -> impl ExactSizeIterator<Item = u32> {
        self.alarms.iter().map(|Reverse((_, arc))| *arc)
    }

    #[inline]
    pub fn has(&self, arc: u32) -> bool {
        self.is_asleep[arc as usize]
    }

    /// Takes an arc that is reached from its start at this fix, if it is deep enough.
    #[inline]
    pub fn take(&mut self, survey: &Survey<'_>, arc: u32, fix: usize, leash: f64) -> bool {
        let Some(ahead) = survey.travelled.get(fix..).filter(|ahead| ahead.len() > SHORTEST) else {
            return false;
        };
        let (map, room) = (survey.map, leash - (ahead[SHORTEST] - ahead[0]));
        let square = |end: u32| distance_squared(map.end(end), survey.fix(fix));
        if room <= 0.0 || square(arc) >= room * room {
            return false;
        }
        let ends = map.arcs_from(map.head(arc)).map(|next| next ^ 1).chain([arc, arc ^ 1]);
        // The sum of the legs is rounded, by far less than this share of it.
        let limit =
            (ahead[0] + (leash - libm::sqrt(ends.map(square).fold(0.0, larger)))) * (1.0 - 1e-6);
        let legs = ahead.partition_point(|&travelled| travelled < limit).saturating_sub(1);
        if legs >= SHORTEST {
            self.is_asleep[arc as usize] = true;
            self.alarms.push(Reverse(((fix + legs) as u32, arc)));
        }
        legs >= SHORTEST
    }

    /// The next arc that has to be awake for this leg.
    #[inline]
    pub fn wake(&mut self, leg: usize) -> Option<u32> {
        let Reverse((_, arc)) =
            *self.alarms.peek().filter(|Reverse((due, _))| *due as usize <= leg)?;
        self.alarms.pop();
        self.is_asleep[arc as usize] = false;
        Some(arc)
    }
}
