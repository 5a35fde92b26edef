//! Batches: as many groups as the arena holds, which are sorted together.

use core::ops::Range;

use super::error::{Checked, Fault};
use super::job::Stage;
use super::pool::Cell;
use super::{Problem, Schedule, sorter::Sorter, weight::Weight};
use crate::heartbeat::{Pulse, cost};

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Leaves the batch for the next, and says whether any items are left.
    pub fn next_batch(&mut self) -> bool {
        (self.batch.start, self.job.stage) = (self.batch.end, Stage::Fill);
        self.batch.end < self.items.len()
    }

    /// Makes a fresh box of each group that fits.
    #[inline(always)]
    pub fn fill(&mut self) -> Result<Stage, Fault> {
        while self.batch.end < self.items.len() {
            self.schedule.heart().beat(cost::STEP)?;
            let (len, left) = (self.batch.len(), self.items.len() - self.batch.end);
            let (&size, rest) = self.groups.split_first().unwrap_or((&left, &[]));
            if len + size > self.cells.len() {
                break;
            } else if size > 0 {
                *self.cells.at_mut(len)? = Cell::header(size, Weight::ONE, false);
            }
            (self.batch.end, self.groups) = (self.batch.end + size, rest);
        }
        if self.scheduler().knows_groups() {
            (self.job.start, self.job.len) = (0, 0);
            return Ok(Stage::Mark);
        }
        Ok(self.start_level())
    }

    /// Sets going all that is ready in the batch.
    pub fn start_level(&mut self) -> Stage {
        (self.job.start, self.job.end, self.job.is_live) = (0, self.batch.len(), false);
        match (self.scheduler().is_network(), self.scheduler().is_levelled()) {
            (true, true) => Stage::Layer,
            (true, false) => {
                self.job.mark = self.pool.len();
                Stage::Wires
            }
            _ => Stage::Next,
        }
    }

    /// Leaves the headers, and notes in every other cell where its group starts.
    pub fn mark_groups(&mut self) -> Result<(), Fault> {
        self.sweep(0, 0..self.batch.len(), cost::STEP, |Self { cells, job, .. }, item| {
            let cell = cells.at_mut(item)?;
            if item == job.start + job.len {
                (job.start, job.len) = (item, cell.note as usize);
            } else {
                *cell = Cell { note: job.start as u32, tag: 0, weight: 0 };
            }
            Ok(())
        })
    }

    /// The group of an item, once they are marked.
    #[inline]
    pub fn group(&self, item: usize) -> Result<Range<usize>, Fault> {
        let cell = self.cells.at(item)?;
        let start = if cell.is_header() { item } else { cell.note as usize };
        Ok(start..start + self.cells.at(start)?.note as usize)
    }
}
