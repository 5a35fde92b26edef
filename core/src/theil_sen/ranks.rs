//! The brackets around the wanted slopes. Every answer of the oracle shrinks all that it can.

use super::Slope;
use super::sample::Sample;
use super::sweep::{Cut, Sweep};
use crate::fault::{Checked, Fault};
use crate::solution::Meter;
use crate::{Answer, Coordinate, Crossing, Schedule, heartbeat::Pulse};

/// What is known about the slope of one rank.
#[derive(Clone, Copy)]
pub(super) struct Wanted<T: Coordinate> {
    pub rank: u64,
    pub ends: [Cut<T>; 2],
    /// The first rank strictly between the ends, and the first beyond.
    pub inside: [u64; 2],
    pub found: Option<Slope<T>>,
}

impl<T: Coordinate> Wanted<T> {
    pub fn new(rank: u64, slopes: u64) -> Self {
        Self { rank, ends: [Cut::Start, Cut::End], inside: [0, slopes], found: None }
    }

    /// How many slopes it may still be.
    pub fn len(&self) -> u64 {
        if self.found.is_some() { 0 } else { self.inside[1] - self.inside[0] }
    }

    pub fn holds(&self, cut: &Cut<T>) -> bool {
        self.found.is_none() && self.ends[0].order(cut).is_lt() && cut.order(&self.ends[1]).is_lt()
    }
}

/// The slopes that are wanted, in the order in which they are found.
pub(super) struct Ranks<'a, T: Coordinate, S: Schedule> {
    pub wanted: &'a mut [Wanted<T>],
    /// A copy of the one in hand, and its place.
    pub first: Wanted<T>,
    pub index: usize,
    pub meter: &'a mut Meter<S>,
}

impl<T: Coordinate, S: Schedule> Ranks<'_, T, S> {
    /// One oracle call: where does `cut` lie, seen from the slope in hand?
    pub fn ask(
        &mut self,
        sweep: &mut Sweep<'_, T, S::Heart>,
        cut: &Cut<T>,
        sample: &mut Sample<'_, [T; 2]>,
    ) -> Result<Answer, Fault> {
        sweep.heart.beat(T::COST)?;
        self.meter.decide(|| sweep.go(cut, sample))?;
        let ranks = &sweep.mark.ranks;
        let answer = |rank: u64| Answer::from((rank < ranks.start).cmp(&(rank >= ranks.end)));
        for wanted in &mut *self.wanted {
            sweep.heart.beat(2 * T::COST)?;
            if wanted.holds(cut) {
                match answer(wanted.rank) {
                    Answer::Below => (wanted.ends[0], wanted.inside[0]) = (*cut, ranks.end),
                    Answer::Above => (wanted.ends[1], wanted.inside[1]) = (*cut, ranks.start),
                    Answer::Exact => wanted.found = sweep.mark.pair,
                }
            }
        }
        self.first = *self.wanted.at(self.index)?;
        // The answer lies between the first two.
        if let [lower, rest @ ..] = &*self.wanted {
            let ends = || (lower.ends[0].root(), rest.first().unwrap_or(lower).ends[1].root());
            sweep.heart.post(|shown| {
                shown.bounds = Crossing::bounds(ends().0.as_ref(), ends().1.as_ref())
            });
        }
        Ok(answer(self.first.rank))
    }

    /// Takes the sweep to the nearer end of the bracket in hand, and returns the other end.
    pub fn go_to_an_end(&mut self, sweep: &mut Sweep<'_, T, S::Heart>) -> Result<Cut<T>, Fault> {
        let Wanted { ends, inside, .. } = self.first;
        let is_high = sweep.mark.ranks.start > (inside[0] + inside[1]) / 2;
        let (near, far) = if is_high { (&ends[1], &ends[0]) } else { (&ends[0], &ends[1]) };
        if near.order(&sweep.mark.cut).is_ne() {
            self.ask(sweep, near, &mut Sample::none())?;
        }
        Ok(*far)
    }
}
