//! The decision for one component of H: does any region cover it?
//!
//! Such a region has every spot of the component. So it is enough to flood from the streets that reach one
//! spot, the *anchor*, and any anchor gives the same verdict. But a no has to fill every region at the anchor,
//! and those are small only at the spot that is hard to reach.
//!
//! A spot that a flood has failed to cover, an *obstacle*, may be that spot. So each time that an *attempt* has
//! doubled its work, and when it ends in a no, a short second one starts from an obstacle: the *probe*. If the
//! probe gives a verdict, its anchor is kept for the next decision.
//!
//! A region lies on one connected part of G. So a part that does not reach some obstacle is not *viable*, and is not
//! flooded. An obstacle that has shown this is a *barrier*, and is tried first in the next decisions.

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashSet;

use super::flood::{Flood, Outcome};
use super::{Error, space::Space, taut::Spot};
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::leash::{Thresholds, Verdict};

/// A probe gets this share of the work so far. So all probes together add three eighths at most.
const PROBE_SHARE: usize = 8;

/// Following a piece costs about as much as testing so many streets against a spot.
const TESTS_PER_PIECE: usize = 8;

/// So many barriers are kept: one for each side of H.
const BARRIERS: usize = 4;

/// The part of G on which an owner can walk.
pub(super) enum Used {
    /// Edges, each while the dog is in some slots.
    Pieces(Vec<(u32, Range<u32>)>),
    /// All streets that are connected to this edge.
    ConnectedTo(u32),
}

/// The latest yes.
pub(super) struct Success {
    pub leash: f64,
    /// The pieces that its flood met.
    pub work: usize,
    pub used: Used,
}

pub(super) struct Component {
    /// Those of the polyline.
    pub vertices: Range<usize>,
    pub anchor: Spot,
    /// The edge of G that is tried first, if it reaches the anchor: where the latest yes started.
    pub likeliest: u32,
    pub viable: Viable,
    pub success: Option<Success>,
}

/// The floods from one anchor, one after another.
struct Attempt<'a> {
    flood: &'a mut Flood,
    vertices: Range<usize>,
    anchor: Spot,
    /// The streets that are left to start from, the nearest last. They are listed when they are first needed.
    seeds: Option<Vec<u32>>,
    /// The one whose flood is under way.
    seed: Option<u32>,
    /// The pieces of the floods before that.
    spent: usize,
    /// The pieces of the largest of those, and its obstacle.
    largest: usize,
    obstacle: Spot,
}

/// The connected parts of G that reach every spot that was tested.
#[derive(Default)]
pub(super) struct Viable {
    /// Before the first test, all.
    parts: Option<HashSet<u32>>,
    /// The latest few.
    barriers: Vec<Spot>,
}

impl Component {
    /// It is unsure once it has met more than `limit` pieces. Returns the verdict, and that work.
    pub fn decide<H: Pulse>(
        &mut self,
        space: &mut Space<'_, '_, H>,
        [main, probe]: &mut [Flood; 2],
        limit: usize,
    ) -> Result<(Verdict, usize), Error> {
        self.viable.reset(space, self.anchor)?;
        let mut main = Attempt::new(main, self.vertices.clone(), self.anchor);
        let likeliest = space.g.street_of(self.likeliest);
        if let Some(street) = likeliest.filter(|&street| space.reaches_spot(street, self.anchor)) {
            main.start(space, street)?;
        }

        // There are only so many pieces, so the doubling ends.
        let small = Thresholds::get().small_search;
        let mut allowed = small + self.vertices.len();
        loop {
            let verdict = main.run(space, &mut self.viable, allowed.min(limit))?;
            let work = main.work();
            let is_done = match verdict {
                Verdict::Yes => true,
                Verdict::No => work <= small,
                Verdict::Unsure => allowed >= limit,
            };
            if is_done {
                return Ok((self.conclude(space, &mut main, verdict), work));
            }

            let mut probe = Attempt::new(probe, self.vertices.clone(), main.obstacle(space));
            let probed = probe.run(space, &mut self.viable, work / PROBE_SHARE)?;
            if verdict == Verdict::No {
                self.anchor = if probed == Verdict::No { probe.anchor } else { main.anchor };
                return Ok((verdict, work));
            }
            if probed != Verdict::Unsure {
                return Ok((self.conclude(space, &mut probe, probed), work + probe.work()));
            }
            allowed = allowed.saturating_mul(2);
        }
    }

    fn conclude<H>(
        &mut self,
        space: &Space<'_, '_, H>,
        attempt: &mut Attempt<'_>,
        verdict: Verdict,
    ) -> Verdict {
        self.anchor = attempt.anchor;
        if let (Verdict::Yes, Some(seed)) = (verdict, attempt.seed) {
            let edge_of = |street: u32| space.g.edges[street as usize];
            self.likeliest = edge_of(seed);

            let work = attempt.flood.trail.len;
            let used = match attempt.flood.trail.needed() {
                Some(pieces) => {
                    Used::Pieces(pieces.map(|(street, slots)| (edge_of(street), slots)).collect())
                }
                None => Used::ConnectedTo(edge_of(seed)),
            };
            self.success = Some(Success { leash: space.trial.leash, work, used });
        }
        verdict
    }
}

impl<'a> Attempt<'a> {
    fn new(flood: &'a mut Flood, vertices: Range<usize>, anchor: Spot) -> Self {
        flood.seen.clear();
        Self {
            flood,
            vertices,
            anchor,
            seeds: None,
            seed: None,
            spent: 0,
            largest: 0,
            obstacle: anchor,
        }
    }

    fn work(&self) -> usize {
        self.spent + self.seed.map_or(0, |_| self.flood.trail.len)
    }

    /// That of the flood under way, or else of the largest.
    fn obstacle<H: Pulse>(&self, space: &Space<'_, '_, H>) -> Spot {
        self.seed.and_then(|_| self.flood.obstacle(space)).unwrap_or(self.obstacle)
    }

    fn start<H: Pulse>(&mut self, space: &Space<'_, '_, H>, seed: u32) -> Result<(), Error> {
        self.seed = Some(seed);
        self.flood.start(space, self.vertices.clone(), seed, self.anchor.slot)
    }

    /// Goes on until it has met so many pieces in all. Each turn of the loop takes a seed.
    fn run<H: Pulse>(
        &mut self,
        space: &mut Space<'_, '_, H>,
        viable: &mut Viable,
        most: usize,
    ) -> Result<Verdict, Error> {
        loop {
            if let Some(seed) = self.seed.filter(|&seed| viable.has(space, seed)) {
                match self.flood.run(space, most.saturating_sub(self.spent))? {
                    Outcome::Covers => return Ok(Verdict::Yes),
                    Outcome::Paused => return Ok(Verdict::Unsure),
                    Outcome::Exhausted => self.learn(space, viable, seed)?,
                }
            }
            self.spent = self.work();
            self.seed = None;

            let seeds = match &mut self.seeds {
                Some(seeds) => seeds,
                none => none.insert(viable.narrow_to(space, self.anchor)?),
            };
            let Some(seed) = seeds.pop() else { return Ok(Verdict::No) };
            space.heart.beat(cost::TEST)?;
            if viable.has(space, seed) && !self.flood.seen.has(seed, self.anchor.slot) {
                self.start(space, seed)?;
            }
        }
    }

    /// Takes in the obstacle of a flood that is exhausted.
    fn learn<H: Pulse>(
        &mut self,
        space: &mut Space<'_, '_, H>,
        viable: &mut Viable,
        seed: u32,
    ) -> Result<(), Error> {
        let work = self.flood.trail.len;
        let is_largest = work > self.largest;

        // The test may meet every street that is in reach, and must cost no more than the flood did.
        let streets = self.seeds.as_ref().map_or(space.g.edges.len(), Vec::len);
        let is_worth_testing = space.g.is_in_parts && work * TESTS_PER_PIECE >= streets;
        if !(is_largest || is_worth_testing) {
            return Ok(());
        }

        let obstacle = self.obstacle(space);
        if is_largest {
            self.largest = work;
            self.obstacle = obstacle;
        }
        if is_worth_testing {
            viable.try_obstacle(space, obstacle, seed)?;
        }
        Ok(())
    }
}

impl Viable {
    /// Starts a decision.
    fn reset<H: Pulse>(&mut self, space: &mut Space<'_, '_, H>, anchor: Spot) -> Result<(), Error> {
        self.parts = None;
        if !self.barriers.is_empty() {
            for spot in [anchor].into_iter().chain(self.barriers.clone()) {
                self.narrow_to(space, spot)?;
            }
        }
        Ok(())
    }

    fn has<H>(&self, space: &Space<'_, '_, H>, street: u32) -> bool {
        self.parts.as_ref().is_none_or(|parts| parts.contains(&space.g.parts[street as usize]))
    }

    /// Tests the obstacle of a flood that started from a street.
    fn try_obstacle<H: Pulse>(
        &mut self,
        space: &mut Space<'_, '_, H>,
        spot: Spot,
        street: u32,
    ) -> Result<(), Error> {
        self.narrow_to(space, spot)?;
        if !self.has(space, street) {
            self.barriers.insert(0, spot);
            self.barriers.truncate(BARRIERS);
        }
        Ok(())
    }

    /// Keeps the parts that reach a spot, and returns their streets that do, the nearest last.
    fn narrow_to<H: Pulse>(
        &mut self,
        space: &mut Space<'_, '_, H>,
        spot: Spot,
    ) -> Result<Vec<u32>, Error> {
        let mut streets = Vec::new();
        space.in_reach(spot, |street| streets.push(street))?;

        let mut parts = HashSet::new();
        streets.retain(|&street| {
            space.heart.tick(cost::STEP);
            let is_viable = self.has(space, street);
            parts.extend(is_viable.then_some(space.g.parts[street as usize]));
            is_viable
        });
        self.parts = Some(parts);

        streets.reverse();
        Ok(streets)
    }
}
