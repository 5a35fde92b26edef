//! The median of lines: where is the line of a given rank zero?
//!
//! At each x the lines y = a·x + b stand in some order. [`solve`] finds an x at which the one of
//! rank k, counted from the bottom and from 0, has height zero. Slopes may have any sign. The line
//! is chosen exactly, and integer input uses no floating point.
//!
//! This is the engine's benchmark: it sorts every line, and does no narrowing.
//!
//! ```
//! use boxsort::lines::{self, Line};
//! use boxsort::{Options, Slot};
//!
//! let mut input = [Line::new(1.0, -1.0), Line::new(2.0, -6.0), Line::new(4.0, -10.0)];
//! let mut arena = [Slot::EMPTY; lines::arena_len(3)];
//! let found = lines::solve(&mut input, 1, &mut arena, &Options::new())?;
//! assert_eq!(found.value(), 2.5);
//! assert_eq!(*found.witness(), Line::new(4.0, -10.0));
//! # Ok::<(), lines::Error>(())
//! ```

#![deny(clippy::indexing_slicing)]

mod error;
mod line;
mod oracle;
mod sweep;

use core::cmp::Ordering;

pub use error::Error;
pub use line::Line;

use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{FloatRatio, Ratio};
use crate::base::slices::position;
use crate::problems::solution::{Meter, watched};
use crate::toolkit::linear::crossing::{ByHeight, show};
use crate::toolkit::value::try_bisect;
use crate::{Answer, Arena, Bracket, Coordinate, Options, Schedule, Scheduler, Search, Solution};

/// The slots that [`solve`] needs for this many lines under the default scheduler: one each.
pub const fn arena_len(lines: usize) -> usize {
    Scheduler::Boxsort.arena_len(lines)
}

/// Finds an x at which the line of rank `rank` is zero, and that line. The median has rank
/// `lines.len() / 2`. If there are several such x, any one is returned. The lines are reordered.
///
/// # Errors
/// [`Error::NoZero`] if there is no such x. The other errors are for bad input, which is left
/// untouched.
///
/// ```
/// use boxsort::lines::{self, Line};
/// use boxsort::{Options, Slot};
///
/// // The upper of two integer lines is zero at an exact fraction.
/// let mut input = [Line::new(3, -1), Line::new(1, -5)];
/// let found = lines::solve(&mut input, 1, &mut [Slot::EMPTY; 2], &Options::new())?;
/// assert_eq!(found.value().to_string(), "1/3");
/// # Ok::<(), lines::Error>(())
/// ```
pub fn solve<T: Coordinate>(
    lines: &mut [Line<T>],
    rank: usize,
    arena: &mut (impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> Result<Solution<T::Quotient, Line<T>>, Error> {
    watched(options, || {
        let heart = options.heart();
        validate(lines, rank, heart)?;
        let mut meter = Meter::new(options);
        let far = oracle::far(lines, heart)?;
        let direction = oracle::direction(far, rank, lines.len());

        let problem = ByHeight::new();
        // The search is used where it lies: moving it out of the `Result` would double its stack.
        let search = &mut Search::new(&problem, lines, Bracket::UNBOUNDED, arena, options);
        let found = match (search, direction) {
            (Err(error), _) => return Err(Error::Search(error.by_parts())),
            (Ok(_), None) => None,
            (Ok(search), Some(rises)) => {
                while let Some(x) = search.ask()? {
                    let lines = search.unordered();
                    let sign = meter.decide(|| oracle::sign(lines, rank, &x.0, heart))?;
                    search.tell(answer(sign, rises))?;

                    if let Some(low) = search.bracket().low() {
                        show::<T>(&low.0, false, heart);
                    }
                    if let Some(high) = search.bracket().high() {
                        show::<T>(&high.0, true, heart);
                    }
                }
                meter.add_search(search.counts());

                let lines = search.unordered();
                let index = match search.bracket().exact() {
                    // No line crosses another in the bracket, and the ranked one changes sign there.
                    None => Some(rank),
                    Some(x) => position(lines, T::COST, heart, |line| line.is_zero_only_at(&x.0))?,
                };
                index.and_then(|index| lines.get(index).copied())
            }
        };

        let line = match found {
            Some(line) => line,
            None => sweep::first_zero(lines, rank, far[0], heart)?.ok_or(Error::NoZero)?,
        };
        heart.tick(cost::COMPARISON);
        Ok(meter.finish(line.zero_or_origin().value(), line))
    })
}

/// The baseline for [`solve`]: bisection over the `f64` values with the same oracle. The value is
/// within one unit in the last place of a zero. The lines may be reordered.
///
/// # Errors
/// As for [`solve`].
///
/// ```
/// use boxsort::{Options, lines::{self, Line}};
///
/// let found = lines::bisect(&mut [Line::new(2.0, -3.0)], 0, &Options::new())?;
/// assert_eq!(found.value(), 1.5);
/// # Ok::<(), lines::Error>(())
/// ```
pub fn bisect(
    lines: &mut [Line<f64>],
    rank: usize,
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, ()>, Error> {
    watched(options, || {
        let (heart, mut meter) = (options.heart(), Meter::new(options));
        validate(lines, rank, heart)?;
        let mut found = None;
        let far = oracle::far(lines, heart)?;
        if let Some(rises) = oracle::direction(far, rank, lines.len()) {
            let bracket = try_bisect([f64::NEG_INFINITY, f64::INFINITY], |x, bounds| {
                heart.post(|shown| shown.bounds = bounds);
                meter
                    .decide(|| oracle::sign(lines, rank, &FloatRatio::of(x), heart))
                    .map(|sign| answer(sign, rises))
            })?;
            found = bracket.high().copied();
        }
        let value = match found {
            Some(value) => value,
            None => Ratio::<f64>::value(
                &sweep::first_zero(lines, rank, far[0], heart)?
                    .ok_or(Error::NoZero)?
                    .zero_or_origin(),
            ),
        };
        Ok(meter.finish(value, ()))
    })
}

/// Keeps a change of sign in the bracket. That closes on a zero even if there are several.
fn answer(sign: Ordering, rises: bool) -> Answer {
    Answer::from(if rises { sign } else { sign.reverse() })
}

fn validate<T: Coordinate>(lines: &[Line<T>], rank: usize, heart: impl Pulse) -> Result<(), Error> {
    let is_bad = |line: &Line<T>| !(line.slope().is_in_range() && line.intercept().is_in_range());
    match position(lines, 8 * cost::STEP, heart, is_bad)? {
        Some(index) => Err(Error::OutOfRange { index }),
        None if lines.is_empty() => Err(Error::Empty),
        None if rank >= lines.len() => Err(Error::RankOutOfRange { rank, lines: lines.len() }),
        None => Ok(()),
    }
}
