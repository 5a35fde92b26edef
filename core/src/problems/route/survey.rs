//! A trip on a map, with what every step of a solve needs to know of it.
//!
//! A *leg* is the straight way from one fix to the next.

use alloc::vec::Vec;

use super::map::Map;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{Point, Polyline, distance_squared, larger};
use crate::problems::leash::{LeashBracket, Meeting, Passage, Rounding, Segment};

/// The inputs of a [`Passage`]. The trip's edges are its legs, and its vertices the fixes. The map's edges
/// are arcs, and its vertices are given as ends.
pub(super) const TRIP: u32 = 0;
pub(super) const MAP: u32 = 1;

pub(super) struct Survey<'a> {
    pub map: &'a Map,
    pub trip: Polyline,
    legs: Vec<Segment<2>>,
    /// The fix that is furthest from the map, against its nearest edge.
    pub furthest: Passage,
    /// From that distance to a leash with which a route can stand still.
    pub bracket: LeashBracket,
    pub rounding: Rounding,
}

impl<'a> Survey<'a> {
    pub fn new(fixes: Vec<Point>, map: &'a Map, heart: impl Pulse) -> Result<Self, Stopped> {
        let (fix, nearest) = map.network.furthest(&fixes, heart)?;
        let furthest = Passage { input: MAP, edge: 2 * nearest.edge, vertices: [fix as u32; 2] };

        let stand = map.end(furthest.edge);
        let mut all_squared = nearest.square;
        heart.pieces(&fixes, cost::STEP, |piece| {
            let squares = piece.iter().map(|&fix| distance_squared(fix, stand));
            all_squared = squares.fold(all_squared, larger);
        })?;
        let bracket =
            LeashBracket { low: libm::sqrt(nearest.square), high: libm::sqrt(all_squared) };

        let trip = Polyline::new(fixes, heart)?;
        let longest = libm::sqrt(larger(trip.curve().longest_squared, map.longest_squared));
        let mut legs = Vec::with_capacity(trip.curve().edges());
        heart.stretches(0..trip.curve().edges(), cost::TEST, |stretch| {
            legs.extend(stretch.map(|leg| Segment::of_curve(&trip.curve(), leg)));
        })?;
        Ok(Self { map, trip, legs, furthest, bracket, rounding: Rounding::new::<2>(longest) })
    }

    #[inline]
    pub fn fixes(&self) -> &[Point] {
        self.trip.points()
    }

    #[inline]
    pub fn leg(&self, leg: usize) -> Segment<2> {
        self.legs[leg]
    }

    pub fn longest_leg(&self) -> f64 {
        libm::sqrt(self.trip.curve().longest_squared)
    }

    /// The edge of a passage, and its two points.
    pub fn parts(&self, Passage { input, edge, vertices }: Passage) -> (Segment<2>, [Point; 2]) {
        if input == TRIP {
            (self.leg(edge as usize), vertices.map(|end| self.map.end(end)))
        } else {
            (self.map.arc(edge), vertices.map(|fix| self.fixes()[fix as usize]))
        }
    }

    pub fn meeting(&self, passage: Passage) -> Meeting {
        let (edge, points) = self.parts(passage);
        Meeting::new(&edge, points, ())
    }
}
