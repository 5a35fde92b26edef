//! Point labeling: the largest scale at which every point gets a label and no two overlap.
//!
//! Each point has [`Candidate`] rectangles, each with a pin that must lie on the point. Labels may
//! touch. The oracle is the sweep of Koike, Nakano, Nishizeki, Tokuyama and Watanabe, and the items
//! are the labels' edges. The scale is within 1e-9 of the optimum, plus rounding at the size of the
//! coordinates.
//!
//! ```
//! use boxsort::{Options, label::{self, Candidate}};
//!
//! let points = [[0, 0], [9, 0], [9, 3], [3, 3], [5, 8], [0, 10], [2, 11], [11, 10]];
//! let found = label::solve(&points, |_| Candidate::DEFAULTS, &Options::new())?;
//! assert_eq!(found.value(), 1.5);
//! assert!(!found.witness().contacts().is_empty());
//! # Ok::<(), label::Error>(())
//! ```

mod candidate;
mod contacts;
mod edges;
mod error;
mod narrow;
mod sites;
mod sweep;

use alloc::{vec, vec::Vec};

pub use candidate::Candidate;
pub use error::Error;

use crate::confirm::{confirm, slack};
use crate::solution::Meter;
use crate::{Answer, Coordinate, Options, Schedule, Solution};
use sites::{Site, Sites};

/// A label for each point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    choices: Vec<usize>,
    contacts: Vec<[usize; 2]>,
}

impl Placement {
    /// For each point, the index of its label among its candidates.
    pub fn choices(&self) -> &[usize] {
        &self.choices
    }

    /// The pairs of points whose labels touch, and would overlap at a larger scale.
    pub fn contacts(&self) -> &[[usize; 2]] {
        &self.contacts
    }
}

/// Finds the largest scale, and a placement at that scale. `candidates` gives a point's candidates
/// from its index.
///
/// # Errors
/// [`Error::Coincident`] and [`Error::Unbounded`] if there is no largest scale. The other errors
/// are for bad input.
///
/// ```
/// use boxsort::{Options, label::{self, Candidate}};
///
/// let (wide, narrow) = ([Candidate::new(4.0, 1.0)], [Candidate::new(1.0, 1.0)]);
/// let candidates = |point| if point == 0 { &wide[..] } else { &narrow[..] };
/// let found = label::solve(&[[0, 0], [10, 0]], candidates, &Options::new())?;
/// assert_eq!((found.value(), found.witness().contacts()), (2.5, &[[0, 1]][..]));
/// # Ok::<(), label::Error>(())
/// ```
pub fn solve<'a, T: Coordinate>(
    points: &[[T; 2]],
    candidates: impl Fn(usize) -> &'a [Candidate],
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, Placement>, Error> {
    let Sites { mut sites, shapes } = Sites::new(points, candidates)?;
    let mut meter = Meter::new(options);
    let mut decide = |sites: &[Site], scale| meter.decide(|| sweep::decide(sites, &shapes, scale));

    // A point that narrowing drops has room for any of its candidates.
    let mut ends = [0.0, f64::INFINITY];
    if options.narrowing() {
        ends = narrow::narrow(&mut sites, &shapes, &mut decide);
    }
    let ([low, high], counts) =
        edges::search(&sites, &shapes, ends, options, |scale| decide(&sites, scale))?;

    let noise = shapes.noise(&sites);
    // Past the last root nothing changes, so any scale there speaks for all of them.
    let beyond = 2.0 * low + 4.0 * slack(low, noise) + 1.0;
    if high.is_infinite() && decide(&sites, beyond) == Answer::Below {
        return Err(Error::Unbounded);
    }
    let high = if high.is_finite() { high } else { beyond };
    let found = confirm(low, high, noise, |scale| decide(&sites, scale));

    let mut placed = Vec::with_capacity(sites.len());
    meter.decide(|| sweep::place(&sites, &shapes, found.below, |reach| placed.push(reach)));
    let (scale, contacts) =
        contacts::tightest(&sites, &placed, found.above + slack(found.above, noise));
    let mut choices = vec![0; points.len()];
    for (site, reach) in sites.iter().zip(placed) {
        choices[site.index as usize] = reach.candidate;
    }
    meter.add_search(counts);
    Ok(meter.finish(scale.unwrap_or(found.value), Placement { choices, contacts }))
}

/// The baseline for [`solve`]: bisection over the `f64` values with the same sweep.
///
/// # Errors
/// As for [`solve`].
///
/// ```
/// use boxsort::{Options, label::{self, Candidate}};
///
/// let square = [Candidate::new(1.0, 1.0)];
/// assert_eq!(label::bisect(&[[0, 0], [4, 0]], |_| &square, &Options::new())?.value(), 4.0);
/// # Ok::<(), label::Error>(())
/// ```
pub fn bisect<'a, T: Coordinate>(
    points: &[[T; 2]],
    candidates: impl Fn(usize) -> &'a [Candidate],
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, ()>, Error> {
    /// Above every root of input that is in range.
    const BEYOND: f64 = 1e200;

    let Sites { sites, shapes } = Sites::new(points, candidates)?;
    let mut meter = Meter::new(options);
    let bracket =
        crate::bisect(0.0, BEYOND, |scale| meter.decide(|| sweep::decide(&sites, &shapes, scale)));
    let bounded = bracket.filter(|bracket| bracket.high() != Some(&BEYOND));
    let scale = bounded.and_then(|bracket| bracket.low().copied()).ok_or(Error::Unbounded)?;
    Ok(meter.finish(scale, ()))
}
