//! The cheapest ways to match one observation, from the routes that have matched those before.

use alloc::vec::Vec;

use super::observations::{Observation, WINDING};
use super::{costs::Costs, marks::Marks, queue::Queue};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{Point, distance, larger};
use crate::problems::leash::{Foot, Segment};

/// Where a route ends, and what it costs up to there.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub arc: u32,
    pub place: f64,
    pub cost: f64,
    /// How much further it is likely to get in the time that it has.
    pub left: f64,
}

impl End {
    /// The same route, further along its arc.
    #[inline]
    fn at(self, place: f64, costs: &Costs<'_>) -> Self {
        let length = place - self.place;
        let in_time = length.min(self.left);
        let cost = self.cost + costs.rate(self.arc) * length + WINDING * (length - in_time);
        Self { place, cost, left: self.left - in_time, ..self }
    }
}

/// What comes before an arc.
#[derive(Clone, Copy)]
pub(super) enum Link {
    /// Nothing: the route starts on it.
    Start,
    /// A source, by the caller's number, that is on the same arc.
    Stay(u32),
    /// A source on the arc before.
    Source(u32),
    /// An arc that the search has entered.
    Entry(u32),
}

/// The cheapest way to match the observation on one arc.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub end: End,
    /// The square of the observation's distance from there.
    pub square: f64,
    pub link: Link,
}

/// An arc near the observation.
struct Candidate {
    line: Segment<2>,
    foot: Foot,
    best: Arrival,
}

#[derive(Clone, Copy)]
struct Entry {
    arc: u32,
    link: Link,
}

/// How far one search goes.
#[derive(Clone, Copy)]
pub(super) enum Extent {
    /// Along the ways that may lead from an earlier observation, which is so far off.
    Leg(Point, f64),
    /// Anywhere, up to a cost.
    Cost(f64),
}

pub(super) struct Ways<'a, H> {
    costs: Costs<'a>,
    pub observation: Observation,
    /// The candidates lie within this distance of it.
    radius: f64,
    near: Vec<(u32, f64)>,
    candidates: Marks<Candidate>,
    /// The cost of the cheapest arrival, before the reward.
    pub cheapest: f64,
    /// For each arc, the least cost with which the present search has entered it.
    entered: Marks<f64>,
    entries: Vec<Entry>,
    /// Arcs whose heads are to be left, each with the route there and the link to it. The key adds the distance to go.
    waiting: Queue<f64, (End, Link)>,
    heart: H,
}

impl<'a, H: Pulse> Ways<'a, H> {
    pub fn new(costs: Costs<'a>, heart: H) -> Self {
        Self {
            costs,
            observation: Observation::default(),
            radius: 0.0,
            near: Vec::new(),
            candidates: Marks::new(),
            cheapest: f64::INFINITY,
            entered: Marks::new(),
            entries: Vec::new(),
            waiting: Queue::new(),
            heart,
        }
    }

    /// Turns to an observation. The candidates are the arcs that are nearly as near as the nearest, and a route may
    /// start on each at some cost. Says whether there are any.
    pub fn aim_at(&mut self, observation: Observation, start_cost: f64) -> Result<bool, Stopped> {
        let Self { costs, near, .. } = self;
        let point = observation.point;
        let mut radius = costs.furthest();
        near.clear();
        costs.map.network.tree.near(&[point; 2], radius * radius, self.heart, |edge, reach| {
            let square = costs.map.arc(2 * edge).squared(point);
            if square <= *reach {
                near.push((edge, square));
                radius = radius.min(libm::sqrt(square) + costs.margin());
                *reach = radius * radius;
            }
        })?;
        near.retain(|&(_, square)| square <= radius * radius);

        self.observation = observation;
        self.radius = radius;
        self.cheapest = f64::INFINITY;
        self.candidates.clear();
        self.entries.clear();
        for index in 0..self.near.len() {
            self.heart.beat(cost::COMPARISON)?;
            let edge = self.near[index].0;
            for arc in [2 * edge, 2 * edge + 1] {
                if self.costs.may_take(arc) {
                    self.add_candidate(arc, start_cost);
                }
            }
        }
        Ok(self.cheapest.is_finite())
    }

    fn add_candidate(&mut self, arc: u32, start_cost: f64) {
        let line = self.costs.map.arc(arc);
        let foot = line.foot(self.observation.point);
        let place = line.nearest(foot);

        // After a break too, a route is joined to the trip.
        let is_after_break = self.costs.may_break && !self.observation.is_end;
        let joint = if is_after_break { libm::sqrt(foot.squared(place)) } else { 0.0 };
        let start =
            End { arc, place, cost: start_cost + joint + self.costs.entering(arc), left: 0.0 };
        let best = arrival(&self.costs, &self.observation, &line, foot, start, Link::Start);
        self.cheapest = self.cheapest.min(best.end.cost);
        self.candidates.or_insert(arc, || Candidate { line, foot, best });
    }

    /// A* from the ends of some routes, each with a number, towards the candidates.
    pub fn search(
        &mut self,
        sources: impl Iterator<Item = (u32, End)>,
        extent: Extent,
    ) -> Result<(), Stopped> {
        let map = self.costs.map;
        self.entered.clear();
        self.waiting.clear();
        for (source, mut end) in sources {
            self.heart.beat(cost::TEST)?;
            end.cost -= self.costs.repaid(&self.observation);
            self.meet(end, Link::Stay(source));
            self.queue(end, Link::Source(source), extent);
        }

        // An arc is entered again only at a lower cost, and the keys come in order. No way on costs less than its key.
        let beam = self.costs.beam(&self.observation);
        let mut open = 0;
        while let Some((key, (End { arc, cost, left, .. }, link))) = self.waiting.pop()
            && key <= self.cheapest + beam
        {
            // The candidates before `open` cost no more than the key already.
            let later = &self.candidates.values()[open..];
            let Some(more) = later.iter().position(|own| key < own.best.end.cost) else { break };
            open += more;

            for &next in map.network.joints.at(map.head(arc)) {
                self.heart.beat(cost::COMPARISON)?;
                // Between its first arc and its last, a way that turns round is never the cheapest.
                let is_futile = matches!(link, Link::Entry(_))
                    && map.turns_round(arc, next)
                    && self.candidates.get_mut(next).is_none();
                if is_futile || !self.costs.may_take(next) {
                    continue;
                }
                let end =
                    End { arc: next, place: 0.0, cost: cost + self.costs.turn(arc, next), left };
                let least = self.entered.or_insert(next, || f64::INFINITY);
                if end.cost >= *least {
                    continue;
                }
                *least = end.cost;

                self.meet(end, link);
                let entry = Link::Entry(self.entries.len() as u32);
                self.entries.push(Entry { arc: next, link });
                self.queue(end, entry, extent);
            }
        }
        Ok(())
    }

    /// Those that are within the beam. The others may have to break later, so one that has done so is kept for longer.
    pub fn arrivals(&self) -> impl Iterator<Item = Arrival> {
        let allowance = if self.costs.may_break { self.costs.leap(&self.observation) } else { 0.0 };
        let most = self.cheapest + self.costs.beam(&self.observation) + allowance;
        self.candidates
            .values()
            .iter()
            .map(|candidate| candidate.best)
            .filter(move |best| best.end.cost <= most)
    }

    /// Appends the arcs of an arrival's way, from its own back to its source's, which is left out. Returns that source.
    pub fn way_back(&self, arrival: Arrival, way: &mut Vec<u32>) -> Option<u32> {
        let mut entry = Entry { arc: arrival.end.arc, link: arrival.link };
        // An entry links only to earlier ones.
        loop {
            if !matches!(entry.link, Link::Stay(_)) {
                way.push(entry.arc);
            }
            match entry.link {
                Link::Start => return None,
                Link::Stay(source) | Link::Source(source) => return Some(source),
                Link::Entry(earlier) => entry = self.entries[earlier as usize],
            }
        }
    }

    /// Takes a route to the head of its arc and queues it, if the search goes that far.
    #[inline]
    fn queue(&mut self, end: End, link: Link, extent: Extent) {
        let line = self.costs.map.arc(end.arc);
        let point = self.observation.point;
        let end = end.at(line.length, &self.costs);
        let to_go = distance(line.end, point);
        let key = end.cost + larger(to_go - self.radius, 0.0);

        if key > self.cheapest + self.costs.beam(&self.observation) {
            return;
        }

        let is_within = match extent {
            // The ends of the way may each be a radius off, and it may have to reach the end of an arc.
            Extent::Leg(from, leg) => {
                distance(from, line.end) + to_go <= WINDING * leg + 3.0 * self.radius
            }
            Extent::Cost(most) => key <= most,
        };
        if is_within {
            self.waiting.push(key, (end, link));
        }
    }

    /// A route that ends on a candidate matches the observation there or further on.
    #[inline]
    fn meet(&mut self, end: End, link: Link) {
        let Some(Candidate { line, foot, best }) = self.candidates.get_mut(end.arc) else { return };
        let new = arrival(&self.costs, &self.observation, line, *foot, end, link);

        // Each has yet to pay for the rest of the arc.
        let at_tail = |end: End| end.cost - self.costs.rate(end.arc) * end.place;
        if at_tail(new.end) < at_tail(best.end) {
            *best = new;
            self.cheapest = self.cheapest.min(new.end.cost);
        }
    }
}

#[inline]
fn arrival(
    costs: &Costs<'_>,
    observation: &Observation,
    line: &Segment<2>,
    foot: Foot,
    from: End,
    link: Link,
) -> Arrival {
    let place = larger(line.nearest(foot), from.place);
    let square = foot.squared(place);
    let mut cost = from.at(place, costs).cost + costs.loss(observation, square);

    // The trip's ends are joined to the route's, or a route would gain by being short.
    if observation.is_end {
        cost += libm::sqrt(square);
    }
    Arrival { end: End { place, cost, ..from }, square, link }
}
