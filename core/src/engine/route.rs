//! Routing: each item of a box finds its bucket by binary search among the sorted pivots.
//!
//! The pivots are the first nodes of a full tree, in order. Those that it lacks are above all items.

use core::{cmp::Ordering, ops::Range};

use super::error::{Checked, Fault};
use super::job::Job;
use super::pool::{Cell, Node};
use super::sorter::Sorter;
use super::weight::{Weight, ceil_log2};
use super::{Bracket, Comparison, Problem, Schedule};
use crate::heartbeat::{Pulse, cost};

/// Items that descend the tree together. Their comparisons are independent, so a processor overlaps
/// them, and a block stays in the first-level cache from one level to the next.
const BLOCK: usize = 256;

/// Marks the tag of an item that has met a root.
const WAITS: u16 = 1 << 15;

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Puts every item that is not a pivot at the top of the tree.
    pub fn line_up(&mut self) -> Result<(), Fault> {
        let Job { start, len, pivots, weight, .. } = self.job;
        let top = Cell {
            note: 0,
            tag: (1 << ceil_log2(pivots + 1)) - 1,
            weight: weight.of_routing(len, P::MAX_ROOTS).0,
        };
        if self.has_spans() {
            return self.place(top);
        }
        let cells = self.cells.at_mut(start + pivots..start + len)?;
        self.schedule.heart().resume(&mut self.job.cursors[0], 0..cells.len(), cost::STEP, |item| {
            cells.at_mut(item).map(|cell| *cell = top)
        })
    }

    /// Routes those items as far as they can go.
    pub fn route_all(&mut self) -> Result<(), Fault> {
        let Job { start, len, pivots, cursors: [cursor, _], .. } = self.job;
        let mut others = (start + pivots).max(cursor)..start + len;
        // A microcontroller overlaps nothing, so blocks would only cost it flash. Both ways make
        // the same comparisons and leave the same pool.
        if self.has_spans() {
            return self.route_rest(others);
        } else if cfg!(target_os = "none")
            || !self.scheduler().is_eager()
            || !(pivots + 1).is_power_of_two()
        {
            return self.sweep(0, others, 0, |this, item| this.route(item).map(drop));
        }
        while !others.is_empty() {
            self.job.cursors[0] = others.start;
            let end = others.start
                + self.schedule.heart().grant(4 * cost::COMPARISON, others.len().min(BLOCK))?;
            self.route_block(others.start, end)?;
            others.start = end;
        }
        self.job.cursors[0] = 0;
        Ok(())
    }

    /// Routes those of the items that their spans have not placed.
    fn route_rest(&mut self, mut others: Range<usize>) -> Result<(), Fault> {
        while !others.is_empty() {
            let cells = self.cells.at(others.start..others.end.min(others.start + BLOCK))?;
            self.schedule.heart().tick(
                if S::BEATS && cells.first().is_some_and(|cell| cell.tag.is_multiple_of(2)) {
                    cost::TEST
                } else {
                    0
                },
            );
            let placed = cells.iter().take_while(|cell| cell.tag.is_multiple_of(2)).count();
            others.start += placed;
            if placed < cells.len() {
                self.job.cursors[0] = others.start;
                self.route(others.start)?;
                others.start += 1;
            }
        }
        self.job.cursors[0] = 0;
        Ok(())
    }

    /// Routes a block through a full tree, and leaves the items that meet a root in the pool.
    #[inline(always)]
    fn route_block(&mut self, start: usize, end: usize) -> Result<(), Fault> {
        let (items, job) = (self.items.at(self.batch.start..)?, &self.job);
        let (pivots, cells) =
            (items.at(job.start..job.start + job.pivots)?, self.cells.at_mut(start..end)?);
        let (compared, any_waits) = descend(
            self.problem,
            Self::horizon(self.schedule, &self.extras, &self.bracket),
            pivots,
            items.at(start..end)?,
            cells,
        );
        self.comparisons += compared as u64;
        for (item, cell) in
            (start..).zip(cells).take_while(|_| any_waits).filter(|(_, cell)| cell.tag & WAITS != 0)
        {
            cell.tag &= !WAITS;
            if cell.note == 0 {
                let depth = (job.pivots + 1).trailing_zeros() - (cell.tag + 1).trailing_zeros();
                cell.weight = Weight(cell.weight).halved(depth * u32::from(P::MAX_ROOTS)).0;
                self.pool.push(Node::new(item, job.start + usize::from(cell.tag / 2)))?;
            }
        }
        Ok(())
    }

    /// Routes one item on. Says whether it reached its bucket; if not, it waits in the pool.
    pub fn route(&mut self, item: usize) -> Result<bool, Fault> {
        loop {
            self.schedule.heart().beat(cost::COMPARISON)?;
            let pivot = usize::from(self.cells.at(item)?.tag / 2);
            let order = if pivot < self.job.pivots {
                self.start(Node::new(item, self.job.start + pivot))?
            } else {
                Some(Ordering::Less)
            };
            let Some(order) = order else { return Ok(false) };
            if self.cells.at_mut(item)?.descend(order, P::MAX_ROOTS) {
                return Ok(true);
            }
        }
    }
}

/// The hot loop: takes items down a full tree level by level, with no branch on an order. Returns
/// the number of comparisons, and whether any item stopped at a root.
///
/// On the way an item's tag is that of the pivot it meets next, an odd number. Each level moves it
/// up or down by half as much as the last, and the final step of 1 lands on its bucket.
///
/// As a function of its own it tells the compiler that the bracket does not change, so whatever a
/// comparison derives from the bracket is computed once.
#[inline(never)]
fn descend<P: Problem + ?Sized>(
    problem: &P,
    bracket: &Bracket<P::Root>,
    pivots: &[P::Item],
    items: &[P::Item],
    cells: &mut [Cell],
) -> (usize, bool) {
    let mut step = pivots.len().div_ceil(2) as u16;
    let (mut compared, mut stopped) = (0, 0);
    while step > 0 {
        compared += items.len() - stopped;
        for (item, cell) in items.iter().zip(cells.iter_mut()) {
            // A stopped item's tag is past every pivot.
            let Some(pivot) = pivots.get(usize::from(cell.tag / 2)) else { continue };
            match problem.compare(item, pivot, bracket) {
                Comparison::Order(order) if order.is_ne() => {
                    cell.tag = cell.tag.wrapping_add(step.wrapping_mul(order as u16));
                }
                other => {
                    // An item that stops at its equal has arrived.
                    cell.note = matches!(other, Comparison::Order(_)).into();
                    cell.tag |= WAITS;
                    stopped += 1;
                }
            }
        }
        step /= 2;
    }
    (compared, stopped > 0)
}
