//! The likeliest route, with no regard to the leash. Its cost is after Wei, Wang, Forman and Zhu.
//!
//! A route costs its length and its turns. Each observation that it *matches*, by passing near it in order, earns
//! a reward, and one that it passes by earns none. So a wild fix causes no detour.
//!
//! This is Viterbi's method. A *label* is the cheapest route that ends by matching one observation on one arc. The
//! labels of an observation are its *layer*, and come from a search for shortest ways from the layers before.

use alloc::vec::Vec;
use core::ops::Range;

use super::observations::{Observation, Observations, SPREAD};
use super::{map::Map, marks::Marks, queue::Queue};
use crate::geometry::{Point, distance, dot, larger};
use crate::heartbeat::{Pulse, Stopped, cost};
use crate::leash::{Foot, Segment};

/// An observation at the distance d earns WEIGHT · stride · (1 − d² / (d² + (WIDTH · noise)²)). That falls with the
/// square for ordinary ones, and is nothing for a wild one. A right angle costs BEND · noise, and turning round
/// TURN · noise on top of its bend. The four are fitted to tracks with known routes, and half or twice any of them
/// does about as well.
const WEIGHT: f64 = 8.0;
const WIDTH: f64 = 12.0;
const BEND: f64 = 20.0;
const TURN: f64 = 30.0;

/// At so many widths, a reward no longer pays for a stride.
const OFF_MAP: f64 = 3.0;

/// A route that goes on to an observation is repaid so many times the distance that was driven there, which is
/// what a grid of streets may need. So it crosses a gap in the fixes. It is under 2, and pays for no way there and back.
const REPAID: f64 = 1.5;

/// A label is dropped once it costs so many times the noise more than the cheapest, and half a leg. That is enough to turn
/// round, with some to spare.
const BEAM: f64 = 100.0;

/// An observation, and where a route matches it.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub fix: usize,
    /// An index into the route's arcs.
    pub step: usize,
}

/// Both are empty if no observation is near the map.
#[derive(Default)]
pub(super) struct Likeliest {
    pub arcs: Vec<u32>,
    pub matches: Vec<Match>,
}

#[derive(Clone, Copy)]
struct Label {
    observation: u32,
    arc: u32,
    place: f64,
    cost: f64,
    /// The label before it.
    before: Option<u32>,
    /// The arcs from that one's, which is left out, to its own: a range of `Viterbi::ways`.
    way: [u32; 2],
}

/// An arc near the observation, and the cheapest way to match it there.
struct Candidate {
    line: Segment<2>,
    foot: Foot,
    best: Option<Arrival>,
}

#[derive(Clone, Copy)]
struct Arrival {
    place: f64,
    cost: f64,
    from: Option<Link>,
}

/// What comes before an arc in a search: a label that it started from, or an arc that it has entered.
#[derive(Clone, Copy)]
enum Link {
    /// The label is on the same arc.
    Stay(u32),
    Label(u32),
    Entry(u32),
}

/// An arc that a search has entered.
#[derive(Clone, Copy)]
struct Entry {
    arc: u32,
    from: Link,
}

/// How far one search goes.
struct Effort {
    /// The labels that it starts from.
    sources: Range<usize>,
    /// It keeps to the ellipse around this point and the observation, whose string has this length.
    focus: Point,
    string: f64,
    /// No way costs more.
    limit: f64,
}

struct Viterbi<'a, H> {
    map: &'a Map,
    observations: &'a Observations,
    labels: Vec<Label>,
    ways: Vec<u32>,
    /// The present observation, with the distance from it within which its candidates lie.
    index: usize,
    radius: f64,
    candidates: Marks<Candidate>,
    /// The cost of its cheapest label so far, before the reward.
    cheapest: f64,
    /// For each arc, the least cost with which it was entered.
    entered: Marks<f64>,
    entries: Vec<Entry>,
    /// Arcs whose heads are to be left, each with the cost there and the link to it. The key adds the distance to go.
    waiting: Queue<f64, (u32, f64, Link)>,
    heart: H,
}

impl Likeliest {
    pub fn new(map: &Map, observations: &Observations, heart: impl Pulse) -> Result<Self, Stopped> {
        let arcs = 2 * map.network.edges.len();
        let mut viterbi = Viterbi {
            map,
            observations,
            labels: Vec::new(),
            ways: Vec::new(),
            index: 0,
            radius: 0.0,
            candidates: Marks::new(arcs),
            cheapest: 0.0,
            entered: Marks::new(arcs),
            entries: Vec::new(),
            waiting: Queue::new(),
            heart,
        };
        Ok(viterbi.best()?.map(|best| viterbi.route(best)).unwrap_or_default())
    }
}

impl<H: Pulse> Viterbi<'_, H> {
    /// The cheapest label of all.
    fn best(&mut self) -> Result<Option<usize>, Stopped> {
        let Observations { all, stride, .. } = self.observations;
        // Where each layer starts among the labels. Observations off the map have none.
        let mut layers: Vec<usize> = Vec::new();
        // The cheapest label, and its layer.
        let mut best: Option<(usize, usize)> = None;
        // Whether a route may do better without the last layer: that came after a long leg, or lost a quarter of
        // its reward.
        let mut may_be_wild = false;

        for (index, observation) in all.iter().enumerate() {
            self.index = index;
            if !self.find_candidates()? {
                continue;
            }
            let start = self.labels.len();
            let back_from = |layer: usize, count: usize| layers[layer.saturating_sub(count)]..start;

            // The layer before the last lets a route pass a wild fix by that it could have matched.
            if let Some(last) = self.labels.last() {
                let focus = all[last.observation as usize].point;
                // That allows a way twice as long as the straight one, between any two candidates.
                let string = 2.0 * distance(focus, observation.point) + 3.0 * self.radius;
                let sources = back_from(layers.len(), if may_be_wild { 2 } else { 1 });
                self.search(Effort { sources, focus, string, limit: f64::INFINITY })?;
            }

            // The best route is lost if it gains nothing here. A wide search then spends what it has missed since,
            // and goes back as far. That is done each time that the loss has doubled.
            if let Some((label, layer)) = best
                && self.cheapest - self.reward() >= self.labels[label].cost
                && let lost = layers.len() - layer
                && lost.is_power_of_two()
            {
                let limit = self.labels[label].cost + 2.0 * WEIGHT * stride * lost as f64;
                let sources = back_from(layer, lost);
                self.search(Effort {
                    sources,
                    focus: observation.point,
                    string: f64::INFINITY,
                    limit,
                })?;
            }

            let before = best.map_or(0.0, |(label, _)| self.labels[label].cost);
            may_be_wild =
                observation.driven > 2.0 * stride || self.cheapest - before > 0.25 * self.reward();

            self.add_layer();
            for label in start..self.labels.len() {
                if best.is_none_or(|(best, _)| self.labels[label].cost < self.labels[best].cost) {
                    best = Some((label, layers.len()));
                }
            }
            layers.push(start);
        }
        Ok(best.map(|(label, _)| label))
    }

    fn observation(&self) -> &Observation {
        &self.observations.all[self.index]
    }

    /// What the observation earns at no distance.
    fn reward(&self) -> f64 {
        WEIGHT * self.observations.stride * self.observation().weight
    }

    /// Finds the arcs that are nearly as near as the nearest, and starts a route on each. Says whether there are any.
    fn find_candidates(&mut self) -> Result<bool, Stopped> {
        let network = &self.map.network;
        let point = self.observation().point;
        let margin = SPREAD * self.observations.noise;

        let mut radius = OFF_MAP * WIDTH * self.observations.noise;
        let mut near = Vec::new();
        network.tree.near(&[point; 2], radius * radius, self.heart, |edge, reach| {
            let square = self.map.arc(2 * edge).squared(point);
            if square <= *reach {
                near.push((edge, square));
                radius = radius.min(libm::sqrt(square) + margin);
                *reach = radius * radius;
            }
        })?;

        self.radius = radius;
        self.cheapest = f64::INFINITY;
        self.candidates.clear();
        self.entries.clear();
        for (edge, _) in near.iter().filter(|&&(_, square)| square <= radius * radius) {
            self.heart.beat(cost::COMPARISON)?;
            for arc in self.map.arcs_of(*edge) {
                let line = self.map.arc(arc);
                let foot = line.foot(point);
                self.candidates.or_insert(arc, || Candidate { line, foot, best: None });
                self.meet(arc, line.nearest(foot), 0.0, None);
            }
        }
        Ok(!near.is_empty())
    }

    /// A* from some labels towards the candidates.
    fn search(&mut self, effort: Effort) -> Result<(), Stopped> {
        self.entered.clear();
        self.waiting.clear();

        let beam = self.beam();
        for index in effort.sources.clone() {
            self.heart.beat(cost::TEST)?;
            let Label { arc, place, cost, .. } = self.labels[index];
            let cost = cost - REPAID * self.observation().driven;
            self.meet(arc, place, cost, Some(Link::Stay(index as u32)));
            self.queue(
                arc,
                cost + self.map.arc(arc).length - place,
                Link::Label(index as u32),
                &effort,
            );
        }

        // An arc is entered again only at a lower cost, and the keys come in order. No way on costs less than its key.
        while let Some((key, (arc, cost, link))) = self.waiting.pop()
            && key <= self.cheapest + beam
            && self
                .candidates
                .iter()
                .any(|(_, candidate)| candidate.best.is_none_or(|best| key < best.cost))
        {
            for next in self.map.arcs_from(self.map.head(arc)) {
                self.heart.beat(cost::COMPARISON)?;
                let cost = cost + self.turn(arc, next);
                let least = self.entered.or_insert(next, || f64::INFINITY);
                if cost >= *least {
                    continue;
                }
                *least = cost;

                self.meet(next, 0.0, cost, Some(link));
                let entry = Link::Entry(self.entries.len() as u32);
                self.entries.push(Entry { arc: next, from: link });
                self.queue(next, cost + self.map.arc(next).length, entry, &effort);
            }
        }
        Ok(())
    }

    fn beam(&self) -> f64 {
        BEAM * self.observations.noise + 0.5 * self.observation().driven
    }

    #[inline]
    fn turn(&self, arc: u32, next: u32) -> f64 {
        let Observations { noise, stride, .. } = *self.observations;

        // Close fixes show each bend themselves, so its cost must stay far below one reward.
        let right_angle = (BEND * noise).min(0.5 * stride);
        let cosine = dot(self.map.arc(arc).direction, self.map.arc(next).direction);
        let bend = right_angle * larger(1.0 - cosine, 0.0);

        let turns_round = self.map.head(next) == self.map.head(arc ^ 1);
        if turns_round { bend + TURN * noise } else { bend }
    }

    /// Queues the head of an arc, if the effort goes that far.
    #[inline]
    fn queue(&mut self, arc: u32, cost: f64, link: Link, effort: &Effort) {
        let head = self.map.end(arc ^ 1);
        let to_go = distance(head, self.observation().point);
        let key = cost + larger(to_go - self.radius, 0.0);
        if key <= effort.limit && distance(effort.focus, head) + to_go <= effort.string {
            self.waiting.push(key, (arc, cost, link));
        }
    }

    /// A route that has got to a place on an arc with some cost matches the observation there or further on.
    #[inline]
    fn meet(&mut self, arc: u32, from: f64, cost: f64, link: Option<Link>) {
        let reward = self.reward();
        let Some(Candidate { line, foot, best }) = self.candidates.get_mut(arc) else { return };
        let place = larger(line.nearest(*foot), from);
        let square = foot.squared(place);
        let width = WIDTH * self.observations.noise;
        let mut cost = cost + (place - from) + reward * square / (square + width * width);

        // The trip's ends are joined to the route's, or a route would gain by being short.
        if self.index == 0 || self.index + 1 == self.observations.all.len() {
            cost += libm::sqrt(square);
        }

        // Each has yet to pay for the rest of the arc.
        if best.is_none_or(|best| cost - place < best.cost - best.place) {
            *best = Some(Arrival { place, cost, from: link });
            self.cheapest = self.cheapest.min(cost);
        }
    }

    /// Makes labels of the candidates that are within the beam.
    fn add_layer(&mut self) {
        let most = self.cheapest + self.beam();
        let reward = self.reward();
        for (arc, candidate) in self.candidates.iter() {
            self.heart.tick(cost::TEST);
            let Some(Arrival { place, cost, from }) =
                candidate.best.filter(|best| best.cost <= most)
            else {
                continue;
            };

            let start = self.ways.len();
            let before = way_back(&self.entries, arc, from, &mut self.ways);
            let way = [start as u32, self.ways.len() as u32];
            let observation = self.index as u32;
            self.labels.push(Label { observation, arc, place, cost: cost - reward, before, way });
        }
    }

    fn route(&self, last: usize) -> Likeliest {
        let back =
            core::iter::successors(Some(last), |&label| Some(self.labels[label].before? as usize));
        let labels: Vec<usize> = back.collect();

        let mut route = Likeliest::default();
        for label in labels.into_iter().rev().map(|label| self.labels[label]) {
            self.heart.tick(cost::TEST);
            route.arcs.extend(self.ways[label.way[0] as usize..label.way[1] as usize].iter().rev());
            let fix = self.observations.all[label.observation as usize].fix;
            route.matches.push(Match { fix, step: route.arcs.len() - 1 });
        }
        route
    }
}

/// Appends the arcs from this one back to a label's, which is left out. Returns that label.
fn way_back(
    entries: &[Entry],
    mut arc: u32,
    mut link: Option<Link>,
    way: &mut Vec<u32>,
) -> Option<u32> {
    loop {
        match link {
            Some(Link::Stay(label)) => return Some(label),
            Some(Link::Entry(entry)) => {
                way.push(arc);
                let Entry { arc: earlier, from } = entries[entry as usize];
                arc = earlier;
                link = Some(from);
            }
            Some(Link::Label(label)) => {
                way.push(arc);
                return Some(label);
            }
            None => {
                way.push(arc);
                return None;
            }
        }
    }
}
