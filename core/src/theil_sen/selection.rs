//! Slope selection: the memory, and the two ways to close a bracket on a slope.

use super::narrow::{FEWEST_POINTS, narrow};
use super::ranks::{Ranks, Wanted};
use super::sample::Sample;
use super::sweep::{Cut, Sweep, count_slopes};
use super::{Error, Slope};
use crate::crossing::{ByHeight, Exact};
use crate::number::FloatRatio;
use crate::random::Random;
use crate::solution::Meter;
use crate::{Arena, Bracket, Coordinate, MAX_ITEMS, Options, Schedule, Scheduler};
use crate::{Search, SearchError, Slot, engine::borrow};

/// The slots that hold a copy of this many points.
pub(super) const fn copy_len<T>(points: usize) -> usize {
    points.div_ceil(size_of::<Slot>() / size_of::<[T; 2]>())
}

pub(super) const fn arena_len<T>(points: usize, scheduler: Scheduler) -> usize {
    copy_len::<T>(points).saturating_mul(2).saturating_add(scheduler.arena_len(points))
}

pub(super) struct Selection<'a, T: Coordinate, S> {
    pub sweep: Sweep<'a, T>,
    /// The engine's items and its arena, or between searches the sample.
    pub spare: &'a mut [Slot],
    pub slopes: u64,
    pub meter: Meter,
    pub options: &'a Options<S>,
}

/// A way to find the slope in hand.
pub(super) type Method<T, S> =
    fn(&mut Ranks<'_, T>, &mut Sweep<'_, T>, &mut [Slot], &Options<S>) -> Result<(), Error>;

impl<'a, T: Coordinate, S: Schedule> Selection<'a, T, S> {
    /// Checks the input, and sorts it by x.
    pub fn new(
        points: &'a mut [[T; 2]],
        arena: &'a mut (impl Arena + ?Sized),
        options: &'a Options<S>,
    ) -> Result<Self, Error> {
        if let Some(index) = points.as_flattened().iter().position(|value| !value.is_in_range()) {
            return Err(Error::OutOfRange { index: index / 2 });
        }
        let first = points.first().ok_or(Error::Empty)?;
        if points.iter().all(|point| point[0] == first[0]) {
            return Err(Error::NoSlope);
        }
        if points.len() > MAX_ITEMS {
            return Err(SearchError::TooManyItems.into());
        }
        let needed = arena_len::<T>(points.len(), options.scheduler().into());
        let slots = borrow(arena, needed, needed)?;
        let (scratch, spare) = slots.split_at_mut(copy_len::<T>(points.len()));
        let sweep = Sweep::new(points, T::points(scratch));
        let slopes = count_slopes(sweep.points);
        Ok(Self { sweep, spare, slopes, meter: Meter::new(options), options })
    }

    /// Finds the slopes of these ranks.
    pub fn find<const N: usize>(
        &mut self,
        ranks: [u64; N],
        method: Method<T, S>,
    ) -> Result<[Slope<T>; N], Error> {
        let mut wanted = ranks.map(|rank| Wanted::new(rank, self.slopes));
        let mut slopes = [Slope::between([T::ZERO; 2], [T::ONE; 2]); N];
        for (index, slope) in slopes.iter_mut().enumerate() {
            let mut ranks = Ranks { wanted: &mut wanted[index..], meter: &mut self.meter };
            if ranks.first().found.is_none() {
                method(&mut ranks, &mut self.sweep, self.spare, self.options)?;
            }
            *slope = ranks.first().found.ok_or(SearchError::Inconsistent)?;
        }
        Ok(slopes)
    }
}

/// Narrows the bracket, drops the points that have no slope in it, and has the engine sort the rest.
pub(super) fn by_search<T: Coordinate, S: Schedule>(
    ranks: &mut Ranks<'_, T>,
    sweep: &mut Sweep<'_, T>,
    spare: &mut [Slot],
    options: &Options<S>,
) -> Result<(), Error> {
    if !options.narrowing() || sweep.points.len() < FEWEST_POINTS {
        return sort(ranks, sweep, spare, options);
    }
    let (room, _) = T::points(spare).as_chunks_mut();
    narrow(ranks, sweep, &mut Sample::new(room, Random::new(options.seed())));
    if ranks.first().found.is_some() {
        return Ok(());
    }
    let far = ranks.go_to_an_end(sweep);
    let mut few = sweep.only_towards(far, bytemuck::must_cast_slice_mut(spare));
    sort(ranks, &mut few, spare, options)
}

/// The wanted slope is a root, so the sort cannot end before the oracle has named it.
fn sort<T: Coordinate, S: Schedule>(
    ranks: &mut Ranks<'_, T>,
    sweep: &mut Sweep<'_, T>,
    spare: &mut [Slot],
    options: &Options<S>,
) -> Result<(), Error> {
    let (items, arena) = spare.split_at_mut(copy_len::<T>(sweep.points.len()));
    let items = &mut T::points(items)[..sweep.points.len()];
    items.copy_from_slice(sweep.points);
    let [low, high] = ranks.first().ends.map(Cut::root);
    let mut search = Search::new(&ByHeight::NEW, items, Bracket::new(low, high), arena, options)?;
    search.run(|&root, _| ranks.ask(sweep, Cut::At(root), &mut Sample::none()))?;
    ranks.meter.add_search(search.counts());
    Ok(())
}

/// Bisects down to two neighbouring floats, and takes any slope between them.
pub(super) fn by_bisection<S>(
    ranks: &mut Ranks<'_, f64>,
    sweep: &mut Sweep<'_, f64>,
    _: &mut [Slot],
    _: &Options<S>,
) -> Result<(), Error> {
    let Wanted { ends, .. } = *ranks.first();
    let value = |end: Cut<f64>| end.root().map(|root| crate::number::Ratio::<f64>::value(&root.0));
    let [low, high] = [value(ends[0]).unwrap_or(f64::MIN), value(ends[1]).unwrap_or(f64::MAX)];
    crate::bisect(low, high, |x| {
        ranks.ask(sweep, Cut::At(Exact(FloatRatio::of(x))), &mut Sample::none())
    });
    if ranks.first().found.is_none() {
        let (far, mut room) = (ranks.go_to_an_end(sweep), [[[0.0; 2]; 2]]);
        let mut sample = Sample::new(&mut room, Random::new(0));
        sample.restart(1);
        ranks.ask(sweep, far, &mut sample);
        ranks.wanted[0].found = sample.pairs().first().map(|&[a, b]| Slope::between(a, b));
    }
    Ok(())
}
