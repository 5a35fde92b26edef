//! The load: as many groups as the arena holds at once. They are sorted together, and the next load
//! starts from their bracket.

use core::ops::Range;

use super::pool::Node;
use super::tag::{Runs, Tag};
use super::weight::Weight;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::slices::swap;

/// The caller's items, and which of them are being sorted. Positions count from the first of those.
pub(super) struct Load<'a, I> {
    pub all: &'a mut [I],
    /// The indices in `all` of the items that are being sorted.
    loaded: Range<usize>,
    /// The sizes of the groups after the load. Any items after the last are one more group.
    later_groups: &'a [usize],
}

impl<'a, I: Copy> Load<'a, I> {
    /// An empty load, before all groups.
    #[inline(always)]
    pub fn new(all: &'a mut [I], groups: &'a [usize]) -> Self {
        Self { all, loaded: 0..0, later_groups: groups }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.loaded.end - self.loaded.start
    }

    #[inline(always)]
    pub fn items(&self) -> Result<&[I], Fault> {
        self.all.at(self.loaded.clone())
    }

    #[inline(always)]
    pub fn run(&mut self, positions: Range<usize>) -> Result<&mut [I], Fault> {
        self.all.at_mut(self.loaded.start + positions.start..self.loaded.start + positions.end)
    }

    /// The two items that a node compares.
    #[inline(always)]
    pub fn pair(&self, node: Node) -> Result<[&I; 2], Fault> {
        let first = self.all.at(self.loaded.start + node.first())?;
        let second = self.all.at(self.loaded.start + node.second())?;
        Ok([first, second])
    }

    #[inline(always)]
    pub fn swap(&mut self, a: usize, b: usize) {
        swap(self.all, self.loaded.start + a, self.loaded.start + b);
    }

    /// Goes back to before all items, which are one group.
    pub fn rewind(&mut self) {
        debug_assert!(self.later_groups.is_empty());
        self.loaded = 0..0;
    }

    /// Leaves the load's items behind, and says whether there are more.
    #[inline(always)]
    pub fn unload(&mut self) -> bool {
        self.loaded.start = self.loaded.end;
        self.loaded.end < self.all.len()
    }

    /// Takes on the groups that fit the tags, and makes a fresh box of each.
    #[inline(always)]
    pub fn fill(&mut self, tags: &mut [Tag], heart: impl Pulse) -> Result<(), Fault> {
        while self.loaded.end < self.all.len() {
            heart.beat(cost::STEP)?;
            let items_left = self.all.len() - self.loaded.end;
            let (&size, later) = self.later_groups.split_first().unwrap_or((&items_left, &[]));
            let start = self.len();
            if start + size > tags.len() {
                break;
            }

            if size > 0 {
                *tags.at_mut(start)? = Tag::header(start..start + size, Weight::ONE, false);
            }
            self.loaded.end += size;
            self.later_groups = later;
        }
        Ok(())
    }
}

/// Tells each position of a fresh load its group, which networks and samples need to know.
pub(super) struct Marking {
    unmarked: Range<usize>,
    /// The group of the position before those.
    group: Range<usize>,
}

impl Marking {
    pub fn new(load_len: usize) -> Self {
        Self { unmarked: 0..load_len, group: 0..0 }
    }

    pub fn finish(&mut self, tags: &mut [Tag], heart: impl Pulse) -> Result<(), Fault> {
        heart.work_off(&mut self.unmarked, cost::STEP, |position| {
            if position == self.group.end {
                self.group = position..tags.end(position)?;
            } else {
                *tags.at_mut(position)? = Tag::member(self.group.start);
            }
            Ok(())
        })
    }
}
