//! The rectangles that a point may take.

use alloc::vec::Vec;

use super::Error;

/// A rectangle at scale 1, with the pin that must lie on its point.
///
/// Its *left part* is what lies at or left of the pin. A point's candidates must have left parts
/// that are nested, each inside the next; without that the problem is NP-hard.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Candidate {
    size: [f64; 2],
    pin: [f64; 2],
}

impl Candidate {
    /// The six whole-numbered rectangles of area 12, pinned at the lower left.
    pub const DEFAULTS: &[Self] = &[
        Self::new(1.0, 12.0),
        Self::new(2.0, 6.0),
        Self::new(3.0, 4.0),
        Self::new(4.0, 3.0),
        Self::new(6.0, 2.0),
        Self::new(12.0, 1.0),
    ];

    /// A rectangle pinned at its lower left corner. Its sides must be from 1e-60 to 1e60.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { size: [width, height], pin: [0.0; 2] }
    }

    /// The same rectangle, with its pin this far from the lower left corner.
    #[must_use]
    pub const fn with_pin(self, x: f64, y: f64) -> Self {
        Self { pin: [x, y], ..self }
    }

    /// The width and the height.
    pub const fn size(&self) -> [f64; 2] {
        self.size
    }

    /// The pin, from the lower left corner.
    pub const fn pin(&self) -> [f64; 2] {
        self.pin
    }

    /// The lower left and upper right corners, when it is scaled and pinned to `point`.
    pub fn corners(&self, point: [f64; 2], scale: f64) -> [[f64; 2]; 2] {
        [[0.0; 2], self.size]
            .map(|corner| [0, 1].map(|axis| point[axis] + scale * (corner[axis] - self.pin[axis])))
    }
}

/// How far a candidate reaches from its pin at scale 1: left and down, and right and up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    pub back: [f64; 2],
    pub ahead: [f64; 2],
    /// Its index among the point's candidates.
    pub candidate: usize,
}

/// Checks a point's candidates, and orders them by their left parts.
pub(super) fn nested(point: usize, candidates: &[Candidate]) -> Result<Vec<Reach>, Error> {
    let is_length = |length: &f64| (1e-60..=1e60).contains(length);
    let reach = |(candidate, &Candidate { size, pin }): (usize, &Candidate)| {
        if !size.iter().all(is_length) {
            return Err(Error::BadSize { point, candidate });
        }
        if !(0..2)
            .all(|axis| pin[axis] == 0.0 || (is_length(&pin[axis]) && pin[axis] <= size[axis]))
        {
            return Err(Error::BadPin { point, candidate });
        }
        Ok(Reach { back: pin, ahead: [size[0] - pin[0], size[1] - pin[1]], candidate })
    };
    let mut reaches: Vec<Reach> =
        candidates.iter().enumerate().map(reach).collect::<Result<_, _>>()?;
    let key = |reach: &Reach| [reach.back[0], reach.back[1], reach.ahead[1]];
    reaches.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(core::cmp::Ordering::Equal));
    for at in 1..reaches.len() {
        let (inner, outer) = (reaches[at - 1], &mut reaches[at]);
        // The reach upwards is a rounded difference: 0.3 − 0.1 is not quite 0.4 − 0.2.
        let rounding = 4.0 * f64::EPSILON * (outer.back[1] + outer.ahead[1]);
        if inner.back[1] > outer.back[1] || inner.ahead[1] > outer.ahead[1] + rounding {
            return Err(Error::NotNested { point, candidates: [inner.candidate, outer.candidate] });
        }
        outer.ahead[1] = outer.ahead[1].max(inner.ahead[1]);
    }
    if reaches.is_empty() { Err(Error::NoCandidates { point }) } else { Ok(reaches) }
}
