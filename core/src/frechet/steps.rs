//! The steps of a solve, for slices and for prepared curves alike.

use super::{Error, Event, memory, search::Searcher};
use crate::arena::borrow;
use crate::geometry::{Sizes, curve::Curve};
use crate::heartbeat::Pulse;
use crate::{Arena, Coordinate, MAX_ITEMS, Options, Schedule, SearchError, Slot, Solution};

pub(super) fn check_leash(leash: f64) -> Result<(), Error> {
    if leash >= 0.0 && leash.is_finite() { Ok(()) } else { Err(Error::InvalidLeash) }
}

#[inline(always)]
pub(super) fn check(sizes: [Sizes; 2], [a, b]: [usize; 2]) -> Result<(), Error> {
    match Sizes::fault(sizes) {
        Some([curve, index]) => Err(Error::OutOfRange { curve, index }),
        None if a.max(b) > MAX_ITEMS => Err(SearchError::TooManyItems.into()),
        None => Ok(()),
    }
}

/// The slots that a search with these options needs beyond those of a decision.
#[inline(always)]
pub(super) fn extra([a, b]: [usize; 2], options: &Options<impl Schedule>) -> usize {
    if options.narrowing() { 0 } else { memory::room_len(a, b, options.scheduler().into()) }
}

/// The slots of a wall, and `extra` more.
#[inline(always)]
pub(super) fn lend(
    arena: &mut (impl Arena + ?Sized),
    [a, b]: [usize; 2],
    extra: usize,
) -> Result<&mut [Slot], Error> {
    let needed = memory::wall_len(a, b).saturating_add(extra);
    Ok(borrow(arena, needed, needed)?)
}

/// Checks the input, and builds the curves' boxes. The slots of a wall and `extra` more are left.
pub(super) fn prepare<'a, T: Coordinate, const D: usize>(
    [a, b]: [&'a [[T; D]]; 2],
    arena: &'a mut (impl Arena + ?Sized),
    extra: usize,
    heart: impl Pulse,
) -> Result<([Curve<'a, T, D>; 2], &'a mut [Slot]), Error> {
    const { assert!(D > 0, "a point needs a coordinate") };
    let lasts =
        [a.last().ok_or(Error::Empty { curve: 0 })?, b.last().ok_or(Error::Empty { curve: 1 })?];
    check([Sizes::of(a, heart)?, Sizes::of(b, heart)?], [a.len(), b.len()])?;
    let boxes = memory::boxes_len::<D>(a.len()) + memory::boxes_len::<D>(b.len());
    let mut slots = lend(arena, [a.len(), b.len()], extra.saturating_add(boxes))?;
    let mut curve = |points: &'a [[T; D]], last| {
        Curve::new(points, last, memory::boxes(&mut slots, points.len()), heart)
    };
    Ok(([curve(a, lasts[0])?, curve(b, lasts[1])?], slots))
}

#[inline(always)]
pub(super) fn distance<'a, T: Coordinate, const D: usize>(
    curves: [Curve<'a, T, D>; 2],
    mut slots: &'a mut [Slot],
    options: &'a Options<impl Schedule>,
) -> Result<Solution<f64, Event<D>>, Error> {
    let searcher = &mut Searcher::new(curves, &mut slots, options);
    // With constant options, the linker drops the way that is not taken.
    let found = if options.narrowing() {
        searcher.distance()?
    } else {
        searcher.sort_everything(memory::room(
            slots,
            curves[0].points.len(),
            curves[1].points.len(),
        ))?
    };
    Ok(searcher.finish(found))
}

#[inline(always)]
pub(super) fn decide<'a, T: Coordinate, const D: usize>(
    curves: [Curve<'a, T, D>; 2],
    leash: f64,
    mut slots: &'a mut [Slot],
    options: &'a Options<impl Schedule>,
) -> Result<Solution<bool, ()>, Error> {
    let mut searcher = Searcher::new(curves, &mut slots, options);
    let is_within = searcher.is_within(leash)?;
    Ok(searcher.meter.finish(is_within, ()))
}
