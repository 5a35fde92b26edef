//! The cheapest route, with no regard to the leash.
//!
//! This is Viterbi's method. A *label* is the cheapest route that ends by matching one observation on one arc. The
//! labels of an observation are its *layer*, and come from a search for ways from the layers before.

use alloc::vec::Vec;
use core::ops::Range;

use super::costs::Costs;
use super::observations::{LONGEST_BURST, Observation, SPREAD};
use super::ways::{End, Extent, Ways};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::distance;

/// An observation may be wild after a leg of so many strides, or if it loses this share of its reward. The next search
/// then also starts from the layer before it, which costs as much again, so ordinary ones must stay under both.
const LONG_LEG: f64 = 2.0;
const LARGE_LOSS: f64 = 0.25;

/// A wide search may spend so many rewards for each layer that is lost. Over 1, it finds a way before that way pays.
const SPENT_PER_LAYER: f64 = 2.0;

/// An observation, and where a route matches it.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub observation: usize,
    /// An index into the route's arcs.
    pub step: usize,
    /// The square of its distance from there.
    pub square: f64,
}

/// A connected piece of the cheapest route. It matches an observation on its first arc, and one on its last.
#[derive(Default)]
pub(super) struct Piece {
    pub arcs: Vec<u32>,
    pub matches: Vec<Match>,
}

#[derive(Clone, Copy)]
struct Label {
    observation: u32,
    /// Its cost is after the reward.
    end: End,
    square: f64,
    before: Before,
    /// The arcs from that one's, which is left out, to its own: a range of `Viterbi::arcs`.
    way: [u32; 2],
}

#[derive(Clone, Copy, PartialEq)]
enum Before {
    Label(u32),
    /// It starts a piece, perhaps after a break from a label.
    Start(Option<u32>),
}

/// A label, and the number of its layer.
#[derive(Clone, Copy)]
struct Best {
    label: u32,
    layer: usize,
    cost: f64,
}

impl Best {
    fn improves(self, best: Option<Self>) -> bool {
        best.is_none_or(|best| self.cost < best.cost)
    }
}

struct Viterbi<'a, H> {
    costs: Costs<'a>,
    observations: &'a [Observation],
    ways: Ways<'a, H>,
    labels: Vec<Label>,
    arcs: Vec<u32>,
    /// Where each layer starts among the labels. Observations off the map have none.
    layers: Vec<usize>,
    /// The cheapest label.
    best: Option<Best>,
    /// The cheapest to end a piece with, once it is joined to its observation. It starts none: a wild fix makes no piece.
    best_ending: Option<Best>,
    /// Whether a route may do better without the last layer.
    may_be_wild: bool,
    heart: H,
}

/// There is none if no observation is near the map, and at most one unless the route may break.
pub(super) fn pieces(
    costs: Costs<'_>,
    observations: &[Observation],
    heart: impl Pulse,
) -> Result<Vec<Piece>, Stopped> {
    let mut viterbi = Viterbi {
        costs,
        observations,
        ways: Ways::new(costs, heart),
        labels: Vec::new(),
        arcs: Vec::new(),
        layers: Vec::new(),
        best: None,
        best_ending: None,
        may_be_wild: false,
        heart,
    };
    (0..observations.len()).try_for_each(|index| viterbi.observe(index))?;

    let last = viterbi.best_ending.filter(|_| costs.may_break).or(viterbi.best);
    Ok(last.map_or(Vec::new(), |last| viterbi.pieces(last.label)))
}

impl<H: Pulse> Viterbi<'_, H> {
    fn observe(&mut self, index: usize) -> Result<(), Stopped> {
        let costs = self.costs;
        let observation = self.observations[index];

        // A route may start here with nothing, or else with what it has earned before a break.
        let after_break =
            |best: Best| best.cost + costs.leap(&observation) - costs.repaid(&observation);
        let broken = self.best_ending.filter(|&best| costs.may_break && after_break(best) < 0.0);
        if !self.ways.aim_at(observation, broken.map_or(0.0, after_break))? {
            return Ok(());
        }

        let observation_of = |layer: usize| self.labels[self.layers[layer]].observation as usize;
        let recent = self.layers.len().saturating_sub(1 + usize::from(self.may_be_wild));
        // A route that may break passes no more than a burst by.
        let is_in_reach =
            |&layer: &usize| !costs.may_break || index - observation_of(layer) <= LONGEST_BURST + 1;
        if let Some(first_layer) = (recent..self.layers.len()).find(is_in_reach) {
            let last = observation_of(self.layers.len() - 1);
            let from = self.observations[last].point;
            // It must not break for want of looking, where a short leg hides a long way.
            let span = if costs.may_break { observation.span } else { 0.0 };
            self.search(
                first_layer,
                Extent::Leg(from, distance(from, observation.point).max(span)),
            )?;
        }
        if !costs.may_break {
            self.search_if_lost(&observation)?;
        }

        let loss = self.ways.cheapest - self.best.map_or(0.0, |best| best.cost);
        self.may_be_wild = observation.driven > LONG_LEG * costs.stride
            || loss > LARGE_LOSS * costs.reward(&observation);
        self.add_layer(index, broken.map(|best| best.label));
        Ok(())
    }

    /// The best route is lost if it gains nothing here. A wide search then spends what it has missed since, and goes
    /// back as far. That is done each time that the loss has doubled.
    fn search_if_lost(&mut self, observation: &Observation) -> Result<(), Stopped> {
        let Some(best) = self.best else { return Ok(()) };
        let lost = self.layers.len() - best.layer;
        if self.ways.cheapest - self.costs.reward(observation) < best.cost
            || !lost.is_power_of_two()
        {
            return Ok(());
        }
        let most = best.cost + SPENT_PER_LAYER * self.costs.usual_reward() * lost as f64;
        self.search(best.layer.saturating_sub(lost), Extent::Cost(most))
    }

    /// Searches from this layer and all after it.
    fn search(&mut self, first_layer: usize, extent: Extent) -> Result<(), Stopped> {
        let sources: Range<usize> = self.layers[first_layer]..self.labels.len();
        let range = self.ways.observation.range + SPREAD * self.costs.noise;
        let source = |label: usize| {
            let Label { end, observation, .. } = self.labels[label];
            (
                label as u32,
                End { left: range - self.observations[observation as usize].range, ..end },
            )
        };
        self.ways.search(sources.map(source), extent)
    }

    /// `broken` is the label that a route which starts here has broken from.
    fn add_layer(&mut self, index: usize, broken: Option<u32>) {
        let reward = self.costs.reward(&self.observations[index]);
        let layer = self.layers.len();
        self.layers.push(self.labels.len());

        for arrival in self.ways.arrivals() {
            self.heart.tick(cost::TEST);
            let start = self.arcs.len();
            let before = self
                .ways
                .way_back(arrival, &mut self.arcs)
                .map_or(Before::Start(broken), Before::Label);
            let way = [start as u32, self.arcs.len() as u32];
            let end = End { cost: arrival.end.cost - reward, ..arrival.end };

            let own = Best { label: self.labels.len() as u32, layer, cost: end.cost };
            if own.improves(self.best) {
                self.best = Some(own);
            }
            let ended = Best { cost: own.cost + libm::sqrt(arrival.square), ..own };
            if matches!(before, Before::Label(_)) && ended.improves(self.best_ending) {
                self.best_ending = Some(ended);
            }
            self.labels.push(Label {
                observation: index as u32,
                end,
                square: arrival.square,
                before,
                way,
            });
        }
    }

    fn pieces(&self, last: u32) -> Vec<Piece> {
        // A label comes only after earlier ones, so the chain ends.
        let earlier = |label: &Label| match label.before {
            Before::Label(earlier) | Before::Start(Some(earlier)) => {
                Some(self.labels[earlier as usize])
            }
            Before::Start(None) => None,
        };
        let mut labels: Vec<Label> =
            core::iter::successors(Some(self.labels[last as usize]), earlier).collect();
        labels.reverse();

        let piece = |labels: &[Label]| {
            let mut piece = Piece::default();
            for label in labels {
                self.heart.tick(cost::TEST);
                piece
                    .arcs
                    .extend(self.arcs[label.way[0] as usize..label.way[1] as usize].iter().rev());
                let step = piece.arcs.len() - 1;
                piece.matches.push(Match {
                    observation: label.observation as usize,
                    step,
                    square: label.square,
                });
            }
            piece
        };
        labels.chunk_by(|_, next| matches!(next.before, Before::Label(_))).map(piece).collect()
    }
}
