//! What makes one route likelier than another, after Wei, Wang, Forman and Zhu.
//!
//! Every cost is a length. A route pays for its own length and for its turns. Each observation that it *matches*, by
//! passing near it in order, earns a reward, and one that it passes by earns none. So a wild fix causes no detour.
//!
//! A route that may be split can also *break*: go on from anywhere, or along a forbidden arc.

use super::map::{Access, Map};
use super::observations::{Observation, Observations};
use crate::problems::geometry::{dot, larger};

/// An observation at the distance d earns WEIGHT · stride · (1 − d² / (d² + (WIDTH · noise)²)). That falls with the
/// square for ordinary ones, and is nothing for a wild one. A right angle costs BEND · noise, and turning round
/// TURN · noise on top of its bend. The four are fitted to tracks with known routes, and half or twice any of them
/// does about as well.
const WEIGHT: f64 = 8.0;
const WIDTH: f64 = 12.0;
const BEND: f64 = 40.0;
const TURN: f64 = 30.0;

/// At so many widths, a reward no longer pays for a stride.
const OFF_MAP: f64 = 3.0;

/// A route that goes on to an observation is repaid so many times the distance that was driven there, which is what
/// a grid of streets may need. So it crosses a gap in the fixes. It is under 2, and pays for no way there and back.
const REPAID: f64 = 1.5;

/// A break costs so many times the noise, which is more than turning round at a vertex does.
const BREAK: f64 = 120.0;

/// A length that is driven off the map, or the wrong way, costs so many times as much. A way along streets is seldom
/// over twice the straight one, so no break is a short cut.
const OFF_ROAD: f64 = 3.0;

/// A label that costs so many times the noise more than the cheapest, and half a leg, is given up. That is enough to
/// turn round.
const BEAM: f64 = 120.0;

#[derive(Clone, Copy)]
pub(super) struct Costs<'a> {
    pub map: &'a Map,
    pub may_break: bool,
    pub noise: f64,
    pub stride: f64,
}

impl<'a> Costs<'a> {
    pub fn new(map: &'a Map, observations: &Observations, may_break: bool) -> Self {
        Self { map, may_break, noise: observations.noise, stride: observations.stride }
    }

    /// What an observation of the usual weight earns at no distance.
    pub fn usual_reward(&self) -> f64 {
        WEIGHT * self.stride
    }

    pub fn reward(&self, observation: &Observation) -> f64 {
        self.usual_reward() * observation.weight
    }

    /// At this distance an observation earns half.
    pub fn width(&self) -> f64 {
        WIDTH * self.noise
    }

    /// Beyond this distance it is off the map.
    pub fn furthest(&self) -> f64 {
        OFF_MAP * self.width()
    }

    /// The part of its reward that it loses at a distance with this square.
    #[inline]
    pub fn loss(&self, observation: &Observation, square: f64) -> f64 {
        self.reward(observation) * square / (square + self.width() * self.width())
    }

    pub fn repaid(&self, observation: &Observation) -> f64 {
        REPAID * observation.driven
    }

    pub fn beam(&self, observation: &Observation) -> f64 {
        BEAM * self.noise + 0.5 * observation.driven
    }

    /// For going on at an observation from anywhere.
    pub fn leap(&self, observation: &Observation) -> f64 {
        BREAK * self.noise + OFF_ROAD * observation.driven
    }

    #[inline]
    pub fn may_take(&self, arc: u32) -> bool {
        match self.map.access(arc) {
            Access::Allowed => true,
            Access::Forbidden => self.may_break,
            Access::Duplicate => false,
        }
    }

    /// For each unit of length on an arc that may be taken.
    #[inline]
    pub fn rate(&self, arc: u32) -> f64 {
        if self.is_wrong_way(arc) { OFF_ROAD } else { 1.0 }
    }

    /// For taking an arc at the start, or after one that is allowed.
    #[inline]
    pub fn entering(&self, arc: u32) -> f64 {
        if self.is_wrong_way(arc) { BREAK * self.noise } else { 0.0 }
    }

    #[inline]
    pub fn turn(&self, arc: u32, next: u32) -> f64 {
        // Close fixes show each bend themselves, so its cost must stay far below one reward.
        let right_angle = (BEND * self.noise).min(0.5 * self.stride);
        let cosine = dot(self.map.arc(arc).direction, self.map.arc(next).direction);
        let mut cost = right_angle * larger(1.0 - cosine, 0.0);

        if self.map.turns_round(arc, next) {
            cost += TURN * self.noise;
        }
        if !self.is_wrong_way(arc) {
            cost += self.entering(next);
        }
        cost
    }

    #[inline]
    fn is_wrong_way(&self, arc: u32) -> bool {
        self.may_break && self.map.access(arc) == Access::Forbidden
    }
}
