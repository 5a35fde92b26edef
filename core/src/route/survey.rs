//! What is known of a trip before any search: how far each fix is from the map, and its usual sizes.

use alloc::vec::Vec;

use super::map::{Map, Point};
use crate::geometry::{Edge, Passage, closing::Scale, distance, larger};
use crate::heartbeat::{Pulse, Stopped, cost};
use crate::{random::Random, slices::select};

/// A fix is seldom further than this many times the noise from its street.
const SPREAD: f64 = 6.0;

pub(super) struct Survey<'a> {
    pub map: &'a Map,
    pub fixes: Vec<Point>,
    /// From each fix to the nearest edge.
    pub gaps: Vec<f64>,
    /// The longest of those, which no route beats.
    pub furthest: (f64, Passage),
    /// The usual gap of a fix that is on the map. It is never 0.
    pub noise: f64,
    /// The usual length of a leg that moves, and the longest.
    pub stride: f64,
    pub longest_leg: f64,
    /// The length of the trip up to each fix.
    pub travelled: Vec<f64>,
    pub scale: Scale,
}

impl<'a> Survey<'a> {
    pub fn new(fixes: Vec<Point>, map: &'a Map, heart: impl Pulse) -> Result<Self, Stopped> {
        let (mut gaps, mut lengths, mut edge) = (Vec::new(), Vec::new(), 0);
        let mut furthest = (-1.0, Passage { curve: 1, edge: 0, vertices: [0; 2] });
        for (index, &fix) in (0..).zip(&fixes) {
            let gap = |edge: u32| map.arc(2 * edge).gap(fix);
            // The edge of the fix before is near, and rules out most of the tree.
            let mut least = gap(edge);
            map.tree.near(&[fix; 2], least, heart, |other, square| {
                let own = gap(other);
                if own < least {
                    (least, edge) = (own, other);
                    *square = least;
                }
            })?;
            let gap = libm::sqrt(least);
            if gap > furthest.0 {
                furthest = (gap, Passage { curve: 1, edge: 2 * edge, vertices: [index; 2] });
            }
            gaps.push(gap);
            lengths.push(map.arc(2 * edge).length);
        }
        let legs: Vec<_> = fixes.windows(2).map(|ends| distance(ends[0], ends[1])).collect();
        let longest_leg = legs.iter().copied().fold(0.0, larger);
        let sums = legs.iter().scan(0.0, |sum, leg| Some((*sum += leg, *sum).1));
        let travelled = [0.0].into_iter().chain(sums).collect();
        let scale = Scale { longest: longest_leg.max(libm::sqrt(map.longest)) };
        // A trip may stand still for most of its time.
        let stride =
            quantile(legs.into_iter().filter(|&leg| leg > 0.0), 0.75, heart)?.unwrap_or(0.0);
        let street = quantile(lengths.into_iter(), 0.5, heart)?.unwrap_or(0.0).max(stride);
        let noise = quantile(gaps.iter().copied().filter(|&gap| gap <= street), 0.5, heart)?;
        // A trip that was drawn on the streets themselves has none.
        let noise = noise.unwrap_or(street).max(street / 100.0).max(scale.slack(furthest.0));
        Ok(Self { map, fixes, gaps, furthest, noise, stride, longest_leg, travelled, scale })
    }

    /// From each end of the trip, the first fix that is over a stride away.
    pub fn departures(&self, heart: impl Pulse) -> [Option<usize>; 2] {
        let has_left = |end: usize, fix: &Point| {
            heart.tick(cost::STEP);
            distance(self.fix(end), *fix) > self.stride
        };
        let first = self.fixes.iter().position(|fix| has_left(0, fix));
        let last = self.fixes.iter().rposition(|fix| has_left(self.fixes.len(), fix));
        [first, last]
    }

    /// A single fix has one leg, of length 0.
    pub fn legs(&self) -> usize {
        self.fixes.len().max(2) - 1
    }

    #[inline]
    pub fn fix(&self, index: usize) -> Point {
        self.fixes[index.min(self.fixes.len() - 1)]
    }

    #[inline]
    pub fn leg(&self, leg: usize) -> Edge<2> {
        Edge::new(self.fix(leg), self.fix(leg + 1))
    }

    /// How much further than the nearest street a route may usually be from a leg, which cuts corners.
    pub fn margin(&self) -> f64 {
        SPREAD * self.noise + self.stride / 2.0
    }

    /// A leash that lets through all that the search has let through with this one.
    pub fn rounded_up(&self, leash: f64) -> f64 {
        leash + 16.0 * self.scale.slack(leash)
    }

    pub fn is_on_map(&self, fix: usize) -> bool {
        self.gaps.get(fix).is_none_or(|&gap| gap <= SPREAD * self.noise)
    }

    /// The edge of a passage, and its two points. Input 0 is the trip, and 1 the map.
    pub fn parts(&self, Passage { curve, edge, vertices }: Passage) -> (Edge<2>, [Point; 2]) {
        match curve {
            0 => (self.leg(edge as usize), vertices.map(|end| self.map.end(end))),
            _ => (self.map.arc(edge), vertices.map(|fix| self.fix(fix as usize))),
        }
    }

    /// The square of the leash at which a passage opens.
    pub fn opening(&self, passage: Passage) -> f64 {
        let (edge, points) = self.parts(passage);
        edge.opening(points).0
    }
}

/// The value that this share of the values is below.
pub(super) fn quantile(
    values: impl Iterator<Item = f64>,
    share: f64,
    heart: impl Pulse,
) -> Result<Option<f64>, Stopped> {
    let mut values: Vec<_> = values.inspect(|_| heart.tick(cost::STEP)).collect();
    let rank = (share * values.len().saturating_sub(1) as f64) as usize;
    let less = |a: &f64, b: &f64| a.total_cmp(b).is_lt();
    select(&mut values, rank, less, cost::STEP, &mut Random::new(0), heart)?;
    Ok(values.get(rank).copied())
}
