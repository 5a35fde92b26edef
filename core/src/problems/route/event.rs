//! Where the shortest leash is taut.

use alloc::vec::Vec;

use super::survey::{Survey, TRIP};
use crate::problems::leash::Passage;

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
    let (edge, points) = survey.parts(passage);
    let meeting = survey.meeting(passage);

    let leash = |side: usize| {
        let vertex = passage.vertices[side];
        let place = meeting.places[side];
        if passage.input == TRIP {
            let position = f64::from(passage.edge) + edge.fraction(place);
            Leash { position, edge: vertex as usize / 2, ends: [edge.point(place), points[side]] }
        } else {
            let ends = [points[side], edge.point(place)];
            Leash { position: f64::from(vertex), edge: passage.edge as usize / 2, ends }
        }
    };
    (0..2).filter(|&side| meeting.taut()[side]).map(leash).collect()
}
