//! The life of a box: sample pivots, sort them by all pairs, route the rest, split.
//!
//! A box is a run of items with its pivots in front. It keeps its state in its own cells, so any
//! number of boxes can wait at once, and each goes on as soon as its last comparison is settled:
//!
//! | cell | `note` | `tag` |
//! |---|---|---|
//! | first, before the box starts | length | [`FRESH`] or [`SORTED`] |
//! | first | length | 1 |
//! | second | comparisons waiting | |
//! | of pivot j | | 2j + 1 |
//! | of another item, once routed | | its bucket: 2j before pivot j, 2j + 1 equal to it |
//!
//! Quicksort is the case of one pivot, with children that wait for the end of the level.

use core::{cmp::Ordering, ops::Range};

use super::error::{Checked, Fault};
use super::insertion::{AtRoot, insertion_sort};
use super::pool::{Cell, Node};
use super::sorter::Sorter;
use super::weight::Weight;
use super::{Problem, Schedule};
use crate::slices::sample;

const FRESH: u16 = u16::MAX;
const SORTED: u16 = u16::MAX - 1;

/// Up to this length a box first tries insertion sort. By the time boxes are this small the bracket
/// decides nearly all of them, and sampling and splitting would cost more than the comparisons.
const SMALL_BOX: usize = 16;

/// A box that has started.
#[derive(Clone, Copy)]
pub(super) struct OpenBox {
    pub start: usize,
    pub len: usize,
    pub pivots: usize,
    /// The weight of the comparisons among its pivots.
    pub weight: Weight,
}

/// Where a box has got to.
#[derive(PartialEq)]
enum Progress {
    /// It is sorted, or waits for the oracle.
    Stopped,
    /// Its children are fresh boxes.
    Split,
}

/// The first cell of a run of `len` items that has not started.
pub(super) fn header(len: usize, weight: Weight, is_sorted: bool) -> Cell {
    let tag = if is_sorted || len < 2 { SORTED } else { FRESH };
    Cell { note: len as u32, tag, weight: weight.0 }
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Starts the fresh boxes that tile `range`, and says whether there were any. Their children
    /// tile them in turn, so one cursor does the work of a recursion.
    pub fn start_boxes(&mut self, range: Range<usize>) -> Result<bool, Fault> {
        let (mut start, mut any) = (range.start, false);
        while start < range.end {
            let Cell { note, tag, weight } = *self.cells.at(start)?;
            if tag == FRESH {
                any = true;
                let progress = self.start_box(start, note as usize, Weight(weight).checked()?)?;
                if progress == Progress::Split && !self.scheduler().is_levelled() {
                    continue;
                }
            }
            start += note as usize;
        }
        Ok(any)
    }

    fn start_box(&mut self, start: usize, len: usize, weight: Weight) -> Result<Progress, Fault> {
        let eager = self.scheduler().is_eager();
        if eager && len <= SMALL_BOX && self.insertion_sort(start, len, AtRoot::Stop)? {
            self.cells.at_mut(start)?.tag = SORTED;
            return Ok(Progress::Stopped);
        }
        let pivots = self.scheduler().pivots(len, self.items.len());
        sample(self.items.at_mut(start..start + len)?, pivots, self.random);
        for (cell, tag) in self.cells.at_mut(start..start + pivots)?.iter_mut().zip(0..) {
            (cell.tag, cell.weight) = (2 * tag + 1, weight.0);
        }
        // If the bracket orders the pivots it decides all their pairs, which need no asking.
        if !(eager && self.insertion_sort(start, pivots, AtRoot::Stop)?) {
            let before = self.pool.len();
            for first in start + 1..start + pivots {
                for second in start..first {
                    self.start(Node::new(first, second))?;
                }
            }
            if self.waits(start, before)? {
                return Ok(Progress::Stopped);
            }
            self.insertion_sort(start, pivots, AtRoot::Tie)?;
        }
        self.route_and_split(OpenBox { start, len, pivots, weight })
    }

    /// Goes on with the box whose comparison `node` is now settled.
    pub fn resume_box(&mut self, node: Node, order: Ordering) -> Result<(), Fault> {
        let start = node.second() - usize::from(self.cells.at(node.second())?.tag / 2);
        let Cell { note, weight, .. } = *self.cells.at(start)?;
        let len = note as usize;
        let pivots = self.scheduler().pivots(len, self.items.len());
        let open = OpenBox { start, len, pivots, weight: Weight(weight) };

        let is_routing = node.first() >= start + pivots;
        if is_routing && !self.route_one(open, node.first(), Some((node.second(), order)))? {
            return Ok(());
        }
        let waiting = &mut self.cells.at_mut(start + 1)?.note;
        *waiting -= 1;
        if *waiting > 0 {
            return Ok(());
        }
        let progress = if is_routing {
            self.split(open)?;
            Progress::Split
        } else {
            self.insertion_sort(start, pivots, AtRoot::Tie)?;
            self.route_and_split(open)?
        };
        if progress == Progress::Split && !self.scheduler().is_levelled() {
            self.start_boxes(start..start + len)?;
        }
        Ok(())
    }

    /// Goes on with a box whose pivots are sorted.
    fn route_and_split(&mut self, open: OpenBox) -> Result<Progress, Fault> {
        if open.pivots == open.len {
            self.cells.at_mut(open.start)?.tag = SORTED;
            return Ok(Progress::Stopped);
        }
        let before = self.pool.len();
        self.route_all(open)?;
        if self.waits(open.start, before)? {
            return Ok(Progress::Stopped);
        }
        self.split(open)?;
        Ok(Progress::Split)
    }

    /// Notes how many nodes a box has added to a pool of `before`, and says whether there are any.
    fn waits(&mut self, start: usize, before: usize) -> Result<bool, Fault> {
        let waiting = self.pool.len() - before;
        self.cells.at_mut(start + 1)?.note = waiting as u32;
        Ok(waiting > 0)
    }

    /// Sorts `len` items by insertion, and says whether the bracket decided every comparison.
    fn insertion_sort(&mut self, start: usize, len: usize, at_root: AtRoot) -> Result<bool, Fault> {
        let items = self.items.at_mut(start..start + len)?;
        let (compared, decided) = insertion_sort(self.problem, self.bracket, items, at_root);
        *self.comparisons += compared as u64;
        Ok(decided)
    }
}
