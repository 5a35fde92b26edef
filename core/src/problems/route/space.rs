//! The free space of a trip and a map at one leash, as *stays*: the longest spans of the trip's time for which a
//! vertex of the map is in reach.
//!
//! A route that gets to a vertex may wait there to the end of the stay, so only its earliest arrival counts.
//! From there it *walks* an arc, on which it falls back as far as the leash allows, until a fix *loses* it.
//! Up to then it can arrive at the arc's head in any of the head's stays.
//!
//! ```text
//!   head      [=====]     [=========]    [====]
//!   arc          .--------------------x             lost
//!   tail   [=====*=======]                          * is the arrival
//!          -----------------------------------------> the trip's time
//! ```
//!
//! The trip's boxes find each end of a stay in logarithmic time. So the cost follows the vertices that come
//! into reach or leave it, and not all that are in reach at each fix.

use core::{cell::Cell, convert::Infallible};

use super::survey::{MAP, Survey, TRIP};
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::geometry::{Corners, Direction, Point};
use crate::problems::geometry::{
    distance_squared, greatest_squared, least_squared, minus, scan, smaller,
};
use crate::problems::leash::{NOBODY, Passage, Trial};

/// A place on a leg.
#[derive(Clone, Copy)]
pub(super) struct Time {
    pub leg: u32,
    pub place: f64,
    /// The end of the map that holds the trip's walker there.
    holder: u32,
}

impl Time {
    pub fn at_fix(fix: usize) -> Self {
        Self { leg: fix as u32, place: 0.0, holder: NOBODY }
    }

    /// It has the order of the times, since a place is never negative.
    pub fn key(self) -> (u32, u64) {
        (self.leg, self.place.abs().to_bits())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Stay {
    pub vertex: u32,
    pub arrival: Time,
    /// The first fix after that which is out of reach. With the vertex, it names the stay.
    pub until: u32,
}

/// A route on an arc.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    pub arc: u32,
    /// It may arrive at the head from then on.
    pub since: Time,
    /// The first fix that it cannot meet on the arc.
    pub lost: usize,
}

pub(super) struct Space<'a, 't, H> {
    pub survey: &'a Survey<'a>,
    pub trial: Trial<'t, Passage>,
    /// The fix after the last that has to be met.
    pub end: usize,
    pub heart: H,
}

impl<H: Pulse> Space<'_, '_, H> {
    /// A walk that starts anywhere on an arc at a fix, if that is in reach.
    pub fn start(&mut self, arc: u32, fix: usize) -> Option<Walk> {
        let lost = self.lost(arc, fix);
        (lost > fix).then_some(Walk { arc, since: Time::at_fix(fix), lost })
    }

    /// A walk from a stay at the arc's tail.
    #[inline]
    pub fn leave(&mut self, stay: &Stay, arc: u32) -> Walk {
        Walk { arc, since: stay.arrival, lost: self.lost(arc, stay.until as usize) }
    }

    pub fn finishes(&self, walk: &Walk) -> bool {
        walk.lost == self.end
    }

    /// The next stay at the head that a walk can arrive in. The walk then goes on from its end.
    #[inline]
    pub fn next_stay(&mut self, walk: &mut Walk) -> Option<Stay> {
        let head = walk.arc ^ 1;
        let point = self.survey.map.end(head);
        let arrival = self.arrival(head, point, walk)?;

        let until = self.first_out_of_reach(point, arrival.leg as usize + 1);
        walk.since = Time::at_fix(until);
        Some(Stay { vertex: self.survey.map.head(walk.arc), arrival, until: until as u32 })
    }

    /// How far along its last leg a stay at the head of an arc lasts.
    pub fn departure(&self, arc: u32, stay: &Stay) -> f64 {
        let leg = self.survey.leg(stay.until as usize - 1);
        leg.stretch(leg.foot(self.survey.map.end(arc ^ 1)), self.square()).last
    }

    #[inline]
    fn square(&self) -> f64 {
        self.trial.leash * self.trial.leash
    }

    /// The first fix from this one on that a walker cannot meet, who is at the start of an arc before it.
    #[inline]
    fn lost(&mut self, arc: u32, from: usize) -> usize {
        let survey = self.survey;
        let line = survey.map.arc(arc);
        let square = self.square();

        // The earliest place so far, also as an offset from the tail, and the fix that holds the walker there.
        let mut earliest = 0.0;
        let offset = Cell::new([0.0; 2]);
        let mut holder = NOBODY;

        let keeps_all = |corners: Corners| {
            let corners = corners.map(|corner| minus(corner, line.start));
            greatest_squared(&corners, &[offset.get(); 2]) <= square
        };
        let loses = |fix: usize| {
            let foot = line.foot(survey.fixes()[fix]);
            if foot.squared(earliest) <= square {
                return false;
            }
            let stretch = line.stretch(foot, square);
            if stretch.is_empty() || stretch.last < earliest {
                return true;
            }
            if stretch.first > earliest {
                earliest = stretch.first;
                offset.set(line.offset(earliest));
                holder = fix as u32;
            }
            false
        };

        let lost = self.first_fix(from, keeps_all, loses);
        if lost < self.end {
            self.note(MAP, arc, holder, lost as u32);
        }
        lost
    }

    /// The earliest time at which a walk can be at its head, which is this end and this point.
    #[inline]
    fn arrival(&mut self, head: u32, point: Point, walk: &Walk) -> Option<Time> {
        let curve = self.survey.trip.curve();
        let range = self.trial.range();
        let is_far = |block| least_squared(&curve.corners(block), &[point; 2]) > range * range;

        // The leg to the fix that loses it is its last chance.
        let legs = walk.since.leg as usize..smaller(walk.lost, self.end - 1);
        let mut arrival = walk.since;
        let arrives = |leg: usize| {
            self.heart.tick(cost::TEST);
            let since = if leg == walk.since.leg as usize { walk.since } else { Time::at_fix(leg) };
            let line = self.survey.leg(leg);
            let foot = line.foot(point);
            if foot.squared(line.nearest(foot)) > range * range {
                return Ok::<_, Infallible>(false);
            }

            let stretch = line.stretch(foot, self.square());
            if stretch.is_empty() || stretch.last < since.place {
                self.note(TRIP, leg as u32, since.holder, head);
                return Ok(false);
            }

            let is_pulled = stretch.first > since.place;
            arrival = if is_pulled {
                Time { place: stretch.first, holder: head, ..since }
            } else {
                since
            };
            Ok(true)
        };

        let Ok(found) = scan(legs, Direction::Forwards, is_far, arrives);
        found.map(|_| arrival)
    }

    #[inline]
    fn first_out_of_reach(&self, point: Point, from: usize) -> usize {
        let square = self.square();
        let are_in_reach = |corners: Corners| greatest_squared(&corners, &[point; 2]) <= square;
        let is_out = |fix: usize| distance_squared(self.survey.fixes()[fix], point) > square;
        self.first_fix(from, are_in_reach, is_out)
    }

    /// The first fix from this one on that passes a test, or the end. `skips` rules that out for a box.
    #[inline]
    fn first_fix(
        &self,
        from: usize,
        skips: impl Fn(Corners) -> bool,
        mut test: impl FnMut(usize) -> bool,
    ) -> usize {
        // A box has the first fix of each of its legs. The last fix starts none.
        let curve = self.survey.trip.curve();
        let last = self.end - 1;
        let mut paid = |fix: usize| {
            self.heart.tick(4 * cost::STEP);
            Ok::<_, Infallible>(test(fix))
        };
        let Ok(found) =
            scan(from..last, Direction::Forwards, |block| skips(curve.corners(block)), &mut paid);
        found
            .unwrap_or_else(|| if from <= last && paid(last) == Ok(true) { last } else { self.end })
    }

    /// Notes that a walker who is held on an edge cannot meet a vertex.
    #[inline]
    fn note(&mut self, input: u32, edge: u32, holder: u32, vertex: u32) {
        let Some(ceiling) = self.trial.ceiling() else { return };
        let first = if holder == NOBODY { vertex } else { holder };
        let passage = Passage { input, edge, vertices: [first, vertex] };
        if self.survey.meeting(passage).opening() <= ceiling {
            self.trial.note(passage);
        }
    }
}
