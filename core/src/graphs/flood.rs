//! Flooding one region of the free space, no further than it takes to cover a component of H.
//!
//! A piece that covers more of H is followed up at once. When none is left, the flood goes on nearest
//! to a *front*, where the covered part ends. So the owner stands still for as long as that serves.

use alloc::{collections::VecDeque, vec::Vec};
use core::ops::Range;

use hashbrown::HashSet;

use super::cover::{Cover, Place};
use super::space::{Ruler, Space};
use super::wall::Wall;
use super::{Error, MAX_CELLS, buckets::Buckets};
use crate::heartbeat::{Pulse, cost};

/// At a vertex of G with more edges, passing from each to each would be quadratic. It becomes a site.
const HUB: usize = 8;

/// The pieces that a front is first given. An ordinary one takes a handful.
const FIRST_PATIENCE: usize = 64;

/// Marks of a site that is a vertex, and of a key that stands for a fork of H.
const VERTEX: u32 = 1 << 31;
const FORK: u32 = 1 << 31;

#[derive(Clone)]
pub(super) struct Piece {
    /// An edge of G, or a vertex with its mark.
    pub site: u32,
    pub slots: Range<u32>,
    /// The piece that led here; for the first, itself.
    parent: u32,
    is_followed: bool,
    covers_more: bool,
}

impl Piece {
    pub fn new(site: u32, slots: Range<usize>) -> Self {
        Self {
            site,
            slots: slots.start as u32..slots.end as u32,
            parent: 0,
            is_followed: false,
            covers_more: false,
        }
    }

    pub fn with_site(self, site: impl Fn(u32) -> u32) -> Self {
        Self { site: site(self.site), ..self }
    }
}

/// An end of a covered stretch: its first, if `is_back`.
#[derive(Clone, Copy)]
pub(super) struct Front {
    pub place: Place,
    pub is_back: bool,
    /// The pieces that it may have in this round, and that it has had.
    pub patience: usize,
    spent: usize,
    /// When it stalls, where the gap ends if that is in the same slot.
    pub opposite: Option<f64>,
}

pub(super) enum Outcome {
    Covers,
    Exhausted,
    /// A front has used up its patience, and gets twice as much. The flood can go on.
    Stalls(Front),
}

#[derive(Default)]
pub(super) struct Flood {
    pub pieces: Vec<Piece>,
    /// Each piece's site and first slot; and each site and fork that is passed.
    seen: HashSet<[u32; 2]>,
    /// The piece of each edge of G that was added last, which is the likeliest to be met again.
    latest: Vec<u32>,
    cover: Cover,
    uncovered: usize,
    fresh: Vec<u32>,
    /// The other pieces, at both their ends.
    waiting: Buckets,
    fronts: VecDeque<Front>,
}

impl Flood {
    /// Starts from an edge of G that is in reach of a slot, in a component of so many chains.
    pub fn start<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        edge: u32,
        slot: usize,
        chains: usize,
    ) -> Result<(), Error> {
        // Clearing a table takes as long as it is large.
        if self.seen.capacity() > 8 * self.seen.len() + 64 {
            self.seen = HashSet::new();
        }
        self.seen.clear();
        self.pieces.clear();
        self.cover.clear();
        self.fresh.clear();
        self.fronts.clear();
        self.waiting.clear(space.h.slots.len());
        self.latest.resize(space.g.edges.len(), 0);
        self.uncovered = chains;
        self.add(space, edge, slot..slot + 1, 0)
    }

    pub fn run<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        wall: &mut Wall,
    ) -> Result<Outcome, Error> {
        while self.uncovered > 0 {
            space.heart.beat(cost::COMPARISON)?;
            let next = match (self.fresh.pop(), self.fronts.back_mut()) {
                (Some(piece), _) => Some(piece),
                (_, Some(front))
                    if self
                        .cover
                        .from(front.place)
                        .is_none_or(|ends| ends[usize::from(!front.is_back)] != front.place) =>
                {
                    self.fronts.pop_back();
                    continue;
                }
                // The gap may close from its other side, so the other fronts have their turn.
                (_, Some(front)) if front.spent == front.patience => {
                    let stalled = Front {
                        opposite: self.cover.opposite(front.place, front.is_back),
                        ..*front
                    };
                    (front.patience, front.spent) = (2 * front.patience, 0);
                    self.fronts.rotate_right(1);
                    return Ok(Outcome::Stalls(stalled));
                }
                (_, Some(front)) => {
                    front.spent += 1;
                    self.waiting.take(front.place.slot as usize)
                }
                (_, None) => self.waiting.take(0),
            };
            let Some(piece) = next else { return Ok(Outcome::Exhausted) };
            if !core::mem::replace(&mut self.pieces[piece as usize].is_followed, true) {
                self.follow(space, piece, wall)?;
            }
        }
        Ok(Outcome::Covers)
    }

    /// Adds the pieces that this one meets: the dog passes a fork, or the owner a vertex.
    fn follow<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        from: u32,
        wall: &mut Wall,
    ) -> Result<(), Error> {
        let (Piece { site, slots, parent, .. }, joints) =
            (self.pieces[from as usize].clone(), &space.g.joints);
        let mut slots = slots.start as usize..slots.end as usize;
        if site & VERTEX != 0 {
            return joints
                .at(site ^ VERTEX)
                .iter()
                .try_for_each(|end| self.add(space, end / 2, slots.clone(), from));
        }
        let (edge, chain) = (space.g.edges[site as usize], space.h.chain(slots.start));
        let ruler = Ruler::new(edge);
        for (vertex, fork, end) in [
            (slots.start, chain.forks[0], chain.slots.start),
            (slots.end, chain.forks[1], chain.slots.end),
        ] {
            let point = space.h.points[vertex];
            if vertex == end && space.reaches(&ruler, vertex) {
                if self.seen.insert([site, fork | FORK]) {
                    space
                        .h
                        .at(fork)
                        .try_for_each(|slot| self.add(space, site, slot..slot + 1, from))?;
                }
            } else if space.horizon > space.leash {
                wall.note(space, vertex.min(slots.end - 1), site, point, true);
            }
        }
        let (all, before) = (slots.clone(), self.pieces[parent as usize].clone());
        for (end, point) in (2 * site..).zip(edge) {
            let (vertex, corner) = (joints.vertices[end as usize], Ruler::new([point; 2]));
            let mut missed = |slot| wall.note(space, slot, site, point, false);
            slots = if joints.at(vertex).len() > 1 { all.clone() } else { 0..0 };
            while let Some(slot) = space.next_near(point, slots.clone(), &mut missed) {
                let shared = slot..space.piece(&corner, slot..slot + 1).end;
                slots.start = shared.end;
                match joints.at(vertex) {
                    ends if ends.len() > HUB => self.add(space, vertex | VERTEX, shared, from)?,
                    ends => ends
                        .iter()
                        .filter(|&&other| {
                            other != end
                                && !(other / 2 == before.site
                                    && before.slots.contains(&(slot as u32)))
                        })
                        .try_for_each(|other| self.add(space, other / 2, shared.clone(), from))?,
                }
            }
        }
        Ok(())
    }

    /// Adds the piece of a site that has these slots, unless it is known.
    fn add<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        site: u32,
        known: Range<usize>,
        parent: u32,
    ) -> Result<(), Error> {
        space.heart.beat(cost::COMPARISON)?;
        let latest = self.latest.get(site as usize).and_then(|&at| self.pieces.get(at as usize));
        if latest
            .is_some_and(|piece| piece.site == site && piece.slots.contains(&(known.start as u32)))
        {
            return Ok(());
        }
        let slots = if site & VERTEX == 0 {
            space.piece(&Ruler::new(space.g.edges[site as usize]), known)
        } else {
            known
        };
        if self.pieces.len() == MAX_CELLS
            || self.seen.try_reserve(2).is_err()
            || self.pieces.try_reserve(1).is_err()
        {
            return Err(Error::TooManyCells);
        } else if !self.seen.insert([site, slots.start as u32]) {
            return Ok(());
        }
        let (piece, covers_more) =
            (self.pieces.len() as u32, site & VERTEX == 0 && self.cover_with(space, site, &slots));
        if let Some(latest) = self.latest.get_mut(site as usize) {
            *latest = piece;
        }
        if covers_more {
            self.fresh.push(piece);
        } else {
            self.waiting.put(slots.start, piece);
            self.waiting.put(slots.end - 1, piece);
        }
        self.pieces.push(Piece { parent, covers_more, ..Piece::new(site, slots) });
        Ok(())
    }

    /// Says whether a piece covers more of H.
    fn cover_with<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        edge: u32,
        slots: &Range<usize>,
    ) -> bool {
        let (last, chain) = (slots.end - 1, &space.h.chain(slots.start).slots);
        if self.cover.has(Place::around(slots.start, last)) {
            return false;
        }
        let own = [space.end(edge, slots.start, 0), space.end(edge, last, 1)];
        if own[0] > own[1] || self.cover.has(own) {
            return false;
        }
        let (joined, whole) = (self.cover.add(own), Place::around(chain.start, chain.end - 1));
        self.uncovered -= usize::from(joined == whole);
        for side in (0..2).filter(|&side| joined[side] == own[side] && own[side] != whole[side]) {
            self.fronts.push_back(Front {
                place: own[side],
                is_back: side == 0,
                patience: FIRST_PATIENCE,
                spent: 0,
                opposite: None,
            });
        }
        true
    }

    /// The pieces with which the cover was made, and those that lead to them.
    pub fn used(&mut self) -> impl Iterator<Item = Piece> {
        for index in (1..self.pieces.len()).rev() {
            let Piece { parent, covers_more, .. } = self.pieces[index];
            self.pieces[parent as usize].covers_more |= covers_more;
        }
        self.pieces.iter().filter(|piece| piece.covers_more && piece.site & VERTEX == 0).cloned()
    }

    /// Notes the cells at the gaps that an exhausted flood leaves inside edges of H.
    pub fn note_gaps<H: Pulse>(&self, space: &Space<'_, H>, wall: &mut Wall) {
        let pieces = self.pieces.iter().filter(|piece| piece.site & VERTEX == 0);
        wall.note_gaps(space, &self.cover, pieces.map(|piece| (piece.site, piece.slots.clone())));
    }
}
