//! A quick yes. Where the leash is generous, walking from vertex to vertex shows that at a tenth of the cost.

use crate::Coordinate;
use crate::geometry::{curve::Curve, distance_squared, smaller};
use crate::heartbeat::{Pulse, Stopped, cost};

/// Whether this square of a leash is enough if each step is the one that leaves the walkers nearest.
#[inline]
pub(super) fn passes<T: Coordinate, const D: usize>(
    [a, b]: &[Curve<'_, T, D>; 2],
    square: f64,
    heart: impl Pulse,
) -> Result<bool, Stopped> {
    let (mut i, mut j) = (0, 0);
    let gap = |i: usize, j: usize| distance_squared(a.vertex(i), b.vertex(j));
    while i + 1 < a.points.len() || j + 1 < b.points.len() {
        heart.beat(cost::COMPARISON)?;
        // Past its end a walker stays where it is, so a step of both is always one forward.
        let both = gap(i + 1, j + 1);
        // Well within the leash there is no need to choose, and the steps do not wait for each other.
        if both <= square / 4.0 {
            (i, j) = (i + 1, j + 1);
            continue;
        }
        let first = if i + 1 < a.points.len() { gap(i + 1, j) } else { f64::INFINITY };
        let second = if j + 1 < b.points.len() { gap(i, j + 1) } else { f64::INFINITY };
        let (takes_first, takes_second) =
            (first < both && first <= second, second < both && second < first);
        if smaller(both, smaller(first, second)) > square {
            return Ok(false);
        }
        (i, j) = (i + usize::from(!takes_second), j + usize::from(!takes_first));
    }
    Ok(true)
}
