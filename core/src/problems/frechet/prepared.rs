//! Curves that are checked and indexed once, for many comparisons.

use alloc::vec::Vec;

use super::steps::{Ready, check, check_leash, lend};
use super::{Error, Event, memory};
use crate::problems::geometry::{Curve, Polyline, Sizes};
use crate::problems::solution::watched;
use crate::{Arena, Coordinate, Options, Schedule, Solution};

/// A curve with its bounding boxes. Threads can share it.
///
/// ```
/// use boxsort::{Options, frechet::Prepared};
///
/// let (arena, options) = (&mut Vec::new(), &Options::new());
/// let road = Prepared::new(vec![[0, 0], [9, 0]], options)?;
/// for height in 1..4 {
///     let track = Prepared::new(vec![[0, 0], [4, height], [9, 0]], options)?;
///     assert_eq!(road.distance(&track, arena, options)?.value(), f64::from(height));
///     assert_eq!(road.is_within(&track, 2.0, arena, options)?.value(), height <= 2);
/// }
/// # Ok::<(), boxsort::frechet::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Prepared<T, const D: usize> {
    polyline: Polyline<T, D>,
    sizes: Sizes,
}

impl<T: Coordinate, const D: usize> Prepared<T, D> {
    /// Takes in a curve. Of the options, only the heartbeat matters.
    ///
    /// # Errors
    /// If it is empty, or has a coordinate that is too large or not finite.
    pub fn new(points: Vec<[T; D]>, options: &Options<impl Schedule>) -> Result<Self, Error> {
        watched(options, || {
            if points.is_empty() {
                return Err(Error::Empty { curve: 0 });
            }
            let sizes = Sizes::of(&points, options.heart())?;
            if let Some(index) = sizes.too_large {
                return Err(Error::OutOfRange { curve: 0, index });
            }
            Ok(Self { polyline: Polyline::new(points, options.heart())?, sizes })
        })
    }

    /// Its points.
    pub fn points(&self) -> &[[T; D]] {
        self.polyline.points()
    }

    /// As [`solve`](super::solve), with an arena of the same size or less.
    ///
    /// # Errors
    /// As for [`solve`](super::solve).
    pub fn distance(
        &self,
        other: &Self,
        arena: &mut (impl Arena + ?Sized),
        options: &Options<impl Schedule>,
    ) -> Result<Solution<f64, Event<D>>, Error> {
        watched(options, || {
            let extra = memory::sort_len([self.points().len(), other.points().len()], options);
            self.ready(other, arena, extra)?.distance(options.narrowing(), options)
        })
    }

    /// As [`is_within`](super::is_within).
    ///
    /// # Errors
    /// As for [`is_within`](super::is_within).
    pub fn is_within(
        &self,
        other: &Self,
        leash: f64,
        arena: &mut (impl Arena + ?Sized),
        options: &Options<impl Schedule>,
    ) -> Result<Solution<bool, ()>, Error> {
        watched(options, || {
            check_leash(leash)?;
            self.ready(other, arena, 0)?.decide(leash, options)
        })
    }

    pub(super) fn curve(&self) -> Curve<'_, T, D> {
        self.polyline.curve()
    }

    fn ready<'a>(
        &'a self,
        other: &'a Self,
        arena: &'a mut (impl Arena + ?Sized),
        extra: usize,
    ) -> Result<Ready<'a, T, D>, Error> {
        let points = [self.points().len(), other.points().len()];
        check([self.sizes, other.sizes], points)?;
        Ok(Ready { curves: [self.curve(), other.curve()], slots: lend(arena, points, extra)? })
    }
}
