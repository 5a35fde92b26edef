//! The search for the least error.
//!
//! [`solve`](mod@crate::solve) keeps the bracket, and bisects where nothing better is known. Two kinds of guess make it quicker:
//!
//! - The pieces that are needed fall roughly as a power of the error, so two recent decisions say where they will come to k.
//! - A decision that fails has met k obstacles, and each clears at an error of its own, its *critical value*. Once the bracket holds few of
//!   those, the engine searches among them.
//!
//! Steps and lines cannot do better until one of the obstacles has cleared, so the least critical value is a lower bound. The optimum is
//! such a value, and is found exactly. A joined piece can also be stopped by where the last one let it start. That has no critical value, and there the
//! first kind of guess converges on the optimum.

use super::decision::{Decision, Outcome};
use super::error::of_search;
use super::input::Survey;
use super::{Error, Goal, Point, Shape};
use crate::{Arena, Bracket, Candidates, Schedule};

/// The most critical values that are kept. With more in the bracket, the number of pieces still says more than they do.
const KEPT: usize = 24;

/// Critical values can creep up on the optimum in ever smaller steps. So once a guess among them has failed that cuts less than this share
/// off the bracket, no more such are made.
const LEAST_CUT: f64 = 1.0 / 16.0;

/// A step of this share across the optimum leaves a bracket that is well within the promised 1e-9.
const CLOSE: f64 = 2e-10;

pub(super) struct Found {
    /// The least error that was seen to pass.
    pub enough: f64,
    pub limit: Limit,
    pub oracle_calls: u64,
}

/// What forbids a smaller error.
#[derive(Clone, Copy, Debug)]
pub(super) enum Limit {
    /// The error is 0, up to rounding.
    None,
    /// These two points of one x.
    Gate([usize; 2]),
    /// The obstacles that `most` pieces meet at this error.
    Pieces { error: f64, most: usize },
}

pub(super) fn least_error<P: Point, A: Arena + ?Sized, S: Schedule>(
    decision: &mut Decision<'_, P, A, S>,
    survey: &Survey,
    goal: Goal,
) -> Result<Found, Error> {
    let mut oracle_calls = 0;
    let mut pieces_at = |error: f64, most: usize| {
        oracle_calls += 1;
        decision.run(error, most, &mut |_| (), &mut |_| ()).map(|outcome| outcome.pieces)
    };

    let (most, high) = match goal {
        Goal::Pieces(most @ 1..) => (most, survey.enough),
        Goal::Error(error) if error >= 0.0 && error.is_finite() => {
            let error = (error + survey.rounding).min(survey.enough);
            if let Some(points) = survey.closing.filter(|_| error < survey.least) {
                return Err(Error::Unreachable { points });
            }
            (pieces_at(error, usize::MAX)?, error)
        }
        _ => return Err(Error::InvalidGoal),
    };

    // The least error that opens all gates is often enough. Where it is not, these passes end after a few points for each piece.
    let low = high.min(survey.least + survey.rounding);
    for error in [survey.least, low] {
        if pieces_at(error, most)? <= most {
            return Ok(Found {
                enough: error,
                limit: survey.closing.map_or(Limit::None, Limit::Gate),
                oracle_calls,
            });
        }
    }

    let found = narrow(decision, most, [low, high], survey.rounding)?;
    Ok(Found { oracle_calls: oracle_calls + found.oracle_calls, ..found })
}

/// Closes in from an error that fails and one that passes.
#[inline(never)]
fn narrow<P: Point, A: Arena + ?Sized, S: Schedule>(
    decision: &mut Decision<'_, P, A, S>,
    most: usize,
    [low, high]: [f64; 2],
    rounding: f64,
) -> Result<Found, Error> {
    let options = decision.options;
    let solver = &mut crate::solve().low(low).high(high).options(options).start();
    let solver = solver.as_mut().map_err(|error| of_search(*error))?;

    let mut guide = Guide::new(most, rounding);
    let mut found =
        Found { enough: high, limit: Limit::Pieces { error: low, most }, oracle_calls: 0 };
    // The error of k pieces falls as 1/√k for a random walk, and faster for a smooth curve.
    let mut guess = Some(0.5 * high / libm::sqrt(most as f64));

    // Each turn answers one of the solver's queries, and those run out whatever is suggested.
    loop {
        if let Some(guess) = guess.filter(|_| options.narrowing()) {
            solver.suggest(guess);
        }
        let Some(error) = solver.ask().map_err(of_search)? else { return Ok(found) };

        let mut critical = Critical::new(error, found.enough);
        let points = decision.points;
        let outcome = decision.run(
            error,
            most,
            &mut |obstacle| critical.note(obstacle.shortfall(points)),
            &mut |_| (),
        )?;
        let passes = outcome.pieces <= most;
        solver.tell(passes).map_err(of_search)?;
        found.oracle_calls += 1;

        if passes {
            found.enough = error;
        } else {
            found.limit = Limit::Pieces { error, most };
            // All errors below the least critical value fail too, which needs no pass.
            if decision.shape != Shape::Joined && options.narrowing() {
                solver
                    .tell_about(critical.least * (1.0 - CLOSE) - rounding, false)
                    .map_err(of_search)?;
            }
            guide.critical = critical;
        }

        // Each end can be off by the rounding, so no decision could narrow such a bracket.
        let bracket = solver.bracket();
        if bracket.low().is_some_and(|&low| found.enough - low <= 2.0 * rounding) {
            return Ok(found);
        }
        guess = guide.next(error, &outcome, &bracket, options)?;
    }
}

/// The critical values that a decision has named.
struct Critical {
    /// The error that was decided, and the least that has passed.
    error: f64,
    enough: f64,
    /// The least of the values, or `enough` if there are none.
    least: f64,
    /// The first of those up to `enough`, and how many there are in all.
    values: [f64; KEPT],
    count: usize,
}

impl Critical {
    fn new(error: f64, enough: f64) -> Self {
        Self { error, enough, least: enough, values: [0.0; KEPT], count: 0 }
    }

    fn note(&mut self, shortfall: Option<f64>) {
        let Some(value) = shortfall.map(|shortfall| self.error + shortfall) else { return };
        if value <= self.enough {
            self.least = self.least.min(value);
            if let Some(free) = self.values.get_mut(self.count) {
                *free = value;
            }
            self.count += 1;
        }
    }
}

/// Makes the guesses.
struct Guide {
    most: usize,
    rounding: f64,
    /// Those of the latest decision that failed.
    critical: Critical,
    /// For the latest error that failed and the latest that passed: its logarithm, and that of the pieces that it needed over those allowed.
    ends: [Option<[f64; 2]>; 2],
    /// Whether the latest guess cuts off less than [`LEAST_CUT`], and whether such a one has failed.
    is_small: bool,
    creeps: bool,
}

impl Guide {
    fn new(most: usize, rounding: f64) -> Self {
        let critical = Critical::new(0.0, 0.0);
        Self { most, rounding, critical, ends: [None; 2], is_small: false, creeps: false }
    }

    #[inline(never)]
    fn next(
        &mut self,
        error: f64,
        outcome: &Outcome,
        bracket: &Bracket<f64>,
        options: &crate::Options<impl Schedule>,
    ) -> Result<Option<f64>, Error> {
        self.creeps |= self.is_small && outcome.pieces > self.most;
        self.is_small = false;

        let by_power = self.by_power(error, outcome, bracket, options)?;
        Ok(self.among_critical(bracket, options)?.or(by_power))
    }

    /// The secant method, on logarithms. The need jumps at the optimum, so it goes by two decisions of one side if it can, and else by the bracket's ends.
    fn by_power(
        &mut self,
        error: f64,
        outcome: &Outcome,
        bracket: &Bracket<f64>,
        options: &crate::Options<impl Schedule>,
    ) -> Result<Option<f64>, Error> {
        options.beat(1)?;
        let size = libm::log(error);
        options.beat(1)?;
        let excess = libm::log(outcome.need / self.most as f64);

        let (here, passes) = (Some([size, excess]), outcome.pieces <= self.most);
        let [failed, passed] = &mut self.ends;
        let (own_end, other_end) = if passes { (passed, failed) } else { (failed, passed) };
        let same_side = core::mem::replace(own_end, here);

        for earlier in [same_side.or(*other_end), *other_end] {
            options.beat(1)?;
            // With one decision, the power is taken to be that of a random walk.
            let power = earlier.map_or(2.0, |[earlier_size, earlier_excess]| {
                (earlier_excess - excess) / (size - earlier_size)
            });
            let step = (excess / power).abs().max(CLOSE);

            options.beat(1)?;
            let guess = error * libm::exp(if passes { -step } else { step });
            if power > 0.0 && bracket.low() < Some(&guess) && Some(&guess) < bracket.high() {
                return Ok(Some(guess));
            }
        }
        Ok(None)
    }

    /// The median of the critical values in the bracket; or just below its high end, if that is the only one left.
    fn among_critical(
        &mut self,
        bracket: &Bracket<f64>,
        options: &crate::Options<impl Schedule>,
    ) -> Result<Option<f64>, Error> {
        let (Some(&low), Some(&high)) = (bracket.low(), bracket.high()) else { return Ok(None) };
        let Some(values) = self.critical.values.get_mut(..self.critical.count) else {
            return Ok(None);
        };

        let below_high = high * (1.0 - CLOSE) - self.rounding;
        let is_at_high = values.iter().any(|value| (below_high..=high).contains(value));
        // The latest failure is at the bracket's low end or just under it, and its values are all above that.
        let inside = Bracket::new(None, Some(below_high));
        let Some(median) = Candidates::new(&(), values, inside, options)?.ask()? else {
            return Ok(is_at_high.then_some(below_high));
        };

        let guess = median + self.rounding;
        self.is_small = guess - low < LEAST_CUT * (high - low);
        Ok((!(self.is_small && self.creeps)).then_some(guess))
    }
}
