//! The witness: where the leash is taut.

use crate::Coordinate;
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::geometry::{Curve, distance, smaller};
use crate::problems::leash::{Meeting, Passage, Segment};

/// The kinds of critical event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum EventKind {
    /// The curves' first points are that far apart, or their last points.
    EndPoints,
    /// A vertex of one curve is that far from an edge of the other.
    VertexAndEdge,
    /// One walker waits on an edge while the other doubles back from one vertex to a later one.
    /// Both vertices are that far from the waiting place.
    TwoVertices,
}

/// A place on each of the two curves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Leash<const D: usize> {
    positions: [f64; 2],
    ends: [[f64; D]; 2],
}

/// A place on an edge of a curve.
#[derive(Clone, Copy)]
pub(super) struct OnEdge {
    pub edge: usize,
    pub place: f64,
}

impl OnEdge {
    pub fn vertex(vertex: usize) -> Self {
        Self { edge: vertex, place: 0.0 }
    }

    /// Its position along the curve, and its point.
    fn locate<T: Coordinate, const D: usize>(
        self,
        curve: &Curve<'_, T, D>,
        heart: impl Pulse,
    ) -> (f64, [f64; D]) {
        heart.pause(cost::COMPARISON);
        let edge = Segment::of_curve(curve, self.edge);
        heart.pause(cost::COMPARISON);
        let position = f64::from(self.edge as u32) + edge.fraction(self.place);
        // A single point has an edge, and no position but 0.
        let last = f64::from(curve.points.len() as u32 - 1);
        heart.pause(cost::COMPARISON);
        (smaller(position, last), edge.point(self.place))
    }
}

impl<const D: usize> Leash<D> {
    pub(super) fn new<T: Coordinate>(
        [a, b]: &[Curve<'_, T, D>; 2],
        [on_a, on_b]: [OnEdge; 2],
        heart: impl Pulse,
    ) -> Self {
        let (a_position, a_end) = on_a.locate(a, heart);
        let (b_position, b_end) = on_b.locate(b, heart);
        Self { positions: [a_position, b_position], ends: [a_end, b_end] }
    }

    /// How far along each curve it is: a vertex's index, plus the fraction of the edge after it.
    pub const fn positions(&self) -> [f64; 2] {
        self.positions
    }

    /// The point on each curve.
    pub const fn ends(&self) -> [[f64; D]; 2] {
        self.ends
    }

    fn length(&self, heart: impl Pulse) -> f64 {
        heart.pause(cost::COMPARISON);
        distance(self.ends[0], self.ends[1])
    }
}

/// What keeps the leash from being shorter. If several events have that length, it is one of them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Event<const D: usize> {
    kind: EventKind,
    leashes: [Leash<D>; 2],
}

impl<const D: usize> Event<D> {
    /// The longer of the leashes at the start and at the end.
    pub(super) fn of_end_points<T: Coordinate>(
        curves: &[Curve<'_, T, D>; 2],
        heart: impl Pulse,
    ) -> Self {
        let lasts = [OnEdge::vertex(curves[0].edges()), OnEdge::vertex(curves[1].edges())];
        let start = Leash::new(curves, [OnEdge::vertex(0); 2], heart);
        let end = Leash::new(curves, lasts, heart);
        let longer = if start.length(heart) >= end.length(heart) { start } else { end };
        Self { kind: EventKind::EndPoints, leashes: [longer; 2] }
    }

    pub(super) fn of_passage<T: Coordinate>(
        curves: &[Curve<'_, T, D>; 2],
        passage: Passage,
        meeting: &Meeting,
        heart: impl Pulse,
    ) -> Self {
        let leash = |vertex: u32, place: f64| {
            let own = OnEdge { edge: passage.edge as usize, place };
            let other = OnEdge::vertex(vertex as usize);
            Leash::new(curves, if passage.input == 0 { [own, other] } else { [other, own] }, heart)
        };
        let first = leash(passage.vertices[0], meeting.places[0]);
        let second = leash(passage.vertices[1], meeting.places[1]);

        match meeting.taut() {
            [true, true] => Self { kind: EventKind::TwoVertices, leashes: [first, second] },
            [true, false] => Self { kind: EventKind::VertexAndEdge, leashes: [first; 2] },
            [false, _] => Self { kind: EventKind::VertexAndEdge, leashes: [second; 2] },
        }
    }

    /// Its kind.
    pub const fn kind(&self) -> EventKind {
        self.kind
    }

    /// The taut leash; for [`EventKind::TwoVertices`], one to each vertex.
    pub fn leashes(&self) -> &[Leash<D>] {
        &self.leashes[..if self.kind == EventKind::TwoVertices { 2 } else { 1 }]
    }
}
