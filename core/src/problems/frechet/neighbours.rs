//! Finding the curves that may be within a leash of another, without trying them all.

use alloc::vec::Vec;

use super::{Error, Prepared, steps::check_leash};
use crate::problems::geometry::{Tree, larger};
use crate::problems::leash::Rounding;
use crate::problems::solution::watched;
use crate::{Arena, Coordinate, MAX_ITEMS, Options, Schedule, SearchError};

/// An index of many curves by their ends and their boxes. Threads can share it.
///
/// ```
/// use boxsort::Options;
/// use boxsort::frechet::{Neighbours, Prepared};
///
/// let (arena, options) = (&mut Vec::new(), &Options::new());
/// let lanes = [0, 50, 3].map(|y| Prepared::new(vec![[0, y], [9, y]], options).unwrap());
/// let index = Neighbours::new(&lanes, options)?;
/// assert_eq!(index.candidates(&lanes[0], 5.0, options)?, [0, 2]);
/// assert_eq!(index.later_within(&lanes, 0, 5.0, arena, options)?, [2]);
/// # Ok::<(), boxsort::frechet::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Neighbours<const D: usize> {
    marks: Vec<Marks<D>>,
    tree: Tree,
    /// The size of the largest coordinate.
    largest: f64,
}

/// A curve's two ends and two corners. Each coordinate of these is within the leash of the other curve's.
type Marks<const D: usize> = [[f64; D]; 4];

fn marks<T: Coordinate, const D: usize>(prepared: &Prepared<T, D>) -> Marks<D> {
    let curve = prepared.curve();
    let [low, high] = curve.bounds();
    [curve.vertex(0), curve.vertex(usize::MAX), low, high]
}

/// The mean of the marks, seen from above. It tells apart even trips that start and end at one depot.
fn centre<const D: usize>(marks: &Marks<D>) -> [[f64; 2]; 2] {
    [[0, 1].map(|axis| marks.iter().filter_map(|mark| mark.get(axis)).sum::<f64>() / 4.0); 2]
}

fn size<const D: usize>(marks: &Marks<D>) -> f64 {
    marks.as_flattened().iter().map(|value| value.abs()).fold(0.0, larger)
}

impl<const D: usize> Neighbours<D> {
    /// Indexes some curves. Of the options, only the heartbeat matters.
    ///
    /// # Errors
    /// If there are more than [`MAX_ITEMS`].
    pub fn new<T: Coordinate>(
        curves: &[Prepared<T, D>],
        options: &Options<impl Schedule>,
    ) -> Result<Self, Error> {
        watched(options, || {
            if curves.len() > MAX_ITEMS {
                return Err(SearchError::TooManyItems.into());
            }
            let marks: Vec<_> = curves.iter().map(marks).collect();
            let tree = Tree::new(marks.len(), |index| centre(&marks[index]), options.heart())?;
            Ok(Self { largest: marks.iter().map(size).fold(0.0, larger), marks, tree })
        })
    }

    /// The indices, in order, of the curves after `own` that are within the leash of it. Over all curves, that is
    /// each near pair once. `curves` are those that were indexed; an index beyond them has no pairs.
    ///
    /// # Errors
    /// As for [`Prepared::is_within`].
    pub fn later_within<T: Coordinate>(
        &self,
        curves: &[Prepared<T, D>],
        own: usize,
        leash: f64,
        arena: &mut (impl Arena + ?Sized),
        options: &Options<impl Schedule>,
    ) -> Result<Vec<usize>, Error> {
        let Some(curve) = curves.get(own) else { return Ok(Vec::new()) };
        let mut near = Vec::new();
        for index in self.candidates(curve, leash, options)? {
            if let Some(other) = curves.get(index).filter(|_| index > own)
                && curve.is_within(other, leash, arena, options)?.value()
            {
                near.push(index);
            }
        }
        Ok(near)
    }

    /// The indices, in order, of the curves whose ends and boxes are within the leash of this one's.
    /// Every curve that [`Prepared::is_within`] accepts is among them.
    ///
    /// # Errors
    /// For a leash that is negative or not finite.
    pub fn candidates<T: Coordinate>(
        &self,
        curve: &Prepared<T, D>,
        leash: f64,
        options: &Options<impl Schedule>,
    ) -> Result<Vec<usize>, Error> {
        watched(options, || {
            check_leash(leash)?;
            let own = marks(curve);
            // No edge is longer than this. Granting twice also covers the rounding of the centres.
            let rounding = Rounding::new::<D>(2.0 * D as f64 * self.largest.max(size(&own)));
            let reach = rounding.granted(rounding.granted(leash));

            let mut found = Vec::new();
            self.tree.near(&centre(&own), 2.0 * reach * reach, options.heart(), |index, _| {
                let other = self.marks[index as usize].as_flattened();
                if own.as_flattened().iter().zip(other).all(|(a, b)| (a - b).abs() <= reach) {
                    found.push(index as usize);
                }
            })?;
            found.sort_unstable();
            Ok(found)
        })
    }
}
