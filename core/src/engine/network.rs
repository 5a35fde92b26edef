//! Batcher's odd–even merge sort as the sorting network of Megiddo's and Cole's schedulers.
//!
//! Each item is on a wire, and its cell holds the wire's layer. The network for any n is that for
//! the next power of two, without the comparators that reach past the last wire.

use core::cmp::Ordering;

use super::error::{Checked, Fault};
use super::job::Stage;
use super::pool::{Cell, Node};
use super::sorter::Sorter;
use super::{Problem, Schedule};
use crate::heartbeat::{Pulse, cost};
use crate::slices::swap;

/// The layer that merges sorted runs of 2^`run` wires by comparing wires 2^`stride` apart.
#[derive(Clone, Copy, PartialEq)]
struct Layer {
    run: u16,
    stride: u16,
}

impl Layer {
    /// The layer that a wire enters next. A wire that has not started has no layer in its tag.
    fn after(cell: &Cell) -> Self {
        match (if cell.tag >= Cell::SORTED { 0 } else { cell.tag & !Cell::FIRST })
            .to_be_bytes()
            .map(u16::from)
        {
            [0, _] => Self { run: 0, stride: 0 },
            [run, 0] => Self { run, stride: run },
            [run, stride] => Self { run: run - 1, stride: stride - 1 },
        }
    }

    fn tag(self) -> u16 {
        (self.run + 1) << 8 | self.stride
    }

    fn exists(self, wires: usize) -> bool {
        1 << self.run < wires
    }

    fn depth(self) -> u16 {
        self.run * (self.run + 1) / 2 + self.run - self.stride
    }

    /// The wire that this one is compared with, if any.
    fn partner(self, wire: usize, wires: usize) -> Option<usize> {
        let (run, stride) = (1 << self.run, 1 << self.stride);
        let place = wire & (2 * run - 1);
        let partner = match place {
            _ if stride == run => wire ^ run,
            _ if place < stride || place >= 2 * run - stride => return None,
            _ if place & stride != 0 => wire + stride,
            _ => wire - stride,
        };
        (partner < wires).then_some(partner)
    }
}

/// What a wire meets in its next layer.
enum Step {
    End,
    Nothing,
    Partner(usize),
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Megiddo: starts every comparator of the next layer.
    pub fn start_layer(&mut self) -> Result<Stage, Fault> {
        self.sweep(0, 0..self.batch.len(), cost::COMPARISON, |this, wire| {
            let step = this.step_wire(wire)?;
            this.job.is_live |= !matches!(step, Step::End);
            if let Step::Partner(partner) = step
                && wire < partner
                && let Some(order) = this.start(Node::new(wire, partner))?
            {
                this.exchange(Node::new(wire, partner), order)?;
            }
            Ok(())
        })?;
        Ok(Stage::Idle)
    }

    /// Goes on after the comparator `node` is settled.
    pub fn resume_network(&mut self, node: Node, order: Ordering) -> Result<Stage, Fault> {
        (self.job.mark, self.job.end) = (self.pool.len(), 0);
        self.exchange(node, order).map(|()| Stage::Wires)
    }

    /// Cole: sets the job's wires going, and compares the nodes from its mark on and those that they
    /// make ready. The ones that have to wait go before the mark, so the pool is its own work list.
    pub fn run_wires(&mut self) -> Result<Stage, Fault> {
        while self.pool.len() > self.job.mark || self.job.start < self.job.end {
            self.schedule.heart().beat(cost::COMPARISON)?;
            let Some(last) = self.pool.len().checked_sub(1).filter(|&last| last >= self.job.mark)
            else {
                self.advance(self.job.start)?;
                self.job.start += 1;
                continue;
            };
            let node = self.pool.take(last)?;
            if let Some(order) = self.start(node)? {
                self.exchange(node, order)?;
            } else {
                swap(self.pool.waiting()?, self.job.mark, last);
                self.job.mark += 1;
            }
        }
        Ok(Stage::Idle)
    }

    fn exchange(&mut self, node: Node, order: Ordering) -> Result<(), Fault> {
        if order.is_gt() {
            swap(self.items, self.batch.start + node.first(), self.batch.start + node.second());
        }
        if !self.scheduler().is_levelled() {
            self.advance(node.first())?;
            self.advance(node.second())?;
        }
        Ok(())
    }

    /// Cole: moves a wire to its next comparator, which is ready if the other wire is there too.
    fn advance(&mut self, wire: usize) -> Result<(), Fault> {
        let partner = loop {
            match self.step_wire(wire)? {
                Step::End => return Ok(()),
                Step::Nothing => {}
                Step::Partner(partner) => break partner,
            }
        };
        if Layer::after(self.cells.at(partner)?) == Layer::after(self.cells.at(wire)?) {
            self.pool.push(Node::new(wire.min(partner), wire.max(partner)))?;
        }
        Ok(())
    }

    /// Moves a wire on by one layer.
    fn step_wire(&mut self, wire: usize) -> Result<Step, Fault> {
        let cell = *self.cells.at(wire)?;
        let (group, layer) = (self.group(wire)?, Layer::after(&cell));
        let (start, wires) = (group.start, group.len());
        if !layer.exists(wires) {
            return Ok(Step::End);
        }
        // Cole's 4 to the minus depth, and a further half a layer for each further root.
        let weight = layer.depth() * (1 + u16::from(P::MAX_ROOTS));
        *self.cells.at_mut(wire)? =
            Cell { tag: layer.tag() | cell.tag & Cell::FIRST, weight, ..cell };
        Ok(layer
            .partner(wire - start, wires)
            .map_or(Step::Nothing, |partner| Step::Partner(start + partner)))
    }
}
