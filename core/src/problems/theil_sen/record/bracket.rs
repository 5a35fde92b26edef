//! Closing in on a slope of a record that has non-detects, after Matoušek, and Dillencourt, Mount and Netanyahu.
//!
//! This is the one part of the selection that has to stay apart. The walk would pass every pair of non-detects, though
//! none of those is listed, and all that share a limit have the slope 0. That can take n² steps. The method here would
//! serve all records and plain points too, but it takes twice the time, and more flash than a small chip can spare.
//!
//! A round samples the slopes within the *bracket*, and asks about the two of the sample that should lie just around
//! the rank. With m in the sample, about 3/√m of the slopes are left.

use core::cell::{Cell, RefCell};
use core::ops::Range;

use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{Ratio, RatioOf};
use crate::base::slices::select;
use crate::theil_sen::bounds::extreme;
use crate::theil_sen::selection::{Selection, ask};
use crate::theil_sen::sweep::{ByHeightAt, Direction, Sweep};
use crate::theil_sen::{Reading, fit::slope, room::take, tally};
use crate::{Answer, Coordinate, Schedule};

/// With half as many as there are readings, three rounds suffice. Under 64, the margins would take in all of a sample.
pub(super) const fn sample_len(readings: usize) -> usize {
    readings / 2 + 64
}

/// A slope, and ranks that are known to have it. Where there is none, the range is empty at the slope's place.
#[derive(Clone)]
struct Mark<T: Coordinate> {
    slope: RatioOf<T>,
    ranks: Range<u64>,
}

/// The slope of the wanted rank lies from `low` to `high`.
pub(super) struct Bracket<T: Coordinate> {
    least: RatioOf<T>,
    greatest: RatioOf<T>,
    low: Mark<T>,
    high: Mark<T>,
}

impl<T: Coordinate> Bracket<T> {
    /// The one around all slopes, for a sweep at its start.
    #[inline(never)]
    pub fn new(sweep: &Sweep<'_, T, Reading<T>>, heart: impl Pulse) -> Result<Self, Fault> {
        let least = extreme(sweep.points, Direction::Up, heart)?.ok_or(Fault::Inconsistent)?;
        let greatest = extreme(sweep.points, Direction::Down, heart)?.ok_or(Fault::Inconsistent)?;
        let low = Mark { slope: least, ranks: 0..0 };
        let high = Mark { slope: greatest, ranks: sweep.slopes..sweep.slopes };
        Ok(Self { least, greatest, low, high })
    }

    /// Takes the sweep to the slope of a rank. What was learnt for earlier ranks still narrows the bracket.
    #[inline(never)]
    pub fn close_in<S: Schedule>(
        &mut self,
        selection: &mut Selection<'_, T, S, Reading<T>>,
        rank: u64,
    ) -> Result<(), Fault> {
        self.turn_to(rank, &selection.sweep);

        // Each round ends the search, or asks about a listed slope strictly inside the bracket, which is then outside.
        // With none inside, it asks about the two ends, and one of them is the answer.
        while !selection.sweep.at_cut.contains(&rank) {
            let is_at_low = selection.sweep.side_of(&self.low.slope).is_eq();
            if !is_at_low && self.is_found(&self.low.slope.clone(), rank, selection)? {
                break;
            }
            let [lower, upper] = &self.guesses(rank, selection)?;
            if !self.is_found(upper, rank, selection)? {
                self.is_found(lower, rank, selection)?;
            }
        }
        Ok(())
    }

    /// Makes this a bracket of another rank.
    #[inline(never)]
    fn turn_to(&mut self, rank: u64, sweep: &Sweep<'_, T, Reading<T>>) {
        let least = Mark { slope: self.least, ranks: 0..0 };
        let greatest = Mark { slope: self.greatest, ranks: sweep.slopes..sweep.slopes };
        let low = core::mem::replace(&mut self.low, least);
        let high = core::mem::replace(&mut self.high, greatest);

        self.narrow(rank, &low.slope, &low.ranks);
        self.narrow(rank, &high.slope, &high.ranks);
        if let Some(cut) = &sweep.cut {
            self.narrow(rank, cut, &sweep.at_cut);
        }
    }

    fn narrow(&mut self, rank: u64, slope: &RatioOf<T>, ranks: &Range<u64>) {
        let mark = || Mark { slope: *slope, ranks: ranks.clone() };
        if ranks.contains(&rank) {
            self.low = mark();
            self.high = mark();
        } else if (self.low.ranks.end..=rank).contains(&ranks.end) {
            self.low = mark();
        } else if (rank + 1..=self.high.ranks.start).contains(&ranks.start) {
            self.high = mark();
        }
    }

    /// One oracle call, which says whether a guess is the slope of the rank.
    #[inline(never)]
    fn is_found<S: Schedule>(
        &mut self,
        guess: &RatioOf<T>,
        rank: u64,
        Selection { sweep, room, meter, shown, .. }: &mut Selection<'_, T, S, Reading<T>>,
    ) -> Result<bool, Fault> {
        if ask(guess, rank, sweep, room.scratch(), meter, shown)? == Answer::Exact {
            return Ok(true);
        }
        self.narrow(rank, guess, &sweep.at_cut);
        Ok(false)
    }

    /// Two slopes that most likely have the wanted one between them. The sweep goes from just above the bracket's low
    /// end to just below its high end.
    #[inline(never)]
    fn guesses<S: Schedule>(
        &self,
        rank: u64,
        Selection { sweep, room, random, meter, .. }: &mut Selection<'_, T, S, Reading<T>>,
    ) -> Result<[RatioOf<T>; 2], Fault> {
        let heart = meter.heart;
        let mut room = room.scratch();
        let scratch = take(&mut room, sweep.points.len())?;
        let sample = take(&mut room, sample_len(sweep.points.len()))?;

        // The sample has one slope from each stretch of equal length, at random. Slopes are under n², so a stretch is under 2n.
        heart.beat(cost::COMPARISON)?;
        let before = sweep.passed;
        let stretch =
            (self.high.ranks.start - before).div_ceil(sample.len().max(1) as u64) as usize;
        let first = random.below(stretch.max(1));
        let (len, offset, drawing) = (Cell::new(0), Cell::new(first), RefCell::new(&mut *random));
        let places = Cell::from_mut(&mut *sample).as_slice_of_cells();
        let draw = |a: &Reading<T>, b: &Reading<T>| {
            heart.tick(T::COST);
            if let Some(place) = places.get(len.get()) {
                place.set(slope(&a.point(), &b.point()));
                len.set(len.get() + 1);
            }
            let next = drawing.try_borrow_mut().map_or(0, |mut random| random.below(stretch));
            (stretch + next - offset.replace(next)) as u64
        };

        let order = &ByHeightAt::<T>(Some(self.high.slope));
        let met = meter
            .decide(|| tally::sort(sweep.points, scratch, order, (first as u64, draw), heart))?;
        sweep.cut = Some(self.high.slope);
        sweep.passed += met;
        sweep.at_cut = 0..0;

        // Only the greatest slope can have ranks that the bracket does not know of.
        let len = len.get();
        if rank >= sweep.passed || len == 0 {
            return Ok([self.low.slope, self.high.slope]);
        }

        // The rank's place in the sample has a deviation of at most √m/2, and the margin is three of those.
        heart.beat(cost::COMPARISON)?;
        let place = u128::from(rank - before) * len as u128;
        let place = place.checked_div(met.into()).ok_or(Fault::Inconsistent)? as usize;
        let margin = if len as u64 == met { 0 } else { 3 * len.isqrt() / 2 };
        let lower = place.saturating_sub(margin);
        let upper = (place + margin).min(len - 1);

        let sample = sample.at_mut(..len)?;
        select(sample, upper, Ratio::is_less, T::COST, random, heart)?;
        if lower < upper {
            select(sample.at_mut(..upper)?, lower, Ratio::is_less, T::COST, random, heart)?;
        }
        Ok([*sample.at(lower)?, *sample.at(upper)?])
    }
}
