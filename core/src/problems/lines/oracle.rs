//! The sign of the ranked line. It takes no selection: counting the lines on each side of zero does.

use core::cmp::Ordering;

use super::Line;
use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::number::{Ratio, RatioOf};

/// How many lines are below zero, and how many above, at some x.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    below: usize,
    above: usize,
}

impl Tally {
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
    // In software `f64` its two products cost a quarter of a comparison.
    let price = (T::COST / 4).max(8 * cost::STEP);
    heart.pieces(lines, price, |lines| {
        for line in lines {
            let [below, above] = x.quick_height(line.slope(), line.intercept());
            certain.below += usize::from(below);
            certain.above += usize::from(above);
        }
    })?;
    if certain.sign(rank, lines.len()).is_eq() {
        certain = Tally::default();
        heart.pieces(lines, T::COST, |lines| {
            lines.iter().for_each(|line| certain.add(line.sign_at(x)))
        })?;
    }
    Ok(certain.sign(rank, lines.len()))
}

/// The lines' signs at the far left and at the far right.
pub(super) fn far<T: Coordinate>(
    lines: &[Line<T>],
    heart: impl Pulse,
) -> Result<[Tally; 2], Stopped> {
    let (mut slopes, mut flats) = (Tally::default(), Tally::default());
    heart.pieces(lines, 8 * cost::STEP, |lines| {
        for line in lines {
            slopes.below += usize::from(line.slope() < T::ZERO);
            slopes.above += usize::from(line.slope() > T::ZERO);
            flats.below += usize::from(line.is_flat() & (line.intercept() < T::ZERO));
            flats.above += usize::from(line.is_flat() & (line.intercept() > T::ZERO));
        }
    })?;
    let with = |below, above| Tally { below: flats.below + below, above: flats.above + above };
    Ok([with(slopes.above, slopes.below), with(slopes.below, slopes.above)])
}

/// Whether the ranked line rises from below zero to above it, or falls; `None` if it does neither.
pub(super) fn direction([left, right]: [Tally; 2], rank: usize, len: usize) -> Option<bool> {
    let (left, right) = (left.sign(rank, len), right.sign(rank, len));
    (right.is_ne() && left == right.reverse()).then_some(right.is_gt())
}
