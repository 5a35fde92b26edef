//! The search for the value, in one pass over the trip.
//!
//! The pass has a lower bound as its leash. One wild fix makes that long, and puts much of the map in
//! reach at every fix. So each leg gets a *reach* of its own: a margin more than the nearest route needs.
//!
//! Where the pass gets stuck with the whole leash, a window of legs is decided alone. If that fails, its
//! shortest leash is the next lower bound. If not, the margins are doubled. A pass that ends proves the bound.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::survey::Survey;
use super::sweep::{Hold, Sweep};
use crate::geometry::closing::{Blocked, Found};
use crate::geometry::{Closed, Passage};
use crate::heartbeat::{Pulse, Stopped};
use crate::{Answer, Counts, Options, Schedule, SearchError, solution::Meter};

/// The first window has so many legs to each side. The pass can go back to every fix that is a
/// multiple of it.
const WINDOW: usize = 8;

/// At this level a margin has no bound and a window is the whole trip, so that the doubling ends.
const WIDEST: u8 = 28;

/// Room for the closed passages of a decision, and of the latest no.
pub(super) type Rings = [[Passage; Closed::KEPT]; 2];

pub(super) struct Searcher<'a, S: Schedule> {
    survey: &'a Survey<'a>,
    sweep: Sweep<'a, S::Heart>,
    closed: Closed<'a>,
    pub meter: Meter<S>,
    /// For each leg, how often its margin was doubled, and its reach in the pass.
    levels: Vec<u8>,
    pub reaches: Vec<f64>,
    /// The layers of the pass at the fixes that it can go back to.
    saved: Vec<Vec<(u32, Hold)>>,
    window: Range<usize>,
}

impl<'a, S: Schedule> Searcher<'a, S> {
    pub fn new(survey: &'a Survey<'a>, [one, other]: &'a mut Rings, options: &Options<S>) -> Self {
        Self {
            survey,
            sweep: Sweep::new(survey, Closed::new(one), options.heart()),
            closed: Closed::new(other),
            meter: Meter::new(options),
            levels: vec![if options.narrowing() { 0 } else { WIDEST }; survey.legs()],
            reaches: vec![0.0; survey.legs()],
            saved: Vec::new(),
            window: 0..0,
        }
    }

    /// The value and its passage. `close` finds the shortest leash for a window that has failed.
    pub fn distance(
        &mut self,
        close: impl Fn(&mut Self, [f64; 2]) -> Result<Found, SearchError>,
    ) -> Result<(f64, Passage), SearchError> {
        let (survey, mut from) = (self.survey, 0);
        let (mut value, mut passage) = survey.furthest;
        loop {
            self.meter
                .heart
                .post(|shown| shown.bounds = survey.scale.bounds([value, f64::INFINITY]));
            let Some(stuck) = self.pass(from, value)? else {
                self.meter.heart.post(|shown| shown.bounds = survey.scale.bounds([value; 2]));
                return Ok((value, passage));
            };
            let (level, side) = (self.levels[stuck], WINDOW << self.levels[stuck]);
            let around = stuck.saturating_sub(side)..survey.legs().min(stuck + side);
            let is_slack = |leg: &usize| self.reaches[*leg] < value;
            let start = (around.start..=stuck).rfind(is_slack).map_or(around.start, |leg| leg + 1);
            (from, self.window) =
                (around.start / WINDOW * WINDOW, start..around.end.min(2 * stuck + 2 - start));
            let mut bracket = [value, f64::INFINITY];
            if start > stuck || self.ask(value, &mut bracket)? == Answer::Above {
                // The cost of a reach is its square, so it falls off with the distance from the trouble.
                for leg in around {
                    let steps = (leg.abs_diff(stuck) / 2).checked_ilog2().unwrap_or(0) as u8;
                    let own =
                        if level == WIDEST { level } else { (level + 1).saturating_sub(steps) };
                    self.levels[leg] = self.levels[leg].max(own);
                }
                continue;
            }
            // Far from the map, a leash that is a little longer has much more of it in reach.
            let mut step = (value / 4.0).clamp(survey.noise, survey.margin());
            while self.ask(bracket[0] + step, &mut bracket)? == Answer::Below {
                step *= 2.0;
            }
            let found = close(self, bracket)?;
            // Rounding must not hold the search at one value.
            (value, passage) =
                (found.0.max(value + survey.scale.slack(value)), found.1.unwrap_or(passage));
        }
    }

    /// A reach that is wider where the search had trouble, but keeps few streets in reach.
    pub fn modest_reach(&self, leg: usize) -> f64 {
        self.survey.reach(leg, self.levels[leg].min(2))
    }

    /// Takes the pass on from a saved fix, and returns the leg at which it gets stuck.
    fn pass(&mut self, from: usize, value: f64) -> Result<Option<usize>, Stopped> {
        let Self { survey, sweep, levels, reaches, saved, .. } = self;
        let longest = value + survey.scale.slack(value);
        let reach = |leg: usize, sweep: &Sweep<'_, _>| {
            let margin = survey.margin() * f64::from(1u32 << levels[leg]);
            match survey.reach(leg, levels[leg]) {
                least if least >= longest || levels[leg] == WIDEST => longest,
                least if sweep.layer.is_empty() => least,
                least => least.max(sweep.distance(leg + 1) + margin).min(longest),
            }
        };
        sweep.horizon = None;
        self.meter.decide(|| {
            let mut start = 0.0;
            match saved.drain(from / WINDOW..).next().filter(|_| from > 0) {
                Some(layer) => sweep.layer = layer,
                None => {
                    sweep.layer.clear();
                    start = reach(0, sweep);
                    sweep.start(0, start)?;
                }
            }
            for leg in from..survey.legs() {
                saved.extend(leg.is_multiple_of(WINDOW).then(|| sweep.layer.clone()));
                reaches[leg] = reach(leg, sweep).max(core::mem::take(&mut start));
                if !sweep.step(leg, reaches[leg])? {
                    return Ok(Some(leg));
                }
            }
            Ok(None)
        })
    }
}

impl<S: Schedule> Blocked for Searcher<'_, S> {
    /// Decides the window, wherever a route comes from and whatever follows.
    fn ask(&mut self, leash: f64, bracket: &mut [f64; 2]) -> Result<Answer, SearchError> {
        let Self { survey, sweep, window, .. } = self;
        let longer = leash + survey.scale.slack(leash);
        sweep.horizon = survey.scale.horizon(leash, bracket[1]);
        let passes = self.meter.decide(|| {
            sweep.start(window.start, longer)?;
            window
                .clone()
                .try_fold(true, |passes, leg| Ok::<_, Stopped>(passes && sweep.step(leg, longer)?))
        })?;
        bracket[usize::from(passes)] = leash;
        if !passes {
            core::mem::swap(&mut self.closed, &mut sweep.closed);
        }
        Ok(if passes { Answer::Above } else { Answer::Below })
    }

    fn closed(&self) -> &Closed<'_> {
        &self.closed
    }

    fn opening(&self, passage: Passage) -> f64 {
        libm::sqrt(self.survey.opening(passage))
    }

    fn add_search(&mut self, counts: Counts) {
        self.meter.add_search(counts);
    }
}
