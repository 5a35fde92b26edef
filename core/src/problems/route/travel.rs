//! When a route travels each of its streets.

use alloc::vec::Vec;
use core::ops::Range;

use super::Route;
use crate::problems::geometry::distance;

/// A run of a route's steps along one street, in one direction.
#[derive(Clone, Debug, PartialEq)]
pub struct Travel {
    steps: Range<usize>,
    length: f64,
    entry: f64,
    exit: f64,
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

    /// The length over the time between those, stops included; NaN unless that time is positive.
    pub fn speed(&self) -> f64 {
        if self.exit > self.entry { self.length / (self.exit - self.entry) } else { f64::NAN }
    }
}

/// A fix's distance along the route, and its time.
#[derive(Clone, Copy)]
struct Mark {
    along: f64,
    time: f64,
}

impl Route {
    /// The streets that it travels, in order. `street` says which one an edge belongs to. `times` has those of its
    /// fixes, with NaN where one is unknown, or is empty. From fix to fix, the speed is taken to be steady.
    pub fn travels<K: PartialEq>(&self, times: &[f64], street: impl Fn(usize) -> K) -> Vec<Travel> {
        let mut alongs = alloc::vec![0.0];
        for ends in self.points().windows(2) {
            alongs.push(alongs[alongs.len() - 1] + distance(ends[0], ends[1]));
        }

        // Rounding must not take a fix back, or beyond its step.
        let mut marks = Vec::with_capacity(times.len());
        let mut along: f64 = 0.0;
        for (place, &time) in self.places().iter().zip(times).filter(|(_, time)| !time.is_nan()) {
            let step = place.step();
            along = along.max(
                (alongs[step] + distance(self.points()[step], place.at())).min(alongs[step + 1]),
            );
            marks.push(Mark { along, time });
        }

        // A stop at a vertex counts for the street before it, where one waits at a crossing. One at the start has none.
        let time_at = |point: usize| match point {
            0 => marks
                .first()
                .filter(|first| first.along == 0.0)
                .map_or(f64::NAN, |first| first.time),
            _ => time_of_leaving(&marks, alongs[point]),
        };

        let mut start = 0;
        let runs = self.steps().chunk_by(|a, b| {
            a.is_reversed() == b.is_reversed() && street(a.edge()) == street(b.edge())
        });
        let travel = |run: &[_]| {
            let steps = start..start + run.len();
            start = steps.end;
            let length = alongs[steps.end] - alongs[steps.start];
            Travel { length, entry: time_at(steps.start), exit: time_at(steps.end), steps }
        };
        runs.map(travel).collect()
    }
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
