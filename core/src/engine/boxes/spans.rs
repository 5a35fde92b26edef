//! The short way for a problem that can bound its items' keys: numbers stand in for comparisons.
//!
//! An item's *span* holds its key throughout the bracket. Two items whose spans do not meet are in the
//! order of those spans, and need no comparison.

use core::{hint::select_unpredictable, ops::Range};

use bytemuck::{Pod, Zeroable, try_cast_slice_mut};

use super::OpenBox;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::engine::tag::{Place, Tag};
use crate::engine::{Bracket, Problem, Schedule, pool::Pool, sorter::Sorter, weight::Weight};

/// Items that descend the tree together, so that a processor overlaps their steps.
const LANES: usize = 8;

/// Up to this length, testing all pairs of spans is quicker than one more split. It fits the bits of a `u64`.
pub(in crate::engine) const SMALL_BY_SPANS: usize = 60;

/// A small box is copied to the stack, which larger items would fill.
const LARGEST_ITEM: usize = 32;

/// The room between the spans of two neighbouring pivots. The first and the last reach to infinity.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Gap {
    low: f64,
    high: f64,
}

/// The gaps of the box in hand. They lie in the pool's scratch space.
fn gaps<'p>(pool: &'p mut Pool<'_>, open: &OpenBox) -> Result<&'p mut [Gap], Fault> {
    let numbers = pool.scratch::<f64>(2 * (open.pivots + 1))?;
    try_cast_slice_mut(numbers).or(Err(Fault::Inconsistent))
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Notes the gaps that the pivots' spans leave.
    pub(super) fn measure_pivots(
        &mut self,
        open: &OpenBox,
        pivots: &mut Range<usize>,
    ) -> Result<(), Fault> {
        let heart = self.heart();
        let items = self.load.items()?;
        let bracket = self.comparer.first_bracket();
        let gaps = gaps(&mut self.pool, open)?;

        gaps.at_mut(0)?.low = f64::NEG_INFINITY;
        gaps.at_mut(open.pivots)?.high = f64::INFINITY;
        heart.work_off(pivots, cost::COMPARISON, |position| {
            let [low, high] = self.comparer.problem.span(items.at(position)?, bracket);
            let pivot = position - open.run.start;
            gaps.at_mut(pivot)?.high = low;
            gaps.at_mut(pivot + 1)?.low = high;
            Ok(())
        })
    }

    /// Gives each item the lowest place in the tree that the spans vouch for.
    pub(super) fn place_by_spans(
        &mut self,
        open: &OpenBox,
        unplaced: &mut Range<usize>,
    ) -> Result<(), Fault> {
        let heart = self.heart();
        let weight = open.weight.of_routing(open.len(), P::MAX_ROOTS);
        let gaps = gaps(&mut self.pool, open)?;

        while unplaced.start < unplaced.end {
            let rounds = heart.grant(4 * cost::COMPARISON, unplaced.len().div_ceil(LANES))?;
            let positions = unplaced.start..unplaced.end.min(unplaced.start + rounds * LANES);
            unplaced.start = positions.end;
            place(
                self.comparer.problem,
                self.comparer.first_bracket(),
                gaps,
                self.load.items()?.at(positions.clone())?,
                self.tags.at_mut(positions)?,
                weight,
                heart,
            )?;
        }
        Ok(())
    }

    /// Sorts a fresh box if it is small and no two of its spans meet. Says whether it did.
    #[inline(always)]
    pub(super) fn sort_by_spans(&mut self, run: Range<usize>) -> Result<bool, Fault> {
        let has_spans = P::HAS_SPANS && size_of::<P::Item>() <= LARGEST_ITEM;
        if has_spans && self.scheduler().is_eager() && run.len() <= SMALL_BY_SPANS {
            let heart = self.heart();
            rank(self.comparer.problem, self.comparer.first_bracket(), self.load.run(run)?, heart)
        } else {
            Ok(false)
        }
    }
}

/// Sorts a few items if no two of their spans meet, and otherwise leaves them as they are.
#[inline(never)]
fn rank<P: Problem + ?Sized>(
    problem: &P,
    bracket: &Bracket<P::Root>,
    items: &mut [P::Item],
    heart: impl Pulse,
) -> Result<bool, Fault> {
    // As `f32`, twice as many ends are compared at once. Rounding can make two spans meet, but never parts
    // two that do. They are measured from the first, so that it seldom does either.
    let [origin, _] = problem.span(items.at(0)?, bracket);
    let mut lows = [f32::NAN; SMALL_BY_SPANS];
    let mut highs = [f32::NAN; SMALL_BY_SPANS];
    for ((low, high), item) in lows.iter_mut().zip(&mut highs).zip(&*items) {
        heart.tick(cost::COMPARISON);
        [*low, *high] = problem.span(item, bracket).map(|end| (end - origin) as f32);
    }

    // An item's rank is the number of other spans that start before its own ends. Two that meet
    // count each other, so some rank is then missing.
    let mut sorted = [*items.at(0)?; SMALL_BY_SPANS];
    let mut ranks_taken = 0u64;
    for (item, high) in items.iter().zip(highs) {
        heart.tick(cost::COMPARISON);
        let started: u32 = lows.iter().map(|&low| u32::from(low <= high)).sum();
        let rank = started.wrapping_sub(1);
        if let Some(place) = sorted.get_mut(rank as usize) {
            *place = *item;
            ranks_taken |= 1 << rank;
        }
    }

    let is_sorted = ranks_taken + 1 == 1 << items.len();
    if is_sorted {
        items.iter_mut().zip(&sorted).for_each(|(item, ranked)| *item = *ranked);
    }
    Ok(is_sorted)
}

/// The hot loop. An item's gap is sought by the lower end of its span alone, with no branch, and is right
/// if the whole span lies in it.
///
/// As a function of its own it tells the compiler that the bracket does not change.
#[inline(never)]
fn place<P: Problem + ?Sized>(
    problem: &P,
    bracket: &Bracket<P::Root>,
    gaps: &[Gap],
    items: &[P::Item],
    tags: &mut [Tag],
    weight: Weight,
    heart: impl Pulse,
) -> Result<(), Fault> {
    // The gaps of a full tree are a power of two. An index that is masked with this needs no check.
    let last = gaps.len().checked_sub(1).ok_or(Fault::Inconsistent)?;

    // A zip of two kinds of chunks would divide by their size, which links a panic.
    let mut chunks_of_tags = tags.chunks_mut(LANES);
    for items in items.chunks(LANES) {
        let tags = chunks_of_tags.next().ok_or(Fault::Inconsistent)?;
        let mut spans = [[0.0; 2]; LANES];
        for (span, item) in spans.iter_mut().zip(items) {
            heart.pause(cost::COMPARISON);
            *span = problem.span(item, bracket);
        }

        let mut found = [0; LANES];
        let mut step = gaps.len() / 2;
        while step > 0 {
            heart.tick(cost::TEST);
            for (gap, [low, _]) in found.iter_mut().zip(&spans) {
                let higher = (*gap + step) & last;
                *gap = select_unpredictable(gaps.at(higher)?.low < *low, higher, *gap);
            }
            step /= 2;
        }

        for ((tag, gap), span @ [low, high]) in tags.iter_mut().zip(found).zip(spans) {
            let room = gaps.at(gap & last)?;
            let is_inside = room.low < low && high < room.high;
            tag.place = if is_inside { Place::before_pivot(gap) } else { beside(gap, span, gaps) };
            tag.weight = weight;
        }
    }
    Ok(())
}

/// Where to route an item from whose span reaches out of its gap: from the pivot above that gap, or
/// from the top if it may meet others too.
#[inline(never)]
fn beside(gap: usize, [low, high]: [f64; 2], gaps: &[Gap]) -> Place {
    match gaps.get(gap..) {
        Some([own, next, ..]) if own.low < low && high < next.high => Place::of_pivot(gap),
        _ => Place::top(gaps.len() - 1),
    }
}
