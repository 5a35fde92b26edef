//! Slope selection: taking the sweep to the slope of a rank.
//!
//! The sweep *jumps* to cuts that [`aim`] guesses, with one sort each, until the rank is near. Then it
//! [walks](walk) there. Each jump is an oracle call. This serves plain points, and records with seasons or
//! lags. Only [non-detects](super::record) need another way to close in.

use super::aim::{self, Pairs};
use super::bounds::Shown;
use super::item::Item;
use super::room::{slots_for, take};
use super::sweep::{Direction, Sweep};
use super::walk::{self, Room, walk};
use super::{Error, Slope, fit};
use crate::base::arena::borrow;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::RatioOf;
use crate::base::random::Random;
use crate::base::slices::position;
use crate::problems::solution::Meter;
use crate::{
    Answer, Arena, Coordinate, MAX_ITEMS, Options, Schedule, Scheduler, SearchError, Slot,
};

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

pub(super) struct Selection<'a, T: Coordinate, S: Schedule, P = [T; 2]> {
    pub sweep: Sweep<'a, T, P>,
    pub room: Room<'a>,
    pub random: Random,
    pub meter: Meter<S>,
    pub shown: Shown,
}

impl<'a, T: Coordinate, S: Schedule> Selection<'a, T, S> {
    /// Checks the input, and sorts it by x, and what has one x by y. Its room has so many slots to spare.
    #[inline(always)]
    pub fn new(
        points: &'a mut [[T; 2]],
        arena: &'a mut (impl Arena + ?Sized),
        spare: usize,
        options: &Options<S>,
    ) -> Result<Self, Error> {
        let heart = options.heart();
        let first = validate(points, heart)?;
        position(points, 8 * cost::STEP, heart, |point| point[0] != first[0])?
            .ok_or(Error::NoSlope)?;

        let needed = arena_len::<T>(points.len(), options.scheduler().into()) + spare;
        Ok(Self::start(points, borrow(arena, needed, needed)?, options)?)
    }
}

impl<'a, T: Coordinate, S: Schedule, P: Item<T>> Selection<'a, T, S, P> {
    /// Sorts valid points into their order below all slopes.
    #[inline(always)]
    pub fn start(
        points: &'a mut [P],
        room: &'a mut [Slot],
        options: &Options<S>,
    ) -> Result<Self, Fault> {
        let mut room = Room::new(room);
        let sweep = Sweep::start(points, room.scratch(), options.heart())?;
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

    /// The two middle x, for the axis 0, or the two middle y.
    #[inline(always)]
    pub fn middle_on(&mut self, axis: usize) -> Result<[T; 2], Fault> {
        let heart = self.meter.heart;
        let numbers = take::<T>(&mut self.room.scratch(), self.sweep.points.len())?;
        for (number, point) in numbers.iter_mut().zip(&*self.sweep.points) {
            heart.beat(cost::STEP)?;
            *number = *point.point().at(axis)?;
        }
        fit::select_middle(numbers, &mut self.random, heart)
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

/// One oracle call: where does `cut` lie, seen from the slope of this rank? It leaves the sweep just above the cut.
pub(super) fn ask<T: Coordinate, S: Schedule, P: Item<T>>(
    cut: &RatioOf<T>,
    rank: u64,
    sweep: &mut Sweep<'_, T, P>,
    scratch: &mut [Slot],
    meter: &mut Meter<S>,
    shown: &mut Shown,
) -> Result<Answer, Fault> {
    let heart = meter.heart;
    meter.decide(|| {
        sweep.go(cut, scratch, heart)?;
        sweep.cross_ties(Direction::Up, scratch, heart)
    })?;
    shown.cut(sweep, heart);

    Ok(match &sweep.at_cut {
        ranks if ranks.end <= rank => Answer::Below,
        ranks if rank < ranks.start => Answer::Above,
        _ => Answer::Exact,
    })
}

/// Checks the points' number and range, and returns the first.
#[inline(always)]
pub(super) fn validate<T: Coordinate, P: Item<T>>(
    points: &[P],
    heart: impl Pulse,
) -> Result<P, Error> {
    let is_bad = |item: &P| {
        let [x, y] = item.point();
        !(x.is_in_range() && y.is_in_range())
    };
    if let Some(index) = position(points, 8 * cost::STEP, heart, is_bad)? {
        return Err(Error::OutOfRange { index });
    }
    if points.len() > MAX_ITEMS {
        return Err(SearchError::TooManyItems.into());
    }
    points.first().copied().ok_or(Error::Empty)
}
