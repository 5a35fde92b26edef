//! The search for the value, in one pass over the trip.
//!
//! The pass has a lower bound as its leash. One wild fix makes that long, and puts much of the map in
//! reach at every fix. So each leg first gets a *reach* of its own: a margin beyond its nearest street.
//!
//! Where the pass gets stuck with the whole leash, a window of legs is decided alone. If that fails, its
//! shortest leash is the next lower bound. If not, the legs around go up a *level*, which doubles their
//! margin and the next window. A pass that ends proves the bound.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::survey::Survey;
use super::sweep::{Layer, Sweep};
use crate::geometry::closing::{Blocked, Found};
use crate::geometry::{Closed, Passage};
use crate::heartbeat::{Pulse, Stopped};
use crate::{Answer, Counts, Options, Schedule, SearchError, solution::Meter};

/// The first window has so many legs to each side. The pass saves its layer as often.
const WINDOW: usize = 8;

/// Up to this level a reach holds few streets. Beyond it, a leg gets the whole leash.
const MODEST: u8 = 3;

/// Room for the closed passages of a decision, and of the latest no.
pub(super) type Rings = [[Passage; Closed::KEPT]; 2];

pub(super) struct Searcher<'a, S: Schedule> {
    survey: &'a Survey<'a>,
    sweep: Sweep<'a, S::Heart>,
    closed: Closed<'a>,
    pub meter: Meter<S>,
    /// For each leg, its level, and the highest modest one that it has had.
    levels: Vec<u8>,
    modest: Vec<u8>,
    /// The fixes that the pass can go back to, with their layers.
    saved: Vec<(usize, Layer)>,
    window: Range<usize>,
}

impl<'a, S: Schedule> Searcher<'a, S> {
    pub fn new(survey: &'a Survey<'a>, [one, other]: &'a mut Rings, options: &Options<S>) -> Self {
        Self {
            survey,
            sweep: Sweep::new(survey, Closed::new(one), options.heart()),
            closed: Closed::new(other),
            meter: Meter::new(options),
            levels: vec![
                if options.narrowing() {
                    0
                } else {
                    survey.legs().ilog2() as u8 + MODEST + 1
                };
                survey.legs()
            ],
            modest: vec![0; survey.legs()],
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
            // A route that has had to leave the trip may stay away for long.
            let before = Some(self.levels[stuck.saturating_sub(1)]).filter(|&level| level > MODEST);
            let level = self.levels[stuck].max(before.unwrap_or(0));
            let side = WINDOW.saturating_mul(2usize.saturating_pow(level.into()));
            let around = stuck.saturating_sub(side)..survey.legs().min(stuck.saturating_add(side));
            let start = (around.start..=stuck)
                .rfind(|&leg| self.reach(leg) < value)
                .map_or(around.start, |leg| leg + 1);
            (from, self.window) = (around.start, start..around.end.min(2 * stuck + 2 - start));
            let mut bracket = [value, f64::INFINITY];
            if start > stuck || self.ask(value, &mut bracket)? == Answer::Above {
                for leg in around {
                    self.levels[leg] = self.levels[leg].max(level + 1);
                    self.modest[leg] =
                        self.modest[leg].max(if level < MODEST { level + 1 } else { 0 });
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

    /// The reach with which a route gets through.
    pub fn reach(&self, leg: usize) -> f64 {
        reach(self.survey, leg, self.levels[leg])
    }

    /// The same where that holds few streets.
    pub fn modest_reach(&self, leg: usize) -> f64 {
        reach(self.survey, leg, self.modest[leg])
    }

    /// Takes the pass on from a fix no later than this, and returns the leg at which it gets stuck.
    fn pass(&mut self, from: usize, value: f64) -> Result<Option<usize>, Stopped> {
        let Self { survey, sweep, levels, saved, .. } = self;
        let leash =
            |leg: usize| reach(survey, leg, levels[leg]).min(value + survey.scale.slack(value));
        sweep.horizon = None;
        saved.truncate(saved.partition_point(|&(fix, _)| fix <= from));
        self.meter.decide(|| {
            let from = saved.last().map_or(0, |(fix, _)| *fix);
            match saved.last() {
                Some((_, layer)) => sweep.restore(layer.clone()),
                None => sweep.start(0, leash(0))?,
            }
            for leg in from..survey.legs() {
                if leg > from && leg.is_multiple_of(WINDOW) {
                    saved.extend(sweep.save().map(|layer| (leg, layer)));
                }
                if !sweep.step(leg, leash(leg))? {
                    return Ok(Some(leg));
                }
            }
            Ok(None)
        })
    }
}

#[inline]
fn reach(survey: &Survey<'_>, leg: usize, level: u8) -> f64 {
    let gap = survey.gaps[leg].max(*survey.gaps.get(leg + 1).unwrap_or(&0.0));
    if level > MODEST { f64::INFINITY } else { gap + survey.margin() * f64::from(1u8 << level) }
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
