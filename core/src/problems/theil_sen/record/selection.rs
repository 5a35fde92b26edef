//! Finding the entries of a few ranks, after Matoušek, and Dillencourt, Mount and Netanyahu.
//!
//! Each rank has a *bracket* of two marks, of which the lower has not passed its entry and the upper has. A round
//! samples the entries between those, and moves the sweep to the two of the sample that should lie just around the
//! rank. With m in the sample, about 3/√m of the entries are left. Every move narrows the brackets of all ranks.
//!
//! The walk of the plain solver is of no use here, since it would pass every pair of non-detects.

use core::cell::{Cell, RefCell};

use super::Reading;
use super::cut::{Cut, Side};
use super::sweep::{Mark, Sweep, Tally};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{Ratio, RatioOf};
use crate::base::random::Random;
use crate::base::slices::select;
use crate::problems::solution::Meter;
use crate::theil_sen::{Slope, fit::slope};
use crate::toolkit::linear::crossing::show;
use crate::{Coordinate, Schedule};

/// The two middle entries, and the ends of the interval.
pub(super) const LOWER: usize = 0;
pub(super) const UPPER: usize = 1;
pub(super) const ENDS: [usize; 2] = [2, 3];

/// With half as many as there are readings, three rounds suffice. Under 64, the margins would take in all of a sample.
pub(super) const fn sample_len(readings: usize) -> usize {
    readings / 2 + 64
}

pub(super) struct Selection<'a, T: Coordinate, S: Schedule> {
    pub sweep: Sweep<'a, T, S::Heart>,
    pub meter: Meter<S>,
    pub random: Random,
    sample: &'a mut [RatioOf<T>],
    ranks: [u64; 4],
    brackets: [[Mark<T>; 2]; 4],
    entries: u64,
    /// How long the sample of all entries is, while `sample` still holds it.
    surveyed: Option<usize>,
}

impl<'a, T: Coordinate, S: Schedule> Selection<'a, T, S> {
    /// For a sweep at its start, with so many entries.
    #[inline(never)]
    pub fn new(
        sweep: Sweep<'a, T, S::Heart>,
        entries: u64,
        sample: &'a mut [RatioOf<T>],
        meter: Meter<S>,
        seed: u64,
    ) -> Result<Self, Fault> {
        let mut random = Random::new(seed);
        let len =
            draw(sample, entries, &mut random, sweep.heart, |tally| sweep.survey(tally).map(drop))?;
        Ok(Self {
            sweep,
            meter,
            random,
            sample,
            ranks: [0; 4],
            brackets: [whole(entries); 4],
            entries,
            surveyed: Some(len),
        })
    }

    /// Says which rank is wanted at an index. A mark's count is true whatever rank it was made for, so all that are
    /// held narrow its bracket.
    pub fn want(&mut self, index: usize, rank: u64) -> Result<(), Fault> {
        *self.ranks.at_mut(index)? = rank;
        let known = core::mem::replace(self.brackets.at_mut(index)?, whole(self.entries));
        for mark in &known {
            self.narrow(index, mark)?;
        }
        for place in 0..2 * self.brackets.len() {
            let mark = *self.brackets.as_flattened().at(place)?;
            self.narrow(index, &mark)?;
        }
        Ok(())
    }

    /// The entry of the rank at an index.
    pub fn find(&mut self, index: usize) -> Result<Slope<T>, Fault> {
        // Each round moves an end of the bracket past an entry, or both ends to one slope.
        loop {
            self.sweep.heart.beat(T::COST)?;
            let [low, high] = self.brackets.at(index)?;
            if let (Cut::Near(low, _), Cut::Near(high, _)) = (&low.cut, &high.cut)
                && low.order(high).is_eq()
            {
                return self.witness(*low);
            }

            // Each guess is tried from its inner side, which puts its slope out of the bracket if the guess is good. If
            // not, its outer side is still inside, and that either does so or leaves only this slope.
            let [low, high] = &self.guesses(index)?;
            for (slope, side) in
                [(low, Side::Above), (low, Side::Below), (high, Side::Below), (high, Side::Above)]
            {
                self.try_cut(index, slope, side)?;
            }
        }
    }

    /// One oracle call.
    pub fn go(&mut self, cut: Cut<T>) -> Result<Mark<T>, Fault> {
        let mark = self.meter.decide(|| self.sweep.go(cut))?;
        (0..self.ranks.len()).try_for_each(|index| self.narrow(index, &mark))?;
        Ok(mark)
    }

    #[inline(never)]
    fn try_cut(&mut self, index: usize, slope: &RatioOf<T>, side: Side) -> Result<(), Fault> {
        let cut = Cut::Near(*slope, side);
        let [low, high] = self.brackets.at(index)?;
        if self.is_before(&low.cut, &cut) && self.is_before(&cut, &high.cut) {
            self.go(cut)?;
        }
        Ok(())
    }

    fn is_before(&self, a: &Cut<T>, b: &Cut<T>) -> bool {
        self.sweep.heart.tick(T::COST);
        a.order(b).is_lt()
    }

    fn narrow(&mut self, index: usize, mark: &Mark<T>) -> Result<(), Fault> {
        let [low, high] = self.brackets.at(index)?;
        if self.is_before(&low.cut, &mark.cut) && self.is_before(&mark.cut, &high.cut) {
            let is_upper = mark.passed > *self.ranks.at(index)?;
            *self.brackets.at_mut(index)?.at_mut(usize::from(is_upper))? = *mark;

            if let Cut::Near(bound, _) = mark.cut
                && index == if is_upper { UPPER } else { LOWER }
            {
                show::<T>(&bound, is_upper, self.sweep.heart);
            }
        }
        Ok(())
    }

    /// Two slopes that most likely have the wanted one between them.
    #[inline(never)]
    fn guesses(&mut self, index: usize) -> Result<[RatioOf<T>; 2], Fault> {
        let heart = self.sweep.heart;
        let passed = |[low, high]: &[Mark<T>; 2]| [low.passed, high.passed];
        let ([low, high], len) = match self.surveyed.take() {
            Some(len) => ([0, self.entries], len),
            None => (passed(self.brackets.at(index)?), self.sample_of(index)?),
        };

        // The rank's place in the sample has a deviation of at most √m/2, and the margin is three of those.
        heart.beat(cost::COMPARISON)?;
        let place = u128::from(*self.ranks.at(index)? - low) * len as u128;
        let place = place.checked_div(u128::from(high - low)).ok_or(Fault::Inconsistent)? as usize;
        let margin = if len as u64 == high - low { 0 } else { 3 * len.isqrt() / 2 };
        let [first, last] =
            [place.saturating_sub(margin), (place + margin).min(len.wrapping_sub(1))];

        let sample = self.sample.at_mut(..len)?;
        select(sample, last, Ratio::is_less, T::COST, &mut self.random, heart)?;
        if first < last {
            select(
                sample.at_mut(..last)?,
                first,
                Ratio::is_less,
                T::COST,
                &mut self.random,
                heart,
            )?;
        }
        Ok([*sample.at(first)?, *sample.at(last)?])
    }

    /// Samples a bracket, by moving from one of its ends to the other.
    fn sample_of(&mut self, index: usize) -> Result<usize, Fault> {
        let starts_high = self.is_before(&self.brackets.at(index)?[0].cut, &self.sweep.mark.cut);
        let Self { sweep, meter, sample, random, brackets, .. } = self;
        let [low, high] = brackets.at(index)?;
        let (from, to) = if starts_high { (high, low) } else { (low, high) };

        meter.decide(|| {
            sweep.go(from.cut)?;
            draw(sample, high.passed - low.passed, random, sweep.heart, |tally| {
                sweep.go_with(to.cut, tally).map(drop)
            })
        })
    }

    /// The first pair with this slope that a sort meets on its way up. That does not depend on the seed.
    #[inline(never)]
    fn witness(&mut self, slope: RatioOf<T>) -> Result<Slope<T>, Fault> {
        let found = Cell::new(None);
        let take = |a: &Reading<T>, b: &Reading<T>| {
            found.set(Some(Slope::between(a.point(), b.point())));
            u64::MAX
        };
        self.sweep.go(Cut::Near(slope, Side::Below))?;
        self.sweep.go_with(Cut::Near(slope, Side::Above), &Tally::new(0, take))?;
        found.get().ok_or(Fault::Inconsistent)
    }
}

/// The bracket around all entries.
fn whole<T: Coordinate>(entries: u64) -> [Mark<T>; 2] {
    [Mark { cut: Cut::BelowAll, passed: 0 }, Mark { cut: Cut::AboveAll, passed: entries }]
}

type Take<'a, T> = &'a dyn Fn(&Reading<T>, &Reading<T>) -> u64;

/// Fills a sample from so many entries, which `meet` hands to a tally, and returns its length. It has all if they
/// fit, and else one from each stretch of equal length, at random.
fn draw<T: Coordinate>(
    sample: &mut [RatioOf<T>],
    entries: u64,
    random: &mut Random,
    heart: impl Pulse,
    meet: impl FnOnce(&Tally<Take<'_, T>>) -> Result<(), Fault>,
) -> Result<usize, Fault> {
    // Entries are under n², so a stretch is under 2n.
    let stretch = entries.div_ceil(sample.len().max(1) as u64) as usize;
    let first = random.below(stretch);
    let sample = Cell::from_mut(sample).as_slice_of_cells();
    let (len, offset, random) = (Cell::new(0), Cell::new(first), RefCell::new(random));

    let take = |a: &Reading<T>, b: &Reading<T>| {
        heart.tick(T::COST);
        if let Some(place) = sample.get(len.get()) {
            place.set(slope(&a.point(), &b.point()));
            len.set(len.get() + 1);
        }

        // From this entry's offset in its stretch, to a new offset in the next.
        let next = random.try_borrow_mut().map_or(0, |mut random| random.below(stretch));
        (stretch + next - offset.replace(next)) as u64
    };
    meet(&Tally::new(first as u64, &take))?;
    Ok(len.get())
}
