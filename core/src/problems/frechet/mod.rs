//! The continuous Fréchet distance between two polylines, after Alt and Godau.
//!
//! It is the shortest leash with which two walkers get from the start of their curves to the end,
//! if neither may go back. A curve is a slice of points of any dimension, and a single point is
//! one. The value is within 1e-9 of the distance, relative, plus rounding at the size of the coordinates.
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

mod error;
mod event;
mod greedy;
mod memory;
#[cfg(feature = "alloc")]
mod neighbours;
mod pair;
#[cfg(feature = "alloc")]
mod prepared;
mod reach;
mod steps;
#[cfg(feature = "alloc")]
mod trace;
mod wall;

pub use error::Error;
pub use event::{Event, EventKind, Leash};
#[cfg(feature = "alloc")]
pub use {neighbours::Neighbours, prepared::Prepared};

#[cfg(feature = "alloc")]
use crate::problems::leash::Problem;
use crate::problems::solution::watched;
use crate::{Arena, Coordinate, MAX_ITEMS, Options, Schedule, Solution};
use steps::{Ready, check_leash};

/// The slots needed for curves of `a` and `b` points in `D` dimensions: in the plane, half a slot a
/// point, 3/4 more for the longer curve, and 40 more. With narrowing off, more are needed; the
/// error says how many.
pub const fn arena_len<const D: usize>(a: usize, b: usize) -> usize {
    if a > MAX_ITEMS || b > MAX_ITEMS {
        return usize::MAX;
    }
    memory::boxes_len::<D>(a) + memory::boxes_len::<D>(b) + memory::search_len([a, b])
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
    // Read before any hook has run, it is still a constant to the compiler.
    let narrows = options.narrowing();
    watched(options, || {
        let extra = memory::sort_len([a.len(), b.len()], options);
        Ready::new([a, b], arena, extra, options.heart())?.distance(narrows, options)
    })
}

/// Decides whether the distance is at most `leash`, which is much faster than finding it.
///
/// A leash that falls short only by rounding passes, so the value of [`solve`] always does. In two or three dimensions
/// that margin is at most 2.5e-14 of the longest edge, plus 1e-12 of the distance.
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
    watched(options, || {
        check_leash(leash)?;
        Ready::new([a, b], arena, 0, options.heart())?.decide(leash, options)
    })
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
    matching_with(a, b, leash, &Options::new())
}

/// Like [`matching`], with the heartbeat of some options.
///
/// # Errors
/// As for [`is_within`].
#[cfg(feature = "alloc")]
pub fn matching_with<T: Coordinate, const D: usize>(
    a: &[[T; D]],
    b: &[[T; D]],
    leash: f64,
    options: &Options<impl Schedule>,
) -> Result<Option<alloc::vec::Vec<Leash<D>>>, Error> {
    watched(options, || {
        check_leash(leash)?;
        let heart = options.heart();
        let mut arena = alloc::vec::Vec::new();
        let pair = Ready::new([a, b], &mut arena, 0, heart)?.pair(heart);
        let Some(leash) = pair.granted(leash) else { return Ok(None) };

        let rounding = pair.rounding();
        let pair::Pair { diagram, bounds, .. } = pair;
        Ok(trace::Tracer { diagram, bounds, leash, rounding, heart }.corners()?)
    })
}

/// The baseline for [`solve`]: bisection over the `f64` values with the same decision, the same
/// first bracket and the same windows.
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
    watched(options, || {
        let mut search = Ready::new([a, b], arena, 0, options.heart())?.search(options)?;
        let value = search.bisect()?;
        Ok(search.finish(value, ()))
    })
}

/// The distance, rounded up by a tolerance, as a part of another problem whose coordinates are in range. That
/// problem's hook is called, and goes on seeing its own progress.
#[cfg(feature = "alloc")]
pub(crate) fn measure(
    curves: [crate::problems::geometry::Curve<'_, f64, 2>; 2],
    heart: impl crate::base::heartbeat::Pulse,
) -> Result<f64, crate::SearchError> {
    fn run(
        curves: [crate::problems::geometry::Curve<'_, f64, 2>; 2],
        options: &Options<impl Schedule>,
    ) -> Result<f64, crate::SearchError> {
        let len = memory::search_len(curves.map(|curve| curve.points.len()));
        let mut ready = Ready { curves, slots: &mut alloc::vec![crate::Slot::EMPTY; len] };
        let mut search = ready.search(options)?;
        let found = ready.shortest(&mut search, true, options)?;
        Ok(search.problem.rounding().decided(found.leash))
    }

    if heart.beats() {
        run(curves, &Options::new().with_heartbeat(&crate::base::heartbeat::relay(heart)))
    } else {
        run(curves, &Options::new())
    }
}

#[cfg(test)]
mod tests;
