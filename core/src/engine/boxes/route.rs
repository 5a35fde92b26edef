//! Routing: each item of a box finds its [`Place`] by binary search among the sorted pivots.
//!
//! The pivots are the first nodes of a full tree, in order. Those that it lacks are above all items. An
//! item that meets a root waits at that pivot, and goes on alone once the root is settled.

use core::{cmp::Ordering, ops::Range};

use super::OpenBox;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::engine::tag::{Place, Runs, Tag};
use crate::engine::{Bracket, Comparison, Problem, Schedule, pool::Node, sorter::Sorter};

/// Items that descend the tree together. Their comparisons are independent, so a processor overlaps
/// them, and a block stays in the first-level cache from one level to the next.
pub(in crate::engine) const BLOCK: usize = 256;

/// Within a block, these mark the place of an item that has stopped at a pivot. A full tree has under 2¹⁴
/// places, so a marked place is past every pivot.
const AT_ROOT: u16 = 1 << 15;
const AT_EQUAL: u16 = 1 << 14;

/// How far the routing has got. Each range has the positions that its stage has yet to do. There are three ways:
///
/// ```text
///  LineUp ─────────────────────────► OneByOne
///  LineUp ─────────────────────────► InBlocks     a full tree, on a desktop
///  MeasurePivots ──► PlaceBySpans ──► OneByOne     a full tree, if the problem has spans
/// ```
pub(in crate::engine) enum Routing {
    /// Puts each item at the top of the tree.
    LineUp(Range<usize>),
    /// Notes the span of each pivot.
    MeasurePivots(Range<usize>),
    /// Puts each item in its gap if the spans show which that is, and otherwise at a pivot above that.
    PlaceBySpans(Range<usize>),
    /// Takes items from the top of the tree as far as they can go.
    InBlocks(Range<usize>),
    /// Takes each item that is not in a gap as far as it can go.
    OneByOne(Range<usize>),
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    #[inline(always)]
    pub(super) fn plan_routing(&self, open: &OpenBox) -> Routing {
        // A gap takes two of the nodes that the box has for scratch space.
        let has_room = 2 * (open.pivots + 1) <= open.len();
        if P::HAS_SPANS && self.may_hurry(open) && has_room {
            Routing::MeasurePivots(open.pivot_positions())
        } else {
            Routing::LineUp(open.other_positions())
        }
    }

    /// The two quick ways need a full tree, and a scheduler that lets the bracket decide at once.
    #[inline(always)]
    fn may_hurry(&self, open: &OpenBox) -> bool {
        self.scheduler().is_eager() && (open.pivots + 1).is_power_of_two()
    }

    #[inline(always)]
    pub(super) fn route(&mut self, open: &OpenBox, routing: &mut Routing) -> Result<(), Fault> {
        // A microcontroller overlaps nothing, so blocks would only cost it flash. They make the same
        // comparisons as going one by one, and leave the same pool.
        let has_blocks = cfg!(not(target_os = "none"));
        loop {
            match routing {
                Routing::LineUp(items) => {
                    self.line_up(open, items)?;
                    if has_blocks && self.may_hurry(open) {
                        *routing = Routing::InBlocks(open.other_positions());
                    } else {
                        *routing = Routing::OneByOne(open.other_positions());
                    }
                }
                Routing::MeasurePivots(pivots) if P::HAS_SPANS => {
                    self.measure_pivots(open, pivots)?;
                    *routing = Routing::PlaceBySpans(open.other_positions());
                }
                Routing::PlaceBySpans(items) if P::HAS_SPANS => {
                    self.place_by_spans(open, items)?;
                    *routing = Routing::OneByOne(open.other_positions());
                }
                Routing::InBlocks(items) if has_blocks => return self.route_in_blocks(open, items),
                Routing::OneByOne(items) => return self.route_one_by_one(open, items),
                _ => return Err(Fault::Inconsistent),
            }
        }
    }

    #[inline(always)]
    fn line_up(&mut self, open: &OpenBox, items: &mut Range<usize>) -> Result<(), Fault> {
        let top = Place::top(open.pivots);
        let weight = open.weight.of_routing(open.len(), P::MAX_ROOTS);
        self.heart().work_off(items, cost::STEP, |item| {
            let tag = self.tags.at_mut(item)?;
            tag.place = top;
            tag.weight = weight;
            Ok(())
        })
    }

    #[inline(always)]
    fn route_one_by_one(&mut self, open: &OpenBox, items: &mut Range<usize>) -> Result<(), Fault> {
        // Each pass leaves an item behind or takes it one level down.
        while items.start < items.end {
            let item = items.start;
            let place = self.tags.at(item)?.place;
            if P::HAS_SPANS && place.is_gap() {
                items.start += self.count_placed(items.clone())?;
                continue;
            }

            self.heart().beat(cost::COMPARISON)?;
            let order = if place.pivot() < open.pivots {
                self.start_in(open, Node::new(item, open.run.start + place.pivot()))?
            } else {
                Some(Ordering::Less)
            };
            let is_left_behind = match order {
                Some(order) => self.pass_pivot(item, order)?,
                None => true,
            };
            items.start += usize::from(is_left_behind);
        }
        Ok(())
    }

    /// How many of the first items are in a gap already, up to a block of them.
    #[inline(always)]
    fn count_placed(&self, items: Range<usize>) -> Result<usize, Fault> {
        self.heart().beat(cost::TEST)?;
        let tags = self.tags.at(items)?.iter().take(BLOCK);
        Ok(tags.take_while(|tag| tag.place.is_gap()).count())
    }

    /// Moves an item past the pivot that it has met, and says whether it has arrived.
    #[inline]
    pub(super) fn pass_pivot(&mut self, item: usize, order: Ordering) -> Result<bool, Fault> {
        let tag = self.tags.at_mut(item)?;
        tag.place = tag.place.past(order);
        tag.weight = tag.weight.halved(P::MAX_ROOTS.into());
        Ok(order.is_eq() || tag.place.is_gap())
    }

    fn route_in_blocks(&mut self, open: &OpenBox, items: &mut Range<usize>) -> Result<(), Fault> {
        while items.start < items.end {
            // An item makes one comparison a level. Most are in small boxes, whose trees have about four.
            let len = self.heart().grant(4 * cost::COMPARISON, items.len().min(BLOCK))?;
            let block = items.start..items.start + len;
            items.start = block.end;

            let all = self.load.items()?;
            let (compared, any_stopped) = descend(
                self.comparer.problem,
                self.comparer.first_bracket(),
                all.at(open.pivot_positions())?,
                all.at(block.clone())?,
                self.tags.at_mut(block.clone())?,
                self.comparer.schedule.heart(),
            );
            self.comparer.comparisons += compared as u64;
            if any_stopped {
                self.unmark(open, block)?;
            }
        }
        Ok(())
    }

    /// Takes the marks off a block's places, and leaves the items that have met a root in the pool.
    fn unmark(&mut self, open: &OpenBox, block: Range<usize>) -> Result<(), Fault> {
        let levels = (open.pivots + 1).trailing_zeros();
        let mut waiting = 0;
        for (item, tag) in block.clone().zip(self.tags.at_mut(block)?) {
            let has_met_root = tag.place.0 & AT_ROOT != 0;
            tag.place.0 &= !(AT_ROOT | AT_EQUAL);
            if has_met_root {
                let levels_passed = levels - tag.place.0.trailing_ones();
                tag.weight = tag.weight.halved(levels_passed * u32::from(P::MAX_ROOTS));
                self.pool.push(Node::new(item, open.run.start + tag.place.pivot()))?;
                waiting += 1;
            }
        }
        *self.tags.waiting(open.run.start)? += waiting;
        Ok(())
    }
}

/// The hot loop: takes items down a full tree level by level, with no branch on an order. Returns
/// the number of comparisons, and whether any item stopped at a pivot.
///
/// As a function of its own it tells the compiler that the bracket does not change, so whatever a
/// comparison derives from the bracket is computed once.
#[inline(never)]
fn descend<P: Problem + ?Sized>(
    problem: &P,
    bracket: &Bracket<P::Root>,
    pivots: &[P::Item],
    items: &[P::Item],
    tags: &mut [Tag],
    heart: impl Pulse,
) -> (usize, bool) {
    let mut compared = 0;
    let mut stopped = 0;
    // Each level moves an item half as far as the last, and the final step of 1 lands in a gap.
    let mut step = pivots.len().div_ceil(2) as u16;
    while step > 0 {
        compared += items.len() - stopped;
        for (item, tag) in items.iter().zip(tags.iter_mut()) {
            let Some(pivot) = pivots.get(tag.place.pivot()) else { continue };
            heart.pause(cost::TEST);
            match problem.compare_paying(item, pivot, bracket, heart) {
                Comparison::Order(order) if order.is_ne() => {
                    tag.place = tag.place.moved(step, order)
                }
                other => {
                    let is_equal = matches!(other, Comparison::Order(_));
                    tag.place.0 |= if is_equal { AT_EQUAL } else { AT_ROOT };
                    stopped += 1;
                }
            }
        }
        step /= 2;
    }
    (compared, stopped > 0)
}
