//! Splitting: a routed box moves its items to their buckets, in place, and becomes its children.

use bytemuck::{Pod, Zeroable};

use super::boxes::{OpenBox, header};
use super::error::{Checked, Fault};
use super::sorter::Sorter;
use super::{Problem, Schedule};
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
    pub fn split(&mut self, open: OpenBox) -> Result<(), Fault> {
        let weight = if self.scheduler().is_levelled() {
            open.weight.halved(1)
        } else {
            open.weight.of_children(open.len, open.pivots, P::MAX_ROOTS)
        };
        let items = self.items.at_mut(open.start..open.start + open.len)?;
        let cells = self.cells.at_mut(open.start..open.start + open.len)?;
        let buckets: &mut [Unfilled] = self.pool.spare(2 * open.pivots + 1)?;

        buckets.fill(Unfilled::zeroed());
        for cell in cells.iter() {
            buckets.at_mut(usize::from(cell.tag))?.end += 1;
        }
        let mut total = 0;
        for bucket in buckets.iter_mut() {
            bucket.start = total;
            total += bucket.end;
            bucket.end = total;
        }

        let mut start = 0;
        for index in 0..buckets.len() {
            // Each swap puts one item in its final place. Sweeping the bucket again and again,
            // where following a cycle would be usual, keeps the swaps independent of each other.
            let end = loop {
                let Unfilled { start, end } = *buckets.at(index)?;
                if start == end {
                    break end as usize;
                }
                for from in start as usize..end as usize {
                    let bucket = buckets.at_mut(usize::from(cells.at(from)?.tag))?;
                    let to = bucket.start as usize;
                    bucket.start += 1;
                    cells.at_mut(from)?.tag = cells.at(to)?.tag;
                    swap(items, from, to);
                }
            };
            if start < end {
                // An odd bucket holds a pivot and its equals, which are done.
                *cells.at_mut(start)? = header(end - start, weight, index % 2 == 1);
            }
            start = end;
        }
        Ok(())
    }
}
