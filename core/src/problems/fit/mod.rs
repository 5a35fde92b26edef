//! Piecewise fits of least error: lookup tables, and long logs made small.
//!
//! Given points and k, [`solve`] finds the function of at most k pieces whose largest vertical error is least. Given an error, it finds the
//! fewest pieces within it. A [`Stream`] cuts readings into pieces as they come.
//!
//! ```
//! use boxsort::fit::{self, Goal, Piece, Shape};
//! use boxsort::{Options, Slot};
//!
//! let mut points: [[i32; 2]; 41] = core::array::from_fn(|x| [x as i32, (x * x) as i32]);
//! let (mut pieces, mut arena) = ([Piece::EMPTY; 4], [Slot::EMPTY; fit::arena_len(41)]);
//! let fit = fit::solve(&mut points, Goal::Pieces(4), Shape::Joined, &mut pieces, &mut arena, &Options::new())?;
//! assert!((fit.value() - 12.5).abs() < 1e-8);
//! assert!((fit.at(5.0) - 37.5).abs() < 1e-6);
//! # Ok::<(), fit::Error>(())
//! ```
//!
//! # Method
//!
//! At an error ε, each x has a *gate*: the heights within ε of all its points. Straight lines from gate to gate make the *tunnel*,
//! in which joined pieces have to stay. Making each piece pass as many gates as it can gives the
//! fewest pieces, in O(n) time (O'Rourke; Imai and Iri). That is the oracle, and [`solve`](mod@crate::solve) finds the least ε at which it needs at most k.
//!
//! This module uses only what the crate makes public, so it also shows how to build a solver of your own.

// From the bottom: `hull` and `corridor` hold the lines that pass some gates, `cutter` makes pieces of them, `decision` runs that over all
// points, and `search` picks the errors to try. Throughout, `pay` charges the heartbeat for one step.

#![deny(clippy::indexing_slicing)]

mod corridor;
mod cutter;
mod decision;
mod error;
mod gate;
mod hull;
mod input;
mod piece;
mod search;
mod stream;

pub use error::Error;
pub use gate::Point;
pub use piece::{Piece, Shape};
pub use stream::{Stream, stream_len};

use crate::{Arena, Options, Schedule};
use decision::Decision;
use input::Survey;

/// What to find.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Goal {
    /// The least error with at most so many pieces.
    Pieces(usize),
    /// The fewest pieces within this error, up to rounding, and the least error for that many.
    Error(f64),
}

/// The slots that are enough for any so many points: three for each, and three more.
///
/// That is for two convex hulls that hold every point, as those of a smooth curve in one piece do. Noisy points need a few dozen slots in
/// all, and one for each point if they are not in the order of x. A `Vec` grows only as far as is needed.
pub const fn arena_len(points: usize) -> usize {
    hull::slots_for(points.saturating_add(1))
}

/// A piecewise function, and how well it fits.
#[derive(Clone, Copy, Debug)]
pub struct Fit<'p> {
    value: f64,
    pieces: &'p [Piece],
    shape: Shape,
    limit: search::Limit,
    oracle_calls: u64,
}

/// Fits a function of this shape to the points, which are sorted by x. Its pieces go into `room`; one for each point is always enough.
///
/// With [narrowing](Options::with_narrowing) off, the search is a plain bisection.
///
/// # Errors
/// [`Error::Unreachable`] if the points of one x are further apart than the error allows. The other errors are for bad input, too little
/// room or arena, and a heartbeat that says stop.
pub fn solve<'p, P: Point>(
    points: &mut [P],
    goal: Goal,
    shape: Shape,
    room: &'p mut [Piece],
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Fit<'p>, Error> {
    let survey = Survey::take(points, arena, options)?;
    let decision = &mut Decision::new(points, shape, arena, options);
    let found = search::least_error(decision, &survey, goal)?;

    let mut count = 0;
    decision.run(found.enough, usize::MAX, &mut |_| (), &mut |piece| {
        if let Some(place) = room.get_mut(count) {
            *place = piece;
        }
        count += 1;
    })?;
    let pieces = room.get(..count).ok_or(Error::TooManyPieces { needed: count })?;

    let value = piece::largest_error(pieces, points, options)?;
    Ok(Fit { value, pieces, shape, limit: found.limit, oracle_calls: found.oracle_calls })
}

impl<'p> Fit<'p> {
    /// The largest weighted error of [`at`](Self::at) over the points, measured after all rounding.
    ///
    /// It is within 1e-9 of the least possible, plus a few roundings of the largest y times the largest weight. Joined pieces add the rounding of a knot's x times
    /// their slope, which for a reading a minute in Unix time is about 1e-9 of a usual step in y.
    pub const fn value(&self) -> f64 {
        self.value
    }

    /// The pieces, from left to right. There may be fewer than were allowed.
    pub const fn pieces(&self) -> &'p [Piece] {
        self.pieces
    }

    /// The function's value at any x. Between two pieces, and beyond the last, it keeps the value at which the one before ends.
    /// Before the first it has the value at which that starts.
    pub fn at(&self, x: f64) -> f64 {
        Piece::value_among(self.pieces, x)
    }

    /// How often the search has passed over the points.
    pub const fn oracle_calls(&self) -> u64 {
        self.oracle_calls
    }

    /// Visits the indices of the points that forbid a smaller error, among the sorted points that were fitted. It takes one more pass.
    ///
    /// They come in groups. Each group is what stops one piece at a slightly smaller error, so with all of them the pieces run out. For steps and
    /// lines, these points alone have the same optimum. There are none if the error is 0.
    ///
    /// # Errors
    /// As for [`solve`].
    pub fn witness<P: Point>(
        &self,
        points: &[P],
        arena: &mut (impl Arena + ?Sized),
        options: &Options<impl Schedule>,
        mut visit: impl FnMut(&[usize]),
    ) -> Result<(), Error> {
        match self.limit {
            search::Limit::None => {}
            search::Limit::Gate(pair) => visit(&pair),
            search::Limit::Pieces { error, most } => {
                let decision = &mut Decision::new(points, self.shape, arena, options);
                decision.run(
                    error,
                    most,
                    &mut |obstacle| obstacle.with_points(&mut visit),
                    &mut |_| (),
                )?;
            }
        }
        Ok(())
    }
}
