//! Curves that are checked and indexed once, for many comparisons.

use alloc::{vec, vec::Vec};

use super::steps::{check, check_leash, decide, distance, extra, lend};
use super::{Error, Event};
use crate::geometry::Sizes;
use crate::geometry::curve::{Corners, Curve, box_count};
use crate::{Arena, Coordinate, Options, Schedule, Solution, solution::watched};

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
    points: Vec<[T; D]>,
    boxes: Vec<Corners<T, D>>,
    longest: f64,
    sizes: Sizes,
}

impl<T: Coordinate, const D: usize> Prepared<T, D> {
    /// Takes in a curve. Of the options, only the heartbeat matters.
    ///
    /// # Errors
    /// If it is empty, or has a coordinate that is too large or not finite.
    pub fn new(points: Vec<[T; D]>, options: &Options<impl Schedule>) -> Result<Self, Error> {
        watched(options, || {
            let (last, sizes) = (
                points.last().ok_or(Error::Empty { curve: 0 })?,
                Sizes::of(&points, options.heart())?,
            );
            if let Some(index) = sizes.too_large {
                return Err(Error::OutOfRange { curve: 0, index });
            }
            let mut boxes = vec![[*last; 2]; box_count(points.len())];
            let longest = Curve::new(&points, last, &mut boxes, options.heart())?.longest;
            Ok(Self { points, boxes, longest, sizes })
        })
    }

    /// Its points.
    pub fn points(&self) -> &[[T; D]] {
        &self.points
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
            let (curves, lens) = self.with(other)?;
            distance(curves, lend(arena, lens, extra(lens, options))?, options)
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
            let (curves, lens) = self.with(other)?;
            decide(curves, leash, lend(arena, lens, 0)?, options)
        })
    }

    pub(super) fn curve(&self) -> Curve<'_, T, D> {
        let Self { points, boxes, longest, .. } = self;
        Curve { points, last: &points[points.len() - 1], boxes, longest: *longest }
    }

    fn with<'a>(&'a self, other: &'a Self) -> Result<([Curve<'a, T, D>; 2], [usize; 2]), Error> {
        let lens = [self.points.len(), other.points.len()];
        check([self.sizes, other.sizes], lens).map(|()| ([self.curve(), other.curve()], lens))
    }
}
