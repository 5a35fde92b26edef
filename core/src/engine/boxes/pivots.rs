//! A box's pivots: how many it takes, how they are drawn, and the comparisons among them.

use core::ops::Range;

use super::OpenBox;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::word::{quotient, square_root};
use crate::engine::tag::{Place, Runs};
use crate::engine::{Problem, Schedule, pool::Node, sorter::Sorter};

/// In a longer box a ranked search takes √n/4 pivots. It keeps only two of them, and at that number their
/// pairs cost it a tenth of its comparisons.
pub(in crate::engine) const THIN_FROM: usize = 1024;

/// The pairs of pivots that have yet to be compared.
pub(in crate::engine) struct Pairing {
    /// The pivots that have yet to meet all those before them.
    firsts: Range<usize>,
    /// The earlier pivots that the first of those has yet to meet.
    seconds: Range<usize>,
}

impl Pairing {
    #[inline(always)]
    pub(super) fn of(open: &OpenBox) -> Self {
        Self { firsts: open.pivot_positions(), seconds: open.run.start..open.run.start }
    }
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// How many pivots a fresh box of this length takes.
    #[inline(always)]
    pub(super) fn pivots_for(&self, len: usize) -> usize {
        let is_ranked = self.comparer.schedule.rank().is_some();
        let share = if is_ranked && len > THIN_FROM { len / 16 } else { len };
        self.scheduler().pivots(share, self.load.len())
    }

    /// Moves random items to the front of the box, and opens it in its tags.
    #[inline(always)]
    pub(super) fn pick_pivots(
        &mut self,
        open: &OpenBox,
        undrawn: &mut Range<usize>,
    ) -> Result<(), Fault> {
        self.heart().work_off(undrawn, cost::STEP, |position| {
            self.load.swap(position, position + self.random.below(open.run.end - position));
            let tag = self.tags.at_mut(position)?;
            tag.place = Place::of_pivot(position - open.run.start);
            tag.weight = open.weight;
            Ok::<_, Fault>(())
        })?;
        *self.tags.waiting(open.run.start)? = 0;
        self.tags.set_pivots(&open.run, open.pivots)
    }

    /// Starts all pairs. Their orders are not kept: once none waits, the bracket gives them again.
    #[inline(always)]
    pub(super) fn pair_pivots(
        &mut self,
        open: &OpenBox,
        pairing: &mut Pairing,
    ) -> Result<(), Fault> {
        while !pairing.firsts.is_empty() {
            let first = pairing.firsts.start;
            self.heart().work_off(&mut pairing.seconds, cost::COMPARISON, |second| {
                self.start_in(open, Node::new(first, second)).map(drop)
            })?;
            pairing.firsts.start += 1;
            pairing.seconds = open.run.start..pairing.firsts.start;
        }
        Ok(())
    }

    /// A ranked search keeps only the two sorted pivots that nearly always hold its rank between them, as
    /// Floyd and Rivest's does. That makes it linear.
    #[inline(always)]
    pub(super) fn thin_pivots(&mut self, open: &mut OpenBox) -> Result<(), Fault> {
        let Some(rank) = self.comparer.schedule.rank() else { return Ok(()) };
        if open.pivots <= 3 {
            return Ok(());
        }

        // The number of pivots below the rank is binomial. The margin is 1.5 to 2 of its deviations.
        let start = open.run.start;
        let scaled_rank = (rank - start) as u64 * open.pivots as u64;
        let centre = quotient(scaled_rank, open.len() as u64, &|_| ()) as usize;
        let margin = 1 + square_root(centre.min(open.pivots - centre)) * 3 / 2;
        let below = centre.checked_sub(margin);
        let above = Some(centre + margin).filter(|&pivot| pivot < open.pivots);

        let mut kept = 0;
        for pivot in below.into_iter().chain(above) {
            self.load.swap(start + kept, start + pivot);
            kept += 1;
        }
        open.pivots = kept.max(1);
        self.tags.set_pivots(&open.run, open.pivots)
    }
}
