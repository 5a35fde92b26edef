//! What makes one route likelier than another, after Wei, Wang, Forman and Zhu.
//!
//! Every cost is a length. A route pays for its own length and for its turns. Each observation that it *matches*, by
//! passing near it in order, earns a reward, and one that it passes by earns none. So a wild fix causes no detour.
//!
//! Time counts in two ways. A route pays more for any length that the vehicle had no time for. And a route that may be
//! split can *break*, which is to go on from anywhere or along a forbidden arc; the more time there was, the more that costs.
//!
//! The benchmark `route_accuracy` scores these costs. [`WEIGHT`], [`BEND`] and [`BREAK`] were fitted with it.

use super::map::{Access, Map};
use super::observations::{FAR, Observation, Observations, SPREAD, WINDING};
use crate::problems::geometry::{dot, larger};

/// An observation on the route earns so many strides. That pays for going round a block to it.
const WEIGHT: f64 = 8.0;

/// A right angle costs so many times the noise, and turning round as much again on top of its two right angles. Drivers
/// go about 100 m out of their way to save a turn.
const BEND: f64 = 40.0;

/// A route that goes on to an observation is repaid so many times the distance that was driven there, which is what
/// a grid of streets may need. So it crosses a gap in the fixes. It is under 2, and pays for no way there and back.
const REPAID: f64 = 1.5;

/// A break costs so many times the noise, which is the most that turning round can. A route that is further behind the
/// cheapest than that, and half a span, is given up.
const BREAK: f64 = 3.0 * BEND;

/// A route that may break cannot search back for a street that it has lost, so it also tries those that are this share
/// of a stride further off. Between fixes that are 300 m apart, that takes in the other carriageway.
const WIDER: f64 = 0.1;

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

    /// At this distance an observation earns half. At a distance d it loses the share d² / (d² + width²), which grows with
    /// the square for ordinary ones, and is all for a wild one.
    pub fn width(&self) -> f64 {
        2.0 * SPREAD * self.noise
    }

    /// Beyond this distance it is off the map.
    pub fn furthest(&self) -> f64 {
        FAR * self.noise
    }

    /// An arc may be the true one if it is this much further from an observation than the nearest.
    pub fn margin(&self) -> f64 {
        SPREAD * self.noise + if self.may_break { WIDER * self.stride } else { 0.0 }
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
        BREAK * self.noise + 0.5 * observation.span
    }

    /// For going on at an observation from anywhere. It is more than any likely way along streets.
    pub fn leap(&self, observation: &Observation) -> f64 {
        BREAK * self.noise + WINDING * observation.span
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
        if self.is_wrong_way(arc) { WINDING } else { 1.0 }
    }

    /// For taking an arc at the start, or after one that is allowed.
    #[inline]
    pub fn entering(&self, arc: u32) -> f64 {
        if self.is_wrong_way(arc) { BREAK * self.noise + self.stride } else { 0.0 }
    }

    #[inline]
    pub fn turn(&self, arc: u32, next: u32) -> f64 {
        // Close fixes show each bend themselves, so its cost must stay far below one reward.
        let right_angle = (BEND * self.noise).min(0.5 * self.stride);
        let cosine = dot(self.map.arc(arc).direction, self.map.arc(next).direction);
        let mut cost = right_angle * larger(1.0 - cosine, 0.0);

        if self.map.turns_round(arc, next) {
            cost += BEND * self.noise;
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
