//! The oracle: does any route keep within a leash of some of the trip's fixes?
//!
//! It searches the stays, and leaves each only once. In the order of their arrivals, as in Dijkstra's method,
//! that one arrival is the earliest. So this order is exact, and meets every stay that can be reached.
//!
//! A greedy order comes first, since a yes mostly needs only the stays along one route. It starts from two
//! likely edges, and goes on from the stay that lasts longest. Its yes is true, and its no means nothing.

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashSet;

use super::map::edge_of;
use super::space::{Space, Stay, Walk};
use super::{queue::Queue, survey::Survey};
use crate::SearchError;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::leash::{
    Passage, Problem, Rounding, Scope, Thresholds, Trial, Verdict, Windows,
};

/// The greedy order gives up once it has gone on for one part in so many of its earlier steps, and got no further.
/// A stall then adds at most a third to the work that made progress.
const PATIENCE: usize = 3;

pub(super) struct Decision<'a, H> {
    survey: &'a Survey<'a>,
    windows: Windows,
    /// The stays that were left, by their vertex and their end.
    visited: HashSet<[u32; 2]>,
    waiting: Queue<(u32, u64), Stay>,
    heart: H,
}

#[derive(Clone, Copy, PartialEq)]
enum Order {
    Greedy,
    Exact,
}

impl<'a, H: Pulse> Decision<'a, H> {
    pub fn new(survey: &'a Survey<'a>, heart: H) -> Self {
        let windows = Windows::new(survey.fixes().len());
        Self { survey, windows, visited: HashSet::new(), waiting: Queue::new(), heart }
    }

    /// The first of some fixes that no route meets after those before it, or the end of the range.
    fn stuck(&mut self, fixes: Range<usize>, trial: Trial<'_, Passage>) -> Result<usize, Stopped> {
        let Self { survey, heart, .. } = *self;
        let network = &survey.map.network;
        let first = survey.fixes()[fixes.start];

        // If one fix is far off, all of the map may be in reach of the others, and a route can wait for it.
        let furthest_arc = survey.furthest.edge;
        let likely = [network.nearest(first, heart)?.edge, edge_of(furthest_arc)];
        let mut space = Space { survey, trial: Trial::new(trial.leash), end: fixes.end, heart };
        if self.search(&mut space, fixes.start, &likely, Order::Greedy)? == fixes.end {
            return Ok(fixes.end);
        }

        // The boxes' distances are rounded in another way than the edges'.
        let reach = survey.rounding.decided(trial.range());
        let mut near = Vec::new();
        network.tree.near(&[first; 2], reach * reach, heart, |edge, _| near.push(edge))?;
        self.search(
            &mut Space { survey, trial, end: fixes.end, heart },
            fixes.start,
            &near,
            Order::Exact,
        )
    }

    /// Searches from some edges at a fix. Returns the latest fix that has lost a walk, or the space's end.
    fn search(
        &mut self,
        space: &mut Space<'_, '_, H>,
        start: usize,
        edges: &[u32],
        order: Order,
    ) -> Result<usize, Stopped> {
        let map = self.survey.map;
        // Clearing a table takes as long as it is large, and a window's is small.
        self.visited = HashSet::new();
        self.waiting.clear();

        let mut stuck = start;
        for arc in edges.iter().flat_map(|&edge| map.arcs_of(edge)) {
            self.heart.beat(cost::COMPARISON)?;
            if let Some(walk) = space.start(arc, start) {
                stuck = stuck.max(self.take(space, walk, order));
            }
            if stuck == space.end {
                return Ok(stuck);
            }
        }

        let mut best = (u32::MAX, u64::MAX);
        let mut allowed = 0;
        while let Some((key, stay)) = self.waiting.pop() {
            if !self.visited.insert([stay.vertex, stay.until]) {
                continue;
            }
            if key <= best {
                best = key;
                let steps = self.visited.len();
                allowed = Thresholds::get().small_search + steps + steps / PATIENCE;
            }
            if order == Order::Greedy && self.visited.len() > allowed {
                break;
            }

            for arc in map.arcs_from(stay.vertex) {
                self.heart.beat(cost::COMPARISON)?;
                let walk = space.leave(&stay, arc);
                stuck = stuck.max(self.take(space, walk, order));
                if stuck == space.end {
                    return Ok(stuck);
                }
            }
        }
        Ok(stuck)
    }

    /// Queues the stays that a walk can arrive in, and returns the fix that loses it.
    #[inline]
    fn take(&mut self, space: &mut Space<'_, '_, H>, mut walk: Walk, order: Order) -> usize {
        // Each stay takes the walk past a fix.
        while !space.finishes(&walk)
            && let Some(stay) = space.next_stay(&mut walk)
        {
            if self.visited.contains(&[stay.vertex, stay.until]) {
                continue;
            }
            let key = match order {
                Order::Greedy => {
                    (!stay.until, !space.departure(walk.arc, &stay).max(0.0).to_bits())
                }
                Order::Exact => stay.arrival.key(),
            };
            self.waiting.push(key, stay);
        }
        walk.lost
    }
}

impl<H: Pulse> Problem for Decision<'_, H> {
    type Event = Passage;
    type Error = SearchError;

    fn rounding(&self) -> Rounding {
        self.survey.rounding
    }

    fn decide(&mut self, scope: Scope, trial: Trial<'_, Passage>) -> Result<Verdict, SearchError> {
        let fixes = self.windows.vertices(scope);
        let stuck = self.stuck(fixes.clone(), trial)?;
        Ok(self.windows.verdict(scope, (stuck < fixes.end).then_some(stuck)))
    }

    fn opening(&self, passage: Passage) -> f64 {
        self.survey.meeting(passage).opening()
    }

    fn subproblem(&mut self, refused: u32) -> Scope {
        self.windows.subproblem(refused)
    }

    fn is_near(&self) -> bool {
        self.windows.is_near()
    }
}
