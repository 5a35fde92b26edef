//! The sampling scheduler: each query is the median of a uniform sample of the roots in the bracket.
//!
//! Those are the pairs whose order differs between the bracket's ends. So a merge sort at the upper
//! end, of the order at the lower, meets each once (Matoušek; Dillencourt, Mount and Netanyahu).
//! While an end is missing, random pairs have to do. Boxsort finishes the sort, and finds any root
//! that a sample has missed.

use core::cmp::Ordering;

use super::error::{Checked, Fault};
use super::job::{Draw, DrawStep, Stage};
use super::{
    Bracket, Comparison, Problem, Schedule, Scheduler, pool::Node, scheduler::sample_len,
    sorter::Sorter,
};
use crate::heartbeat::{Pulse, cost};
use crate::word::Word;

/// The median of s roots earns about 0.7/s less than a whole bit. A sample that is halved down to
/// this size has lost a twentieth of a call in all.
const FEWEST: usize = 32;

/// Three or four samples bring any number of roots down to one. Only a comparison that lies needs more.
const MOST_ROUNDS: u8 = 12;

/// The random pairs that are tried for each place in the sample.
const TRIES: usize = 8;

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
        (self.pool.len() <= if draw.is_last { 0 } else { FEWEST }).then_some(())?;
        self.pool.clear();
        (draw.is_on, draw.step) = (!draw.is_last, DrawStep::Choose);
        Some(if draw.is_on { Stage::Draw } else { self.start_level() })
    }

    /// Fills the pool with a sample.
    pub fn draw(&mut self) -> Result<Stage, Fault> {
        let mut draw = S::kept(&self.extras).ok_or(Fault::Inconsistent)?.draw;
        let done = self.go_on_drawing(&mut draw);
        S::kept_mut(&mut self.extras).ok_or(Fault::Inconsistent)?.draw = draw;
        done.map(|()| Stage::Idle)
    }

    fn go_on_drawing(&mut self, draw: &mut Draw) -> Result<(), Fault> {
        let (len, ends) =
            (self.batch.len(), self.bracket.low().copied().zip(self.bracket.high().copied()));
        let size = sample_len(len).min(len.saturating_mul(len - 1) / 2);
        if draw.step == DrawStep::Number {
            self.sweep(0, 0..len, cost::STEP, |this, item| {
                this.pool.numbers(len)?.0.at_mut(item).map(|place| *place = item as u32)
            })?;
            draw.step = DrawStep::Choose;
        }
        if draw.step == DrawStep::Choose {
            let step = if ends.is_some() { DrawStep::Find } else { DrawStep::Blind };
            *draw = Draw {
                is_on: true,
                rounds: draw.rounds + 1,
                step,
                width: 1,
                right: 1,
                ..Draw::default()
            };
        }
        match ends {
            _ if self.bracket.exact().is_some() => {}
            Some((low, high)) => {
                self.sort_twice(draw, &[Bracket::at(low), Bracket::at(high)], size)?
            }
            None => {
                while self.pool.len() < size && draw.first < TRIES * size {
                    self.schedule.heart().beat(cost::COMPARISON)?;
                    let first = self.random.below(len);
                    let group = self.group(first)?;
                    let second = group.start + self.random.below(group.len());
                    draw.first += 1;
                    if first != second {
                        self.start(Node::new(first, second))?;
                    }
                }
                draw.count = u64::MAX;
            }
        }
        draw.is_last =
            draw.count <= size as u64 || self.pool.len() <= FEWEST || draw.rounds == MOST_ROUNDS;
        Ok(())
    }

    /// Merge-sorts the items' numbers at each end in turn. Only the stretch in which two runs overlap
    /// moves, so an order that is nearly right is cheap.
    fn sort_twice(
        &mut self,
        draw: &mut Draw,
        ends: &[Bracket<P::Root>; 2],
        size: usize,
    ) -> Result<(), Fault> {
        let (len, heart) = (self.batch.len(), self.schedule.heart());
        while draw.width < len {
            heart.beat(cost::COMPARISON)?;
            let (middle, end) = (draw.first + draw.width, len.min(draw.first + 2 * draw.width));
            let (order, spare) = self.pool.numbers(len)?;
            match draw.step {
                // The first item of the left run that the right run passes lies in `left..=right`.
                DrawStep::Find if draw.left < draw.right => {
                    let probe = if draw.right == middle {
                        middle - 1
                    } else {
                        draw.left.midpoint(draw.right)
                    };
                    let node = Node::new(*order.at(middle)? as usize, *order.at(probe)? as usize);
                    (draw.left, draw.right) = if self.is_before(node, draw, ends)? {
                        (draw.left, probe)
                    } else {
                        (probe + 1, draw.right)
                    };
                }
                DrawStep::Find | DrawStep::Copy if draw.right < middle => {
                    let stretch = draw.right
                        ..middle.min(draw.right + (cost::COMPARISON / cost::STEP) as usize);
                    spare
                        .at_mut(stretch.clone())?
                        .iter_mut()
                        .zip(order.at(stretch.clone())?)
                        .for_each(|(to, from)| *to = *from);
                    (draw.step, draw.right) = (
                        if stretch.end < middle { DrawStep::Copy } else { DrawStep::Merge },
                        stretch.end,
                    );
                }
                _ if draw.left < middle => {
                    let (left, right) =
                        (*spare.at(draw.left)?, *order.at(draw.right.min(end - 1))?);
                    let crosses = draw.right < end
                        && self.is_before(Node::new(right as usize, left as usize), draw, ends)?;
                    let passed =
                        if crosses & draw.is_high { (middle - draw.left) as u64 } else { 0 };
                    if draw.next < draw.count + passed {
                        let other = *self
                            .pool
                            .numbers(len)?
                            .1
                            .at(draw.left + (draw.next - draw.count) as usize)?;
                        self.take(Node::new(right as usize, other as usize), draw, size)?;
                        continue;
                    }
                    *self.pool.numbers(len)?.0.at_mut(draw.left + draw.right - middle)? =
                        if crosses { right } else { left };
                    (draw.left, draw.right) =
                        (draw.left + usize::from(!crosses), draw.right + usize::from(crosses));
                    draw.count += passed;
                }
                _ => {
                    (draw.first, draw.width) = if end + draw.width < len {
                        (end, draw.width)
                    } else {
                        (0, 2 * draw.width)
                    };
                    if draw.width >= len && !draw.is_high {
                        (draw.width, draw.is_high) = (1, true);
                    }
                    (draw.left, draw.right, draw.step) =
                        (draw.first, draw.first + draw.width, DrawStep::Find);
                }
            }
        }
        Ok(())
    }

    /// Whether a node's first item is before its second at the end in hand. A tie at the lower end is
    /// broken by the upper, so that a root at either end makes no inversion.
    #[inline(always)]
    fn is_before(
        &mut self,
        node: Node,
        draw: &Draw,
        [low, high]: &[Bracket<P::Root>; 2],
    ) -> Result<bool, Fault> {
        let is_one_group = self.cells.at(0)?.note as usize == self.batch.len();
        if !is_one_group && !self.group(node.first())?.contains(&node.second()) {
            return Ok(false);
        }
        let mut order = |at| {
            self.comparisons += 1;
            let [a, b] = self.pair(node)?;
            Ok::<_, Fault>(if let Comparison::Order(order) = self.problem.compare(a, b, at) {
                order
            } else {
                Ordering::Equal
            })
        };
        let first = order(if draw.is_high { high } else { low })?;
        Ok(if first.is_eq() && !draw.is_high { order(high)? } else { first }.is_lt())
    }

    /// Keeps the sample uniform as a reservoir does: inversion k gets in with a chance of size/k.
    #[cold]
    fn take(&mut self, node: Node, draw: &mut Draw, size: usize) -> Result<(), Fault> {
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
