//! The turns: find the median of the waiting roots, have it decided, and settle one side of it.

use core::{cmp::Ordering, mem::take};

use super::error::{Checked, Fault};
use super::job::Stage;
use super::pool::{Cell, Node};
use super::select::{Selection, Weighted};
use super::{
    Answer, Bracket, Comparison, Problem, Root, Schedule, Scheduler, sorter::Sorter, weight::Weight,
};
use crate::heartbeat::{Pulse, cost};

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Sorts on until a median lies inside the bracket, which is then the query, or to the end.
    pub fn sort_on(&mut self) -> Result<(), Fault> {
        loop {
            self.job.stage = if self.job.stage != Stage::Idle {
                self.step()?
            } else if !self.job.decided.is_empty() {
                self.settle()?
            } else if let Some(stage) = self.redraw() {
                stage
            } else if self.pool.len() > 0 {
                self.median()?;
                self.turns = self.turns.wrapping_add(1);
                let answer = match &self.query {
                    None => Answer::Below,
                    Some(root) if !root.is_valid() => return Err(Fault::InvalidRoot),
                    Some(root) => match self.bracket.locate(self.problem, root) {
                        Some(answer) => answer,
                        None => return Ok(()),
                    },
                };
                self.decide(answer);
                continue;
            } else if self.scheduler().is_levelled() && self.job.is_live {
                self.start_level()
            } else if self.next_batch() {
                continue;
            } else {
                self.query = None;
                return Ok(());
            };
        }
    }

    /// Takes in on which side the median lies.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn decide(&mut self, answer: Answer) {
        let start = if answer == Answer::Above { self.job.median.start } else { 0 };
        self.job.decided =
            start..if answer == Answer::Below { self.job.median.end } else { self.pool.len() };
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn step(&mut self) -> Result<Stage, Fault> {
        let (is_network, is_sampling) =
            (self.scheduler().is_network(), self.scheduler() == Scheduler::Sampling);
        match self.job.stage {
            Stage::Fill => self.fill(),
            Stage::Mark if is_network => self.mark_groups().map(|()| self.start_level()),
            Stage::Mark if is_sampling => self.mark_groups().map(|()| self.first_draw()),
            Stage::Draw if is_sampling => self.draw(),
            Stage::Layer if is_network => self.start_layer(),
            Stage::Wires if is_network => self.run_wires(),
            _ => self.step_box(),
        }
    }

    /// Settles one node. Going backwards, the nodes that move or are pushed meanwhile never land
    /// among those that are left.
    #[inline(always)]
    fn settle(&mut self) -> Result<Stage, Fault> {
        self.schedule.heart().beat(cost::COMPARISON)?;
        self.job.decided.end -= 1;
        let node = self.pool.take(self.job.decided.end)?;
        if self.is_drawing() {
            return Ok(Stage::Idle);
        }
        match self.compare(node, false)? {
            Some(order) if self.scheduler().is_network() => self.resume_network(node, order),
            Some(order) => self.resume_box(node, order),
            None => self.pool.push(node.with_next_root(P::MAX_ROOTS)?).map(|()| Stage::Idle),
        }
    }

    /// The weighted median of the waiting roots. A comparison that no longer has a root counts as
    /// having one below all others, `None`.
    #[inline(never)]
    fn median(&mut self) -> Result<(), Fault> {
        // Without cells every weight is 1: the comparisons of a level or a sample all count the same.
        let is_even = self.scheduler().is_levelled() || self.is_drawing();
        let mut selection = S::kept_mut(&mut self.extras)
            .map_or_else(Selection::default, |extras| take(&mut extras.selection));
        let mut roots = Roots {
            problem: self.problem,
            brackets: [Self::horizon(self.schedule, &self.extras, &self.bracket), &self.bracket],
            items: self.items.at(self.batch.start..)?,
            cells: if is_even { &[] } else { self.cells },
            comparisons: 0,
        };
        let nodes = self.pool.waiting()?;
        let found = selection.median(
            &mut roots,
            nodes,
            &mut self.query,
            &mut self.random,
            self.schedule.heart(),
        );
        self.comparisons += roots.comparisons;
        self.job.median = selection.equal.clone();
        if let (Some(extras), Err(_)) = (S::kept_mut(&mut self.extras), &found) {
            extras.selection = selection;
        }
        found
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

    #[cfg_attr(target_os = "none", inline(never))]
    fn weight(&self, node: Node) -> Weight {
        weight_of(self.cells, node)
    }
}
