//! Asking the problem to compare two items, with the right bracket.

use core::cmp::Ordering;

use super::scheduler::sealed::Keep;
use super::{Bracket, Comparison, Problem, Root, Schedule, Scheduler};
use crate::base::fault::Fault;

pub(super) struct Comparer<'a, P: Problem + ?Sized, S: Schedule> {
    pub schedule: S,
    /// A bracket that new comparisons are asked with, in place of the current one.
    ///
    /// The paper's schedulers keep the caller's here, so that a comparison waits for its turn even where
    /// the current bracket decides it. Sampling puts the lower end here, while it sorts there.
    frozen: S::Kept<Bracket<P::Root>>,
    pub problem: &'a P,
    pub bracket: Bracket<P::Root>,
    pub comparisons: u64,
}

impl<'a, P: Problem + ?Sized, S: Schedule> Comparer<'a, P, S> {
    #[inline(always)]
    pub fn new(problem: &'a P, bracket: Bracket<P::Root>, schedule: S) -> Self {
        let scheduler: Scheduler = schedule.into();
        let takes_turns = !scheduler.is_eager() && bracket.exact().is_none();
        let frozen = Keep::keep(takes_turns.then_some(bracket));
        Self { schedule, frozen, problem, bracket: bracket.by_parts(), comparisons: 0 }
    }

    #[inline(always)]
    pub fn freeze(&mut self, bracket: Option<Bracket<P::Root>>) {
        self.frozen = Keep::keep(bracket);
    }

    /// Has new comparisons made at the lower end.
    #[inline(never)]
    pub fn freeze_at_low(&mut self) {
        self.freeze(self.bracket.low().copied().map(Bracket::at));
    }

    /// The bracket for a comparison that is asked for the first time.
    #[inline(always)]
    pub fn first_bracket(&self) -> &Bracket<P::Root> {
        self.frozen.kept().unwrap_or(&self.bracket)
    }

    /// The order of two items that meet for the first time, or `None` if they have to wait.
    #[inline(always)]
    pub fn compare_new(&mut self, [a, b]: [&P::Item; 2]) -> Result<Option<Ordering>, Fault> {
        self.comparisons += 1;
        Self::order(self.problem.compare_paying(a, b, self.first_bracket(), self.schedule.heart()))
    }

    /// The same for two that have waited.
    #[inline(always)]
    pub fn compare_again(&mut self, [a, b]: [&P::Item; 2]) -> Result<Option<Ordering>, Fault> {
        self.comparisons += 1;
        Self::order(self.problem.compare_paying(a, b, &self.bracket, self.schedule.heart()))
    }

    #[inline(always)]
    fn order(comparison: Comparison<P::Root>) -> Result<Option<Ordering>, Fault> {
        match comparison {
            Comparison::Order(order) => Ok(Some(order)),
            Comparison::Root(root) if root.is_valid() => Ok(None),
            Comparison::Root(_) => Err(Fault::InvalidRoot),
        }
    }
}
