//! S and its variance, from the items' orders by x and by y.
//!
//! The variance is Daniels's, over all permutations, which allows for ties and non-detects. With none of the latter it
//! is Kendall's. Let a(i, j) be the sign of the order of two items, or 0 if they have none. Let Q be the sum of all
//! a(i, j)², and T the sum over i of (Σⱼ a(i, j))², less Q. A season of n items then adds
//! Qx·Qy / (2n(n − 1)) + Tx·Ty / (n(n − 1)(n − 2)).

use super::item::{Item, count_later, season_at};
use super::sweep::{Direction, Sweep};
use super::{Trend, fit::level};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::slices::runs;
use crate::{Coordinate, Slot};

/// What the seasons add up to.
#[derive(Clone, Copy, Default)]
pub(super) struct Census {
    s: i64,
    variance: f64,
    /// Sen's variance, times 18.
    sens: i128,
    /// The pairs that have an order in x, and those that have one in y.
    pub pairs_in_x: u64,
    pairs_in_y: u64,
}

/// Q and T of one season, on one axis.
#[derive(Clone, Copy, Default)]
struct Sums {
    q: u64,
    t: i128,
}

impl Census {
    /// Takes a sweep from its start to the slope 0, where each season is sorted by y.
    #[inline(never)]
    pub fn take<T: Coordinate, P: Item<T>>(
        sweep: &mut Sweep<'_, T, P>,
        room: &mut [Slot],
        heart: impl Pulse,
    ) -> Result<Self, Fault> {
        let mut census = Self::default();
        let mut level_ranks = 0..0;
        let mut start = 0;
        while let Some(season) = season_at(sweep.points, start, heart)? {
            start = season.end;
            let ranks = census.add_season(sweep.points.at_mut(season)?, room, heart)?;
            level_ranks = level_ranks.start + ranks.start..level_ranks.end + ranks.end;
        }

        sweep.cut = Some(level::<T>());
        sweep.passed = level_ranks.end;
        sweep.at_cut = level_ranks;
        Ok(census)
    }

    /// Only the variances, for plain points in the order of x, and their y in order. S stays 0.
    pub fn of_ties<T: Coordinate>(
        points: &[[T; 2]],
        ys: &[T],
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let of_x = Sums::of(points, |point| (point[0], true), heart)?;
        let of_y = Sums::of(ys, |&y| (y, true), heart)?;
        let mut census = Self::default();
        census.add_variance(points.len(), of_x, of_y, heart)?;
        Ok(census)
    }

    /// Sweeps one season on its own. Returns the ranks among its slopes of those that are 0.
    #[inline(always)]
    fn add_season<T: Coordinate, P: Item<T>>(
        &mut self,
        items: &mut [P],
        room: &mut [Slot],
        heart: impl Pulse,
    ) -> Result<core::ops::Range<u64>, Fault> {
        let of_x = Sums::of(items, |item| (item.point()[0], true), heart)?;
        let later = count_later(items.iter(), heart)?;

        let mut sweep = Sweep { points: items, slopes: 0, cut: None, passed: 0, at_cut: 0..0 };
        sweep.go(&level::<T>(), room, heart)?;
        sweep.cross_ties(Direction::Up, room, heart)?;
        let items = &*sweep.points;
        let of_y = Sums::of(items, |item| (item.point()[1], item.is_detected()), heart)?;

        // Below all slopes, each pair whose later item is detected counts 1. A falling pair takes off 1 for each of its
        // detected items, and a level one 1 if its earlier item is detected. Level items stand against the order of x.
        self.s += later as i64 - (2 * sweep.at_cut.start / P::LISTINGS) as i64;
        let are_level = |a: &P, b: &P| a.point()[1] == b.point()[1];
        runs(items, 8 * cost::STEP, heart, are_level, |run| {
            if let Some(level @ [_, _, ..]) = items.get(run) {
                self.s -= count_later(level.iter(), heart)? as i64;
            }
            Ok(())
        })?;

        self.add_variance(items.len(), of_x, of_y, heart)?;
        Ok(sweep.at_cut)
    }

    #[inline(never)]
    fn add_variance(
        &mut self,
        len: usize,
        x: Sums,
        y: Sums,
        heart: impl Pulse,
    ) -> Result<(), Stopped> {
        heart.beat(cost::COMPARISON)?;
        let pairs = len as i64 * (len as i64 - 1);
        let triples = i128::from(pairs) * (len as i128 - 2);
        self.sens +=
            6 * (x.t + y.t) + 9 * (i128::from(x.q + y.q) - i128::from(pairs)) - 2 * triples;
        self.pairs_in_x += x.q / 2;
        self.pairs_in_y += y.q / 2;

        // Where a divisor is 0, so are its sums.
        heart.beat(cost::COMPARISON)?;
        self.variance += x.q as f64 * y.q as f64 / (2 * pairs).max(1) as f64;
        heart.beat(cost::COMPARISON)?;
        self.variance += x.t as f64 * y.t as f64 / triples.max(1) as f64;
        Ok(())
    }

    /// Sen's variance, which leaves out the terms for ties in both x and y, and so may be negative.
    pub fn sens_variance(&self) -> f64 {
        self.sens as f64 / 18.0
    }

    #[inline(never)]
    pub fn trend(&self, heart: impl Pulse) -> Trend {
        heart.tick(cost::COMPARISON);
        Trend::new(self.s, self.variance, self.pairs_in_x as f64 * self.pairs_in_y as f64, heart)
    }
}

impl Sums {
    /// For items in the order of a number. `key` gives that, and whether it is exact or only a limit.
    ///
    /// An exact number lies above all smaller ones, and above the limits that it equals. A limit lies above none.
    #[inline(never)]
    fn of<T: Coordinate, P>(
        items: &[P],
        key: impl Fn(&P) -> (T, bool),
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let count_exact = |items: &[P]| {
            let mut count = 0;
            heart.pieces(items, cost::STEP, |piece| {
                count += piece.iter().filter(|item| key(item).1).count();
            })?;
            Ok::<_, Stopped>(count)
        };

        let mut sums = Self::default();
        let mut exact_after = count_exact(items)?;
        let are_equal = |a: &P, b: &P| key(a).0 == key(b).0;
        runs(items, 8 * cost::STEP, heart, are_equal, |run| {
            let exact = count_exact(items.get(run.clone()).unwrap_or_default())?;
            let limits = run.len() - exact;

            heart.beat(16 * cost::STEP)?;
            sums.add(limits, 0, exact_after);
            exact_after -= exact;
            sums.add(exact, run.start + limits, exact_after);
            Ok(())
        })?;
        Ok(sums)
    }

    /// So many items each lie above `lower` others, and below `higher` others.
    #[inline(always)]
    fn add(&mut self, items: usize, lower: usize, higher: usize) {
        let signs = (lower + higher) as i64;
        let sum = lower as i64 - higher as i64;
        self.q += items as u64 * signs as u64;
        self.t += i128::from(items as i64) * i128::from(sum * sum - signs);
    }
}
