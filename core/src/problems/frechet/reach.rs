//! What is in reach of one leash.
//!
//! For `f32` curves each test is first made in `f32`, with a leash that is shorter and one that is longer
//! by a bound on the rounding. Only where those two disagree is it made in `f64`. The outcome is the
//! same, and a core with a single-precision unit is spared nearly all of its software arithmetic.

use crate::Coordinate;
use crate::base::heartbeat::Pulse;
use crate::problems::geometry::{Block, Curve, Real};
use crate::problems::geometry::{distance_squared, larger, least_squared, smaller, to_vector};
use crate::problems::leash::{Rounding, Segment, Thresholds};

/// What the next vertex does to a walker on an edge, who is [held](crate::problems::leash::NOBODY) at some place.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    /// No place from the held one on is in its reach.
    Closed,
    /// The held place is in its reach.
    Keeps,
    /// It pulls the walker on, and holds it now.
    Pulls,
}

/// A vertex that is to be met on an edge, after the one that holds the walker there.
#[derive(Clone, Copy)]
pub(super) struct Encounter<'a, T, const D: usize> {
    pub edge: [&'a [T; D]; 2],
    pub holder: Option<&'a [T; D]>,
    pub vertex: &'a [T; D],
}

#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub square: f64,
    /// The squares of the shorter and the longer leash, where `f32` has the range for them.
    singles: Option<[f32; 2]>,
}

impl Reach {
    pub fn new<T: Coordinate, const D: usize>(leash: f64, rounding: Rounding) -> Self {
        let error = if T::IS_SINGLE { rounding.single_error::<D>(leash) } else { None };
        let singles = error.map(|error| {
            let doubt = error * Thresholds::get().single_doubt;
            let shorter = leash - doubt;
            let longer = leash + doubt;
            // Nothing is in reach of a leash below 0.
            let inner = if shorter > 0.0 { shorter * shorter } else { -1.0 };
            [inner as f32, (longer * longer) as f32]
        });
        Self { square: leash * leash, singles }
    }

    #[inline]
    pub fn step<T: Coordinate, const D: usize>(
        &self,
        encounter: Encounter<'_, T, D>,
        heart: impl Pulse,
    ) -> Step {
        if T::IS_SINGLE {
            if let Some(step) = self.singles.and_then(|squares| judge(encounter, squares, heart)) {
                return step;
            }
            heart.pause(<f64 as Real>::COST);
        }
        // One leash cannot disagree with itself.
        judge(encounter, [self.square], heart).unwrap_or(Step::Closed)
    }

    /// Whether a block of a curve is surely all out of a point's reach.
    #[inline]
    pub fn misses<T: Coordinate, const D: usize>(
        &self,
        curve: &Curve<'_, T, D>,
        block: Block,
        point: &[T; D],
    ) -> bool {
        match self.singles {
            Some([_, outer]) if T::IS_SINGLE => {
                least_squared::<f32, D>(&curve.corners(block), &[to_vector(point); 2]) > outer
            }
            _ => {
                least_squared::<f64, D>(&curve.corners(block), &[to_vector(point); 2]) > self.square
            }
        }
    }
}

/// The step, if it is the same for all leashes from the first square to the last.
#[inline(always)]
fn judge<T: Coordinate, R: Real, const D: usize, const N: usize>(
    Encounter { edge: [from, to], holder, vertex }: Encounter<'_, T, D>,
    squares: [R; N],
    heart: impl Pulse,
) -> Option<Step> {
    let from = to_vector(from);
    let to = to_vector(to);
    let vertex = to_vector(vertex);
    let inner = squares[0];
    let outer = squares[N - 1];

    // The distances to the edge's ends often settle it, with no square root. The squared distance to the
    // edge is at least the nearer end's, less a quarter of the squared length. A half leaves room for rounding.
    let start = distance_squared(from, vertex);
    let end = distance_squared(to, vertex);
    if start <= inner && (holder.is_none() || end <= inner) {
        return Some(Step::Keeps);
    } else if holder.is_none() && end <= inner && start > outer {
        return Some(Step::Pulls);
    } else if smaller(start, end) > outer + R::from(0.5) * distance_squared(from, to) {
        return Some(Step::Closed);
    }

    // The vertex's stretch, for the longer leash and for the shorter.
    heart.pause(R::COST);
    let edge = Segment::new(from, to);
    heart.pause(R::COST);
    let foot = edge.foot(vertex);
    let wide = edge.stretch(foot, outer);
    if wide.is_empty() {
        return Some(Step::Closed);
    }
    let narrow = if N == 1 { wide } else { edge.stretch(foot, inner) };

    // The held place, for the same two.
    let mut earliest = R::from(0.0);
    let mut latest = earliest;
    if let Some(holder) = holder {
        heart.pause(R::COST);
        let foot = edge.foot(to_vector(holder));
        // The holder is in reach, even where rounding says that it is just out of it.
        earliest = smaller(edge.stretch(foot, outer).first, edge.nearest(foot));
        latest = if N == 1 { earliest } else { edge.stretch(foot, inner).first };
    }

    if earliest > wide.last {
        Some(Step::Closed)
    } else if larger(narrow.first, latest) > narrow.last {
        None
    } else if narrow.first <= earliest {
        Some(Step::Keeps)
    } else {
        (wide.first > latest).then_some(Step::Pulls)
    }
}
