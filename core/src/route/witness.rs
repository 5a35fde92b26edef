//! A route as the caller sees it.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{Error, Leash, likeliest::Visit, survey::Survey};
use crate::geometry::{between, distance};
use crate::heartbeat::{Pulse, Stopped, cost};
use crate::{Options, Schedule, frechet};

/// A fix that is this many times the noise from its route is wild or off the map. Reflections between
/// houses give about half of that.
const ASTRAY: f64 = 30.0;

/// An edge of a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    arc: u32,
}

impl Step {
    /// The edge's index.
    pub const fn edge(&self) -> usize {
        self.arc as usize / 2
    }

    /// Whether it is travelled from its second end to its first.
    pub const fn is_reversed(&self) -> bool {
        self.arc % 2 == 1
    }
}

/// Where a route is at a fix. From fix to fix, it never goes back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    step: usize,
    fraction: f64,
    at: [f64; 2],
    distance: f64,
}

impl Place {
    /// An index into [`Route::steps`].
    pub const fn step(&self) -> usize {
        self.step
    }

    /// How far along that edge it is, from 0 at the edge's first end to 1 at its second.
    pub const fn fraction(&self) -> f64 {
        self.fraction
    }

    /// The coordinates.
    pub const fn at(&self) -> [f64; 2] {
        self.at
    }

    /// How far the fix is from there.
    pub const fn distance(&self) -> f64 {
        self.distance
    }
}

/// The likeliest route, and what keeps every route from being nearer than the value.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    steps: Vec<Step>,
    points: Vec<[f64; 2]>,
    places: Vec<Place>,
    strays: Vec<Range<usize>>,
    taut: Vec<Leash>,
    leash: f64,
    slack: f64,
}

impl Route {
    pub(super) fn new(
        survey: &Survey<'_>,
        walk: &[Visit],
        taut: Vec<Leash>,
        [leash, slack]: [f64; 2],
        options: &Options<impl Schedule>,
    ) -> Result<Self, Error> {
        let (map, mut along) = (survey.map, along(survey, walk, leash, options.heart())?);
        // An edge that is only touched at its end is no part of the route.
        let ([first, last], length) =
            ([along[0], along[along.len() - 1]], |step: usize| map.arc(walk[step].arc).length);
        let start = (0..last.0)
            .find(|&step| length(step) > if step == 0 { first.1 } else { 0.0 })
            .unwrap_or(last.0);
        let end = last.0 - usize::from(last.0 > start && last.1 == 0.0);
        for place in &mut along {
            *place = if place.0 < start {
                (start, 0.0)
            } else if place.0 > end {
                (end, length(end))
            } else {
                *place
            };
        }
        let place = |(&(step, along), &fix): (&(usize, f64), _)| {
            options.heart().tick(cost::TEST);
            let arc = walk[step].arc;
            let fraction = map.arc(arc).fraction(along);
            let at = between(map.end(arc), map.end(arc ^ 1), fraction);
            let fraction = if arc.is_multiple_of(2) { fraction } else { 1.0 - fraction };
            Place { step: step - start, fraction, at, distance: distance(at, fix) }
        };
        let places: Vec<_> = along.iter().zip(&survey.fixes).map(place).collect();
        let steps: Vec<_> = walk[start..=end].iter().map(|visit| Step { arc: visit.arc }).collect();
        let corners = steps[1..].iter().map(|step| map.end(step.arc));
        let points: Vec<_> = [places[0].at]
            .into_iter()
            .chain(corners)
            .chain([places[places.len() - 1].at])
            .collect();

        let mut strays = Vec::<Range<usize>>::new();
        for fix in (0..places.len()).filter(|&fix| places[fix].distance > ASTRAY * survey.noise) {
            let start = strays.pop_if(|last| last.end == fix).map_or(fix, |last| last.start);
            strays.push(start..fix + 1);
        }
        let leash = frechet::measure(&survey.fixes, &points, options)?;
        Ok(Self { steps, points, places, strays, taut, leash, slack })
    }

    /// Its edges, in the order travelled. The first and the last may be used only in part.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Its start, the vertices between its steps, and its end.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// Where it is at each fix.
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// The runs of fixes that are far from it: wild ones, or stretches off the map.
    pub fn strays(&self) -> &[Range<usize>] {
        &self.strays
    }

    /// Its length.
    pub fn length(&self) -> f64 {
        self.points.windows(2).map(|ends| distance(ends[0], ends[1])).sum()
    }

    /// Its own Fréchet distance from the trip, rounded up: from the value to the value plus the slack.
    pub const fn leash(&self) -> f64 {
        self.leash
    }

    /// The slack that it was chosen with.
    pub const fn slack(&self) -> f64 {
        self.slack
    }

    /// The critical event of the value. One leash joins a fix to an edge, or a vertex to a leg. With
    /// two, one walker waits while the other doubles back. An optimal route goes there, and this one may not.
    pub fn taut(&self) -> &[Leash] {
        &self.taut
    }
}

/// For each fix its visit, and a length along that arc: as near to it as the others there allow.
fn along(
    survey: &Survey<'_>,
    walk: &[Visit],
    leash: f64,
    heart: impl Pulse,
) -> Result<Vec<(usize, f64)>, Stopped> {
    let (mut places, mut end) = (vec![(0, 0.0); survey.fixes.len()], survey.fixes.len());
    for (step, visit) in walk.iter().enumerate().rev() {
        let (line, fixes) = (survey.map.arc(visit.arc), visit.fix as usize..end);
        let mut earliest = 0.0;
        for fix in fixes.clone() {
            heart.beat(cost::TEST)?;
            earliest = line.stretch(line.foot(survey.fix(fix)), leash * leash)[0].max(earliest);
            places[fix] = (step, earliest);
        }
        let mut later = line.length;
        for fix in fixes.rev() {
            later = line.nearest(line.foot(survey.fix(fix))).min(later).max(places[fix].1);
            places[fix].1 = later;
        }
        end = visit.fix as usize;
    }
    Ok(places)
}
