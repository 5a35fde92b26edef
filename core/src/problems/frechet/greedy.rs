//! A quick yes. Where the leash is generous, walking from vertex to vertex shows that at a tenth of the cost.

use super::wall::Diagram;
use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{distance_squared, smaller};

/// Whether a leash is enough if each step is the one that leaves the walkers nearest.
#[inline]
pub(super) fn passes<T: Coordinate, const D: usize>(
    Diagram { columns: a, rows: b, .. }: &Diagram<'_, T, D>,
    leash: f64,
    heart: impl Pulse,
) -> Result<bool, Stopped> {
    let square = leash * leash;
    let gap = |i: usize, j: usize| distance_squared(a.vertex(i), b.vertex(j));

    // Past its end a walker stays where it is, so every step takes one that has not ended forward.
    let mut i = 0;
    let mut j = 0;
    while i + 1 < a.points.len() || j + 1 < b.points.len() {
        heart.beat(cost::COMPARISON)?;
        let both = gap(i + 1, j + 1);
        // Within half of the leash there is no need to choose, and the steps do not wait for each other.
        if both <= square / 4.0 {
            i += 1;
            j += 1;
            continue;
        }

        let first = if i + 1 < a.points.len() { gap(i + 1, j) } else { f64::INFINITY };
        let second = if j + 1 < b.points.len() { gap(i, j + 1) } else { f64::INFINITY };
        if smaller(both, smaller(first, second)) > square {
            return Ok(false);
        }

        // A branch here would be mispredicted half of the time.
        let only_first = first < both && first <= second;
        let only_second = second < both && second < first;
        i += usize::from(!only_second);
        j += usize::from(!only_first);
    }
    Ok(true)
}
