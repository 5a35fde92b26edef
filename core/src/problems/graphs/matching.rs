//! The two graphs as a problem for the leash search.
//!
//! One verdict often costs a thousand times the other. A yes has to cover all of H, while a no may be
//! confined to one spot. Or a no has to fill huge regions, while a yes finds a way through at once. So both
//! subproblems are a *limit* on the pieces that a decision may meet, beyond which the dear verdict is assumed:
//!
//! - The relaxation asks only about the component that has failed, for a fraction of the work of a yes.
//! - The restriction gives each component a few times the work of the longest flood that has covered one.
//!
//! Where the free space is ragged both verdicts are dear, and the relaxation is that of the tiles.

use alloc::vec::Vec;

use super::component::Component;
use super::taut::{Spot, Taut};
use super::tiles;
use super::witness::{self, Traversal};
use super::{Error, chains::Chains, flood::Flood, space::Space, streets::Streets};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::random::Random;
use crate::problems::geometry::{distance, larger};
use crate::problems::leash::{Found, LeashBracket, Problem, Rings, Rounding, Scope, Search};
use crate::problems::leash::{Thresholds, Trial, Verdict};
use crate::{Coordinate, Options, Schedule};

/// Nearer to the shortest leash, a yes takes longer. The restriction allows so many times the latest.
const HEADROOM: usize = 4;

/// A trip that fits its map at all strays by less than this share of its own size.
const LIKELY_REACH: f64 = 1.0 / 8.0;

/// The streets are gathered this many times as far as is needed, so that a leash that doubles seldom gathers them again.
const SPARE_REACH: f64 = 2.0;

/// With all of H's vertices on G, it is the edges that stray, and the leash starts at this share of one. A start
/// that is too low costs a few cheap calls, and one that is too high floods the map.
const FIRST_STRAY: f64 = 1.0 / 64.0;

#[derive(Clone, Copy, PartialEq)]
enum Subproblem {
    /// The pieces that it allows each component.
    Limit(usize),
    Tiles,
}

pub(super) struct Matching<'a, T, H> {
    h: &'a Chains,
    g: &'a [[[T; 2]; 2]],
    streets: Streets,
    /// The one that has failed last is first.
    components: Vec<Component>,
    /// From the vertex of H that is furthest from G. It is the first lower bound.
    furthest: Taut,
    rounding: Rounding,
    floods: [Flood; 2],
    subproblem: Subproblem,
    /// Whether the cheap verdict has taken half of the limit. It is then the limit that ends the subproblem, and not an event.
    is_spent: bool,
    heart: H,
}

impl<'a, T: Coordinate, H: Pulse> Matching<'a, T, H> {
    pub fn new(
        h: &'a Chains,
        g: &'a [[[T; 2]; 2]],
        options: &Options<impl Schedule<Heart = H>>,
    ) -> Result<Self, Stopped> {
        let heart = options.heart();
        let corners = h.polyline.curve().bounds();

        // If the trip is not within the likely reach, the second try has the nearest edge of each vertex, or all of G.
        let reach = LIKELY_REACH * distance(corners[0], corners[1]);
        let mut streets = Streets::new(g, &corners, reach, heart)?;
        if streets.edges.is_empty() {
            streets = Streets::new(g, &corners, f64::INFINITY, heart)?;
        }
        let mut tauts = furthest_of_each(h, &streets, heart)?;
        let longest = tauts.iter().map(|taut| taut.length).fold(0.0, larger);
        if longest > streets.reach {
            streets = Streets::new(g, &corners, SPARE_REACH * longest, heart)?;
            tauts = furthest_of_each(h, &streets, heart)?;
        }

        let mut components = Vec::with_capacity(tauts.len());
        for (vertices, taut) in h.components.iter().cloned().zip(&tauts) {
            let likeliest = taut.edge;
            components.push(Component {
                vertices,
                anchor: taut.on_h,
                likeliest,
                viable: Default::default(),
                success: None,
            });
        }

        // The hardest is first. After that, a random order lets few of them raise the leash.
        let by_length = |&a: &usize, &b: &usize| tauts[a].length.total_cmp(&tauts[b].length);
        let hardest = (0..tauts.len()).max_by(by_length).unwrap_or(0);
        components.swap(0, hardest);
        let mut random = Random::new(options.seed());
        for index in 2..components.len() {
            components.swap(index, 1 + random.below(index));
        }

        // The longest step that a decision measures runs along an edge of each graph.
        let longest_edge = libm::sqrt(larger(h.longest_squared, streets.longest_squared));
        let extent = 2.0 * longest_edge;
        Ok(Self {
            h,
            g,
            streets,
            components,
            furthest: tauts[hardest],
            rounding: Rounding::new::<2>(extent),
            floods: Default::default(),
            subproblem: Subproblem::Limit(0),
            is_spent: false,
            heart,
        })
    }

    pub fn into_search<S: Schedule>(
        self,
        rings: &'a mut Rings<Taut>,
        options: &'a Options<S>,
    ) -> Search<'a, Self, S> {
        // A vertex that lies on an edge comes out a rounding away from it. Without narrowing the search is the
        // paper's, which the experiments compare with, and that has no lower bound.
        let is_on_g = self.furthest.length <= self.rounding.tolerance(0.0);
        let low = if is_on_g || !options.narrowing() { 0.0 } else { self.furthest.length };

        let typical = FIRST_STRAY * self.h.segments[self.furthest.on_h.slot].length;
        Search::new(self, LeashBracket { low, high: f64::INFINITY }, typical, rings, options)
    }

    pub fn witness(&self, found: Found<Taut>) -> Result<Traversal, Stopped> {
        let taut = found.event.unwrap_or(self.furthest);
        let successes = self.components.iter().filter_map(|component| component.success.as_ref());
        witness::traversal(
            self.h,
            self.g,
            &self.streets,
            taut,
            self.rounding,
            successes,
            self.heart,
        )
    }
}

impl<T: Coordinate, H: Pulse> Problem for Matching<'_, T, H> {
    type Event = Taut;
    type Error = Error;

    fn rounding(&self) -> Rounding {
        self.rounding
    }

    fn decide(&mut self, scope: Scope, trial: Trial<'_, Taut>) -> Result<Verdict, Error> {
        let tolerance = self.rounding.tolerance(trial.leash);
        if trial.range() + tolerance > self.streets.reach {
            let corners = self.h.polyline.curve().bounds();
            let reach = SPARE_REACH * (trial.range() + tolerance);
            self.streets = Streets::new(self.g, &corners, reach, self.heart)?;
        }

        let count = if scope == Scope::Relaxation { 1 } else { self.components.len() };
        let mut space = Space { h: self.h, g: &self.streets, trial, tolerance, heart: self.heart };
        let limit = match (scope, self.subproblem) {
            (Scope::Whole, _) => usize::MAX,
            (_, Subproblem::Limit(limit)) => limit,
            (_, Subproblem::Tiles) => {
                let Component { vertices, anchor, .. } = &self.components[0];
                let passes = tiles::reaches_all(&mut space, vertices.clone(), *anchor)?;
                return Ok(if passes { Verdict::Unsure } else { Verdict::No });
            }
        };

        let cheap = if scope == Scope::Relaxation { Verdict::No } else { Verdict::Yes };
        for index in 0..count {
            self.heart.beat(cost::STEP)?;
            let component = &mut self.components[index];
            if component.success.as_ref().is_some_and(|success| success.leash <= space.trial.leash)
            {
                continue;
            }

            let (verdict, work) = component.decide(&mut space, &mut self.floods, limit)?;
            self.is_spent |= verdict == cheap && work > limit / 2;
            if verdict != Verdict::Yes {
                self.components.swap(0, index);
                return Ok(verdict);
            }
        }

        if count < self.components.len() {
            return Ok(Verdict::Unsure);
        }
        Ok(Verdict::Yes)
    }

    fn opening(&self, taut: Taut) -> f64 {
        taut.length
    }

    fn subproblem(&mut self, refused: u32) -> Scope {
        let Thresholds { saving, small_search, ragged, most_tiles, .. } = Thresholds::get();
        // Once a limit is spent, a no is no longer cheap.
        let may_relax = refused == 0 && !self.is_spent;
        self.is_spent = false;

        let works = || {
            self.components.iter().filter_map(|component| Some(component.success.as_ref()?.work))
        };
        let longest_yes = works().max().unwrap_or(0);
        let next_yes = HEADROOM * longest_yes;
        // Only half of a subproblem's calls run into the limit.
        let cheap_no = 2 * works().sum::<usize>() / saving;

        // In a smooth free space, a yes takes about one piece for each edge. A tile costs about as much as a piece.
        let vertices = &self.components[0].vertices;
        let is_ragged = longest_yes >= ragged * (vertices.len() + self.streets.edges.len());
        let tiles_pay =
            is_ragged && tiles::count(vertices, &self.streets) <= next_yes.min(most_tiles);

        if refused == 0 && tiles_pay {
            self.subproblem = Subproblem::Tiles;
            Scope::Relaxation
        } else if may_relax && cheap_no >= small_search {
            self.subproblem = Subproblem::Limit(cheap_no);
            Scope::Relaxation
        } else {
            self.subproblem = Subproblem::Limit(next_yes + small_search);
            Scope::Restriction
        }
    }

    fn is_spent(&self) -> bool {
        self.is_spent
    }
}

/// For each component, the leash from its vertex that is furthest from the streets.
fn furthest_of_each(
    h: &Chains,
    streets: &Streets,
    heart: impl Pulse,
) -> Result<Vec<Taut>, Stopped> {
    let mut tauts = Vec::with_capacity(h.components.len());
    for vertices in &h.components {
        let points = &h.polyline.points()[vertices.clone()];
        let (index, nearest) = streets.network.furthest(points, heart)?;

        let spot = Spot::of_vertex(h, vertices.start + index);
        let edge = streets.edges[nearest.edge as usize];
        let taut = Taut::from_spot(h, spot, edge, streets.segment(nearest.edge));
        tauts.push(Taut { length: libm::sqrt(nearest.square), ..taut });
    }
    Ok(tauts)
}
