//! The free space at one leash, as pieces: the stretches of a chain that are in reach of one site.
//!
//! A *site* is an edge of G or a vertex of it. What is in its reach is convex, so a piece ends at the
//! first vertex of H that is not, and the chains' boxes find that in logarithmic time. A piece stands
//! for all its cells at once. So the cost follows the edge of the free space, and not its area.

use core::{convert::Infallible, ops::Range};

use super::cell::{Cell, Point, Segment};
use super::{chains::Chains, cover::Place, streets::Streets};
use crate::geometry::curve::{Curve, scan};
use crate::geometry::{apart, distance_squared, dot, larger, minus, smaller};
use crate::heartbeat::{Pulse, cost};

pub(super) struct Space<'a, H> {
    pub h: &'a Chains,
    pub curve: Curve<'a, f64, 2>,
    pub g: &'a Streets,
    pub leash: f64,
    /// What opens between the leash and this is noted.
    pub horizon: f64,
    pub heart: H,
}

/// A segment, ready to have many distances from it taken.
pub(super) struct Ruler {
    from: Point,
    run: Point,
    scale: f64,
}

impl Ruler {
    #[inline]
    pub fn new([from, to]: Segment) -> Self {
        let square = distance_squared(from, to);
        Self { from, run: minus(to, from), scale: if square > 1e-280 { 1.0 / square } else { 0.0 } }
    }

    /// The square of the distance.
    #[inline]
    pub fn to(&self, point: Point) -> f64 {
        let offset = minus(point, self.from);
        let along = smaller(larger(dot(offset, self.run) * self.scale, 0.0), 1.0);
        distance_squared(offset, self.run.map(|part| part * along))
    }
}

impl<H: Pulse> Space<'_, H> {
    #[inline]
    pub fn reaches(&self, site: &Ruler, vertex: usize) -> bool {
        site.to(self.h.points[vertex]) <= self.leash * self.leash
    }

    /// The first (0) or the last (1) place of a slot that is in reach of an edge.
    pub fn end(&self, edge: u32, slot: usize, side: usize) -> Place {
        let inside = || {
            let cell = Cell::new(self.h.segment(slot), self.g.edges[edge as usize]);
            Place::new(slot, cell.span(self.leash)[side].clamp(f64::MIN, f64::MAX))
        };
        if self.reaches(&Ruler::new(self.g.edges[edge as usize]), slot + side) {
            Place::around(slot, slot)[side]
        } else {
            inside()
        }
    }

    /// The piece of a site that has these slots.
    #[inline]
    pub fn piece(&self, site: &Ruler, known: Range<usize>) -> Range<usize> {
        let chain = &self.h.chain(known.start).slots;
        let is_within = |first, count| {
            let [low, high] = self.curve.corners::<f64>(first, count);
            [low, high, [low[0], high[1]], [high[0], low[1]]]
                .iter()
                .all(|&corner| site.to(corner) <= self.leash * self.leash)
        };
        // The first slot that is not entered by its near vertex.
        let beyond = |slots, is_back: bool| {
            let is_out = |slot: usize| {
                self.heart.tick(4 * cost::STEP);
                Ok::<_, Infallible>(!self.reaches(site, slot + usize::from(is_back)))
            };
            let Ok(found) = scan(slots, is_back, is_within, is_out);
            found
        };
        beyond(chain.start..known.start, true).map_or(chain.start, |slot| slot + 1)
            ..beyond(known.end..chain.end, false).unwrap_or(chain.end)
    }

    /// The first of these slots that is in reach of a point. `missed` is told of those before it that
    /// are within the horizon.
    #[inline]
    pub fn next_near(
        &self,
        point: Point,
        slots: Range<usize>,
        mut missed: impl FnMut(usize),
    ) -> Option<usize> {
        let is_far = |first, count| {
            apart(&self.curve.corners(first, count), &[point; 2])[0] > self.horizon * self.horizon
        };
        let Ok(found) = scan(slots, false, is_far, |slot| {
            self.heart.tick(4 * cost::STEP);
            let square = Ruler::new(self.h.segment(slot)).to(point);
            if square > self.leash * self.leash && square <= self.horizon * self.horizon {
                missed(slot);
            }
            Ok::<_, Infallible>(square <= self.leash * self.leash)
        });
        found
    }
}
