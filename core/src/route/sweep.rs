//! The oracle, one leg at a time: for each arc, the earliest place that a route can have at a fix.
//!
//! Within a leg it spreads through the vertices in the order of the earliest time at which each can be
//! passed, as Dijkstra's method does.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::cmp::Reverse;

use super::{marks::Marks, sleepers::Sleepers, survey::Survey};
use crate::geometry::{Closed, Edge, NOBODY, Passage, larger};
use crate::heartbeat::{Pulse, Stopped, cost};

/// A walker's earliest place on an edge, and the vertex of the other input that keeps it from an earlier one.
#[derive(Clone, Copy)]
pub(super) struct Hold {
    place: f64,
    holder: u32,
}

const FREE: Hold = Hold { place: 0.0, holder: NOBODY };
const UNREACHED: Hold = Hold { place: f64::INFINITY, holder: NOBODY };

/// The stretch of an edge that is in reach of a vertex, and the earliest place on it so far.
struct Gate {
    stretch: [f64; 2],
    earliest: Hold,
}

pub(super) type Layer = Vec<(u32, Hold)>;

pub(super) struct Sweep<'a, H> {
    survey: &'a Survey<'a>,
    /// The arcs that are reached at the present fix, and the leash that they were reached with.
    layer: Layer,
    sleepers: Sleepers,
    leash: f64,
    /// The arcs that were met since a layer was saved.
    work: usize,
    /// The passages that open between the leash and `horizon` go into `closed`.
    pub horizon: Option<f64>,
    pub closed: Closed<'a>,
    arcs: Marks<Gate>,
    vertices: Marks<Gate>,
    /// The bits of a time, and the vertex that is passed then.
    waiting: BinaryHeap<Reverse<(u64, u32)>>,
    heart: H,
}

impl<'a, H: Pulse> Sweep<'a, H> {
    pub fn new(survey: &'a Survey<'a>, closed: Closed<'a>, heart: H) -> Self {
        let (arcs, vertices) =
            (Marks::new(2 * survey.map.edges.len()), Marks::new(survey.map.joints.len()));
        Self {
            survey,
            layer: Vec::new(),
            sleepers: Sleepers::new(2 * survey.map.edges.len()),
            leash: 0.0,
            work: 0,
            horizon: None,
            closed,
            arcs,
            vertices,
            waiting: BinaryHeap::new(),
            heart,
        }
    }

    /// Starts anywhere in reach of a fix.
    pub fn start(&mut self, fix: usize, leash: f64) -> Result<(), Stopped> {
        let (Survey { map, .. }, point) = (self.survey, self.survey.fix(fix));
        // The boxes' distances are rounded in another way than the edges'.
        let reach = self.horizon.unwrap_or(leash) + self.survey.scale.slack(leash);
        self.closed.clear();
        self.wake(usize::MAX);
        map.tree.near(&[point; 2], reach * reach, self.heart, |edge, _| {
            map.arcs_of(edge).for_each(|arc| self.meet(arc, FREE, fix, leash * leash));
        })?;
        self.end_layer(fix, leash);
        Ok(())
    }

    /// The present layer, if more work has been done since the last than it takes to copy.
    pub fn save(&mut self) -> Option<Layer> {
        (self.work > self.layer.len() + self.sleepers.all().len()).then(|| {
            self.work = 0;
            self.layer.iter().copied().chain(self.sleepers.all().map(|arc| (arc, FREE))).collect()
        })
    }

    pub fn restore(&mut self, layer: Layer) {
        self.wake(usize::MAX);
        self.layer = layer;
    }

    fn wake(&mut self, leg: usize) {
        while let Some(arc) = self.sleepers.wake(leg) {
            self.heart.tick(cost::TEST);
            self.layer.push((arc, FREE));
        }
    }

    /// Goes on to the end of a leg, and says whether any route does.
    pub fn step(&mut self, leg: usize, leash: f64) -> Result<bool, Stopped> {
        let (map, line, square) = (self.survey.map, self.survey.leg(leg), leash * leash);
        self.vertices.entries.clear();
        self.wake(if leash < self.leash { usize::MAX } else { leg });
        for index in 0..self.layer.len() {
            self.heart.beat(cost::COMPARISON)?;
            let (arc, hold) = self.layer[index];
            self.meet(arc, hold, leg + 1, square);
            self.pass(arc, FREE, (leg, &line), square);
        }
        while let Some(Reverse((time, vertex))) = self.waiting.pop() {
            let hold =
                self.vertices.or_insert(vertex, || unreachable!("it was marked to wait")).earliest;
            for arc in map.arcs_from(vertex).take_while(|_| hold.place.to_bits() == time) {
                self.heart.beat(cost::COMPARISON)?;
                if !self.sleepers.has(arc) {
                    self.meet(arc, FREE, leg + 1, square);
                    self.pass(arc, hold, (leg, &line), square);
                }
            }
        }
        self.end_layer(leg + 1, leash);
        Ok(!(self.layer.is_empty() && self.sleepers.all().len() == 0))
    }

    fn end_layer(&mut self, fix: usize, leash: f64) {
        self.layer.clear();
        (self.leash, self.work) = (leash, self.work + self.arcs.entries.len());
        for (arc, Gate { earliest, .. }) in self.arcs.entries.drain(..) {
            let sleeps = earliest.place == 0.0 && self.sleepers.take(self.survey, arc, fix, leash);
            self.layer
                .extend((earliest.place < f64::INFINITY && !sleeps).then_some((arc, earliest)));
        }
    }

    /// The route is on this arc at a fix.
    #[inline]
    fn meet(&mut self, arc: u32, hold: Hold, fix: usize, square: f64) {
        let survey = self.survey;
        let gate =
            self.arcs.or_insert(arc, || Gate::new(&survey.map.arc(arc), survey.fix(fix), square));
        if gate.enter(hold, fix as u32).is_none() {
            self.note(1, arc, hold, fix as u32);
        }
    }

    /// The route passes the end of this arc during a leg.
    #[inline]
    fn pass(&mut self, arc: u32, hold: Hold, (leg, line): (usize, &Edge<2>), square: f64) {
        let map = self.survey.map;
        let gate =
            self.vertices.or_insert(map.head(arc), || Gate::new(line, map.end(arc ^ 1), square));
        match gate.enter(hold, arc ^ 1) {
            Some(true) => {
                self.waiting.push(Reverse((gate.earliest.place.to_bits(), map.head(arc))))
            }
            Some(false) => {}
            None => self.note(0, leg as u32, hold, arc ^ 1),
        }
    }

    #[inline]
    fn note(&mut self, curve: u32, edge: u32, Hold { holder, .. }: Hold, vertex: u32) {
        let passage = Passage {
            curve,
            edge,
            vertices: [if holder == NOBODY { vertex } else { holder }, vertex],
        };
        if self.horizon.is_some_and(|horizon| self.survey.opening(passage) <= horizon * horizon) {
            self.closed.push(passage);
        }
    }
}

impl Gate {
    #[inline]
    fn new(edge: &Edge<2>, point: [f64; 2], square: f64) -> Self {
        Self { stretch: edge.stretch(edge.foot(point), square), earliest: UNREACHED }
    }

    /// Whether a walker that is held so is the earliest yet; `None` if it cannot meet the vertex.
    #[inline]
    fn enter(&mut self, hold: Hold, vertex: u32) -> Option<bool> {
        let place = larger(self.stretch[0], hold.place);
        (place <= self.stretch[1]).then(|| {
            let is_earliest = place < self.earliest.place;
            if is_earliest {
                self.earliest =
                    Hold { place, holder: if place > hold.place { vertex } else { hold.holder } };
            }
            is_earliest
        })
    }
}
