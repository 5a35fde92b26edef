//! One batch's sort, borrowed from the search for a turn: finding the median and settling a side.

use core::{cmp::Ordering, ops::Range};

use super::error::{Checked, Fault};
use super::pool::{Cell, Node, Pool};
use super::select::{Weighted, weighted_median};
use super::weight::Weight;
use super::{Answer, Bracket, Comparison, Problem, Root, Schedule, Scheduler};
use crate::random::Random;

pub(super) struct Sorter<'a, P: Problem + ?Sized, S> {
    pub problem: &'a P,
    pub schedule: S,
    pub bracket: &'a Bracket<P::Root>,
    /// The bracket that new comparisons are asked with. In the paper's manner it is the starting
    /// one, so that they wait for their turn even where the current one decides them.
    pub horizon: &'a Bracket<P::Root>,
    pub items: &'a mut [P::Item],
    pub cells: &'a mut [Cell],
    pub pool: Pool<'a>,
    pub random: &'a mut Random,
    pub comparisons: &'a mut u64,
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    #[inline(always)]
    pub fn scheduler(&self) -> Scheduler {
        self.schedule.into()
    }

    /// Starts a new batch, which is tiled by fresh boxes.
    pub fn start_batch(&mut self) -> Result<(), Fault> {
        if self.scheduler().is_network() {
            self.start_network()
        } else {
            self.start_level().map(drop)
        }
    }

    /// Starts all that is ready to start, and says whether there was anything.
    pub fn start_level(&mut self) -> Result<bool, Fault> {
        if self.scheduler().is_network() {
            self.start_layer()
        } else {
            self.start_boxes(0..self.items.len())
        }
    }

    /// Starts a comparison. Returns its order, or `None` after leaving it in the pool.
    #[inline]
    pub fn start(&mut self, node: Node) -> Result<Option<Ordering>, Fault> {
        let order = self.compare(node, self.horizon)?;
        if order.is_none() {
            self.pool.push(node)?;
        }
        Ok(order)
    }

    #[inline]
    fn compare(&mut self, node: Node, at: &Bracket<P::Root>) -> Result<Option<Ordering>, Fault> {
        *self.comparisons += 1;
        let (a, b) = (self.items.at(node.first())?, self.items.at(node.second())?);
        match self.problem.compare(a, b, at) {
            Comparison::Order(order) => Ok(Some(order)),
            Comparison::Root(root) if root.is_valid() => Ok(None),
            Comparison::Root(_) => Err(Fault::InvalidRoot),
        }
    }

    /// The weighted median of the waiting roots, and the range of the nodes that share it. A
    /// comparison that no longer has a root counts as having one below all others, `None`.
    #[inline(never)]
    pub fn median(&mut self) -> Result<(Option<P::Root>, Range<usize>), Fault> {
        let nodes = self.pool.waiting()?;
        // Without cells every weight is 1: a level's comparisons all count the same.
        let cells = if self.schedule.into().is_levelled() { &[] } else { &*self.cells };
        let exponents = nodes.iter().map(|&node| weight_of(cells, node).0);
        let mut roots = Roots {
            problem: self.problem,
            brackets: [self.horizon, self.bracket],
            items: self.items,
            cells,
            heaviest: Weight(exponents.min().unwrap_or(0)),
            comparisons: 0,
        };
        let equal = weighted_median(&mut roots, nodes, self.random)?;
        let median = roots.key(*nodes.at(equal.start)?);
        *self.comparisons += roots.comparisons;
        Ok((median, equal))
    }

    /// Settles the nodes that an answer about the median decides, and all that follows from them.
    #[inline(never)]
    pub fn settle(&mut self, median: Range<usize>, answer: Answer) -> Result<(), Fault> {
        let start = if answer == Answer::Above { median.start } else { 0 };
        let end = if answer == Answer::Below { median.end } else { self.pool.len() };
        // Going backwards, the nodes that move or are pushed meanwhile never land before `index`.
        for index in (start..end).rev() {
            let node = self.pool.take(index)?;
            match self.compare(node, self.bracket)? {
                Some(order) if self.scheduler().is_network() => self.resume_network(node, order)?,
                Some(order) => self.resume_box(node, order)?,
                None => self.pool.push(node.with_next_root(P::MAX_ROOTS)?)?,
            }
        }
        Ok(())
    }
}

#[inline]
pub(super) fn weight_of(cells: &[Cell], node: Node) -> Weight {
    Weight(cells.get(node.first()).map_or(0, |cell| cell.weight)).halved(node.settled_roots())
}

/// The waiting comparisons as the selection sees them.
struct Roots<'a, P: Problem + ?Sized> {
    problem: &'a P,
    /// The brackets for a comparison's first root and for its later ones.
    brackets: [&'a Bracket<P::Root>; 2],
    items: &'a [P::Item],
    cells: &'a [Cell],
    heaviest: Weight,
    comparisons: u64,
}

impl<P: Problem + ?Sized> Weighted for Roots<'_, P> {
    type Element = Node;
    type Key = Option<P::Root>;

    #[inline]
    fn key(&mut self, node: Node) -> Self::Key {
        self.comparisons += 1;
        let [first, later] = self.brackets;
        let bracket = if P::MAX_ROOTS == 1 || node.settled_roots() == 0 { first } else { later };
        let (a, b) = (self.items.get(node.first())?, self.items.get(node.second())?);
        match self.problem.compare(a, b, bracket) {
            Comparison::Root(root) => Some(root),
            Comparison::Order(_) => None,
        }
    }

    #[inline]
    fn order(&self, a: &Self::Key, b: &Self::Key) -> Ordering {
        match (a, b) {
            (Some(a), Some(b)) => a.order(b, self.problem),
            _ => a.is_some().cmp(&b.is_some()),
        }
    }

    #[inline]
    fn weight(&self, node: Node) -> u64 {
        weight_of(self.cells, node).relative_to(self.heaviest)
    }
}
