//! Batcher's odd–even merge sort as the sorting network of Megiddo's and Cole's schedulers.
//!
//! Each position is a *wire*, and its place is the layer that it has entered. The network for any n is that for
//! the next power of two, without the comparators that reach past the last wire. Under Megiddo's scheduler
//! all wires enter a layer together. Under Cole's, a comparator starts as soon as both of its wires are there.

use core::{cmp::Ordering, ops::Range};

use super::pool::Node;
use super::sorter::Sorter;
use super::tag::{Place, Runs};
use super::weight::Weight;
use super::{Problem, Schedule};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::slices::swap;

/// The layer that merges sorted runs of 2^`merge` wires by comparing wires 2^`stride` apart.
#[derive(Clone, Copy)]
struct Layer {
    merge: u8,
    stride: u8,
}

impl Layer {
    /// The layer that a wire with this place enters next.
    fn after(place: Place) -> Self {
        if place == Place::FRESH || place == Place::SORTED {
            return Self { merge: 0, stride: 0 };
        }
        match place.0.to_be_bytes() {
            [merge, 0] => Self { merge: merge + 1, stride: merge + 1 },
            [merge, stride] => Self { merge, stride: stride - 1 },
        }
    }

    fn place(self) -> Place {
        Place(u16::from_be_bytes([self.merge, self.stride]))
    }

    fn exists(self, wires: usize) -> bool {
        1 << self.merge < wires
    }

    /// How many layers come before it.
    fn depth(self) -> u32 {
        let merge = u32::from(self.merge);
        merge * (merge + 1) / 2 + merge - u32::from(self.stride)
    }

    /// The wire that this one is compared with, if any.
    fn partner(self, wire: usize, wires: usize) -> Option<usize> {
        let run = 1 << self.merge;
        let stride = 1 << self.stride;
        let within_merge = wire & (2 * run - 1);

        let partner = if stride == run {
            wire ^ run
        } else if within_merge < stride || within_merge >= 2 * run - stride {
            return None;
        } else if within_merge & stride != 0 {
            wire + stride
        } else {
            wire - stride
        };
        (partner < wires).then_some(partner)
    }
}

/// What a wire meets in its next layer.
enum Meeting {
    /// There is no further layer.
    End,
    Nothing,
    Partner(usize),
}

/// Cole's work in progress. The end of the pool is its list of things to do.
pub(super) struct Wires {
    /// The wires that have yet to enter the network.
    unstarted: Range<usize>,
    /// The nodes before this index wait. Those from it on are comparators that have yet to be started.
    first_ready: usize,
}

impl Wires {
    pub fn new(unstarted: Range<usize>, first_ready: usize) -> Self {
        Self { unstarted, first_ready }
    }
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Megiddo: takes wires into the next layer, and starts its comparators.
    pub fn enter_layer(&mut self, wires: &mut Range<usize>) -> Result<(), Fault> {
        self.heart().work_off(wires, cost::COMPARISON, |wire| {
            let meeting = self.step_wire(wire)?;
            self.level_had_work |= !matches!(meeting, Meeting::End);
            if let Meeting::Partner(partner) = meeting
                && wire < partner
                && let Some(order) = self.start(Node::new(wire, partner))?
            {
                self.exchange(Node::new(wire, partner), order)?;
            }
            Ok(())
        })
    }

    /// Goes on after the comparator `node` is settled.
    pub fn resume_wires(&mut self, node: Node, order: Ordering) -> Result<Wires, Fault> {
        let wires = Wires::new(0..0, self.pool.len());
        self.exchange(node, order)?;
        Ok(wires)
    }

    /// Cole: starts the comparators that are ready, and those that they make ready. Each pass starts a wire or
    /// a comparator, and none starts twice.
    pub fn run_wires(&mut self, wires: &mut Wires) -> Result<(), Fault> {
        while self.pool.len() > wires.first_ready || !wires.unstarted.is_empty() {
            self.heart().beat(cost::COMPARISON)?;
            if self.pool.len() == wires.first_ready {
                self.advance(wires.unstarted.start)?;
                wires.unstarted.start += 1;
                continue;
            }

            let last = self.pool.len() - 1;
            let node = self.pool.take(last)?;
            if let Some(order) = self.start(node)? {
                self.exchange(node, order)?;
            } else {
                swap(self.pool.waiting()?, wires.first_ready, last);
                wires.first_ready += 1;
            }
        }
        Ok(())
    }

    /// Finishes a comparator. Under Cole's scheduler its wires go on at once.
    fn exchange(&mut self, node: Node, order: Ordering) -> Result<(), Fault> {
        if order.is_gt() {
            self.load.swap(node.first(), node.second());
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
                Meeting::End => return Ok(()),
                Meeting::Nothing => {}
                Meeting::Partner(partner) => break partner,
            }
        };
        if self.tags.at(partner)?.place == self.tags.at(wire)?.place {
            self.pool.push(Node::new(wire.min(partner), wire.max(partner)))?;
        }
        Ok(())
    }

    /// Moves a wire on by one layer.
    fn step_wire(&mut self, wire: usize) -> Result<Meeting, Fault> {
        let group = self.tags.group(wire)?;
        let tag = self.tags.at_mut(wire)?;
        let layer = Layer::after(tag.place);
        if !layer.exists(group.len()) {
            return Ok(Meeting::End);
        }

        // Cole's 4 to the minus depth, and a further half a layer for each further root.
        tag.weight = Weight::ONE.halved(layer.depth() * (1 + u32::from(P::MAX_ROOTS)));
        tag.place = layer.place();
        Ok(match layer.partner(wire - group.start, group.len()) {
            Some(partner) => Meeting::Partner(group.start + partner),
            None => Meeting::Nothing,
        })
    }
}
