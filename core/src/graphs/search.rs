//! The search for the distance: one component of H after another, each from the leash so far.

use alloc::vec::Vec;

use super::cell::{Cell, Segment, gap, nearest};
use super::oracle::{Component, Oracle, Verdict};
use super::wall::{Taut, Wall};
use super::{Error, MAX_CELLS, chains::Chains, events, space::Space, streets::Streets};
use crate::geometry::curve::Curve;
use crate::geometry::{Corners, distance, to_vector};
use crate::heartbeat::{Bounds, Pulse, cost};
use crate::{Answer, Coordinate, Options, Schedule, random::Random, solution::Meter};

/// In a bracket with a larger ratio, too much is closed at one end and open at the other to be noted.
const NARROW: f64 = 1.02;

/// Every decision is made one slack above the value asked about, so a root that was rounded down
/// still passes. A value this many slacks below a root then fails.
const CLEAR: f64 = 3.0;

/// After so many calls at roots, halving alone ends a search, which takes 40 more.
const ROOT_CALLS: u64 = 50;

/// Haste may have to start again many times, so it ends after this many calls.
const HASTY_CALLS: u64 = 60;

pub(super) struct Searcher<'a, T, S: Schedule> {
    h: &'a Chains,
    curve: Curve<'a, f64, 2>,
    g: &'a [[[T; 2]; 2]],
    streets: Streets,
    options: &'a Options<S>,
    pub meter: Meter<S>,
    oracle: Oracle,
    pub components: Vec<Component>,
    /// The components that a decision is about. Those before them pass at the low end.
    open: core::ops::Range<usize>,
    /// Whether a decision may give up. Then the low end has to be confirmed.
    is_hasty: bool,
    /// The bracket, and the longest leash that has surely failed.
    pub ends: [f64; 2],
    sure: f64,
    wall: Wall,
    /// The longest leash so far.
    pub taut: Taut,
}

impl<'a, T: Coordinate, S: Schedule> Searcher<'a, T, S> {
    /// Finds each component's vertex that is furthest from G. The furthest of all is a lower bound.
    pub fn new(
        h: &'a Chains,
        curve: Curve<'a, f64, 2>,
        g: &'a [[[T; 2]; 2]],
        options: &'a Options<S>,
    ) -> Result<Self, Error> {
        let (all, heart): (Corners, _) = (curve.corners(0, curve.edges()), options.heart());
        // A trip that fits its map at all is within a small part of its own size.
        let mut reach = distance(all[0], all[1]) / 8.0;
        let (streets, mut anchors) = loop {
            let streets = Streets::new(g, &all, reach, heart)?;
            let anchors = h
                .components
                .iter()
                .map(|chains| furthest(h, chains.clone(), &streets, heart))
                .collect::<Result<Vec<_>, _>>()?;
            reach = 2.0 * anchors.iter().fold(0.0, |most, anchor| anchor.0.length.max(most));
            if reach <= 2.0 * streets.reach {
                break (streets, anchors);
            }
        };
        // After the hardest, a random order lets few components raise the leash.
        let random = &mut Random::new(options.seed());
        (1..anchors.len()).for_each(|index| anchors.swap(index, random.below(index + 1)));
        let hardest =
            (0..anchors.len()).max_by(|&a, &b| anchors[a].0.length.total_cmp(&anchors[b].0.length));
        anchors.swap(0, hardest.unwrap_or(0));
        let (taut, open) = (anchors[0].0, 0..anchors.len());
        let (components, meter) =
            (anchors.into_iter().map(|(_, component)| component).collect(), Meter::new(options));
        let (ends, sure, wall, oracle) =
            ([taut.length, f64::INFINITY], taut.length, Wall::default(), Oracle::default());
        Ok(Self {
            h,
            curve,
            g,
            streets,
            options,
            meter,
            oracle,
            components,
            open,
            is_hasty: false,
            ends,
            sure,
            wall,
            taut,
        })
    }

    /// The distance. `close` shrinks the bracket until it is tight, and returns its value.
    pub fn distance(
        &mut self,
        close: impl Fn(&mut Self) -> Result<f64, Error>,
    ) -> Result<f64, Error> {
        let mut value = self.taut.length;
        while self.ask(value)? == Answer::Below {
            let all = self.open.clone();
            (self.open, self.is_hasty) = (all.start..all.start + 1, true);
            while self.ends[1].is_infinite() {
                // With no scale yet, a typical edge gives one.
                self.ask((2.0 * self.ends[0]).max(self.edge_length() / 64.0).max(self.slack(0.0)))?;
            }
            loop {
                value = close(self)?;
                self.is_hasty = false;
                if self.sure < self.ends[0] {
                    self.ask(self.ends[0])?;
                }
                if self.ends[0] >= self.just_below(self.ends[1]) {
                    break;
                }
            }
            self.note_taut(value)?;
            (self.open, self.ends) = (all.start + 1..all.end, [value, f64::INFINITY]);
            if self.open.is_empty() {
                break;
            }
        }
        Ok(value)
    }

    /// The distance, by sorting the ends of every cell.
    pub fn sort_everything(&mut self) -> Result<f64, Error> {
        let slots = self.h.chains.iter().flat_map(|chain| chain.slots.clone());
        let count =
            slots.clone().count().checked_mul(self.g.len()).filter(|&count| count <= MAX_CELLS);
        let mut cells = Vec::new();
        cells
            .try_reserve_exact(count.ok_or(Error::TooManyCells)?)
            .map_err(|_| Error::TooManyCells)?;
        let edges = self.g.len() as u32;
        cells.extend(slots.flat_map(|slot| (0..edges).map(move |edge| [slot as u32, edge])));
        (self.ends[0], self.sure) = (0.0, 0.0);
        if self.ask(0.0)? == Answer::Above {
            return Ok(self.taut.length);
        }
        self.search(Vec::new(), &cells)?;
        let value = self.close_from(true)?;
        self.note_taut(value).map(|()| value)
    }

    pub fn close(&mut self) -> Result<f64, Error> {
        self.close_from(false)
    }

    /// Halves the bracket, and between halvings has the engine search among what the wall has noted.
    /// `is_root` is whether the upper end is such a value.
    fn close_from(&mut self, mut is_root: bool) -> Result<f64, Error> {
        let (mut root_calls, mut value) = (0, self.ends[1]);
        while self.ends[0] < self.just_below(self.ends[1]) {
            let [low, high] = self.ends;
            if core::mem::take(&mut is_root) {
                self.ask(self.just_below(high))?;
                continue;
            }
            self.ask(low.midpoint(high).min((2.0 * low).max(high / 256.0)))?;
            if self.ends[1] <= NARROW * self.ends[0] && root_calls < ROOT_CALLS {
                let calls = self.meter.calls();
                let (before, mut cells) = (self.ends[1], core::mem::take(&mut self.wall.cells));
                cells.sort_unstable();
                cells.dedup();
                self.search(self.wall.leashes.iter().map(|taut| taut.length).collect(), &cells)?;
                root_calls += self.meter.calls() - calls;
                (is_root, value) =
                    if self.ends[1] < before { (true, self.ends[1]) } else { (false, value) };
            }
        }
        // Halving may have gone on within the slack of the root.
        Ok(if self.just_below(value) <= self.ends[1] { value } else { self.ends[1] })
    }

    fn search(&mut self, lengths: Vec<f64>, cells: &[[u32; 2]]) -> Result<(), Error> {
        let (h, g, options) = (self.h, self.g, self.options);
        let cell = |&[slot, edge]: &[u32; 2]| {
            (slot, Cell::new(h.segment(slot as usize), g[edge as usize].each_ref().map(to_vector)))
        };
        let counts =
            events::search(lengths, cells.iter().map(cell), self.ends, options, |leash| {
                self.ask(leash)
            })?;
        self.meter.add_search(counts);
        Ok(())
    }

    fn note_taut(&mut self, value: f64) -> Result<(), Error> {
        let tolerance = 4.0 * CLEAR * self.slack(value);
        if self.wall.taut(value).is_none_or(|taut| (taut.length - value).abs() > tolerance) {
            self.ask(self.ends[0].min(self.just_below(value)))?;
        }
        let is_better =
            |taut: &Taut| (taut.length - value).abs() < (self.taut.length - value).abs();
        self.taut = self.wall.taut(value).filter(is_better).unwrap_or(self.taut);
        Ok(())
    }

    /// One oracle call, about the open components.
    pub fn ask(&mut self, leash: f64) -> Result<Answer, Error> {
        let (heart, high) = (self.options.heart(), self.ends[1]);
        if NARROW * NARROW * leash > self.streets.reach {
            self.streets = Streets::new(
                self.g,
                &self.curve.corners(0, self.curve.edges()),
                2.0 * leash,
                heart,
            )?;
        }
        let (slack, is_narrow) = (self.slack(leash), self.just_below(high) <= NARROW * leash);
        let horizon = if is_narrow { high.max(leash) + 2.0 * CLEAR * slack } else { leash + slack };
        let space = Space {
            h: self.h,
            curve: self.curve,
            g: &self.streets,
            leash: leash + slack,
            horizon,
            heart,
        };
        let Component { champion, work, .. } = self.components[self.open.start];
        let is_hasty = self.is_hasty && self.meter.calls() < HASTY_CALLS;
        let verdict = self.meter.decide(|| {
            for index in self.open.clone() {
                let verdict = self.oracle.decide(
                    &space,
                    &mut self.components[index],
                    is_hasty,
                    &mut self.wall,
                )?;
                if verdict != Verdict::Yes {
                    self.open.start = index;
                    return Ok(verdict);
                }
            }
            Ok::<_, Error>(Verdict::Yes)
        })?;
        self.ends[usize::from(verdict == Verdict::Yes)] = leash;
        self.sure = if verdict == Verdict::No { self.sure.max(leash) } else { self.sure };
        // Having given up says nothing about another champion, or about one that is given far longer.
        let now = &self.components[self.open.start];
        if verdict == Verdict::Yes && (!is_hasty || now.champion != champion || now.work > 2 * work)
        {
            self.ends[0] = self.ends[0].min(self.sure);
        }
        let high = if self.open.end == self.components.len() {
            self.ends[1] + 4.0 * self.slack(self.ends[1])
        } else {
            f64::INFINITY
        };
        heart.post(|shown| shown.bounds = Bounds::between((self.sure - slack).max(0.0), high));
        Ok(if verdict == Verdict::Yes { Answer::Above } else { Answer::Below })
    }

    /// The distances come from differences, so their error follows the edges' lengths and not the
    /// size of the coordinates. Below 1e-130, squares would lose their digits.
    pub fn slack(&self, leash: f64) -> f64 {
        let longest = libm::sqrt(self.streets.longest.max(self.h.longest));
        1e-12 * leash + (16.0 * f64::EPSILON * longest + 1e-130)
    }

    fn just_below(&self, leash: f64) -> f64 {
        leash - CLEAR * self.slack(leash)
    }

    fn edge_length(&self) -> f64 {
        let [from, to]: Segment = self.h.segment(self.components[self.open.start].anchor.0);
        distance(from, to)
    }
}

/// A component, anchored at its vertex that is furthest from G, and the leash there.
fn furthest(
    h: &Chains,
    chains: core::ops::Range<usize>,
    streets: &Streets,
    heart: impl Pulse,
) -> Result<(Taut, Component), Error> {
    let (mut most, mut last) = ((-1.0, 0, 0, 0), None);
    for chain in &h.chains[chains.clone()] {
        for vertex in chain.slots.start..=chain.slots.end {
            heart.beat(cost::TEST)?;
            // The edge that was near the vertex before is often near enough.
            if last.is_none_or(|edge: &Segment| gap(h.points[vertex], *edge) > most.0) {
                let (apart, edge) = streets.nearest(h.points[vertex], most.0, heart)?;
                most = if apart > most.0 {
                    (apart, vertex, vertex.min(chain.slots.end - 1), edge as usize)
                } else {
                    most
                };
                last = streets.edges.get(edge as usize);
            }
        }
    }
    let (length, vertex, slot, edge) = most;
    let (point, index) = (h.points[vertex], streets.indices.get(edge).copied().unwrap_or(0));
    let ends = [point, streets.edges.get(edge).map_or(point, |&edge| nearest(point, edge))];
    let component = Component::new(h, chains, (slot, point));
    Ok((Taut { length, edges: [h.slots[slot][0], index], ends }, component))
}
