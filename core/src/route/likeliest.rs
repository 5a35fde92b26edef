//! The likeliest route within a leash, after Wei, Wang, Forman and Zhu.
//!
//! A route costs its length, and for each fix a price that grows with its distance. The sweep is that
//! of the oracle, with two routes for each arc: the cheapest, and the earliest. The earliest ones are
//! those that the oracle keeps, so some route gets through wherever one of the oracle's does.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::cmp::Reverse;

use super::survey::{Survey, quantile};
use super::{map::Point, marks::Marks};
use crate::geometry::{Edge, NOBODY, distance, larger};
use crate::heartbeat::{Pulse, Stopped, cost};

/// A fix at the distance d costs WEIGHT · stride · d² / (d² + (WIDTH · noise)²). That is a square for
/// ordinary fixes, and too flat for a wild one to pay for a detour. Turning round costs TURN · noise.
/// The three are fitted to tracks with known routes, and half or twice any of them does about as well.
const WEIGHT: f64 = 8.0;
const WIDTH: f64 = 16.0;
const TURN: f64 = 30.0;

/// The fix after a pause is no better than others, so it weighs at most so many of them.
const LONGEST_PAUSE: f64 = 3.0;

/// A leg is a jump if it is so many times as fast as is usual. With no times, it may span a gap of a few fixes.
const JUMP: f64 = 8.0;
const HIDDEN_GAP: f64 = 4.0;

/// The true route is often outside the least leash, and may be as far from a leg as that is long.
pub(super) fn default_slack(survey: &Survey<'_>, value: f64) -> f64 {
    value + survey.longest_leg
}

/// An arc of a route, and the first fix that is met on it or later.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub arc: u32,
    pub fix: u32,
    before: u32,
}

/// A route up to a fix.
#[derive(Clone, Copy)]
struct Label {
    /// Its last visit, which is stored only once it is kept.
    visit: Visit,
    stored: u32,
    /// The earliest place on its arc that the leash allows, and the place that it has paid for.
    earliest: f64,
    place: f64,
    /// The furthest that a fix has been behind that. It costs twice its length, as going there and back would.
    behind: f64,
    cost: f64,
    /// The square of the distance from the fix to the arc.
    gap: f64,
}

struct Sweep<'a, H> {
    survey: &'a Survey<'a>,
    square: f64,
    /// The next fix, and its weight.
    fix: (usize, f64),
    /// For each end of the trip, the fix that it jumps to, if it may be wild.
    landings: [Option<usize>; 2],
    visits: Vec<Visit>,
    layer: Vec<Label>,
    arcs: Marks<[Option<Label>; 2]>,
    /// The earliest time at which each vertex has been passed in this leg.
    passed: Marks<f64>,
    /// The bits of a cost and of a time, and the visit whose arc ends then.
    waiting: BinaryHeap<Reverse<(u64, u64, u32)>>,
    heart: H,
}

pub(super) fn walk<H: Pulse>(
    survey: &Survey<'_>,
    reach: &dyn Fn(usize) -> f64,
    times: Option<&[f64]>,
    leash: f64,
    heart: H,
) -> Result<Option<Vec<Visit>>, Stopped> {
    let (map, times) = (survey.map, times.unwrap_or_default());
    let pause = |fix: usize| {
        Some(times.get(fix)? - times.get(fix.checked_sub(1)?)?).filter(|&pause| pause >= 0.0)
    };
    let usual =
        quantile((0..times.len()).filter_map(pause).filter(|&pause| pause > 0.0), 0.5, heart)?;
    let share = |fix: usize| pause(fix).zip(usual).map(|(pause, usual)| pause / usual);
    let stride = survey.stride.max(survey.noise);
    let weight = |fix: usize| WEIGHT * share(fix).unwrap_or(1.0).min(LONGEST_PAUSE) * stride;
    let is_jump = |leg: usize| {
        survey.leg(leg).length > JUMP * stride * share(leg + 1).unwrap_or(HIDDEN_GAP).max(1.0)
    };
    let [first, last] = survey.departures(heart);
    let landings = [first.filter(|&fix| is_jump(fix - 1)), last.filter(|&fix| is_jump(fix))];
    let mut sweep = Sweep {
        survey,
        square: leash * leash,
        fix: (0, weight(0)),
        landings,
        visits: Vec::new(),
        layer: Vec::new(),
        arcs: Marks::new(2 * map.edges.len()),
        passed: Marks::new(map.joints.len()),
        waiting: BinaryHeap::new(),
        heart,
    };
    let reach = |leg: usize| survey.rounded_up(reach(leg)).min(leash);
    // The routes that start where the trip lands are kept until it does.
    let kept = |fix: usize, reach| if landings[0] > Some(fix) { f64::INFINITY } else { reach };
    for fix in [0].into_iter().chain(landings[0]) {
        sweep.start(survey.fix(fix), reach(fix.min(survey.legs() - 1)))?;
    }
    let mut cheapest = sweep.end_layer(kept(0, reach(0)));
    for leg in 0..survey.fixes.len() - 1 {
        let Some(best) = cheapest else { break };
        // The cheapest route waits while the trip is off the map, and has to catch up with it afterwards.
        let behind = distance(map.arc(best.visit.arc).at(best.place), survey.fix(leg + 1));
        let reach = if survey.is_on_map(leg + 1) { reach(leg).max(behind) } else { reach(leg) };
        sweep.fix = (leg + 1, weight(leg + 1));
        sweep.spread(&survey.leg(leg), reach * reach)?;
        cheapest = sweep.end_layer(kept(leg + 1, reach));
    }
    let back = core::iter::successors(cheapest.map(|best| best.visit), |visit| {
        sweep.visits.get(visit.before as usize).copied()
    });
    let mut walk: Vec<_> = back.collect();
    walk.reverse();
    Ok(cheapest.map(|_| walk))
}

impl Label {
    fn new(arc: u32, before: u32, fix: usize, cost: f64) -> Self {
        let visit = Visit { arc, fix: fix as u32, before };
        Self { visit, stored: NOBODY, earliest: 0.0, place: 0.0, behind: 0.0, cost, gap: 0.0 }
    }
}

impl<H: Pulse> Sweep<'_, H> {
    /// Meets the first fix on the arcs that are in reach of a point.
    fn start(&mut self, point: Point, reach: f64) -> Result<(), Stopped> {
        let map = self.survey.map;
        map.tree.near(&[point; 2], reach * reach, self.heart, |edge, _| {
            for arc in map.arcs_of(edge) {
                let line = map.arc(arc);
                let place = line.nearest(line.foot(point));
                self.meet(&line, Label { place, ..Label::new(arc, NOBODY, 0, 0.0) });
            }
        })
    }

    /// Takes the layer along a leg, through the vertices that are near it, cheapest first.
    fn spread(&mut self, leg: &Edge<2>, near: f64) -> Result<(), Stopped> {
        let map = self.survey.map;
        self.passed.entries.clear();
        for index in 0..self.layer.len() {
            self.follow(self.layer[index], 0.0, leg, near)?;
        }
        while let Some(Reverse((cost, time, visit))) = self.waiting.pop() {
            let (vertex, [cost, time]) =
                (map.head(self.visits[visit as usize].arc), [cost, time].map(f64::from_bits));
            let passed = self.passed.or_insert(vertex, || f64::INFINITY);
            if time < *passed {
                *passed = time;
                for arc in map.arcs_from(vertex) {
                    let turn = if map.head(arc) == map.head(self.visits[visit as usize].arc ^ 1) {
                        TURN * self.survey.noise
                    } else {
                        0.0
                    };
                    self.follow(Label::new(arc, visit, self.fix.0, cost + turn), time, leg, near)?;
                }
            }
        }
        Ok(())
    }

    /// The route meets the next fix on its arc, or passes the arc's end no earlier than `time`.
    #[inline]
    fn follow(
        &mut self,
        mut label: Label,
        time: f64,
        leg: &Edge<2>,
        near: f64,
    ) -> Result<(), Stopped> {
        self.heart.beat(cost::COMPARISON)?;
        let (map, arc) = (self.survey.map, label.visit.arc);
        let (line, foot) = (map.arc(arc), leg.foot(map.end(arc ^ 1)));
        if foot.squared(leg.nearest(foot)) <= near {
            let [first, last] = leg.stretch(foot, self.square);
            let time = larger(first, time);
            if time <= last && time < *self.passed.or_insert(map.head(arc), || f64::INFINITY) {
                let cost = label.cost + (line.length - label.place);
                let visit = self.store(&mut label);
                self.waiting.push(Reverse((cost.to_bits(), time.to_bits(), visit)));
            }
        }
        self.meet(&line, label);
        Ok(())
    }

    #[inline]
    fn meet(&mut self, line: &Edge<2>, label: Label) {
        let (foot, weight) = (line.foot(self.survey.fix(self.fix.0)), self.fix.1);
        let ([first, last], nearest) = (line.stretch(foot, self.square), line.nearest(foot));
        let (earliest, place) = (larger(first, label.earliest), larger(nearest, label.place));
        if earliest <= last {
            let (gap, width) = (foot.squared(nearest), WIDTH * self.survey.noise);
            // Only a fix that moves back pays for being behind, or one wild fix ahead would make many pay.
            let before = || line.foot(self.survey.fix(self.fix.0 - 1));
            let goes_back =
                self.fix.0 > 0 && nearest < label.place && nearest < line.nearest(before());
            let miss = if goes_back { foot.squared(place) } else { gap };
            let price = weight * (miss / (miss + width * width));
            // The trip's ends are joined to the route's, or a route would gain by being short.
            let mut ends = [0, self.survey.fixes.len() - 1].into_iter().zip(self.landings);
            let is_end = ends.any(|end| end == (self.fix.0, None));
            let join = if is_end { libm::sqrt(gap) } else { 0.0 };
            let behind = larger(place - nearest, label.behind);
            let cost =
                label.cost + (place - label.place) + 2.0 * (behind - label.behind) + price + join;
            let new = Label { earliest, place, behind, cost, gap, ..label };
            let [cheapest, first] = self.arcs.or_insert(label.visit.arc, || [None; 2]);
            // Each has yet to pay for the rest of the arc.
            if cheapest.is_none_or(|old| new.cost - new.place < old.cost - old.place) {
                *cheapest = Some(new);
            }
            if first.is_none_or(|old| new.earliest < old.earliest) {
                *first = Some(new);
            }
        }
    }

    fn store(&mut self, label: &mut Label) -> u32 {
        if label.stored == NOBODY {
            label.stored = self.visits.len() as u32;
            self.visits.push(label.visit);
        }
        label.stored
    }

    /// Keeps the routes that are in reach of the fix or nearly the cheapest, and returns the cheapest.
    fn end_layer(&mut self, reach: f64) -> Option<Label> {
        let all = self.arcs.entries.iter().filter_map(|(_, labels)| labels[0]);
        let best = all.min_by(|a, b| a.cost.total_cmp(&b.cost))?;
        self.layer.clear();
        for (_, [cheapest, first]) in self.arcs.entries.drain(..) {
            let first = first.filter(|first| {
                cheapest.is_some_and(|cheapest| first.earliest < cheapest.earliest)
            });
            let labels = cheapest.into_iter().chain(first);
            self.layer.extend(
                labels
                    .filter(|label| label.gap <= reach * reach || label.cost <= best.cost + reach),
            );
        }
        Some(best)
    }
}
