//! The continuous Fréchet distance between two polylines, after Alt and Godau.
//!
//! It is the shortest leash with which two walkers get from the start of their curves to the end,
//! if neither may go back. A curve is a slice of points of any dimension, and a single point is
//! one. The value is within 1e-9 of the distance, plus rounding at the size of the coordinates.
//! Memory is linear. A decision takes O(nm) time at worst, and about O(n + m) for similar curves.
//!
//! ```
//! use boxsort::{Options, Slot, frechet};
//!
//! let route = [[0, 0], [10, 0]];
//! let track = [[0, 0], [8, 0], [2, 0], [10, 0]];
//! let mut arena = [Slot::EMPTY; frechet::arena_len::<2>(2, 4)];
//! let found = frechet::solve(&route, &track, &mut arena, &Options::new())?;
//! assert_eq!(found.value(), 3.0);
//! assert_eq!(found.witness().leashes()[0].ends(), [[5.0, 0.0], [8.0, 0.0]]);
//! # Ok::<(), frechet::Error>(())
//! ```

mod cells;
mod curve;
mod decide;
mod ends;
mod error;
mod event;
mod gate;
mod memory;
mod passage;
mod ruler;
mod search;
mod space;
#[cfg(feature = "alloc")]
mod trace;

pub use error::Error;
pub use event::{Event, EventKind, Leash};

use crate::geometry::check_range;
use crate::solution::Meter;
use crate::{Answer, Arena, Coordinate, MAX_ITEMS, Options, Schedule, Scheduler};
use crate::{SearchError, Slot, Solution, engine::borrow};
use decide::Decider;
use ruler::Ruler;
use search::Searcher;
use space::Reach;

/// The slots needed for curves of `a` and `b` points in `D` dimensions: about 1.4 a point in the
/// plane, and 100 more. Another scheduler, or no narrowing, needs more; the error says how many.
pub const fn arena_len<const D: usize>(a: usize, b: usize) -> usize {
    if a > MAX_ITEMS || b > MAX_ITEMS {
        return usize::MAX;
    }
    let items = memory::item_count(a, b, true);
    memory::decider_len::<D>(a, b) + memory::search_len(items, Scheduler::Boxsort)
}

/// Finds the distance between two curves, and the event at which the leash is taut.
///
/// # Errors
/// For bad input, and an arena that is too small.
///
/// ```
/// use boxsort::{Options, Slot, frechet};
///
/// let (plan, flight) = ([[0, 0, 0], [9, 0, 0]], [[0, 0, 0], [4, 3, 4], [9, 0, 0]]);
/// let mut arena = [Slot::EMPTY; frechet::arena_len::<3>(2, 3)];
/// let found = frechet::solve(&plan, &flight, &mut arena, &Options::new())?;
/// assert_eq!(found.value(), 5.0);
/// assert_eq!(found.witness().kind(), frechet::EventKind::VertexAndEdge);
/// # Ok::<(), frechet::Error>(())
/// ```
pub fn solve<T: Coordinate, const D: usize>(
    a: &[[T; D]],
    b: &[[T; D]],
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, Event<D>>, Error> {
    let items = memory::item_count(a.len(), b.len(), options.narrowing());
    let extra = memory::search_len(items, options.scheduler().into());
    let (decider, ruler, rest) = prepare([a, b], arena, extra)?;
    let ((closed, mut room), curves) = (memory::search(rest, items), decider.space.curves);
    let mut searcher = Searcher { decider, closed, ruler, meter: Meter::new(options), options };
    let (value, passage) = searcher.distance(&mut room)?;
    let event = match passage {
        Some(passage) => Event::of_passage(&curves, passage),
        None => Event::of_end_points(&curves),
    };
    Ok(searcher.meter.finish(value, event))
}

/// Decides whether the distance is at most `leash`, which is much faster than finding it.
///
/// A leash that falls short only by rounding passes, so the value of [`solve`] always does.
///
/// # Errors
/// As for [`solve`], and for a leash that is negative or not finite.
///
/// ```
/// use boxsort::{Options, Slot, frechet};
///
/// let (route, track) = ([[0.0, 0.0], [9.0, 0.0]], [[0.0, 0.0], [4.0, 2.0], [9.0, 0.0]]);
/// let mut arena = [Slot::EMPTY; frechet::arena_len::<2>(2, 3)];
/// assert!(frechet::is_within(&route, &track, 2.0, &mut arena, &Options::new())?.value());
/// assert!(!frechet::is_within(&route, &track, 1.9, &mut arena, &Options::new())?.value());
/// # Ok::<(), frechet::Error>(())
/// ```
pub fn is_within<T: Coordinate, const D: usize>(
    a: &[[T; D]],
    b: &[[T; D]],
    leash: f64,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<bool, ()>, Error> {
    check_leash(leash)?;
    let (mut decider, ruler, _) = prepare([a, b], arena, 0)?;
    let mut meter = Meter::new(options);
    let passes = |leash| decider.obstacle(Reach::of(leash)).is_none();
    let is_within = meter.decide(|| ruler.granted(leash).is_some_and(passes));
    Ok(meter.finish(is_within, ()))
}

/// A way to walk both curves with this leash, or `None` if it is too short. From each step to the
/// next, both walkers go straight and at a steady speed. With the value of [`solve`], the longest
/// step's leash is that value.
///
/// # Errors
/// As for [`is_within`].
///
/// ```
/// let walk = boxsort::frechet::matching(&[[0, 0], [8, 0]], &[[0, 0], [2, 1], [8, 0]], 1.0)?.unwrap();
/// let positions: Vec<_> = walk.iter().map(|leash| leash.positions()).collect();
/// assert_eq!(positions, [[0.0, 0.0], [0.25, 1.0], [1.0, 2.0]]);
/// # Ok::<(), boxsort::frechet::Error>(())
/// ```
#[cfg(feature = "alloc")]
pub fn matching<T: Coordinate, const D: usize>(
    a: &[[T; D]],
    b: &[[T; D]],
    leash: f64,
) -> Result<Option<alloc::vec::Vec<Leash<D>>>, Error> {
    check_leash(leash)?;
    let mut arena = alloc::vec::Vec::new();
    let (mut decider, ruler, _) = prepare([a, b], &mut arena, 0)?;
    Ok(ruler.granted(leash).and_then(|leash| trace::trace(&mut decider.space, Reach::of(leash))))
}

/// The baseline for [`solve`]: bisection over the `f64` values with the same decision, from the
/// same first bracket.
///
/// # Errors
/// As for [`solve`].
///
/// ```
/// use boxsort::{Options, Slot, frechet};
///
/// let mut arena = [Slot::EMPTY; frechet::arena_len::<2>(1, 3)];
/// let found = frechet::bisect(&[[0, 0]], &[[0, 0], [3, 4], [0, 0]], &mut arena, &Options::new())?;
/// assert!((found.value() - 5.0).abs() < 1e-9);
/// # Ok::<(), frechet::Error>(())
/// ```
pub fn bisect<T: Coordinate, const D: usize>(
    a: &[[T; D]],
    b: &[[T; D]],
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, ()>, Error> {
    let (mut decider, ruler, _) = prepare([a, b], arena, 0)?;
    let mut meter = Meter::new(options);
    let mut oracle = |leash| match meter.decide(|| decider.obstacle(Reach::of(leash))) {
        Some(_) => Answer::Below,
        None => Answer::Above,
    };
    let [low, high] = ruler.bounds;
    let value = match oracle(low + ruler.slack(low)) {
        Answer::Below => {
            let bracket = crate::bisect(low + ruler.slack(low), high, oracle);
            bracket.and_then(|bracket| bracket.high().copied()).unwrap_or(high)
        }
        _ => low,
    };
    Ok(meter.finish(value, ()))
}

fn check_leash(leash: f64) -> Result<(), Error> {
    if leash >= 0.0 && leash.is_finite() { Ok(()) } else { Err(Error::InvalidLeash) }
}

/// Checks the input, and sets up the decision. At least `extra` slots are left over.
fn prepare<'a, T: Coordinate, const D: usize>(
    curves: [&'a [[T; D]]; 2],
    arena: &'a mut (impl Arena + ?Sized),
    extra: usize,
) -> Result<(Decider<'a, T, D>, Ruler, &'a mut [Slot]), Error> {
    const { assert!(D > 0, "a point needs a coordinate") };
    if let Some(curve) = curves.iter().position(|points| points.is_empty()) {
        return Err(Error::Empty { curve });
    }
    check_range(curves).map_err(|[curve, index]| Error::OutOfRange { curve, index })?;
    let [a, b] = curves.map(<[_]>::len);
    if a.max(b) > MAX_ITEMS {
        return Err(SearchError::TooManyItems.into());
    }
    let needed = memory::decider_len::<D>(a, b).saturating_add(extra);
    let mut slots = borrow(arena, needed, needed)?;
    let decider = memory::decider(curves, &mut slots);
    let ruler = Ruler::new(&decider.space.curves);
    Ok((decider, ruler, slots))
}
