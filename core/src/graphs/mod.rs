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

mod buckets;
mod cell;
mod chains;
mod cover;
mod error;
mod events;
mod flood;
mod oracle;
mod region;
mod search;
mod space;
mod streets;
mod tiles;
mod wall;
mod witness;

use alloc::{vec, vec::Vec};

pub use error::{Error, MAX_CELLS};
pub use witness::{EdgePoint, Traversal};

use crate::geometry::curve::{Curve, box_count};
use crate::geometry::{Sizes, to_vector};
use crate::heartbeat::Pulse;
use crate::{Coordinate, MAX_ITEMS, Options, Schedule, SearchError, Solution};
use crate::{bisection::try_bisect, solution::watched};
use {chains::Chains, search::Searcher};

/// Finds the traversal distance from `h` to `g`, where the leash is taut, and the part of `g` that
/// is used. Each edge is given by its two ends.
///
/// # Errors
/// For bad input, and where more than [`MAX_CELLS`] pairs of edges have to be held at once.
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
    watched(options, || {
        let (h, mut boxes) = (prepare(h, g, options.heart())?, Vec::new());
        let curve = boxed(&h, &mut boxes, options.heart())?;
        let mut searcher = Searcher::new(&h, curve, g, options)?;
        let value = if options.narrowing() {
            searcher.distance(Searcher::close)?
        } else {
            searcher.sort_everything()?
        };
        let (pieces, leash) = (
            searcher.components.iter().flat_map(|component| &component.used),
            value + 2.0 * searcher.slack(value),
        );
        let witness =
            witness::traversal((&h, &curve), g, searcher.taut, pieces, leash, options.heart())?;
        Ok(searcher.meter.finish(value, witness))
    })
}

/// The baseline for [`solve`]: bisection over the `f64` values with the same oracle, from the same
/// first bracket.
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
    watched(options, || {
        let (h, mut boxes) = (prepare(h, g, options.heart())?, Vec::new());
        let mut searcher = Searcher::new(&h, boxed(&h, &mut boxes, options.heart())?, g, options)?;
        let value = searcher.distance(|searcher| {
            try_bisect(searcher.ends, |leash, _| searcher.ask(leash)).map(|_| searcher.ends[1])
        })?;
        Ok(searcher.meter.finish(value, ()))
    })
}

/// Checks both graphs, and takes H apart.
fn prepare<T: Coordinate>(
    h: &[[[T; 2]; 2]],
    g: &[[[T; 2]; 2]],
    heart: impl Pulse,
) -> Result<Chains, Error> {
    if let Some(graph) = [h, g].iter().position(|edges| edges.is_empty()) {
        return Err(Error::Empty { graph });
    } else if h.len().max(g.len()) > MAX_ITEMS {
        return Err(SearchError::TooManyItems.into());
    } else if let Some([graph, end]) =
        Sizes::fault([Sizes::of(h.as_flattened(), heart)?, Sizes::of(g.as_flattened(), heart)?])
    {
        return Err(Error::OutOfRange { graph, index: end / 2 });
    }
    Ok(Chains::new(
        &h.iter().map(|edge| edge.each_ref().map(to_vector)).collect::<Vec<_>>(),
        heart,
    )?)
}

fn boxed<'a>(
    h: &'a Chains,
    boxes: &'a mut Vec<[[f64; 2]; 2]>,
    heart: impl Pulse,
) -> Result<Curve<'a, f64, 2>, Error> {
    *boxes = vec![[[0.0; 2]; 2]; box_count(h.points.len())];
    Ok(Curve::new(&h.points, &h.points[h.points.len() - 1], boxes, heart)?)
}
