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

use core::{cmp::Ordering, ops::Range};

use super::Slope;
use super::merge::{self, Order};
use super::room::take;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, Stopped, cost};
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
    pub fn time<T: Coordinate>(self, first: &[T; 2], second: &[T; 2]) -> Option<RatioOf<T>> {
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
pub(super) struct Sweep<'a, T: Coordinate> {
    pub points: &'a mut [[T; 2]],
    /// The pairs with different x.
    pub slopes: u64,
    /// `None` is below all slopes.
    pub cut: Option<RatioOf<T>>,
    pub passed: u64,
    /// Ranks whose slopes are known to equal the cut. There may be others.
    pub at_cut: Range<u64>,
}

impl<'a, T: Coordinate> Sweep<'a, T> {
    /// Sorts the points by x, which is their order below all slopes.
    #[inline(always)]
    pub fn start(
        points: &'a mut [[T; 2]],
        mut room: &mut [Slot],
        heart: impl Pulse,
    ) -> Result<Self, Fault> {
        sort(points, None, take(&mut room, points.len())?, heart)?;
        let slopes = count_slopes(points, heart)?;
        Ok(Self { points, slopes, cut: None, passed: 0, at_cut: 0..0 })
    }

    /// Which way the slope of this rank lies, and how many are to be passed to get there, with itself.
    #[inline]
    pub fn way_to(&self, rank: u64) -> (Direction, u64) {
        if rank >= self.passed {
            (Direction::Up, rank - self.passed + 1)
        } else {
            (Direction::Down, self.passed - rank)
        }
    }

    /// Counts so many slopes as met, the last of which is the cut.
    #[inline(always)]
    pub fn pass(&mut self, direction: Direction, slopes: u64) {
        let rank = match direction {
            Direction::Up => self.passed + slopes - 1,
            Direction::Down => self.passed - slopes,
        };
        self.at_cut = rank..rank + 1;
        self.passed = rank + u64::from(direction == Direction::Up);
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
            let mut left = self.points.at(line.start)?;
            let mut right = left;
            for point in self.points.at(line)? {
                heart.beat(4 * cost::STEP)?;
                left = if point[0] < left[0] { point } else { left };
                right = if point[0] > right[0] { point } else { right };
            }
            if left[0] != right[0] {
                return Ok(Slope::between(*left, *right));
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
            if order_at(&cut, point, next).is_ne() {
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

/// Sorts by height at a cut, or with none by x and then y. Returns the inversions.
#[inline(never)]
fn sort<T: Coordinate>(
    points: &mut [[T; 2]],
    cut: Option<&RatioOf<T>>,
    scratch: &mut [[T; 2]],
    heart: impl Pulse,
) -> Result<u64, Fault> {
    merge::sort(points, scratch, &ByHeightAt(cut.copied()), heart)
}

/// With no cut, by x and then y.
struct ByHeightAt<T: Coordinate>(Option<RatioOf<T>>);

impl<T: Coordinate> Order<[T; 2]> for ByHeightAt<T> {
    const COST: u32 = T::COST;

    #[inline(always)]
    fn is_less(&self, a: &[T; 2], b: &[T; 2]) -> bool {
        match &self.0 {
            Some(cut) => order_at(cut, a, b).is_lt(),
            None => (a[0] < b[0]) | ((a[0] == b[0]) & (a[1] < b[1])),
        }
    }
}

/// The pairs with different x, among points whose equal x are next to each other.
#[inline(never)]
fn count_slopes<T: Coordinate>(points: &[[T; 2]], heart: impl Pulse) -> Result<u64, Stopped> {
    let mut slopes = 0;
    // Each point has a slope with all those before its column.
    let mut column = 0;
    let mut earlier = None;
    for (index, point) in points.iter().enumerate() {
        heart.beat(2 * cost::STEP)?;
        if earlier != Some(point[0]) {
            column = index;
            earlier = Some(point[0]);
        }
        slopes += column as u64;
    }
    Ok(slopes)
}
