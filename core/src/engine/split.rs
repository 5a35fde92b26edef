//! Splitting: a routed box moves its items to their buckets, in place, and becomes its children.

use bytemuck::{Pod, Zeroable};

use super::error::{Checked, Fault};
use super::job::{Job, Stage};
use super::{Problem, Schedule, pool::Cell, sorter::Sorter};
use crate::heartbeat::{Pulse, cost::STEP};
use crate::slices::swap;

/// The part of a bucket that is still to be filled. It borrows a free node: a box that splits has
/// no comparison waiting, so its share of the pool is free.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Unfilled {
    start: u32,
    end: u32,
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Does the stages from [`Stage::Clear`] to [`Stage::Move`].
    pub fn split(&mut self) -> Result<Stage, Fault> {
        let Job { start, len, pivots, weight, .. } = self.job;
        let is_levelled = self.scheduler().is_levelled();
        let weight = if is_levelled {
            weight.halved(1)
        } else {
            weight.of_children(len, pivots, P::MAX_ROOTS)
        };
        let items = self.items.at_mut(self.batch.start + start..)?;
        let cells = self.cells.at_mut(start..start + len)?;
        let buckets: &mut [Unfilled] = self.pool.spare(2 * pivots + 1)?;
        let (heart, Job { stage, cursors: [outer, inner], .. }) =
            (self.schedule.heart(), &mut self.job);
        // The end of the bucket before this one.
        let before = |buckets: &[Unfilled], index: usize| {
            buckets.get(index.wrapping_sub(1)).map_or(0, |bucket| bucket.end)
        };

        if !S::BEATS || *stage == Stage::Clear {
            heart.resume(outer, 0..buckets.len(), STEP, |index| {
                buckets.at_mut(index).map(|bucket| bucket.end = 0)
            })?;
            *stage = Stage::Count;
        }
        if !S::BEATS || *stage == Stage::Count {
            heart.resume(outer, 0..cells.len(), STEP, |item| {
                buckets.at_mut(usize::from(cells.at(item)?.tag)).map(|bucket| bucket.end += 1)
            })?;
            *stage = Stage::Sum;
        }
        if !S::BEATS || *stage == Stage::Sum {
            heart.resume(outer, 0..buckets.len(), STEP, |index| {
                let start = before(buckets, index);
                buckets
                    .at_mut(index)
                    .map(|bucket| *bucket = Unfilled { start, end: start + bucket.end })
            })?;
            *stage = Stage::Move;
        }
        heart.resume(outer, 0..buckets.len(), 0, |index| {
            // Each swap puts one item in its final place. Sweeping the bucket again and again,
            // where following a cycle would be usual, keeps the swaps independent of each other.
            let end = loop {
                let Unfilled { start, end } = *buckets.at(index)?;
                if start == end {
                    break end;
                }
                heart.resume(inner, start as usize..end as usize, 2 * STEP, |from| {
                    let bucket = buckets.at_mut(usize::from(cells.at(from)?.tag))?;
                    let to = bucket.start as usize;
                    bucket.start += 1;
                    cells.at_mut(from)?.tag = cells.at(to)?.tag;
                    swap(items, from, to);
                    Ok::<_, Fault>(())
                })?;
            };
            let start = before(buckets, index);
            if start < end {
                // An odd bucket holds a pivot and its equals, which are done.
                *cells.at_mut(start as usize)? =
                    Cell::header((end - start) as usize, weight, index % 2 == 1);
            }
            Ok::<_, Fault>(())
        })?;
        self.job.start += if is_levelled { len } else { 0 };
        Ok(Stage::Next)
    }
}
