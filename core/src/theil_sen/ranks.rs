//! The brackets around the wanted slopes. Every answer of the oracle shrinks all that it can.

use super::Slope;
use super::sample::Sample;
use super::sweep::{Cut, Sweep};
use crate::solution::Meter;
use crate::{Answer, Coordinate};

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

/// The slopes that are still to be found, with the one in hand first.
pub(super) struct Ranks<'a, T: Coordinate> {
    pub wanted: &'a mut [Wanted<T>],
    pub meter: &'a mut Meter,
}

impl<T: Coordinate> Ranks<'_, T> {
    pub fn first(&self) -> &Wanted<T> {
        &self.wanted[0]
    }

    /// One oracle call: where does `cut` lie, seen from the slope in hand?
    pub fn ask(
        &mut self,
        sweep: &mut Sweep<'_, T>,
        cut: Cut<T>,
        sample: &mut Sample<'_, [T; 2]>,
    ) -> Answer {
        self.meter.decide(|| sweep.go(cut, sample));
        let ranks = &sweep.mark.ranks;
        let answer = |rank: u64| Answer::from((rank < ranks.start).cmp(&(rank >= ranks.end)));
        for wanted in self.wanted.iter_mut().filter(|wanted| wanted.holds(&cut)) {
            match answer(wanted.rank) {
                Answer::Below => (wanted.ends[0], wanted.inside[0]) = (cut, ranks.end),
                Answer::Above => (wanted.ends[1], wanted.inside[1]) = (cut, ranks.start),
                Answer::Exact => wanted.found = sweep.mark.pair,
            }
        }
        answer(self.first().rank)
    }

    /// Takes the sweep to the nearer end of the bracket in hand, and returns the other end.
    pub fn go_to_an_end(&mut self, sweep: &mut Sweep<'_, T>) -> Cut<T> {
        let Wanted { ends, inside, .. } = *self.first();
        let is_high = sweep.mark.ranks.start > inside[0].midpoint(inside[1]);
        let [near, far] = if is_high { [ends[1], ends[0]] } else { ends };
        if near.order(&sweep.mark.cut).is_ne() {
            self.ask(sweep, near, &mut Sample::none());
        }
        far
    }
}
