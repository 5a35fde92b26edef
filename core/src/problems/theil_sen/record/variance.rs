//! Daniels's variance of S over all permutations, which allows for ties and non-detects.
//!
//! With a(i, j) the sign of the order of two readings, or 0 if they have none, let Q be the sum of all a(i, j)², and T
//! the sum over i of (Σⱼ a(i, j))², less Q. A season then adds Qx·Qy / (2n(n − 1)) + Tx·Ty / (n(n − 1)(n − 2)).

use super::reading::{Reading, season_at};
use crate::Coordinate;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::slices::runs;

/// Q and T of one season, on one axis.
#[derive(Clone, Copy, Default)]
struct Sums {
    q: i128,
    t: i128,
}

impl Sums {
    /// `rows` readings each lie above so many, and below so many.
    fn add(&mut self, rows: usize, above: usize, below: usize) {
        let (rows, signs, sum) =
            (rows as i128, (above + below) as i128, above as i128 - below as i128);
        self.q += rows * signs;
        self.t += rows * (sum * sum - signs);
    }
}

/// What the seasons add up to.
#[derive(Default)]
pub(super) struct Census {
    pub variance: f64,
    /// The pairs with an order in x, and in y.
    pub ordered: [f64; 2],
    /// The pairs of detected readings with one y and different x.
    pub equal_pairs: u64,
}

/// Notes Q and T of x for each season, for readings in their order below all slopes. A season of two or more has the
/// note at half of its start, which no other such season shares.
pub(super) fn of_x<T: Coordinate>(
    readings: &[Reading<T>],
    notes: &mut [[f64; 2]],
    heart: impl Pulse,
) -> Result<(), Fault> {
    let mut start = 0;
    while let Some(season) = season_at(readings, start, heart)? {
        let own = readings.at(season.clone())?;
        let mut sums = Sums::default();
        runs(
            own,
            8 * cost::STEP,
            heart,
            |a, b| a.x() == b.x(),
            |column| {
                heart.beat(cost::TEST)?;
                sums.add(column.len(), column.start, own.len() - column.end);
                Ok(())
            },
        )?;

        heart.beat(cost::COMPARISON)?;
        if own.len() > 1 {
            *notes.at_mut(start / 2)? = [sums.q as f64, sums.t as f64];
        }
        start = season.end;
    }
    Ok(())
}

/// For readings in their order at the slope 0, and those notes.
pub(super) fn census<T: Coordinate>(
    readings: &[Reading<T>],
    notes: &[[f64; 2]],
    heart: impl Pulse,
) -> Result<Census, Fault> {
    let mut census = Census::default();
    let mut start = 0;
    while let Some(season) = season_at(readings, start, heart)? {
        if season.len() > 1 {
            let [q, t] = *notes.at(start / 2)?;
            let sums = of_y(readings.at(season.clone())?, &mut census.equal_pairs, heart)?;

            heart.beat(cost::COMPARISON)?;
            let n = season.len() as f64;
            let pairs = n * (n - 1.0);
            census.ordered = [census.ordered[0] + q / 2.0, census.ordered[1] + sums.q as f64 / 2.0];
            heart.beat(cost::COMPARISON)?;
            census.variance += q * sums.q as f64 / (2.0 * pairs)
                + t * sums.t as f64 / (pairs * (n - 2.0)).max(1.0);
        }
        start = season.end;
    }
    Ok(census)
}

/// A detected reading lies above all before its run of equals, and any reading lies below the detected ones after it.
fn of_y<T: Coordinate>(
    season: &[Reading<T>],
    equal_pairs: &mut u64,
    heart: impl Pulse,
) -> Result<Sums, Stopped> {
    let mut detected_after = 0;
    heart.pieces(season, cost::STEP, |piece| {
        detected_after += piece.iter().filter(|one| one.is_detected()).count()
    })?;

    let mut sums = Sums::default();
    let are_equal =
        |a: &Reading<T>, b: &Reading<T>| a.y() == b.y() && a.is_detected() == b.is_detected();
    runs(season, 8 * cost::STEP, heart, are_equal, |run| {
        heart.beat(cost::TEST)?;
        let equals = season.get(run.clone()).unwrap_or_default();
        if !equals.first().is_some_and(Reading::is_detected) {
            sums.add(run.len(), 0, detected_after);
            return Ok(());
        }

        detected_after -= run.len();
        sums.add(run.len(), run.start, detected_after);
        runs(
            equals,
            8 * cost::STEP,
            heart,
            |a, b| a.x() == b.x(),
            |column| {
                *equal_pairs += column.start as u64 * column.len() as u64;
                Ok(())
            },
        )
    })?;
    Ok(sums)
}
