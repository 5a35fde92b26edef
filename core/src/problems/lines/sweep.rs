//! The case that no bracket can close on: the ranked line has no change of sign between the far
//! left and the far right, and may touch zero, cross it twice or lie along it.

use core::cmp::Ordering;

use super::{Line, oracle::Tally};
use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::number::Ratio;
use crate::base::slices::heapsort;

/// Sweeps over the lines' zeros, and returns the first line that has the rank at its own zero. If
/// all lines are flat, it is y = 0 that can have the rank. `tally` is that of the far left.
pub(super) fn first_zero<T: Coordinate>(
    lines: &mut [Line<T>],
    rank: usize,
    mut tally: Tally,
    heart: impl Pulse,
) -> Result<Option<Line<T>>, Stopped> {
    let order = |a: &Line<T>, b: &Line<T>| a.zero_or_origin().order(&b.zero_or_origin());
    heapsort(lines, heart, |a, b| order(a, b).is_lt())?;

    // `behind` trails the sweep: the lines between the two are zero at the current x.
    let mut behind = &*lines;
    for line in &*lines {
        heart.beat(cost::COMPARISON)?;
        if line.is_flat() {
            continue;
        }
        while let [earlier, rest @ ..] = behind
            && order(earlier, line).is_lt()
        {
            heart.beat(cost::COMPARISON)?;
            if !earlier.is_flat() {
                tally.add(earlier.sign_beside_zero(Ordering::Greater));
            }
            behind = rest;
        }
        tally.remove(line.sign_beside_zero(Ordering::Less));
        if tally.sign(rank, lines.len()).is_eq() {
            return Ok(Some(*line));
        }
    }
    // The tally can say zero here only if the loop never ran.
    Ok(tally.sign(rank, lines.len()).is_eq().then_some(Line::new(T::ZERO, T::ZERO)))
}
