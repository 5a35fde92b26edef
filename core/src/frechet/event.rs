//! The witness: where the leash is taut.

use super::curve::Curve;
use super::passage::Passage;
use crate::Coordinate;
use crate::geometry::{between, distance};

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
    ) -> Self {
        let [(a, a_end), (b, b_end)] = [0, 1].map(|index| {
            let (curve, (edge, along)) = (&curves[index], places[index]);
            let length = curve.edge(edge).length;
            let fraction = if along <= 0.0 { 0.0 } else { (along / length).min(1.0) };
            let position = (edge as f64 + fraction).min(curve.last() as f64);
            (position, between(curve.vertex(edge), curve.vertex(edge + 1), fraction))
        });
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

    pub(super) fn length(&self) -> f64 {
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
    pub(super) fn of_end_points<T: Coordinate>(curves: &[Curve<'_, T, D>; 2]) -> Self {
        let start = Leash::new(curves, [(0, 0.0); 2]);
        let end = Leash::new(curves, curves.map(|curve| (curve.edges(), 0.0)));
        let longer = if start.length() >= end.length() { start } else { end };
        Self { kind: EventKind::EndPoints, leashes: [longer; 2] }
    }

    pub(super) fn of_passage<T: Coordinate>(
        curves: &[Curve<'_, T, D>; 2],
        passage: Passage,
    ) -> Self {
        let (curve, edge) = (passage.curve as usize, passage.edge as usize);
        let (_, places) = passage.opening(curves);
        let leashes = [0, 1].map(|index| {
            let mut ends = [(passage.vertices[index] as usize, 0.0); 2];
            ends[curve] = (edge, places[index]);
            Leash::new(curves, ends)
        });
        // A waiting place that is the nearest to one of the vertices leaves only that one taut.
        let line = curves[curve].edge(edge);
        let feet =
            passage.vertices.map(|vertex| line.foot(curves[1 - curve].vertex(vertex as usize)));
        if line.nearest(feet[1]) < places[0] && places[0] < line.nearest(feet[0]) {
            return Self { kind: EventKind::TwoVertices, leashes };
        }
        let longer = usize::from(feet[1].squared(places[1]) > feet[0].squared(places[0]));
        Self { kind: EventKind::VertexAndEdge, leashes: [leashes[longer]; 2] }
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
