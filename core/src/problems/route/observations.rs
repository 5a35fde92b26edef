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

/// A fix that is this many times the noise from a street is wild, or off the map. Reflections between houses give about
/// half of that.
pub(super) const FAR: f64 = 30.0;

/// Hairpins, or the ramps of a motorway, can make a way so many times as long as the straight one. So that is how far
/// a search looks, how much more than usual a vehicle may drive in some time, and the price of a length that it cannot
/// have driven.
pub(super) const WINDING: f64 = 3.0;

/// Wild fixes come alone or in bursts of up to so many, and so do missing ones.
pub(super) const LONGEST_BURST: usize = 3;

/// The median of so many gaps is within about an eighth of that of all. To find the stops, a quarter as many will do.
const SAMPLE: usize = 101;

/// A map's own errors are at least about this share of its edges' length, even if a trip was drawn on it.
const MAP_ERROR: f64 = 0.01;

/// A leg is a jump if it is so many times as fast as is usual: a motorway is that much faster than a jam.
pub(super) const JUMP: f64 = 8.0;

#[derive(Clone, Copy, Default)]
pub(super) struct Observation {
    /// The run's first fix, and the one that stands for it.
    pub first: usize,
    pub fix: usize,
    /// Whether it is the trip's first or last.
    pub is_end: bool,
    pub point: Point,
    /// The time since the run before, in usual intervals. The fix after a pause is no better than others, so this
    /// counts no more than a burst.
    pub weight: f64,
    /// The distance from the observation before, or 0 if that is a jump.
    pub driven: f64,
    /// The same, or how far the vehicle usually gets in that time if that is more.
    pub span: f64,
    /// The furthest that the vehicle is likely to have come since the trip's start.
    pub range: f64,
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
        let jitter = Gaps::of(survey, fixes, SAMPLE / 4, heart)?.median.unwrap_or(0.0);
        let runs = runs(fixes, SPREAD * jitter, heart)?;

        let points: Vec<Point> = runs.iter().map(|run| fixes[run.fix]).collect();
        let Gaps { street, median } = Gaps::of(survey, &points, SAMPLE, heart)?;
        let least = (MAP_ERROR * street).max(survey.rounding.tolerance(survey.bracket.low));
        let noise = median.unwrap_or(street).max(least);
        let stride = stride(&points, heart)?.max(noise);

        let intervals = intervals(&runs, times, heart)?;
        let clock = clock(fixes.len(), &intervals);
        let speed = |two: &[Run]| {
            distance(fixes[two[0].fix], fixes[two[1].fix]) / (clock[two[1].fix] - clock[two[0].fix])
        };
        let speeds = runs.windows(2).map(speed).filter(|speed| speed.is_finite());
        let pace = quantile(speeds, 0.75, heart)?.unwrap_or(0.0);

        let mut all = Vec::with_capacity(runs.len());
        let mut before = Observation { point: fixes[0], ..Observation::default() };
        for (&Run { first, fix }, point) in runs.iter().zip(points) {
            heart.beat(cost::TEST)?;
            let interval = intervals(first);
            let weight = interval.unwrap_or(1.0).min(LONGEST_BURST as f64);

            // With no time, a burst of fixes may be missing.
            let leg = distance(before.point, point);
            let longest = interval.unwrap_or(LONGEST_BURST as f64 + 1.0).max(1.0);
            let is_jump = leg > JUMP * stride * longest;
            let (driven, span) = if is_jump { (0.0, 0.0) } else { (leg, leg.max(pace * weight)) };
            let range = before.range + WINDING * leg.max(pace * (clock[fix] - clock[before.fix]));

            let is_end = first == 0 || first == fixes.len() - 1;
            before = Observation { first, fix, is_end, point, weight, driven, span, range };
            all.push(before);
        }
        Ok(Self { all, noise, stride })
    }
}

/// For each fix, the time since the one before, in usual intervals. There is none if it is unknown or goes back.
fn intervals(
    runs: &[Run],
    times: &[f64],
    heart: impl Pulse,
) -> Result<impl Fn(usize) -> Option<f64>, Stopped> {
    let since = move |fix: usize| {
        Some(times.get(fix)? - times.get(fix.checked_sub(1)?)?).filter(|&time| time >= 0.0)
    };
    let moving = runs.iter().filter_map(|run| since(run.first)).filter(|&time| time > 0.0);
    let usual = quantile(moving, 0.5, heart)?;

    // The cap keeps every sum and product of these finite.
    Ok(move |fix| Some((since(fix)? / usual?).min(f64::from(u32::MAX))))
}

/// The time of each fix, in usual intervals. One that is not known counts as usual.
fn clock(fixes: usize, intervals: impl Fn(usize) -> Option<f64>) -> Vec<f64> {
    let tick = |now: &mut f64, fix| {
        *now += intervals(fix).unwrap_or(1.0);
        Some(*now)
    };
    (0..fixes).scan(0.0, tick).collect()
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
pub(super) fn quantile(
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
