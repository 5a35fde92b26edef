//! The Mann–Kendall test, and the ties that it shares with Sen's interval.

use super::sweep::{Direction, Sweep};
use super::{fit::level, normal};
use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::slices::runs;
use crate::{Coordinate, Slot};

/// The Mann–Kendall test of whether y rises or falls with x.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Trend {
    s: i64,
    variance: f64,
    /// The product of the numbers of pairs with different x and with different y.
    untied: f64,
    p: f64,
}

impl Trend {
    pub(super) const NONE: Self = Self { s: 0, variance: 0.0, untied: 0.0, p: 1.0 };

    /// `untied` is the product of the numbers of pairs with an order in x and with one in y.
    pub(super) fn new(s: i64, variance: f64, untied: f64, heart: impl Pulse) -> Self {
        let trend = Self { s, variance, untied, p: 1.0 };
        heart.tick(cost::COMPARISON);
        Self { p: normal::tails(trend.z(), heart), ..trend }
    }

    /// The same with its variance multiplied by a positive factor.
    pub(super) fn corrected(&self, factor: f64, heart: impl Pulse) -> Self {
        Self::new(self.s, self.variance * factor, self.untied, heart)
    }

    /// The number of rising pairs, less the falling ones.
    pub const fn s(&self) -> i64 {
        self.s
    }

    /// Kendall's variance of S if there is no trend, corrected for ties in x and in y.
    pub const fn variance(&self) -> f64 {
        self.variance
    }

    /// (S − sign S)/√variance, or 0 if the variance is.
    pub fn z(&self) -> f64 {
        if self.variance > 0.0 {
            (self.s - self.s.signum()) as f64 / libm::sqrt(self.variance)
        } else {
            0.0
        }
    }

    /// The two-sided p-value of z, from the normal distribution.
    pub fn p(&self) -> f64 {
        self.p
    }

    /// Kendall's tau-b. There is none if the variance is 0: all x or all y are equal.
    pub fn tau(&self) -> Option<f64> {
        (self.variance > 0.0).then(|| self.s as f64 / libm::sqrt(self.untied))
    }
}

/// Over the runs of t equal values, the sums of t(t − 1) and of t(t − 1)(t − 2).
#[derive(Clone, Copy, Default)]
struct Ties([i128; 2]);

impl Ties {
    fn and(self, len: usize) -> Self {
        let pairs = len as i64 * (len as i64 - 1);
        Self([self.0[0] + i128::from(pairs), self.0[1] + i128::from(pairs) * (len as i128 - 2)])
    }

    fn of<T: Coordinate>(
        points: &[[T; 2]],
        value: impl Fn(&[T; 2]) -> T,
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let mut ties = Self::default();
        runs(
            points,
            8 * cost::STEP,
            heart,
            |a, b| value(a) == value(b),
            |run| {
                if run.len() > 1 {
                    heart.beat(cost::TEST)?;
                    ties = ties.and(run.len());
                }
                Ok(())
            },
        )?;
        Ok(ties)
    }
}

/// What the points' orders by x and by y show.
#[derive(Clone, Copy)]
pub(super) struct Census {
    /// Those of all points as one run, of x, and of y.
    ties: [Ties; 3],
    s: i64,
}

impl Census {
    /// Takes a sweep from the start to the slope 0, where the points are sorted by y.
    #[inline(never)]
    pub fn take<T: Coordinate>(
        sweep: &mut Sweep<'_, T>,
        room: &mut [Slot],
        heart: impl Pulse,
    ) -> Result<Self, Fault> {
        let of_x = Ties::of(sweep.points, |point| point[0], heart)?;
        sweep.go(&level::<T>(), room, heart)?;
        sweep.cross_ties(Direction::Up, room, heart)?;
        let of_y = Ties::of(sweep.points, |point| point[1], heart)?;

        let falling = sweep.at_cut.start;
        let rising = sweep.slopes - sweep.at_cut.end;
        let all = Ties::default().and(sweep.points.len());
        Ok(Self { ties: [all, of_x, of_y], s: rising as i64 - falling as i64 })
    }

    /// Sen's variance, which leaves out the terms for ties in both x and y, and so may be negative.
    pub fn sens_variance(&self) -> f64 {
        let [all, x, y] = self.ties.map(|Ties([pairs, triples])| 2 * triples + 9 * pairs);
        (all - x - y) as f64 / 18.0
    }

    #[inline(never)]
    pub fn trend(&self, heart: impl Pulse) -> Trend {
        heart.tick(cost::COMPARISON);
        // The usual formula is this one multiplied out, where its terms cancel.
        let [all, x, y] = self.ties;
        let untied = |sum: usize| {
            [x, y].map(|ties| {
                ties.0.iter().zip(all.0).nth(sum).map_or(0.0, |(own, all)| (all - own) as f64)
            })
        };
        let ([x_pairs, y_pairs], [x_triples, y_triples]) = (untied(0), untied(1));
        let [pairs, triples] = all.0.map(|sum| (sum as f64).max(1.0));
        heart.tick(cost::COMPARISON);
        let variance = x_pairs * y_pairs / (2.0 * pairs) + x_triples * y_triples / (9.0 * triples);
        Trend::new(self.s, variance, x_pairs * y_pairs / 4.0, heart)
    }
}
