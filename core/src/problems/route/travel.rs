//! When a route travels each of its streets.

use alloc::vec::Vec;
use core::ops::Range;

use super::motion::{Mark, smooth};
use super::observations::{JUMP, SPREAD, quantile};
use super::{Place, Route};
use crate::problems::geometry::{distance, dot, minus};

/// The trip's top speed leaves out this share of its legs, since a few that are too fast are errors.
const OUTLIERS: f64 = 0.02;

/// A way between two fixes is seldom over so many times the straight one, and then not at top speed.
const TOO_FAST: f64 = 2.0;

/// The median size of the difference of two normal errors, in their standard deviations.
const MEDIAN_DIFFERENCE: f64 = 0.954;

/// A run of a route's steps along one street, in one direction.
#[derive(Clone, Debug, PartialEq)]
pub struct Travel {
    steps: Range<usize>,
    length: f64,
    entry: f64,
    exit: f64,
    fixes: usize,
    too_fast: Option<usize>,
}

impl Travel {
    /// Indices into [`Route::steps`].
    pub fn steps(&self) -> Range<usize> {
        self.steps.clone()
    }

    /// How much of the street is travelled.
    pub const fn length(&self) -> f64 {
        self.length
    }

    /// The time at which it is entered, or NaN if no fix before or no fix after has a time.
    pub const fn entry(&self) -> f64 {
        self.entry
    }

    /// The same for when it is left.
    pub const fn exit(&self) -> f64 {
        self.exit
    }

    /// The length over the time between those, stops included. It is NaN unless that time is positive, and where the
    /// route is [too fast](Self::too_fast).
    pub fn speed(&self) -> f64 {
        let is_known = self.exit > self.entry && self.too_fast.is_none();
        if is_known { self.length / (self.exit - self.entry) } else { f64::NAN }
    }

    /// How many fixes have their place on it. With none, its times are only interpolated between other streets.
    pub const fn fixes(&self) -> usize {
        self.fixes
    }

    /// A fix from which the route would have to cross this street at over twice the trip's top speed, to be in time for
    /// the next. The route or the clock is wrong there. It is an index into [`Route::places`].
    pub const fn too_fast(&self) -> Option<usize> {
        self.too_fast
    }
}

impl Route {
    /// The streets that it travels, in order. `street` says which one an edge belongs to. `times` has those of its
    /// fixes, with NaN where one is unknown, or is empty.
    ///
    /// The fixes' places along the route are first smoothed, as far as their noise calls for. From fix to fix, the speed
    /// is then taken to be steady.
    pub fn travels<K: PartialEq>(&self, times: &[f64], street: impl Fn(usize) -> K) -> Vec<Travel> {
        let mut alongs = alloc::vec![0.0];
        for ends in self.points().windows(2) {
            alongs.push(alongs[alongs.len() - 1] + distance(ends[0], ends[1]));
        }
        let marks = self.marks(times, &alongs);
        let too_fast = too_fast(&marks, self.places());

        // A stop at a vertex counts for the street before it, where one waits at a crossing. One at the start has none.
        let time_at = |point: usize| match (point, marks.first()) {
            (0, Some(first)) if first.along == 0.0 => first.time,
            (0, _) => f64::NAN,
            _ => time_of_leaving(&marks, alongs[point]),
        };
        let fixes_before = |step: usize| self.places().partition_point(|own| own.step() < step);

        let mut start = 0;
        let travel = |run: &[_]| {
            let steps = start..start + run.len();
            start = steps.end;
            let [from, to] = [alongs[steps.start], alongs[steps.end]];
            let next_leg = too_fast.get(too_fast.partition_point(|[_, end]| end.along <= from));
            Travel {
                length: to - from,
                entry: time_at(steps.start),
                exit: time_at(steps.end),
                fixes: fixes_before(steps.end) - fixes_before(steps.start),
                too_fast: next_leg.filter(|[own, _]| own.along < to).map(|[own, _]| own.fix),
                steps,
            }
        };
        let runs = self.steps().chunk_by(|a, b| {
            a.is_reversed() == b.is_reversed() && street(a.edge()) == street(b.edge())
        });
        runs.map(travel).collect()
    }

    /// Where the vehicle was at each fix that has a time. `alongs` has the distance to each point of the route. The marks
    /// never go back, and stay on the route.
    fn marks(&self, times: &[f64], alongs: &[f64]) -> Vec<Mark> {
        let mut marks = Vec::with_capacity(times.len());
        let mut asides = Vec::with_capacity(times.len());
        let timed = self.places().iter().zip(times).enumerate();
        for (fix, (place, &time)) in timed.filter(|(_, (_, time))| !time.is_nan()) {
            // A place never goes back, and stops at the ends of its step. The fix itself does neither.
            let [start, end] = [0, 1].map(|end| self.points()[place.step() + end]);
            let length = distance(start, end).max(f64::MIN_POSITIVE);
            let [x, y] = minus(end, start).map(|part| part / length);
            let offset = minus(place.fix, start);
            let along = alongs[place.step()] + dot(offset, [x, y]);
            marks.push(Mark { fix, time, along, variance: 0.0 });
            asides.push(dot(offset, [-y, x]));
        }

        // The errors along the route are like those across it. One that stays from fix to fix changes no speed.
        let jitter =
            median(asides.windows(2).map(|two| (two[1] - two[0]).abs())) / MEDIAN_DIFFERENCE;
        let usual = SPREAD / 2.0 * median(self.places().iter().map(Place::distance));
        let (total, last) = (alongs[alongs.len() - 1], self.places().len() - 1);
        for mark in &mut marks {
            let excess = (self.places()[mark.fix].distance() - usual).max(0.0);
            (mark.along, mark.variance) = match mark.fix {
                0 => (0.0, 0.0),
                fix if fix == last => (total, 0.0),
                _ => (mark.along, jitter * jitter + excess * excess),
            };
        }

        marks.chunk_by_mut(|a, b| a.time < b.time).for_each(smooth);
        put_in_order(&mut marks, total);
        marks
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    share_of(values, 0.5)
}

fn share_of(values: impl Iterator<Item = f64>, share: f64) -> f64 {
    quantile(values, share, ()).ok().flatten().unwrap_or(0.0)
}

/// Each goes halfway between the furthest up to it and the nearest from it on. A first at 0 and a last at the total stay.
fn put_in_order(marks: &mut [Mark], total: f64) {
    let furthest = marks.iter().scan(0.0, |furthest: &mut f64, mark| {
        *furthest = furthest.max(mark.along).min(total);
        Some(*furthest)
    });
    let furthest: Vec<f64> = furthest.collect();

    let mut nearest = total;
    for (mark, furthest) in marks.iter_mut().zip(furthest).rev() {
        nearest = nearest.min(mark.along).max(0.0);
        mark.along = nearest.midpoint(furthest);
    }
}

/// The pairs of marks between which the route is far faster than the fixes ever are in a straight line, in order.
fn too_fast(marks: &[Mark], places: &[Place]) -> Vec<[Mark; 2]> {
    let legs = || marks.windows(2).map(|two| [two[0], two[1]]).filter(|[a, b]| a.time < b.time);
    let straight = |[a, b]: [Mark; 2]| distance(places[a.fix].fix, places[b.fix].fix);

    // A trip may stand for most of its time. Its top speed comes from the legs that are more than noise, and no jumps.
    let error = median(places.iter().map(Place::distance));
    let noise = error.min(median(legs().map(straight)) / 2.0);
    let moving = legs().filter(|&leg| straight(leg) > noise);
    let mut speeds: Vec<f64> = moving.map(|[a, b]| straight([a, b]) / (b.time - a.time)).collect();
    let jump = JUMP * share_of(speeds.iter().copied(), 0.75);
    speeds.retain(|&speed| speed <= jump);
    let top = -share_of(speeds.iter().map(|speed| -speed), OUTLIERS);

    let is_too_fast =
        |[a, b]: &[Mark; 2]| b.along - a.along > TOO_FAST * top * (b.time - a.time) + noise;
    legs().filter(|_| top > 0.0).filter(is_too_fast).collect()
}

fn time_of_leaving(marks: &[Mark], along: f64) -> f64 {
    let (before, after) = marks.split_at(marks.partition_point(|mark| mark.along <= along));
    match (before.last(), after.first()) {
        (Some(last), _) if last.along == along => last.time,
        (Some(last), Some(next)) => {
            last.time + (next.time - last.time) * (along - last.along) / (next.along - last.along)
        }
        _ => f64::NAN,
    }
}
