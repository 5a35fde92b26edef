//! Routing: each item of a box finds its bucket by binary search among the sorted pivots.

use core::cmp::Ordering;

use super::boxes::OpenBox;
use super::error::{Checked, Fault};
use super::pool::{Cell, Node};
use super::sorter::Sorter;
use super::{Bracket, Comparison, Problem, Schedule};

/// Items that descend the tree together. Their comparisons are independent, so a processor overlaps
/// them, and a block stays in the first-level cache from one level to the next.
const BLOCK: usize = 256;

/// Marks the tag of an item that has met a root.
const WAITS: u16 = 1 << 15;

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Routes every item that is not a pivot as far as it can go.
    pub fn route_all(&mut self, open: OpenBox) -> Result<(), Fault> {
        let mut others = open.start + open.pivots..open.start + open.len;
        // A microcontroller overlaps nothing, so blocks would only cost it flash. Both ways make
        // the same comparisons and leave the same pool.
        if cfg!(target_os = "none") || !self.scheduler().is_eager() {
            return others.try_for_each(|item| self.route_one(open, item, None).map(drop));
        }
        while !others.is_empty() {
            let end = others.end.min(others.start + BLOCK);
            self.route_block(open, others.start, end)?;
            others.start = end;
        }
        Ok(())
    }

    /// Routes a block through a full tree, and leaves the items that meet a root in the pool.
    fn route_block(&mut self, open: OpenBox, start: usize, end: usize) -> Result<(), Fault> {
        let pivots = self.items.at(open.start..open.start + open.pivots)?;
        let (items, cells) = (self.items.at(start..end)?, self.cells.at_mut(start..end)?);
        let (compared, any_waits) = descend(self.problem, self.bracket, pivots, items, cells);
        *self.comparisons += compared as u64;
        if !any_waits {
            return Ok(());
        }
        let top = open.weight.of_routing(open.len, P::MAX_ROOTS);
        for (item, cell) in (start..).zip(cells).filter(|(_, cell)| cell.tag & WAITS != 0) {
            let pivot = usize::from((cell.tag & !WAITS) / 2);
            let depth = (open.pivots + 1).trailing_zeros() - (pivot + 1).trailing_zeros() - 1;
            cell.weight = top.halved(depth * u32::from(P::MAX_ROOTS)).0;
            self.pool.push(Node::new(item, open.start + pivot))?;
        }
        Ok(())
    }

    /// Routes one item from the top, or on from a pivot that it has just been `settled` against.
    /// Says whether it reached its bucket; if not, it waits in the pool.
    pub fn route_one(
        &mut self,
        open: OpenBox,
        item: usize,
        mut settled: Option<(usize, Ordering)>,
    ) -> Result<bool, Fault> {
        let mut weight = open.weight.of_routing(open.len, P::MAX_ROOTS);
        let (mut low, mut high) = (0, open.pivots);
        let bucket = loop {
            if low == high {
                break 2 * low;
            }
            let middle = low.midpoint(high);
            let pivot = open.start + middle;
            let order = match settled.take_if(|(at, _)| *at == pivot) {
                Some((_, order)) => Some(order),
                // Above the settled pivot the way is known: it leads there.
                None if settled.is_some() => settled.map(|(at, _)| at.cmp(&pivot)),
                None => self.start(Node::new(item, pivot))?,
            };
            match order {
                Some(Ordering::Less) => high = middle,
                Some(Ordering::Greater) => low = middle + 1,
                Some(Ordering::Equal) => break 2 * middle + 1,
                None => {
                    self.cells.at_mut(item)?.weight = weight.0;
                    return Ok(false);
                }
            }
            weight = weight.halved(P::MAX_ROOTS.into());
        };
        self.cells.at_mut(item)?.tag = bucket as u16;
        Ok(true)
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
    cells.iter_mut().for_each(|cell| (cell.tag, cell.weight) = (pivots.len() as u16, 0));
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
                    cell.weight = matches!(other, Comparison::Order(_)).into();
                    cell.tag |= WAITS;
                    stopped += 1;
                }
            }
        }
        step /= 2;
    }
    if stopped > 0 {
        // An item that stopped at its equal has arrived.
        cells.iter_mut().filter(|cell| cell.weight == 1).for_each(|cell| cell.tag &= !WAITS);
    }
    (compared, stopped > 0)
}
