//! The sampling scheduler: each query is the median of a uniform sample of the roots in the bracket.
//!
//! Those are the pairs whose order differs between the bracket's ends. So a merge sort at the upper
//! end, of the order at the lower, meets each once (Matoušek; Dillencourt, Mount and Netanyahu).
//! While roots are many, or an end is missing, random pairs do instead. The turns halve a sample until it is
//! used up, and then another is drawn. Boxsort finishes the sort, and finds any root that the samples have missed.

mod inversions;

use core::ops::Range;

use super::boxes::Walk;
use super::pool::Node;
use super::scheduler::sample_len;
use super::sorter::Sorter;
use super::tag::{Runs, Tag};
use super::weight::Weight;
use super::{Bracket, Problem, Schedule};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::word::quotient;
use inversions::{Inversions, MergeSort, Order};

/// The median of s roots earns about 0.7/s less than a whole bit. A sample that is halved down to
/// this size has lost a twentieth of a call in all.
const FEWEST: usize = 32;

/// Five samples bring any number of roots down to one. Only a comparison that lies needs more.
const MOST_DRAWS: u8 = 8;

/// The random pairs that are tried for each place in the sample. They cost about a pass of the sort.
const TRIES: usize = 12;

/// Random pairs that find fewer roots than this give under two good turns, so merging takes over.
const FEWEST_AT_RANDOM: usize = 4 * FEWEST;

/// What is known of the sample in the pool.
pub(super) struct Sample {
    /// How many have been drawn, with this one.
    draws: u8,
    /// Whether it came from merging, which has left a list of the positions in a nearly right order.
    has_list: bool,
    /// Whether it has all roots, or no better one can follow.
    is_last: bool,
}

impl Sample {
    /// Whether it is done with, when so many of its roots are left.
    pub fn is_used_up(&self, roots: usize) -> bool {
        roots <= if self.is_last { 0 } else { FEWEST }
    }

    pub fn next_draw(&self) -> Option<Draw> {
        let stage = if self.has_list {
            Stage::SortLow(MergeSort::START)
        } else {
            Stage::Guess { tries: 0 }
        };
        (!self.is_last).then_some(Draw { earlier_draws: self.draws, stage })
    }
}

/// The drawing of a sample.
pub(super) struct Draw {
    earlier_draws: u8,
    stage: Stage,
}

impl Draw {
    pub fn first() -> Self {
        Self { earlier_draws: 0, stage: Stage::Guess { tries: 0 } }
    }
}

/// An end of the bracket.
#[derive(Clone, Copy)]
enum End {
    Low,
    High,
}

/// The stages come in this order. A draw ends after the first if that finds enough.
enum Stage {
    /// Tries random pairs.
    Guess { tries: usize },
    /// Boxsorts the items at the lower end, if they are one group. That is quicker than merging, and keeps
    /// the later merges in the cache.
    Presort(Walk),
    /// Writes these positions into the list that is to be merged.
    List(Range<usize>),
    /// Sorts the list at the lower end.
    SortLow(MergeSort),
    /// Sorts it again at the upper end, and takes some of the inversions that this meets.
    SortHigh(MergeSort, Inversions),
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Fills the pool with a sample.
    pub(super) fn draw(&mut self, draw: &mut Draw) -> Result<Sample, Fault> {
        let draws = draw.earlier_draws + 1;
        if self.comparer.bracket.exact().is_some() {
            return Ok(Sample { draws, has_list: false, is_last: true });
        }
        let len = self.load.len();
        let pairs = len.saturating_mul(len - 1) / 2;
        let size = sample_len(len).min(pairs);
        let is_poor = |found: usize| found <= FEWEST || draws == MOST_DRAWS;

        if let Stage::Guess { tries } = &mut draw.stage {
            self.guess(size, tries)?;
            let found = self.pool.len();
            let bracket = &self.comparer.bracket;
            let can_merge = bracket.low().is_some() && bracket.high().is_some();
            if !can_merge || found >= size.min(FEWEST_AT_RANDOM) {
                return Ok(Sample { draws, has_list: false, is_last: is_poor(found) });
            }
            self.pool.clear();
            draw.stage = if self.is_one_group()? {
                Stage::Presort(Walk::over(0..len))
            } else {
                Stage::List(0..len)
            };
        }

        if let Stage::Presort(walk) = &mut draw.stage {
            self.presort(walk)?;
            draw.stage = Stage::List(0..len);
        }

        if let Stage::List(unlisted) = &mut draw.stage {
            let heart = self.heart();
            let (list, _) = self.pool.lists(len)?;
            heart.work_off(unlisted, cost::STEP, |position| {
                list.at_mut(position).map(|entry| *entry = position as u32)
            })?;
            draw.stage = Stage::SortLow(MergeSort::START);
        }

        if let Stage::SortLow(sort) = &mut draw.stage {
            self.merge(sort, End::Low, &mut Inversions::take_none())?;
            draw.stage = Stage::SortHigh(MergeSort::START, Inversions::take_first());
        }

        let Stage::SortHigh(sort, inversions) = &mut draw.stage else {
            return Err(Fault::Inconsistent);
        };
        while let Some(node) = self.merge(sort, End::High, inversions)? {
            self.take_inversion(node, size, inversions)?;
        }
        let has_all = inversions.met <= size as u64;
        Ok(Sample { draws, has_list: true, is_last: has_all || is_poor(self.pool.len()) })
    }

    fn is_one_group(&self) -> Result<bool, Fault> {
        Ok(self.tags.end(0)? == self.load.len())
    }

    /// Starts random pairs until `size` of them wait, or the tries run out.
    #[inline(never)]
    fn guess(&mut self, size: usize, tries: &mut usize) -> Result<(), Fault> {
        let is_one_group = self.is_one_group()?;
        while self.pool.len() < size && *tries < TRIES * size {
            self.heart().beat(cost::COMPARISON)?;
            *tries += 1;
            let first = self.random.below(self.load.len());
            let group = self.tags.group(if is_one_group { 0 } else { first })?;
            let second = group.start + self.random.below(group.len());
            if first != second {
                self.start(Node::new(first, second))?;
            }
        }
        Ok(())
    }

    /// Sorts the load's one group at the lower end, and leaves it a fresh box again.
    #[inline(never)]
    fn presort(&mut self, walk: &mut Walk) -> Result<(), Fault> {
        self.comparer.freeze_at_low();
        self.walk(walk)?;
        self.comparer.freeze(None);

        // Nothing waits at a single value, unless the comparison lies.
        self.pool.clear();
        *self.tags.at_mut(0)? = Tag::header(0..self.load.len(), Weight::ONE, false);
        Ok(())
    }

    /// Sorts the list at one end, up to the next inversion that is to be taken.
    #[inline(never)]
    fn merge(
        &mut self,
        sort: &mut MergeSort,
        end: End,
        inversions: &mut Inversions,
    ) -> Result<Option<Node>, Fault> {
        let heart = self.heart();
        let low = &Bracket::at(*self.comparer.bracket.low().ok_or(Fault::Inconsistent)?);
        let high = &Bracket::at(*self.comparer.bracket.high().ok_or(Fault::Inconsistent)?);
        // A tie at the lower end is broken by the upper, so that a root at either makes no inversion.
        let (end, tie_breaker) = match end {
            End::Low => (low, Some(high)),
            End::High => (high, None),
        };

        let mut order = Order {
            problem: self.comparer.problem,
            items: self.load.items()?,
            groups: if self.is_one_group()? { None } else { Some(&*self.tags) },
            end,
            tie_breaker,
            comparisons: 0,
        };
        let (list, spare) = self.pool.lists(self.load.len())?;
        let taken = sort.go_on(list, spare, &mut order, inversions, heart);
        self.comparer.comparisons += order.comparisons;
        taken
    }

    /// Keeps the sample uniform as a reservoir does: inversion k gets in with a chance of size/k.
    #[cold]
    #[inline(never)]
    fn take_inversion(
        &mut self,
        node: Node,
        size: usize,
        inversions: &mut Inversions,
    ) -> Result<(), Fault> {
        self.heart().pause(cost::COMPARISON);
        if self.comparer.compare_again(self.load.pair(node)?)?.is_none() {
            if self.pool.len() >= size {
                self.pool.take(self.random.below(size))?;
            }
            self.pool.push(node)?;
        }

        // The step to the next is random, and k/size on average. That mean is kept in sixteenths, and
        // is rounded at random too. The upper limit is that of the random numbers.
        let mean_step =
            quotient(16 * inversions.next_taken, size as u64, &|cost| self.heart().pause(cost));
        let mean_skip = mean_step.clamp(16, 1 << 30) as usize - 16;
        let skip = (self.random.below(2 * mean_skip + 1) + self.random.below(16)) / 16;
        inversions.next_taken += 1 + skip as u64;
        Ok(())
    }
}
