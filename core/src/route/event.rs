//! Where the shortest leash is taut.

use alloc::vec::Vec;

use super::survey::Survey;
use crate::geometry::Passage;

/// A leash from the trip to the map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leash {
    position: f64,
    edge: usize,
    ends: [[f64; 2]; 2],
}

impl Leash {
    /// How far along the trip it is: a fix's index, plus the fraction of the leg after it.
    pub const fn position(&self) -> f64 {
        self.position
    }

    /// The index of the edge that it goes to.
    pub const fn edge(&self) -> usize {
        self.edge
    }

    /// The point on the trip, and the point on the map.
    pub const fn ends(&self) -> [[f64; 2]; 2] {
        self.ends
    }
}

/// The one or two leashes that are taut when a passage opens.
pub(super) fn taut(survey: &Survey<'_>, passage: Passage) -> Vec<Leash> {
    let (line, points) = survey.parts(passage);
    let feet = points.map(|point| line.foot(point));
    let (_, places) = line.opening_of(feet);
    let leash = |side: usize| {
        let (vertex, place) = (passage.vertices[side], places[side]);
        let (position, arc, ends) = match passage.curve {
            0 => (
                f64::from(passage.edge) + line.fraction(place),
                vertex,
                [line.at(place), points[side]],
            ),
            _ => (f64::from(vertex), passage.edge, [points[side], line.at(place)]),
        };
        Leash {
            position: position.min((survey.fixes.len() - 1) as f64),
            edge: arc as usize / 2,
            ends,
        }
    };
    let is_taut = line.taut(feet, places);
    (0..2).filter(|&side| is_taut[side]).map(leash).collect()
}
