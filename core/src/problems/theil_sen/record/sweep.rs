//! A record in its order at some cut, and the entries of its list that this order has passed.
//!
//! **Invariant.** The readings are sorted by season, each season is in its order at `mark.cut`, and `mark.passed`
//! counts the entries of the pairs that have changed places since the start. A *column* is a run of readings with one x.

use core::{cell::Cell, ops::Range};

use super::cut::{By, Cut};
use super::reading::{Reading, season_at};
use crate::Coordinate;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::slices::runs;
use crate::theil_sen::merge::{self, Order};

#[derive(Clone, Copy)]
pub(super) struct Mark<T: Coordinate> {
    pub cut: Cut<T>,
    pub passed: u64,
}

pub(super) struct Sweep<'a, T: Coordinate, H> {
    pub readings: &'a mut [Reading<T>],
    /// As long as those.
    pub scratch: &'a mut [Reading<T>],
    pub mark: Mark<T>,
    pub heart: H,
}

/// Counts entries as they are met, and hands some of them to a function. That returns how many further on its next is.
pub(super) struct Tally<F> {
    met: Cell<u64>,
    next: Cell<u64>,
    take: F,
}

impl<F> Tally<F> {
    pub fn new(first: u64, take: F) -> Self {
        Self { met: Cell::new(0), next: Cell::new(first), take }
    }

    /// A detected reading has an entry with each of some others.
    #[inline(always)]
    pub fn add<T: Coordinate>(&self, one: &Reading<T>, others: &[Reading<T>], range: Range<usize>)
    where
        F: Fn(&Reading<T>, &Reading<T>) -> u64,
    {
        let before = self.met.get();
        self.met.set(before + u64::from(one.is_detected()) * range.len() as u64);

        // Each turn moves `next` on.
        while self.next.get() < self.met.get()
            && let Some(other) = others.get(range.start + (self.next.get() - before) as usize)
        {
            self.next.set(self.next.get().saturating_add((self.take)(one, other).max(1)));
        }
    }
}

/// One that takes no entry.
pub(super) fn counting<T: Coordinate>() -> Tally<impl Fn(&Reading<T>, &Reading<T>) -> u64> {
    Tally::new(u64::MAX, |_: &Reading<T>, _: &Reading<T>| u64::MAX)
}

/// The sort tells of each pair from both sides, so each of its detected readings adds one entry.
struct Tallied<'a, T: Coordinate, F, H> {
    cut: Cut<T>,
    tally: &'a Tally<F>,
    heart: H,
}

impl<T: Coordinate, F: Fn(&Reading<T>, &Reading<T>) -> u64, H: Pulse> Order<Reading<T>>
    for Tallied<'_, T, F, H>
{
    const COST: u32 = T::COST;

    #[inline(always)]
    fn is_less(&self, a: &Reading<T>, b: &Reading<T>) -> bool {
        self.cut.is_less(a, b)
    }

    #[inline(always)]
    fn crossed(&self, one: &Reading<T>, others: &[Reading<T>], range: Range<usize>) {
        self.heart.tick(2 * cost::STEP);
        self.tally.add(one, others, range);
    }
}

impl<'a, T: Coordinate, H: Pulse> Sweep<'a, T, H> {
    /// Starts below all slopes.
    pub fn start(
        readings: &'a mut [Reading<T>],
        scratch: &'a mut [Reading<T>],
        heart: H,
    ) -> Result<Self, Fault> {
        let cut = Cut::BelowAll;
        let is_less = |a: &Reading<T>, b: &Reading<T>| {
            if a.season() == b.season() { cut.is_less(a, b) } else { a.season() < b.season() }
        };
        merge::sort(readings, scratch, &By(is_less), heart)?;
        Ok(Self { readings, scratch, mark: Mark { cut, passed: 0 }, heart })
    }

    pub fn go(&mut self, cut: Cut<T>) -> Result<Mark<T>, Fault> {
        self.go_with(cut, &counting())
    }

    /// Moves the cut, with a new tally of the entries on the way. A stop breaks the invariant.
    pub fn go_with(
        &mut self,
        cut: Cut<T>,
        tally: &Tally<impl Fn(&Reading<T>, &Reading<T>) -> u64>,
    ) -> Result<Mark<T>, Fault> {
        self.heart.beat(T::COST)?;
        let way = cut.order(&self.mark.cut);
        let order = Tallied { cut, tally, heart: self.heart };

        let mut start = 0;
        while way.is_ne()
            && let Some(season) = season_at(self.readings, start, self.heart)?
        {
            start = season.end;
            merge::sort(self.readings.at_mut(season)?, self.scratch, &order, self.heart)?;
        }

        let (passed, met) = (self.mark.passed, tally.met.get());
        self.mark = Mark { cut, passed: if way.is_gt() { passed + met } else { passed - met } };
        Ok(self.mark)
    }

    /// For a sweep at its start: meets every entry, and does not move. Returns how many there are, and in how many the
    /// detected reading is the later.
    pub fn survey(
        &self,
        tally: &Tally<impl Fn(&Reading<T>, &Reading<T>) -> u64>,
    ) -> Result<[u64; 2], Fault> {
        let mut later = 0;
        let mut start = 0;
        while let Some(season) = season_at(self.readings, start, self.heart)? {
            start = season.end;
            let season = self.readings.at(season)?;
            runs(
                season,
                8 * cost::STEP,
                self.heart,
                |a, b| a.x() == b.x(),
                |column| {
                    for one in season.get(column.clone()).unwrap_or_default() {
                        self.heart.beat(4 * cost::STEP)?;
                        later += u64::from(one.is_detected()) * column.start as u64;
                        tally.add(one, season, 0..column.start);
                        tally.add(one, season, column.end..season.len());
                    }
                    Ok(())
                },
            )?;
        }
        Ok([tally.met.get(), later])
    }
}
