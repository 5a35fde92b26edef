//! The search for the critical value.
//!
//! A failed decision names the part that stopped it. The shortest leash for that part alone is a
//! lower bound and is cheap to find, and once it passes the whole it is the distance. For a part,
//! each failed decision leaves the passages that it found closed, and the engine sorts their ends.

use super::decide::Decider;
use super::ends::{End, Ends};
use super::passage::{Closed, Passage};
use super::space::{Block, Reach};
use super::{Error, Ruler};
use crate::solution::Meter;
use crate::{Answer, Bracket, Coordinate, Options, Schedule, Search, Slot};

/// Ratios of a bracket's ends. In a wide one, the part that fails at the low end says little about
/// the distance. Only in a narrow one are the closed passages few enough to be of use.
const WIDE: f64 = 1.25;
const NARROW: f64 = 1.05;

/// Across fewer edges, a strip is most of the whole.
const FEWEST_TO_GATE: usize = 64;

/// Every decision is made one slack above the value asked about, so a root that was rounded down
/// still passes. A value this many slacks below a root then fails.
const CLEAR: f64 = 3.0;

pub(super) struct Searcher<'a, T, S, const D: usize> {
    pub decider: Decider<'a, T, D>,
    /// The closed passages of the latest decision that failed.
    pub closed: Closed<'a>,
    pub ruler: Ruler,
    pub meter: Meter,
    pub options: &'a Options<S>,
}

/// The engine's memory.
pub(super) struct Room<'a> {
    pub items: &'a mut [End],
    pub arena: &'a mut [Slot],
}

impl<T: Coordinate, S: Schedule, const D: usize> Searcher<'_, T, S, D> {
    /// The distance and its passage, which is `None` if the curves' starts or ends decide it.
    pub fn distance(&mut self, room: &mut Room<'_>) -> Result<(f64, Option<Passage>), Error> {
        let [mut low, mut high] = self.ruler.bounds;
        let (mut found, whole) = ((low, None), self.decider.space.whole());
        for round in 1.. {
            let Some(mut part) = self.obstacle(low, high) else { break };
            if !self.options.narrowing() {
                part = whole.clone();
                [low, high] = self.sort_every_edge([low, high], room)?;
            }
            // A failure higher up names a harder part. Halving now and then bounds the rounds.
            let mut is_due = round % 3 == 0;
            while part != whole && (is_due || high > WIDE * low) && self.is_apart(low, high) {
                let leash = next_guess(low, high);
                match self.obstacle(leash, high) {
                    Some(harder) => (part, low) = (harder, leash),
                    None => high = leash,
                }
                is_due = false;
            }
            let mut bracket = [low, high];
            if part == whole && self.options.narrowing() {
                part = self.gated_part(&mut bracket).unwrap_or(part);
                [low, high] = bracket;
            }
            let (value, passage) = self.close(&part, bracket, room)?;
            found = (value, passage.or(found.1));
            low = value.max(low + self.ruler.slack(low));
            if part == whole {
                break;
            }
        }
        Ok(found)
    }

    fn is_apart(&self, low: f64, high: f64) -> bool {
        low < high - CLEAR * self.ruler.slack(high)
    }

    fn reach(&self, leash: f64, high: f64) -> Reach {
        let horizon = if high <= NARROW * leash { high } else { leash };
        let horizon = horizon + 2.0 * CLEAR * self.ruler.slack(horizon);
        Reach { horizon: horizon * horizon, ..Reach::of(leash + self.ruler.slack(leash)) }
    }

    fn obstacle(&mut self, leash: f64, high: f64) -> Option<Block> {
        let reach = self.reach(leash, high);
        let obstacle = self.meter.decide(|| self.decider.obstacle(reach))?;
        self.closed.copy_from(&self.decider.space.closed);
        Some(obstacle)
    }

    /// Decides a part, and shrinks its bracket.
    fn ask(&mut self, part: &Block, leash: f64, [low, high]: &mut [f64; 2]) -> Answer {
        let reach = self.reach(leash, *high);
        if self.meter.decide(|| self.decider.space.passes(part, reach)) {
            *high = leash;
            return Answer::Above;
        }
        self.closed.copy_from(&self.decider.space.closed);
        *low = leash;
        Answer::Below
    }

    /// Whether the closed passages are too many for those that are kept to be of use.
    fn is_crowded(&self, [low, high]: [f64; 2]) -> bool {
        // Many passages with one root would stay a crowd, however narrow the bracket.
        high > NARROW * low || (self.closed.met() > 4 * Closed::KEPT && high > 1.0001 * low)
    }

    /// Halves the bracket of the whole, as [`Self::close`] would, until a yes gives a gated strip
    /// that fails at the low end.
    fn gated_part(&mut self, bracket: &mut [f64; 2]) -> Option<Block> {
        let (edges, mut tip) = (self.decider.space.whole().map(|all| all.end), self.decider.tip);
        while self.is_apart(bracket[0], bracket[1]) && self.is_crowded(*bracket) {
            // What stopped the walks is across the curve of which more is left.
            let curve = usize::from(edges[1] - tip[1] > edges[0] - tip[0]);
            if edges[curve] < FEWEST_TO_GATE {
                break;
            }
            let leash = next_guess(bracket[0], bracket[1]);
            let (reach, space) = (self.reach(leash, bracket[1]), &mut self.decider.space);
            let Some(strip) =
                self.meter.decide(|| space.passes_with_gate(curve, tip[curve], reach))
            else {
                self.closed.copy_from(&space.closed);
                (tip, bracket[0]) = (space.furthest, leash);
                continue;
            };
            bracket[1] = leash;
            let [low, high] = *bracket;
            if high < 1.1 * low && self.ask(&strip, low, &mut [low, high]) == Answer::Below {
                return Some(strip);
            }
        }
        None
    }

    /// The shortest leash for a part that has just failed at the low end, and its passage.
    fn close(
        &mut self,
        part: &Block,
        mut bracket: [f64; 2],
        room: &mut Room<'_>,
    ) -> Result<(f64, Option<Passage>), Error> {
        let mut is_root = !self.options.narrowing();
        while self.is_apart(bracket[0], bracket[1]) {
            let [low, high] = bracket;
            if is_root {
                self.ask(part, high - CLEAR * self.ruler.slack(high), &mut bracket);
                is_root = false;
                continue;
            }
            // The passages may all lie to one side. This halves the bracket even then.
            self.ask(part, next_guess(low, high), &mut bracket);
            let high = bracket[1];
            if !self.is_crowded(bracket) {
                let (pairs, _) = room.items.as_chunks_mut();
                let filled = pairs.iter_mut().zip(self.closed.latest_first());
                let len = filled.map(|(pair, passage)| *pair = End::of(passage)).count();
                self.sort(part, &[2; Closed::KEPT][..len], &mut bracket, room)?;
                is_root = bracket[1] < high;
            }
        }
        // The critical passage is closed at the low end, but may have been crowded out.
        let [low, high] = bracket;
        let critical = |searcher: &Self| {
            let leash =
                |passage: &Passage| libm::sqrt(passage.opening(&searcher.decider.space.curves).0);
            let mut found =
                searcher.closed.latest_first().map(|passage| (leash(&passage), Some(passage)));
            found.find(|&(leash, _)| leash <= high + 2.0 * searcher.ruler.slack(high))
        };
        let found = critical(self).or_else(|| {
            self.ask(part, low, &mut bracket);
            critical(self)
        });
        // If near ties crowd it out again, one of them serves: each is within a few slacks of it.
        Ok(found.unwrap_or((high, self.closed.latest_first().next())))
    }

    /// Sorts every vertex's ends on every edge, one edge to a batch.
    fn sort_every_edge(
        &mut self,
        mut bracket: [f64; 2],
        room: &mut Room<'_>,
    ) -> Result<[f64; 2], Error> {
        let edges = self.decider.space.whole().map(|edges| edges.end as u32);
        for curve in 0..2 {
            let vertices = edges[1 - curve as usize] + 1;
            for edge in 0..edges[curve as usize] {
                for (vertex, pair) in (0..vertices).zip(room.items.as_chunks_mut().0) {
                    *pair = End::of(Passage { curve, edge, vertices: [vertex; 2] });
                }
                self.sort(
                    &self.decider.space.whole(),
                    &[2 * vertices as usize],
                    &mut bracket,
                    room,
                )?;
            }
        }
        Ok(bracket)
    }

    fn sort(
        &mut self,
        part: &Block,
        groups: &[usize],
        bracket: &mut [f64; 2],
        room: &mut Room<'_>,
    ) -> Result<(), Error> {
        let (problem, items) =
            (Ends(self.decider.space.curves), &mut room.items[..groups.iter().sum()]);
        let start = Bracket::new(Some(bracket[0]), Some(bracket[1]));
        let mut search = Search::grouped(&problem, items, groups, start, room.arena, self.options)?;
        search.run(|&leash, _| self.ask(part, leash, bracket))?;
        self.meter.add_search(search.counts());
        Ok(())
    }
}

/// The middle of a bracket, or a value near its low end if it is wide: a no is cheaper than a yes.
fn next_guess(low: f64, high: f64) -> f64 {
    low.midpoint(high).min((2.0 * low).max(high / 256.0))
}
