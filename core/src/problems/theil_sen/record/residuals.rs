//! What the readings' heights above the fitted line show: their autocorrelation, and their median.

use super::Reading;
use super::cut::{By, Cut, Side};
use super::sweep::Sweep;
use crate::Coordinate;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{Ratio, RatioOf};
use crate::base::slices::runs;
use crate::theil_sen::{merge, sweep::order_at};

/// An autocorrelation counts if it is over so many deviations, as 5% of those of independent readings are.
const SIGNIFICANT: f64 = 1.959_964;

/// Sums in so many lanes let a processor add side by side.
const LANES: usize = 8;

/// The mean of two entries that are next to each other in the list.
pub(super) struct Fitted<T: Coordinate> {
    pub entries: [RatioOf<T>; 2],
    pub value: f64,
}

impl<T: Coordinate> Fitted<T> {
    fn is_entry(&self) -> bool {
        self.entries[0].order(&self.entries[1]).is_eq()
    }

    fn height(&self, one: &Reading<T>) -> f64 {
        one.y().into() - self.value * one.x().into()
    }
}

/// Hamed and Rao's factor for the variance, in O(n · lags) time, for one season of detected readings whose places are
/// in the order of x. `ranks` is as long as they are.
#[inline(never)]
pub(super) fn correction<T: Coordinate, H: Pulse>(
    sweep: &mut Sweep<'_, T, H>,
    fitted: &Fitted<T>,
    lags: usize,
    ranks: &mut [f64],
) -> Result<f64, Fault> {
    let heart = sweep.heart;
    let len = ranks.len();

    // No slope lies between the two entries, so there the order is that just above the lower, and only equal points tie.
    let lower = fitted.entries[0];
    sweep.go(Cut::Near(lower, Side::Above))?;
    heart.pause(T::COST);
    let is_entry = fitted.is_entry();
    let are_level = |a: &Reading<T>, b: &Reading<T>| {
        if is_entry {
            order_at(&lower, &a.point(), &b.point()).is_eq()
        } else {
            a.point() == b.point()
        }
    };

    // Twice the distance from the mean rank is a whole number.
    runs(sweep.readings, T::COST, heart, are_level, |run| {
        for one in sweep.readings.get(run.clone()).unwrap_or_default() {
            heart.beat(4 * cost::STEP)?;
            if let Some(rank) = ranks.get_mut(one.place()) {
                *rank = (run.start + run.end) as f64 - len as f64;
            }
        }
        Ok(())
    })?;

    let n = len as f64;
    let squares = products(ranks, 0, heart)?;
    let mut sum = 0.0;
    for lag in (1..len.saturating_sub(2)).take(lags).filter(|_| squares > 0.0) {
        let rho = products(ranks, lag, heart)? / squares;
        heart.beat(cost::COMPARISON)?;
        let rest = (len - lag) as f64;
        if rho * rho * n > SIGNIFICANT * SIGNIFICANT {
            sum += rest * (rest - 1.0) * (rest - 2.0) * rho;
        }
    }
    heart.beat(cost::COMPARISON)?;
    Ok(1.0 + 2.0 * sum / (n * (n - 1.0) * (n - 2.0)).max(1.0))
}

/// The sum of each number times the one so far after it.
fn products(numbers: &[f64], lag: usize, heart: impl Pulse) -> Result<f64, Fault> {
    let (later, later_rest) = numbers.at(lag..)?.as_chunks::<LANES>();
    let (earlier, earlier_rest) = numbers.at(..numbers.len() - lag)?.as_chunks::<LANES>();

    let mut sums = [0.0; LANES];
    let mut add = |earlier: &[f64], later: &[f64]| {
        sums.iter_mut().zip(earlier.iter().zip(later)).for_each(|(sum, (a, b))| *sum += a * b);
    };
    heart.stretches(0..later.len(), cost::COMPARISON, |chunks| {
        let pairs = earlier.iter().zip(later).skip(chunks.start).take(chunks.len());
        pairs.for_each(|(earlier, later)| add(earlier, later));
    })?;
    heart.beat(cost::COMPARISON)?;
    add(earlier_rest, later_rest);
    Ok(sums.iter().sum())
}

/// The Kaplan–Meier median of the heights, unless over half of their distribution lies below every detected one. It
/// mixes the seasons, and so ends the sweep.
#[inline(never)]
pub(super) fn median<T: Coordinate, H: Pulse>(
    sweep: &mut Sweep<'_, T, H>,
    fitted: &Fitted<T>,
) -> Result<Option<f64>, Fault> {
    let (readings, scratch, heart) = (&mut *sweep.readings, &mut *sweep.scratch, sweep.heart);
    if fitted.is_entry() {
        merge::sort(readings, scratch, &Cut::Near(fitted.entries[0], Side::At), heart)?;
    } else {
        let key = |one: &Reading<T>| (fitted.height(one), one.is_detected());
        merge::sort(
            readings,
            scratch,
            &By(|a: &Reading<T>, b: &Reading<T>| key(a) < key(b)),
            heart,
        )?;
    }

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
