//! A solve whose oracle is wrong at times.
//!
//! It asks at the median of a [`Belief`], as Burnashev and Zigangirov did. Once a finished cell holds half of the mass, that
//! cell is put on *trial*: its ends are asked about again and again, until each has had its expected answer so much more often than
//! the other that chance cannot explain it. If another cell gets half of the mass first, the trial is dropped for a new
//! one. Only a trial that passes ends the solve.
//!
//! # Why the confidence holds
//!
//! A cell that does not hold λ\* has an end at which the expected answer is the wrong one. Let r be the odds of a wrong answer. The
//! chance that wrong answers ever lead by m is at most rᵐ, and a trial counts only the answers that come after its start. So a
//! trial that needs rᵐ ≤ its *stake* passes a wrong cell with a chance of at most that stake. The stakes of all trials add
//! up to less than 1 − confidence. This holds for every λ\*, whatever the belief and the keys are.

use super::belief::{Belief, Quantile, STEPS};
use super::mark::{Batch, Cell, Mark};
use super::number::Number;
use super::rules::Rules;
use super::{Error, MaybeKey};
use crate::Schedule;
use crate::base::heartbeat::{Pulse, Stopped, cost};

/// A border will do for the median if the mass below it is this near to ½. With a tenth of the answers wrong, a query there earns
/// 99% of the best.
const SLACK: f32 = 1.0 / 16.0;

/// A finished cell is put on trial once it has this much of the mass. Most trials then pass, so few stakes are lost.
const MASS_FOR_TRIAL: f32 = 0.5;

/// The first trial stakes one part in so many of the risk that is left, the next one in one more, and so on. The stakes then fall as
/// the square of the trials' number, and never run out.
const FIRST_PARTS: f64 = 3.0;

/// The solve gives up after so many rounds of queries, divided by (1 − 2·noise)². An answer earns at least 0.72 bits times that
/// square, so this is over four times what the longest solve needs.
const PATIENCE: f64 = 2000.0;

/// What the caller has said about the oracle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Errors {
    /// The most that the chance of a wrong answer can be.
    pub chance: f64,
    pub confidence: f64,
}

impl Errors {
    pub fn is_valid(&self) -> bool {
        (0.0..0.5).contains(&self.chance) && 0.0 < self.confidence && self.confidence < 1.0
    }
}

pub(super) struct Noisy<V> {
    belief: Belief<V>,
    trial: Option<Trial<V>>,
    trials: u32,
    /// Those of a wrong answer against a right one.
    odds: f64,
    /// What has not yet been staked of the chance of a wrong result.
    risk: f64,
    rounds_left: u64,
}

struct Trial<V> {
    cell: Cell<V>,
    /// For each end, rᵐ over the stake, where the expected answer leads by m. The end has passed, for good, once this is at most 1.
    low_doubt: f64,
    high_doubt: f64,
}

impl<V: Number> Trial<V> {
    fn has_passed(&self) -> bool {
        self.low_doubt.max(self.high_doubt) <= 1.0
    }

    fn learn(&mut self, value: V, is_yes: bool, odds: f64) {
        let is_at = |end: Option<&Mark<V>>| end.is_some_and(|end| end.value == value);
        let (doubt, is_expected) = if is_at(self.cell.low()) {
            (&mut self.low_doubt, !is_yes)
        } else if is_at(self.cell.high()) {
            (&mut self.high_doubt, is_yes)
        } else {
            return;
        };

        if *doubt > 1.0 {
            *doubt = if is_expected { *doubt * odds } else { *doubt / odds };
        }
    }
}

impl<V: Number> Noisy<V> {
    #[inline(always)]
    pub fn new(given: &Cell<V>, Errors { chance, confidence }: Errors) -> Self {
        let edge = 1.0 - 2.0 * chance;
        Self {
            belief: Belief::new(given),
            trial: None,
            trials: 0,
            odds: chance / (1.0 - chance),
            risk: 1.0 - confidence,
            rounds_left: (PATIENCE / (edge * edge)) as u64,
        }
    }

    /// The cell that has passed its trial.
    pub fn passed(&self) -> Option<&Cell<V>> {
        self.trial.as_ref().filter(|trial| trial.has_passed()).map(|trial| &trial.cell)
    }

    pub fn learn(&mut self, value: V, is_yes: bool, heart: impl Pulse) {
        self.belief.learn(value, is_yes, self.odds as f32, heart);
        heart.pause(cost::COMPARISON);
        if let Some(trial) = &mut self.trial {
            trial.learn(value, is_yes, self.odds);
        }
    }

    /// Fills an empty batch with the belief's quantiles. A value may come more than once. The batch stays empty if a cell has passed.
    pub fn offer<K: MaybeKey<V>, S: Schedule>(
        &mut self,
        rules: &mut Rules<'_, V, K, S>,
        batch: &mut Batch<'_, V>,
    ) -> Result<(), Error> {
        if self.passed().is_none() && self.rounds_left == 0 {
            return Err(Error::TooNoisy);
        }

        let parts = batch.room() + 1;
        for part in 1..parts {
            let quantile = self.refine(part as f32 / parts as f32, rules)?;
            if self.passed().is_some() {
                break;
            }
            batch.push(Mark::plain(
                self.query(quantile, part as f32 / parts as f32).ok_or(Error::TooNoisy)?,
            ));
        }
        self.rounds_left = self.rounds_left.saturating_sub(1);
        Ok(())
    }

    /// Splits steps until a border is near this share of the mass, or the step that holds it is finished.
    ///
    /// Each split halves the step that holds the share, so a few are enough. The limit is for a merge that undoes one.
    fn refine<K: MaybeKey<V>, S: Schedule>(
        &mut self,
        share: f32,
        rules: &mut Rules<'_, V, K, S>,
    ) -> Result<Quantile, Stopped> {
        let heart = rules.schedule.heart();
        for _ in 0..STEPS {
            heart.pause(cost::COMPARISON);
            let quantile @ Quantile { step, below_low, below_high } = self.belief.quantile(share);
            let is_near = |border, below: f32| {
                (below - share).abs() <= SLACK && self.belief.inner_border(border).is_some()
            };
            let is_heavy = below_high - below_low >= MASS_FOR_TRIAL;
            if self.is_on_trial(step)
                || (!is_heavy && (is_near(step, below_low) || is_near(step + 1, below_high)))
            {
                return Ok(quantile);
            }

            let mut cell = self.belief.cell(step);
            let mut room = [V::ZERO];
            let mut next = Batch::new(&mut room);
            let offered = rules.offer(&mut cell, &mut next);
            self.belief.set_cell(step, &cell);
            offered?;

            let Some(mark) = next.latest() else {
                if is_heavy {
                    self.start_trial(step);
                }
                return Ok(quantile);
            };
            self.belief.border_at(mark, heart);
        }
        Ok(self.belief.quantile(share))
    }

    #[inline(never)]
    fn is_on_trial(&self, step: usize) -> bool {
        self.trial
            .as_ref()
            .is_some_and(|trial| trial.cell.values() == self.belief.cell(step).values())
    }

    #[inline(never)]
    fn start_trial(&mut self, step: usize) {
        let stake = self.risk / (FIRST_PARTS + f64::from(self.trials));
        self.risk -= stake;
        self.trials = self.trials.saturating_add(1);

        // A given end is not in doubt.
        let doubt = |border| self.belief.inner_border(border).map_or(0.0, |_| 1.0 / stake);
        self.trial = Some(Trial {
            cell: self.belief.cell(step),
            low_doubt: doubt(step),
            high_doubt: doubt(step + 1),
        });
    }

    /// The border of a quantile's step that is the nearer to this share, unless it is on trial and that one has passed.
    #[inline(never)]
    fn query(&self, Quantile { step, below_low, below_high }: Quantile, share: f32) -> Option<V> {
        let is_low_nearer = share - below_low < below_high - share;
        let prefers_low = match &self.trial {
            Some(trial) if self.is_on_trial(step) => {
                trial.high_doubt <= 1.0 || (trial.low_doubt > 1.0 && is_low_nearer)
            }
            _ => is_low_nearer,
        };
        let (low, high) = (self.belief.inner_border(step), self.belief.inner_border(step + 1));
        if prefers_low { low.or(high) } else { high.or(low) }
    }
}
