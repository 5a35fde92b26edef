//! The life of a box: sample pivots, sort them by all pairs, route the rest, split.
//!
//! A box is a run of items with its pivots in front. It keeps its state in its own cells, so any
//! number of boxes can wait at once, and each goes on as soon as its last comparison is settled:
//!
//! | cell | `note` | `tag` |
//! |---|---|---|
//! | first, before the box starts | length | fresh or sorted |
//! | first | length | 1 |
//! | second | comparisons waiting | |
//! | of pivot j | | 2j + 1 |
//! | of another item, on its way | | that of the pivot it meets next |
//! | of another item, once routed | | its bucket: 2j before pivot j, 2j + 1 equal to it |
//!
//! Quicksort is the case of one pivot, with children that wait for the end of the level.

use core::cmp::Ordering;

use super::error::{Checked, Fault};
use super::insertion::insertion_sort;
use super::job::{Job, Stage};
use super::pool::{Cell, Node};
use super::{Problem, Schedule, sorter::Sorter, weight::Weight};
use crate::heartbeat::{Pulse, cost};
use crate::slices::swap;
use crate::word::{Word, square_root};

/// Up to this length a box first tries insertion sort. By the time boxes are this small the bracket decides
/// nearly all of them, and sampling and splitting would cost more than the comparisons.
const SMALL_BOX: usize = 16;

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Does one stage of the box in hand, and returns the next.
    #[inline(always)]
    pub fn step_box(&mut self) -> Result<Stage, Fault> {
        let Job { stage, start, len, pivots, .. } = self.job;
        let is_eager = self.scheduler().is_eager();
        Ok(match stage {
            Stage::Next => self.next_box()?,
            Stage::Small | Stage::TryPivots | Stage::SortPivots => {
                let count = if stage == Stage::Small { len } else { pivots };
                let items = self
                    .items
                    .at_mut(self.batch.start + start..self.batch.start + start + count)?;
                let bracket = if is_eager {
                    Self::horizon(self.schedule, &self.extras, &self.bracket)
                } else {
                    &self.bracket
                };
                let (problem, cursors) = ((self.problem, bracket), &mut self.job.cursors);
                let (ties, compared) = (stage == Stage::SortPivots, &mut self.comparisons);
                match (
                    stage,
                    insertion_sort(problem, items, ties, compared, cursors, self.schedule.heart())?,
                ) {
                    (Stage::Small, false) => Stage::Sample,
                    (_, false) => self.before(Stage::Pairs),
                    _ if count == len => self.leave_sorted()?,
                    _ => self.thin_pivots()?,
                }
            }
            Stage::Sample => {
                self.sweep(0, 0..pivots, cost::STEP, |this, pivot| {
                    let (place, weight) = (this.batch.start + start + pivot, this.job.weight.0);
                    swap(this.items, place, place + this.random.below(len - pivot));
                    let cell = this.cells.at_mut(start + pivot)?;
                    (cell.tag, cell.weight) = (2 * pivot as u16 + 1, weight);
                    Ok(())
                })?;
                // If the bracket orders the pivots it decides all their pairs, which need no asking.
                self.before(if is_eager { Stage::TryPivots } else { Stage::Pairs })
            }
            Stage::Pairs => {
                self.sweep(0, start..start + pivots, 0, |this, first| {
                    this.sweep(1, start..first, cost::COMPARISON, |this, second| {
                        this.start(Node::new(first, second)).map(drop)
                    })
                })?;
                self.wait_or(Stage::SortPivots, self.pool.len() - self.job.mark)?
            }
            Stage::Line => self.line_up().map(|()| self.before(Stage::Route))?,
            Stage::Route => {
                self.route_all()?;
                self.wait_or(Stage::Clear, self.pool.len() - self.job.mark)?
            }
            Stage::RouteOn if self.route(self.job.mark)? => self.one_less(Stage::Clear)?,
            Stage::RouteOn => Stage::Idle,
            _ => self.split()?,
        })
    }

    /// Finds the next fresh box. A box's children tile it, so one cursor does the work of a recursion.
    #[inline(always)]
    fn next_box(&mut self) -> Result<Stage, Fault> {
        while self.job.start < self.job.end {
            self.schedule.heart().beat(cost::STEP)?;
            let (start, cell) = (self.job.start, *self.cells.at(self.job.start)?);
            let len = cell.note as usize;
            if cell.tag == Cell::FRESH
                && self.schedule.rank().is_none_or(|rank| (start..start + len).contains(&rank))
            {
                (self.job.len, self.job.weight) = (len, Weight(cell.weight).checked()?);
                (self.job.pivots, self.job.is_live) = (self.pivots(len), true);
                let is_eager = self.scheduler().is_eager();
                if !(P::HAS_SPANS && is_eager && self.rank()?) {
                    return Ok(if is_eager && len <= SMALL_BOX {
                        Stage::Small
                    } else {
                        Stage::Sample
                    });
                }
                self.cells.at_mut(start)?.tag = Cell::SORTED;
            }
            self.job.start += len;
        }
        Ok(Stage::Idle)
    }

    /// Takes in hand the box whose comparison `node` is now settled.
    #[inline(always)]
    pub fn resume_box(&mut self, node: Node, order: Ordering) -> Result<Stage, Fault> {
        let start = node.second() - usize::from(self.cells.at(node.second())?.tag / 2);
        let Cell { note, weight, .. } = *self.cells.at(start)?;
        let len = note as usize;
        // A selection has only one box, which is still in hand.
        if self.schedule.rank().is_none() {
            self.job.pivots = self.pivots(len);
        }
        (self.job.start, self.job.len, self.job.end) = (start, len, start + len);
        (self.job.weight, self.job.mark) = (Weight(weight), node.first());
        if node.first() < start + self.job.pivots {
            self.one_less(Stage::SortPivots)
        } else if self.cells.at_mut(node.first())?.descend(order, P::MAX_ROOTS) {
            self.one_less(Stage::Clear)
        } else {
            Ok(Stage::RouteOn)
        }
    }

    fn pivots(&self, len: usize) -> usize {
        // The pairs of √n/4 pivots cost a selection a tenth of its comparisons.
        let share = if self.schedule.rank().is_some() && len > 1024 { len / 16 } else { len };
        self.scheduler().pivots(share, self.batch.len())
    }

    /// A selection keeps only the pivots that nearly always hold its item between them, as Floyd and
    /// Rivest's does. That makes it linear.
    fn thin_pivots(&mut self) -> Result<Stage, Fault> {
        let Job { start, len, pivots, .. } = self.job;
        if let Some(rank) = self.schedule.rank().filter(|_| pivots > 3) {
            let centre =
                ((rank - start) as u64 * pivots as u64).divide(len as u64, &|| ()).0 as usize;
            let margin = 1 + square_root(centre.min(pivots - centre)) * 3 / 2;
            let kept =
                [centre.checked_sub(margin), Some(centre + margin).filter(|&at| at < pivots)];
            self.job.pivots = 0;
            for place in kept.into_iter().flatten() {
                swap(self.items, start + self.job.pivots, start + place);
                self.job.pivots += 1;
            }
            self.job.pivots = self.job.pivots.max(1);
        }
        Ok(Stage::Line)
    }

    #[inline(always)]
    fn before(&mut self, stage: Stage) -> Stage {
        self.job.mark = self.pool.len();
        stage
    }

    #[inline]
    fn one_less(&mut self, next: Stage) -> Result<Stage, Fault> {
        self.wait_or(next, (self.cells.at(self.job.start + 1)?.note as usize).wrapping_sub(1))
    }

    /// Leaves the box with this many comparisons waiting, or goes on if there are none.
    #[inline]
    fn wait_or(&mut self, next: Stage, waiting: usize) -> Result<Stage, Fault> {
        self.cells.at_mut(self.job.start + 1)?.note = waiting as u32;
        if waiting == 0 {
            return Ok(next);
        }
        self.job.start += self.job.len;
        Ok(Stage::Next)
    }

    #[inline]
    fn leave_sorted(&mut self) -> Result<Stage, Fault> {
        self.cells.at_mut(self.job.start)?.tag = Cell::SORTED;
        self.job.start += self.job.len;
        Ok(Stage::Next)
    }
}
