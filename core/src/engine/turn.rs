//! The turns: find the median of the waiting roots, have it decided, and settle one side of it.
//!
//! They end because each one passes a root of at least one comparison, a comparison has at most
//! `MAX_ROOTS` of them, and a sort makes finitely many comparisons.

use core::{cmp::Ordering, ops::Range};

use super::batch::{Median, Query};
use super::boxes::Walk;
use super::load::Marking;
use super::median::{Found, Selection};
use super::network::Wires;
use super::pool::Node;
use super::sampling::{Draw, Sample};
use super::sorter::Sorter;
use super::{Answer, Problem, Root, Schedule, Scheduler};
use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, cost};

/// What a search is doing.
pub(super) enum Stage<R> {
    /// Takes on the next groups, which have an item. The pool is empty.
    Load,
    /// Tells each item its group, for a network or a sample.
    Mark(Marking),
    /// Fills the pool with a sample of the roots.
    Draw(Draw),
    /// Settles nodes, and lets the sort go on as far as the bracket allows.
    Settle(Settling),
    /// Looks for the weighted median of the pool, which is not empty.
    Median(Selection),
    /// Waits for the oracle.
    Asked(Query<R>),
    /// Every item is in its place.
    Done,
    /// The problem has broken its contract.
    Failed(Fault),
}

pub(super) struct Settling {
    /// The nodes that are still to be looked at. They are taken from the back, so those that move or
    /// are added meanwhile never land among them.
    pub unseen: Range<usize>,
    /// The nodes whose root the bracket has passed for certain. Only after a batch are others looked at.
    pub decided: Range<usize>,
    /// The work that the latest of them has set free. It comes before the next node.
    pub task: Option<Task>,
}

/// A piece of a sort that can go on.
pub(super) enum Task {
    Boxes(Walk),
    /// Megiddo's network: the wires that have yet to enter the next layer.
    Layer(Range<usize>),
    /// Cole's network.
    Wires(Wires),
}

/// A search without its public face.
pub(super) struct Turns<'a, P: Problem + ?Sized, S: Schedule> {
    pub sorter: Sorter<'a, P, S>,
    pub stage: Stage<P::Root>,
    /// The sample in the pool, if it holds one in place of the sort's comparisons.
    pub sample: Option<Sample>,
    pub count: u32,
}

impl<P: Problem + ?Sized, S: Schedule> Turns<'_, P, S> {
    /// Works until the oracle is needed, or to the end. Any fault but a stop is for good.
    pub fn go_on(&mut self) -> Result<(), Fault> {
        loop {
            match self.stage {
                Stage::Asked(_) | Stage::Done => return Ok(()),
                Stage::Failed(fault) => return Err(fault),
                _ => {}
            }
            match self.step() {
                Ok(()) => {}
                Err(Fault::Stopped) if S::BEATS => return Err(Fault::Stopped),
                Err(fault) => self.stage = Stage::Failed(fault),
            }
        }
    }

    /// Finishes the current stage, and enters the next.
    ///
    /// A stage that the scheduler never enters has a guard, so that the default one does not link it.
    pub fn step(&mut self) -> Result<(), Fault> {
        let has_sample = self.has_sample();
        let sorter = &mut self.sorter;
        let scheduler = sorter.scheduler();
        let heart = sorter.heart();

        match &mut self.stage {
            Stage::Load => {
                sorter.load.fill(sorter.tags, heart)?;
                if scheduler.knows_groups() {
                    self.stage = Stage::Mark(Marking::new(sorter.load.len()));
                } else {
                    self.start_sort();
                }
            }
            Stage::Mark(marking) if scheduler.knows_groups() => {
                marking.finish(sorter.tags, heart)?;
                if scheduler == Scheduler::Sampling {
                    self.stage = Stage::Draw(Draw::first());
                } else {
                    self.start_sort();
                }
            }
            Stage::Draw(draw) if scheduler == Scheduler::Sampling => {
                self.sample = Some(sorter.draw(draw)?);
                self.begin_turn();
            }
            Stage::Settle(settling) => {
                sorter.settle(settling, has_sample)?;
                self.begin_turn();
            }
            Stage::Median(selection) => {
                let is_weighted = scheduler.is_weighted() && !has_sample;
                let median = sorter.with_roots(is_weighted, |roots, nodes, random| {
                    selection.finish(roots, nodes, random, heart)
                })?;
                self.take_median(median)?;
            }
            _ => return Err(Fault::Inconsistent),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn has_sample(&self) -> bool {
        self.sorter.scheduler() == Scheduler::Sampling && self.sample.is_some()
    }

    /// Sets going all that is ready in the load: the whole sort, or its next level.
    fn start_sort(&mut self) {
        let all = 0..self.sorter.load.len();
        let task = match self.sorter.scheduler() {
            Scheduler::Megiddo => Task::Layer(all),
            Scheduler::Cole => Task::Wires(Wires::new(all, 0)),
            _ => Task::Boxes(Walk::over(all)),
        };
        self.sorter.level_had_work = false;
        self.stage = Stage::Settle(Settling { unseen: 0..0, decided: 0..0, task: Some(task) });
    }

    /// Picks what follows once nothing more can go on.
    #[inline(always)]
    fn begin_turn(&mut self) {
        let waiting = self.sorter.pool.len();
        if self.has_sample()
            && let Some(sample) = self.sample.take_if(|sample| sample.is_used_up(waiting))
        {
            self.sorter.pool.clear();
            match sample.next_draw() {
                Some(draw) => self.stage = Stage::Draw(draw),
                None => self.start_sort(),
            }
        } else if waiting > 0 {
            self.stage = Stage::Median(Selection::of_median(waiting));
        } else if self.sorter.scheduler().is_levelled() && self.sorter.level_had_work {
            self.start_sort();
        } else if self.sorter.load.unload() {
            self.stage = Stage::Load;
        } else {
            self.stage = Stage::Done;
        }
    }

    /// Makes the median the query, unless the bracket decides it.
    #[inline(always)]
    fn take_median(&mut self, median: Found<Option<P::Root>>) -> Result<(), Fault> {
        let Found { key, equal } = median;
        self.count = self.count.wrapping_add(1);
        let Some(root) = key else {
            self.settle_side(equal, Answer::Below);
            return Ok(());
        };
        if !root.is_valid() {
            return Err(Fault::InvalidRoot);
        }

        let comparer = &self.sorter.comparer;
        match comparer.bracket.locate_paying(comparer.problem, &root, self.sorter.heart()) {
            Some(answer) => self.settle_side(equal, answer),
            None => {
                self.stage = Stage::Asked(Query { median: Median { root, equal }, spread: None })
            }
        }
        Ok(())
    }

    /// Goes on to settle the nodes that are `equal` to the median, and those on its far side from λ\*.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn settle_side(&mut self, equal: Range<usize>, answer: Answer) {
        let start = if answer == Answer::Above { equal.start } else { 0 };
        let end = if answer == Answer::Below { equal.end } else { self.sorter.pool.len() };
        if self.sorter.comparer.bracket.exact().is_some() {
            // There are no more turns to wait for.
            self.sorter.comparer.freeze(None);
        }
        self.stage =
            Stage::Settle(Settling { unseen: start..end, decided: start..end, task: None });
    }

    /// Has the settling that is about to start look at every node, since a batch decides more than one side.
    pub fn review_all(&mut self) {
        if let Stage::Settle(settling) = &mut self.stage {
            settling.unseen = 0..self.sorter.pool.len();
        }
    }
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    #[inline(always)]
    fn settle(&mut self, settling: &mut Settling, has_sample: bool) -> Result<(), Fault> {
        loop {
            if let Some(task) = &mut settling.task {
                self.do_task(task)?;
                settling.task = None;
            }
            if settling.unseen.is_empty() {
                return Ok(());
            }

            self.heart().beat(cost::COMPARISON)?;
            settling.unseen.end -= 1;
            let index = settling.unseen.end;
            let is_decided = settling.decided.contains(&index);
            if has_sample && is_decided {
                self.pool.take(index)?;
                continue;
            }

            let node = self.pool.node(index)?;
            match self.comparer.compare_again(self.load.pair(*node)?)? {
                None if is_decided => *node = node.with_next_root(P::MAX_ROOTS)?,
                None => {}
                Some(order) => {
                    let node = self.pool.take(index)?;
                    // Nothing waits for the nodes of a sample.
                    if !has_sample {
                        self.resume(node, order, &mut settling.task)?;
                    }
                }
            }
        }
    }

    /// Gives the sort the order that it has waited for, and sets the task that this frees, if any.
    #[inline(always)]
    fn resume(
        &mut self,
        node: Node,
        order: Ordering,
        task: &mut Option<Task>,
    ) -> Result<(), Fault> {
        if self.scheduler().is_network() {
            *task = Some(Task::Wires(self.resume_wires(node, order)?));
        } else if let Some(walk) = self.resume_box(node, order)? {
            *task = Some(Task::Boxes(walk));
        }
        Ok(())
    }

    #[inline(always)]
    fn do_task(&mut self, task: &mut Task) -> Result<(), Fault> {
        let is_network = self.scheduler().is_network();
        match task {
            Task::Boxes(walk) => self.walk(walk),
            Task::Layer(wires) if is_network => self.enter_layer(wires),
            Task::Wires(wires) if is_network => self.run_wires(wires),
            _ => Err(Fault::Inconsistent),
        }
    }
}
