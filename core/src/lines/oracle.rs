//! The sign of the ranked line. It takes no selection: counting the lines on each side of zero does.

use core::cmp::Ordering;

use super::Line;
use crate::Coordinate;
use crate::number::{Ratio, RatioOf};

/// How many lines are below zero, and how many above, at some x.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    below: usize,
    above: usize,
}

impl Tally {
    pub fn of<T>(lines: &[Line<T>], sign: impl Fn(&Line<T>) -> Ordering) -> Self {
        let mut tally = Self::default();
        lines.iter().for_each(|line| tally.add(sign(line)));
        tally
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
    pub fn sign(self, rank: usize, len: usize) -> Ordering {
        (rank + self.above >= len).cmp(&(rank < self.below))
    }
}

/// The exact sign of the ranked line at `x`.
pub(super) fn sign<T: Coordinate>(lines: &[Line<T>], rank: usize, x: &RatioOf<T>) -> Ordering {
    // First count only the certain signs, in a loop that vectorises. That nearly always decides.
    let mut certain = Tally::default();
    for line in lines {
        let [below, above] = x.quick_height(line.slope(), line.intercept());
        certain.below += usize::from(below);
        certain.above += usize::from(above);
    }
    let exact = || Tally::of(lines, |line| line.sign_at(x)).sign(rank, lines.len());
    certain.sign(rank, lines.len()).then_with(exact)
}

/// The lines' signs at the far left (`Less`) or the far right (`Greater`).
pub(super) fn far<T: Coordinate>(lines: &[Line<T>], side: Ordering) -> Tally {
    Tally::of(lines, |line| line.sign_beside_zero(side))
}

/// Whether the ranked line rises from below zero to above it, or falls; `None` if it does neither.
pub(super) fn direction<T: Coordinate>(lines: &[Line<T>], rank: usize) -> Option<bool> {
    let sign = |side| far(lines, side).sign(rank, lines.len());
    let right = sign(Ordering::Greater);
    (right.is_ne() && sign(Ordering::Less) == right.reverse()).then_some(right.is_gt())
}
