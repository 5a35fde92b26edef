//! The points in their order at some λ, and the number of slopes that this order has passed.
//!
//! A point (x, y) has the *height* y − λ·x. Far to the left the heights are in the order of x, and as λ grows
//! two points change places once, where λ is the slope between them. That slope is then *passed*.
//!
//! ```text
//!  points  a (0, 0), b (1, 2), c (2, 1)
//!  λ             −1        1/2        2
//!  order   a b c  │  a c b  │  c a b  │  c b a
//!  passed    0         1         2         3
//! ```
//!
//! **Invariant.** The points are sorted by height at the *cut*, with equal heights in any order, and `passed`
//! counts the pairs that stand against the order of x. So every slope below the cut is passed, none above it
//! is, and those that equal it may be either.
//!
//! The points may also be [readings](super::item). Those are sorted by season first, all this holds within each
//! season, and a slope counts as often as it is listed.

use core::{cmp::Ordering, ops::Range};

use super::Slope;
use super::item::{Item, count_slopes};
use super::merge::{self, Order};
use super::{room::take, tally};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{Ratio, RatioOf};
use crate::base::slices::swap;
use crate::toolkit::linear::crossing::{Crossing, Sloped};
use crate::{Coordinate, Slot};

impl<T: Coordinate> Sloped for [T; 2] {
    type Number = T;

    #[inline(always)]
    fn line(&self) -> [f64; 2] {
        [-self[0].into(), self[1].into()]
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> [[T; 2]; 2] {
        [[other[0], self[0]], [self[1], other[1]]]
    }
}

/// The exact order of two points' heights at `cut`.
#[inline(always)]
pub(super) fn order_at<T: Coordinate>(cut: &RatioOf<T>, a: &[T; 2], b: &[T; 2]) -> Ordering {
    Crossing::<T>(*cut).sign(a.minus(b))
}

/// The way that λ moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Up,
    Down,
}

impl Direction {
    /// When two points that stand in this order change places, unless they never will. *Time* is λ on the
    /// way up and −λ on the way down, so that less is always sooner.
    #[inline(always)]
    pub fn time<T: Coordinate, P: Item<T>>(self, first: &P, second: &P) -> Option<RatioOf<T>> {
        if first.season() != second.season() {
            return None;
        }
        let (first, second) = (first.point(), second.point());
        let (left, right) = match self {
            Self::Up => (first[0], second[0]),
            Self::Down => (second[0], first[0]),
        };
        if left < right { Some(Ratio::new([second[1], first[1]], [right, left])) } else { None }
    }

    /// The λ at a time.
    #[inline(always)]
    pub fn cut_at<T: Coordinate>(self, time: RatioOf<T>) -> RatioOf<T> {
        match self {
            Self::Up => time,
            Self::Down => time.negated(),
        }
    }
}

#[derive(Debug)]
pub(super) struct Sweep<'a, T: Coordinate, P = [T; 2]> {
    pub points: &'a mut [P],
    /// How many are listed.
    pub slopes: u64,
    /// `None` is below all slopes.
    pub cut: Option<RatioOf<T>>,
    pub passed: u64,
    /// Ranks whose slopes are known to equal the cut. There may be others.
    pub at_cut: Range<u64>,
}

impl<'a, T: Coordinate, P: Item<T>> Sweep<'a, T, P> {
    /// Sorts the points by x, which is their order below all slopes.
    #[inline(always)]
    pub fn start(
        points: &'a mut [P],
        mut room: &mut [Slot],
        heart: impl Pulse,
    ) -> Result<Self, Fault> {
        sort(points, None, take(&mut room, points.len())?, heart)?;
        let slopes = count_slopes(points, heart)?;
        Ok(Self { points, slopes, cut: None, passed: 0, at_cut: 0..0 })
    }

    /// Which way the slope of this rank lies, and how many pairs of detected points are to be passed to get there, with its own.
    #[inline]
    pub fn way_to(&self, rank: u64) -> (Direction, u64) {
        if rank >= self.passed {
            (Direction::Up, (rank - self.passed) / P::LISTINGS + 1)
        } else {
            (Direction::Down, (self.passed - rank).div_ceil(P::LISTINGS))
        }
    }

    /// Counts so many such pairs as met. The slope of the last is the cut.
    #[inline(always)]
    pub fn pass(&mut self, direction: Direction, pairs: u64) {
        let rank = match direction {
            Direction::Up => self.passed + (pairs - 1) * P::LISTINGS,
            Direction::Down => self.passed - pairs * P::LISTINGS,
        };
        self.at_cut = rank..rank + P::LISTINGS;
        self.passed = rank + u64::from(direction == Direction::Up) * P::LISTINGS;
    }

    /// Where a value lies, seen from the cut.
    pub fn side_of(&self, value: &RatioOf<T>) -> Ordering {
        self.cut.as_ref().map_or(Ordering::Greater, |cut| value.order(cut))
    }

    /// Moves the cut. Every inversion that the sort meets is a slope on the way. A stop breaks the invariant.
    pub fn go(
        &mut self,
        cut: &RatioOf<T>,
        mut room: &mut [Slot],
        heart: impl Pulse,
    ) -> Result<(), Fault> {
        heart.beat(T::COST)?;
        let is_up = self.side_of(cut).is_gt();
        let met = sort(self.points, Some(cut), take(&mut room, self.points.len())?, heart)?;

        self.passed = if is_up { self.passed + met } else { self.passed - met };
        self.cut = Some(*cut);
        self.at_cut = 0..0;
        Ok(())
    }

    /// Finds all the ranks whose slopes equal the cut, and leaves those slopes behind.
    pub fn cross_ties(
        &mut self,
        direction: Direction,
        mut room: &mut [Slot],
        heart: impl Pulse,
    ) -> Result<(), Fault> {
        let scratch = take(&mut room, self.points.len())?;
        let mut below = self.passed;
        let mut ties = 0;

        let mut start = 0;
        while let Some(line) = self.next_line(start, heart)? {
            start = line.end;
            let line = self.points.at_mut(line)?;
            below -= sort(line, None, scratch, heart)?;
            ties += count_slopes(line, heart)?;
            if direction == Direction::Up {
                for index in 0..line.len() / 2 {
                    heart.beat(cost::STEP)?;
                    swap(line, index, line.len() - 1 - index);
                }
            }
        }

        self.at_cut = below..below + ties;
        self.passed = if direction == Direction::Up { below + ties } else { below };
        Ok(())
    }

    /// Two points whose slope is the cut: the widest pair on the lowest line. So the way here does not matter.
    #[inline(never)]
    pub fn witness(&self, heart: impl Pulse) -> Result<Slope<T>, Fault> {
        let mut start = 0;
        while let Some(line) = self.next_line(start, heart)? {
            start = line.end;
            let line = self.points.at(line)?;
            let x = |point: &P| point.point()[0];
            let mut left = line.at(0)?;
            let mut right = left;
            let mut detected: Option<&P> = None;
            for point in line {
                heart.beat(4 * cost::STEP)?;
                left = if x(point) < x(left) { point } else { left };
                right = if x(point) > x(right) { point } else { right };
                if !P::IS_PLAIN
                    && point.is_detected()
                    && detected.is_none_or(|own| x(point) < x(own))
                {
                    detected = Some(point);
                }
            }

            // The slope of two non-detects is not listed.
            if !P::IS_PLAIN {
                let Some(detected) = detected else { continue };
                left = if x(detected) == x(right) { left } else { detected };
            }
            if x(left) != x(right) {
                return Ok(Slope::between(left.point(), right.point()));
            }
        }
        Err(Fault::Inconsistent)
    }

    /// The first run from `start` on of several points with one height, which lie on a line whose slope is the cut.
    #[inline(never)]
    fn next_line(&self, start: usize, heart: impl Pulse) -> Result<Option<Range<usize>>, Fault> {
        let cut = self.cut.ok_or(Fault::Inconsistent)?;
        let mut line = start..start + 1;
        let mut rest = self.points.at(start..)?;
        while let [point, later @ ..] = rest
            && let [next, ..] = later
        {
            heart.beat(T::COST)?;
            if point.season() != next.season()
                || order_at(&cut, &point.point(), &next.point()).is_ne()
            {
                if line.end > line.start + 1 {
                    break;
                }
                line.start += 1;
            }
            line.end += 1;
            rest = later;
        }
        Ok((line.end > line.start + 1).then_some(line))
    }
}

/// Sorts by height at a cut, or with none by x and then y. Returns how many listed slopes that passes.
#[inline(never)]
fn sort<T: Coordinate, P: Item<T>>(
    points: &mut [P],
    cut: Option<&RatioOf<T>>,
    scratch: &mut [P],
    heart: impl Pulse,
) -> Result<u64, Fault> {
    let order = &ByHeightAt::<T>(cut.copied());
    if P::IS_PLAIN {
        merge::sort(points, scratch, order, heart)
    } else {
        tally::sort(points, scratch, order, (u64::MAX, |_: &P, _: &P| u64::MAX), heart)
    }
}

/// By season first. With no cut, by x and then y.
pub(super) struct ByHeightAt<T: Coordinate>(pub Option<RatioOf<T>>);

impl<T: Coordinate, P: Item<T>> Order<P> for ByHeightAt<T> {
    const COST: u32 = T::COST;

    #[inline(always)]
    fn is_less(&self, a: &P, b: &P) -> bool {
        if a.season() != b.season() {
            return a.season() < b.season();
        }
        let (a, b) = (&a.point(), &b.point());
        match &self.0 {
            Some(cut) => order_at(cut, a, b).is_lt(),
            None => (a[0] < b[0]) | ((a[0] == b[0]) & (a[1] < b[1])),
        }
    }
}
