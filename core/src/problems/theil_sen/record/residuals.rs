//! What the readings' heights above the fitted line show: their autocorrelation, and their median.

use super::products::Products;
use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{Ratio, RatioOf};
use crate::base::slices::runs;
use crate::theil_sen::merge::{self, By};
use crate::theil_sen::sweep::{Direction, Sweep, order_at};
use crate::theil_sen::{Reading, room::take};
use crate::{Coordinate, Slot};

/// An autocorrelation counts if it is over so many deviations, as 5% of those of independent readings are.
const SIGNIFICANT: f64 = 1.959_964;

/// The mean of two slopes that are next to each other in the list.
pub(super) struct Fitted<T: Coordinate> {
    pub slopes: [RatioOf<T>; 2],
    pub value: f64,
}

impl<T: Coordinate> Fitted<T> {
    fn is_listed(&self) -> bool {
        self.slopes[0].order(&self.slopes[1]).is_eq()
    }

    fn height(&self, one: &Reading<T>) -> f64 {
        one.y().into() - self.value * one.x().into()
    }
}

/// Hamed and Rao's factor for the variance, for one season of detected readings whose places are in the order of x.
#[inline(never)]
pub(super) fn correction<T: Coordinate>(
    sweep: &mut Sweep<'_, T, Reading<T>>,
    fitted: &Fitted<T>,
    lags: usize,
    mut room: &mut [Slot],
    heart: impl Pulse,
) -> Result<f64, Fault> {
    let len = sweep.points.len();

    // No slope lies between the two, so there the order is that just above the lower, and only equal points tie.
    let lower = fitted.slopes[0];
    sweep.go(&lower, room, heart)?;
    sweep.cross_ties(Direction::Up, room, heart)?;
    heart.pause(T::COST);
    let is_listed = fitted.is_listed();
    let are_level = |a: &Reading<T>, b: &Reading<T>| {
        if is_listed {
            order_at(&lower, &a.point(), &b.point()).is_eq()
        } else {
            a.point() == b.point()
        }
    };

    // Twice the distance from the mean rank is a whole number.
    let ranks: &mut [f64] = take(&mut room, len)?;
    runs(sweep.points, T::COST, heart, are_level, |run| {
        for one in sweep.points.get(run.clone()).unwrap_or_default() {
            heart.beat(4 * cost::STEP)?;
            if let Some(rank) = ranks.get_mut(one.place()) {
                *rank = (run.start + run.end) as f64 - len as f64;
            }
        }
        Ok(())
    })?;

    let n = len as f64;
    let products = Products::new(ranks, lags, room, heart)?;
    let squares = products.at(0, heart)?;
    let mut sum = 0.0;
    for lag in (1..len.saturating_sub(2)).take(lags).filter(|_| squares > 0.0) {
        let rho = products.at(lag, heart)? / squares;
        heart.beat(cost::COMPARISON)?;
        let rest = (len - lag) as f64;
        if rho * rho * n > SIGNIFICANT * SIGNIFICANT {
            sum += rest * (rest - 1.0) * (rest - 2.0) * rho;
        }
    }
    heart.beat(cost::COMPARISON)?;
    Ok(1.0 + 2.0 * sum / (n * (n - 1.0) * (n - 2.0)).max(1.0))
}

/// The Kaplan–Meier median of the heights, unless over half of their distribution lies below every detected one. It
/// mixes the seasons, and so ends the sweep.
#[inline(never)]
pub(super) fn median<T: Coordinate>(
    readings: &mut [Reading<T>],
    fitted: &Fitted<T>,
    mut room: &mut [Slot],
    heart: impl Pulse,
) -> Result<Option<f64>, Fault> {
    // At a listed slope heights can tie, so there they are compared exactly. A non-detect lies below its limit.
    let is_listed = fitted.is_listed();
    let is_lower = |a: &Reading<T>, b: &Reading<T>| {
        let order = if is_listed {
            order_at(&fitted.slopes[0], &a.point(), &b.point())
        } else {
            fitted.height(a).partial_cmp(&fitted.height(b)).unwrap_or(core::cmp::Ordering::Equal)
        };
        order.then(a.is_detected().cmp(&b.is_detected())).is_lt()
    };
    merge::sort(readings, take(&mut room, readings.len())?, &By(is_lower), heart)?;

    // From the top down, `below` is the share that lies below the reading. Each factor rounds it twice.
    let doubt = readings.len() as f64 * f64::EPSILON;
    let mut below = 1.0;
    let mut at_half = None;
    for (index, one) in readings.iter().enumerate().rev() {
        heart.beat(cost::COMPARISON)?;
        if !one.is_detected() {
            continue;
        }
        if let Some(upper) = at_half {
            return Ok(Some(fitted.height(one).midpoint(upper)));
        }

        below *= index as f64 / (index + 1) as f64;
        if below < 0.5 - doubt {
            return Ok(Some(fitted.height(one)));
        }
        at_half = (below <= 0.5 + doubt).then(|| fitted.height(one));
    }
    Ok(at_half)
}
