//! The search for the shortest leash.
//!
//! It starts from a lower bound that is itself an opening, and is often the answer. If that fails:
//!
//! 1. The leash doubles until it passes, and the bracket is halved until it is not wide.
//! 2. A bracket is settled on a cheap subproblem around the place that failed, and one decision about
//!    the whole confirms the result. If it does not, this step is taken again, a few times at most.
//! 3. What is left is settled on the whole.
//! 4. The value is the opening of an event that is closed at the low end.
//!
//! The first two steps are the *narrowing*. To settle a bracket, the engine of `crate::engine` searches among the openings of the events that the latest no has
//! noted. Where there are none, or they do not halve the bracket, it is halved.

use core::mem::swap;

use super::closed::Closed;
use super::{KEPT, LeashBracket, Problem, Rings, Scope, Trial, Verdict};
use crate::Solution;
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::solution::Meter;
use crate::toolkit::value::midway;
use crate::{Answer, Candidates, Counts, Options, Schedule, SearchError};

/// In a bracket with a larger ratio of its ends, the place that fails at the low end says little about the
/// shortest leash.
const WIDE: f64 = 1.25;

/// The shortest leash.
#[derive(Clone, Copy)]
pub(crate) struct Found<E> {
    pub leash: f64,
    /// What opens at it. `None` stands for the event of the first lower bound.
    pub event: Option<E>,
}

pub(crate) struct Search<'a, P: Problem, S: Schedule> {
    pub problem: P,
    options: &'a Options<S>,
    meter: Meter<S>,
    /// It holds the shortest leash of the whole, within rounding. Only a sure verdict changes it, and it only shrinks.
    known: LeashBracket,
    /// A usual length, at which the doubling starts if the lower bound is far shorter.
    typical: f64,
    /// The events of the latest decision that failed, and of the one that is under way.
    closed: Closed<'a, P::Event>,
    noting: Closed<'a, P::Event>,
}

impl<'a, P: Problem, S: Schedule> Search<'a, P, S> {
    pub fn new(
        problem: P,
        known: LeashBracket,
        typical: f64,
        [closed, noting]: &'a mut Rings<P::Event>,
        options: &'a Options<S>,
    ) -> Self {
        options.heart().pause(cost::COMPARISON);
        let typical = typical.max(problem.rounding().tolerance(0.0));
        let search = Self {
            problem,
            options,
            meter: Meter::new(options),
            known,
            typical,
            closed: Closed::new(closed),
            noting: Closed::new(noting),
        };
        search.post();
        search
    }

    /// The shortest leash. Unless it `narrows`, `sort` takes the place of the first two steps: it has the engine
    /// sort every item, from a bracket and with an oracle.
    #[inline(always)]
    pub fn shortest(
        &mut self,
        narrows: bool,
        sort: impl FnOnce(
            LeashBracket,
            &mut dyn FnMut(f64) -> Result<Answer, P::Error>,
        ) -> Result<Counts, P::Error>,
    ) -> Result<Found<P::Event>, P::Error> {
        if self.ask_whole(self.known.low)? == Answer::Above {
            return Ok(Found { leash: self.known.low, event: None });
        }

        // As an argument it stays a constant, and firmware drops the way that is not taken: 4 KiB of flash.
        if narrows {
            self.narrow(Self::settle)?;
        } else {
            let counts = sort(self.known, &mut |leash| self.ask_whole(leash))?;
            self.meter.add_search(counts);

            // The high end is an opening, and most often the answer.
            if self.is_unsettled(self.known) && self.known.high.is_finite() {
                self.ask_whole(self.problem.rounding().just_below(self.known.high))?;
            }
        }

        self.settle(Scope::Whole)?;
        self.critical()
    }

    /// The baseline: the same steps, with each bracket settled by bisection.
    pub fn bisect(&mut self) -> Result<f64, P::Error> {
        if self.ask_whole(self.known.low)? == Answer::Above {
            return Ok(self.known.low);
        }

        if self.options.narrowing() {
            self.narrow(Self::bisect_scope)?;
        }
        if self.is_unsettled(self.known) {
            self.bisect_scope(Scope::Whole)?;
        }
        Ok(self.known.high)
    }

    pub fn finish<W>(&self, value: f64, witness: W) -> Solution<f64, W> {
        self.meter.finish(value, witness)
    }

    /// The first two steps. `settle` settles a copy of the known bracket on a subproblem.
    #[inline(always)]
    fn narrow(
        &mut self,
        settle: impl Fn(&mut Self, Scope) -> Result<LeashBracket, P::Error>,
    ) -> Result<(), P::Error> {
        // Each turn raises the low end by a factor or halves the width, and some leash passes.
        while self.known.high > WIDE * self.known.low && self.is_unsettled(self.known) {
            let guess = self.known.guess(self.typical);
            let step = WIDE * self.known.low;
            self.ask_whole(if self.problem.is_near() && step > 0.0 { step } else { guess })?;
        }

        for _ in 0..self.problem.most_subproblems() {
            let scope = self.subproblem()?;
            if scope == Scope::Whole {
                break;
            }

            // The verdicts at one end of this were sure, so that end is known. The other is left to confirm.
            let own = settle(self, scope)?;
            if self.is_unsettled(self.known) && !self.is_spent(scope) {
                let unconfirmed = match scope {
                    Scope::Relaxation => own.high,
                    _ => self.problem.rounding().just_below(own.high),
                };
                self.ask_whole(unconfirmed)?;
            }
        }
        Ok(())
    }

    /// The first subproblem that is of use. A relaxation is only if it fails at the low end.
    fn subproblem(&mut self) -> Result<Scope, P::Error> {
        let mut refused = 0;
        while self.is_unsettled(self.known) {
            let scope = self.problem.subproblem(refused);
            if scope != Scope::Relaxation
                || self.ask(scope, self.known.low, &mut { self.known })? == Answer::Below
            {
                return Ok(scope);
            }
            refused += 1;
        }
        Ok(Scope::Whole)
    }

    /// Settles a copy of the known bracket on the shortest leash of a scope.
    ///
    /// Each turn of the loop takes one of three steps. The first two are quick where the noted events are the right
    /// ones, and may gain nothing where they are not. So a search that has not halved the bracket, and a
    /// confirmation, are not tried again until the third step has halved it or doubled its low end. That ends the loop.
    fn settle(&mut self, scope: Scope) -> Result<LeashBracket, P::Error> {
        let mut bracket = self.known;
        let mut has_search_stalled = false;
        let mut has_tried_high_end = false;
        while self.is_unsettled(bracket) && !self.is_spent(scope) {
            let rounding = self.problem.rounding();
            let interior = rounding.interior(bracket);
            let mut openings = self.openings()?;
            let has_candidates = openings.iter().any(|&opening| interior.has(opening));

            // If a noted event opens at the high end, that may well be the shortest leash.
            let at_high = LeashBracket { low: interior.high, high: rounding.ceiling(bracket.high) };
            let ends_at_event = openings.iter().any(|&opening| at_high.has(opening));

            if has_candidates && !has_search_stalled {
                let width = bracket.width();
                self.search_among(&mut openings, scope, &mut bracket)?;
                has_search_stalled = 2.0 * bracket.width() > width;
            } else if ends_at_event && !has_candidates && !has_tried_high_end {
                self.ask(scope, interior.high, &mut bracket)?;
                has_tried_high_end = true;
            } else {
                self.options.heart().pause(cost::COMPARISON);
                self.ask(scope, bracket.guess(self.typical), &mut bracket)?;
                has_search_stalled = false;
                has_tried_high_end = false;
            }
        }
        Ok(bracket)
    }

    /// Shrinks a bracket until none of these openings is in its interior.
    #[inline(always)]
    fn search_among(
        &mut self,
        openings: &mut [f64],
        scope: Scope,
        bracket: &mut LeashBracket,
    ) -> Result<(), P::Error> {
        let rounding = self.problem.rounding();
        let start = rounding.interior(*bracket).for_engine();
        let mut search = Candidates::new(&(), openings, start, self.options)?;
        while let Some(leash) = search.ask()?
            && !self.is_spent(scope)
        {
            // One event is often noted in several ways, which round differently.
            self.options.heart().pause(cost::COMPARISON);
            let interior = rounding.interior(*bracket);
            let answer = if leash <= interior.low {
                Answer::Below
            } else if leash >= interior.high {
                Answer::Above
            } else {
                self.ask(scope, leash, bracket)?
            };
            search.tell(answer)?;
        }
        self.meter.add_search(search.counts());
        Ok(())
    }

    fn bisect_scope(&mut self, scope: Scope) -> Result<LeashBracket, P::Error> {
        let mut bracket = self.known;
        while let Some(leash) = midway(bracket.low, bracket.high) {
            let answer = self.decide(scope, leash, None)?;
            bracket.shrink(leash, answer == Answer::Above);
            if self.is_spent(scope) {
                break;
            }
        }
        Ok(bracket)
    }

    /// The last step, once the known bracket is settled.
    fn critical(&mut self) -> Result<Found<P::Event>, P::Error> {
        debug_assert!(!self.is_unsettled(self.known));
        if let Some(found) = self.critical_among_closed()? {
            return Ok(found);
        }

        // The latest no had no ceiling, or one so high that other events crowded the critical one out.
        let ceiling = self.problem.rounding().ceiling(self.known.high);
        self.decide(Scope::Whole, self.known.low, Some(ceiling))?;
        Ok(self.critical_among_closed()?.ok_or(SearchError::Inconsistent)?)
    }

    /// A noted event that opens within the known bracket. If several do, they tie.
    fn critical_among_closed(&self) -> Result<Option<Found<P::Event>>, SearchError> {
        self.options.heart().pause(cost::COMPARISON);
        let LeashBracket { low, high } = self.problem.rounding().widened(self.known);

        let mut best: Option<Found<P::Event>> = None;
        for event in self.closed.latest_first() {
            self.options.heart().beat(cost::COMPARISON)?;
            let leash = self.problem.opening(event);
            if leash == self.known.high {
                return Ok(Some(Found { leash, event: Some(event) }));
            }
            if (low..=high).contains(&leash) && best.is_none_or(|best| leash < best.leash) {
                best = Some(Found { leash, event: Some(event) });
            }
        }
        Ok(best)
    }

    /// The openings of the closed events. The rest are 0, which lies inside no bracket.
    fn openings(&self) -> Result<[f64; KEPT], SearchError> {
        let mut openings = [0.0; KEPT];
        for (opening, event) in openings.iter_mut().zip(self.closed.latest_first()) {
            self.options.heart().beat(cost::COMPARISON)?;
            *opening = self.problem.opening(event);
        }
        self.options.heart().pause(cost::COMPARISON);
        Ok(openings)
    }

    fn is_unsettled(&self, bracket: LeashBracket) -> bool {
        self.options.heart().pause(cost::COMPARISON);
        bracket.is_unsettled(self.problem.rounding())
    }

    fn is_spent(&self, scope: Scope) -> bool {
        scope != Scope::Whole && self.problem.is_spent()
    }

    fn ask_whole(&mut self, leash: f64) -> Result<Answer, P::Error> {
        self.ask(Scope::Whole, leash, &mut { self.known })
    }

    /// Decides a leash, and shrinks the bracket of its scope.
    fn ask(
        &mut self,
        scope: Scope,
        leash: f64,
        bracket: &mut LeashBracket,
    ) -> Result<Answer, P::Error> {
        self.options.heart().beat(cost::COMPARISON)?;
        let ceiling = bracket.ceiling(leash, self.problem.rounding());
        let answer = self.decide(scope, leash, ceiling)?;
        bracket.shrink(leash, answer == Answer::Above);
        Ok(answer)
    }

    /// One oracle call. The answer is that of the scope, and a sure one shrinks the known bracket.
    fn decide(
        &mut self,
        scope: Scope,
        leash: f64,
        ceiling: Option<f64>,
    ) -> Result<Answer, P::Error> {
        self.options.heart().pause(cost::COMPARISON);
        self.noting.clear();
        let keep = &mut |event| self.noting.push(event);
        let trial = Trial::noting(self.problem.rounding().decided(leash), ceiling, keep);
        let verdict = self.meter.decide(|| self.problem.decide(scope, trial))?;

        let passes = match verdict {
            Verdict::Yes => true,
            Verdict::No => false,
            Verdict::Unsure => scope == Scope::Relaxation,
        };
        if !passes {
            swap(&mut self.closed, &mut self.noting);
        }

        if verdict == Verdict::Unsure {
            debug_assert!(scope != Scope::Whole);
        } else {
            self.known.shrink(leash, passes);
            self.post();
        }
        Ok(if passes { Answer::Above } else { Answer::Below })
    }

    fn post(&self) {
        self.options.heart().pause(cost::COMPARISON);
        self.options
            .heart()
            .post(|shown| shown.bounds = self.problem.rounding().bounds(self.known));
    }
}
