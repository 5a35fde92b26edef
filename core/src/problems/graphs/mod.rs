//! Graph matching: the traversal distance of Alt, Efrat, Rote and Wenk.
//!
//! It is the shortest leash with which a dog can cover all of graph H while its owner walks on some
//! part of graph G. Both may go back. A graph is a list of straight edges; vertices with equal
//! coordinates are one vertex, and edges that merely cross are not joined. Each component of H is
//! walked on its own, and the longest leash counts. The value is within 1e-9 of the distance, relative, plus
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

// A *cell* is an edge of H with an edge of G. Two cells are joined where they share an edge, and the
// leash spans that edge and a vertex that their other edges share. A *region* is a connected set of
// cells, and a leash passes if each component of H is covered by one region.
//
// | file | holds |
// |---|---|
// | `chains`, `streets` | H as one polyline, and the part of G that is near it |
// | `space`, `capsule`, `taut` | the free space at one leash, the free part of one cell, and the events |
// | `flood`, with `seen`, `waiting`, `cover`, `trail` | whether one region covers a component |
// | `component` | whether any region does |
// | `tiles` | a quicker decision that is sure only of its no |
// | `matching` | all components, as a problem for the leash search |
// | `sorting` | the sort that takes the place of narrowing |
// | `witness` | the taut leash, and the part of G that is used |

mod capsule;
mod chains;
mod component;
mod cover;
mod error;
mod flood;
mod matching;
mod seen;
mod sorting;
mod space;
mod streets;
mod taut;
mod tiles;
mod trail;
mod waiting;
mod witness;

use alloc::vec::Vec;

pub use error::{Error, MAX_CELLS};
pub use witness::{EdgePoint, Traversal};

use crate::base::heartbeat::Pulse;
use crate::problems::geometry::Sizes;
use crate::problems::solution::watched;
use crate::{Coordinate, MAX_ITEMS, Options, Schedule, SearchError, Solution};
use {chains::Chains, matching::Matching, streets::in_f64};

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
        let h = prepare(h, g, options.heart())?;
        let mut rings = Default::default();
        let mut search = Matching::new(&h, g, options)?.into_search(&mut rings, options);
        if !options.narrowing() {
            sorting::check_size(&h, g)?;
        }

        let found = search.shortest(options.narrowing(), |bracket, oracle| {
            sorting::sort(&h, g, bracket, oracle, options)
        })?;
        let witness = search.problem.witness(found)?;
        Ok(search.finish(found.leash, witness))
    })
}

/// The baseline for [`solve`]: bisection over the `f64` values with the same oracle and
/// narrowing.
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
        let h = prepare(h, g, options.heart())?;
        let mut rings = Default::default();
        let mut search = Matching::new(&h, g, options)?.into_search(&mut rings, options);
        let value = search.bisect()?;
        Ok(search.finish(value, ()))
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
    }
    if h.len().max(g.len()) > MAX_ITEMS {
        return Err(SearchError::TooManyItems.into());
    }
    let sizes = [Sizes::of(h.as_flattened(), heart)?, Sizes::of(g.as_flattened(), heart)?];
    if let Some([graph, end]) = Sizes::fault(sizes) {
        return Err(Error::OutOfRange { graph, index: end / 2 });
    }

    let edges: Vec<_> = h.iter().map(in_f64).collect();
    Ok(Chains::new(&edges, heart)?)
}

#[cfg(test)]
mod tests;
