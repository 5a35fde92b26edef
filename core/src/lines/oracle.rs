//! The sign of the ranked line. It takes no selection: counting the lines on each side of zero does.

use core::cmp::Ordering;

use super::Line;
use crate::Coordinate;
use crate::heartbeat::{Pulse, Stopped, cost};
use crate::number::{Ratio, RatioOf};

/// How many lines are below zero, and how many above, at some x.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    below: usize,
    above: usize,
}

impl Tally {
    pub fn of<T>(
        lines: &[Line<T>],
        cost: u32,
        heart: impl Pulse,
        sign: impl Fn(&Line<T>) -> Ordering,
    ) -> Result<Self, Stopped> {
        let mut tally = Self::default();
        heart.pieces(lines, cost, |lines| lines.iter().for_each(|line| tally.add(sign(line))))?;
        Ok(tally)
    }

    pub fn add(&mut self, sign: Ordering) {
        self.below += usize::from(sign.is_lt());
        self.above += usize::from(sign.is_gt());
    }

    pub fn remove(&mut self, sign: Ordering) {
        self.below -= usize::from(sign.is_lt());
        self.above -= usize::from(sign.is_gt());
    }

    /// The sign of the line of rank `rank` among `len`.
    #[inline(always)]
    pub fn sign(self, rank: usize, len: usize) -> Ordering {
        if rank < self.below {
            Ordering::Less
        } else if rank + self.above >= len {
            Ordering::Greater
        } else {
            Ordering::Equal
        }
    }
}

/// The exact sign of the ranked line at `x`.
pub(super) fn sign<T: Coordinate>(
    lines: &[Line<T>],
    rank: usize,
    x: &RatioOf<T>,
    heart: impl Pulse,
) -> Result<Ordering, Stopped> {
    // First count only the certain signs, in a loop that vectorises. That nearly always decides.
    let mut certain = Tally::default();
    heart.pieces(lines, 8 * cost::STEP, |lines| {
        for line in lines {
            let [below, above] = x.quick_height(line.slope(), line.intercept());
            certain.below += usize::from(below);
            certain.above += usize::from(above);
        }
    })?;
    Ok(match certain.sign(rank, lines.len()) {
        Ordering::Equal => {
            Tally::of(lines, T::COST, heart, |line| line.sign_at(x))?.sign(rank, lines.len())
        }
        sign => sign,
    })
}

/// The lines' signs at the far left (`Less`) or the far right (`Greater`).
pub(super) fn far<T: Coordinate>(
    lines: &[Line<T>],
    side: Ordering,
    heart: impl Pulse,
) -> Result<Tally, Stopped> {
    Tally::of(lines, 4 * cost::STEP, heart, |line| line.sign_beside_zero(side))
}

/// Whether the ranked line rises from below zero to above it, or falls; `None` if it does neither.
pub(super) fn direction<T: Coordinate>(
    lines: &[Line<T>],
    rank: usize,
    heart: impl Pulse,
) -> Result<Option<bool>, Stopped> {
    let right = far(lines, Ordering::Greater, heart)?.sign(rank, lines.len());
    let left = far(lines, Ordering::Less, heart)?.sign(rank, lines.len());
    Ok((right.is_ne() && left == right.reverse()).then_some(right.is_gt()))
}
