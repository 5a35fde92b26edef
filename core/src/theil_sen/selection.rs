//! Slope selection: the memory, and the two ways to close a bracket on a slope.

use super::narrow::{FEWEST_POINTS, narrow};
use super::ranks::{Ranks, Wanted};
use super::sample::Sample;
use super::short::{Table, table_len};
use super::sweep::{Cut, Sweep, copy_len, count_slopes};
use super::{Error, Slope};
use crate::arena::borrow;
use crate::crossing::{ByHeight, Crossing};
use crate::fault::Checked;
use crate::heartbeat::cost;
use crate::number::FloatRatio;
use crate::slices::{copy, position};
use crate::{Answer, Arena, Bracket, Coordinate, MAX_ITEMS, Options, Schedule, Scheduler};
use crate::{Search, SearchError, Slot, bisection::try_bisect, random::Random, solution::Meter};

pub(super) const fn arena_len<T>(points: usize, scheduler: Scheduler) -> usize {
    copy_len::<T>(points).saturating_mul(2).saturating_add(scheduler.arena_len(points))
}

pub(super) struct Selection<'a, T: Coordinate, S: Schedule> {
    pub sweep: Sweep<'a, T, S::Heart>,
    /// The engine's items and its arena, or between searches the sample.
    pub spare: &'a mut [Slot],
    pub slopes: u64,
    pub meter: Meter<S>,
    pub options: &'a Options<S>,
}

/// A way to find the slope in hand.
pub(super) trait Method<T: Coordinate, S: Schedule>:
    Fn(
    &mut Ranks<'_, T, S>,
    &mut Sweep<'_, T, S::Heart>,
    &mut [Slot],
    &Options<S>,
) -> Result<(), SearchError>
{
}

impl<T: Coordinate, S: Schedule, F> Method<T, S> for F where
    F: Fn(
        &mut Ranks<'_, T, S>,
        &mut Sweep<'_, T, S::Heart>,
        &mut [Slot],
        &Options<S>,
    ) -> Result<(), SearchError>
{
}

impl<'a, T: Coordinate, S: Schedule> Selection<'a, T, S> {
    /// Checks the input, and sorts it by x, and what has one x by y.
    #[inline(always)]
    pub fn new(
        points: &'a mut [[T; 2]],
        arena: &'a mut (impl Arena + ?Sized),
        options: &'a Options<S>,
    ) -> Result<Self, Error> {
        let (heart, cost) = (options.heart(), 8 * cost::STEP);
        if let Some(index) =
            position(points, cost, heart, |[x, y]| !(x.is_in_range() && y.is_in_range()))?
        {
            return Err(Error::OutOfRange { index });
        }
        let first = points.first().ok_or(Error::Empty)?;
        position(points, cost, heart, |point| point[0] != first[0])?.ok_or(Error::NoSlope)?;
        if points.len() > MAX_ITEMS {
            return Err(SearchError::TooManyItems.into());
        }
        let needed = arena_len::<T>(points.len(), options.scheduler().into());
        let mut spare = borrow(
            arena,
            needed,
            needed.max(copy_len::<T>(points.len()) + table_len::<T>(points.len())),
        )?;
        let scratch = spare.split_off_mut(..copy_len::<T>(points.len())).unwrap_or_default();
        let mut sweep = Sweep::new(points, T::points(scratch), heart);
        sweep.sort(&Cut::Start, &mut Sample::none())?;
        let slopes = count_slopes(sweep.points, heart)?;
        Ok(Self { sweep, spare, slopes, meter: Meter::new(options), options })
    }

    /// Finds the slopes of these ranks.
    pub fn find<const N: usize>(
        &mut self,
        ranks: [u64; N],
        method: impl Method<T, S>,
    ) -> Result<[Slope<T>; N], SearchError> {
        let mut wanted = [Wanted::new(0, self.slopes); N];
        wanted.iter_mut().zip(&ranks).for_each(|(wanted, &rank)| wanted.rank = rank);
        let mut slopes = [Slope::between([T::ZERO; 2], [T::ONE; 2]); N];
        let has_table = T::IS_DOUBLE && self.options.narrowing();
        if has_table
            && let Some(mut table) = Table::new(self.sweep.points, self.spare, self.sweep.heart)?
        {
            for index in 0..N {
                let first = *wanted.at(index)?;
                if first.found.is_none() {
                    table.find(
                        &mut Ranks { first, wanted: &mut wanted, index, meter: &mut self.meter },
                        &mut self.sweep,
                    )?;
                }
            }
        }
        for (index, slope) in slopes.iter_mut().enumerate() {
            let mut ranks = Ranks {
                first: *wanted.at(index)?,
                wanted: &mut wanted,
                index,
                meter: &mut self.meter,
            };
            if ranks.first.found.is_none() {
                method(&mut ranks, &mut self.sweep, self.spare, self.options)?;
            }
            *slope = ranks.first.found.ok_or(SearchError::Inconsistent)?;
        }
        Ok(slopes)
    }
}

/// Narrows the bracket and drops the points that have no slope in it. Then `close` has the rest.
#[inline(always)]
pub(super) fn narrowed<T: Coordinate, S: Schedule>(close: impl Method<T, S>) -> impl Method<T, S> {
    move |ranks: &mut Ranks<'_, T, S>,
          sweep: &mut Sweep<'_, T, S::Heart>,
          spare: &mut [Slot],
          options: &Options<S>| {
        if !options.narrowing() || sweep.points.len() < FEWEST_POINTS {
            return close(ranks, sweep, spare, options);
        }
        let (room, _) = T::points(spare).as_chunks_mut();
        narrow(ranks, sweep, &mut Sample::new(room, Random::new(options.seed())))?;
        if ranks.first.found.is_some() {
            return Ok(());
        }
        let far = ranks.go_to_an_end(sweep)?;
        let mut few = sweep.only_towards(&far, bytemuck::must_cast_slice_mut(spare))?;
        close(ranks, &mut few, spare, options)
    }
}

/// Has the engine sort the points. The wanted slope is a root, so the sort cannot end before the
/// oracle has named it.
pub(super) fn by_search<T: Coordinate, S: Schedule>(
    ranks: &mut Ranks<'_, T, S>,
    sweep: &mut Sweep<'_, T, S::Heart>,
    mut spare: &mut [Slot],
    options: &Options<S>,
) -> Result<(), SearchError> {
    let items = spare.split_off_mut(..copy_len::<T>(sweep.points.len())).unwrap_or_default();
    let items = T::points(items).at_mut(..sweep.points.len())?;
    copy(items, sweep.points, sweep.heart);
    let bracket = Bracket::new(ranks.first.ends[0].root(), ranks.first.ends[1].root());
    let mut search = Search::new(&ByHeight::NEW, items, bracket, spare, options);
    let search = search.as_mut().map_err(|error| *error)?;
    while let Some(root) = search.ask()? {
        search.tell(ranks.ask(sweep, &Cut::At(root), &mut Sample::none())?)?;
    }
    ranks.meter.add_search(search.counts());
    Ok(())
}

/// Bisects down to two neighbouring floats, and takes any slope between them.
pub(super) fn by_bisection<S: Schedule>(
    ranks: &mut Ranks<'_, f64, S>,
    sweep: &mut Sweep<'_, f64, S::Heart>,
    _: &mut [Slot],
    _: &Options<S>,
) -> Result<(), SearchError> {
    let [low, high] = ranks.first.ends.map(|end| end.root().map(|root| root.value()));
    try_bisect([low.unwrap_or(f64::MIN), high.unwrap_or(f64::MAX)], |x, _| {
        // A rounded end may lie just outside the bracket, where the sweep knows no answers.
        let cut = Cut::At(Crossing(FloatRatio::of(x)));
        match ranks.first.ends.map(|end| cut.order(&end)) {
            [low, _] if low.is_le() => Ok(Answer::Below),
            [_, high] if high.is_ge() => Ok(Answer::Above),
            _ => ranks.ask(sweep, &cut, &mut Sample::none()),
        }
    })?;
    if ranks.first.found.is_none() {
        let (far, mut room) = (ranks.go_to_an_end(sweep)?, [[[0.0; 2]; 2]]);
        let mut sample = Sample::new(&mut room, Random::new(0));
        sample.restart(1);
        ranks.ask(sweep, &far, &mut sample)?;
        ranks.first.found = sample.pairs().first().map(|&[a, b]| Slope::between(a, b));
        *ranks.wanted.at_mut(ranks.index)? = ranks.first;
    }
    Ok(())
}
