//! Boxsort, and quicksort as its case of one pivot.
//!
//! A box is a run of items. It is *fresh* until it is taken *in hand*, and from then on *open* until it is
//! sorted or split. Only one box is in hand at a time. The other open ones wait for the pool, with all their
//! state in their own [tags](super::tag), and each goes on as soon as its last comparison is settled.
//!
//! | [`Stage`] | what the box does | then |
//! |---|---|---|
//! | `TrySmall` | If it is small, tries insertion sort. | sorted, or `Pick` |
//! | `Pick` | Moves about √n random items to its front, as pivots. | `TryPivots` |
//! | `TryPivots` | Tries insertion sort on them. | `Route`, or `Pair` |
//! | `Pair` | Compares all pairs of pivots, and waits for them. | `SortPivots` |
//! | `SortPivots` | Reads off their order. | sorted if all are pivots, or `Route` |
//! | `Route` | Finds each other item's place among them, and waits for that. | `Split` |
//! | `Split` | Moves the items to their places. Each gap becomes a fresh box. | |
//!
//! The paper's schedulers skip the two tries. The children of a quicksort wait for the end of the level.
//!
//! A child is lighter than its parent, and no box starts below a certain weight. So the splitting ends
//! even if the comparisons lie.

mod insertion;
mod pivots;
mod route;
mod spans;
mod split;

use core::{cmp::Ordering, ops::Range};

use super::pool::Node;
use super::sorter::Sorter;
use super::tag::{Place, Runs};
use super::weight::Weight;
use super::{Problem, Schedule};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use insertion::{Insertion, Undecided};
use pivots::Pairing;
use route::Routing;
use split::Splitting;

#[cfg(test)]
pub(super) use {pivots::THIN_FROM, route::BLOCK, spans::SMALL_BY_SPANS};

/// Up to this length a box first tries insertion sort. By the time boxes are this small the bracket decides
/// nearly all of them, and picking and splitting would cost more than the comparisons.
pub(super) const SMALL_BOX: usize = 16;

/// An open box. Its pivots are its first items.
pub(super) struct OpenBox {
    pub run: Range<usize>,
    pub pivots: usize,
    /// The weight of a comparison between two of its pivots.
    pub weight: Weight,
}

impl OpenBox {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.run.end - self.run.start
    }

    #[inline(always)]
    pub fn pivot_positions(&self) -> Range<usize> {
        self.run.start..self.run.start + self.pivots
    }

    #[inline(always)]
    pub fn other_positions(&self) -> Range<usize> {
        self.run.start + self.pivots..self.run.end
    }
}

/// What the box in hand is doing, and how far it has got. The table above has their order.
pub(super) enum Stage {
    TrySmall(Insertion),
    Pick { undrawn: Range<usize> },
    TryPivots(Insertion),
    Pair(Pairing),
    SortPivots(Insertion),
    Route(Routing),
    Split(Splitting),
}

/// Why a box has left the hand.
enum Fate {
    Waits,
    Sorted,
    Split,
}

/// Takes every box in a stretch as far as it can go. A box's children tile it, so stepping back to its
/// start does the work of a recursion.
pub(super) struct Walk {
    /// The runs that have yet to be looked at. The box in hand is the first of them.
    pub ahead: Range<usize>,
    pub in_hand: Option<(OpenBox, Stage)>,
}

impl Walk {
    #[inline(always)]
    pub fn over(runs: Range<usize>) -> Self {
        Self { ahead: runs, in_hand: None }
    }
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    pub(super) fn walk(&mut self, walk: &mut Walk) -> Result<(), Fault> {
        loop {
            if let Some((open, stage)) = &mut walk.in_hand {
                match self.work_on(open, stage)? {
                    Fate::Split if !self.scheduler().is_levelled() => {}
                    Fate::Split | Fate::Waits => walk.ahead.start = open.run.end,
                    Fate::Sorted => {
                        self.tags.at_mut(open.run.start)?.place = Place::SORTED;
                        walk.ahead.start = open.run.end;
                    }
                }
                walk.in_hand = None;
            }
            if walk.ahead.is_empty() {
                return Ok(());
            }

            self.heart().beat(cost::STEP)?;
            let header = *self.tags.at(walk.ahead.start)?;
            let run = walk.ahead.start..self.tags.end(walk.ahead.start)?;
            debug_assert!(run.start < run.end && run.end <= walk.ahead.end);
            let is_wanted = self.comparer.schedule.rank().is_none_or(|rank| run.contains(&rank));
            if header.place != Place::FRESH || !is_wanted {
                walk.ahead.start = run.end;
                continue;
            }

            self.level_had_work = true;
            if self.sort_by_spans(run.clone())? {
                self.tags.at_mut(run.start)?.place = Place::SORTED;
                walk.ahead.start = run.end;
                continue;
            }
            let pivots = self.pivots_for(run.len());
            let open = OpenBox { run, pivots, weight: header.weight.checked()? };
            let stage = if self.scheduler().is_eager() && open.len() <= SMALL_BOX {
                Stage::TrySmall(Insertion::START)
            } else {
                Stage::Pick { undrawn: open.pivot_positions() }
            };
            walk.in_hand = Some((open, stage));
        }
    }

    /// Takes the box in hand through its stages, until it has to wait or is gone.
    #[inline(always)]
    fn work_on(&mut self, open: &mut OpenBox, stage: &mut Stage) -> Result<Fate, Fault> {
        loop {
            match stage {
                Stage::TrySmall(insertion) => {
                    if self.insert(open.run.clone(), insertion, Undecided::GivesUp)? {
                        return Ok(Fate::Sorted);
                    }
                    *stage = Stage::Pick { undrawn: open.pivot_positions() };
                }
                Stage::Pick { undrawn } => {
                    self.pick_pivots(open, undrawn)?;
                    if self.scheduler().is_eager() {
                        *stage = Stage::TryPivots(Insertion::START);
                    } else {
                        *stage = Stage::Pair(Pairing::of(open));
                    }
                }
                Stage::TryPivots(insertion) => {
                    if !self.insert(open.pivot_positions(), insertion, Undecided::GivesUp)? {
                        *stage = Stage::Pair(Pairing::of(open));
                    } else if !self.begin_routing(open, stage)? {
                        return Ok(Fate::Sorted);
                    }
                }
                Stage::Pair(pairing) => {
                    self.pair_pivots(open, pairing)?;
                    if *self.tags.waiting(open.run.start)? > 0 {
                        return Ok(Fate::Waits);
                    }
                    *stage = Stage::SortPivots(Insertion::START);
                }
                Stage::SortPivots(insertion) => {
                    self.insert(open.pivot_positions(), insertion, Undecided::IsTie)?;
                    if !self.begin_routing(open, stage)? {
                        return Ok(Fate::Sorted);
                    }
                }
                Stage::Route(routing) => {
                    self.route(open, routing)?;
                    if *self.tags.waiting(open.run.start)? > 0 {
                        return Ok(Fate::Waits);
                    }
                    *stage = Stage::Split(Splitting::of(open));
                }
                Stage::Split(splitting) => {
                    self.split(open, splitting)?;
                    return Ok(Fate::Split);
                }
            }
        }
    }

    /// Goes on from sorted pivots. Returns false if there are no other items to route.
    fn begin_routing(&mut self, open: &mut OpenBox, stage: &mut Stage) -> Result<bool, Fault> {
        if open.pivots == open.len() {
            return Ok(false);
        }
        self.thin_pivots(open)?;
        *stage = Stage::Route(self.plan_routing(open));
        Ok(true)
    }

    /// Gives a waiting box the order of one of its nodes. Returns its walk, if it can go on.
    #[inline(always)]
    pub(super) fn resume_box(
        &mut self,
        node: Node,
        order: Ordering,
    ) -> Result<Option<Walk>, Fault> {
        let open = self.box_of(node)?;
        let waiting = self.tags.waiting(open.run.start)?;
        *waiting = waiting.wrapping_sub(1);
        let was_last = *waiting == 0;

        let item = node.first();
        let is_pivot = item < open.pivot_positions().end;
        let stage = if !is_pivot && !self.pass_pivot(item, order)? {
            Stage::Route(Routing::OneByOne(item..item + 1))
        } else if !was_last {
            return Ok(None);
        } else if is_pivot {
            Stage::SortPivots(Insertion::START)
        } else {
            Stage::Split(Splitting::of(&open))
        };
        Ok(Some(Walk { ahead: open.run.clone(), in_hand: Some((open, stage)) }))
    }

    /// The box that waits for a node. A node's second item is always one of its pivots.
    #[inline(always)]
    pub(super) fn box_of(&self, node: Node) -> Result<OpenBox, Fault> {
        let pivot = self.tags.at(node.second())?;
        let start = node.second().wrapping_sub(pivot.place.pivot());
        let run = start..self.tags.end(start)?;
        Ok(OpenBox { pivots: self.tags.pivots(&run)?, run, weight: pivot.weight })
    }

    /// Starts a comparison of the box in hand. Returns its order, or `None` if the box has to wait for it.
    #[inline]
    fn start_in(&mut self, open: &OpenBox, node: Node) -> Result<Option<Ordering>, Fault> {
        let order = self.start(node)?;
        if order.is_none() {
            *self.tags.waiting(open.run.start)? += 1;
        }
        Ok(order)
    }
}
