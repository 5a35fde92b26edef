//! A route as the caller sees it.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    Error, Leash,
    observations::FAR,
    survey::Survey,
    timing::{Visit, fit_in_order},
};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::frechet;
use crate::problems::geometry::{Polyline, distance, larger, smaller};

/// An edge of a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    arc: u32,
}

impl Step {
    /// The edge's index.
    pub const fn edge(&self) -> usize {
        super::map::edge_of(self.arc) as usize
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
    pub(super) fix: [f64; 2],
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
    has_detour: bool,
}

/// What is known of a route besides its arcs.
pub(super) struct Terms {
    /// The leash that it was found with.
    pub leash: f64,
    pub slack: f64,
    pub noise: f64,
    pub taut: Vec<Leash>,
}

/// A place on one of a route's visits.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct OnVisit {
    visit: usize,
    place: f64,
}

impl Route {
    pub(super) fn new(
        survey: &Survey<'_>,
        visits: &[Visit],
        Terms { leash, slack, noise, taut }: Terms,
        heart: impl Pulse,
    ) -> Result<Self, Error> {
        let met = meet_fixes(survey, visits, leash, noise, heart)?;
        let [start, end] = trimmed(survey, visits, [met[0], met[met.len() - 1]]);
        let steps: Vec<Step> =
            visits[start.visit..=end.visit].iter().map(|visit| Step { arc: visit.arc }).collect();

        let mut places = Vec::with_capacity(met.len());
        for (&on, &fix) in met.iter().zip(survey.fixes()) {
            heart.beat(cost::TEST)?;
            let OnVisit { visit, place } = smaller(larger(on, start), end);
            let step = visit - start.visit;
            let line = survey.map.arc(steps[step].arc);
            let along = line.fraction(place);
            let fraction = if steps[step].is_reversed() { 1.0 - along } else { along };
            let at = line.point(place);
            places.push(Place { step, fraction, at, fix, distance: distance(at, fix) });
        }

        let mut points = Vec::with_capacity(steps.len() + 1);
        points.push(places[0].at);
        points.extend(steps[1..].iter().map(|step| survey.map.end(step.arc)));
        points.push(places[places.len() - 1].at);

        let polyline = Polyline::new(points.clone(), heart)?;
        let leash = frechet::measure([survey.trip.curve(), polyline.curve()], heart)?;
        let strays = strays(&places, FAR * noise);
        let has_detour = leash > FAR * noise + survey.longest_leg();
        Ok(Self { steps, points, places, strays, taut, leash, slack, has_detour })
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

    /// Whether it is somewhere further from the trip than noise and the gaps between the fixes explain. A
    /// [split](super::split) route may then be better.
    pub const fn has_detour(&self) -> bool {
        self.has_detour
    }

    /// Its length.
    pub fn length(&self) -> f64 {
        self.points.windows(2).map(|ends| distance(ends[0], ends[1])).sum()
    }

    /// Its own Fréchet distance from the trip, rounded up: from the value to the value plus the slack,
    /// within rounding.
    pub const fn leash(&self) -> f64 {
        self.leash
    }

    /// The slack that it was chosen with.
    pub const fn slack(&self) -> f64 {
        self.slack
    }

    /// The critical event of the value. One leash joins a fix to an edge, or a vertex to a leg. With
    /// two, one walker waits while the other doubles back. Unless several events tie, every optimal
    /// route goes there. This one may not.
    pub fn taut(&self) -> &[Leash] {
        &self.taut
    }
}

/// Where each fix is met.
fn meet_fixes(
    survey: &Survey<'_>,
    visits: &[Visit],
    leash: f64,
    noise: f64,
    heart: impl Pulse,
) -> Result<Vec<OnVisit>, Stopped> {
    let fixes = survey.fixes();
    let mut met = Vec::with_capacity(fixes.len());
    let mut places = Vec::new();
    for (visit, &Visit { arc, fix }) in visits.iter().enumerate() {
        heart.beat(cost::TEST)?;
        let end = visits.get(visit + 1).map_or(fixes.len(), |next| next.fix as usize);
        let own = &fixes[fix as usize..end];
        let line = survey.map.arc(arc);
        let wishes = fit_in_order(&line, own, noise, heart)?;
        line.meet_in_order(own.iter().copied().zip(wishes), leash, &mut places, heart)?;
        met.extend(places.drain(..).map(|place| OnVisit { visit, place }));
    }
    Ok(met)
}

/// A route's two ends, past the edges that it only touches. They are the same points.
fn trimmed(
    survey: &Survey<'_>,
    visits: &[Visit],
    [mut start, mut end]: [OnVisit; 2],
) -> [OnVisit; 2] {
    let length = |visit: usize| survey.map.arc(visits[visit].arc).length;
    while start.visit < end.visit && start.place >= length(start.visit) {
        start = OnVisit { visit: start.visit + 1, place: 0.0 };
    }
    while start.visit < end.visit && end.place == 0.0 {
        end = OnVisit { visit: end.visit - 1, place: length(end.visit - 1) };
    }
    [start, end]
}

/// The runs of fixes that are further than this from their places.
fn strays(places: &[Place], far: f64) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for fix in (0..places.len()).filter(|&fix| places[fix].distance > far) {
        match runs.last_mut() {
            Some(run) if run.end == fix => run.end += 1,
            _ => runs.push(fix..fix + 1),
        }
    }
    runs
}
