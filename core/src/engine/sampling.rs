//! The sampling scheduler: each query is the median of a uniform sample of the roots in the bracket.
//!
//! Those are the pairs whose order differs between the bracket's ends. So a merge sort at the upper
//! end, of the order at the lower, meets each once (Matoušek; Dillencourt, Mount and Netanyahu).
//! While roots are many, or an end is missing, random pairs do instead. Boxsort finishes the sort, and finds any root
//! that a sample has missed.

use super::error::{Checked, Fault};
use super::job::{Draw, DrawStep, Stage};
use super::{
    Bracket, Problem, Schedule, Scheduler, pool::Cell, pool::Node, scheduler::sample_len,
    sorter::Sorter, weight::Weight,
};
use crate::heartbeat::{Pulse, cost};
use crate::word::Word;

/// The median of s roots earns about 0.7/s less than a whole bit. A sample that is halved down to
/// this size has lost a twentieth of a call in all.
const FEWEST: usize = 32;

/// Five samples bring any number of roots down to one. Only a comparison that lies needs more.
const MOST_ROUNDS: u8 = 8;

/// The random pairs that are tried for each place in the sample. They cost about a pass of the sort.
const TRIES: usize = 12;

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    #[inline(always)]
    pub fn is_drawing(&self) -> bool {
        self.scheduler() == Scheduler::Sampling
            && S::kept(&self.extras).is_some_and(|extras| extras.draw.is_on)
    }

    pub fn first_draw(&mut self) -> Stage {
        if let Some(extras) = S::kept_mut(&mut self.extras) {
            extras.draw = Draw { is_on: true, ..Draw::default() };
        }
        Stage::Draw
    }

    /// What comes next, if the sample is used up.
    #[inline(always)]
    pub fn redraw(&mut self) -> Option<Stage> {
        self.is_drawing().then_some(())?;
        let draw = &mut S::kept_mut(&mut self.extras)?.draw;
        if draw.step == DrawStep::Presort {
            self.pool.clear();
            (*self.cells.first_mut()?, draw.step) =
                (Cell::header(self.batch.len(), Weight::ONE, false), DrawStep::Number);
            return Some(Stage::Draw);
        }
        (self.pool.len() <= if draw.is_last { 0 } else { FEWEST }).then_some(())?;
        self.pool.clear();
        (draw.is_on, draw.step) = (!draw.is_last, DrawStep::Choose);
        Some(if draw.is_on { Stage::Draw } else { self.start_level() })
    }

    /// Fills the pool with a sample.
    pub fn draw(&mut self) -> Result<Stage, Fault> {
        let mut draw = S::kept(&self.extras).ok_or(Fault::Inconsistent)?.draw;
        let done = self.go_on_drawing(&mut draw);
        let extras = S::kept_mut(&mut self.extras).ok_or(Fault::Inconsistent)?;
        extras.draw = draw;
        done?;
        let Some(&low) = self.bracket.low().filter(|_| draw.step == DrawStep::Presort) else {
            return Ok(Stage::Idle);
        };
        extras.horizon = Bracket::at(low);
        Ok(self.start_level())
    }

    fn go_on_drawing(&mut self, draw: &mut Draw) -> Result<(), Fault> {
        let (len, ends) =
            (self.batch.len(), self.bracket.low().copied().zip(self.bracket.high().copied()));
        let size = sample_len(len).min(len.saturating_mul(len - 1) / 2);
        if draw.step == DrawStep::Choose {
            let step = if draw.is_numbered { DrawStep::Merge } else { DrawStep::Blind };
            *draw = Draw {
                is_on: true,
                is_numbered: draw.is_numbered,
                rounds: draw.rounds + 1,
                step,
                width: 1,
                ..Draw::default()
            };
        }
        // A round of random pairs leaves the next one 32/s of its roots, which soon are too few.
        if draw.step == DrawStep::Blind && self.bracket.exact().is_none() {
            while self.pool.len() < size && draw.first < TRIES * size {
                self.schedule.heart().beat(cost::COMPARISON)?;
                let first = self.random.below(len);
                let group = self.group(if self.is_one_group() { 0 } else { first })?;
                let second = group.start + self.random.below(group.len());
                draw.first += 1;
                if first != second {
                    self.start(Node::new(first, second))?;
                }
            }
            draw.count = u64::MAX;
            if ends.is_some() && self.pool.len() < size.min(4 * FEWEST) {
                self.pool.clear();
                (draw.first, draw.count, draw.step) = (0, 0, DrawStep::Number);
                if self.is_one_group() {
                    // Boxsort at the lower end is quicker than merging, and keeps the merges in the cache.
                    draw.step = DrawStep::Presort;
                    return Ok(());
                }
            }
        }
        if draw.step == DrawStep::Number {
            self.sweep(0, 0..len, cost::STEP, |this, item| {
                this.pool.numbers(len)?.0.at_mut(item).map(|place| *place = item as u32)
            })?;
            (draw.is_numbered, draw.step) = (true, DrawStep::Merge);
        }
        if let Some((low, high)) =
            ends.filter(|_| draw.is_numbered && self.bracket.exact().is_none())
        {
            self.sort_twice(draw, &[Bracket::at(low), Bracket::at(high)], size)?;
        }
        draw.is_last =
            draw.count <= size as u64 || self.pool.len() <= FEWEST || draw.rounds == MOST_ROUNDS;
        Ok(())
    }

    pub fn is_one_group(&self) -> bool {
        self.cells.first().is_some_and(|cell| cell.note as usize == self.batch.len())
    }

    /// Keeps the sample uniform as a reservoir does: inversion k gets in with a chance of size/k.
    #[cold]
    pub fn take(&mut self, node: Node, draw: &mut Draw, size: usize) -> Result<(), Fault> {
        if self.compare(node, false)?.is_none() {
            if self.pool.len() >= size {
                self.pool.take(self.random.below(size))?;
            }
            self.pool.push(node)?;
        }
        // The mean gap, in sixteenths.
        let gap = (16 * draw.next).divide(size as u64, &|| ()).0.clamp(16, 1 << 30) as usize;
        draw.next += 1 + ((self.random.below(2 * gap - 31) + self.random.below(16)) / 16) as u64;
        Ok(())
    }
}
