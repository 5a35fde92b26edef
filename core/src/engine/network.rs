//! Batcher's odd–even merge sort as the sorting network of Megiddo's and Cole's schedulers.
//!
//! Each item is on a wire, and its cell holds the wire's layer. The network for any n is that for
//! the next power of two, without the comparators that reach past the last wire.

use core::cmp::Ordering;

use super::error::{Checked, Fault};
use super::pool::{Cell, Node};
use super::sorter::Sorter;
use super::{Problem, Schedule};
use crate::slices::swap;

/// Marks the tag of a group's first wire, whose note is the group's length. Any other wire's note
/// is where its group starts.
const FIRST: u16 = 1 << 15;

/// The layer that merges sorted runs of 2^`run` wires by comparing wires 2^`stride` apart.
#[derive(Clone, Copy, PartialEq)]
struct Layer {
    run: u16,
    stride: u16,
}

impl Layer {
    const BEFORE_THE_FIRST: Self = Self { run: 0, stride: 1 };

    fn of(cell: &Cell) -> Self {
        Self { run: (cell.tag & !FIRST) >> 8, stride: cell.tag & 0xff }
    }

    fn tag(self) -> u16 {
        self.run << 8 | self.stride
    }

    fn next(self) -> Self {
        match self.stride {
            0 => Self { run: self.run + 1, stride: self.run + 1 },
            _ => Self { stride: self.stride - 1, ..self },
        }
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
        let place = wire % (2 * run);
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
    /// Turns a batch's fresh boxes into wires, and under Cole's scheduler sets them going.
    pub fn start_network(&mut self) -> Result<(), Fault> {
        let (mut start, tag) = (0, Layer::BEFORE_THE_FIRST.tag());
        while let Some(&Cell { note: len, .. }) = self.cells.get(start) {
            self.cells.at_mut(start..start + len as usize)?.fill(Cell {
                note: start as u32,
                tag,
                weight: 0,
            });
            *self.cells.at_mut(start)? = Cell { note: len, tag: tag | FIRST, weight: 0 };
            start += len as usize;
        }
        if self.scheduler().is_levelled() {
            return Ok(());
        }
        for wire in 0..self.items.len() {
            let ready = self.pool.len();
            self.advance(wire)?;
            self.run_ready(ready)?;
        }
        Ok(())
    }

    /// Megiddo: starts every comparator of the next layer, and says whether there is such a layer.
    pub fn start_layer(&mut self) -> Result<bool, Fault> {
        let mut any = false;
        for wire in 0..self.items.len() {
            let step = self.step(wire)?;
            any |= !matches!(step, Step::End);
            if let Step::Partner(partner) = step
                && wire < partner
                && let Some(order) = self.start(Node::new(wire, partner))?
            {
                self.exchange(Node::new(wire, partner), order)?;
            }
        }
        Ok(any)
    }

    /// Goes on after the comparator `node` is settled.
    pub fn resume_network(&mut self, node: Node, order: Ordering) -> Result<(), Fault> {
        let ready = self.pool.len();
        self.exchange(node, order)?;
        self.run_ready(ready)
    }

    /// Compares the nodes from `ready` on, and those that they make ready in turn. The ones that
    /// have to wait are moved before them, so the pool is its own work list.
    fn run_ready(&mut self, mut ready: usize) -> Result<(), Fault> {
        while self.pool.len() > ready {
            let last = self.pool.len() - 1;
            let node = self.pool.take(last)?;
            if let Some(order) = self.start(node)? {
                self.exchange(node, order)?;
            } else {
                swap(self.pool.waiting()?, ready, last);
                ready += 1;
            }
        }
        Ok(())
    }

    fn exchange(&mut self, node: Node, order: Ordering) -> Result<(), Fault> {
        if order.is_gt() {
            swap(self.items, node.first(), node.second());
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
            match self.step(wire)? {
                Step::End => return Ok(()),
                Step::Nothing => {}
                Step::Partner(partner) => break partner,
            }
        };
        if Layer::of(self.cells.at(partner)?) == Layer::of(self.cells.at(wire)?) {
            self.pool.push(Node::new(wire.min(partner), wire.max(partner)))?;
        }
        Ok(())
    }

    /// Moves a wire on by one layer.
    fn step(&mut self, wire: usize) -> Result<Step, Fault> {
        let cell = *self.cells.at(wire)?;
        let start = if cell.tag & FIRST == 0 { cell.note as usize } else { wire };
        let wires = self.cells.at(start)?.note as usize;
        let layer = Layer::of(&cell).next();
        if !layer.exists(wires) {
            return Ok(Step::End);
        }
        // Cole's 4 to the minus depth, and a further half a layer for each further root.
        let weight = layer.depth() * (1 + u16::from(P::MAX_ROOTS));
        *self.cells.at_mut(wire)? = Cell { tag: layer.tag() | cell.tag & FIRST, weight, ..cell };
        Ok(layer
            .partner(wire - start, wires)
            .map_or(Step::Nothing, |partner| Step::Partner(start + partner)))
    }
}
