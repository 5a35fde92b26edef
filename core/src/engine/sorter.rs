//! What all stages of a search share: the items, the memory, the bracket and the random numbers.

use core::cmp::Ordering;

use super::comparer::Comparer;
use super::load::Load;
use super::median::Weighted;
use super::pool::{Node, Pool};
use super::tag::Tag;
use super::weight::Weight;
use super::{Bracket, Comparison, Problem, Root, Schedule, Scheduler};
use crate::base::fault::Fault;
use crate::base::heartbeat::Heart;
use crate::base::random::Random;

pub(super) struct Sorter<'a, P: Problem + ?Sized, S: Schedule> {
    pub comparer: Comparer<'a, P, S>,
    pub load: Load<'a, P::Item>,
    pub tags: &'a mut [Tag],
    pub pool: Pool<'a>,
    pub random: Random,
    /// For a sort that goes level by level: whether this level has had work, so that another may follow.
    pub level_had_work: bool,
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    #[inline(always)]
    pub fn scheduler(&self) -> Scheduler {
        self.comparer.schedule.into()
    }

    #[inline(always)]
    pub fn heart(&self) -> S::Heart {
        self.comparer.schedule.heart()
    }

    /// Starts a comparison. Returns its order, or `None` after leaving it in the pool.
    #[inline]
    pub fn start(&mut self, node: Node) -> Result<Option<Ordering>, Fault> {
        let order = self.comparer.compare_new(self.load.pair(node)?)?;
        if order.is_none() {
            self.pool.push(node)?;
        }
        Ok(order)
    }

    /// Lends out the waiting nodes, with their roots and the random numbers, to be put in order.
    #[inline(always)]
    pub fn with_roots<T>(
        &mut self,
        is_weighted: bool,
        work: impl FnOnce(&mut Roots<'_, P, S::Heart>, &mut [Node], &mut Random) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let mut roots = Roots {
            problem: self.comparer.problem,
            first_bracket: self.comparer.first_bracket(),
            bracket: &self.comparer.bracket,
            items: self.load.items()?,
            tags: if is_weighted { self.tags } else { &[] },
            comparisons: 0,
            heart: self.comparer.schedule.heart(),
        };
        let result = work(&mut roots, self.pool.waiting()?, &mut self.random);
        self.comparer.comparisons += roots.comparisons;
        result
    }
}

/// Gives the root and the weight of a node.
pub(super) struct Roots<'a, P: Problem + ?Sized, H> {
    problem: &'a P,
    /// The brackets for a comparison's first root and for its later ones.
    first_bracket: &'a Bracket<P::Root>,
    bracket: &'a Bracket<P::Root>,
    items: &'a [P::Item],
    /// With no tags, all items weigh the same.
    tags: &'a [Tag],
    comparisons: u64,
    heart: H,
}

impl<P: Problem + ?Sized, H: Heart> Weighted for Roots<'_, P, H> {
    type Element = Node;
    /// A node that no longer has a root counts as having one below all others, `None`.
    type Key = Option<P::Root>;

    #[inline]
    fn key(&mut self, node: Node) -> Self::Key {
        let is_first_root = P::MAX_ROOTS == 1 || node.passed_roots() == 0;
        let bracket = if is_first_root { self.first_bracket } else { self.bracket };
        let first = self.items.get(node.first())?;
        let second = self.items.get(node.second())?;

        self.comparisons += 1;
        match self.problem.compare_paying(first, second, bracket, self.heart) {
            Comparison::Root(root) => Some(root),
            Comparison::Order(_) => None,
        }
    }

    #[inline]
    fn order(&self, a: &Self::Key, b: &Self::Key) -> Ordering {
        match (a, b) {
            (Some(a), Some(b)) => a.order_paying(b, self.problem, self.heart),
            _ => a.is_some().cmp(&b.is_some()),
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn weight(&self, node: Node) -> Weight {
        if self.tags.is_empty() { Weight::ONE } else { node.weight(self.tags) }
    }
}
