//! Slope selection: taking the sweep to the slope of a rank.
//!
//! The sweep *jumps* to cuts that [`aim`] guesses, with one sort each, until the rank is near. Then it
//! [walks](walk) there. Each jump is an oracle call.

use super::aim::{self, Pairs};
use super::bounds::Shown;
use super::room::slots_for;
use super::sweep::{Direction, Sweep};
use super::walk::{self, Room, walk};
use super::{Error, Slope, fit};
use crate::base::arena::borrow;
use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::RatioOf;
use crate::base::random::Random;
use crate::base::slices::position;
use crate::problems::solution::Meter;
use crate::{Arena, Coordinate, MAX_ITEMS, Options, Schedule, Scheduler, SearchError};

/// Each jump comes nearer with a good chance, and over five are rare. After these the walk goes any distance, so the
/// search ends whatever the luck.
const MOST_JUMPS: usize = 100;

/// The engine needs the most: scratch for the oracle, a copy of the points to sort, and its own arena.
pub(super) const fn arena_len<T>(points: usize, scheduler: Scheduler) -> usize {
    slots_for::<[T; 2]>(points).saturating_mul(2).saturating_add(scheduler.arena_len(points))
}

/// Up to this many steps cost less than a jump, by measurement on a desktop and on the boards.
const fn walking_distance(points: usize) -> u64 {
    points as u64 / 4 + 64
}

pub(super) struct Selection<'a, T: Coordinate, S: Schedule> {
    pub sweep: Sweep<'a, T>,
    pub room: Room<'a>,
    pub random: Random,
    pub meter: Meter<S>,
    pub shown: Shown,
}

impl<'a, T: Coordinate, S: Schedule> Selection<'a, T, S> {
    /// Checks the input, and sorts it by x, and what has one x by y.
    #[inline(always)]
    pub fn new(
        points: &'a mut [[T; 2]],
        arena: &'a mut (impl Arena + ?Sized),
        options: &Options<S>,
    ) -> Result<Self, Error> {
        let heart = options.heart();
        validate(points, heart)?;
        let needed = arena_len::<T>(points.len(), options.scheduler().into());
        let mut room = Room::new(borrow(arena, needed, needed)?);

        let sweep = Sweep::start(points, room.scratch(), heart)?;
        Ok(Self {
            shown: Shown::new(fit::middle_ranks(sweep.slopes)),
            sweep,
            room,
            random: Random::new(options.seed()),
            meter: Meter::new(options),
        })
    }

    /// The lower and the upper middle slope.
    #[inline(always)]
    pub fn middle(&mut self) -> Result<[Slope<T>; 2], Fault> {
        let ranks = fit::middle_ranks(self.sweep.slopes);
        self.approach(ranks[0])?;
        walk::in_order(ranks, self.sweep.passed, |rank| self.slope(rank))
    }

    /// The slope of this rank.
    #[inline(never)]
    pub fn slope(&mut self, rank: u64) -> Result<Slope<T>, Fault> {
        let heart = self.meter.heart;
        self.approach(rank)?;
        if !self.sweep.at_cut.contains(&rank) {
            let walked = walk(&mut self.sweep, rank, &mut self.room, heart);
            self.shown.cut(&self.sweep, heart);
            walked?;
        }
        self.sweep.witness(heart)
    }

    /// Jumps until the slope of this rank is the cut, or within walking distance of it.
    #[inline(never)]
    fn approach(&mut self, rank: u64) -> Result<(), Fault> {
        let heart = self.meter.heart;
        if self.sweep.cut.is_none() {
            let cut = aim::first(self.sweep.points, self.room.scratch(), &mut self.random, heart)?;
            self.jump(&cut, Direction::Up)?;
        }

        let mut pairs = Pairs::Near;
        for _ in 0..MOST_JUMPS {
            let (direction, distance) = self.sweep.way_to(rank);
            let is_near = distance <= walking_distance(self.sweep.points.len());
            if is_near || self.sweep.at_cut.contains(&rank) {
                break;
            }

            let room = self.room.scratch();
            if let Some(cut) =
                aim::towards(rank, &self.sweep, pairs, room, &mut self.random, heart)?
            {
                self.jump(&cut, direction)?;
            }
            if self.sweep.way_to(rank).1 > distance / 2 {
                pairs = Pairs::All;
            }
        }
        Ok(())
    }

    /// Moves the cut. A guess that is the cut itself shows that many slopes are tied there, which a sort does not pass.
    #[inline(never)]
    fn jump(&mut self, cut: &RatioOf<T>, direction: Direction) -> Result<(), Fault> {
        let heart = self.meter.heart;
        let room = self.room.scratch();
        heart.beat(T::COST)?;
        self.meter.decide(|| {
            if self.sweep.side_of(cut).is_eq() {
                self.sweep.cross_ties(direction, room, heart)
            } else {
                self.sweep.go(cut, room, heart)
            }
        })?;
        self.shown.cut(&self.sweep, heart);
        Ok(())
    }
}

#[inline(always)]
fn validate<T: Coordinate>(points: &[[T; 2]], heart: impl Pulse) -> Result<(), Error> {
    let price = 8 * cost::STEP;
    let is_bad = |[x, y]: &[T; 2]| !(x.is_in_range() && y.is_in_range());
    if let Some(index) = position(points, price, heart, is_bad)? {
        return Err(Error::OutOfRange { index });
    }

    let first = points.first().ok_or(Error::Empty)?;
    position(points, price, heart, |point| point[0] != first[0])?.ok_or(Error::NoSlope)?;
    if points.len() > MAX_ITEMS {
        return Err(SearchError::TooManyItems.into());
    }
    Ok(())
}
