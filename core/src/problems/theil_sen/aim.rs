//! Guessing a cut near the slope of some rank. A bad guess costs time, and never changes the answer.

use super::item::{Item, season_at};
use super::room::take;
use super::sweep::{Direction, Sweep};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::Pulse;
use crate::base::number::{Ratio, RatioOf};
use crate::base::random::Random;
use crate::base::slices::select;
use crate::base::word::quotient;
use crate::{Coordinate, Slot};

/// While the cut passes k slopes for each point, a point of a noisy line overtakes only those within 9k
/// places, and all but a hundredth of them within 8k.
const PLACES_PER_SLOPE: u64 = 8;

/// Which pairs are sampled.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pairs {
    /// Those that stand near each other. That is precise, but misses slopes where a few points overtake many.
    Near,
    /// Any. The error in rank is then about √(n · distance), whatever the input.
    All,
}

/// Theil's incomplete estimate, for points in the order of x: the median slope between each point of the first
/// half and its fellow in the second. One such pair at least has different x, unless all points have one. A record
/// needs no first guess, since its test leaves the cut at 0.
pub(super) fn first<T: Coordinate, P: Item<T>>(
    points: &[P],
    mut room: &mut [Slot],
    random: &mut Random,
    heart: impl Pulse,
) -> Result<RatioOf<T>, Fault> {
    let sample = take(&mut room, points.len())?;
    let mut len = 0;
    for (a, b) in points.iter().zip(points.at(points.len() / 2..)?) {
        heart.beat(T::COST)?;
        if let Some(slope) = Direction::Up.time(a, b) {
            *sample.at_mut(len)? = slope;
            len += 1;
        }
    }
    nth::<T>(sample.at_mut(..len)?, len / 2, random, heart)
}

/// A slope about as far from the cut as that of this rank, unless the sample has none on that side.
///
/// Each point is paired with one of the next `places`, at random. Every slope of such a pair is then in the
/// sample with the chance 1/`places`, so the k-th nearest of the sample is about the (k · `places`)-th of all.
pub(super) fn towards<T: Coordinate, P: Item<T>>(
    rank: u64,
    sweep: &Sweep<'_, T, P>,
    pairs: Pairs,
    mut room: &mut [Slot],
    random: &mut Random,
    heart: impl Pulse,
) -> Result<Option<RatioOf<T>>, Fault> {
    let pay = &|cost| heart.tick(cost);
    let points = &*sweep.points;
    let (direction, distance) = sweep.way_to(rank);
    // Counted round the end, every pair is within half of all places.
    let mut places = points.len() / 2;
    if !P::IS_PLAIN {
        places = places.min(longest_season(points, heart)?);
    }
    if pairs == Pairs::Near {
        let near = 1 + quotient(PLACES_PER_SLOPE * distance, points.len() as u64, pay);
        places = near.min(places as u64) as usize;
    }

    let sample = take(&mut room, points.len())?;
    let mut len = 0;
    for (index, point) in points.iter().enumerate() {
        heart.beat(T::COST)?;
        let other = index + 1 + random.below(places);
        let (a, b) = match points.get(other) {
            Some(later) => (point, later),
            None => (points.at(other - points.len())?, point),
        };
        if let Some(time) = direction.time(a, b) {
            *sample.at_mut(len)? = time;
            len += 1;
        }
    }

    let Some(last) = len.checked_sub(1) else { return Ok(None) };
    let nearer = quotient(distance, places as u64, pay).min(last as u64) as usize;
    let time = nth::<T>(sample.at_mut(..len)?, nearer, random, heart)?;
    Ok(Some(direction.cut_at::<T>(time)))
}

fn longest_season<T, P: Item<T>>(points: &[P], heart: impl Pulse) -> Result<usize, Fault> {
    let mut longest = 0;
    let mut start = 0;
    while let Some(season) = season_at(points, start, heart)? {
        longest = longest.max(season.len());
        start = season.end;
    }
    Ok(longest)
}

#[inline(never)]
fn nth<T: Coordinate>(
    sample: &mut [RatioOf<T>],
    rank: usize,
    random: &mut Random,
    heart: impl Pulse,
) -> Result<RatioOf<T>, Fault> {
    select(sample, rank, Ratio::is_less, T::COST, random, heart)?;
    sample.at(rank).copied()
}
