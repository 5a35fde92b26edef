//! The short way for a problem that can bound its items' keys: numbers stand in for comparisons.
//!
//! An item's *span* holds its key throughout the bracket. Two items whose spans do not meet are in the
//! order of those spans, and need no comparison.

use core::{hint::select_unpredictable, ops::Range};

use super::OpenBox;
use crate::engine::cell::Place;
use crate::engine::{Problem, Schedule, sorter::Sorter};
use crate::fault::{Checked, Fault};
use crate::heartbeat::{Pulse, cost};

/// Items that descend the tree together, so that a processor overlaps their steps.
const LANES: usize = 8;

/// Up to this length, testing all pairs of spans is quicker than one more split.
pub(in crate::engine) const SMALL_BY_SPANS: usize = 48;

/// A small box is copied to the stack, which larger items would fill.
const LARGEST_ITEM: usize = 32;

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Notes the pivots' spans in the pool's scratch space.
    pub(super) fn measure_pivots(
        &mut self,
        open: &OpenBox,
        pivots: &mut Range<usize>,
    ) -> Result<(), Fault> {
        let heart = self.heart();
        let items = self.load.items()?;
        let bracket = self.comparer.first_bracket();
        let (spans, _) = self.pool.scratch::<f64>(2 * open.pivots)?.as_chunks_mut::<2>();
        heart.work_off(pivots, cost::TEST, |pivot| {
            let span = self.comparer.problem.span(items.at(pivot)?, bracket);
            *spans.at_mut(pivot - open.run.start)? = span;
            Ok(())
        })
    }

    /// An item is placed by the lower end of its span alone, with no branch. That place is right if its
    /// span lies clear between those of the two pivots beside it. The few other items are lined up.
    pub(super) fn place_by_spans(
        &mut self,
        open: &OpenBox,
        unplaced: &mut Range<usize>,
    ) -> Result<(), Fault> {
        let heart = self.heart();
        let problem = self.comparer.problem;
        let bracket = self.comparer.first_bracket();
        let (pivots, _) = self.pool.scratch::<f64>(2 * open.pivots)?.as_chunks::<2>();
        let top = Place::top(open.pivots);
        let weight = open.weight.of_routing(open.len(), P::MAX_ROOTS);

        while unplaced.start < unplaced.end {
            heart.beat(2 * cost::COMPARISON)?;
            let lanes = unplaced.start..unplaced.end.min(unplaced.start + LANES);
            unplaced.start = lanes.end;
            let items = self.load.items()?.at(lanes.clone())?;
            let spans: [[f64; 2]; LANES] = core::array::from_fn(|lane| {
                items.get(lane).map_or([0.0; 2], |item| problem.span(item, bracket))
            });

            let mut pivots_below = [0; LANES];
            let mut step = open.pivots.div_ceil(2);
            while step > 0 {
                heart.tick(cost::TEST);
                for (below, [low, _]) in pivots_below.iter_mut().zip(&spans) {
                    let [pivot_low, _] = pivots.at(*below + step - 1)?;
                    *below += select_unpredictable(pivot_low < low, step, 0);
                }
                step /= 2;
            }

            let cells = self.cells.at_mut(lanes)?;
            for ((cell, below), [low, high]) in cells.iter_mut().zip(pivots_below).zip(spans) {
                let is_after = pivots.get(below.wrapping_sub(1)).is_none_or(|pivot| pivot[1] < low);
                let is_before = pivots.get(below).is_none_or(|pivot| high < pivot[0]);
                cell.place = if is_after && is_before { Place::before_pivot(below) } else { top };
                cell.weight = weight;
            }
        }
        Ok(())
    }

    /// Sorts a fresh box if it is small and no two of its spans meet. Says whether it did.
    #[inline(always)]
    pub(super) fn sort_by_spans(&mut self, run: Range<usize>) -> Result<bool, Fault> {
        let has_spans = P::HAS_SPANS && size_of::<P::Item>() <= LARGEST_ITEM;
        if has_spans && self.scheduler().is_eager() && run.len() <= SMALL_BY_SPANS {
            self.rank_spans(run)
        } else {
            Ok(false)
        }
    }

    fn rank_spans(&mut self, run: Range<usize>) -> Result<bool, Fault> {
        let heart = self.heart();
        let problem = self.comparer.problem;
        let bracket = self.comparer.first_bracket();
        let len = run.len();
        let items = self.load.run(run)?;
        let lows = self.pool.scratch::<f64>(len)?;

        let mut given = [*items.at(0)?; SMALL_BY_SPANS];
        for ((low, copy), item) in lows.iter_mut().zip(&mut given).zip(&*items) {
            heart.tick(cost::TEST);
            *low = problem.span(item, bracket)[0];
            *copy = *item;
        }

        // An item's rank is the number of other spans that start before its own ends. Two that meet
        // count each other, so some rank is then missing.
        let mut ranks_taken = 0u64;
        for item in given.iter().take(len) {
            heart.tick(cost::COMPARISON);
            let [_, high] = problem.span(item, bracket);
            let started: usize = lows.iter().map(|&low| usize::from(low <= high)).sum();
            let rank = started.wrapping_sub(1);
            if let Some(place) = items.get_mut(rank) {
                *place = *item;
                ranks_taken |= 1 << rank;
            }
        }

        let is_sorted = ranks_taken + 1 == 1 << len;
        if !is_sorted {
            items.iter_mut().zip(&given).for_each(|(item, copy)| *item = *copy);
        }
        Ok(is_sorted)
    }
}
