//! Splitting: a routed box sorts its items by their places, and becomes its children.
//!
//! It is a counting sort in place. The items of one place are its *bucket*.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::OpenBox;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::slices::swap;
use crate::engine::tag::{Place, Tag};
use crate::engine::{Problem, Schedule, sorter::Sorter};

/// The part of a bucket that is still to be filled, as indices into the box. Until the buckets are laid
/// out, each starts at 0.
///
/// It borrows a free node: a box that splits waits for nothing, so its share of the pool is free.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Unfilled {
    start: u32,
    end: u32,
}

/// How far the split has got. The stages come in this order.
pub(in crate::engine) enum Splitting {
    /// Empties these buckets.
    Clear { buckets: Range<usize> },
    /// Makes room for each of these items in its bucket.
    Count { items: Range<usize> },
    /// Puts each of these buckets behind the one before it.
    LayOut { buckets: Range<usize> },
    /// Fills these buckets in turn. `sweep` has the items that are left of one pass over the first.
    Fill { buckets: Range<usize>, sweep: Range<usize> },
}

impl Splitting {
    #[inline(always)]
    pub(super) fn of(open: &OpenBox) -> Self {
        Self::Clear { buckets: 0..2 * open.pivots + 1 }
    }
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    #[inline(never)]
    pub(super) fn split(&mut self, open: &OpenBox, splitting: &mut Splitting) -> Result<(), Fault> {
        let heart = self.heart();
        // The comparisons of a level all count the same, so there a weight only bounds the depth.
        let child_weight = if self.scheduler().is_levelled() {
            open.weight.halved(1)
        } else {
            open.weight.of_children(open.len(), open.pivots, P::MAX_ROOTS)
        };
        let items = self.load.run(open.run.clone())?;
        let tags = self.tags.at_mut(open.run.clone())?;
        let unfilled: &mut [Unfilled] = self.pool.scratch(2 * open.pivots + 1)?;

        if let Splitting::Clear { buckets } = splitting {
            heart.work_off(buckets, cost::STEP, |bucket| {
                unfilled.at_mut(bucket).map(|unfilled| unfilled.end = 0)
            })?;
            *splitting = Splitting::Count { items: 0..tags.len() };
        }

        if let Splitting::Count { items } = splitting {
            heart.work_off(items, cost::STEP, |item| {
                let bucket = usize::from(tags.at(item)?.place.0);
                unfilled.at_mut(bucket).map(|unfilled| unfilled.end += 1)
            })?;
            *splitting = Splitting::LayOut { buckets: 0..unfilled.len() };
        }

        if let Splitting::LayOut { buckets } = splitting {
            heart.work_off(buckets, cost::STEP, |bucket| {
                let start = start_of(bucket, unfilled);
                let size = unfilled.at(bucket)?.end;
                *unfilled.at_mut(bucket)? = Unfilled { start, end: start + size };
                Ok::<_, Fault>(())
            })?;
            *splitting = Splitting::Fill { buckets: 0..unfilled.len(), sweep: 0..0 };
        }

        if let Splitting::Fill { buckets, sweep } = splitting {
            heart.work_off(buckets, 0, |bucket| {
                let end = fill(bucket, sweep, unfilled, items, tags, heart)?;
                let start = start_of(bucket, unfilled) as usize;
                if start < end {
                    // The bucket of a pivot holds only its equals.
                    let is_sorted = !Place(bucket as u16).is_gap();
                    let run = open.run.start + start..open.run.start + end;
                    *tags.at_mut(start)? = Tag::header(run, child_weight, is_sorted);
                }
                Ok::<_, Fault>(())
            })?;
        }
        Ok(())
    }
}

/// Where a bucket starts, once the one before it is laid out.
#[inline(always)]
fn start_of(bucket: usize, unfilled: &[Unfilled]) -> u32 {
    unfilled.get(bucket.wrapping_sub(1)).map_or(0, |before| before.end)
}

/// Sweeps over a bucket until it is full, and returns its end.
///
/// Each swap puts one item into its own bucket for good, so a box takes as many swaps as it has items.
/// Sweeping again and again, where following a cycle would be usual, keeps the swaps independent of each other.
#[inline(always)]
fn fill<I: Copy>(
    bucket: usize,
    sweep: &mut Range<usize>,
    unfilled: &mut [Unfilled],
    items: &mut [I],
    tags: &mut [Tag],
    heart: impl Pulse,
) -> Result<usize, Fault> {
    loop {
        heart.work_off(sweep, 2 * cost::STEP, |from| {
            let home = unfilled.at_mut(usize::from(tags.at(from)?.place.0))?;
            let to = home.start as usize;
            home.start += 1;
            tags.at_mut(from)?.place = tags.at(to)?.place;
            swap(items, from, to);
            Ok::<_, Fault>(())
        })?;

        let Unfilled { start, end } = *unfilled.at(bucket)?;
        if start == end {
            return Ok(end as usize);
        }
        *sweep = start as usize..end as usize;
    }
}
