//! Slope selection with narrowing off: the engine or bisection picks every cut.

use super::room::take;
use super::selection::{Selection, ask};
use crate::base::number::FloatRatio;
use crate::base::slices::copy;
use crate::toolkit::linear::crossing::ByHeight;
use crate::toolkit::value::try_bisect;
use crate::{Bracket, Coordinate, Options, Schedule, Search, SearchError, Slot};

/// Takes the sweep to the slope of a rank, or as near as it can.
pub(super) type Method<T, S> =
    fn(&mut Selection<'_, T, S>, u64, &Options<S>) -> Result<(), SearchError>;

/// Has the engine sort the points. The wanted slope is a root, so the sort cannot end before the
/// oracle has named it.
pub(super) fn by_search<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
    rank: u64,
    options: &Options<S>,
) -> Result<(), SearchError> {
    let Selection { sweep, room, meter, shown, .. } = selection;
    let mut arena = room.scratch();
    let items = take(&mut arena, sweep.points.len())?;
    copy(items, sweep.points, meter.heart);
    let scratch = arena.split_off_mut(..size_of_val(items).div_ceil(size_of::<Slot>()));
    let scratch = scratch.ok_or(SearchError::Inconsistent)?;

    let problem = ByHeight::new();
    // The search is used where it lies: moving it out of the `Result` would double its stack.
    let mut search = Search::new(&problem, items, Bracket::UNBOUNDED, arena, options);
    let search = search.as_mut().map_err(|error| *error)?;
    while let Some(root) = search.ask()? {
        search.tell(ask(&root.0, rank, sweep, scratch, meter, shown)?)?;
    }
    meter.add_search(search.counts());
    Ok(())
}

/// Bisects down to two neighbouring floats.
pub(super) fn by_bisection<S: Schedule>(
    selection: &mut Selection<'_, f64, S>,
    rank: u64,
    _: &Options<S>,
) -> Result<(), SearchError> {
    let Selection { sweep, room, meter, shown, .. } = selection;
    try_bisect([f64::MIN, f64::MAX], |x, _| {
        ask(&FloatRatio::of(x), rank, sweep, room.scratch(), meter, shown)
    })?;
    Ok(())
}
