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
mod confirm;
mod contacts;
mod edges;
mod error;
mod narrow;
mod sites;
mod skyline;
mod sweep;

use alloc::{vec, vec::Vec};

pub use candidate::Candidate;
pub use error::Error;

use crate::problems::solution::{Meter, watched};
use crate::toolkit::value::try_bisect;
use crate::{Answer, Coordinate, Options, Schedule, Solution};
use confirm::{Confirmed, confirm, tolerance};
use narrow::Narrower;
use sites::{Shapes, Site, Sites};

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
    watched(options, || {
        let Sites { sites, shapes } = Sites::new(points, candidates, options.heart())?;
        let mut narrower = narrower(sites, &shapes, options);
        let found = narrower.solve(options.narrowing(), |narrower, part| {
            let sites = part.unwrap_or(&narrower.sites).to_vec();
            let (ends, counts) = edges::search(&sites, &shapes, narrower.ends, options, |scale| {
                narrower.decide(part, scale)
            })?;
            narrower.meter.add_search(counts);
            // Past the last root nothing changes, so any scale there speaks for all of them.
            let [low, high] = bounded(
                narrower,
                ends,
                2.0 * ends[0] + 4.0 * tolerance(ends[0], shapes.noise) + 1.0,
            )?;
            Ok::<_, Error>(confirm([low, high], shapes.noise, |scale| {
                narrower.decide(part, scale)
            })?)
        })?;
        let Narrower { sites, placed, meter, .. } = narrower;
        let limit = found.above + tolerance(found.above, shapes.noise);
        let (scale, contacts) = contacts::tightest(&sites, &placed, found, limit, options.heart())?;
        let mut choices = vec![0; points.len()];
        for (site, reach) in sites.iter().zip(placed) {
            choices[site.index as usize] = reach.candidate;
        }
        Ok(meter.finish(scale, Placement { choices, contacts }))
    })
}

/// The baseline for [`solve`]: bisection over the `f64` values with the same sweep and narrowing.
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

    watched(options, || {
        let Sites { sites, shapes } = Sites::new(points, candidates, options.heart())?;
        let mut narrower = narrower(sites, &shapes, options);
        let found = narrower.solve(options.narrowing(), |narrower, part| {
            let [low, high] = bounded(narrower, narrower.ends, BEYOND)?;
            let bracket = try_bisect([low, high], |scale, _| narrower.decide(part, scale))?;
            let (below, above) = (*bracket.low().unwrap_or(&low), *bracket.high().unwrap_or(&high));
            Ok::<_, Error>(Confirmed { value: below, below, above })
        })?;
        Ok(narrower.meter.finish(found.value, ()))
    })
}

fn narrower<'a, S: Schedule>(
    sites: Vec<Site>,
    shapes: &'a Shapes,
    options: &Options<S>,
) -> Narrower<'a, S> {
    Narrower {
        sites,
        shapes,
        ends: [0.0, f64::INFINITY],
        placed: Vec::new(),
        meter: Meter::new(options),
    }
}

/// Gives a bracket with no upper end one that is `beyond` all roots.
fn bounded(
    narrower: &mut Narrower<'_, impl Schedule>,
    [low, high]: [f64; 2],
    beyond: f64,
) -> Result<[f64; 2], Error> {
    if high.is_infinite() && narrower.decide(None, beyond)? == Answer::Below {
        return Err(Error::Unbounded);
    }
    Ok([low, if high.is_finite() { high } else { beyond }])
}
