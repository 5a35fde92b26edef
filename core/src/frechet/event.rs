//! The witness: where the leash is taut.

use crate::Coordinate;
use crate::geometry::curve::Curve;
use crate::geometry::{Passage, between, distance, smaller};
use crate::heartbeat::{Pulse, cost};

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

impl<const D: usize> Leash<D> {
    /// The leash between two places, each given as an edge and a length along it.
    pub(super) fn new<T: Coordinate>(
        curves: &[Curve<'_, T, D>; 2],
        places: [(usize, f64); 2],
        heart: impl Pulse,
    ) -> Self {
        let place = |curve: &Curve<'_, T, D>, (edge, along): (usize, f64)| {
            let (from, to) = (curve.vertex(edge), curve.vertex(edge + 1));
            heart.pause(cost::COMPARISON);
            let line = curve.edge(edge);
            heart.pause(cost::COMPARISON);
            let fraction = line.fraction(along);
            (
                smaller(
                    f64::from(edge as u32) + fraction,
                    f64::from(curve.points.len() as u32 - 1),
                ),
                between(from, to, fraction),
            )
        };
        let ((a, a_end), (b, b_end)) = (place(&curves[0], places[0]), place(&curves[1], places[1]));
        Self { positions: [a, b], ends: [a_end, b_end] }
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
        let start = Leash::new(curves, [(0, 0.0); 2], heart);
        let end = Leash::new(curves, [(curves[0].edges(), 0.0), (curves[1].edges(), 0.0)], heart);
        let longer = if start.length(heart) >= end.length(heart) { start } else { end };
        Self { kind: EventKind::EndPoints, leashes: [longer; 2] }
    }

    pub(super) fn of_passage<T: Coordinate>(
        curves: &[Curve<'_, T, D>; 2],
        passage: Passage,
        heart: impl Pulse,
    ) -> Self {
        let (line, feet) = passage.feet(curves, heart);
        let (_, places) = line.opening_of(feet);
        let is_taut = line.taut(feet, places);

        let (edge, [first, second]) = (passage.edge as usize, passage.vertices);
        let meet = |is_second: bool| {
            let (vertex, place) = if is_second { (second, places[1]) } else { (first, places[0]) };
            let ends = [(edge, place), (vertex as usize, 0.0)];
            Leash::new(curves, if passage.curve == 0 { ends } else { [ends[1], ends[0]] }, heart)
        };
        let kind =
            if is_taut == [true; 2] { EventKind::TwoVertices } else { EventKind::VertexAndEdge };
        Self { kind, leashes: [meet(!is_taut[0]), meet(is_taut[1])] }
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
