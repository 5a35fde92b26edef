//! A merge sort of a list of positions, which meets each inversion once and can pause at any of them.
//!
//! It merges runs of 1, 2, 4 and so on. Only the stretch in which two runs overlap moves, so an order that
//! is nearly right is cheap.

use core::{cmp::Ordering, hint::select_unpredictable, ops::Range};

use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::engine::tag::{Runs, Tag};
use crate::engine::{Bracket, Comparison, Problem, pool::Node};

/// The order of the items at one end of the bracket.
pub(super) struct Order<'a, P: Problem + ?Sized> {
    pub problem: &'a P,
    pub items: &'a [P::Item],
    /// The tags, if there are several groups. An item never passes one of another group.
    pub groups: Option<&'a [Tag]>,
    pub end: &'a Bracket<P::Root>,
    pub tie_breaker: Option<&'a Bracket<P::Root>>,
    pub comparisons: u64,
}

impl<P: Problem + ?Sized> Order<'_, P> {
    /// Whether an item of the right run passes one of the left run.
    #[inline(always)]
    fn passes(&mut self, right: u32, left: u32, heart: impl Pulse) -> Result<bool, Fault> {
        if let Some(tags) = self.groups
            && !tags.group(right as usize)?.contains(&(left as usize))
        {
            return Ok(false);
        }
        let right = self.items.at(right as usize)?;
        let left = self.items.at(left as usize)?;

        self.comparisons += 1;
        Ok(match self.problem.compare_paying(right, left, self.end, heart) {
            Comparison::Order(order) if order.is_ne() => order.is_lt(),
            _ => self.tie_breaker.is_some_and(|other_end| {
                self.comparisons += 1;
                heart.pause(cost::COMPARISON);
                let comparison = self.problem.compare_paying(right, left, other_end, heart);
                matches!(comparison, Comparison::Order(Ordering::Less))
            }),
        })
    }
}

/// The inversions of one sort, which are numbered from 0 as it meets them.
pub(super) struct Inversions {
    pub met: u64,
    /// The one at which the sort is to pause. Whoever takes it must raise this.
    pub next_taken: u64,
}

impl Inversions {
    pub fn take_none() -> Self {
        Self { met: 0, next_taken: u64::MAX }
    }

    pub fn take_first() -> Self {
        Self { met: 0, next_taken: 0 }
    }
}

/// How far the sort has got: it merges the run of `width` entries at `start` with the one after it.
pub(super) struct MergeSort {
    width: usize,
    start: usize,
    stage: Stage,
}

/// The stages of one merge, in order.
enum Stage {
    /// Looks for the first entry of the left run that the right run's first one passes. It lies in `doubt` or
    /// at its end, and is sought from there in steps that double.
    Find { doubt: Range<usize> },
    /// Copies the left run from that entry, `first`, to the spare list.
    Copy { first: usize, uncopied: Range<usize> },
    /// Merges. The runs' next entries are at `left` in the spare list, and at `right` in the list itself.
    Merge { left: usize, right: usize },
}

impl MergeSort {
    pub const START: Self = Self { width: 1, start: 0, stage: Stage::Find { doubt: 0..1 } };

    /// Sorts on to the end, or to the next inversion that is to be taken.
    #[inline(never)]
    pub fn go_on<P: Problem + ?Sized>(
        &mut self,
        list: &mut [u32],
        spare: &mut [u32],
        order: &mut Order<'_, P>,
        inversions: &mut Inversions,
        heart: impl Pulse,
    ) -> Result<Option<Node>, Fault> {
        while self.width < list.len() {
            let middle = self.start + self.width;
            let end = list.len().min(middle + self.width);

            if let Stage::Find { doubt } = &mut self.stage {
                while doubt.start < doubt.end {
                    heart.beat(cost::COMPARISON)?;
                    let step = (middle - doubt.end).min(doubt.len() / 2).max(1);
                    let probe = doubt.end - step;
                    if order.passes(*list.at(middle)?, *list.at(probe)?, heart)? {
                        doubt.end = probe;
                    } else {
                        doubt.start = probe + 1;
                    }
                }
                self.stage = Stage::Copy { first: doubt.end, uncopied: doubt.end..middle };
            }

            if let Stage::Copy { first, uncopied } = &mut self.stage {
                heart.work_off(uncopied, cost::STEP, |index| {
                    *spare.at_mut(index)? = *list.at(index)?;
                    Ok::<_, Fault>(())
                })?;
                self.stage = Stage::Merge { left: *first, right: middle };
            }

            if let Stage::Merge { left, right } = &mut self.stage {
                let lefts = spare.at(..middle)?;
                let taken =
                    merge(lefts, left, list.at_mut(..end)?, right, order, inversions, heart)?;
                if taken.is_some() {
                    return Ok(taken);
                }
            }

            if end + self.width < list.len() {
                self.start = end;
            } else {
                self.start = 0;
                self.width *= 2;
            }
            self.stage = Stage::Find { doubt: self.start..self.start + self.width };
        }
        Ok(None)
    }
}

/// Merges `lefts[left..]` and `list[right..]` into the list, which has a gap of the former's length before the
/// latter. Once the left run is used up, the rest of the right one is in its place.
#[inline(always)]
fn merge<P: Problem + ?Sized>(
    lefts: &[u32],
    left: &mut usize,
    list: &mut [u32],
    right: &mut usize,
    order: &mut Order<'_, P>,
    inversions: &mut Inversions,
    heart: impl Pulse,
) -> Result<Option<Node>, Fault> {
    while *left < lefts.len() {
        for _ in 0..heart.grant(cost::COMPARISON, lefts.len() - *left)? {
            let from_left = *lefts.at(*left)?;
            let from_right = *list.at((*right).min(list.len() - 1))?;
            let passes = *right < list.len() && order.passes(from_right, from_left, heart)?;

            // An entry that passes makes an inversion with each one that is left of the left run.
            let gap = lefts.len() - *left;
            let met = inversions.met + select_unpredictable(passes, gap, 0) as u64;
            if inversions.next_taken < met {
                let passed = *lefts.at(*left + (inversions.next_taken - inversions.met) as usize)?;
                return Ok(Some(Node::new(from_right as usize, passed as usize)));
            }
            inversions.met = met;

            *list.at_mut(*right - gap)? = select_unpredictable(passes, from_right, from_left);
            *left += usize::from(!passes);
            *right += usize::from(passes);
        }
    }
    Ok(None)
}
