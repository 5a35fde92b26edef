//! The tests of a decision against its leash.
//!
//! For `f32` curves each is first made in `f32`, with a leash that is shorter and one that is longer
//! by a bound on the rounding. Only where those two disagree is it made in `f64`. The outcome is the
//! same, and a core with a single-precision unit is spared nearly all of its software arithmetic.

use crate::Coordinate;
use crate::geometry::curve::Curve;
use crate::geometry::{Edge, Real, apart, distance_squared, larger, smaller, to_vector};
use crate::heartbeat::Pulse;

/// A walker on an edge may not go back. So of the other curve's vertices that it has met there, one
/// *holds* it: the one whose stretch in reach starts last. This is what the next vertex does to that.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    /// No place from the held one on is in its reach.
    Closed,
    /// The held place is in its reach.
    Keeps,
    /// It pulls the walker on, and holds it now.
    Pulls,
}

#[derive(Clone, Copy)]
pub(super) struct Gauge {
    pub square: f64,
    /// The squares of the shorter and the longer leash, where `f32` has the range for them.
    singles: Option<[f32; 2]>,
}

impl Gauge {
    /// `longest` is the longest edge of both curves.
    pub fn new<T: Coordinate, const D: usize>(leash: f64, longest: f64) -> Self {
        // A point that matters is within `scale` of the edge's start. A foot takes a difference, a
        // direction and two sums of D products, each of which errs by a few half-epsilons of that.
        let scale = leash + longest;
        let doubt = (6 + 2 * D) as f64 * f64::from(f32::EPSILON) * scale;
        let inner = if leash > doubt { (leash - doubt) * (leash - doubt) } else { -1.0 };
        let singles = || [inner as f32, ((leash + doubt) * (leash + doubt)) as f32];
        Self {
            square: leash * leash,
            singles: (T::IS_SINGLE && 1e-9 < scale && scale < 1e15).then(singles),
        }
    }

    #[inline]
    pub fn step<T: Coordinate, const D: usize>(
        &self,
        edge: [&[T; D]; 2],
        holder: Option<&[T; D]>,
        point: &[T; D],
        heart: impl Pulse,
    ) -> Step {
        let quick = self
            .singles
            .filter(|_| T::IS_SINGLE)
            .and_then(|squares| judge(edge, holder, point, squares, heart));
        if T::IS_SINGLE && quick.is_none() {
            heart.pause(<f64 as Real>::COST);
        }
        quick.or_else(|| judge(edge, holder, point, [self.square], heart)).unwrap_or(Step::Closed)
    }

    /// Whether `count` leaves of a curve are surely all out of a point's reach.
    #[inline]
    pub fn misses<T: Coordinate, const D: usize>(
        &self,
        curve: &Curve<'_, T, D>,
        first: usize,
        count: usize,
        point: &[T; D],
    ) -> bool {
        match self.singles.filter(|_| T::IS_SINGLE) {
            Some([_, outer]) => {
                apart::<f32, D>(&curve.corners(first, count), &[to_vector(point); 2])[0] > outer
            }
            None => {
                apart::<f64, D>(&curve.corners(first, count), &[to_vector(point); 2])[0]
                    > self.square
            }
        }
    }
}

/// The step, if it is the same for all leashes from the first square to the last.
#[inline(always)]
fn judge<T: Coordinate, R: Real, const D: usize, const N: usize>(
    [from, to]: [&[T; D]; 2],
    holder: Option<&[T; D]>,
    point: &[T; D],
    squares: [R; N],
    heart: impl Pulse,
) -> Option<Step> {
    let (from, to, point, inner, outer) =
        (to_vector(from), to_vector(to), to_vector(point), squares[0], squares[N - 1]);
    // The distances to the edge's ends often settle it, with no square root.
    let (start, end) = (distance_squared(from, point), distance_squared(to, point));
    if start <= inner && (holder.is_none() || end <= inner) {
        return Some(Step::Keeps);
    } else if holder.is_none() && end <= inner && start > outer {
        return Some(Step::Pulls);
    } else if smaller(start, end) > outer + R::HALF * distance_squared(from, to) {
        return Some(Step::Closed);
    }

    heart.pause(R::COST);
    let edge = Edge::new(from, to);
    heart.pause(R::COST);
    let foot = edge.foot(point);
    let wide = edge.stretch(foot, outer);
    if wide[0] > wide[1] {
        return Some(Step::Closed);
    }
    let narrow = if N == 1 { wide } else { edge.stretch(foot, inner) };
    let [earliest, latest] = holder.map_or([R::ZERO; 2], |holder| {
        heart.pause(R::COST);
        let foot = edge.foot(to_vector(holder));
        // The holder is in reach, even where rounding says that it is just out of it.
        let earliest = smaller(edge.stretch(foot, outer)[0], edge.nearest(foot));
        [earliest, if N == 1 { earliest } else { edge.stretch(foot, inner)[0] }]
    });
    if earliest > wide[1] {
        Some(Step::Closed)
    } else if larger(narrow[0], latest) > narrow[1] {
        None
    } else if narrow[0] <= earliest {
        Some(Step::Keeps)
    } else {
        (wide[0] > latest).then_some(Step::Pulls)
    }
}
