//! Hirsch and Slack's (1984) test, whose variance counts the covariances of the seasons.
//!
//! A *year* is a value of x, and a *cell* is the median of one season's readings in one year. Let d(i, j) be the sum
//! over the seasons of the sign from year i to year j, which is 0 where a cell is missing or the two have no order.
//! S is the sum of d(i, j) over i < j. Its variance is (Σ d(i, j)² over i < j, plus Σᵢ (Σⱼ d(i, j))²)/3.

use alloc::{vec, vec::Vec};

use super::census_of;
use crate::base::heartbeat::{Pulse, cost};
use crate::base::slices::runs;
use crate::theil_sen::merge::{self, By};
use crate::theil_sen::{Error, Reading, Trend, census::Census};
use crate::{Coordinate, Options, Schedule};

/// The time grows with the years times the cells. With these, a million cells take a few seconds.
const MOST_YEARS: usize = 10_000;

/// The test, and the census of the cells as if their seasons were independent. The readings must be valid.
pub(super) fn test<T: Coordinate>(
    readings: &[Reading<T>],
    options: &Options<impl Schedule>,
) -> Result<(Trend, Census), Error> {
    let heart = options.heart();
    let mut cells = cells(readings, heart)?;
    let variance = variance(&cells, heart)?;
    let census = census_of(&mut cells, &mut Vec::new(), options)?;
    Ok((census.trend(heart).with_variance(variance, heart), census))
}

/// In the order of their seasons, and then of their years.
fn cells<T: Coordinate>(
    readings: &[Reading<T>],
    heart: impl Pulse,
) -> Result<Vec<Reading<f64>>, Error> {
    let key = |one: &Reading<T>| (one.season(), one.point(), one.is_detected());
    let mut sorted = readings.to_vec();
    let order = By(|a: &Reading<T>, b: &Reading<T>| key(a) < key(b));
    merge::sort(&mut sorted, &mut readings.to_vec(), &order, heart)?;

    let mut cells = Vec::new();
    let share_cell = |a: &Reading<T>, b: &Reading<T>| a.season() == b.season() && a.x() == b.x();
    runs(&sorted, cost::TEST, heart, share_cell, |run| {
        let own = &sorted[run];
        let (lower, upper) = ((own.len() - 1) / 2, own.len() / 2);
        let median = f64::midpoint(own[lower].y().into(), own[upper].y().into());

        // The median is known if it stays the same with all non-detects at the bottom.
        let detected = || own.iter().filter(|one| one.is_detected());
        let limits = own.len() - detected().count();
        let stays = |place: usize| {
            let moved = place.checked_sub(limits).and_then(|place| detected().nth(place));
            moved.is_some_and(|moved| moved.y() == own[place].y())
        };
        let is_detected = stays(lower) && stays(upper);
        let new = if is_detected { Reading::new } else { Reading::below };
        cells.push(new(own[0].x().into(), median).in_season(own[0].season()));
        Ok(())
    })?;
    Ok(cells)
}

fn variance(cells: &[Reading<f64>], heart: impl Pulse) -> Result<f64, Error> {
    let mut by_year: Vec<usize> = (0..cells.len()).collect();
    let order = By(|&a: &usize, &b: &usize| cells[a].x() < cells[b].x());
    merge::sort(&mut by_year, &mut vec![0; cells.len()], &order, heart)?;
    let years: Vec<&[usize]> = by_year.chunk_by(|&a, &b| cells[a].x() == cells[b].x()).collect();
    if years.len() > MOST_YEARS {
        return Err(Error::TooManyYears);
    }

    let mut year_of = vec![0; cells.len()];
    for (year, own) in years.iter().enumerate() {
        own.iter().for_each(|&cell| year_of[cell] = year);
    }

    // For each year i in turn, `signs` is d(i, j) for the later years j. `rows` becomes each Σⱼ d(i, j).
    let mut signs = vec![0i64; years.len()];
    let mut rows = vec![0i64; years.len()];
    let mut squares = 0.0;
    for (year, own) in years.iter().enumerate() {
        for &cell in *own {
            let first = &cells[cell];
            let later = (cell + 1..cells.len())
                .take_while(|&other| cells[other].season() == first.season());
            for other in later {
                heart.beat(cost::STEP)?;
                signs[year_of[other]] += sign(first, &cells[other]);
            }
        }

        for later in year + 1..years.len() {
            heart.beat(4 * cost::STEP)?;
            let sum = core::mem::take(&mut signs[later]);
            squares += (sum * sum) as f64;
            rows[year] += sum;
            rows[later] -= sum;
        }
    }
    Ok((squares + rows.iter().map(|&row| row as f64 * row as f64).sum::<f64>()) / 3.0)
}

/// 1 if the second cell is known to be the higher, and −1 if the first is.
#[inline]
fn sign(first: &Reading<f64>, second: &Reading<f64>) -> i64 {
    let is_over = |a: &Reading<f64>, b: &Reading<f64>| {
        a.is_detected() & ((a.y() > b.y()) | ((a.y() == b.y()) & !b.is_detected()))
    };
    i64::from(is_over(second, first)) - i64::from(is_over(first, second))
}
