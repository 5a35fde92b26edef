//! Route matching: the walk along a map's edges that a trip took, after Alt, Efrat, Rote and Wenk.
//!
//! A *route* starts and ends anywhere on an edge, may use an edge again, and turns round only at a
//! vertex. The value is the least Fréchet distance from the trip to any route, within 1e-9, plus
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

mod error;
mod event;
mod likeliest;
mod map;
mod marks;
mod search;
mod sleepers;
mod survey;
mod sweep;
mod trip;
mod witness;

pub use error::Error;
pub use event::Leash;
pub use map::{Map, Traffic};
pub use trip::Trip;
pub use witness::{Place, Route, Step};

use crate::bisection::try_bisect;
use crate::geometry::closing::{Blocked, close};
use crate::solution::watched;
use crate::{Coordinate, Options, Schedule, SearchError, Solution};
use {search::Searcher, survey::Survey};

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
        let (survey, rings) =
            (Survey::new(trip.checked(map, heart)?, map, heart)?, &mut Default::default());
        let mut searcher = Searcher::new(&survey, rings, options);
        let (value, passage) = searcher
            .distance(|window, bracket| close(window, (bracket, false), survey.scale, options))?;
        let slack = trip.slack.unwrap_or_else(|| likeliest::default_slack(&survey, value));
        let leash = survey.rounded_up(value + slack);
        let walk = |reach: &dyn Fn(usize) -> f64| {
            likeliest::walk(&survey, reach, trip.times, leash, heart)
        };
        // The search's reaches let a route through for sure, but after a wild fix they may be very long.
        let walk = match walk(&|leg| searcher.modest_reach(leg))? {
            Some(walk) => walk,
            None => walk(&|leg| searcher.reach(leg))?.ok_or(SearchError::Inconsistent)?,
        };
        let route =
            Route::new(&survey, &walk, event::taut(&survey, passage), [leash, slack], options)?;
        Ok(searcher.meter.finish(value, route))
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
        let (survey, rings) =
            (Survey::new(trip.checked(map, heart)?, map, heart)?, &mut Default::default());
        let mut searcher = Searcher::new(&survey, rings, options);
        let (value, _) = searcher.distance(|window, mut bracket| {
            try_bisect(bracket, |leash, _| window.ask(leash, &mut bracket))
                .map(|_| (bracket[1], None))
        })?;
        Ok(searcher.meter.finish(value, ()))
    })
}
