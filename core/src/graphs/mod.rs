//! Graph matching: the traversal distance of Alt, Efrat, Rote and Wenk.
//!
//! It is the shortest leash with which a dog can cover all of graph H while its owner walks on some
//! part of graph G. Both may go back. A graph is a list of straight edges; vertices with equal
//! coordinates are one vertex, and edges that merely cross are not joined. Each component of H is
//! walked on its own, and the longest leash counts. The value is within 1e-9 of the distance, plus
//! rounding at the size of the coordinates.
//!
//! ```
//! use boxsort::{Options, graphs};
//!
//! let trip = [[[0, 0], [10, 0]]];
//! let streets = [[[0, 0], [0, 9]], [[0, 9], [10, 9]], [[10, 9], [10, 0]]];
//! let found = graphs::solve(&trip, &streets, &Options::new())?;
//! assert_eq!(found.value(), 9.0);
//! assert_eq!(found.witness().on_g().at()[1], 9.0);
//! # Ok::<(), graphs::Error>(())
//! ```

mod cell;
mod error;
mod events;
mod free_space;
mod gather;
mod input;
mod sets;
mod shortcut;
mod witness;

pub use error::{Error, MAX_CELLS};
pub use witness::{EdgePoint, Traversal};

use crate::confirm::{Confirmed, confirm, slack};
use crate::solution::Meter;
use crate::{Answer, Coordinate, Options, Schedule, Solution};
use cell::{Point, Segment};
use free_space::FreeSpace;
use input::Input;

/// Finds the traversal distance from `h` to `g`, where the leash is taut, and the part of `g` that
/// is used. Each edge is given by its two ends.
///
/// # Errors
/// For bad input, and for more than [`MAX_CELLS`] pairs of edges in reach.
///
/// ```
/// use boxsort::{Options, graphs};
///
/// // The distance is directed: a part of a road lies on it, but not the road on the part.
/// let (part, road) = ([[[2, 0], [4, 0]]], [[[0, 0], [9, 0]]]);
/// assert_eq!(graphs::solve(&part, &road, &Options::new())?.value(), 0.0);
/// assert_eq!(graphs::solve(&road, &part, &Options::new())?.value(), 5.0);
/// # Ok::<(), graphs::Error>(())
/// ```
pub fn solve<T: Coordinate>(
    h: &[[[T; 2]; 2]],
    g: &[[[T; 2]; 2]],
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, Traversal>, Error> {
    let input = Input::new(h, g)?;
    let mut meter = Meter::new(options);
    let (mut space, [low, high]) = if options.narrowing() {
        gather::bracket(&input, &mut meter)?
    } else {
        (FreeSpace::new(&input, gather::all(&input)?), [0.0, f64::INFINITY])
    };

    // Often one vertex of H that lies far from G decides it.
    let noise = space.noise();
    let just_above = low + slack(low, noise);
    let found = if meter.decide(|| space.decide(just_above)) == Answer::Above {
        Confirmed { value: low, below: low - slack(low, noise), above: just_above }
    } else {
        let [low, high] = events::search(&mut space, [low, high], options, &mut meter)?;
        confirm(low, high, noise, |leash| meter.decide(|| space.decide(leash)))
    };
    let witness = witness::traversal(&input, &mut space, found, &mut meter);
    Ok(meter.finish(found.value, witness))
}

/// The baseline for [`solve`]: bisection over the `f64` values with the same oracle, from the same
/// first bracket and on the same cells.
///
/// # Errors
/// As for [`solve`].
///
/// ```
/// use boxsort::{Options, graphs};
///
/// let found = graphs::bisect(&[[[0, 0], [4, 0]]], &[[[0, 3], [4, 3]]], &Options::new())?;
/// assert!((found.value() - 3.0).abs() < 1e-9);
/// # Ok::<(), graphs::Error>(())
/// ```
pub fn bisect<T: Coordinate>(
    h: &[[[T; 2]; 2]],
    g: &[[[T; 2]; 2]],
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, ()>, Error> {
    let input = Input::new(h, g)?;
    let mut meter = Meter::new(options);
    let (mut space, [low, high]) = gather::bracket(&input, &mut meter)?;
    let bracket =
        crate::bisect(low.next_down(), high, |leash| meter.decide(|| space.decide(leash)));
    let value = bracket.and_then(|bracket| bracket.high().copied()).unwrap_or(high);
    Ok(meter.finish(value, ()))
}
