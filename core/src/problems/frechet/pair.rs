//! Two curves as a problem for the leash search.

use super::greedy;
use super::wall::{Diagram, Row, Wall};
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::geometry::{Curve, distance_squared, greatest_squared, larger};
use crate::problems::leash::{LeashBracket, Meeting, Passage, Problem, Rounding, Scope, Segment};
use crate::problems::leash::{Trial, Verdict, Windows};
use crate::{Coordinate, SearchError};

pub(super) struct Pair<'a, T, H, const D: usize> {
    pub diagram: Diagram<'a, T, D>,
    pub bounds: &'a mut [Row],
    /// The leash at the end points, and one that spans the curves' boxes.
    pub bracket: LeashBracket,
    rounding: Rounding,
    windows: Windows,
    pub heart: H,
}

impl<'a, T: Coordinate, H: Pulse, const D: usize> Pair<'a, T, H, D> {
    pub fn new(curves: [Curve<'a, T, D>; 2], bounds: &'a mut [Row], heart: H) -> Self {
        let [a, b] = &curves;
        heart.tick(cost::COMPARISON);
        let starts = distance_squared(a.vertex(0), b.vertex(0));
        let ends = distance_squared(a.vertex(a.edges()), b.vertex(b.edges()));
        heart.pause(cost::COMPARISON);
        let low = libm::sqrt(larger(starts, ends));
        let high = libm::sqrt(greatest_squared(&a.bounds(), &b.bounds()));
        heart.pause(cost::COMPARISON);
        let longest = libm::sqrt(larger(a.longest_squared, b.longest_squared));

        let diagram = Diagram::new(curves);
        Self {
            bounds,
            bracket: LeashBracket { low, high },
            rounding: Rounding::new::<D>(longest),
            windows: Windows::new(diagram.row_count()),
            diagram,
            heart,
        }
    }

    /// The leash with which a caller's is decided, unless it fails at the end points. Every value that a
    /// search returns passes with it.
    pub fn granted(&self, leash: f64) -> Option<f64> {
        self.heart.pause(cost::COMPARISON);
        let leash = self.rounding.granted(leash.min(self.bracket.high));
        (leash >= self.bracket.low).then_some(leash)
    }

    /// The best way through a passage.
    pub fn meeting(&self, passage: Passage) -> Meeting {
        let edge = Segment::of_curve(self.diagram.input(passage.input), passage.edge as usize);
        let other = self.diagram.input(passage.input ^ 1);
        let vertices = passage.vertices.map(|vertex| other.vertex(vertex as usize));
        Meeting::new(&edge, vertices, self.heart)
    }
}

impl<T: Coordinate, H: Pulse, const D: usize> Problem for Pair<'_, T, H, D> {
    type Event = Passage;
    type Error = SearchError;

    #[inline]
    fn rounding(&self) -> Rounding {
        self.rounding
    }

    fn decide(&mut self, scope: Scope, trial: Trial<'_, Passage>) -> Result<Verdict, SearchError> {
        // It works in `f64`, which for other curves would cost a small core more than it saves.
        let tries_greedy = T::IS_DOUBLE && scope == Scope::Whole;
        if tries_greedy && greedy::passes(&self.diagram, trial.leash, self.heart)? {
            return Ok(Verdict::Yes);
        }

        let mut wall = Wall::new(&self.diagram, self.bounds, trial, self.rounding, self.heart);
        let passes = wall.passes(self.windows.vertices(scope))?;
        Ok(self.windows.verdict(scope, (!passes).then_some(wall.frontier)))
    }

    fn opening(&self, passage: Passage) -> f64 {
        self.meeting(passage).opening()
    }

    fn subproblem(&mut self, refused: u32) -> Scope {
        self.windows.subproblem(refused)
    }

    fn most_subproblems(&self) -> u32 {
        crate::problems::leash::Thresholds::get().cheap_subproblems
    }

    fn is_near(&self) -> bool {
        self.windows.is_near()
    }
}
