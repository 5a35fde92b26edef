//! A sort in progress: its memory, and the piece of work that it has in hand.

use core::{cmp::Ordering, ops::Range};

use super::error::{Checked, Fault};
use super::job::{Draw, DrawStep, Job};
use super::pool::{Cell, Node, Pool};
use super::select::Selection;
use super::{Bracket, Comparison, Problem, Root, Schedule, Scheduler};
use crate::heartbeat::Pulse;
use crate::random::Random;

pub(super) struct Sorter<'a, P: Problem + ?Sized, S: Schedule> {
    pub schedule: S,
    pub extras: S::Kept<Extras<P::Root>>,
    pub problem: &'a P,
    pub bracket: Bracket<P::Root>,
    /// The latest median.
    pub query: Option<P::Root>,
    pub items: &'a mut [P::Item],
    /// The items that are being sorted now. All other places count from its start.
    pub batch: Range<usize>,
    /// The sizes of the groups that have not started. Items after the last are one more group.
    pub groups: &'a [usize],
    pub cells: &'a mut [Cell],
    pub pool: Pool<'a>,
    pub job: Job,
    pub random: Random,
    pub comparisons: u64,
    pub turns: u32,
    pub oracle_calls: u32,
}

/// What the default scheduler with no heartbeat does without.
pub(super) struct Extras<R> {
    /// The starting bracket. In the paper's manner new comparisons are asked with it, so that they
    /// wait for their turn even where the current one decides them. Under sampling it is the
    /// lower end, while the items are sorted there.
    pub horizon: Bracket<R>,
    /// A search for the median that was stopped.
    pub selection: Selection,
    pub draw: Draw,
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    #[inline(always)]
    pub fn scheduler(&self) -> Scheduler {
        self.schedule.into()
    }

    /// The bracket that new comparisons are asked with.
    #[inline(always)]
    pub fn horizon<'b>(
        schedule: S,
        extras: &'b S::Kept<Extras<P::Root>>,
        bracket: &'b Bracket<P::Root>,
    ) -> &'b Bracket<P::Root> {
        let applies = |extras: &&Extras<P::Root>| match schedule.into() {
            Scheduler::Sampling => extras.draw.step == DrawStep::Presort,
            scheduler => !scheduler.is_eager() && bracket.exact().is_none(),
        };
        S::kept(extras).filter(applies).map_or(bracket, |extras| &extras.horizon)
    }

    /// Starts a comparison. Returns its order, or `None` after leaving it in the pool.
    #[inline]
    pub fn start(&mut self, node: Node) -> Result<Option<Ordering>, Fault> {
        let order = self.compare(node, true)?;
        if order.is_none() {
            self.pool.push(node)?;
        }
        Ok(order)
    }

    #[inline(always)]
    pub fn compare(&mut self, node: Node, is_new: bool) -> Result<Option<Ordering>, Fault> {
        self.comparisons += 1;
        let [a, b] = self.pair(node)?;
        match self.problem.compare(
            a,
            b,
            if is_new {
                Self::horizon(self.schedule, &self.extras, &self.bracket)
            } else {
                &self.bracket
            },
        ) {
            Comparison::Order(order) => Ok(Some(order)),
            Comparison::Root(root) if root.is_valid() => Ok(None),
            Comparison::Root(_) => Err(Fault::InvalidRoot),
        }
    }

    #[inline(always)]
    pub fn pair(&self, node: Node) -> Result<[&P::Item; 2], Fault> {
        Ok([
            self.items.at(self.batch.start + node.first())?,
            self.items.at(self.batch.start + node.second())?,
        ])
    }

    /// Works through a range, with the job's cursor of this depth.
    #[inline(always)]
    pub fn sweep(
        &mut self,
        depth: usize,
        range: Range<usize>,
        cost: u32,
        mut work: impl FnMut(&mut Self, usize) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let mut cursor = *self.job.cursors.at(depth)?;
        let done =
            self.schedule.heart().resume(&mut cursor, range, cost, |index| work(self, index));
        if S::BEATS {
            *self.job.cursors.at_mut(depth)? = cursor;
        }
        done
    }
}
