//! What a trip says about its route.
//!
//! Fixes that lie within their noise of each other say the same, however many they are: the vehicle stands, or
//! the receiver is quick. Each such run becomes one *observation*. So a stop weighs as much as one good fix.

use alloc::vec::Vec;

use super::survey::Survey;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::random::Random;
use crate::base::slices::select;
use crate::problems::geometry::{Point, distance, distance_squared};

/// A fix is seldom further than this many times the noise from where it should be. For normal errors the noise,
/// which is a median, is two thirds of a deviation, so this is four deviations.
pub(super) const SPREAD: f64 = 6.0;

/// The median of so many gaps is within about an eighth of that of all. To find the stops, a quarter will do.
const SAMPLE: usize = 101;
const ROUGH_SAMPLE: usize = 25;

/// A map's own errors are at least about this share of its edges' length, even if a trip was drawn on it.
const MAP_ERROR: f64 = 0.01;

/// The fix after a pause is no better than others, so it weighs at most so many of them.
const LONGEST_PAUSE: f64 = 3.0;

/// A leg is a jump if it is so many times as fast as is usual. With no times, it may span a gap of a few fixes.
const JUMP: f64 = 8.0;
const HIDDEN_GAP: f64 = 4.0;

#[derive(Clone, Copy, Default)]
pub(super) struct Observation {
    /// The run's first fix, and the one that stands for it.
    pub first: usize,
    pub fix: usize,
    /// Whether it is the trip's first or last.
    pub is_end: bool,
    pub point: Point,
    /// The time since the run before, in usual intervals, up to a limit.
    pub weight: f64,
    /// The distance from the observation before, or 0 if that is a jump.
    pub driven: f64,
}

pub(super) struct Observations {
    pub all: Vec<Observation>,
    /// The usual distance from the map of those that are on it. It is never 0.
    pub noise: f64,
    /// The usual distance from one to the next. It is at least the noise.
    pub stride: f64,
}

/// A run of fixes, by its first and by the one that stands for it.
struct Run {
    first: usize,
    fix: usize,
}

/// What a sample of points shows.
struct Gaps {
    /// The usual length of a street there.
    street: f64,
    /// The median distance of those that are on the map: within a street, or a leg if that is longer.
    median: Option<f64>,
}

impl Observations {
    pub fn new(survey: &Survey<'_>, times: &[f64], heart: impl Pulse) -> Result<Self, Stopped> {
        let fixes = survey.fixes();
        let jitter = Gaps::of(survey, fixes, ROUGH_SAMPLE, heart)?.median.unwrap_or(0.0);
        let runs = runs(fixes, SPREAD * jitter, heart)?;

        let points: Vec<Point> = runs.iter().map(|run| fixes[run.fix]).collect();
        let Gaps { street, median } = Gaps::of(survey, &points, SAMPLE, heart)?;
        let least = (MAP_ERROR * street).max(survey.rounding.tolerance(survey.bracket.low));
        let noise = median.unwrap_or(street).max(least);
        let stride = stride(&points, heart)?.max(noise);

        // A time that is unknown or goes back counts as a usual one.
        let interval = |fix: usize| {
            Some(times.get(fix)? - times.get(fix.checked_sub(1)?)?).filter(|&time| time >= 0.0)
        };
        let intervals = runs.iter().filter_map(|run| interval(run.first));
        let usual = quantile(intervals.filter(|&time| time > 0.0), 0.5, heart)?;

        let mut all = Vec::with_capacity(runs.len());
        let mut before = fixes[0];
        for (run, point) in runs.iter().zip(points) {
            heart.beat(cost::TEST)?;
            let share = interval(run.first).zip(usual).map(|(time, usual)| time / usual);
            let weight = share.unwrap_or(1.0).min(LONGEST_PAUSE);

            let leg = distance(before, point);
            let is_jump = leg > JUMP * stride * share.unwrap_or(HIDDEN_GAP).max(1.0);
            all.push(Observation {
                first: run.first,
                fix: run.fix,
                is_end: run.first == 0 || run.first == fixes.len() - 1,
                point,
                weight,
                driven: if is_jump { 0.0 } else { leg },
            });
            before = point;
        }
        Ok(Self { all, noise, stride })
    }
}

/// A run goes on while the next fix is within a radius of its mean, and the fix nearest to that mean stands for it.
/// The first fix and the last are runs of their own, since the route starts and ends there.
fn runs(fixes: &[Point], radius: f64, heart: impl Pulse) -> Result<Vec<Run>, Stopped> {
    let last = fixes.len() - 1;
    let mut runs = Vec::new();
    let mut first = 0;
    while first <= last {
        let mut mean = fixes[first];
        let mut end = first + 1;
        while first > 0 && end < last && distance_squared(fixes[end], mean) <= radius * radius {
            heart.beat(cost::TEST)?;
            let count = (end + 1 - first) as f64;
            mean = [0, 1].map(|axis| mean[axis] + (fixes[end][axis] - mean[axis]) / count);
            end += 1;
        }

        heart.beat(cost::TEST)?;
        let from_mean = |fix: &usize| distance_squared(fixes[*fix], mean);
        let fix = (first..end).min_by(|a, b| from_mean(a).total_cmp(&from_mean(b)));
        runs.push(Run { first, fix: fix.unwrap_or(first) });
        first = end;
    }
    Ok(runs)
}

impl Gaps {
    fn of(
        survey: &Survey<'_>,
        points: &[Point],
        sample: usize,
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let network = &survey.map.network;
        let mut gaps = Vec::new();
        let mut lengths = Vec::new();
        for &point in points.iter().step_by(points.len().div_ceil(sample)) {
            let nearest = network.nearest(point, heart)?;
            gaps.push(libm::sqrt(nearest.square));
            lengths.push(network.segment(nearest.edge).length);
        }

        let street = quantile(lengths.into_iter(), 0.5, heart)?.unwrap_or(0.0);
        let furthest = street.max(stride(points, heart)?);
        let median = quantile(gaps.into_iter().filter(|&gap| gap <= furthest), 0.5, heart)?;
        Ok(Self { street, median })
    }
}

/// The upper quartile of the steps that move: a trip may crawl for most of its time.
fn stride(points: &[Point], heart: impl Pulse) -> Result<f64, Stopped> {
    let squares = points.windows(2).map(|ends| distance_squared(ends[0], ends[1]));
    let square = quantile(squares.filter(|&square| square > 0.0), 0.75, heart)?;
    Ok(libm::sqrt(square.unwrap_or(0.0)))
}

/// The value that this share of the values is below.
fn quantile(
    values: impl Iterator<Item = f64>,
    share: f64,
    heart: impl Pulse,
) -> Result<Option<f64>, Stopped> {
    let mut values: Vec<_> = values.inspect(|_| heart.tick(cost::STEP)).collect();
    let rank = (share * values.len().saturating_sub(1) as f64) as usize;
    let less = |a: &f64, b: &f64| a.total_cmp(b).is_lt();
    select(&mut values, rank, less, cost::STEP, &mut Random::new(0), heart)?;
    Ok(values.get(rank).copied())
}
