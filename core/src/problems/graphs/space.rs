//! The free space at one leash, as *pieces*: the longest runs of a chain's slots that a dog can pass while
//! its owner stays on one street.
//!
//! What is in reach of a street or a point is convex. So a run ends at the first vertex of H that is out of
//! reach, and the chains' boxes find that in logarithmic time. A piece stands for all its cells at once,
//! so the cost of a flood follows the edge of the free space, and not its area.

use core::{convert::Infallible, ops::Range};

use super::chains::Chains;
use super::streets::Streets;
use super::taut::{Spot, Taut};
use crate::Answer;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{Corners, Direction, Point};
use crate::problems::geometry::{distance_squared, greatest_squared, least_squared, scan};
use crate::problems::leash::{Segment, Trial};
use crate::toolkit::value::try_bisect;

/// A convex thing whose reach is wanted: a street, or one of its ends.
pub(super) trait Site {
    /// The square of the distance to a point, and of the greatest to any in a box.
    fn to_point(&self, point: Point) -> f64;
    fn to_furthest(&self, corners: &Corners) -> f64;
}

impl Site for Point {
    #[inline]
    fn to_point(&self, point: Point) -> f64 {
        distance_squared(*self, point)
    }

    #[inline]
    fn to_furthest(&self, corners: &Corners) -> f64 {
        greatest_squared(&[*self; 2], corners)
    }
}

impl Site for Segment<2> {
    #[inline]
    fn to_point(&self, point: Point) -> f64 {
        self.squared(point)
    }

    #[inline]
    fn to_furthest(&self, &[low, high]: &Corners) -> f64 {
        let corners = [low, high, [low[0], high[1]], [high[0], low[1]]];
        corners
            .map(|corner| self.squared(corner))
            .into_iter()
            .fold(0.0, crate::problems::geometry::larger)
    }
}

pub(super) struct Space<'a, 't, H> {
    pub h: &'a Chains,
    pub g: &'a Streets,
    pub trial: Trial<'t, Taut>,
    pub tolerance: f64,
    pub heart: H,
}

impl<H: Pulse> Space<'_, '_, H> {
    #[inline]
    pub fn reaches(&self, site: &impl Site, vertex: usize) -> bool {
        site.to_point(self.h.vertex(vertex)) <= self.trial.leash * self.trial.leash
    }

    pub fn reaches_spot(&self, street: u32, spot: Spot) -> bool {
        self.leash_to(spot, street).length <= self.trial.leash
    }

    /// The first slot of the site's run that has this slot.
    #[inline]
    pub fn run_start(&self, site: &impl Site, slot: usize) -> usize {
        let first = self.h.chain(slot).slots.start;
        self.first_shut_off(site, first..slot, Direction::Backwards).map_or(first, |shut| shut + 1)
    }

    /// The slot after the site's run that has this slot.
    #[inline]
    pub fn run_end(&self, site: &impl Site, slot: usize) -> usize {
        let end = self.h.chain(slot).slots.end;
        self.first_shut_off(site, slot + 1..end, Direction::Forwards).unwrap_or(end)
    }

    /// The first of these slots that a dog cannot enter, who comes from this direction.
    #[inline]
    fn first_shut_off(
        &self,
        site: &impl Site,
        slots: Range<usize>,
        direction: Direction,
    ) -> Option<usize> {
        let curve = self.h.polyline.curve();
        let square = self.trial.leash * self.trial.leash;
        let is_in_reach = |block| site.to_furthest(&curve.corners(block)) <= square;
        let is_shut_off = |slot: usize| {
            self.heart.tick(4 * cost::STEP);
            let entrance = if direction == Direction::Forwards { slot } else { slot + 1 };
            Ok::<_, Infallible>(!self.reaches(site, entrance))
        };
        let Ok(found) = scan(slots, direction, is_in_reach, is_shut_off);
        found
    }

    /// The first of these slots that is in reach of an end of a street. Those before it are noted.
    #[inline]
    pub fn next_in_reach(&mut self, end: u32, slots: Range<usize>) -> Option<usize> {
        let curve = self.h.polyline.curve();
        let point = self.g.end(end);
        let leash = self.trial.leash;
        let range = self.trial.range();

        let is_far = |block| least_squared(&curve.corners(block), &[point; 2]) > range * range;
        let is_in_reach = |slot: usize| {
            self.heart.tick(4 * cost::STEP);
            let square = self.h.segments[slot].squared(point);
            if leash * leash < square && square <= range * range {
                self.note_end(end, slot);
            }
            Ok::<_, Infallible>(square <= leash * leash)
        };
        let Ok(found) = scan(slots, Direction::Forwards, is_far, is_in_reach);
        found
    }

    /// Notes an end of a street that is out of reach of a slot.
    pub fn note_end(&mut self, end: u32, slot: usize) {
        let street = end / 2;
        let edge = self.g.edges[street as usize];
        self.trial.note(Taut::from_slot(self.h, slot, edge, self.g.segment(street), end % 2 == 1));
    }

    /// Notes a vertex of H that is out of reach of a street.
    #[inline]
    pub fn note_vertex(&mut self, vertex: usize, street: u32) {
        if let Some(ceiling) = self.trial.ceiling()
            && self.g.segment(street).squared(self.h.vertex(vertex)) <= ceiling * ceiling
        {
            self.trial.note(self.leash_to(Spot::of_vertex(self.h, vertex), street));
        }
    }

    /// The spot between two in one slot that is as far from one street as from another. From the first spot on, the
    /// first street must get further and the second nearer.
    pub fn level_between(&self, ends: [Spot; 2], streets: [u32; 2]) -> Spot {
        let spot = |place| Spot { place, ..ends[0] };
        let Ok(level) = try_bisect(ends.map(|end| end.place), |place, _| {
            let [first, second] = streets.map(|street| self.leash_to(spot(place), street).length);
            Ok::<_, Infallible>(Answer::from(first.total_cmp(&second)))
        });
        level.low().map_or(ends[0], |&place| spot(place))
    }

    /// Notes the streets that do not reach a spot. Whichever covers it first is among them.
    pub fn note_spot(&mut self, spot: Spot) -> Result<(), Stopped> {
        // In a gap that rounding has made, a street may seem to be in reach.
        let shortest = self.trial.leash - self.tolerance;
        self.near(spot, |space, _, taut| {
            if taut.length >= shortest {
                space.trial.note(taut);
            }
        })
    }

    /// Visits the streets that are in reach of a spot, roughly from the nearest on. The others are noted.
    pub fn in_reach(&mut self, spot: Spot, mut visit: impl FnMut(u32)) -> Result<(), Stopped> {
        self.near(spot, |space, street, taut| {
            if taut.length <= space.trial.leash {
                visit(street);
            } else {
                space.trial.note(taut);
            }
        })
    }

    /// Visits the streets within the trial's range of a spot, each with the leash to it.
    fn near(
        &mut self,
        spot: Spot,
        mut visit: impl FnMut(&mut Self, u32, Taut),
    ) -> Result<(), Stopped> {
        let point = self.h.segments[spot.slot].point(spot.place);
        let unrounded = [point.map(f64::next_down), point.map(f64::next_up)];
        let range = self.trial.range();
        let reach = range + self.tolerance;

        self.g.network.tree.near(&unrounded, reach * reach, self.heart, |street, _| {
            let taut = self.leash_to(spot, street);
            if taut.length <= range {
                visit(self, street, taut);
            }
        })
    }

    #[inline]
    fn leash_to(&self, spot: Spot, street: u32) -> Taut {
        let edge = self.g.edges[street as usize];
        Taut::from_spot(self.h, spot, edge, self.g.segment(street))
    }
}
