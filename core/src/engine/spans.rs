//! The short way for a problem that can bound its items' keys: numbers stand in for comparisons.
//!
//! An item is placed by the lower end of its span alone, with no branch. That place is right if its
//! span lies clear between those of its two neighbours. The few other items take the long way.

use core::hint::select_unpredictable;

use super::error::{Checked, Fault};
use super::job::Job;
use super::{Problem, Schedule, pool::Cell, sorter::Sorter};
use crate::heartbeat::{Pulse, cost};

/// Items that descend the tree together, so that a processor overlaps their steps.
const LANES: usize = 8;

/// Up to this length, testing all pairs of spans is quicker than one more split.
const RANKED: usize = 48;

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    #[inline(always)]
    pub fn has_spans(&self) -> bool {
        P::HAS_SPANS && self.scheduler().is_eager() && (self.job.pivots + 1).is_power_of_two()
    }

    /// Gives each item that is not a pivot its bucket, or else the cell `top`.
    pub fn place(&mut self, top: Cell) -> Result<(), Fault> {
        let Job { start, len, pivots, .. } = self.job;
        let (items, cells) =
            (self.items.at(self.batch.start + start..)?, self.cells.at_mut(start..start + len)?);
        let (problem, bracket, heart) = (
            self.problem,
            Self::horizon(self.schedule, &self.extras, &self.bracket),
            self.schedule.heart(),
        );
        let (spans, _) = self.pool.spare::<f64>(2 * pivots)?.as_chunks_mut::<2>();
        let [blocks, known] = &mut self.job.cursors;
        if !S::BEATS || *blocks == 0 {
            heart.resume(known, 0..pivots, cost::TEST, |pivot| {
                spans.at_mut(pivot).and_then(|span| {
                    items.at(pivot).map(|item| *span = problem.span(item, bracket))
                })
            })?;
        }
        let (items, cells, spans) = (items.at(pivots..len)?, cells.at_mut(pivots..)?, &*spans);
        heart.resume(blocks, 1..1 + items.len().div_ceil(LANES), 2 * cost::COMPARISON, |block| {
            let first = (block - 1) * LANES;
            let own: [[f64; 2]; LANES] = core::array::from_fn(|lane| {
                items.get(first + lane).map_or([0.0; 2], |item| problem.span(item, bracket))
            });
            // How many pivots are below each item.
            let (mut below, mut step) = ([0; LANES], pivots.div_ceil(2));
            while step > 0 {
                heart.tick(cost::TEST);
                for (below, own) in below.iter_mut().zip(&own) {
                    *below +=
                        select_unpredictable(spans.at(*below + step - 1)?[0] < own[0], step, 0);
                }
                step /= 2;
            }
            for ((cell, below), [low, high]) in
                cells.at_mut(first..)?.iter_mut().zip(below).zip(own)
            {
                let is_after = spans.get(below.wrapping_sub(1)).is_none_or(|span| span[1] < low);
                let is_clear = is_after && spans.get(below).is_none_or(|span| high < span[0]);
                *cell = Cell { tag: if is_clear { 2 * below as u16 } else { top.tag }, ..top };
            }
            Ok(())
        })
    }

    /// Sorts a small box if its spans are all clear of each other, and says whether they are.
    pub fn rank(&mut self) -> Result<bool, Fault> {
        let (start, len, heart) =
            (self.batch.start + self.job.start, self.job.len, self.schedule.heart());
        // Large items would take too much stack.
        if len > RANKED || size_of::<P::Item>() > 32 {
            return Ok(false);
        }
        let (items, lows) = (self.items.at_mut(start..start + len)?, self.pool.spare::<f64>(len)?);
        let bracket = Self::horizon(self.schedule, &self.extras, &self.bracket);
        let mut given = [*items.at(0)?; RANKED];
        for ((low, copy), item) in lows.iter_mut().zip(&mut given).zip(&*items) {
            heart.tick(cost::TEST);
            (*low, *copy) = (self.problem.span(item, bracket)[0], *item);
        }
        // An item's rank is the number of other spans that start before its own ends. Two that overlap
        // count each other, so some rank is then missing.
        let mut taken = 0u64;
        for item in given.iter().take(len) {
            heart.tick(cost::COMPARISON);
            let [_, high] = self.problem.span(item, bracket);
            let rank =
                lows.iter().map(|&low| usize::from(low <= high)).sum::<usize>().wrapping_sub(1);
            if let Some(place) = items.get_mut(rank) {
                (*place, taken) = (*item, taken | 1 << rank);
            }
        }
        let is_clear = taken + 1 == 1 << len;
        items
            .iter_mut()
            .zip(&given)
            .take(if is_clear { 0 } else { len })
            .for_each(|(to, from)| *to = *from);
        Ok(is_clear)
    }
}
