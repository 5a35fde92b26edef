//! Route matching: the walk along a map's edges that a trip took, after Alt, Efrat, Rote and Wenk.
//!
//! A *route* starts and ends anywhere on an edge, may use an edge again, and turns round only at a
//! vertex. The value is the least Fréchet distance from the trip to any route, within 1e-9 of its size, plus
//! rounding at the size of the coordinates. One bad fix sets it, so many routes tie. The witness is the
//! likeliest route within the value plus a *slack*. It is always one connected walk.
//!
//! ```
//! use boxsort::route::{self, Map, Traffic, Trip};
//! use boxsort::Options;
//!
//! let streets = [[[0, 0], [100, 0]], [[100, 0], [200, 0]], [[100, 80], [100, 0]]];
//! let map = Map::new(&streets, |_| Traffic::TwoWay, &Options::new())?;
//!
//! let fixes = [[10, 3], [60, -2], [98, 0], [104, 40], [100, 70]];
//! let found = route::solve(&Trip::new(&fixes), &map, &Options::new())?;
//! assert_eq!(found.value(), 4.0);
//! let edges: Vec<_> = found.witness().steps().iter().map(|step| step.edge()).collect();
//! assert_eq!((edges, found.witness().length()), (vec![0, 2], 160.0));
//! # Ok::<(), route::Error>(())
//! ```

// | file | holds |
// |---|---|
// | `map`, `trip`, `survey` | the inputs, and a trip on a map |
// | `space`, `decision`, `value` | the free space at one leash, the oracle, and the search for the value |
// | `observations`, `likeliest`, `timing` | the likeliest route, with no regard to the leash |
// | `leashed` | that route, brought within the leash |
// | `witness`, `event` | what the caller gets |

mod decision;
mod error;
mod event;
mod leashed;
mod likeliest;
mod map;
mod marks;
mod observations;
mod queue;
mod space;
mod survey;
mod timing;
mod trip;
mod value;
mod witness;

pub use error::Error;
pub use event::Leash;
pub use map::{Map, Traffic};
pub use trip::Trip;
pub use witness::{Place, Route, Step};

use crate::solution::watched;
use crate::{Coordinate, Options, Schedule, SearchError, Solution};
use {likeliest::Likeliest, observations::Observations, survey::Survey, witness::Terms};

/// Finds how near a route can be to the trip, and the likeliest route that is nearly as near. Time and
/// memory follow the trip and the streets near it.
///
/// # Errors
/// For a trip that is not valid.
pub fn solve<T: Coordinate>(
    trip: &Trip<'_, T>,
    map: &Map,
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, Route>, Error> {
    watched(options, || {
        let heart = options.heart();
        let survey = Survey::new(trip.checked(map, heart)?, map, heart)?;
        let shortest = value::shortest(&survey, options)?;
        let value = shortest.value();

        let observations = Observations::new(&survey, trip.times.unwrap_or_default(), heart)?;
        let plan = timing::visits(&survey, &Likeliest::new(map, &observations, heart)?, heart)?;

        // The true route is often outside the least leash, and may be as far from a leg as that is long.
        let slack = trip.slack.unwrap_or(value + survey.longest_leg());
        let leash = survey.rounding.granted(value + slack);
        let visits =
            leashed::route(&survey, &plan, leash, heart)?.ok_or(SearchError::Inconsistent)?;

        let taut = event::taut(&survey, *shortest.witness());
        let terms = Terms { leash, slack, noise: observations.noise, taut };
        let route = Route::new(&survey, &visits, terms, heart)?;
        Ok(shortest.map_witness(|_| route))
    })
}

/// The baseline for the value of [`solve`]: bisection over the `f64` values with the same decision and
/// narrowing.
///
/// # Errors
/// As for [`solve`].
pub fn bisect<T: Coordinate>(
    trip: &Trip<'_, T>,
    map: &Map,
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, ()>, Error> {
    watched(options, || {
        let heart = options.heart();
        let survey = Survey::new(trip.checked(map, heart)?, map, heart)?;
        Ok(value::bisect(&survey, options)?)
    })
}

#[cfg(test)]
mod tests;
