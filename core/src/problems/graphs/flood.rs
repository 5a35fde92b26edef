//! Flooding one region of the free space, no further than it takes to cover a component of H.
//!
//! Each piece is followed once, so a flood ends, and any order gives the same outcome. The order makes a
//! yes cheap. A piece that covers more of H comes first. After those, pieces are ranked by the logarithm of
//! their *depth*: the slots between them and the nearest gap. So where the dog is held up, it waits while
//! its owner looks for a way, and backs off only as far as it must.

use core::ops::Range;

use super::capsule::Capsule;
use super::cover::{Cover, Front, Gap, Interval, Position};
use super::taut::Spot;
use super::trail::{Piece, Trail};
use super::{Error, seen::Seen, space::Space, waiting::Waiting};
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::leash::Segment;

/// At a vertex, a walker goes on to so many of the next edges around it, and from those to the rest. From
/// each to each would be quadratic at the middle of a star. A junction of streets has eight edges at most, and so
/// is passed in one step.
const FAN: usize = 7;

/// The ranks of a piece that has covered more, and of one that touches a gap.
const COVERS_MORE: usize = 0;
const AT_GAP: usize = 1;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Covers,
    Exhausted,
    /// It has met as many pieces as it may, and can go on.
    Paused,
}

#[derive(Default)]
pub(super) struct Flood {
    /// It outlasts a region, so that none is flooded twice.
    pub seen: Seen,
    pub trail: Trail,
    cover: Cover,
    waiting: Waiting,
    /// A slot of the piece that was followed last.
    latest: usize,
}

impl Flood {
    /// Starts from a cell, in the component that has these vertices.
    pub fn start<H: Pulse>(
        &mut self,
        space: &Space<'_, '_, H>,
        component: Range<usize>,
        street: u32,
        slot: usize,
    ) -> Result<(), Error> {
        self.trail.clear();
        self.waiting.clear();
        self.cover.reset(component);
        self.latest = slot;
        self.add(space, street, slot..slot + 1, 0)
    }

    /// Goes on until it has met so many pieces in all.
    pub fn run<H: Pulse>(
        &mut self,
        space: &mut Space<'_, '_, H>,
        most: usize,
    ) -> Result<Outcome, Error> {
        while !self.cover.is_whole() {
            if self.trail.len > most {
                return Ok(Outcome::Paused);
            }
            space.heart.beat(cost::COMPARISON)?;
            let Some((piece, rank)) = self.waiting.pop() else {
                self.note_gap(space)?;
                return Ok(Outcome::Exhausted);
            };

            // The cover may have grown past it. A rank only rises, so it is put back a few times at most.
            let present = if rank == COVERS_MORE { rank } else { self.rank(&piece.slots()) };
            if present > rank {
                self.waiting.push(piece, present)?;
                continue;
            }

            let segment = space.g.segment(piece.street);
            self.latest = piece.slots().start;
            self.move_owner(space, piece, segment)?;
            self.move_dog(space, piece, segment)?;
        }
        Ok(Outcome::Covers)
    }

    /// A spot that it has not covered, and that is likely to be among the last that it will: just beyond where it has
    /// been working, or in the widest gap once all vertices are covered.
    pub fn obstacle<H: Pulse>(&self, space: &Space<'_, '_, H>) -> Option<Spot> {
        let gap = self.cover.widest_inner_gap().or_else(|| self.cover.gap_near(self.latest))?;
        if let Some(spot) = last_covered(space, gap) {
            return Some(spot);
        }

        // The first vertex in the gap, or the last.
        let [start, end] = [gap.start, gap.end].map(|front| front.position.spot());
        let last = if end.place > 0.0 { end.slot } else { end.slot - 1 };
        let first = last.min(start.slot + 1);
        let is_ahead = self.latest.abs_diff(first) <= self.latest.abs_diff(last);
        Some(Spot::of_vertex(space.h, if is_ahead { first } else { last }))
    }

    /// The owner passes each end of the street, wherever in the piece that is in reach.
    #[inline]
    fn move_owner<H: Pulse>(
        &mut self,
        space: &mut Space<'_, '_, H>,
        piece: Piece,
        segment: &Segment<2>,
    ) -> Result<(), Error> {
        let joints = &space.g.network.joints;
        for (end, point) in [(2 * piece.street, segment.start), (2 * piece.street + 1, segment.end)]
        {
            let ends = joints.at(joints.vertex(end));
            if ends.len() == 1 {
                continue;
            }

            // A run has at least one slot, so fewer are left each time.
            let mut left = piece.slots();
            while let Some(first) = space.next_in_reach(end, left.clone()) {
                let shared = first..space.run_end(&point, first);
                for other in fan(ends, end) {
                    self.add(space, other / 2, shared.clone(), piece.number)?;
                }
                left.start = shared.end;
            }
        }
        Ok(())
    }

    /// The dog passes each end of the piece that is a fork in reach. Any other end is closed.
    #[inline]
    fn move_dog<H: Pulse>(
        &mut self,
        space: &mut Space<'_, '_, H>,
        piece: Piece,
        segment: &Segment<2>,
    ) -> Result<(), Error> {
        let h = space.h;
        let slots = piece.slots();
        let chain = h.chain(slots.start);
        let sides = [
            (slots.start, chain.slots.start, slots.start, chain.forks[0]),
            (slots.end, chain.slots.end, slots.end - 1, chain.forks[1]),
        ];

        for (vertex, chain_end, slot, fork) in sides {
            if vertex != chain_end || !space.reaches(segment, vertex) {
                space.note_vertex(vertex, piece.street);
                continue;
            }

            // A loop has both of its ends here.
            let ends = h.joints.at(fork);
            let edge = h.edge_of_slot(slot) as u32;
            for own in
                [2 * edge, 2 * edge + 1].into_iter().filter(|&end| h.joints.vertex(end) == fork)
            {
                for other in fan(ends, own).map(|other| h.slot_of_end(other)) {
                    self.add(space, piece.street, other..other + 1, piece.number)?;
                }
            }
        }
        Ok(())
    }

    /// Adds the piece of a street that has these slots, unless it was met before.
    #[inline]
    fn add<H: Pulse>(
        &mut self,
        space: &Space<'_, '_, H>,
        street: u32,
        known: Range<usize>,
        parent: u32,
    ) -> Result<(), Error> {
        space.heart.beat(cost::TEST)?;
        if self.seen.has(street, known.start) {
            return Ok(());
        }
        let segment = space.g.segment(street);
        let start = space.run_start(segment, known.start);
        if start < known.start && self.seen.has(street, start) {
            return Ok(());
        }

        let slots = start..space.run_end(segment, known.end - 1);
        self.seen.mark(street, &slots)?;
        let rank = match self.cover.depth(&slots) {
            Some(depth) => rank_of(depth),
            None if self.cover_with(space, street, segment, &slots) => COVERS_MORE,
            None => AT_GAP,
        };
        let piece = self.trail.push(street, slots, parent, rank == COVERS_MORE);
        self.waiting.push(piece, rank)
    }

    fn rank(&self, slots: &Range<usize>) -> usize {
        self.cover.depth(slots).map_or(AT_GAP, rank_of)
    }

    /// Adds what a piece covers, and says whether any of that is new.
    fn cover_with<H: Pulse>(
        &mut self,
        space: &Space<'_, '_, H>,
        street: u32,
        segment: &Segment<2>,
        slots: &Range<usize>,
    ) -> bool {
        let free = |slot| Capsule::new(&space.h.segments[slot], segment).stretch(space.trial.leash);
        let last = slots.end - 1;

        // The free part of an outer slot takes long to find, and is not needed if that slot is covered.
        let is_covered = |slot| self.cover.depth(&(slot..slot + 1)).is_some();

        // Where rounding leaves the free part of an outer slot empty, the piece ends at its inner vertex.
        let start = if is_covered(slots.start) || space.reaches(segment, slots.start) {
            Position::vertex(slots.start)
        } else {
            Position::new(slots.start, free(slots.start).first)
                .min(Position::vertex(slots.start + 1))
        };
        let reaches_end = space.reaches(segment, slots.end);
        let end = if reaches_end && slots.end == space.h.chain(last).slots.end {
            Position::vertex(slots.end + 1)
        } else if reaches_end || is_covered(last) {
            Position::vertex(slots.end)
        } else {
            Position::new(last, free(last).last.max(0.0))
        };

        let [start, end] = [start, end].map(|position| Front { position, street: Some(street) });
        start.position < end.position && self.cover.add(Interval { start, end })
    }

    /// A gap that has a vertex in it closes only once a passage opens, and those are noted on the way.
    /// Without such gaps, the widest is likely to close last.
    fn note_gap<H: Pulse>(&self, space: &mut Space<'_, '_, H>) -> Result<(), Error> {
        if space.trial.ceiling().is_some()
            && let Some(spot) =
                self.cover.widest_inner_gap().and_then(|gap| last_covered(space, gap))
        {
            space.note_spot(spot)?;
        }
        Ok(())
    }
}

/// In a gap within one slot, the spot at which the free parts to its two sides will meet.
fn last_covered<H: Pulse>(space: &Space<'_, '_, H>, gap: Gap) -> Option<Spot> {
    let ends = [gap.start, gap.end].map(|front| front.position.spot());
    Some(space.level_between(ends, gap.streets()?))
}

#[inline]
fn rank_of(depth: usize) -> usize {
    AT_GAP + (depth + 1).ilog2() as usize
}

/// The next few of a vertex's ends after one of them, in a circle.
#[inline]
fn fan(ends: &[u32], own: u32) -> impl Iterator<Item = u32> {
    let (before, from_own) = ends.split_at(ends.partition_point(|&end| end < own));
    from_own[1..].iter().chain(before).take(FAN).copied()
}
